//! Searches for a witness. Each gives `None` if there is none.

use super::choice::{either, without_listing};
use super::explicit::guarded::searches;
use super::explicit::{continuations, controllable, nonblocking};
use super::findings::{Attained, Blocked, Endless, Overflow};
use super::problem::Problem;
use super::symbolic;
use crate::algebra::{self, is_within_by_construction};
use crate::model::{Budget, EventId, Events, Limited, Model, Number, Term, Word};

/// A shortest word `sa` with `K(s) ∧ u(a) ∧ L(sa) > K(sa)`, where `u(a)` is the degree of `a`.
pub(crate) fn uncontrollable_word(problem: Problem, budget: &Budget) -> Limited<Option<Word>> {
    let explicit = |budget: &Budget| controllable::uncontrollable_word(problem, budget);
    let inquiry = || symbolic::uncontrollable_word(problem);
    either(&[problem.spec, problem.plant], explicit, inquiry, budget)
}

pub(crate) fn blocked_path(model: &Model, budget: &Budget) -> Limited<Option<Blocked>> {
    if model.marks_all() {
        return Ok(None);
    }
    let explicit = |budget: &Budget| nonblocking::blocked_path(model, budget);
    either(&[model], explicit, || symbolic::blocked_path(model), budget)
}

/// Whether some path for a word goes on to a marked state at this grade, which is above 0.
pub(crate) fn can_complete(
    model: &Model,
    word: &[EventId],
    grade: &Number,
    budget: &Budget,
) -> Limited<bool> {
    let explicit = |budget: &Budget| continuations::can_complete(model, word, grade, budget);
    let inquiry = || symbolic::can_complete(model, word, grade);
    either(&[model], explicit, inquiry, budget)
}

/// A path on which, after some time, only these events happen.
pub(crate) fn endless_run(
    model: &Model,
    events: &[EventId],
    budget: &Budget,
) -> Limited<Option<Endless>> {
    let explicit = |budget: &Budget| continuations::endless_run(model, events, budget);
    without_listing(
        model,
        explicit,
        || symbolic::endless_run(model, events),
        budget,
    )
}

/// A shortest word whose grade in `left` is above its grade in `right`.
pub(crate) fn excess(left: &Model, right: &Model, budget: &Budget) -> Limited<Option<Word>> {
    if is_within_by_construction(left, right) {
        return Ok(None);
    }
    let explicit = |budget: &Budget| algebra::excess(left, right, budget);
    either(
        &[left, right],
        explicit,
        || symbolic::excess(left, right),
        budget,
    )
}

/// A shortest word whose grades differ.
pub(crate) fn disagreement(left: &Model, right: &Model, budget: &Budget) -> Limited<Option<Word>> {
    let explicit = |budget: &Budget| algebra::disagreement(left, right, budget);
    let inquiry = || symbolic::disagreement(left, right);
    either(&[left, right], explicit, inquiry, budget)
}

pub(crate) fn some_word(set: &Model, budget: &Budget) -> Limited<Option<Word>> {
    excess(set, &Model::empty(), budget)
}

/// A word whose grade is neither 0 nor 1.
pub(crate) fn fractional_word(set: &Model, budget: &Budget) -> Limited<Option<Word>> {
    if set.scale().is_crisp() {
        return Ok(None);
    }
    let (support, core) = (
        set.cut(None, budget)?,
        set.cut(Some(&Number::one()), budget)?,
    );
    excess(&support, &core, budget)
}

/// The grades above 0 that words of the set have, lowest first.
pub(crate) fn levels(set: &Model, budget: &Budget) -> Limited<Vec<Number>> {
    if set.scale().is_crisp() {
        return Ok(Vec::from_iter(
            some_word(set, budget)?.map(|_| Number::one()),
        ));
    }
    let explicit = |budget: &Budget| algebra::levels(set, budget);
    without_listing(set, explicit, || symbolic::levels(set), budget)
}

/// A shortest word that reaches, at the best grade, a state where the condition holds.
pub(crate) fn possibility(
    model: &Model,
    condition: &Term,
    budget: &Budget,
) -> Limited<Option<Attained>> {
    let marked = &model.marking(condition, budget)?;
    let explicit = |budget: &Budget| searches::possibility(marked, budget);
    let found = either(
        &[marked],
        explicit,
        || symbolic::possibility(marked),
        budget,
    )?;
    Ok(found.map(|it| Attained {
        grade: it.grade.min(model.start_grade()),
        ..it
    }))
}

pub(crate) fn overflow(
    plant: &Model,
    events: &Events,
    budget: &Budget,
) -> Limited<Option<Overflow>> {
    if plant.parts().iter().all(|it| it.guarded().is_none())
        || !searches::may_overflow(plant, events)
    {
        return Ok(None);
    }
    let explicit = |budget: &Budget| searches::overflow(plant, events, budget);
    either(
        &[plant],
        explicit,
        || symbolic::overflow(plant, events),
        budget,
    )
}
