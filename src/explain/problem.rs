//! A control problem as the user stated it.

use std::sync::Arc;

use super::citation::{Cited, Explainer};
use super::symbols::Symbols;
use crate::control::SiteProblem;
use crate::engine::Problem;
use crate::model::{Aspect, EventId, Events, Limited, Model, Number};

/// The operands of a `wrt` form, as generators.
#[derive(Clone)]
pub(crate) struct NamedProblem {
    pub(crate) spec: Model,
    pub(crate) plant: Model,
    /// With the statuses that held at the time.
    pub(crate) events: Arc<Events>,
    /// What sentences call them.
    pub(crate) spec_name: String,
    pub(crate) plant_name: String,
}

impl From<&SiteProblem> for NamedProblem {
    fn from(stated: &SiteProblem) -> Self {
        let [spec_name, plant_name] = stated.names.clone();
        Self {
            spec: stated.spec.clone(),
            plant: stated.plant.clone(),
            events: stated.events.clone(),
            spec_name,
            plant_name,
        }
    }
}

impl NamedProblem {
    pub(crate) fn bare(&self) -> Problem<'_> {
        Problem {
            spec: &self.spec,
            plant: &self.plant,
            events: &self.events,
        }
    }

    /// `None` unless a supervisor can lower the word's last event just part of the way.
    pub(super) fn degree_of_last(&self, word: &[EventId]) -> Option<Number> {
        self.events.status(*word.last()?, Aspect::Control).degree
    }

    pub(crate) fn symbols(&self) -> Symbols {
        Symbols::new([&self.spec_name, &self.plant_name], ["K", "L"])
    }

    /// For the lower and the upper bound of a control problem.
    pub(crate) fn bound_symbols([lower, upper]: &[Self; 2]) -> Symbols {
        Symbols::new([&lower.spec_name, &upper.spec_name], ["La", "Ll"])
    }
}

impl Explainer<'_> {
    pub(crate) fn in_plant(&self, problem: &NamedProblem, word: &[EventId]) -> Limited<Cited> {
        let [_, letter] = problem.symbols().letters;
        let cited = self.cite(word, &problem.plant.generated(), &problem.plant_name)?;
        Ok(Cited { letter, ..cited })
    }

    /// The specification's own grade, even where that exceeds the plant's.
    pub(super) fn as_specified(&self, problem: &NamedProblem, word: &[EventId]) -> Limited<Cited> {
        let [letter, _] = problem.symbols().letters;
        let cited = self.cite(word, &problem.spec.generated(), &problem.spec_name)?;
        Ok(Cited { letter, ..cited })
    }

    /// Where the specification exceeds the plant, it is their intersection that is cited.
    pub(crate) fn in_spec(&self, problem: &NamedProblem, word: &[EventId]) -> Limited<Cited> {
        let mut spec = self.as_specified(problem, word)?;
        let plant = self.in_plant(problem, word)?;
        if plant.grade < spec.grade {
            (spec.grade, spec.broken) = (plant.grade, None);
            spec.name = format!("{} within {}", spec.name, plant.name);
            spec.letter = format!("({} & {})", spec.letter, plant.letter);
        }
        Ok(spec)
    }
}
