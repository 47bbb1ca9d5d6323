//! Why a state has its cap, in terms of states and of the lines of requirements.

use super::exploration::Exploration;
use crate::engine::explicit::capped_product::Cause;
use crate::engine::findings::Fault;
use crate::engine::restriction::{Caps, fault};
use crate::model::{Budget, Events, Limited, Network, Rank, Word};

/// The caps of an exploration that has been solved.
pub(super) struct ListedCaps<'a> {
    pub(super) solved: &'a Exploration,
    pub(super) events: &'a Events,
    pub(super) budget: &'a Budget,
}

impl Caps for ListedCaps<'_> {
    fn cap(&mut self, tuple: &[u64]) -> Limited<Rank> {
        let state = self.solved.tuples.find(tuple);
        Ok(state.map_or(Rank::ZERO, |it| self.solved.capped.caps[it as usize]))
    }

    /// Follows the uncontrollable arcs that set the cap.
    fn fault(&mut self, network: &Network, tuple: &[u64]) -> Limited<Fault> {
        let Exploration { capped, tuples, .. } = self.solved;
        let (mut state, mut way) = (tuples.find(tuple).unwrap_or(0), Word::new());
        let floor = self.events.floors(&capped.scale);
        while let Cause::Leads(target) = capped.causes[state as usize] {
            way.extend(capped.forced_event([state, target], &floor));
            state = target;
        }
        let refused = match capped.causes[state as usize] {
            Cause::Forbidden(event) => Some(event),
            _ => None,
        };
        fault(
            network,
            [tuple, tuples.get(state)],
            way,
            refused,
            self.budget,
        )
    }
}
