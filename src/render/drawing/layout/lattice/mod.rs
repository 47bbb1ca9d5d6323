//! A layout that fills a given room: states on the points of a lattice, and a bow for each arrow.
//!
//! Layers need a length in proportion to the longest path, so a chain of twenty states fits no
//! page. Here it winds. Nothing is reserved in advance, so there may be no layout.

mod arrows;
mod bow;
mod places;

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::connection::Connection;
use super::routes::Layout;
use crate::model::{Budget, Limited};
use crate::render::drawing::geometry::{Dimensions, Rect, point};
use places::Spot;

/// With more, the search would be long and would fail.
const MOST_STATES: usize = 50;
const MOST_ARROWS: usize = 110;
/// The most of the room that states and labels can cover and still leave a way for arrows.
const DENSEST: f64 = 0.26;
/// With less clutter than this for each arrow, a picture is not spread over all the room.
const TIDY: f64 = 0.5;
/// The least between the outlines of two states.
const CLOSEST: f64 = 36.0;

/// The places found so far, by the number of columns. They do not depend on sizes.
#[derive(Default)]
pub(crate) struct Lattice(BTreeMap<usize, Vec<Spot>>);

impl Lattice {
    /// Every call must have the same states and edges, but for their sizes.
    pub(in crate::render::drawing) fn lay_out(
        &mut self,
        nodes: &[Dimensions],
        edges: &[Connection],
        room: Dimensions,
        budget: &Budget,
    ) -> Limited<Option<Layout>> {
        let sizes = nodes.iter().chain(edges.iter().map(|edge| &edge.label));
        let covered: f64 = sizes.map(|size| size.width * size.height).sum();
        if !(1..=MOST_STATES).contains(&nodes.len())
            || edges.len() > MOST_ARROWS
            || covered > DENSEST * room.width * room.height
        {
            return Ok(None);
        }
        let node = (nodes.iter().copied()).fold(Dimensions::default(), Dimensions::max);
        let label = (edges.iter().map(|it| it.label)).fold(Dimensions::default(), Dimensions::max);
        // Spare points let states get out of the way of arrows.
        let points = nodes.len() + nodes.len().div_ceil(4);
        let most_columns = ((room.width + CLOSEST) / (node.width + CLOSEST)) as usize;
        let usual = ((points as f64 * 0.7).sqrt().round() as usize).min(most_columns);
        let mut layouts = Vec::new();
        for columns in [usual, usual.saturating_sub(1)] {
            let Some(rows) = (columns > 0).then(|| points.div_ceil(columns)) else {
                continue;
            };
            if rows as f64 * (node.height + CLOSEST) > room.height {
                continue;
            }
            let spots = match self.0.entry(columns) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => {
                    new.insert(places::place(nodes.len(), edges, (columns, rows), budget)?)
                }
            };
            // A sparse picture needs no more room than its labels do.
            let air = 15.0 + 30.0 * edges.len() as f64 / nodes.len() as f64;
            let snug = Dimensions::new(
                node.width + label.width + air,
                node.height + label.height + air,
            );
            let frame = Rect::around(point(0.0, 0.0), room);
            let mut tries = [snug, room]
                .map(|most| stretched(spots, nodes, node, most, room))
                .to_vec();
            tries.dedup();
            for nodes in tries {
                if let Some(edges) = arrows::route(&nodes, edges, frame, budget)? {
                    let layout = Layout { nodes, edges };
                    let (clutter, tidy) = (layout.clutter(), TIDY * layout.edges.len() as f64);
                    layouts.push((clutter, layout));
                    if clutter < tidy {
                        break;
                    }
                }
            }
        }
        let clearest = (layouts.into_iter()).min_by(|one, other| one.0.total_cmp(&other.0));
        Ok(clearest.map(|(_, layout)| layout))
    }
}

/// The outlines of the states, centred on the origin and at most `snug` apart.
fn stretched(
    spots: &[Spot],
    nodes: &[Dimensions],
    largest: Dimensions,
    snug: Dimensions,
    room: Dimensions,
) -> Vec<Rect> {
    /// Loops, bows and labels stand outside the outermost states.
    const RIM: f64 = 0.7;
    let axis = |of: fn(&Spot) -> i32, node: f64, snug: f64, room: f64| {
        let least = spots.iter().map(of).min().unwrap_or(0);
        let steps = f64::from(spots.iter().map(of).max().unwrap_or(0) - least);
        let pitch = ((room - node * (1.0 - RIM)) / (steps + RIM)).min(snug);
        move |spot: &Spot| (f64::from(of(spot) - least) - steps / 2.0) * pitch
    };
    let x = axis(|spot| spot.0, largest.width, snug.width, room.width);
    let y = axis(|spot| spot.1, largest.height, snug.height, room.height);
    let outline = |(spot, &size)| Rect::around(point(x(spot), y(spot)), size);
    spots.iter().zip(nodes).map(outline).collect()
}
