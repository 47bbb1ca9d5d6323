//! A part on other events.

use std::sync::Arc;

use super::{Body, Kept, Part, Supervised};
use crate::model::automaton::alphabet_of;
use crate::model::budget::Budget;
use crate::model::events::EventId;
use crate::model::stop::Limited;

impl Part {
    /// With other events in place of its own. No two of those may be the same, unless it is a
    /// component that keeps nothing.
    pub(crate) fn renamed(
        &self,
        rename: &dyn Fn(EventId) -> EventId,
        budget: &Budget,
    ) -> Limited<Self> {
        let each = |parts: &[Part]| -> Limited<Vec<_>> {
            parts.iter().map(|it| it.renamed(rename, budget)).collect()
        };
        let renamed = |kept: &Arc<Kept>| {
            let (parts, feedback) = (each(&kept.parts)?, kept.feedback.clone());
            Ok(Arc::new(Kept { parts, feedback }))
        };
        let body = match &self.body {
            Body::Plain(automaton, kept) => {
                let kept = kept.as_ref().map(renamed).transpose()?;
                Body::Plain(automaton.renamed(rename, budget)?, kept)
            }
            Body::Supervised(it, has_marking) => {
                let supervised = Supervised {
                    parts: each(&it.parts)?,
                    permits: it.permits.renamed(rename),
                    alphabet: alphabet_of(it.alphabet.iter().map(|&event| rename(event))),
                    kept: renamed(&it.kept)?,
                    size: it.size.clone(),
                    ..**it
                };
                Body::Supervised(supervised.into(), *has_marking)
            }
            Body::Guarded(it, has_marking) => {
                Body::Guarded(it.renamed(rename).into(), *has_marking)
            }
            Body::Requirement(it) => Body::Requirement(it.renamed(rename).into()),
        };
        // The plant that it was made for has other events.
        let plant = self.plant.as_ref().map(|_| Arc::default());
        Ok(Self {
            plant,
            ..self.with_body(body)
        })
    }
}
