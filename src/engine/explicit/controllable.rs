//! Controllability: `K(s) ∧ u(a) ∧ L(sa) ≤ K(sa)`, where `u(a)` is the degree of `a`.

use crate::algebra::{Search, Visit};
use crate::engine::problem::Problem;
use crate::model::{Budget, Limited, Word};

/// A shortest word `sa` that breaks the inequality.
pub(crate) fn uncontrollable_word(problem: Problem, budget: &Budget) -> Limited<Option<Word>> {
    let mut lockstep = problem.lockstep_by_paths(budget)?;
    let starts = (lockstep.starts()).map(|start| Visit::high(start.to, start.both()));
    let mut search = Search::new(starts, budget)?;
    let (floor, mut moves) = (problem.events.floors(&lockstep.scale), Vec::new());
    while let Some(Visit { key, high, .. }) = search.next() {
        lockstep.moves(key, &mut moves, budget)?;
        for &(event, arc) in &moves {
            if arc.follower < high.min(arc.leader) && arc.follower < floor(event) {
                return Ok(Some([search.path(), vec![event]].concat()));
            }
            search.follow(event, Visit::high(arc.to, high.min(arc.both())))?;
        }
    }
    Ok(None)
}
