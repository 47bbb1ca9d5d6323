//! The states of a composition: made on demand, all at once, or as an observer has them.

use super::Model;
use crate::model::automaton::{Alphabet, Automaton};
use crate::model::budget::Budget;
use crate::model::events::EventId;
use crate::model::guarded::every_path::EveryPathSpace;
use crate::model::guarded::network::Network;
use crate::model::guarded::part::Part;
use crate::model::guarded::space::GuardedSpace;
use crate::model::guarded::walk::Walk;
use crate::model::product::lazy::LazyProduct;
use crate::model::rank::Scale;
use crate::model::state_space::{self, StateSpace};
use crate::model::stop::Limited;
use crate::model::subsets::Subsets;

impl Model {
    /// At its initial states, to follow a word through linked parts.
    pub(crate) fn walk(&self, budget: &Budget) -> Limited<Walk> {
        Walk::start(
            Network::new(self.links(), &self.scale(), |_| false, budget)?,
            budget,
        )
    }

    /// All its states, made once.
    pub(crate) fn build(&self, budget: &Budget) -> Limited<Automaton> {
        if let Some(only) = self.component().and_then(Part::plain) {
            return Ok(only.clone());
        }
        if let Some(built) = self.0.built.get() {
            // Where it would be too large to make now, it is too large although it has been made.
            return budget.states(built.len()).map(|()| built.clone());
        }
        self.announce_listing(budget)?;
        let scale = self.scale();
        let space = self.space(&scale, budget)?;
        let built = state_space::build(space, self.alphabet().clone(), scale, budget)?;
        Ok(self.0.built.get_or_init(|| built).clone())
    }

    /// Its states on demand, with ranks on a scale that has all its grades.
    pub(crate) fn space(&self, scale: &Scale, budget: &Budget) -> Limited<Box<dyn StateSpace>> {
        let Some(automata) = self.automata() else {
            let network = Network::new(self.links(), scale, |_| false, budget)?;
            let has_other_paths = !self.links().lines.is_empty() && !self.has_deterministic_parts();
            let space = GuardedSpace::new(network, has_other_paths, budget)?;
            return Ok(match has_other_paths {
                true => Box::new(EveryPathSpace::new(space, budget)?),
                false => Box::new(space),
            });
        };
        if let Some(only) = self.component().and_then(Part::plain) {
            return Ok(Box::new(only.on_scale(scale, budget)?));
        }
        let parts = automata.map(|part| part.on_scale(scale, budget));
        let product = LazyProduct::new(parts.collect::<Limited<_>>()?, budget)?;
        Ok(Box::new(product))
    }

    pub(crate) fn deterministic_space(
        &self,
        scale: &Scale,
        budget: &Budget,
    ) -> Limited<Box<dyn StateSpace>> {
        if self.has_deterministic_parts() {
            return self.space(scale, budget);
        }
        let subsets = self.observer(Alphabet::default(), scale, budget)?;
        Ok(Box::new(subsets))
    }

    /// The deterministic automaton of what is seen when the `hidden` events are erased.
    pub(crate) fn observer(
        &self,
        hidden: Alphabet,
        scale: &Scale,
        budget: &Budget,
    ) -> Limited<Subsets> {
        Subsets::new(self.space(scale, budget)?, hidden, scale, budget)
    }

    pub(crate) fn determinized(&self, budget: &Budget) -> Limited<Automaton> {
        self.projected(|_| true, budget)
    }

    /// Deterministic and accessible, with just the events that `is_kept` accepts.
    pub(crate) fn projected(
        &self,
        is_kept: impl Fn(EventId) -> bool,
        budget: &Budget,
    ) -> Limited<Automaton> {
        let hidden = self.events_where(|event| !is_kept(event));
        if hidden.is_empty() && self.has_deterministic_parts() {
            return self.build(budget)?.accessible(budget);
        }
        self.announce_listing(budget)?;
        let scale = self.scale();
        let observer = Box::new(self.observer(hidden, &scale, budget)?);
        state_space::build(observer, self.events_where(is_kept), scale, budget)
    }
}
