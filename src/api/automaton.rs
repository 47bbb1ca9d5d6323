//! A fuzzy automaton, and what can be asked of it alone.

use std::fmt;

use rustc_hash::FxHashSet;

use super::error::Error;
use super::events::Events;
use super::grade::Grade;
use crate::model::{self, Budget, Limits, Model};
use crate::render::notation::Notation;
use crate::render::{list, source};
use crate::text::is_identifier;

/// A max-min automaton with marking grades. It comes from a [`Builder`](super::Builder), a
/// [`Problem`](super::Problem) or an [`Interpreter`](super::Interpreter). Cloning is cheap.
///
/// ```
/// use fdes::{Builder, Events, Limits};
///
/// let events = Events::new().controllable(["a", "b"]);
/// let once = |event| Builder::new(&events).initial("0").arc("0", event, "1").build();
/// let both = once("a")?.parallel(&once("b")?)?;
/// assert_eq!(both.grade(&["b", "a"])?, fdes::Grade::one());
/// assert_eq!(both.states(&Limits::default())?, 4);
/// assert!(both.to_source("Both", &Limits::default())?.contains("automaton Both {"));
/// # Ok::<(), fdes::Error>(())
/// ```
#[derive(Clone)]
pub struct Automaton {
    pub(super) model: Model,
    pub(super) events: Events,
}

impl Automaton {
    /// The table of events that it was built on.
    pub fn events(&self) -> &Events {
        &self.events
    }

    /// The parallel composition. No state of it is made until one is needed.
    pub fn parallel(&self, other: &Self) -> Result<Self, Error> {
        Ok(Self {
            events: self.events.joined(&other.events)?,
            model: Model::of_parts([self.model.parts(), other.model.parts()].concat()),
        })
    }

    /// Whether it generates no word at all, as a synthesis with no solution does.
    pub fn is_empty(&self) -> bool {
        self.model.has_no_states()
    }

    /// The grade of a word in the generated language. No composition is built for it.
    pub fn grade(&self, word: &[&str]) -> Result<Grade, Error> {
        self.grade_in(&self.model.generated(), word)
    }

    /// The grade of a word in the marked language.
    pub fn marked_grade(&self, word: &[&str]) -> Result<Grade, Error> {
        self.grade_in(&self.model, word)
    }

    fn grade_in(&self, model: &Model, word: &[&str]) -> Result<Grade, Error> {
        let grade = model.grade(&self.events.word(word)?, &Budget::new(&Limits::default()));
        grade
            .map(Grade)
            .map_err(|stop| Error::stopped("grade", stop))
    }

    /// How many states can be reached.
    pub fn states(&self, limits: &Limits) -> Result<usize, Error> {
        Ok(self.accessible("states", &Budget::new(limits))?.len())
    }

    /// How many arcs can be reached.
    pub fn transitions(&self, limits: &Limits) -> Result<usize, Error> {
        let accessible = self.accessible("transitions", &Budget::new(limits))?;
        Ok(accessible.rows().edges().len())
    }

    /// The text of a `.fdes` file that declares its events and defines its accessible part as
    /// `name`.
    pub fn to_source(&self, name: &str, limits: &Limits) -> Result<String, Error> {
        if !is_identifier(name) || self.events.find(name).is_ok() {
            return Err(Error::new(format!(
                "`{name}` cannot name an automaton; choose a plain name that no event has"
            )));
        }
        let budget = Budget::new(limits);
        let accessible = self.accessible("to_source", &budget)?;
        let listing = list::automaton(name, &accessible, &self.events.0, &budget)
            .map_err(|stop| Error::stopped("to_source", stop))?;
        let (events, no_values) = (&self.events.0, FxHashSet::default());
        let notation = Notation::new(events, events.len(), &no_values);
        Ok(source::automaton_file(&listing, &notation))
    }

    fn accessible(&self, work: &str, budget: &Budget) -> Result<model::Automaton, Error> {
        (self.model.build(budget))
            .and_then(|built| built.accessible(budget))
            .map_err(|stop| Error::stopped(work, stop))
    }
}

impl fmt::Debug for Automaton {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = (self.model.alphabet().iter()).map(|&event| self.events.0.name(event));
        (formatter.debug_struct("Automaton"))
            .field("alphabet", &names.collect::<Vec<_>>())
            .finish_non_exhaustive()
    }
}
