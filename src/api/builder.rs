//! Making an automaton an arc at a time.

use rustc_hash::FxHashMap;

use super::automaton::Automaton;
use super::error::{Error, within};
use super::events::Events;
use super::grade::Grade;
use crate::model::{Description, EventId, Limits, StateId};
use crate::text::composed;

/// Describes an automaton as an `automaton` block does. A state exists once it is named.
///
/// ```
/// use fdes::{Builder, Events};
///
/// let events = Events::new().controllable(["start"]).uncontrollable(["finish"]);
/// let machine = Builder::new(&events)
///     .initial("idle")
///     .marked("idle")
///     .graded_arc("idle", "start", "busy", "0.9".parse()?)
///     .arc("busy", "finish", "idle")
///     .build()?;
/// assert_eq!(machine.grade(&["start", "finish"])?.to_string(), "0.9");
/// assert_eq!(machine.marked_grade(&["start"])?.to_string(), "0");
/// # Ok::<(), fdes::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    events: Events,
    states: FxHashMap<String, StateId>,
    description: Description,
    first_mistake: Option<Error>,
}

impl Builder {
    /// An automaton with no states yet, whose arcs may use these events.
    pub fn new(events: &Events) -> Self {
        Self {
            events: events.clone(),
            states: FxHashMap::default(),
            description: Description::default(),
            first_mistake: None,
        }
    }

    /// Adds an initial state of grade 1. There must be at least one.
    pub fn initial(self, state: &str) -> Self {
        self.graded_initial(state, Grade::one())
    }

    /// Adds an initial state.
    pub fn graded_initial(mut self, state: &str, grade: Grade) -> Self {
        let state = self.state(state);
        self.description.initial.push((state, grade.0));
        self
    }

    /// Marks a state at grade 1. If no state is marked here, every state is.
    pub fn marked(self, state: &str) -> Self {
        self.graded_marked(state, Grade::one())
    }

    /// Marks a state.
    pub fn graded_marked(mut self, state: &str, grade: Grade) -> Self {
        let state = self.state(state);
        let marked = self.description.marked.get_or_insert_default();
        marked.push((state, grade.0));
        self
    }

    /// Adds an arc of grade 1. Several may leave a state on one event.
    pub fn arc(self, source: &str, event: &str, target: &str) -> Self {
        self.graded_arc(source, event, target, Grade::one())
    }

    /// Adds an arc.
    pub fn graded_arc(mut self, source: &str, event: &str, target: &str, grade: Grade) -> Self {
        let (source, target) = (self.state(source), self.state(target));
        if let Some(event) = self.find(event) {
            self.description.arcs.push((source, event, target, grade.0));
        }
        self
    }

    /// Puts an event in the alphabet. If it is on no arc, the automaton forbids it in a
    /// composition.
    pub fn event(mut self, event: &str) -> Self {
        let event = self.find(event);
        self.description.events.extend(event);
        self
    }

    /// The automaton. It fails if an event is not in the table, or no initial state has grade 1.
    pub fn build(self) -> Result<Automaton, Error> {
        if let Some(mistake) = self.first_mistake {
            return Err(mistake);
        }
        if !(self.description.initial.iter()).any(|(_, grade)| grade.is_one()) {
            return Err(Error::new(
                "an automaton needs an initial state of grade 1; add one with `initial`",
            ));
        }
        let built = within(&Limits::default(), "build", |budget| {
            self.description.build(budget)
        });
        Ok(Automaton {
            model: built?.into(),
            events: self.events,
        })
    }

    fn state(&mut self, name: &str) -> StateId {
        self.require_one_line(name);
        let names = &mut self.description.states;
        *(self.states.entry(composed(name))).or_insert_with_key(|name| {
            names.push(name.clone());
            names.len() as StateId - 1
        })
    }

    fn find(&mut self, name: &str) -> Option<EventId> {
        self.require_one_line(name);
        let found = self.events.find(name);
        found.map_err(|error| self.refuse(error)).ok()
    }

    /// Source text could not hold such a name.
    fn require_one_line(&mut self, name: &str) {
        if name.is_empty() || name.contains(['\n', '\r']) {
            self.refuse(Error::new(format!(
                "{name:?} cannot be a name; give it some text, on one line"
            )));
        }
    }

    fn refuse(&mut self, mistake: Error) {
        self.first_mistake.get_or_insert(mistake);
    }
}
