//! The first words of a set, and whether they ever end.

use super::diagrams::{Direction, Relation, Set};
use super::encoding::System;
use super::inquiry::Inquiry;
use super::verdicts::completing;
use crate::model::{Events, Limited, Model, Number, Word};

/// The states on some path from an initial to a marked one.
fn trim(system: &mut System) -> Limited<Set> {
    let lowest = system.lowest();
    let reached = system.reached(0, lowest)?;
    completing(system, 0, lowest, &reached)
}

pub(crate) fn is_finite(set: &Model) -> Inquiry<bool> {
    Inquiry::about(set, |system| {
        let (steps, mut endless) = (system.steps(0, system.lowest())?, trim(system)?);
        loop {
            let next = system.next(&steps, Direction::Backward, &endless, &endless)?;
            if std::mem::replace(&mut endless, next) == endless {
                return Ok(Some(endless.is_empty()));
            }
        }
    })
}

/// At most `most`, by length and then by event name. The set must be deterministic.
pub(crate) fn first_terms(
    set: &Model,
    events: &Events,
    most: usize,
) -> Inquiry<Vec<(Word, Number)>> {
    let events = events.clone();
    Inquiry::about(set, move |system| {
        let lowest = system.lowest();
        if !system.is_deterministic(0, |it| it.reached(0, lowest))? {
            return Ok(None);
        }
        let (steps, trim) = (system.steps(0, lowest)?, trim(system)?);
        let (initial, marked) = (system.initial(0, lowest)?, system.states(0, lowest)?.marked);
        let mut by_name = Vec::from_iter(0..steps.len());
        by_name.sort_by_key(|&it| events.name(system.alphabet[it]));
        let (mut layers, mut words) = (vec![system.forest.and(&initial, &trim)?], Vec::new());
        while let Some(last) = layers
            .last()
            .filter(|it| !it.is_empty() && words.len() < most)
        {
            let mut useful = vec![system.forest.and(last, &marked)?];
            let next = system.next(&steps, Direction::Forward, last, &trim)?;
            if !useful[0].is_empty() {
                for layer in layers.iter().rev().skip(1) {
                    useful.push(system.next(
                        &steps,
                        Direction::Backward,
                        &useful[useful.len() - 1],
                        layer,
                    )?);
                }
                useful.reverse();
                add_words(system, (&steps, &by_name), &useful, most, &mut words)?;
            }
            layers.push(next);
        }
        let term = |word: Word| {
            let grade = system.models[0].grade(&word, &system.forest.budget)?;
            Ok((word, grade))
        };
        words
            .into_iter()
            .map(term)
            .collect::<Limited<_>>()
            .map(Some)
    })
}

/// Those of the paths through all the layers, until there are `most`.
fn add_words(
    system: &mut System,
    (steps, by_name): (&[Relation], &[usize]),
    layers: &[Set],
    most: usize,
    words: &mut Vec<Word>,
) -> Limited<()> {
    // Each state of the path, with how many events it has tried.
    let mut path = Vec::from_iter(system.forest.first(&layers[0]).map(|it| (it, 0)));
    while words.len() < most {
        let length = path.len();
        let Some((state, tried)) = path.last_mut() else {
            break;
        };
        if length < layers.len() && *tried < by_name.len() {
            *tried += 1;
            let next = (system.forest).successor(
                &system.relations,
                steps[by_name[*tried - 1]],
                state,
                &layers[length],
            )?;
            path.extend(next.map(|it| (it, 0)));
            continue;
        }
        path.pop();
        if length == layers.len() {
            words.push(
                path.iter()
                    .map(|it| system.alphabet[by_name[it.1 - 1]])
                    .collect(),
            );
        }
    }
    Ok(())
}
