//! Which point of the lattice each state takes, so that arrows are short and seldom cross.
//!
//! The search is threshold accepting: annealing with no exponential, which could differ between
//! platforms.

use std::collections::BTreeSet;

use crate::model::{Budget, Limited};
use crate::render::drawing::geometry::length;
use crate::render::drawing::layout::connection::Connection;

/// A column and a row.
pub(super) type Spot = (i32, i32);

/// Each cost is in steps of an arrow's length.
const CROSSING: f64 = 2.5;
const THROUGH_A_STATE: f64 = 4.0;
/// For each step from the top left corner to an initial state.
const LATE_START: f64 = 0.6;
/// The most by which a move may be for the worse, at the start.
const FIRST_THRESHOLD: f64 = 9.0;
const MOVES_A_STATE: usize = 700;
/// Moves times what one costs, which is about the pairs squared over the states.
const EFFORT: usize = 1_500_000;

struct Placing {
    spots: Vec<Spot>,
    /// The states that an arrow joins, either way.
    pairs: Vec<(usize, usize)>,
    is_initial: Vec<bool>,
}

pub(super) fn place(
    count: usize,
    edges: &[Connection],
    (columns, rows): (usize, usize),
    budget: &Budget,
) -> Limited<Vec<Spot>> {
    let mut placing = Placing::winding(count, edges, columns);
    let effort = placing.pairs.len().pow(2) / count + placing.pairs.len() + 1;
    let moves = (MOVES_A_STATE * count).min(EFFORT / effort);
    let mut random = fastrand::Rng::with_seed(0);
    // Costs are counted from that of the start.
    let (mut cost, mut best) = (0.0, (0.0, placing.spots.clone()));
    for done in 0..moves {
        if done % 256 == 0 {
            budget.check_time()?;
        }
        let state = random.u32(..count as u32) as usize;
        let to = (random.i32(0..columns as i32), random.i32(0..rows as i32));
        let from = placing.spots[state];
        if to == from {
            continue;
        }
        let other = placing.spots.iter().position(|&spot| spot == to);
        let moved = [state, other.unwrap_or(state)];
        let before = placing.cost_of(moved, f64::MAX);
        (placing.spots[moved[1]], placing.spots[state]) = (from, to);
        let left = 1.0 - done as f64 / moves as f64;
        let most = before + FIRST_THRESHOLD * left * left * random.f64();
        let after = placing.cost_of(moved, most);
        if after > most {
            (placing.spots[moved[1]], placing.spots[state]) = (to, from);
            continue;
        }
        cost += after - before;
        if cost < best.0 - 0.001 {
            best = (cost, placing.spots.clone());
        }
    }
    let mut spots = best.1;
    // A mirror image is as good, and may start nearer the top left.
    if let Some(initial) = placing.is_initial.iter().position(|&it| it) {
        let (start, last) = (spots[initial], (columns as i32 - 1, rows as i32 - 1));
        let nearer = |at: i32, start: i32, last: i32| if 2 * start > last { last - at } else { at };
        for spot in &mut spots {
            *spot = (
                nearer(spot.0, start.0, last.0),
                nearer(spot.1, start.1, last.1),
            );
        }
    }
    Ok(spots)
}

impl Placing {
    /// In depth-first order along the rows, there and back, which is the best for a chain.
    fn winding(count: usize, edges: &[Connection], columns: usize) -> Self {
        let (mut is_initial, mut pairs) = (vec![false; count], BTreeSet::new());
        for edge in edges.iter().filter(|edge| !edge.is_loop()) {
            match edge.source {
                Some(source) => {
                    pairs.insert((source.min(edge.target), source.max(edge.target)));
                }
                None => is_initial[edge.target] = true,
            }
        }
        let (mut spots, mut placed) = (vec![None; count], 0);
        let mut waiting = Vec::from_iter((0..count).rev());
        waiting.sort_by_key(|&state| is_initial[state]);
        while let Some(state) = waiting.pop() {
            if spots[state].is_some() {
                continue;
            }
            let (row, step) = (placed / columns, placed % columns);
            let column = if row % 2 == 0 {
                step
            } else {
                columns - 1 - step
            };
            spots[state] = Some((column as i32, row as i32));
            placed += 1;
            let onward = edges.iter().rev().filter(|it| it.source == Some(state));
            waiting.extend(onward.map(|edge| edge.target));
        }
        Self {
            spots: spots.into_iter().flatten().collect(),
            pairs: Vec::from_iter(pairs),
            is_initial,
        }
    }

    /// All of the cost that depends on where these two are. It stops counting above `most`.
    fn cost_of(&self, [one, other]: [usize; 2], most: f64) -> f64 {
        let (spots, pairs) = (&self.spots[..], &self.pairs[..]);
        let moves = |&(first, second): &(usize, usize)| {
            first == one || first == other || second == one || second == other
        };
        let moved = &[one, other][..1 + usize::from(one != other)];
        let mut cost = 0.0;
        for &state in moved.iter().filter(|&&state| self.is_initial[state]) {
            cost += LATE_START * f64::from(spots[state].0 + spots[state].1);
        }
        for (index, pair) in pairs.iter().enumerate() {
            let (from, to) = (spots[pair.0], spots[pair.1]);
            if !moves(pair) {
                for &state in moved {
                    cost += passing(from, to, spots[state]);
                }
                continue;
            }
            cost += length(f64::from(to.0 - from.0), f64::from(to.1 - from.1));
            for &spot in spots {
                cost += passing(from, to, spot);
            }
            for (place, second) in pairs.iter().enumerate() {
                let (start, end) = (spots[second.0], spots[second.1]);
                if side(from, to, start) * side(from, to, end) < 0
                    && side(start, end, from) * side(start, end, to) < 0
                    && (place > index || !moves(second))
                {
                    cost += CROSSING;
                }
            }
            if cost > most {
                break;
            }
        }
        cost
    }
}

/// Its sign tells which side of the line `spot` is on, and its size is distance times length.
fn side(from: Spot, to: Spot, spot: Spot) -> i32 {
    (to.0 - from.0) * (spot.1 - from.1) - (to.1 - from.1) * (spot.0 - from.0)
}

/// The cost of an arrow that runs within a quarter step of a state between its ends.
fn passing(from: Spot, to: Spot, spot: Spot) -> f64 {
    let (across, down) = (to.0 - from.0, to.1 - from.1);
    let along = across * (spot.0 - from.0) + down * (spot.1 - from.1);
    let (square, off) = (across * across + down * down, side(from, to, spot));
    match 0 < along && along < square && 16 * off * off < square {
        true => THROUGH_A_STATE,
        false => 0.0,
    }
}
