//! Who reads whom in a composition, and what it lacks.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::block::Guarded;
use super::part::{Components, Part};
use super::readings::Readings;
use super::requirement::Line;
use super::variable::{Label, Variable};
use crate::model::rows::StateId;

/// Why a composition cannot be explored as it is.
#[derive(Clone, Debug)]
pub(crate) enum Gap {
    /// The name of the first reader, and every component and variable that is missing.
    Lacks(Option<String>, Vec<Label>),
    /// Two different components have this label, and something reads it.
    Namesakes(Label),
    /// Two different variables have this label.
    Clash(Label),
    NoSuchState(Label, String),
}

/// The parts of a composition, each once, and after them the kept ones that are needed. A symbolic
/// result brings its components with it.
pub(crate) struct Links {
    pub(crate) components: Components,
    /// How many of them are written.
    pub(crate) written: usize,
    /// In order of first mention.
    pub(crate) variables: Vec<Arc<Variable>>,
    variable_places: FxHashMap<Label, usize>,
    /// Those that have not lapsed.
    pub(crate) lines: Vec<Arc<Line>>,
    /// The numbers of the states of each component that is read.
    states: FxHashMap<usize, FxHashMap<String, StateId>>,
    pub(crate) gap: Option<Gap>,
}

fn labels(part: &Part) -> impl Iterator<Item = &Label> {
    let with_members = part.members().iter().chain([part]);
    with_members.flat_map(|it| (it.label.iter()).chain(it.readings().flat_map(Readings::labels)))
}

impl Links {
    pub(crate) fn of(parts: &[Part]) -> Self {
        let mut links = Self {
            components: Components::default(),
            written: 0,
            variables: Vec::new(),
            variable_places: FxHashMap::default(),
            lines: Vec::new(),
            states: FxHashMap::default(),
            gap: None,
        };
        (parts.iter()).for_each(|part| links.components.add_with_members(part));
        links.written = links.parts().len();
        links.add_kept();
        links.add_variables();
        links.check_readings();
        links
    }

    pub(crate) fn parts(&self) -> &[Part] {
        &self.components.parts
    }

    /// The place of a component, and the number of its state.
    pub(super) fn state(&self, label: &Label, name: &str) -> Option<(usize, StateId)> {
        let place = *self.components.called(label).first()?;
        Some((place, *self.states.get(&place)?.get(name)?))
    }

    /// The slot of a variable, which comes after those of the parts.
    pub(crate) fn variable_slot(&self, label: &Label) -> Option<usize> {
        Some(self.parts().len() + self.variable_places.get(label)?)
    }

    /// The components that a symbolic result holds to one way.
    pub(crate) fn held_to_one_way(&self) -> Components {
        let results = self.parts().iter().filter(|it| it.is_deterministic());
        Components::of(results.flat_map(Part::members))
    }

    /// Whether every part is deterministic, or is held to one way.
    pub(crate) fn has_deterministic_parts(&self) -> bool {
        let held = self.held_to_one_way();
        (self.parts().iter()).all(|it| held.find(it).is_some() || it.is_deterministic())
    }

    /// Whether a symbolic result can stand here as its components. It cannot if it is read as one
    /// automaton, if it makes its choices on its own, or if the others would change its variables or
    /// confuse its components.
    pub(crate) fn admits(&self, result: &Part) -> bool {
        let own = Links::of(std::slice::from_ref(result));
        let is_read_twice = |label: &Label| {
            Some(label) == result.label.as_ref() || self.components.called(label).len() > 1
        };
        let mut readings = self.parts().iter().flat_map(Part::readings);
        result.supervised().is_some_and(|it| !it.is_detached)
            && !readings.any(|it| {
                it.components
                    .iter()
                    .any(|it| own.has(&it.0) && is_read_twice(&it.0))
            })
            && !self.disturbs(&own)
    }

