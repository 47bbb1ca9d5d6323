//! Improves an order by moving one column at a time to the place nearby where edges are shortest.

use std::ops::Range;

use super::graph::Graph;
use crate::model::{Budget, Limited};

const MOST_ROUNDS: usize = 8;
/// How far a column may go in one move.
const REACH: usize = 24;

/// Where each column is.
pub(super) fn places(order: &[u32]) -> Vec<usize> {
    let mut places = vec![0; order.len()];
    (order.iter().enumerate()).for_each(|(place, &it)| places[it as usize] = place);
    places
}

struct Sifter<'a> {
    graph: &'a Graph,
    order: Vec<u32>,
    places: Vec<usize>,
    /// For each column, how many edges it begins less how many it ends.
    balance: Vec<i64>,
}

pub(super) fn sifted(graph: &Graph, order: Vec<u32>, budget: &Budget) -> Limited<Vec<u32>> {
    let (places, balance) = (places(&order), vec![0; order.len()]);
    let mut sifter = Sifter {
        graph,
        order,
        places,
        balance,
    };
    graph.edges.iter().for_each(|edge| sifter.count(edge, 1));
    for _ in 0..MOST_ROUNDS {
        let before = sifter.order.clone();
        for &column in &before {
            budget.tick(REACH * graph.edges_of(column).len())?;
            sifter.sift(column);
        }
        if sifter.order == before {
            break;
        }
    }
    Ok(sifter.order)
}

impl Sifter<'_> {
    fn count(&mut self, edge: &[u32], times: i64) {
        let place = |it: &&u32| self.places[**it as usize];
        if let (Some(&first), Some(&last)) =
            (edge.iter().min_by_key(place), edge.iter().max_by_key(place))
        {
            self.balance[first as usize] += times;
            self.balance[last as usize] -= times;
        }
    }

    /// With `column` taken out, and its edges not counted: by how much all edges grow when it goes
    /// from just before each of these places to just after.
    fn slopes(&self, column: u32, window: Range<usize>) -> Vec<i64> {
        let own = self.places[column as usize];
        let passed = window
            .clone()
            .map(|it| self.order[it + usize::from(it >= own)]);
        let mut slopes = Vec::from_iter(passed.map(|it| self.balance[it as usize]));
        for (_, edge) in self.graph.edges_of(column) {
            let others = edge
                .iter()
                .map(|&it| self.places[it as usize])
                .filter(|&it| it != own);
            let others = others.map(|it| it - usize::from(it > own));
            let (first, last) =
                others.fold((usize::MAX, 0), |ends, it| (ends.0.min(it), ends.1.max(it)));
            for (slope, place) in slopes.iter_mut().zip(window.clone()) {
                *slope += i64::from(place > last) - i64::from(place < first);
            }
        }
        slopes
    }

    fn sift(&mut self, column: u32) {
        let (graph, own) = (self.graph, self.places[column as usize]);
        let (low, high) = (
            own.saturating_sub(REACH),
            (own + REACH).min(self.order.len() - 1),
        );
        graph.edges_of(column).for_each(|it| self.count(it.1, -1));
        let (mut length, mut best) = (0, (0, own - low, low));
        for (slope, place) in self.slopes(column, low..high).into_iter().zip(low + 1..) {
            length += slope;
            best = best.min((length, own.abs_diff(place), place));
        }
        let moved = best.2.min(own)..=best.2.max(own);
        match best.2 < own {
            true => self.order[moved.clone()].rotate_right(1),
            false => self.order[moved.clone()].rotate_left(1),
        }
        moved.for_each(|place| self.places[self.order[place] as usize] = place);
        graph.edges_of(column).for_each(|it| self.count(it.1, 1));
    }
}
