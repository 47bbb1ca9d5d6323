//! What can follow: a way to a marked state, or some events for ever.

use rustc_hash::FxHashMap;

use super::diagrams::{Direction, Relation, Set};
use super::encoding::System;
use super::inquiry::Inquiry;
use super::paths::{Course, shortest_of};
use crate::engine::findings::Endless;
use crate::model::{EventId, Limited, Model, Number, holds};

pub(crate) fn can_complete(model: &Model, word: &[EventId], grade: &Number) -> Inquiry<bool> {
    let (word, grade) = (word.to_vec(), grade.clone());
    Inquiry::about(model, move |system| {
        let rank = system.scale.rank(&grade);
        let (states, steps) = (system.states(0, rank)?, system.steps(0, rank)?);
        let mut at = system.initial(0, rank)?;
        for &event in &word {
            let step = [steps[system.place(event)]];
            at = system.next(&step, Direction::Forward, &at, &states.within)?;
        }
        let reached = system.reach(&steps, Direction::Forward, &at, &states.within)?;
        system.forest.meet(&reached, &states.marked).map(Some)
    })
}

/// Without the steps that cannot come round again, whatever the state. That is far cheaper to ask of
/// each than to peel off the states of many long runs that end.
fn repeatable(system: &mut System, mut steps: Vec<Relation>) -> Limited<Vec<Relation>> {
    let (all, anywhere) = (steps.clone(), Set::full());
    for step in steps.iter_mut().filter(|it| **it != Relation::NEVER) {
        let sources = system.domain(*step)?;
        let leading_on = system.reach(&all, Direction::Backward, &sources, &anywhere)?;
        if system.before(*step, &leading_on, &anywhere)?.is_empty() {
            *step = Relation::NEVER;
        }
    }
    Ok(steps)
}

pub(crate) fn endless_run(model: &Model, events: &[EventId]) -> Inquiry<Option<Endless>> {
    let events = events.to_vec();
    Inquiry::about(model, move |system| {
        let (lowest, alphabet) = (system.lowest(), system.alphabet.clone());
        let all = system.steps(0, lowest)?;
        let own = system.only(&all, |event| holds(&events, event));
        let own = repeatable(system, own)?;
        if own.iter().all(|&it| it == Relation::NEVER) {
            return Ok(Some(None));
        }
        let reached = system.reached(0, lowest)?;
        // The greatest set in which every state has such a step to another.
        let mut endless = reached.clone();
        loop {
            let rest = system.next(&own, Direction::Backward, &endless, &endless)?;
            if std::mem::replace(&mut endless, rest) == endless {
                break;
            }
        }
        let start = system.initial(0, lowest)?;
        let course = Course::direct(all, start, reached, endless.clone());
        let Some((_, path)) = shortest_of(system, &[course])? else {
            return Ok(Some(None));
        };
        let (mut before, mut state, mut met) = (path.word, path.end, FxHashMap::default());
        while !met.contains_key(&state) {
            system.forest.budget.allocating(size_of_val(&state[..]))?;
            met.insert(state.clone(), before.len());
            for (&step, &event) in own.iter().zip(alphabet.iter()) {
                let relations = &system.relations;
                if let Some(next) = system.forest.successor(relations, step, &state, &endless)? {
                    before.push(event);
                    state = next;
                    break;
                }
            }
        }
        let cycle = before.split_off(met[&state]);
        Ok(Some(Some(Endless { before, cycle })))
    })
}
