//! Searches for a state: one where a condition holds, or where an assignment fails.

use rustc_hash::FxHashMap;

use crate::algebra::{Search, Visit};
use crate::engine::findings::{Attained, Overflow};
use crate::model::{Attempts, Budget, Events, Limited, Model, Network, Part, Rank};

/// `None` if no marked state can be reached.
pub(crate) fn possibility(marked: &Model, budget: &Budget) -> Limited<Option<Attained>> {
    let scale = marked.scale();
    let mut space = marked.space(&scale, budget)?;
    let (mut search, mut best) = (Search::from_states(space.initial(), budget)?, None);
    while let Some(Visit { key, high, .. }) = search.next() {
        if best.is_some_and(|(rank, _, _)| high <= rank) {
            continue;
        } else if space.mark(key).is_zero() {
            search.follow_row(space.row(key, budget)?)?;
        } else if best.insert((high, key, search.given - 1)).0 == Rank::ONE {
            break;
        }
    }
    Ok(best.map(|(rank, state, path)| Attained {
        word: search.path_to(path),
        grade: scale.grade(rank),
        state: space.into_names().of(state),
    }))
}

/// Whether the arcs alone leave room for a mishap, which spares most plants the search.
pub(crate) fn may_overflow(plant: &Model, events: &Events) -> bool {
    let (mut attempts, mut assigners) = (Attempts::default(), FxHashMap::default());
    let mut parts = plant
        .links()
        .parts()
        .iter()
        .filter_map(Part::guarded)
        .enumerate();
    parts.any(|(place, part)| {
        let mut arcs = part
            .block
            .arcs
            .iter()
            .filter(|arc| !events.is_controllable(arc.event));
        arcs.any(|arc| {
            let mut assigned = arc.effect.assignments.iter().map(|it| &it.variable.label);
            assigned.any(|it| *assigners.entry((arc.event, it)).or_insert(place) != place)
                || attempts.may_hold(&arc.effect.overflow())
        })
    })
}

pub(crate) fn overflow(
    plant: &Model,
    events: &Events,
    budget: &Budget,
) -> Limited<Option<Overflow>> {
    let network = Network::new(plant.links(), &plant.scale(), |_| false, budget)?;
    let (mut tuples, mut starts) = (network.new_tuples(), Vec::new());
    network.for_each_start(budget, |start| {
        budget.push(
            &mut starts,
            (tuples.number(start.tuple, budget)?, Rank::ONE),
        )
    })?;
    let (mut search, mut room) = (
        Search::from_states(&starts, budget)?,
        network.room(|_| false),
    );
    while let Some(Visit { key, high, .. }) = search.next() {
        network.expand(tuples.get(key), &mut room, budget)?;
        if let Some(mishap) = room
            .mishaps
            .iter()
            .find(|it| !events.is_controllable(it.event))
        {
            return Ok(Some(Overflow {
                word: search.path(),
                state: network.name(tuples.get(key)),
                mishap: mishap.clone(),
            }));
        }
        for step in &room.steps {
            let target = tuples.number(room.target(step), budget)?;
            search.follow(step.event, Visit::high(target, high))?;
        }
    }
    Ok(None)
}
