//! `supc` and `supcon`: the greatest controllable, or controllable and nonblocking, sublanguage.

use super::capped_product::CappedProduct;
use super::components::Components;
use super::local::LocalSolver;
use super::reasons::solved;
use crate::engine::findings::{Emptiness, Forcing, Synthesised};
use crate::engine::problem::{Goal, Problem};
use crate::model::{Budget, Limited, Number, Rank, if_small};

/// Up to this size, solving locally first cannot save noticeable time.
const SMALL_STATES: usize = 1024;
/// Attempts at the whole grow by this factor, and between them local problems get about as much
/// work. So neither can cost many times what the other would have needed.
const GROWTH: usize = 16;
/// Enough to finish the local problems of most models after the first attempt.
const LEAST_LOCAL_WORK: usize = 1 << 20;
/// How far to explore a large problem again just to say why its result is empty.
const MOST_TRACED_STATES: usize = 2_000_000;

pub(crate) fn supremal(problem: Problem, goal: Goal, budget: &Budget) -> Limited<Synthesised> {
    supremal_with_threshold(problem, goal, SMALL_STATES, budget)
}

/// Solves locally first if the problem has more than `small` states.
pub(crate) fn supremal_with_threshold(
    problem: Problem,
    goal: Goal,
    small: usize,
    budget: &Budget,
) -> Limited<Synthesised> {
    if let Some(trivial) = Synthesised::trivial(problem, budget)? {
        return Ok(trivial);
    }
    let (capped, is_simplified) = explored(problem, goal, small, budget)?;
    let capped = capped.settled(problem, goal, budget)?;
    if capped.initial_cap() == Rank::ONE {
        return Ok(capped.into_lowered(problem.alphabet(), budget)?.into());
    }
    let cap = capped.scale.grade(capped.initial_cap());
    let forcing = if is_simplified {
        drop(capped);
        traced_again(problem, goal, &cap, budget)?
    } else {
        Some(capped.tracer(problem.events, budget)?.forcing(0))
    };
    let why = Emptiness::Capped { cap, forcing };
    Ok(Synthesised::empty(problem, why))
}

/// The product, and whether local solutions stand in for some specifications.
fn explored(
    problem: Problem,
    goal: Goal,
    small: usize,
    budget: &Budget,
) -> Limited<(CappedProduct, bool)> {
    let Some(mut components) =
        Components::of(problem, budget)?.filter(|parts| parts.plants.len() > 1)
    else {
        return Ok((CappedProduct::of(problem, budget)?, false));
    };
    let floor = problem.events.floors(&components.scale);
    let (mut solver, mut states) = (None, small);
    let work_per_state = ((components.specs.len() + components.plants.len()) / 16).max(64);
    loop {
        let narrow = budget.narrowed(states);
        let attempt = CappedProduct::of_components(&components, &floor, &narrow);
        if let Some(capped) = if_small(attempt)? {
            return Ok((
                capped,
                solver.is_some_and(|it: LocalSolver| it.has_replaced),
            ));
        }
        let solver = solver.get_or_insert_with(|| LocalSolver::new(&components));
        let allowance = states.saturating_mul(work_per_state).max(LEAST_LOCAL_WORK);
        if solver.advance(&mut components, (goal, &floor), allowance, budget)? {
            let capped = CappedProduct::of_components(&components, &floor, budget)?;
            return Ok((capped, solver.has_replaced));
        }
        states = states.saturating_mul(GROWTH);
    }
}

/// Why ε has this cap, in terms of the user's own specifications.
fn traced_again(
    problem: Problem,
    goal: Goal,
    cap: &Number,
    budget: &Budget,
) -> Limited<Option<Forcing>> {
    // Uncontrollable events alone are the usual cause, and they reach few states.
    let controllable = (problem.plant).events_where(|event| problem.events.is_controllable(event));
    let plant = &problem.plant.forbidding(controllable, budget)?;
    let unaided = Problem { plant, ..problem };
    for (problem, goal) in [(unaided, Goal::Controllable), (problem, goal)] {
        if let Some(capped) = if_small(solved(problem, goal, &budget.narrowed(MOST_TRACED_STATES)))?
            && capped.scale.grade(capped.initial_cap()) == *cap
        {
            return Ok(Some(capped.tracer(problem.events, budget)?.forcing(0)));
        }
    }
    Ok(None)
}
