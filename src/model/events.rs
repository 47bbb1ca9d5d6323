//! The table of events: their names, and who can stop or see them.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::number::Number;
use super::rank::{Rank, Scale};
use super::{SharedList, SharedMap};
use crate::text::spell;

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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

/// A status, with the degree that `uncontrollable a | 0.7` adds to it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct GradedStatus {
    pub(crate) status: Status,
    /// Neither 0 nor 1.
    pub(crate) degree: Option<Number>,
}

impl From<Status> for GradedStatus {
    fn from(status: Status) -> Self {
        let degree = None;
        Self { status, degree }
    }
}

impl GradedStatus {
    pub(crate) fn of_degree(degree: Number) -> Self {
        match degree.is_zero() {
            true => Status::Controllable.into(),
            false => Self {
                status: Status::Uncontrollable,
                degree: Some(degree).filter(|it| !it.is_one()),
            },
        }
    }

    /// An event as the statement of this status lists it: `a`, or `a | 0.7`.
    pub(crate) fn item(&self, name: &str) -> String {
        let name = spell(name);
        (self.degree.as_ref())
            .map_or_else(|| name.to_string(), |degree| format!("{name} | {degree}"))
    }
}

impl fmt::Display for GradedStatus {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.status.keyword())?;
        (self.degree.iter()).try_for_each(|degree| write!(formatter, " to degree {degree}"))
    }
}

/// A copy shares all that does not change, so each result can keep the statuses of its time.
#[derive(Clone, Debug, Default)]
pub(crate) struct Events {
    names: SharedList<Arc<str>>,
    by_name: SharedMap<Arc<str>, EventId>,
    /// For each aspect, a bit for each event: whether it is uncontrollable, or unobservable.
    lacking: [SharedList<u64>; 2],
    /// Of the uncontrollable events that a supervisor can lower part of the way.
    degrees: SharedMap<EventId, Number>,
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

    /// Whether a supervisor can disable it.
    #[inline]
    pub(crate) fn is_controllable(&self, event: EventId) -> bool {
        self.has(event, Status::Controllable)
    }

    /// Whether a supervisor can give it less than 1.
    pub(crate) fn can_be_lowered(&self, event: EventId) -> bool {
        self.is_controllable(event) || self.degrees.contains_key(&event)
    }

    /// The least grade that a supervisor can give it.
    pub(crate) fn degree(&self, event: EventId) -> Number {
        let whole = || i64::from(!self.is_controllable(event)).into();
        self.degrees.get(&event).map_or_else(whole, Number::clone)
    }

    /// The degrees of these events, for a result that may have them as grades.
    pub(crate) fn scale_of_degrees(&self, events: &[EventId]) -> Scale {
        Scale::new(events.iter().filter_map(|event| self.degrees.get(event)))
    }

    /// Each event's degree as a rank. One that is not on the scale is rounded up, so a rank lies below
    /// the floor just when its grade lies below the degree.
    pub(crate) fn floors<'a>(&'a self, scale: &Scale) -> impl Fn(EventId) -> Rank + use<'a> {
        let ranked = |(&event, degree)| (event, scale.rank(degree));
        let partial = FxHashMap::from_iter(self.degrees.iter().map(ranked));
        move |event| match self.is_controllable(event) {
            true => Rank::ZERO,
            false => partial.get(&event).copied().unwrap_or(Rank::ONE),
        }
    }

    pub(crate) fn status(&self, event: EventId, aspect: Aspect) -> GradedStatus {
        match aspect {
            Aspect::Control if self.is_controllable(event) => Status::Controllable.into(),
            Aspect::Control => GradedStatus {
                status: Status::Uncontrollable,
                degree: self.degrees.get(&event).cloned(),
            },
            Aspect::Observation if self.is_observable(event) => Status::Observable.into(),
            Aspect::Observation => Status::Unobservable.into(),
        }
    }

    /// As the statement of its status lists it.
    pub(crate) fn item(&self, event: EventId, aspect: Aspect) -> String {
        self.status(event, aspect).item(self.name(event))
    }

    /// Whether it belongs to `Ec`, `Euc`, `Eo` or `Euo`. One with a degree is in both of the first two.
    pub(crate) fn is_in_set(&self, event: EventId, status: Status) -> bool {
        self.has(event, status) || (status == Status::Controllable && self.can_be_lowered(event))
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
    pub(crate) fn restated<'a>(&'a self, earlier: &'a Self) -> Vec<EventId> {
        let words = |events: &'a Self| events.lacking[0].iter().zip(&events.lacking[1]);
        let pairs = (0..).step_by(64).zip(words(self).zip(words(earlier)));
        let graded = self.degrees.keys().chain(earlier.degrees.keys()).copied();
        let mut found: Vec<EventId> = pairs
            .map(|(first, ((a, b), (c, d)))| (first, (a ^ c) | (b ^ d)))
            .filter(|&(_, differing)| differing != 0)
            .flat_map(|(first, differing)| {
                let bits = (0..64).filter(move |bit| differing >> bit & 1 == 1);
                bits.map(move |bit| EventId(first + bit))
            })
            .chain(graded.filter(|it| self.degrees.get(it) != earlier.degrees.get(it)))
            .filter(|event| event.index() < earlier.len())
            .collect();
        found.sort_unstable();
        found.dedup();
        found
    }

    pub(crate) fn set(&mut self, event: EventId, status: impl Into<GradedStatus>) {
        let GradedStatus { status, degree } = status.into();
        if let Some(degree) = degree {
            self.degrees.insert(event, degree);
        } else if status.aspect() == Aspect::Control {
            self.degrees.remove(&event);
        }
        if !self.has(event, status) {
            self.lacking[status.aspect() as usize][event.index() / 64] ^= 1 << (event.index() % 64);
        }
    }
}
