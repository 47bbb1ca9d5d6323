//! `infc`, the least controllable superlanguage `K·Euc* ∩ L`, and `infco`.

use rustc_hash::FxHashSet;

use crate::algebra::{Search, Visit};
use crate::control::supervisor::closed_loop::listed_closed_loop;
use crate::control::supervisor::rules::Supervisor;
use crate::engine::Sample;
use crate::engine::{Problem, Synthesised};
use crate::model::{Budget, Limited, Word, explore};

/// Where the specification holds an uncontrollable event down, a second arc leaves it behind at the
/// grade that cannot be stopped, and from there only uncontrollable events follow.
pub(crate) fn infimal_controllable(problem: Problem, budget: &Budget) -> Limited<Synthesised> {
    let mut lockstep = problem.lockstep_with_degrees(budget)?;
    let floor = problem.events.floors(&lockstep.scale);
    let starts = (lockstep.starts()).map(|start| (start.to, start.both()));
    let (scale, mut moves) = (lockstep.scale.clone(), Vec::new());
    let expand = |place, arcs: &mut Vec<_>| {
        lockstep.moves(place, &mut moves, budget)?;
        for &(event, arc) in &moves {
            arcs.push((event, arc.to, arc.both()));
            let forced = arc.leader.min(floor(event));
            if arc.follower < forced {
                arcs.push((event, arc.to.alone(), forced));
            }
        }
        let mark = lockstep.leader_mark(place);
        Ok(if place.is_followed() {
            mark.min(lockstep.follower_mark(place))
        } else {
            mark
        })
    };
    let (automaton, places) = explore(problem.alphabet(), scale, starts, budget, expand)?;
    Ok(automaton.named(lockstep.into_names(places)).into())
}

/// One raised word for each pair of states that has any. Each ends in an uncontrollable event.
pub(crate) fn raised_words(
    problem: Problem,
    most: usize,
    budget: &Budget,
) -> Limited<Sample<Word>> {
    let mut lockstep = problem.lockstep_with_degrees(budget)?;
    let floor = problem.events.floors(&lockstep.scale);
    // A word is followed at its grade in K and, where that is lower, at its raised grade as well.
    let starts = (lockstep.starts()).map(|start| Visit::high((start.to, false), start.both()));
    let mut search = Search::new(starts, budget)?;
    let (mut places, mut first) = (FxHashSet::default(), Vec::new());
    let mut moves = Vec::new();
    while let Some(Visit { key, high, low }) = search.next() {
        let (place, is_raised) = key;
        if is_raised && places.insert(place) && first.len() < most {
            first.push(search.path());
        }
        lockstep.moves(place, &mut moves, budget)?;
        for &(event, arc) in &moves {
            if !is_raised {
                search.follow(event, Visit::high((arc.to, false), high.min(arc.both())))?;
            }
            let (raised, specified) = (
                high.min(arc.leader).min(floor(event)),
                low.min(arc.follower),
            );
            if specified < raised {
                search.follow(event, Visit::new((arc.to, true), raised, specified))?;
            }
        }
    }
    Ok(Sample {
        first,
        count: places.len(),
    })
}

/// `infco`: the closed loop of the least supervisor that allows the specification.
pub(crate) fn infimal_observable(problem: Problem, budget: &Budget) -> Limited<Synthesised> {
    let supervisor = Supervisor::least_allowing(problem, budget)?;
    let closed = listed_closed_loop(&supervisor, problem.plant, problem.events, budget)?;
    Ok(closed.with_alphabet(problem.alphabet()).into())
}
