//! `supn` and `supcn`.
//!
//! A normal language is `L(s) ∧ N(P(s))` for some fuzzy language N of observations, and it is
//! controllable just when N is, against P(L). So the caps of `supc` apply to the plant's observer,
//! where an observation is capped by the least that K gives a word with it that K holds below L.

use crate::algebra::StatePair;
use crate::control::observation::reasons::held_twin;
use crate::engine::explicit::{CappedProduct, Cause};
use crate::engine::{Emptiness, Goal, Problem, Synthesised};
use crate::model::{
    Automaton, Budget, EventId, Limited, Model, Number, Rank, StateId, StateSpace, Subsets, explore,
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Spot {
    At(StatePair),
    /// K has just held a word down to this rank.
    Held(Rank),
}

pub(crate) fn supremal_normal(
    problem: Problem,
    is_controllable: bool,
    budget: &Budget,
) -> Limited<Synthesised> {
    let mut observable = problem.plant.alphabet().to_vec();
    observable.retain(|&event| problem.events.is_observable(event));
    if let Some(cap) = initial_cap(problem, &observable, is_controllable, budget)? {
        let word = held_twin(problem, &[], &cap, is_controllable, budget)?.unwrap_or_default();
        return Ok(Synthesised::empty(
            problem,
            Emptiness::LookAlike { cap, word },
        ));
    }
    let capped = settled(problem, is_controllable, budget)?;
    let allowed = capped.into_lowered(observable.into(), budget)?;
    Ok(
        Model::parallel(&[problem.intersection(budget)?, allowed.into()], budget)?
            .build(budget)?
            .into(),
    )
}

/// The cap of ε, if it is below 1. Only the observations that nothing can stop decide it, and
/// those are a small part of an observer that may be exponential.
fn initial_cap(
    problem: Problem,
    observable: &[EventId],
    is_controllable: bool,
    budget: &Budget,
) -> Limited<Option<Number>> {
    let mut stoppable = observable.to_vec();
    stoppable.retain(|&event| !is_controllable || problem.events.is_controllable(event));
    let stopped = Automaton::forbidding(stoppable.into(), budget)?;
    let plant = Model::parallel(&[problem.plant.clone(), stopped.into()], budget)?;
    let capped = settled(
        Problem {
            plant: &plant,
            ..problem
        },
        is_controllable,
        budget,
    )?;
    Ok((capped.initial_cap() < Rank::ONE).then(|| capped.scale.grade(capped.initial_cap())))
}

fn settled(problem: Problem, is_controllable: bool, budget: &Budget) -> Limited<CappedProduct> {
    let capped = observations(problem, budget)?;
    match is_controllable {
        true => capped.settled(problem, Goal::Controllable, budget),
        false => Ok(capped),
    }
}

/// The plant's observer, as far as K allows, with the caps that normality sets.
fn observations(problem: Problem, budget: &Budget) -> Limited<CappedProduct> {
    let mut lockstep = problem.lockstep_by_paths(budget)?;
    let scale = lockstep.scale.clone();
    let starts = lockstep
        .starts()
        .into_iter()
        .map(|start| (Spot::At(start.to), start.leader));
    let mut moves = Vec::new();
    let (watched, spots) = explore(
        problem.alphabet(),
        scale.clone(),
        starts,
        budget,
        |spot, arcs| {
            if let Spot::At(place) = spot {
                lockstep.moves(place, &mut moves, budget)?;
                for &(event, arc) in &moves {
                    arcs.extend(arc.to.is_followed().then_some((
                        event,
                        Spot::At(arc.to),
                        arc.leader,
                    )));
                    arcs.extend((arc.follower < arc.leader).then_some((
                        event,
                        Spot::Held(arc.follower),
                        arc.leader,
                    )));
                }
            }
            Ok(Rank::ONE)
        },
    )?;
    let mut observer = Subsets::new(Box::new(watched), problem.hidden(), &scale, budget)?;
    let mut capped = CappedProduct {
        scale,
        ..CappedProduct::default()
    };
    while capped.rows.len() < observer.known() {
        let state = capped.rows.len() as StateId;
        let held = observer
            .members(state)
            .iter()
            .filter_map(|&(member, in_plant)| match spots[member as usize] {
                Spot::Held(rank) if rank < in_plant => Some(rank),
                _ => None,
            });
        let cap = held.min().unwrap_or(Rank::ONE);
        let row = if cap.is_zero() {
            &[]
        } else {
            observer.row(state, budget)?
        };
        capped.push(row, Rank::ONE, (cap, Cause::None), budget)?;
    }
    Ok(capped)
}
