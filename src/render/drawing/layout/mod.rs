//! A layered, left-to-right layout of boxes and labelled arrows.
//!
//! Columns of states alternate with columns of labels. An arrow has a cell of its own in every
//! column that it passes, so the first routes touch nothing; they are then smoothed only as far
//! as keeps that true.
//!
//! The layout-rs crate was tried first. It takes a label as one string in one style and sizes text
//! by counting characters, whereas here each arc of a merged label has its own style and identity,
//! and the promise that nothing overlaps needs real widths.

mod columns;
mod heights;
mod order;
pub(super) mod ranks;
mod room;
pub(super) mod routes;
mod smooth;
mod spline;

use super::geometry::Dimensions;
use crate::model::{Budget, Limited};
use ranks::Connection;
use routes::Layout;

impl Connection {
    fn is_loop(&self) -> bool {
        self.source == Some(self.target)
    }
}

pub(super) fn lay_out(
    nodes: &[Dimensions],
    edges: &[Connection],
    budget: &Budget,
) -> Limited<Layout> {
    let ranks = ranks::rank(nodes.len(), edges);
    let mut grid = columns::Grid::new(&ranks, edges);
    order::reduce_crossings(&mut grid, budget)?;
    grid.reserve_room(nodes, edges);
    heights::settle(&mut grid);
    routes::route(&grid, nodes, edges, budget)
}
