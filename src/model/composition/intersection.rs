//! The intersection of models, as a composition in which none can change what another does.

use std::sync::Arc;

use super::Model;
use crate::model::automaton::{Automaton, holds};
use crate::model::budget::Budget;
use crate::model::guarded::part::Part;
use crate::model::stop::Limited;

impl Model {
    /// The composition in which an event that any of them lacks cannot happen.
    pub(crate) fn intersection(models: &[Model], budget: &Budget) -> Limited<Self> {
        let all = match models.iter().position(Self::is_linked_as_written) {
            Some(first) => Self::parallel(&models[first].beside(models, budget)?, budget)?,
            None => Self::parallel(models, budget)?,
        };
        let unshared = all.events_where(|it| !models.iter().all(|each| holds(each.alphabet(), it)));
        if unshared.is_empty() {
            return Ok(all);
        }
        all.forbidding(unshared, budget)
    }

    /// The same languages as `models`, in forms that share no variable with this one of them.
    fn beside(&self, models: &[Model], budget: &Budget) -> Limited<Vec<Model>> {
        let apart = |other: &Model| {
            let is_within =
                || (other.marks_all() || self.has_deterministic_parts()) && self.extends(other);
            if Arc::ptr_eq(&self.0, &other.0) || is_within() {
                return Ok(other.clone());
            }
            let is_listed_plainly = || {
                !other.is_linked_as_written()
                    && !other.sees_state()
                    && other.has_deterministic_parts()
            };
            if other.is_symbolic() && is_listed_plainly() && !other.disturbs(self) {
                return Ok(other.clone());
            }
            let Some(automata) = other.automata() else {
                return Ok(other.build(budget)?.into());
            };
            let part = |(part, automaton): (&Part, &Automaton)| Part {
                label: (part.label.clone()).filter(|label| !self.links().has(label)),
                ..automaton.clone().into()
            };
            Ok(Self::of_parts(
                other.parts().iter().zip(automata).map(part).collect(),
            ))
        };
        models.iter().map(apart).collect()
    }

    /// Whether it would be linked if its symbolic results were listed.
    fn is_linked_as_written(&self) -> bool {
        let links = |it: &Part| {
            (it.plain().is_none() && it.supervised().is_none())
                || (it.sees_state() && self.0.part_count > 1)
        };
        self.is_linked() && self.parts().iter().any(links)
    }

    /// The paper's product: the intersection, with only the shared events as its alphabet.
    pub(crate) fn product(&self, other: &Model, budget: &Budget) -> Limited<Automaton> {
        let shared = self.events_where(|event| holds(other.alphabet(), event));
        let both = Self::intersection(&[self.clone(), other.clone()], budget)?;
        Ok(both.build(budget)?.with_alphabet(shared))
    }
}
