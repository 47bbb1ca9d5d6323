//! Controllability: `K(s) ∧ L(sa) = K(sa)` for every uncontrollable `a`.

use crate::algebra::{Search, Visit};
use crate::engine::problem::Problem;
use crate::model::{Budget, Limited, Word};

/// A shortest word `sa` that breaks the equation.
pub(crate) fn uncontrollable_word(problem: Problem, budget: &Budget) -> Limited<Option<Word>> {
    let mut lockstep = problem.lockstep_by_paths(budget)?;
    let starts = (lockstep.starts()).map(|start| Visit::high(start.to, start.both()));
    let mut search = Search::new(starts, budget)?;
    let mut moves = Vec::new();
    while let Some(Visit { key, high, .. }) = search.next() {
        lockstep.moves(key, &mut moves, budget)?;
        for &(event, arc) in &moves {
            if !problem.events.is_controllable(event) && arc.follower < high.min(arc.leader) {
                return Ok(Some([search.path(), vec![event]].concat()));
            }
            search.follow(event, Visit::high(arc.to, high.min(arc.both())))?;
        }
    }
    Ok(None)
}
