//! The names in the function that is being written, and which of them it has used.

use std::collections::BTreeMap;

use super::Job;
use super::names::Names;
use crate::formats::format::Language;
use crate::model::{Rank, Slot};

/// Writes the inside of functions, and notes what they use.
pub(super) struct Writer<'a> {
    pub(super) job: Job<'a>,
    pub(super) names: &'a Names,
    pub(super) language: Language,
    /// The type of what is stored and computed.
    pub(super) value_type: String,
    pub(super) constants: BTreeMap<&'a str, i64>,
    /// Whether the state before and after the step have been used.
    pub(super) uses: [bool; 2],
    /// What to add to a slot.
    pub(super) shift: Slot,
    places: BTreeMap<Slot, i64>,
}

impl<'a> Writer<'a> {
    pub(super) fn new(
        job: Job<'a>,
        names: &'a Names,
        language: Language,
        value_type: &str,
    ) -> Self {
        Self {
            places: job.controller.registers.keys().copied().zip(0..).collect(),
            job,
            names,
            language,
            value_type: value_type.into(),
            constants: BTreeMap::new(),
            uses: [false; 2],
            shift: 0,
        }
    }

    /// Its word in C, in Python or in Structured Text.
    pub(super) fn by_language<T>(&self, [c, python, structured]: [T; 3]) -> T {
        match self.language {
            Language::C => c,
            Language::Python => python,
            Language::StructuredText => structured,
        }
    }

    pub(super) fn grade(&mut self, rank: Rank) -> &'a str {
        let grade = self.names.grade(rank);
        self.constants.insert(&grade.name, grade.integer.into());
        &grade.name
    }

    pub(super) fn slot(&mut self, slot: Slot) -> String {
        let after = self.job.controller.after;
        let (time, slot) = ((slot + self.shift) / after, slot % after);
        let name = &self.names.register(slot).own;
        self.constants.insert(name, self.places[&slot]);
        self.uses[time] = true;
        format!("{}[{name}]", ["now", "after"][time])
    }

    /// One that a slot is given, or compared with.
    pub(super) fn value(&mut self, slot: Slot, value: i64) -> String {
        let values = &self.names.register(slot % self.job.controller.after).values;
        let Some(name) = usize::try_from(value).ok().and_then(|it| values.get(it)) else {
            return literal(value);
        };
        self.constants.insert(name, value);
        name.clone()
    }

    /// The name of a function of its own. In Structured Text all programs share one set of names.
    pub(super) fn function_name(&self, name: &str) -> String {
        self.by_language([
            name.into(),
            name.into(),
            format!("{}_{name}", self.names.prefix),
        ])
    }
}

pub(super) fn literal(value: i64) -> String {
    match value {
        // Its digits alone do not fit.
        i64::MIN => format!("({} - 1)", value + 1),
        _ => value.to_string(),
    }
}
