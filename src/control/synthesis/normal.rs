//! `supn` and `supcn`.
//!
//! A normal language is `L(s) ∧ N(P(s))` for some fuzzy language N of observations, and it is
//! controllable just when N is, against P(L). So the caps of `supc` apply to the plant's observer,
//! where an observation is capped by the least that K gives a word with it that K holds below L.

use crate::algebra::{Lockstep, StatePair};
use crate::control::observation::reasons::held_twin;
use crate::engine::explicit::{CappedProduct, Cause};
use crate::engine::{Emptiness, Goal, Problem, Synthesised};
use crate::model::{Budget, Limited, Model, Number, Rank, StateId, StateSpace, Subsets, explore};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Spot {
    At(StatePair),
    /// K has just held a word down to this rank.
    Held(Rank),
}

pub(crate) fn supremal_normal(
    problem: Problem,
    is_controllable: bool,
    budget: &Budget,
) -> Limited<Synthesised> {
    if let Some(cap) = initial_cap(problem, is_controllable, budget)? {
        let word = held_twin(problem, &[], &cap, is_controllable, budget)?.unwrap_or_default();
        let why = Emptiness::LookAlike { cap, word };
        return Ok(Synthesised::empty(problem, why));
    }
    let capped = settled(problem, is_controllable, budget)?;
    let observable = (problem.plant).events_where(|event| problem.events.is_observable(event));
    let allowed = capped.into_lowered(observable, budget)?.into();
    let result = Model::parallel(&[problem.intersection(budget)?, allowed], budget)?;
    Ok(result.build(budget)?.into())
}

/// The cap of ε, if it is below 1. Only the observations that nothing can stop decide it, and
/// those are a small part of an observer that may be exponential.
fn initial_cap(
    problem: Problem,
    is_controllable: bool,
    budget: &Budget,
) -> Limited<Option<Number>> {
    let stoppable = problem.plant.events_where(|event| {
        problem.events.is_observable(event)
            && (!is_controllable || problem.events.is_controllable(event))
    });
    let plant = &problem.plant.forbidding(stoppable, budget)?;
    let capped = settled(Problem { plant, ..problem }, is_controllable, budget)?;
    Ok((capped.initial_cap() < Rank::ONE).then(|| capped.scale.grade(capped.initial_cap())))
}

fn settled(problem: Problem, is_controllable: bool, budget: &Budget) -> Limited<CappedProduct> {
    let mut lockstep = problem.lockstep_by_paths(budget)?;
    let capped = Observations::of(problem, &mut lockstep, budget)?.capped;
    match is_controllable {
        true => capped.settled(problem, Goal::Controllable, budget),
        false => Ok(capped),
    }
}

/// The plant's observer, as far as K allows, with the caps that normality sets.
pub(super) struct Observations {
    pub(super) capped: CappedProduct,
    /// It has the same states. Their members are places in `spots`, at their grades in the plant.
    pub(super) observer: Subsets,
    pub(super) spots: Vec<Spot>,
}

impl Observations {
    pub(super) fn of(problem: Problem, lockstep: &mut Lockstep, budget: &Budget) -> Limited<Self> {
        let scale = lockstep.scale.clone();
        let starts = (lockstep.starts()).map(|start| (Spot::At(start.to), start.leader));
        let mut moves = Vec::new();
        let expand = |spot, arcs: &mut Vec<_>| {
            if let Spot::At(place) = spot {
                lockstep.moves(place, &mut moves, budget)?;
                for &(event, arc) in &moves {
                    let followed = arc.to.is_followed().then_some(Spot::At(arc.to));
                    let held = (arc.follower < arc.leader).then_some(Spot::Held(arc.follower));
                    arcs.extend(
                        (followed.into_iter().chain(held)).map(|to| (event, to, arc.leader)),
                    );
                }
            }
            Ok(Rank::ONE)
        };
        let (watched, spots) = explore(problem.alphabet(), scale.clone(), starts, budget, expand)?;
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
        Ok(Self {
            capped,
            observer,
            spots,
        })
    }
}
