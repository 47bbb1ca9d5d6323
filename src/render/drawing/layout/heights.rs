//! The height of each cell: as level with its neighbours as the order of its column allows.

use super::columns::Grid;

const SWEEPS: usize = 120;
const STATE_GAP: f64 = 20.0;
const ARROW_GAP: f64 = 16.0;
/// Between the two arrows of a two-way link, so that they curve visibly apart.
const TWIN_GAP: f64 = 26.0;

pub(super) fn settle(grid: &mut Grid) {
    let mut springs = vec![Vec::new(); grid.cells.len()];
    for chain in &grid.chains {
        for pair in chain.cells.windows(2) {
            let touches_state = pair.iter().any(|&cell| cell < grid.state_count);
            // A long arrow should bend at its ends and leave the short ones straight.
            let stiffness = match (chain.cells.len() > 3, touches_state) {
                (true, true) => 1.0,
                (true, false) => 6.0,
                (false, _) if chain.has_twin => 4.0,
                (false, _) => 8.0,
            };
            springs[pair[0]].push((pair[1], stiffness));
            springs[pair[1]].push((pair[0], stiffness));
        }
    }
    let offsets: Vec<_> = grid
        .columns
        .iter()
        .map(|column| packed(grid, column))
        .collect();
    let count = grid.columns.len();
    for sweep in 0..SWEEPS {
        for step in 0..count {
            let column = if sweep % 2 == 0 {
                step
            } else {
                count - 1 - step
            };
            settle_column(grid, column, &offsets[column], &springs);
        }
    }
}

/// The heights of a column's cells when pushed together.
fn packed(grid: &Grid, column: &[usize]) -> Vec<f64> {
    let mut offsets = vec![0.0];
    for (place, pair) in column.windows(2).enumerate() {
        let (upper, lower) = (&grid.cells[pair[0]], &grid.cells[pair[1]]);
        let gap = if pair.iter().any(|&cell| cell < grid.state_count) {
            STATE_GAP
        } else if upper.left == lower.left && upper.right == lower.right {
            TWIN_GAP
        } else {
            ARROW_GAP
        };
        offsets.push(offsets[place] + upper.below + gap + lower.above);
    }
    offsets
}

/// Cells that press on each other and so move as one.
struct Cluster {
    first: usize,
    pull: f64,
    stiffness: f64,
}

impl Cluster {
    fn shift(&self) -> f64 {
        self.pull / self.stiffness
    }
}

/// The exact rest position of one column with the others held still (pool adjacent violators).
fn settle_column(grid: &mut Grid, column: usize, offsets: &[f64], springs: &[Vec<(usize, f64)>]) {
    // Keeps a state with no arrows near the rest.
    const ANCHOR: f64 = 0.001;
    let mut blocks: Vec<Cluster> = Vec::new();
    for (first, &cell) in grid.columns[column].iter().enumerate() {
        let mut block = Cluster {
            first,
            pull: -ANCHOR * offsets[first],
            stiffness: ANCHOR,
        };
        for &(other, stiffness) in &springs[cell] {
            block.pull += stiffness * (grid.cells[other].y - offsets[first]);
            block.stiffness += stiffness;
        }
        while let Some(upper) = blocks.pop_if(|upper| upper.shift() > block.shift()) {
            block.first = upper.first;
            block.pull += upper.pull;
            block.stiffness += upper.stiffness;
        }
        blocks.push(block);
    }
    let mut end = grid.columns[column].len();
    for block in blocks.iter().rev() {
        for (&cell, offset) in grid.columns[column][..end]
            .iter()
            .zip(offsets)
            .skip(block.first)
        {
            grid.cells[cell].y = block.shift() + offset;
        }
        end = block.first;
    }
}
