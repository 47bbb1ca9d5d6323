//! Explores a plant and what it is composed with as one product, with the caps that each state's
//! own steps set.
//!
//! A supervisor gives an event one grade, whichever arc the plant takes. So every arc of an event
//! is lowered to the least that is allowed of any that is held down.

use crate::engine::explicit::capped_product::{CappedProduct, Cause};
use crate::engine::problem::Problem;
use crate::engine::restriction::ceiling;
use crate::model::{
    Budget, Edge, EventId, Limited, Model, Network, Rank, StateId, Steps, Tuples, tidy,
};

pub(super) struct Exploration {
    pub(super) network: Network,
    pub(super) tuples: Tuples,
    pub(super) capped: CappedProduct,
    /// Each initial state with its grade and its tolerance.
    pub(super) starts: Vec<(StateId, Rank, Rank)>,
    pub(super) room: Steps,
}

/// Where exploring ended before the last state.
pub(super) enum Halt {
    /// The plant has several arcs for one event.
    PlantChoice,
    /// In this state the specification has.
    SpecChoice(StateId, EventId),
}

impl Exploration {
    /// At the initial states. The specification must hold the plant's components.
    pub(super) fn start(problem: Problem, budget: &Budget) -> Limited<Self> {
        let whole = Model::of_parts([problem.spec.parts(), problem.plant.parts()].concat());
        let network = problem.network(&whole, &whole.scale(), budget)?;
        let (mut tuples, mut starts) = (network.new_tuples(), Vec::new());
        network.for_each_start(budget, |start| {
            let state = tuples.number(start.tuple, budget)?;
            budget.push(&mut starts, (state, start.rank, start.tolerance))
        })?;
        Ok(Self {
            room: network.room(|event| !problem.events.is_controllable(event)),
            capped: CappedProduct {
                scale: network.scale.clone(),
                ..CappedProduct::default()
            },
            network,
            tuples,
            starts,
        })
    }

    pub(super) fn explore(
        &mut self,
        problem: Problem,
        allows_choice: bool,
        budget: &Budget,
    ) -> Limited<Option<Halt>> {
        let Self {
            network,
            tuples,
            capped,
            room,
            ..
        } = self;
        let (floor, mut row) = (problem.events.floors(&capped.scale), Vec::new());
        while capped.rows.len() < tuples.len() {
            let state = capped.rows.len() as StateId;
            row.clear();
            // Only an initial state can have got here with no tolerance at all.
            if self
                .starts
                .get(state as usize)
                .is_some_and(|it| it.2.is_zero())
            {
                capped.push(&row, Rank::ZERO, (Rank::ZERO, Cause::None), budget)?;
                continue;
            }
            let mark = network.expand(tuples.get(state), room, budget)?;
            if let Some(event) = room.spec_choice {
                return Ok(Some(Halt::SpecChoice(state, event)));
            }
            let events = || room.steps.chunk_by(|one, next| one.event == next.event);
            let mut cap = (Rank::ONE, Cause::None);
            for steps in events() {
                let (event, ceiling) = (steps[0].event, ceiling(steps));
                if ceiling < cap.0 && ceiling < floor(event) {
                    cap = (ceiling, Cause::Forbidden(event));
                }
                if !allows_choice
                    && steps
                        .iter()
                        .any(|it| room.target(it) != room.target(&steps[0]))
                {
                    return Ok(Some(Halt::PlantChoice));
                }
            }
            for steps in events().filter(|_| !cap.0.is_zero()) {
                let ceiling = ceiling(steps);
                for step in steps.iter().filter(|_| !ceiling.is_zero()) {
                    let target = tuples.number(room.target(step), budget)?;
                    row.push(Edge::new(step.event, target, step.rank.min(ceiling)));
                }
            }
            tidy(&mut row);
            capped.push(&row, mark, cap, budget)?;
        }
        Ok(None)
    }
}

impl CappedProduct {
    /// `None` unless the specification is the plant composed with more, and neither has a choice.
    pub(in crate::engine::explicit) fn of_guarded(
        problem: Problem,
        budget: &Budget,
    ) -> Limited<Option<Self>> {
        // A supervisor that sees the state may have ruled out starts that the plant still has.
        if !problem.spec.is_linked()
            || problem.spec.sees_state()
            || !problem.spec.extends(problem.plant)
        {
            return Ok(None);
        }
        let mut exploration = Exploration::start(problem, budget)?;
        let [(_, Rank::ONE, Rank::ONE)] = exploration.starts[..] else {
            return Ok(None);
        };
        if exploration.explore(problem, false, budget)?.is_some() {
            return Ok(None);
        }
        let names = exploration.network.names(exploration.tuples);
        Ok(Some(Self {
            names,
            ..exploration.capped
        }))
    }
}
