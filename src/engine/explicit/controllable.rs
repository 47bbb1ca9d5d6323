//! Controllability: `K(s) ∧ L(sa) = K(sa)` for every uncontrollable `a`.

use crate::algebra::{Search, Visit};
use crate::engine::problem::Problem;
use crate::model::{Budget, Limited, Word};

/// A shortest word `sa` that breaks the equation.
pub(crate) fn uncontrollable_word(problem: Problem, budget: &Budget) -> Limited<Option<Word>> {
    let mut lockstep = problem.lockstep_by_paths(budget)?;
    let starts = lockstep
        .starts()
        .into_iter()
        .map(|start| Visit::high(start.to, start.both()));
    let mut search = Search::new(starts, budget)?;
    let (mut moves, mut node) = (Vec::new(), 0);
    while let Some(Visit { key, high, .. }) = search.get(node) {
        lockstep.moves(key, &mut moves, budget)?;
        for &(event, arc) in &moves {
            if !problem.events.is_controllable(event) && arc.follower < high.min(arc.leader) {
                return Ok(Some([search.path(node), vec![event]].concat()));
            }
            search.push(
                node,
                event,
                Visit::high(arc.to, high.min(arc.both())),
                budget,
            )?;
        }
        node += 1;
    }
    Ok(None)
}
