//! A composition with guards, explored only as far as it is asked about.

use super::network::{Network, Steps};
use super::part::Body;
use crate::model::budget::Budget;
use crate::model::product::tuples::Tuples;
use crate::model::rank::Rank;
use crate::model::rows::{Edge, Rows, StateId, tidy};
use crate::model::state_names::StateNames;
use crate::model::state_space::{StateSpace, explored, extend};
use crate::model::stop::Limited;

/// Each arc is lowered to its own tolerance, which is right only where there is no choice.
pub(crate) struct GuardedSpace {
    pub(super) network: Network,
    pub(super) tuples: Tuples,
    pub(super) room: Steps,
    initial: Vec<(StateId, Rank)>,
    row: Vec<Edge>,
}

impl GuardedSpace {
    /// `lists_refused` keeps in `room` the steps of which nothing is allowed.
    pub(crate) fn new(network: Network, lists_refused: bool, budget: &Budget) -> Limited<Self> {
        let (mut tuples, mut initial, mut is_broken) = (network.new_tuples(), Vec::new(), false);
        network.for_each_start(budget, |start| {
            is_broken |= start.tolerance < start.rank;
            budget.push(
                &mut initial,
                (tuples.number(start.tuple, budget)?, start.rank),
            )
        })?;
        // A language gives ε grade 1, or is empty.
        if is_broken || initial.iter().all(|&(_, rank)| rank < Rank::ONE) {
            (tuples, initial) = (network.new_tuples(), Vec::new());
        }
        Ok(Self {
            room: network.room(|_| lists_refused),
            network,
            tuples,
            initial,
            row: Vec::new(),
        })
    }

    /// Every state, as a supervisor that sees it.
    pub(crate) fn into_feedback(mut self, budget: &Budget) -> Limited<Body> {
        let (mut rows, mut seen) = (Rows::default(), Vec::new());
        extend(&mut self, &mut rows, usize::MAX, budget)?;
        budget.extend(&mut seen, self.tuples.run(0..rows.len()))?;
        let (network, kept) = (&self.network, self.network.kept_with_feedback(seen));
        let automaton = explored(&self, rows, network.alphabet.clone(), network.scale.clone());
        Ok(Body::Plain(
            automaton.named(self.network.names(self.tuples)),
            Some(kept.into()),
        ))
    }
}

impl StateSpace for GuardedSpace {
    fn initial(&self) -> &[(StateId, Rank)] {
        &self.initial
    }

    fn row(&mut self, state: StateId, budget: &Budget) -> Limited<&[Edge]> {
        (self.network).expand(self.tuples.get(state), &mut self.room, budget)?;
        self.row.clear();
        for step in self.room.steps.iter().filter(|it| !it.allowed.is_zero()) {
            let target = self.tuples.number(self.room.target(step), budget)?;
            (self.row).push(Edge::new(step.event, target, step.rank.min(step.allowed)));
        }
        tidy(&mut self.row);
        Ok(&self.row)
    }

    fn mark(&self, state: StateId) -> Rank {
        self.network.mark(self.tuples.get(state))
    }

    fn known(&self) -> usize {
        self.tuples.len()
    }

    fn into_names(self: Box<Self>) -> StateNames {
        self.network.names(self.tuples)
    }
}
