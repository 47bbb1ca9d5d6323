//! Words and sets in Zadeh notation, written so that they read back as themselves.

use std::borrow::Cow;

use unicode_normalization::is_nfc;

use super::sink::Sink;
use crate::diagnostic::{cut_short, listed_up_to};
use crate::engine::{ListedEvent, ListedSet};
use crate::model::{EventId, Events, Limited, Number, SharedSet};
use crate::text::{is_identifier, quoted, spell, spell_state};

/// What a reader of the text would have declared.
pub(crate) struct Notation<'a> {
    pub(crate) events: &'a Events,
    values: &'a SharedSet<String>,
    /// Whether every event is one letter, so that `aab` needs no dots.
    has_letters: bool,
}

impl<'a> Notation<'a> {
    /// The first `declared` events are known so far.
    pub(crate) fn new(events: &'a Events, declared: usize, values: &'a SharedSet<String>) -> Self {
        Self {
            events,
            values,
            has_letters: events
                .ids()
                .take(declared)
                .all(|event| is_letter(events.name(event))),
        }
    }

    /// A word that needs no dots.
    fn run<'n>(&self, names: impl Iterator<Item = &'n str> + Clone) -> Option<String> {
        if names.clone().next().is_none() {
            return Some("ε".into());
        }
        let run: String =
            (self.has_letters && names.clone().all(is_letter)).then(|| names.collect())?;
        let is_free = || run.chars().count() == 1 || !self.is_taken(&run);
        (is_identifier(&run) && is_nfc(&run) && is_free()).then_some(run)
    }

    /// A word of a few events. A very long name loses its end.
    fn short(&self, word: &[EventId]) -> String {
        const LONGEST_NAME: usize = 1000;
        let names = word.iter().map(|&event| self.events.name(event));
        let shown = |name| spell(&cut_short(name, LONGEST_NAME, "…")).into_owned();
        (self.run(names.clone())).unwrap_or_else(|| Vec::from_iter(names.map(shown)).join("."))
    }

    /// A word in a sentence. A very long one loses its middle.
    pub(crate) fn abridged(&self, word: &[EventId]) -> String {
        const LONGEST: usize = 100;
        const END: usize = 10;
        if word.len() <= LONGEST {
            return self.short(word);
        }
        let [start, end] = [&word[..END], &word[word.len() - END..]].map(|end| self.short(end));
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
    pub(super) fn write_word(
        &self,
        word: &[u32],
        events: &[ListedEvent],
        out: &mut Sink,
    ) -> Limited<()> {
        let names = word
            .iter()
            .map(|&place| events[place as usize].name.as_str());
        match self.run(names.clone()) {
            Some(run) => out.put(&run),
            None => out.join(names, ".", |out, name| out.put(&spell(name))),
        }
    }

    pub(super) fn write_sum(&self, set: &ListedSet, out: &mut Sink) -> Limited<()> {
        if set.terms.is_empty() {
            return out.put(self.empty_set());
        }
        out.join(&set.terms, " + ", |out, (word, grade)| {
            write!(out, "{grade}/")?;
            self.write_word(word, &set.events, out)
        })
    }

    pub(super) fn empty_set(&self) -> &'static str {
        if self.is_taken("O") { "∅" } else { "O" }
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
        listed_up_to(MOST, events.iter().map(|&event| self.short(&[event])))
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
