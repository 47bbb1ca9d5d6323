//! All that a file must have for one model: its parts, and what they read.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::blocks::is_idle;
use super::known::Known;
use crate::model::{Budget, Label, Limited, Model, Part, Readings, Term, Variable};

/// What is known of a component that a model reads and lacks.
pub(crate) enum Absent {
    /// The file gives it the name of its label, by other statements.
    Defined,
    Found(Part),
    Unknown,
}

/// The parts of a model, and after them those that it only reads.
#[derive(Default)]
pub(super) struct Contents {
    pub(super) parts: Vec<Part>,
    /// How many are the model's.
    pub(super) own: usize,
    pub(super) variables: Vec<Arc<Variable>>,
    /// The states that are read of each component of which nothing else is known.
    pub(super) unknown: BTreeMap<Label, BTreeSet<String>>,
    /// What the file calls each thing that is read.
    pub(super) names: FxHashMap<Label, String>,
    /// Whether something that it lacks is `Absent::Defined`.
    pub(super) reads_by_name: bool,
}

impl Contents {
    pub(super) fn of(
        known: &Known,
        parts: Vec<Part>,
        term: Option<&Term>,
        absent: &dyn Fn(&Label) -> Absent,
        budget: &Budget,
    ) -> Limited<Self> {
        let mut present = FxHashSet::from_iter(parts.iter().filter_map(|it| it.label.clone()));
        let mut contents = Self {
            own: parts.len(),
            parts,
            ..Self::default()
        };
        let mut waiting = vec![Readings::of(term)];
        waiting.extend(contents.parts.iter().flat_map(Part::readings).cloned());
        let (mut next, mut declared) = (0, FxHashSet::default());
        while let Some(readings) = waiting.get_mut(next).map(std::mem::take) {
            next += 1;
            budget.tick(1 + readings.components.len() + readings.variables.len())?;
            let new = readings.variables.into_iter();
            (contents.variables).extend(new.filter(|it| declared.insert(it.label.clone())));
            for (label, state) in readings.components {
                if let Some(states) = contents.unknown.get_mut(&label) {
                    states.insert(state);
                } else if present.insert(label.clone()) {
                    match (absent(&label), known.name(&label)) {
                        (Absent::Defined, _) => {
                            contents.names.insert(label.clone(), label.name.to_string());
                            contents.reads_by_name = true;
                        }
                        (Absent::Found(_), Some(name)) => {
                            drop(contents.names.insert(label, name.into()))
                        }
                        (Absent::Found(part), None) => {
                            waiting.extend(part.readings().cloned());
                            contents.parts.push(part);
                        }
                        (Absent::Unknown, _) => {
                            drop(contents.unknown.insert(label, [state].into()))
                        }
                    }
                }
            }
        }
        Ok(contents)
    }
}

/// With the components that a result in it keeps, if they are read.
pub(super) fn own_parts(model: &Model) -> Vec<Part> {
    let mut parts = model.links().parts().to_vec();
    let is_automaton = |part: &Part| part.requirement().is_none() && !is_idle(part);
    if model.gap().is_some() || parts.iter().any(is_automaton) {
        parts.retain(|part| !is_idle(part));
    }
    parts
}
