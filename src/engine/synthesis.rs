//! The greatest closed loop, and the reasons for it, which are worked out only when asked for.

use super::choice::{either, explicit_first};
use super::contents::has_at_most;
use super::explicit::guarded::{feedback, restrictions};
use super::explicit::{reasons, supremal};
use super::findings::{
    Additions, Ambivalence, Feedback, Lowering, Permission, Restriction, Sample, Synthesised,
};
use super::problem::{Goal, Problem};
use super::symbolic::{self, Inquiry, is_counted_otherwise};
use crate::model::{Budget, Engine, EventId, Limited, Links, Model, Part};

/// A result with no more states is listed at once, since whatever follows is quicker so.
const FEW_STATES: usize = 1000;
/// Reasons are given state by state for a result of up to this many.
const MOST_EXPLAINED_STATES: usize = 1_000_000;
/// The problem is solved again to print its conditions, which is not worth more than a few seconds.
const MOST_WORK_FOR_PRINTING: usize = 1 << 25;

fn tidied(result: Model, budget: &Budget) -> Limited<Model> {
    let is_listable = result.is_symbolic() && budget.engine() == Engine::Auto;
    match is_listable && has_at_most(FEW_STATES, &result, budget)? {
        true => result.with_listed(|_| true, budget),
        false => Ok(result),
    }
}

pub(crate) fn supremal(problem: Problem, goal: Goal, budget: &Budget) -> Limited<Synthesised> {
    if let Some(trivial) = Synthesised::trivial(problem, budget)? {
        return Ok(trivial);
    }
    let explicit = |budget: &Budget| supremal::supremal(problem, goal, budget);
    let inquiry = || symbolic::supremal(problem, goal);
    let Synthesised { model, emptiness } = match is_counted_otherwise(problem) {
        true => explicit_first(explicit, inquiry, budget)?,
        false => either(&[problem.spec, problem.plant], explicit, inquiry, budget)?,
    };
    let model = tidied(model, budget)?;
    Ok(Synthesised { model, emptiness })
}

/// The specification must hold the plant's components.
pub(crate) fn state_feedback(
    problem: Problem,
    budget: &Budget,
) -> Limited<Result<Feedback, Ambivalence>> {
    let explicit = |budget: &Budget| feedback::state_feedback(problem, budget);
    let inquiry = || symbolic::state_feedback(problem);
    Ok(
        match either(&[problem.spec, problem.plant], explicit, inquiry, budget)? {
            Ok(found) => Ok(Feedback {
                model: tidied(found.model, budget)?,
                ..found
            }),
            ambivalence => ambivalence,
        },
    )
}

/// Why control lowered one word: the lowering of the prefix that set its grade.
pub(crate) fn root_lowering(
    problem: Problem,
    goal: Goal,
    word: &[EventId],
    budget: &Budget,
) -> Limited<Option<Lowering>> {
    let explicit = |budget: &Budget| reasons::root_lowering(problem, goal, word, budget);
    let inquiry = || symbolic::root_lowering(problem, goal, word);
    either(&[problem.spec, problem.plant], explicit, inquiry, budget)
}

/// The same for `supstate`: the lowest restriction on any path for a word.
pub(crate) fn restriction_on(
    problem: Problem,
    word: &[EventId],
    budget: &Budget,
) -> Limited<Option<Restriction>> {
    let explicit = |budget: &Budget| restrictions::restriction_on(problem, word, budget);
    let inquiry = || symbolic::restriction_on(problem, word);
    either(&[problem.spec, problem.plant], explicit, inquiry, budget)
}

fn sample<T: Send>(
    result: &Model,
    explicit: impl FnOnce(&Budget) -> Limited<T>,
    mut inquiry: Inquiry<T>,
    budget: &Budget,
) -> Limited<Option<T>> {
    match result.is_symbolic() && !has_at_most(MOST_EXPLAINED_STATES, result, budget)? {
        true => inquiry.advance(usize::MAX, budget),
        false => explicit_first(explicit, || inquiry, budget).map(Some),
    }
}

/// Some of the words that `result` has lower than the problem does. `None` if it is too large to say.
pub(crate) fn lowerings(
    problem: Problem,
    goal: Goal,
    result: &Model,
    most: usize,
    budget: &Budget,
) -> Limited<Option<Sample<Lowering>>> {
    let explicit = |budget: &Budget| reasons::lowerings(problem, goal, most, budget);
    sample(
        result,
        explicit,
        symbolic::lowerings(problem, goal, most),
        budget,
    )
}

/// The same for `supstate`.
pub(crate) fn restrictions(
    problem: Problem,
    result: &Model,
    most: usize,
    budget: &Budget,
) -> Limited<Option<Sample<Restriction>>> {
    let explicit = |budget: &Budget| restrictions::restrictions(problem, most, budget);
    sample(
        result,
        explicit,
        symbolic::restrictions(problem, most),
        budget,
    )
}

/// The first `most` conditions that a supervisor adds. `goal` is `None` for one that sees the state.
/// `None` if they would take long to find.
pub(crate) fn additions(
    problem: Problem,
    goal: Option<Goal>,
    most: usize,
    budget: &Budget,
) -> Limited<Option<Additions>> {
    symbolic::additions(problem, goal, most).if_affordable(MOST_WORK_FOR_PRINTING, budget)
}

/// Where a symbolic result in `whole` holds its components back. `None` if that cannot be worked out.
pub(crate) fn permissions(
    result: &Part,
    whole: &Links,
    budget: &Budget,
) -> Limited<Option<Vec<Permission>>> {
    symbolic::permissions(result, whole).if_affordable(usize::MAX, budget)
}
