//! Pictures of automata that fit a page, tables of those that do not, and DOT for Graphviz.
//!
//! `parts` measures what `content` says, `fit` tries the layouts on it, and the `scene` that comes
//! of that is spelt out by `output`. Where `fit` finds nothing, `pages` makes scenes of a `table`.

mod content;
mod files;
mod fit;
mod font;
mod geometry;
mod key;
mod layout;
mod legend;
mod output;
mod overlay;
mod pages;
mod paper;
mod parts;
mod scene;
mod table;
#[cfg(test)]
mod tests;
mod text;

use std::collections::BTreeMap;

use crate::engine::{Listing, Size};
pub(crate) use files::{Medium, Outcome, inline, write};
pub(crate) use output::dot::dot;
pub(crate) use overlay::Overlay;
pub(crate) use table::{Cell, Table};

/// Nobody could read a picture of more, or a table of more on one sheet.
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

/// Whether it is small enough for `inline`.
pub(crate) fn fits(listing: &Listing) -> bool {
    !listing.size().exceeds(&MOST_DRAWN)
}
