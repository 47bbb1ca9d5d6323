//! Lowering, closure, difference, quotient and truncation of marked languages.

use super::lockstep::{Arrival, Lockstep};
use crate::model::{Automaton, Budget, Limited, Model, Number, Rank, Scale, explore, on_event};

/// `g/X`
pub(crate) fn lowered(set: &Model, grade: &Number, budget: &Budget) -> Limited<Automaton> {
    let set = set.build(budget)?;
    let scale = Scale::merge([&set.scale, &Scale::new([grade])]);
    let (set, ceiling) = (set.on_scale(&scale, budget)?, scale.rank(grade));
    let initial = set.initial.clone();
    let lower = |&(state, rank): &(_, Rank)| (state, rank.min(ceiling));
    Ok(set.with_initial(initial.iter().map(lower)))
}

pub(crate) fn closure(set: &Model, budget: &Budget) -> Limited<Model> {
    let set = set.build(budget)?;
    let marking = set.coreach(budget)?;
    Ok(set.with_marking(marking).into())
}

/// The words where `left` exceeds `right`, at their grade in `left`.
pub(crate) fn difference(left: &Model, right: &Model, budget: &Budget) -> Limited<Automaton> {
    left.announce_listing(budget)?;
    let mut lockstep = Lockstep::by_paths(left, right, budget)?;
    let is_right_crisp = right.scale().is_crisp();
    // A state holds the grade so far on both sides, except where that cannot change the outcome.
    let key = |arc: Arrival, high: Rank, low: Rank| {
        let (high, low) = (high.min(arc.leader), low.min(arc.follower));
        let high = if is_right_crisp || low.is_zero() {
            Rank::ONE
        } else {
            high
        };
        (arc.to, high, low.if_below(high))
    };
    let starts = (lockstep.starts()).map(|arc| (key(arc, Rank::ONE, Rank::ONE), arc.leader));
    let mut moves = Vec::new();
    let (alphabet, scale) = (left.alphabet().clone(), lockstep.scale.clone());
    let expand = |(place, high, low), arcs: &mut Vec<_>| {
        lockstep.moves(place, &mut moves, budget)?;
        for &(event, arc) in &moves {
            arcs.push((event, key(arc, high, low), arc.leader));
        }
        let mark = lockstep.leader_mark(place);
        let exceeds = high.min(mark) > low.min(lockstep.follower_mark(place));
        Ok(if exceeds { mark } else { Rank::ZERO })
    };
    let explored = explore(alphabet, scale, starts, budget, expand)?;
    explored.0.trimmed(budget)
}

/// `(X / Y)(s)` is the best, over all `t`, of `X(st) ∧ Y(t)`.
pub(crate) fn quotient(set: &Model, suffixes: &Model, budget: &Budget) -> Limited<Automaton> {
    let (set, suffixes) = (set.build(budget)?, suffixes.build(budget)?);
    let scale = Scale::merge([&set.scale, &suffixes.scale]);
    let set = set.on_scale(&scale, budget)?;
    let suffixes = suffixes.on_scale(&scale, budget)?;
    let starts = set.states().flat_map(|state| {
        suffixes
            .initial
            .iter()
            .map(move |&(other, rank)| ((state, other), rank))
    });
    let expand = |(state, other), arcs: &mut Vec<_>| {
        for edge in set.row(state) {
            for its in on_event(suffixes.row(other), edge.event) {
                let rank = edge.rank.min(its.rank);
                arcs.push((edge.event, (edge.target, its.target), rank));
            }
        }
        Ok(set.mark(state).min(suffixes.mark(other)))
    };
    let (both, pairs) = explore(set.alphabet.clone(), scale, starts, budget, expand)?;
    let coreach = both.coreach(budget)?;
    let mut marking = vec![Rank::ZERO; set.len()];
    for &(start, rank) in both.initial.iter() {
        let mark = &mut marking[pairs[start as usize].0 as usize];
        *mark = rank.min(coreach[start as usize]).max(*mark);
    }
    set.with_marking(marking).trimmed(budget)
}

/// The words of at most `length` events.
pub(crate) fn truncated(set: &Model, length: u64, budget: &Budget) -> Limited<Automaton> {
    let scale = set.scale();
    let mut space = set.space(&scale, budget)?;
    let starts = Vec::from_iter(space.initial().iter().map(|&(at, rank)| ((at, 0), rank)));
    let expand = |(state, depth), arcs: &mut Vec<_>| {
        if depth < length {
            let row = space.row(state, budget)?.iter();
            arcs.extend(row.map(|edge| (edge.event, (edge.target, depth + 1), edge.rank)));
        }
        Ok(space.mark(state))
    };
    let explored = explore(set.alphabet().clone(), scale, starts, budget, expand)?;
    explored.0.trimmed(budget)
}
