//! The table of events that automata share.

use std::sync::Arc;

use super::error::Error;
use crate::model::{self, EventId, Status, Word};
use crate::text::composed;

/// The events of a model, and who can stop or see each. Cloning is cheap.
///
/// Automata can be combined if they were built on one table, or on a table and an extension of it.
///
/// ```
/// let events = fdes::Events::new()
///     .controllable(["start"])
///     .uncontrollable(["finish", "wear"])
///     .unobservable(["wear"]);
/// assert_eq!(events.is_controllable("finish"), Some(false));
/// assert_eq!(events.is_observable("finish"), Some(true));
/// assert_eq!(events.is_observable("other"), None);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Events(pub(super) Arc<model::Events>);

impl Events {
    /// A table with no events.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes these events controllable. New ones are declared, as observable.
    #[must_use]
    pub fn controllable(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.with(names, Status::Controllable)
    }

    /// Makes these events uncontrollable. New ones are declared, as observable.
    #[must_use]
    pub fn uncontrollable(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.with(names, Status::Uncontrollable)
    }

    /// Makes these events unobservable. New ones are declared, as controllable.
    #[must_use]
    pub fn unobservable(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.with(names, Status::Unobservable)
    }

    fn with(mut self, names: impl IntoIterator<Item = impl AsRef<str>>, status: Status) -> Self {
        let table = Arc::make_mut(&mut self.0);
        for name in names {
            let event = table.declare(&composed(name.as_ref()));
            table.set(event, status);
        }
        self
    }

    /// The names, in order of declaration.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.ids().map(|event| self.0.name(event))
    }

    /// `None` if there is no such event.
    pub fn is_controllable(&self, name: &str) -> Option<bool> {
        Some(self.0.is_controllable(self.find(name).ok()?))
    }

    /// `None` if there is no such event.
    pub fn is_observable(&self, name: &str) -> Option<bool> {
        Some(self.0.is_observable(self.find(name).ok()?))
    }

    pub(super) fn find(&self, name: &str) -> Result<EventId, Error> {
        self.0.find(&composed(name)).ok_or_else(|| {
            Error::new(format!(
                "there is no event `{name}`; declare it in the table of events first"
            ))
        })
    }

    pub(super) fn word(&self, names: &[&str]) -> Result<Word, Error> {
        names.iter().map(|name| self.find(name)).collect()
    }

    pub(super) fn names_of(&self, word: &[EventId]) -> Vec<String> {
        word.iter()
            .map(|&event| self.0.name(event).into())
            .collect()
    }

    /// The table that serves the automata of both.
    pub(super) fn joined(&self, other: &Self) -> Result<Self, Error> {
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ok(self.clone());
        }
        let facts =
            |table: &model::Events, event| (table.degree(event), table.is_observable(event));
        let (shorter, longer) = match self.0.len() <= other.0.len() {
            true => (self, other),
            false => (other, self),
        };
        let differing = shorter.0.ids().find(|&event| {
            shorter.0.name(event) != longer.0.name(event)
                || facts(&shorter.0, event) != facts(&longer.0, event)
        });
        match differing {
            None => Ok(longer.clone()),
            Some(event) => Err(Error::new(format!(
                "these automata have tables of events that differ at `{}`; build both on one table",
                shorter.0.name(event)
            ))),
        }
    }
}
