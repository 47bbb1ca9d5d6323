//! Words and sets in Zadeh notation, written so that they read back as themselves.

use std::borrow::Cow;

use rustc_hash::FxHashSet;
use unicode_normalization::is_nfc;

use crate::diagnostic::listed_up_to;
use crate::engine::{ListedEvent, ListedSet};
use crate::model::{EventId, Events, Number};
use crate::text::{is_identifier, quoted, spell, spell_state};

/// What a reader of the text would have declared.
pub(crate) struct Notation<'a> {
    pub(crate) events: &'a Events,
    values: &'a FxHashSet<String>,
    /// Whether every event is one letter, so that `aab` needs no dots.
    has_letters: bool,
}

impl<'a> Notation<'a> {
    /// The first `declared` events are known so far.
    pub(crate) fn new(events: &'a Events, declared: usize, values: &'a FxHashSet<String>) -> Self {
        Self {
            events,
            values,
            has_letters: events
                .ids()
                .take(declared)
                .all(|event| is_letter(events.name(event))),
        }
    }

    fn joined<'n>(&self, names: impl Iterator<Item = &'n str> + Clone) -> String {
        if names.clone().next().is_none() {
            return "ε".into();
        }
        if self.has_letters && names.clone().all(is_letter) {
            let run: String = names.clone().collect();
            if is_identifier(&run)
                && is_nfc(&run)
                && (run.chars().count() == 1 || !self.is_taken(&run))
            {
                return run;
            }
        }
        names.map(spell).collect::<Vec<_>>().join(".")
    }

    pub(crate) fn word(&self, word: &[EventId]) -> String {
        self.joined(word.iter().map(|&event| self.events.name(event)))
    }

    /// A word in a sentence. A very long one loses its middle.
    pub(crate) fn abridged(&self, word: &[EventId]) -> String {
        const LONGEST: usize = 100;
        const END: usize = 10;
        if word.len() <= LONGEST {
            return self.word(word);
        }
        let [start, end] = [&word[..END], &word[word.len() - END..]].map(|end| self.word(end));
        format!("{start}…({} more events)…{end}", word.len() - 2 * END)
    }

    /// In quotes if a value has that name, as the name of a number would mean that number.
    pub(crate) fn state<'n>(&self, name: &'n str) -> Cow<'n, str> {
        match self.values.contains(name) {
            true => quoted(name).into(),
            false => spell_state(name),
        }
    }

    /// A word of places in a listing's events.
    pub(super) fn listed_word(&self, word: &[u32], events: &[ListedEvent]) -> String {
        self.joined(
            word.iter()
                .map(|&place| events[place as usize].name.as_str()),
        )
    }

    pub(crate) fn terms(&self, set: &ListedSet) -> Vec<String> {
        set.terms
            .iter()
            .map(|(word, grade)| format!("{grade}/{}", self.listed_word(word, &set.events)))
            .collect()
    }

    pub(crate) fn sum(&self, terms: &[String]) -> String {
        match terms {
            [] if self.is_taken("O") => "∅".into(),
            [] => "O".into(),
            _ => terms.join(" + "),
        }
    }

    fn is_taken(&self, name: &str) -> bool {
        self.events.find(name).is_some() || self.values.contains(name)
    }

    /// `wanted`, with primes until it is no event's name.
    pub(crate) fn value_name(&self, wanted: &str) -> String {
        let mut name = wanted.to_string();
        while self.events.find(&name).is_some() {
            name.push('\'');
        }
        name
    }

    /// `a, b and c`, or the first few and a count.
    pub(crate) fn event_list(&self, events: &[EventId]) -> String {
        const MOST: usize = 8;
        listed_up_to(MOST, events.iter().map(|&event| self.word(&[event])))
    }
}

fn is_letter(name: &str) -> bool {
    name.chars().count() == 1 && is_identifier(name)
}

/// `item | 0.9`, or just `item` at grade 1.
pub(crate) fn graded(item: &str, grade: &Number) -> String {
    if grade.is_one() {
        item.into()
    } else {
        format!("{item} | {grade}")
    }
}
