//! The columns of cells that states, labels and passing arrows occupy.

use super::connection::Connection;
use crate::render::drawing::geometry::Dimensions;

/// How far a self-loop stands out from its state.
pub(super) const LOOP_HEIGHT: f64 = 25.0;
/// Between a label and its arrow.
pub(super) const LABEL_GAP: f64 = 2.0;
/// Between arrows where they meet a state.
const PORT_SPACING: f64 = 10.0;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Flank {
    #[default]
    Above,
    Below,
}

impl Flank {
    pub(super) fn sign(self) -> f64 {
        if self == Self::Above { -1.0 } else { 1.0 }
    }
}

#[derive(Clone, Default)]
pub(super) struct Cell {
    pub(super) column: usize,
    /// The cells joined to this one in the columns on either side.
    pub(super) left: Vec<usize>,
    pub(super) right: Vec<usize>,
    /// The height of the state's centre or of the arrow.
    pub(super) y: f64,
    /// The room needed above and below `y`.
    pub(super) above: f64,
    pub(super) below: f64,
    pub(super) width: f64,
    /// Where the label or self-loop goes.
    pub(super) side: Flank,
}

/// The cells of one edge, from left to right, its states included.
#[derive(Clone)]
pub(super) struct Chain {
    pub(super) edge: usize,
    pub(super) cells: Vec<usize>,
    pub(super) label_cell: usize,
    /// Whether another edge joins the same two states the other way.
    pub(super) has_twin: bool,
}

#[derive(Clone)]
pub(super) struct Grid {
    /// The first `state_count` are the states.
    pub(super) cells: Vec<Cell>,
    pub(super) state_count: usize,
    /// Each from top to bottom. States are in the odd ones.
    pub(super) columns: Vec<Vec<usize>>,
    /// One for each edge that is not a loop.
    pub(super) chains: Vec<Chain>,
}

impl Grid {
    pub(super) fn new(ranks: &[usize], edges: &[Connection]) -> Self {
        let column_count = ranks.iter().max().map_or(0, |rank| 2 * rank + 2);
        let mut grid = Self {
            cells: Vec::new(),
            state_count: ranks.len(),
            columns: vec![Vec::new(); column_count],
            chains: Vec::new(),
        };
        for rank in ranks {
            grid.add_cell(2 * rank + 1);
        }
        for index in (0..edges.len()).filter(|&index| !edges[index].is_loop()) {
            grid.add_chain(edges, index);
        }
        grid
    }

    fn add_cell(&mut self, column: usize) -> usize {
        self.columns[column].push(self.cells.len());
        self.cells.push(Cell {
            column,
            ..Cell::default()
        });
        self.cells.len() - 1
    }

    fn add_chain(&mut self, edges: &[Connection], edge: usize) {
        let Connection { source, target, .. } = edges[edge];
        let source_cell = source.unwrap_or_else(|| self.add_cell(self.cells[target].column - 1));
        let mut ends = [source_cell, target];
        ends.sort_by_key(|&end| self.cells[end].column);
        let between = self.cells[ends[0]].column + 1..self.cells[ends[1]].column;
        let mut cells = vec![ends[0]];
        cells.extend(between.map(|column| self.add_cell(column)));
        cells.push(ends[1]);
        for pair in cells.windows(2) {
            self.cells[pair[0]].right.push(pair[1]);
            self.cells[pair[1]].left.push(pair[0]);
        }
        let label_cell = match source {
            Some(_) => cells[((cells.len() - 2) / 2) | 1],
            None => source_cell,
        };
        self.chains.push(Chain {
            edge,
            cells,
            label_cell,
            has_twin: edges[edge].has_twin(edges),
        });
    }

    /// Sizes the cells. Their order must be final, since it decides the side that a label takes.
    pub(super) fn reserve_room(&mut self, nodes: &[Dimensions], edges: &[Connection]) {
        for column in self.columns.iter().filter(|column| column.len() > 1) {
            self.cells[column[column.len() - 1]].side = Flank::Below;
            for pair in column.windows(2) {
                let (upper, lower) = (&self.cells[pair[0]], &self.cells[pair[1]]);
                if pair[1] >= self.state_count
                    && upper.left == lower.left
                    && upper.right == lower.right
                {
                    self.cells[pair[1]].side = Flank::Below;
                }
            }
        }
        for (cell, size) in self.cells.iter_mut().zip(nodes) {
            let reach = fan_height(cell.left.len().max(cell.right.len()), *size).max(size.height);
            (cell.above, cell.below, cell.width) = (reach / 2.0, reach / 2.0, size.width);
        }
        for edge in edges.iter().filter(|edge| edge.is_loop()) {
            self.cells[edge.target].hold(edge.label, nodes[edge.target].height / 2.0 + LOOP_HEIGHT);
        }
        for chain in &self.chains {
            self.cells[chain.label_cell].hold(edges[chain.edge].label, 0.0);
        }
    }
}

impl Cell {
    fn hold(&mut self, label: Dimensions, distance: f64) {
        self.width = self.width.max(label.width);
        let room = match self.side {
            Flank::Above => &mut self.above,
            Flank::Below => &mut self.below,
        };
        *room = room.max(distance + LABEL_GAP + label.height);
    }
}

/// The height over which `count` arrows spread at one side of a state.
pub(super) fn fan_height(count: usize, state: Dimensions) -> f64 {
    (count.saturating_sub(1) as f64 * PORT_SPACING).min(state.height + LOOP_HEIGHT)
}
