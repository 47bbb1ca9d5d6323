//! The look-alike words that account for a grade in `supn`, `supcn` and `infco`.

use crate::engine::{Problem, excess, some_word};
use crate::model::{
    Automaton, Budget, EventId, Limited, Model, Number, Rank, Scale, Word, explore,
};

/// A shortest word that has more than `cap` in the plant and at most `cap` in the specification,
/// and is seen as a prefix of `word`. If `may_go_on`, uncontrollable events may be seen after that.
pub(crate) fn held_twin(
    problem: Problem,
    word: &[EventId],
    cap: &Number,
    may_go_on: bool,
    budget: &Budget,
) -> Limited<Option<Word>> {
    let (seen, hidden) = (observed(problem, word), problem.hidden());
    let mut unstoppable = observed(problem, problem.plant.alphabet());
    unstoppable.retain(|&event| may_go_on && problem.events.degree(event) > *cap);
    let twins = counter(problem, budget, |count, moves| {
        moves.extend(hidden.iter().map(|&event| (event, count)));
        moves.extend(seen.get(count).map(|&event| (event, count + 1)));
        moves.extend(unstoppable.iter().map(|&event| (event, seen.len())));
        true
    })?;
    let scale = Scale::merge([&problem.plant.scale(), &problem.spec.scale()]);
    let above = scale.grade(scale.rank_at(scale.place(scale.rank(cap)) + 1));
    let cut = |model: &Model| model.generated().cut(Some(&above), budget);
    let candidates = Model::parallel(&[cut(problem.plant)?, twins.into()], budget)?;
    excess(&candidates, &cut(problem.spec)?, budget)
}

/// A shortest `ta` with at least `grade` in the specification, where `t` looks like `before`.
pub(crate) fn granting_twin(
    problem: Problem,
    (before, last): (&[EventId], EventId),
    grade: &Number,
    budget: &Budget,
) -> Limited<Option<Word>> {
    let (seen, hidden) = (observed(problem, before), problem.hidden());
    let twins = counter(problem, budget, |count, moves| {
        if count <= seen.len() {
            moves.extend(hidden.iter().map(|&event| (event, count)));
            moves.push((seen.get(count).copied().unwrap_or(last), count + 1));
        }
        count > seen.len()
    })?;
    let allowed = problem.intersection(budget)?.generated();
    let parts = [allowed.cut(Some(grade), budget)?, twins.into()];
    some_word(&Model::parallel(&parts, budget)?, budget)
}

fn observed(problem: Problem, word: &[EventId]) -> Word {
    let is_seen = |event: &EventId| problem.events.is_observable(*event);
    word.iter().copied().filter(is_seen).collect()
}

/// A crisp automaton over the problem's events. `visit` lists a state's arcs and says if it is marked.
fn counter(
    problem: Problem,
    budget: &Budget,
    visit: impl Fn(usize, &mut Vec<(EventId, usize)>) -> bool,
) -> Limited<Automaton> {
    let (alphabet, mut moves) = (problem.alphabet(), Vec::new());
    let expand = |count, arcs: &mut Vec<_>| {
        let is_marked = visit(count, &mut moves);
        arcs.extend((moves.drain(..)).map(|(event, next)| (event, next, Rank::ONE)));
        Ok(Rank::crisp(is_marked))
    };
    let explored = explore(alphabet, Scale::default(), [(0, Rank::ONE)], budget, expand)?;
    Ok(explored.0)
}
