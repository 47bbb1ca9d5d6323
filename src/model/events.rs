//! The table of events: their names, and who can stop or see them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

/// An event's place in the table, which is its order of declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct EventId(pub(crate) u32);

impl EventId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

pub(crate) type Word = Vec<EventId>;

/// One fact about an event.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Controllable,
    Uncontrollable,
    Observable,
    Unobservable,
}

/// One of the two questions that a status answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Aspect {
    Control,
    Observation,
}

impl Status {
    pub(crate) fn aspect(self) -> Aspect {
        match self {
            Self::Controllable | Self::Uncontrollable => Aspect::Control,
            Self::Observable | Self::Unobservable => Aspect::Observation,
        }
    }

    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Controllable => Self::Uncontrollable,
            Self::Uncontrollable => Self::Controllable,
            Self::Observable => Self::Unobservable,
            Self::Unobservable => Self::Observable,
        }
    }

    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Controllable => "controllable",
            Self::Uncontrollable => "uncontrollable",
            Self::Observable => "observable",
            Self::Unobservable => "unobservable",
        }
    }
}

#[derive(Clone, Debug)]
struct Event {
    name: Arc<str>,
    controllable: bool,
    observable: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Events {
    list: Vec<Event>,
    by_name: FxHashMap<Arc<str>, EventId>,
}

impl Events {
    /// The event of this name. A new one is controllable and observable.
    pub(crate) fn declare(&mut self, name: &str) -> EventId {
        if let Some(event) = self.find(name) {
            return event;
        }
        let event = EventId(self.list.len() as u32);
        let name: Arc<str> = name.into();
        self.by_name.insert(name.clone(), event);
        self.list.push(Event {
            name,
            controllable: true,
            observable: true,
        });
        event
    }

    pub(crate) fn find(&self, name: &str) -> Option<EventId> {
        self.by_name.get(name).copied()
    }

    pub(crate) fn len(&self) -> usize {
        self.list.len()
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = EventId> + use<> {
        (0..self.list.len() as u32).map(EventId)
    }

    pub(crate) fn name(&self, event: EventId) -> &str {
        &self.list[event.index()].name
    }

    pub(crate) fn is_controllable(&self, event: EventId) -> bool {
        self.list[event.index()].controllable
    }

    pub(crate) fn is_observable(&self, event: EventId) -> bool {
        self.list[event.index()].observable
    }

    pub(crate) fn has(&self, event: EventId, status: Status) -> bool {
        match status {
            Status::Controllable => self.is_controllable(event),
            Status::Uncontrollable => !self.is_controllable(event),
            Status::Observable => self.is_observable(event),
            Status::Unobservable => !self.is_observable(event),
        }
    }

    pub(crate) fn set(&mut self, event: EventId, status: Status) {
        let entry = &mut self.list[event.index()];
        match status {
            Status::Controllable => entry.controllable = true,
            Status::Uncontrollable => entry.controllable = false,
            Status::Observable => entry.observable = true,
            Status::Unobservable => entry.observable = false,
        }
    }
}
