//! Lists the states of the symbolic results in a composition, where that cannot be avoided.

use std::sync::Arc;

use super::Model;
use crate::model::budget::Budget;
use crate::model::guarded::network::Network;
use crate::model::guarded::part::{Body, Part, Supervised};
use crate::model::guarded::space::GuardedSpace;
use crate::model::stop::Limited;

impl Model {
    /// The same, with each symbolic result listed that cannot stand here as its components.
    pub(super) fn with_misfits_listed(self, budget: &Budget) -> Limited<Self> {
        let may_misfit = |part: &Part| {
            let mut with_members = part.members().iter().chain([part]);
            with_members.any(|it| it.readings().next().is_some() || !it.is_deterministic())
        };
        match self.is_symbolic() && self.parts().iter().any(may_misfit) {
            true => self.with_listed(|result| !self.links().admits(result), budget),
            false => Ok(self),
        }
    }

    /// With the symbolic results that pass a test as the explicit engine would have given them.
    pub(crate) fn with_listed(
        &self,
        test: impl Fn(&Part) -> bool,
        budget: &Budget,
    ) -> Limited<Self> {
        if !self.is_symbolic() {
            return Ok(self.clone());
        }
        let chosen = |part| Part::supervised(part).filter(|_| test(part));
        let results = Vec::from_iter(self.parts().iter().map(chosen));
        if results.iter().all(Option::is_none) {
            return Ok(self.clone());
        }
        let listed = |(part, result): (&Part, Option<&Arc<Supervised>>)| {
            let Some(result) = result else {
                return Ok(part.clone());
            };
            let alone = Self::from(part.clone());
            if !result.sees_state {
                return Ok(
                    part.with_body(Body::Plain(alone.build(budget)?, Some(result.kept.clone())))
                );
            }
            alone.announce_listing(budget)?;
            let network = Network::new(alone.links(), &alone.scale(), |_| false, budget)?;
            Ok(part.with_body(GuardedSpace::new(network, false, budget)?.into_feedback(budget)?))
        };
        Ok(Self::of_parts(
            self.parts()
                .iter()
                .zip(results)
                .map(listed)
                .collect::<Limited<_>>()?,
        ))
    }

    /// Before the states of a symbolic model are listed, says how many they are, or refuses.
    pub(crate) fn announce_listing(&self, budget: &Budget) -> Limited<()> {
        let results = self
            .is_symbolic()
            .then(|| self.parts().iter().filter_map(Part::supervised));
        let Some(result) = results.into_iter().flatten().next() else {
            return Ok(());
        };
        (result.count)(self.parts(), budget)?.map_or(Ok(()), |count| budget.listing(&count))
    }
}
