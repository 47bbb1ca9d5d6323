//! `supc`, `supcon` and `supstate`, with a result that stays symbolic.

use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::diagrams::{Set, Store};
use super::encoding::System;
use super::inquiry::Inquiry;
use super::operands::{WHOLE, by_state, by_words};
use super::reasons::Tracer;
use super::synthesis::Solution;
use super::verdicts::size;
use crate::engine::findings::{Ambivalence, Emptiness, Feedback, Synthesised};
use crate::engine::problem::{Goal, Problem};
use crate::model::{
    Automaton, Body, Budget, Column, Kept, Limited, Model, Part, Permits, Rank, Supervised,
};

pub(crate) fn supremal(problem: Problem, goal: Goal) -> Inquiry<Synthesised> {
    by_words(problem, move |system, problem| {
        let solution = Solution::of(system, goal, problem.events)?;
        let starts = system.states(WHOLE, system.lowest())?.starts;
        let Some(start) = system.forest.first(&starts) else {
            return Ok(None);
        };
        let Some(place) = solution.first_without(system, &start) else {
            let model = closed_loop(system, &solution, problem, [true, false])?;
            let emptiness = None;
            return Ok(Some(Synthesised { model, emptiness }));
        };
        let cap = system.scale.grade(solution.rank_below(place));
        let forcing = Some(Tracer::new(system, &solution, problem).forcing(start)?);
        Ok(Some(Synthesised::empty(
            problem,
            Emptiness::Capped { cap, forcing },
        )))
    })
}

pub(crate) fn state_feedback(problem: Problem) -> Inquiry<Result<Feedback, Ambivalence>> {
    by_state(problem, |system, problem| {
        let solution = Solution::of(system, Goal::Nonblocking, problem.events)?;
        let (mut lowered, mut best, mut is_empty) = (Set::empty(), Set::empty(), false);
        for level in &solution.levels {
            let starts = system.states(WHOLE, level.rank)?.starts;
            let dropped = system.forest.minus(&starts, &level.kept)?;
            is_empty = dropped == starts;
            // Those that start highest, and of those the ones that keep the most.
            let first_dropped = system.forest.minus(&dropped, &lowered)?;
            let earlier = system.forest.and(&best, &starts)?;
            let candidates = [first_dropped, earlier, dropped.clone(), best];
            best = (candidates.into_iter().find(|it| !it.is_empty())).unwrap_or_else(Set::empty);
            lowered = system.forest.or(&lowered, &dropped)?;
        }
        let lowered_start = match system.forest.first(&best) {
            Some(start) => Some(Tracer::new(system, &solution, problem).start_fault(start)?),
            None => None,
        };
        let model = if is_empty {
            let empty = Automaton::empty(problem.alphabet());
            Model::keeping(empty, &[problem.plant, problem.spec])
        } else {
            let starts = system.states(WHOLE, system.lowest())?.starts;
            let choices = match system.models[WHOLE].has_deterministic_parts() {
                true => Set::empty(),
                false => system.choices(&solution.levels[0].steps)?,
            };
            let has_choice = system.forest.meet(&choices, &solution.reached)?;
            let kept = system.forest.and(&starts, &solution.reached)?;
            let is_deterministic = system.is_single(WHOLE, &kept) && !has_choice;
            let sees_state = !is_deterministic || kept != starts;
            closed_loop(system, &solution, problem, [is_deterministic, sees_state])?
        };
        let [lowered_starts, _] = system.count(&lowered, &[])?;
        Ok(Some(Ok(Feedback {
            model,
            lowered_starts,
            lowered_start,
        })))
    })
}

/// The components of the whole, with the permits that stand in for its requirements too.
fn closed_loop(
    system: &mut System,
    solution: &Solution,
    problem: Problem,
    [is_deterministic, sees_state]: [bool; 2],
) -> Limited<Model> {
    let size = system.count(&solution.reached, &solution.levels[0].steps)?;
    let mut sources = Vec::new();
    for (place, &event) in system.alphabet.iter().enumerate() {
        let mut sets = Vec::new();
        for level in &solution.levels {
            let own = system.sides[WHOLE].sources(&mut system.forest, event, level.rank)?;
            sets.push(system.forest.minus(&own, &level.refused[place])?);
        }
        sources.extend((!sets.iter().all(Set::is_full)).then_some((event, sets)));
    }
    let mut store = Store::new(&system.forest);
    let mut stored = |sets: &mut dyn Iterator<Item = &Set>| -> Limited<Vec<_>> {
        sets.map(|it| store.copy(&system.forest, it.node()))
            .collect()
    };
    let higher = solution.levels[1..].iter().map(|it| &it.kept);
    let targets = stored(&mut [&solution.reached].into_iter().chain(higher))?;
    let sources = (sources.iter()).map(|(event, sets)| Ok((*event, stored(&mut sets.iter())?)));
    let sources = sources.collect::<Limited<FxHashMap<_, _>>>()?;
    let (parts, columns) = components(system);
    let grade = |rank: Rank| system.scale.grade(rank);
    let supervised = Supervised {
        permits: Permits {
            diagram: store.diagram,
            grades: solution.levels.iter().map(|it| grade(it.rank)).collect(),
            columns,
            targets,
            sources,
        },
        alphabet: problem.alphabet(),
        kept: Arc::new(Kept::of(
            problem.plant.parts().iter().chain(problem.spec.parts()),
        )),
        size: Some(size),
        count: count_states,
        is_deterministic,
        sees_state,
        is_detached: false,
        parts,
    };
    let has_marking = !system.models[WHOLE].marks_all();
    Ok(Body::Supervised(supervised.into(), has_marking).into())
}

/// The parts that have states, and what each level stands for.
fn components(system: &System) -> (Vec<Part>, Vec<Column>) {
    let (links, levels) = (system.models[WHOLE].links(), &system.sides[WHOLE].levels);
    let (mut parts, mut columns) = (Vec::new(), Vec::new());
    for (part, level) in links.parts().iter().zip(levels) {
        if part.plain().is_some() || part.guarded().is_some() {
            columns.extend(level.map(|it| (it, Column::Component(parts.len()))));
            parts.push(part.clone());
        }
    }
    for (variable, level) in links.variables.iter().zip(&levels[links.parts().len()..]) {
        columns.extend(level.map(|it| (it, Column::Variable(variable.label.clone()))));
    }
    columns.sort_by_key(|it| it.0);
    (parts, columns.into_iter().map(|it| it.1).collect())
}

fn count_states(parts: &[Part], budget: &Budget) -> Limited<Option<BigUint>> {
    let model = Model::of_parts(parts.to_vec());
    let size = match model.known_size() {
        Some(size) => Some(size.clone()),
        None => size(&model).advance(usize::MAX, budget)?,
    };
    Ok(size.map(|[states, _]| states))
}
