//! The checks' own components. Conditions go by name, so an answer could bring others in their
//! place, and a question would then read whatever the student liked.

use rustc_hash::FxHashSet;

use super::definitions::Definitions;
use crate::check::{Action, Kind};
use crate::diagnostic::FileId;
use crate::model::{Components, Label, Links, Part, Readings};
use crate::values::{Environment, Value};

#[derive(Default)]
pub(super) struct Given {
    pub(super) components: Components,
    /// The others may be reference answers, for which a student has versions of their own.
    imported: Components,
}

/// How a composition departs from the checks' model, in something that a question reads.
pub(super) enum Departure {
    /// It has another component of this name.
    Replaces(Label),
    /// A component of the student's assigns this variable.
    Assigns(Label),
    /// It has this variable, without a component that assigns it.
    Freezes(Label),
}

pub(super) fn assigns(part: &Part, label: &Label) -> bool {
    (part.guarded()).is_some_and(|it| it.assigned().any(|variable| variable.label == *label))
}

impl Given {
    /// `env` has the values that depend on no answer.
    pub(super) fn of(definitions: &Definitions, env: &Environment) -> Self {
        let mut given = Self::default();
        for step in &definitions.steps {
            let Action::Define { slot, value, .. } = &step.action else {
                continue;
            };
            let has_block = || (value.parts()).any(|it| matches!(it.kind, Kind::Automaton(_)));
            let model = env.get(*slot).and_then(Value::model);
            let Some(model) = model.filter(|it| it.component().is_some() || has_block()) else {
                continue;
            };
            for part in model.parts() {
                let is_foreign = part.label.as_ref().is_some_and(|it| !it.origin.is_empty());
                if part.label.is_some() || part.guarded().is_some() {
                    given.components.add(part);
                    if step.span.file != FileId::MAIN || is_foreign {
                        given.imported.add(part);
                    }
                }
            }
        }
        given
    }

    /// What the checks import, or else all that they have.
    fn plant(&self) -> &Components {
        match self.imported.parts.is_empty() {
            true => &self.components,
            false => &self.imported,
        }
    }

    /// What must be genuine for a part of the checks to mean what it says. A guard may well share
    /// a variable with an answer, and only an imported plant shows whether it does.
    pub(super) fn read_by(&self, part: &Part) -> Vec<Label> {
        let readings = part.readings();
        if part.requirement().is_some() || !self.imported.parts.is_empty() {
            return readings.flat_map(Readings::labels).cloned().collect();
        }
        let components = readings.flat_map(|it| &it.components);
        components.map(|(label, _)| label.clone()).collect()
    }

    /// Follows `read` to all that decides how those components and variables move.
    pub(super) fn departure(&self, links: &Links, mut read: Vec<Label>) -> Option<Departure> {
        let mut seen = FxHashSet::default();
        while let Some(label) = read.pop() {
            if !links.has(&label) || !seen.insert(label.clone()) {
                continue;
            }
            if !self.components.called(&label).is_empty() {
                for &place in links.components.called(&label) {
                    let part = &links.parts()[place];
                    if self.components.find(part).is_none() {
                        return Some(Departure::Replaces(label));
                    }
                    read.extend(part.readings().flat_map(Readings::labels).cloned());
                }
            } else if let Some(departure) = self.of_variable(links, label, &mut read) {
                return Some(departure);
            }
        }
        None
    }

    fn of_variable(&self, links: &Links, label: Label, read: &mut Vec<Label>) -> Option<Departure> {
        let (plant, is_writer) = (self.plant(), |part: &&Part| assigns(part, &label));
        let mut absent = None;
        for writer in plant.parts.iter().filter(is_writer) {
            read.extend(writer.readings().flat_map(Readings::labels).cloned());
            if links.components.find(writer).is_none() {
                absent = Some(writer);
            }
        }
        if let Some(name) = absent.and_then(|it| it.label.as_ref())
            && links.has(name)
        {
            return Some(Departure::Replaces(name.clone()));
        }
        // An answer may assign it in place of a reference answer, but not beside one.
        let is_in_force = |it| plant.find(it).is_some() || links.components.find(it).is_some();
        let mut writers = self.components.parts.iter().filter(is_writer).peekable();
        let is_closed = writers.peek().is_some() && writers.all(is_in_force);
        let mut present = links.parts().iter().filter(is_writer);
        if is_closed && present.any(|it| self.components.find(it).is_none()) {
            return Some(Departure::Assigns(label));
        }
        absent.map(|_| Departure::Freezes(label))
    }
}
