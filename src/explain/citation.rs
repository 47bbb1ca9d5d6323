//! The pieces that facts are made of: words, their grades, and the names of operands and states.

use std::fmt;
use std::sync::Arc;

use crate::model::{Breach, Budget, Citation, EventId, Limited, Model, Number, Word};
use crate::render::notation::Notation;

/// Makes facts and explanations, in the notation of one place in a program.
pub(crate) struct Explainer<'a> {
    pub(crate) notation: Notation<'a>,
    pub(crate) budget: &'a Budget,
}

/// A word with its spelling, which depends on the events and names known when it was found.
#[derive(Clone)]
pub(crate) struct Quoted {
    pub(crate) events: Word,
    text: String,
    /// All but its last event, and that event.
    pub(super) parts: [String; 2],
}

impl fmt::Display for Quoted {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

/// A word's grade in one operand. It displays as `0.7 in L`.
#[derive(Clone)]
pub(crate) struct Cited {
    pub(crate) word: Quoted,
    pub(crate) grade: Number,
    /// What sentences call the operand.
    pub(super) name: String,
    /// What formulas call it.
    pub(super) letter: String,
    pub(super) broken: Option<Arc<Broken>>,
}

/// A line of a requirement that sets a word's grade.
pub(crate) struct Broken {
    pub(super) citation: Citation,
    /// The prefix that breaks it.
    pub(super) word: Quoted,
    pub(super) state: StateName,
    pub(super) is_never: bool,
    /// Of the path that does.
    pub(super) grade: Number,
}

impl fmt::Display for Cited {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} in {}", self.grade, self.name)
    }
}

/// `only 0.4`, or `0`.
pub(super) fn only(grade: &Number) -> String {
    match grade.is_zero() {
        true => "0".into(),
        false => format!("only {grade}"),
    }
}

/// `a.(ba)^n`
pub(super) fn pumped(before: &Quoted, cycle: &Quoted) -> String {
    let cycle = match cycle.events.len() {
        0 => return before.to_string(),
        1 => format!("{cycle}^n"),
        _ => format!("({cycle})^n"),
    };
    match before.events.is_empty() {
        true => cycle,
        false => format!("{before}.{cycle}"),
    }
}

/// A word without its last event, and that event as a word.
pub(super) fn split_last(word: &[EventId]) -> [&[EventId]; 2] {
    word.split_at(word.len().saturating_sub(1)).into()
}

impl Explainer<'_> {
    pub(super) fn quote(&self, word: &[EventId]) -> Quoted {
        Quoted {
            events: word.into(),
            text: self.notation.abridged(word),
            parts: split_last(word).map(|part| self.notation.abridged(part)),
        }
    }

    pub(crate) fn broken(&self, breach: &Breach, word: &[EventId]) -> Arc<Broken> {
        Arc::new(Broken {
            citation: breach.line.citation.clone(),
            word: self.quote(&word[..breach.length]),
            state: breach.state.clone().into(),
            is_never: breach.line.is_never(),
            grade: breach.grade.clone(),
        })
    }

    pub(crate) fn cite(&self, word: &[EventId], set: &Model, name: &str) -> Limited<Cited> {
        let grade = set.grade(word, self.budget)?;
        let breach = set
            .breach(word, self.budget)?
            .filter(|it| it.line.tolerance == grade);
        Ok(Cited {
            word: self.quote(word),
            grade,
            name: name.into(),
            letter: name.into(),
            broken: breach.map(|it| self.broken(&it, word)),
        })
    }
}

/// Whether a sentence may name states, which are a part of their author's source.
#[derive(Clone, Copy)]
pub(crate) enum Disclosure {
    Full,
    WithoutStates,
}

/// It has no `Display`, so no sentence can show it but through a `Disclosure`.
#[derive(Clone, serde::Serialize)]
pub(crate) struct StateName(String);

impl From<String> for StateName {
    fn from(name: String) -> Self {
        Self(name)
    }
}

impl StateName {
    /// `before` and the name, or else `otherwise`.
    pub(super) fn shown(&self, disclosure: Disclosure, before: &str, otherwise: &str) -> String {
        match disclosure {
            Disclosure::Full => [before, &self.0].concat(),
            Disclosure::WithoutStates => otherwise.into(),
        }
    }
}
