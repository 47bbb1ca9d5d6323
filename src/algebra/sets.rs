//! Lowering, closure, difference, quotient and truncation of marked languages.

use super::lockstep::{Arrival, Lockstep};
use crate::model::{Automaton, Budget, Limited, Model, Number, Rank, Scale, explore, on_event};

/// `g/X`
pub(crate) fn lowered(set: &Model, grade: &Number, budget: &Budget) -> Limited<Automaton> {
    let set = set.build(budget)?;
    let scale = Scale::merge([&set.scale, &Scale::new([grade])]);
    let (set, ceiling) = (set.on_scale(&scale, budget)?, scale.rank(grade));
    let initial = set.initial.clone();
    Ok(set.with_initial(
        initial
            .iter()
            .map(|&(state, rank)| (state, rank.min(ceiling))),
    ))
}

pub(crate) fn closure(set: &Model, budget: &Budget) -> Limited<Model> {
    let set = set.build(budget)?;
    let marking = set.coreach(budget)?;
    Ok(set.with_marking(marking).into())
}

/// The words where `left` exceeds `right`, at their grade in `left`.
pub(crate) fn difference(left: &Model, right: &Model, budget: &Budget) -> Limited<Automaton> {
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
    let starts: Vec<_> = lockstep
        .starts()
        .into_iter()
        .map(|arc| (key(arc, Rank::ONE, Rank::ONE), arc.leader))
        .collect();
    let mut moves = Vec::new();
    let (alphabet, scale) = (left.alphabet().clone(), lockstep.scale.clone());
    let explored = explore(
        alphabet,
        scale,
        starts,
        budget,
        |(place, high, low), arcs| {
            lockstep.moves(place, &mut moves, budget)?;
            arcs.extend(
                moves
                    .iter()
                    .map(|&(event, arc)| (event, key(arc, high, low), arc.leader)),
            );
            let mark = lockstep.leader_mark(place);
            Ok(if high.min(mark) > low.min(lockstep.follower_mark(place)) {
                mark
            } else {
                Rank::ZERO
            })
        },
    )?;
    explored.0.trimmed(budget)
}

/// `(X / Y)(s)` is the best, over all `t`, of `X(st) ∧ Y(t)`.
pub(crate) fn quotient(set: &Model, suffixes: &Model, budget: &Budget) -> Limited<Automaton> {
    let (set, suffixes) = (set.build(budget)?, suffixes.build(budget)?);
    let scale = Scale::merge([&set.scale, &suffixes.scale]);
    let (set, suffixes) = (
        set.on_scale(&scale, budget)?,
        suffixes.on_scale(&scale, budget)?,
    );
    let starts = set.states().flat_map(|state| {
        suffixes
            .initial
            .iter()
            .map(move |&(other, rank)| ((state, other), rank))
    });
    let (both, pairs) = explore(
        set.alphabet.clone(),
        scale,
        starts,
        budget,
        |(state, other), arcs| {
            for edge in set.row(state) {
                let matching = on_event(suffixes.row(other), edge.event).iter();
                arcs.extend(matching.map(|its| {
                    (
                        edge.event,
                        (edge.target, its.target),
                        edge.rank.min(its.rank),
                    )
                }));
            }
            Ok(set.mark(state).min(suffixes.mark(other)))
        },
    )?;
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
    let starts: Vec<_> = space
        .initial()
        .iter()
        .map(|&(state, rank)| ((state, 0), rank))
        .collect();
    let explored = explore(
        set.alphabet().clone(),
        scale,
        starts,
        budget,
        |(state, depth), arcs| {
            if depth < length {
                let row = space.row(state, budget)?.iter();
                arcs.extend(row.map(|edge| (edge.event, (edge.target, depth + 1), edge.rank)));
            }
            Ok(space.mark(state))
        },
    )?;
    explored.0.trimmed(budget)
}
