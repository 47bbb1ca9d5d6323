//! Pictures of automata: SVG and TikZ from one layout, and DOT for Graphviz to lay out.

mod dot;
mod geometry;
mod layout;
mod legend;
mod overlay;
mod scene;
mod svg;
#[cfg(test)]
mod tests;
mod text;
mod tikz;

use std::collections::BTreeMap;

use super::listing::Listing;
pub(crate) use dot::dot;
pub(crate) use overlay::Overlay;
pub(crate) use svg::svg;
pub(crate) use tikz::tikz;

const MAX_STATES: usize = 80;
const MAX_ARCS: usize = 400;

/// Style rules for a page that inlines drawings. They let it choose colours through variables.
pub(crate) const PAGE_STYLE: &str = include_str!("page.css");

/// An automaton whose picture nobody could read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "this automaton is too large to draw (states: {states}, limit {max_states}; transitions: \
     {arcs}, limit {max_arcs}); shrink it with `minimize`, `project`, `cut` or `words`, or export \
     it to a .dot file for Graphviz"
)]
pub(crate) struct TooLarge {
    pub(crate) states: usize,
    pub(crate) arcs: usize,
    pub(crate) max_states: usize,
    pub(crate) max_arcs: usize,
}

/// Whether an automaton of this size is drawn. Ask before listing a large one.
pub(crate) fn check_size(states: usize, arcs: usize) -> Result<(), TooLarge> {
    if states > MAX_STATES || arcs > MAX_ARCS {
        return Err(TooLarge {
            states,
            arcs,
            max_states: MAX_STATES,
            max_arcs: MAX_ARCS,
        });
    }
    Ok(())
}

/// The places of the arcs between each source and target.
fn merged_arcs(listing: &Listing) -> BTreeMap<(u32, u32), Vec<usize>> {
    let mut merged: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (index, arc) in listing.arcs.iter().enumerate() {
        merged
            .entry((arc.source, arc.target))
            .or_default()
            .push(index);
    }
    merged
}
