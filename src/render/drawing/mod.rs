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

use crate::engine::{Listing, Size};
pub(crate) use dot::dot;
pub(crate) use overlay::Overlay;
pub(crate) use svg::svg;
pub(crate) use tikz::tikz;

/// Nobody could read a picture of more.
pub(crate) const MOST_DRAWN: Size<usize> = Size::new(80, 400);

/// Style rules for a page that inlines drawings. They let it choose colours through variables.
pub(crate) const PAGE_STYLE: &str = include_str!("page.css");

/// The places of the arcs between each source and target.
fn merged_arcs(listing: &Listing) -> impl Iterator<Item = ((u32, u32), Vec<usize>)> {
    let mut places = 0..;
    let rows = listing.arcs.chunk_by(|one, next| one.source == next.source);
    rows.flat_map(move |row| {
        let mut merged: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (arc, place) in row.iter().zip(&mut places) {
            merged
                .entry((arc.source, arc.target))
                .or_default()
                .push(place);
        }
        merged
    })
}

/// Whether it is small enough for `svg` and `tikz`.
pub(crate) fn fits(listing: &Listing) -> bool {
    !listing.size().exceeds(&MOST_DRAWN)
}