    /// Whether some part that `other` lacks assigns a variable of it.
    pub(crate) fn disturbs(&self, other: &Links) -> bool {
        let added = (self.parts().iter()).filter(|it| other.components.find(it).is_none());
        let mut assigned = added.filter_map(Part::guarded).flat_map(Guarded::assigned);
        assigned.any(|variable| other.has(&variable.label))
    }

    /// Whether a component or a variable has this label.
    pub(crate) fn has(&self, label: &Label) -> bool {
        !self.components.called(label).is_empty() || self.variable_places.contains_key(label)
    }

    fn add_variables(&mut self) {
        let guarded = self.components.parts.iter().filter_map(Part::guarded);
        for variable in guarded.flat_map(|it| &it.readings.variables) {
            let next = self.variables.len();
            let place = *self
                .variable_places
                .entry(variable.label.clone())
                .or_insert(next);
            if place == next {
                self.variables.push(variable.clone());
            } else if self.variables[place] != *variable {
                self.gap.get_or_insert(Gap::Clash(variable.label.clone()));
            }
        }
    }

    /// Adds the kept components that are read, and all that they are linked with, since a guard of
    /// one decides which paths another can take.
    fn add_kept(&mut self) {
        let written = self.parts().to_vec();
        let (mut with_label, mut waiting) = (FxHashMap::<&Label, Vec<_>>::default(), Vec::new());
        for result in &written {
            for part in result.kept().iter().flat_map(|kept| &kept.parts) {
                labels(part).for_each(|it| with_label.entry(it).or_default().push(part));
                if result.feedback().is_some() {
                    waiting.push(part);
                }
            }
        }
        let read = written
            .iter()
            .flat_map(Part::readings)
            .flat_map(Readings::labels);
        waiting.extend(read.filter_map(|label| with_label.remove(label)).flatten());
        let mut next = 0;
        while let Some(&part) = waiting.get(next) {
            next += 1;
            let is_there = match &part.label {
                Some(label) => !self.components.called(label).is_empty(),
                None => self.components.find(part).is_some(),
            };
            if !is_there {
                self.components.add_with_members(part);
                waiting.extend(
                    labels(part)
                        .filter_map(|it| with_label.remove(it))
                        .flatten(),
                );
            }
        }
    }

    fn check_readings(&mut self) {
        let (mut reader, mut missing, mut seen) = (None, Vec::new(), FxHashSet::default());
        for part in self.parts().to_vec() {
            let lines = part.requirement().into_iter().flat_map(|it| &it.lines);
            let own = part.guarded().map(|it| (&it.readings, None));
            for (readings, line) in own
                .into_iter()
                .chain(lines.map(|it| (&it.readings, Some(it))))
            {
                let lacking = Vec::from_iter(readings.labels().filter(|&it| !self.has(it)));
                if lacking.is_empty() {
                    self.check(readings);
                    self.lines.extend(line.cloned());
                } else if line.is_none_or(|line| !line.is_optional) {
                    reader.get_or_insert_with(|| part.name().map(String::from));
                    let new = lacking.into_iter().filter(|&it| seen.insert(it.clone()));
                    missing.extend(new.cloned());
                }
            }
        }
        if let Some(reader) = reader {
            self.gap.get_or_insert(Gap::Lacks(reader, missing));
        }
    }

    fn check(&mut self, readings: &Readings) {
        for variable in &readings.variables {
            let own = self.variable_places.get(&variable.label);
            if own.is_none_or(|&place| self.variables[place].domain != variable.domain) {
                self.gap.get_or_insert(Gap::Clash(variable.label.clone()));
            }
        }
        for (label, state) in &readings.components {
            let &[place] = self.components.called(label) else {
                self.gap.get_or_insert(Gap::Namesakes(label.clone()));
                continue;
            };
            let names = || {
                self.components.parts[place]
                    .state_names()
                    .zip(0..)
                    .collect()
            };
            if !self
                .states
                .entry(place)
                .or_insert_with(names)
                .contains_key(state)
            {
                self.gap
                    .get_or_insert(Gap::NoSuchState(label.clone(), state.clone()));
            }
        }
    }
}
