//! The table of events: their names, and who can stop or see them.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use super::{SharedList, SharedMap};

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

/// A copy shares all that does not change, so each result can keep the statuses of its time.
#[derive(Clone, Debug, Default)]
pub(crate) struct Events {
    names: SharedList<Arc<str>>,
    by_name: SharedMap<Arc<str>, EventId>,
    /// For each aspect, a bit for each event: whether it is uncontrollable, or unobservable.
    lacking: [SharedList<u64>; 2],
}

// Its collections are changed only through `&mut`.
impl UnwindSafe for Events {}
impl RefUnwindSafe for Events {}
impl Unpin for Events {}

impl Events {
    /// The event of this name. A new one is controllable and observable.
    pub(crate) fn declare(&mut self, name: &str) -> EventId {
        if let Some(event) = self.find(name) {
            return event;
        }
        let event = EventId(self.len() as u32);
        let name: Arc<str> = name.into();
        self.by_name.insert(name.clone(), event);
        self.names.push_back(name);
        if event.0.is_multiple_of(u64::BITS) {
            self.lacking.iter_mut().for_each(|bits| bits.push_back(0));
        }
        event
    }

    pub(crate) fn find(&self, name: &str) -> Option<EventId> {
        self.by_name.get(name).copied()
    }

    pub(crate) fn len(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = EventId> + use<> {
        self.ids_from(0)
    }

    /// Those after the first `count`.
    pub(crate) fn ids_from(&self, count: usize) -> impl Iterator<Item = EventId> + Clone + use<> {
        (count as u32..self.len() as u32).map(EventId)
    }

    pub(crate) fn name(&self, event: EventId) -> &str {
        &self.names[event.index()]
    }

    /// About the memory that a word takes as a list of names, in JSON or otherwise.
    pub(crate) fn listed_bytes(&self, word: &[EventId]) -> usize {
        let bytes = word.iter().map(|&event| 100 + 2 * self.name(event).len());
        bytes.fold(0, usize::saturating_add)
    }

    #[inline]
    pub(crate) fn is_controllable(&self, event: EventId) -> bool {
        self.has(event, Status::Controllable)
    }

    #[inline]
    pub(crate) fn is_observable(&self, event: EventId) -> bool {
        self.has(event, Status::Observable)
    }

    #[inline]
    pub(crate) fn has(&self, event: EventId, status: Status) -> bool {
        let bits = self.lacking[status.aspect() as usize][event.index() / 64];
        (bits >> (event.index() % 64) & 1 == 0)
            == matches!(status, Status::Controllable | Status::Observable)
    }

    /// Those of the events of `earlier` whose status is another here.
    pub(crate) fn restated<'a>(&'a self, earlier: &'a Self) -> impl Iterator<Item = EventId> + 'a {
        let words = |events: &'a Self| events.lacking[0].iter().zip(&events.lacking[1]);
        let pairs = (0..).step_by(64).zip(words(self).zip(words(earlier)));
        pairs
            .map(|(first, ((a, b), (c, d)))| (first, (a ^ c) | (b ^ d)))
            .filter(|&(_, differing)| differing != 0)
            .flat_map(|(first, differing)| {
                let bits = (0..64).filter(move |bit| differing >> bit & 1 == 1);
                bits.map(move |bit| EventId(first + bit))
            })
            .filter(|event| event.index() < earlier.len())
    }

    pub(crate) fn set(&mut self, event: EventId, status: Status) {
        if !self.has(event, status) {
            self.lacking[status.aspect() as usize][event.index() / 64] ^= 1 << (event.index() % 64);
        }
    }
}
