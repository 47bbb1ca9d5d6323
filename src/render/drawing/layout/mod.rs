//! Places for boxes and labelled arrows: in layers, or where those outgrow a page, on a `lattice`.
//!
//! Columns of states alternate with columns of labels. An arrow has a cell of its own in every
//! column that it passes, so the first routes touch nothing; they are then smoothed only as far
//! as keeps that true. A picture that runs downwards is laid out on its side and then turned.
//!
//! The layout-rs crate was tried first. It takes a label as one string in one style and sizes text
//! by counting characters, whereas here each arc of a merged label has its own style and identity,
//! and the promise that nothing overlaps needs real widths.

mod clutter;
mod columns;
pub(super) mod connection;
mod heights;
pub(super) mod lattice;
mod order;
mod ranks;
mod room;
pub(super) mod routes;
mod smooth;
mod spline;

use super::geometry::Dimensions;
use crate::model::{Budget, Limited};
use connection::Connection;
use routes::{Gap, Layout};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Direction {
    Rightwards,
    Downwards,
    /// With the layers pushed together, at the price of sharper bends.
    TightlyDownwards,
}

impl Direction {
    /// Labels lie across a picture that runs downwards, so its arrows climb much further.
    fn gap(self) -> Gap {
        let (narrowest, widest, growth) = match self {
            Self::Rightwards => (20.0, 110.0, 0.25),
            Self::Downwards => (16.0, 80.0, 0.22),
            Self::TightlyDownwards => (13.0, 48.0, 0.12),
        };
        Gap {
            narrowest,
            widest,
            growth,
        }
    }

    fn facing(self, size: Dimensions) -> Dimensions {
        match self {
            Self::Rightwards => size,
            Self::Downwards | Self::TightlyDownwards => size.turned(),
        }
    }
}

/// Which layer each state is in, and in what order. Neither depends on sizes or on the direction.
pub(super) struct Layers(columns::Grid);

impl Layers {
    pub(super) fn new(states: usize, edges: &[Connection], budget: &Budget) -> Limited<Self> {
        let mut grid = columns::Grid::new(&ranks::rank(states, edges), edges);
        order::reduce_crossings(&mut grid, budget)?;
        Ok(Self(grid))
    }

    pub(super) fn count(&self) -> usize {
        self.0.columns.len() / 2
    }

    /// `edges` may differ from those that it was made from only in the sizes of their labels.
    pub(super) fn spaced(
        &self,
        nodes: &[Dimensions],
        edges: &[Connection],
        direction: Direction,
    ) -> Spaced {
        let nodes = Vec::from_iter(nodes.iter().map(|&size| direction.facing(size)));
        let edges = Vec::from_iter(edges.iter().map(|&edge| Connection {
            label: direction.facing(edge.label),
            ..edge
        }));
        let mut grid = self.0.clone();
        grid.reserve_room(&nodes, &edges);
        heights::settle(&mut grid);
        Spaced {
            grid,
            nodes,
            edges,
            direction,
        }
    }
}

/// Layers in which everything has its room, and no arrow has a route yet.
pub(super) struct Spaced {
    grid: columns::Grid,
    nodes: Vec<Dimensions>,
    edges: Vec<Connection>,
    direction: Direction,
}

impl Spaced {
    pub(super) fn rough_size(&self) -> Dimensions {
        (self.direction).facing(routes::rough_size(&self.grid, self.direction.gap()))
    }

    pub(super) fn routed(&self, budget: &Budget) -> Limited<Layout> {
        let gap = self.direction.gap();
        let layout = routes::route(&self.grid, gap, &self.nodes, &self.edges, budget)?;
        Ok(match self.direction {
            Direction::Rightwards => layout,
            Direction::Downwards | Direction::TightlyDownwards => layout.turned(),
        })
    }
}
