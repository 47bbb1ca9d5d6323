//! How far to the right each state goes.

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::connection::Connection;

/// Ranks that grow with the distance from the initial states. Neighbours never share one.
pub(super) fn rank(count: usize, edges: &[Connection]) -> Vec<usize> {
    let mut successors = vec![Vec::new(); count];
    let mut neighbours = vec![Vec::new(); count];
    let mut initial = Vec::new();
    for edge in edges.iter().filter(|edge| !edge.is_loop()) {
        if let Some(source) = edge.source {
            successors[source].push(edge.target);
            neighbours[source].push(edge.target);
            neighbours[edge.target].push(source);
        } else {
            initial.push(edge.target);
        }
    }
    let depths = depths(&successors, &initial);
    let finished = finishing_times(&successors, &initial);
    let mut states: Vec<usize> = (0..count).collect();
    // Among states of one depth, this order makes as many arrows as it easily can point right.
    states.sort_by_key(|&state| (depths[state], Reverse(finished[state])));
    let mut ranks: Vec<Option<usize>> = vec![None; count];
    for state in states {
        let placed = neighbours[state].iter().filter_map(|&other| ranks[other]);
        ranks[state] = Some(placed.max().map_or(0, |rank| rank + 1));
    }
    ranks.into_iter().flatten().collect()
}

/// Breadth-first depths. Unreachable states count on from the deepest state so far.
fn depths(successors: &[Vec<usize>], initial: &[usize]) -> Vec<usize> {
    let mut depths = vec![None; successors.len()];
    let mut queue: VecDeque<_> = initial.iter().map(|&state| (state, 0)).collect();
    let mut deepest = 0;
    let mut roots = 0..successors.len();
    while let Some((state, depth)) = queue
        .pop_front()
        .or_else(|| Some((roots.next()?, deepest + 1)))
    {
        if depths[state].is_none() {
            depths[state] = Some(depth);
            deepest = depth;
            queue.extend(successors[state].iter().map(|&next| (next, depth + 1)));
        }
    }
    depths.into_iter().flatten().collect()
}

/// When a depth-first search leaves each state.
fn finishing_times(successors: &[Vec<usize>], initial: &[usize]) -> Vec<usize> {
    let mut times = vec![0; successors.len()];
    let mut seen = vec![false; successors.len()];
    let mut clock = 0;
    for root in initial.iter().copied().chain(0..successors.len()) {
        let mut path = Vec::from_iter((!seen[root]).then_some(root));
        while let Some(&state) = path.last() {
            seen[state] = true;
            if let Some(&next) = successors[state].iter().find(|&&next| !seen[next]) {
                path.push(next);
            } else {
                clock += 1;
                times[state] = clock;
                path.pop();
            }
        }
    }
    times
}
