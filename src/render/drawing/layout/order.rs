//! The order within each column: barycentre sweeps and swaps of neighbours, from several starts.

use super::columns::Grid;
use crate::model::{Budget, Limited};

const SWEEPS: usize = 8;
/// Cells times starts. Small drawings get many starts, and large ones few.
const EFFORT: usize = 12_000;

pub(super) fn reduce_crossings(grid: &mut Grid, budget: &Budget) -> Limited<()> {
    let mut order = Order {
        grid,
        columns: grid.columns.clone(),
        places: vec![0; grid.cells.len()],
    };
    let mut random = fastrand::Rng::with_seed(0);
    let mut best = (usize::MAX, Vec::new());
    'search: for start in 0..(EFFORT / grid.cells.len().max(1)).clamp(2, 40) {
        for column in 0..order.columns.len() {
            if start > 0 {
                order.columns[column].sort_by_cached_key(|_| random.u32(..));
            }
            order.renumber(column);
        }
        for sweep in 0..SWEEPS {
            budget.check_time()?;
            order.sweep(sweep % 2 == 0);
            order.swap_neighbours(sweep % 4 >= 2);
            let crossings = order.crossings();
            if crossings < best.0 {
                best = (crossings, order.columns.clone());
            }
            if crossings == 0 {
                break 'search;
            }
        }
    }
    grid.columns = best.1;
    Ok(())
}

struct Order<'a> {
    grid: &'a Grid,
    columns: Vec<Vec<usize>>,
    /// Each cell's place in its column.
    places: Vec<usize>,
}

impl Order<'_> {
    fn renumber(&mut self, column: usize) {
        for (place, &cell) in self.columns[column].iter().enumerate() {
            self.places[cell] = place;
        }
    }

    fn sweep(&mut self, rightwards: bool) {
        let count = self.columns.len();
        for step in 1..count {
            let column = if rightwards { step } else { count - 1 - step };
            let neighbours_before = |cell: usize| {
                let cell = &self.grid.cells[cell];
                if rightwards { &cell.left } else { &cell.right }
            };
            // A cell with nothing behind it keeps its place.
            let mut movable: Vec<(f64, usize)> = Vec::new();
            let mut vacated = Vec::new();
            for &cell in self.columns[column]
                .iter()
                .filter(|&&cell| !neighbours_before(cell).is_empty())
            {
                let total: usize = neighbours_before(cell)
                    .iter()
                    .map(|&other| self.places[other])
                    .sum();
                movable.push((total as f64 / neighbours_before(cell).len() as f64, cell));
                vacated.push(self.places[cell]);
            }
            movable.sort_by(|first, second| first.0.total_cmp(&second.0));
            for (place, (_, cell)) in vacated.into_iter().zip(movable) {
                self.columns[column][place] = cell;
            }
            self.renumber(column);
        }
    }

    /// Swapping on a tie gains nothing at once, but lets the next sweep out of a rut.
    fn swap_neighbours(&mut self, on_ties: bool) {
        for column in 0..self.columns.len() {
            for place in 1..self.columns[column].len() {
                let (upper, lower) = (self.columns[column][place - 1], self.columns[column][place]);
                let (kept, swapped) = (
                    self.crossings_of(upper, lower),
                    self.crossings_of(lower, upper),
                );
                if swapped < kept || (on_ties && swapped == kept && kept > 0) {
                    self.columns[column].swap(place - 1, place);
                    self.places.swap(upper, lower);
                }
            }
        }
    }

    fn crossings_of(&self, upper: usize, lower: usize) -> usize {
        let (upper, lower) = (&self.grid.cells[upper], &self.grid.cells[lower]);
        let mut count = 0;
        for (uppers, lowers) in [(&upper.left, &lower.left), (&upper.right, &lower.right)] {
            for &end in uppers {
                count += lowers
                    .iter()
                    .filter(|&&other| self.places[other] < self.places[end])
                    .count();
            }
        }
        count
    }

    fn crossings(&self) -> usize {
        let mut count = 0;
        for column in &self.columns {
            let mut ends: Vec<usize> = Vec::new();
            for &cell in column {
                let reached = self.grid.cells[cell]
                    .right
                    .iter()
                    .map(|&end| self.places[end]);
                for place in reached.clone() {
                    count += ends.len() - ends.partition_point(|&end| end <= place);
                }
                for place in reached {
                    ends.insert(ends.partition_point(|&end| end <= place), place);
                }
            }
        }
        count
    }
}
