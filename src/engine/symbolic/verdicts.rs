//! Questions about the states that one model reaches.

use num_bigint::BigUint;

use super::diagrams::{Direction, Set};
use super::encoding::System;
use super::inquiry::Inquiry;
use super::paths::{Course, Path, shortest_of};
use crate::engine::findings::{Attained, Blocked, Overflow};
use crate::model::{EventId, Events, Limited, Model, Rank};

pub(crate) fn size(model: &Model) -> Inquiry<[BigUint; 2]> {
    Inquiry::about(model, |system| {
        let lowest = system.lowest();
        let (reached, steps) = (system.reached(0, lowest)?, system.steps(0, lowest)?);
        system.count(&reached, &steps).map(Some)
    })
}

/// From the initial states to `goal`, at one rank.
fn course(system: &mut System, rank: Rank, goal: Set) -> Limited<Course> {
    let (start, within) = (system.initial(0, rank)?, system.states(0, rank)?.within);
    Ok(Course::direct(system.steps(0, rank)?, start, within, goal))
}

/// The states of `within` that can reach a marked one at this rank.
pub(super) fn completing(
    system: &mut System,
    side: usize,
    rank: Rank,
    within: &Set,
) -> Limited<Set> {
    let (steps, states) = (system.steps(side, rank)?, system.states(side, rank)?);
    let within = system.forest.and(within, &states.within)?;
    system.reach(&steps, Direction::Backward, &states.marked, &within)
}

pub(crate) fn blocked_path(model: &Model) -> Inquiry<Option<Blocked>> {
    Inquiry::about(model, |system| {
        let (ranks, mut courses) = (system.ranks(), Vec::new());
        for &rank in &ranks {
            let reached = system.reached(0, rank)?;
            let completing = completing(system, 0, rank, &reached)?;
            let blocked = system.forest.minus(&reached, &completing)?;
            if !blocked.is_empty() {
                courses.push((rank, course(system, rank, blocked)?));
            }
        }
        let (blocked_at, courses): (Vec<_>, Vec<_>) = courses.into_iter().unzip();
        let Some((place, Path { word, end })) = shortest_of(system, &courses)? else {
            return Ok(Some(None));
        };
        // The word may have a better path to that state, which is blocked all the more.
        let (single, mut grade, mut completion) =
            (system.forest.single(&end)?, blocked_at[place], Rank::ZERO);
        for &rank in &ranks {
            if rank > grade && follows(system, rank, &word, &single)? {
                grade = rank;
            } else if rank < blocked_at[place] {
                let reached = system.reached(0, rank)?;
                let completing = completing(system, 0, rank, &reached)?;
                if system.forest.holds(&completing, &end) {
                    completion = rank;
                }
            }
        }
        Ok(Some(Some(Blocked {
            word,
            state: system.sides[0].name(&end),
            grade: system.scale.grade(grade),
            completion: system.scale.grade(completion),
        })))
    })
}

/// Whether a path of this rank spells the word and ends in `goal`.
fn follows(system: &mut System, rank: Rank, word: &[EventId], goal: &Set) -> Limited<bool> {
    let within = system.states(0, rank)?.within;
    let mut at = system.forest.and(&within, goal)?;
    for event in word.iter().rev() {
        let step = system.step(0, rank, system.place(*event))?;
        at = system.before(step, &at, &within)?;
    }
    let initial = system.initial(0, rank)?;
    system.forest.meet(&at, &initial)
}

/// `model` marks the states that are looked for.
pub(crate) fn possibility(model: &Model) -> Inquiry<Option<Attained>> {
    Inquiry::about(model, |system| {
        for rank in system.ranks().into_iter().rev() {
            let goal = system.states(0, rank)?.marked;
            let course = course(system, rank, goal)?;
            if let Some((_, Path { word, end })) = shortest_of(system, &[course])? {
                return Ok(Some(Some(Attained {
                    word,
                    grade: system.scale.grade(rank),
                    state: system.sides[0].name(&end),
                })));
            }
        }
        Ok(Some(None))
    })
}

pub(crate) fn overflow(plant: &Model, events: &Events) -> Inquiry<Option<Overflow>> {
    let events = events.clone();
    Inquiry::about(plant, move |system| {
        let (network, lowest, mut failing) = (system.network(0), system.lowest(), Vec::new());
        for &event in network
            .alphabet
            .iter()
            .filter(|&&it| !events.is_controllable(it))
        {
            failing.push(system.sides[0].mishaps(&mut system.forest, event)?);
        }
        let goal = system.forest.any(failing)?;
        if goal.is_empty() {
            return Ok(Some(None));
        }
        let course = course(system, lowest, goal)?;
        let Some((_, Path { word, end })) = shortest_of(system, &[course])? else {
            return Ok(Some(None));
        };
        let (tuple, mut room) = (system.sides[0].tuple(&end), network.room(|_| false));
        network.expand(&tuple, &mut room, &system.forest.budget)?;
        let mishap = (room.mishaps.into_iter()).find(|it| !events.is_controllable(it.event));
        let state = network.name(&tuple);
        Ok(Some(mishap.map(|mishap| Overflow {
            word,
            state,
            mishap,
        })))
    })
}
