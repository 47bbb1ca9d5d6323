//! Finds an order of the levels in which those that depend on each other stand close together.
//!
//! A few first orders are each improved by sifting, and the one whose edges are shortest in all is
//! taken. Breadth first suits lines and rings, narrowest first suits trees, and the written order
//! may know something that neither does.

use std::collections::{BinaryHeap, VecDeque};

use super::graph::Graph;
use super::sifting::{places, sifted};
use crate::model::{Budget, Limited};

/// The first and the last place of each edge.
fn spans<'a>(graph: &'a Graph, order: &[u32]) -> impl Iterator<Item = (usize, usize)> + use<'a> {
    let places = places(order);
    graph.edges.iter().map(move |edge| {
        let own = || edge.iter().map(|&it| places[it as usize]);
        (own().min().unwrap_or(0), own().max().unwrap_or(0))
    })
}

/// Each connected part in turn, from the first of `starts` that lies in it, as Cuthill and McKee do.
fn breadth_first(graph: &Graph, starts: impl Iterator<Item = u32>) -> Vec<u32> {
    let (mut is_placed, mut is_used) = (vec![false; graph.len()], vec![false; graph.edges.len()]);
    let (mut order, mut next) = (Vec::new(), 0);
    for start in starts {
        let mut is_new = |column: u32| !std::mem::replace(&mut is_placed[column as usize], true);
        order.extend(is_new(start).then_some(start));
        while let Some(&column) = order.get(next) {
            let first = order.len();
            for (edge, columns) in graph.edges_of(column) {
                if !std::mem::replace(&mut is_used[edge], true) {
                    order.extend(columns.iter().filter(|&&it| is_new(it)));
                }
            }
            order[first..].sort_by_key(|&it| graph.edges_of(it).len());
            next += 1;
        }
    }
    order
}

/// Takes next the neighbour that closes the most edges and opens the fewest, and of those the latest met.
fn narrowest_first(graph: &Graph, starts: &[u32]) -> Vec<u32> {
    let mut unplaced = Vec::from_iter(graph.edges.iter().map(Vec::len));
    let mut gains =
        Vec::from_iter((0..graph.len() as u32).map(|it| -(graph.edges_of(it).len() as i64)));
    let (mut is_placed, mut order) = (vec![false; graph.len()], Vec::new());
    for &start in starts {
        let mut waiting = BinaryHeap::from([(0, 0, start)]);
        while let Some((_, _, column)) = waiting.pop() {
            if std::mem::replace(&mut is_placed[column as usize], true) {
                continue;
            }
            order.push(column);
            for (edge, columns) in graph.edges_of(column) {
                let (is_opened, is_all_but_closed) =
                    (unplaced[edge] == columns.len(), unplaced[edge] == 2);
                unplaced[edge] -= 1;
                for &other in columns
                    .iter()
                    .take_while(|_| is_opened || is_all_but_closed)
                {
                    gains[other as usize] += i64::from(is_opened) + i64::from(is_all_but_closed);
                    waiting.push((gains[other as usize], order.len(), other));
                }
            }
        }
    }
    order
}

/// The columns from the top down.
pub(super) fn ordered(graph: &Graph, budget: &Budget) -> Limited<Vec<u32>> {
    let written = Vec::from_iter(0..graph.len() as u32);
    let from_anywhere = breadth_first(graph, written.iter().copied());
    let from_end = breadth_first(graph, from_anywhere.into_iter().rev());
    let from_other_end = breadth_first(graph, from_end.iter().rev().copied());
    let narrowest = narrowest_first(graph, &from_end);
    let mut best = (usize::MAX, Vec::new());
    for first in [written, narrowest, from_end, from_other_end] {
        let order = sifted(graph, first, budget)?;
        let length = spans(graph, &order).map(|(top, bottom)| bottom - top).sum();
        if length < best.0 {
            best = (length, order);
        }
    }
    // An event is fired at its highest level, and the lower that is, the less there is below it.
    let mut order = best.1;
    let below = |(top, bottom)| (order.len() - 1 - top, bottom);
    let (as_it_is, inverted) =
        (spans(graph, &order).map(below)).fold((0, 0), |sum, it| (sum.0 + it.0, sum.1 + it.1));
    if inverted <= as_it_is {
        order.reverse();
    }
    Ok(order)
}

/// `known` in its order, with each other column among those that it depends on.
pub(super) fn extended(graph: &Graph, known: &[u32]) -> Vec<u32> {
    const ROOM_BETWEEN: u64 = 1 << 10;
    let mut places = vec![None; graph.len()];
    (known.iter().zip(0..))
        .for_each(|(&it, place)| places[it as usize] = Some(place * ROOM_BETWEEN));
    let (mut waiting, mut is_used) = (
        VecDeque::from(known.to_vec()),
        vec![false; graph.edges.len()],
    );
    while let Some(column) = waiting.pop_front() {
        let edges =
            (graph.edges_of(column)).filter(|it| !std::mem::replace(&mut is_used[it.0], true));
        for &new in edges.flat_map(|it| it.1) {
            if places[new as usize].is_none() {
                let near = graph.edges_of(new).flat_map(|it| it.1);
                let near = near.filter_map(|&it| places[it as usize]);
                let (sum, count) = near.fold((0, 0), |(sum, count), it| (sum + it, count + 1));
                places[new as usize] = Some(sum / count);
                waiting.push_back(new);
            }
        }
    }
    let mut order = breadth_first(graph, 0..graph.len() as u32);
    order.sort_by_key(|&it| places[it as usize].unwrap_or(u64::MAX));
    order
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Limits;

    /// The most edges that pass between two neighbours, with the columns numbered at random.
    fn width(count: u32, edges: impl Iterator<Item = [u32; 2]>) -> usize {
        let mut numbers = Vec::from_iter(0..count);
        fastrand::Rng::with_seed(1).shuffle(&mut numbers);
        let edges = edges.map(|it| it.map(|column| numbers[column as usize]).to_vec());
        let graph = Graph::of(edges.collect(), count as usize);
        let order = ordered(&graph, &Budget::new(&Limits::default())).unwrap();
        let passing = |gap| {
            spans(&graph, &order)
                .filter(|it| (it.0..it.1).contains(&gap))
                .count()
        };
        (0..order.len()).map(passing).max().unwrap()
    }

    #[test]
    fn shuffled_lines_rings_and_trees_come_out_narrow() {
        assert_eq!(width(500, (1..500).map(|it| [it - 1, it])), 1);
        assert_eq!(width(500, (0..500).map(|it| [it, (it + 1) % 500])), 2);
        let tree = width(511, (1..511).map(|it| [(it - 1) / 2, it]));
        assert!(tree <= 12, "{tree}");
    }
}
