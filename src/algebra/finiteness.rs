//! Whether a set is finite, and a word that repeats if it is not.

use super::properties::some_word;
use crate::model::{
    Automaton, Budget, Limited, Model, NOWHERE, Rank, Reversed, StateId, Word, if_small,
};

/// The set holds `before . cycle^n . after` for every n.
pub(crate) struct Repetition {
    pub(crate) before: Word,
    pub(crate) cycle: Word,
    pub(crate) after: Word,
}

/// The states in the order that a depth-first search leaves them, and whether it met a cycle.
fn depth_first(trim: &Automaton, roots: impl Iterator<Item = StateId>) -> (Vec<StateId>, bool) {
    let (mut is_seen, mut is_open) = (vec![false; trim.len()], vec![false; trim.len()]);
    let (mut order, mut has_cycle) = (Vec::new(), false);
    for root in roots {
        let mut stack = Vec::new();
        let mut next = Some(root);
        loop {
            if let Some(state) = next {
                has_cycle |= is_open[state as usize];
                if !std::mem::replace(&mut is_seen[state as usize], true) {
                    is_open[state as usize] = true;
                    stack.push((state, trim.row(state).iter()));
                }
            }
            let Some((state, rest)) = stack.last_mut() else {
                break;
            };
            next = rest.next().map(|edge| edge.target);
            if next.is_none() {
                is_open[*state as usize] = false;
                order.push(*state);
                stack.pop();
            }
        }
    }
    (order, has_cycle)
}

/// For each state, one that stands for all on a cycle with it, by Kosaraju's algorithm.
pub(crate) fn strong_components(automaton: &Automaton, budget: &Budget) -> Limited<Vec<StateId>> {
    let (order, _) = depth_first(automaton, automaton.states());
    let reversed = Reversed::new(automaton.rows(), automaton.len(), |_| false, budget)?;
    let mut root_of = budget.filled(NOWHERE, automaton.len())?;
    for &root in order.iter().rev() {
        if root_of[root as usize] != NOWHERE {
            continue;
        }
        root_of[root as usize] = root;
        let mut waiting = vec![root];
        while let Some(state) = waiting.pop() {
            for source in reversed.arcs_into(state).map(|arc| arc.source()) {
                if root_of[source as usize] == NOWHERE {
                    root_of[source as usize] = root;
                    waiting.push(source);
                }
            }
        }
    }
    Ok(root_of)
}

pub(crate) fn is_finite(set: &Model, budget: &Budget) -> Limited<bool> {
    let trim = set.build(budget)?.trimmed(budget)?;
    Ok(!depth_first(&trim, trim.initial.iter().map(|it| it.0)).1)
}

/// Whether a finite set has more than `most` words, if counting paths can tell. It spares listing them.
pub(crate) fn surely_exceeds(set: &Model, most: usize, budget: &Budget) -> Limited<bool> {
    let set = set.build(budget)?;
    let small = budget.narrowed(1000 + 2 * set.len());
    let Some(words) = if_small(Model::from(set.trimmed(budget)?).determinized(&small))? else {
        return Ok(false);
    };
    let mut arcs_in = vec![0u32; words.len()];
    words
        .rows()
        .edges()
        .iter()
        .for_each(|edge| arcs_in[edge.target as usize] += 1);
    let mut ready: Vec<StateId> = words.initial.iter().map(|&(state, _)| state).collect();
    let (mut paths, mut total) = (vec![0usize; words.len()], 0usize);
    ready.iter().for_each(|&state| paths[state as usize] = 1);
    while let Some(state) = ready.pop() {
        let here = paths[state as usize];
        total = total.saturating_add(if words.mark(state).is_zero() { 0 } else { here });
        for target in words.row(state).iter().map(|edge| edge.target as usize) {
            paths[target] = paths[target].saturating_add(here);
            arcs_in[target] -= 1;
            ready.extend((arcs_in[target] == 0).then_some(target as StateId));
        }
    }
    Ok(total > most)
}

/// The shortest way in `whole` to a cycle of `part`, which has some of its arcs; that cycle; and the
/// state between them.
pub(crate) fn endless(
    whole: &Automaton,
    part: &Automaton,
    budget: &Budget,
) -> Limited<Option<(Word, Word, StateId)>> {
    let components = strong_components(part, budget)?;
    let is_on_cycle = |state: StateId| {
        (part.row(state).iter())
            .any(|it| components[it.target as usize] == components[state as usize])
    };
    let Some((before, pivot)) = whole.way_to(is_on_cycle, budget)? else {
        return Ok(None);
    };
    // A fresh start with the pivot's arcs makes the way round at least one event long.
    let from_pivot = (part.clone().with_initial([(pivot, Rank::ONE)])).with_fresh_start(budget)?;
    let round = from_pivot.way_to(|state| state == pivot, budget)?;
    Ok(round.map(|(cycle, _)| (before, cycle, pivot)))
}

/// The shortest way to a cycle, then round it, then on to a marked state.
pub(crate) fn repetition(set: &Model, budget: &Budget) -> Limited<Option<Repetition>> {
    let trim = set.build(budget)?.trimmed(budget)?;
    let Some((before, cycle, pivot)) = endless(&trim, &trim, budget)? else {
        return Ok(None);
    };
    let from_pivot = trim.with_initial([(pivot, Rank::ONE)]);
    Ok(Some(Repetition {
        before,
        cycle,
        after: some_word(&from_pivot.into(), budget)?.unwrap_or_default(),
    }))
}
