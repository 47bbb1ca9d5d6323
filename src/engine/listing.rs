//! Values spelled out with names and grades: what every drawing and export is made from.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::diagnostic::counted;
use crate::model::{Aspect, EventId, Events, Number};

/// How many states and arcs an automaton has, or may have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Size<Count = BigUint> {
    pub(crate) states: Count,
    pub(crate) transitions: Count,
}

impl From<[BigUint; 2]> for Size {
    fn from([states, transitions]: [BigUint; 2]) -> Self {
        Self {
            states,
            transitions,
        }
    }
}

impl<Count: fmt::Display> fmt::Display for Size<Count> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let states = counted(&self.states, "state");
        let transitions = counted(&self.transitions, "transition");
        write!(formatter, "{states} and {transitions}")
    }
}

impl Size<usize> {
    pub(crate) const fn new(states: usize, transitions: usize) -> Self {
        Self {
            states,
            transitions,
        }
    }

    pub(crate) fn exceeds(&self, most: &Self) -> bool {
        self.states > most.states || self.transitions > most.transitions
    }
}

/// An automaton. State names are distinct, and arcs are in order of source.
#[derive(Clone, Debug, Default)]
pub(crate) struct Listing {
    pub(crate) name: String,
    /// The alphabet, in order of name.
    pub(crate) events: Vec<ListedEvent>,
    pub(crate) states: Vec<ListedState>,
    pub(crate) arcs: Vec<ListedArc>,
    /// Empty unless it is an automaton with guards as that is written, which only drawings take.
    pub(crate) conditions: Conditions,
}

/// As source text, by place in the listing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Conditions {
    /// The `when …` and `do …` of each arc.
    pub(crate) arcs: Vec<Vec<String>>,
    /// When a state is initial, unless it always or never is.
    pub(crate) initial: BTreeMap<usize, String>,
    pub(crate) marked: BTreeMap<usize, String>,
    /// What holds throughout, such as the ranges of its variables.
    pub(crate) notes: Vec<String>,
}

impl Conditions {
    pub(crate) fn of_arc(&self, arc: usize) -> &[String] {
        self.arcs.get(arc).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> {
        let of_states = self.initial.values().chain(self.marked.values());
        let all = self.arcs.iter().flatten().chain(of_states);
        all.chain(&self.notes).map(String::as_str)
    }
}

/// The .json export writes it as it stands.
#[derive(Clone, Debug, serde::Serialize)]
pub(crate) struct ListedEvent {
    pub(crate) name: String,
    pub(crate) controllable: bool,
    /// Only for an uncontrollable event that a supervisor can lower part of the way.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) degree: Option<Number>,
    pub(crate) observable: bool,
}

impl ListedEvent {
    /// The least grade that a supervisor can give it.
    pub(crate) fn floor(&self) -> Number {
        (self.degree.clone()).unwrap_or_else(|| i64::from(!self.controllable).into())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct ListedState {
    pub(crate) name: String,
    /// 0 unless the state is initial.
    pub(crate) initial: Number,
    pub(crate) marking: Number,
}

/// Its numbers are places in the listing's `states` and `events`.
#[derive(Clone, Debug)]
pub(crate) struct ListedArc {
    pub(crate) source: u32,
    pub(crate) event: u32,
    pub(crate) target: u32,
    pub(crate) grade: Number,
}

/// A finite set, by length and then by event name. Words hold places in `events`.
#[derive(Clone, Debug, Default)]
pub(crate) struct ListedSet {
    pub(crate) name: String,
    pub(crate) events: Vec<ListedEvent>,
    pub(crate) terms: Vec<(Vec<u32>, Number)>,
}

/// A supervisor. It starts in the first row; after an observed event that a row does not list,
/// every event has the least grade that it can, for good.
#[derive(Clone, Debug, Default)]
pub(crate) struct ListedSupervisor {
    pub(crate) name: String,
    pub(crate) events: Vec<ListedEvent>,
    pub(crate) rows: Vec<ListedRow>,
    /// Whether rows were left out to keep it short. Then `next` may point past the last row.
    pub(crate) is_cut_short: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct ListedRow {
    /// The row and observed event by which it is first reached; `None` for the first row.
    pub(crate) reached_from: Option<(u32, u32)>,
    /// The events that it can lower, unless they have the least that it can give.
    pub(crate) grades: Vec<(u32, Number)>,
    /// The row that follows each observed event.
    pub(crate) next: Vec<(u32, u32)>,
}

impl ListedSupervisor {
    /// Whether just one observed word leads to each row.
    pub(crate) fn is_tree(&self) -> bool {
        let mut arcs = (0..)
            .zip(&self.rows)
            .flat_map(|(source, row)| row.next.iter().map(move |&next| (source, next)));
        !self.is_cut_short
            && arcs.all(|(source, (event, target))| {
                self.rows[target as usize].reached_from == Some((source, event))
            })
    }

    /// The shortest observed word that leads to a row.
    pub(crate) fn word(&self, mut row: usize) -> Vec<u32> {
        let mut word = Vec::new();
        while let Some((before, event)) = self.rows[row].reached_from {
            word.push(event);
            row = before as usize;
        }
        word.reverse();
        word
    }
}

/// Events in order of name, and each one's place among them.
pub(crate) fn listed_events(
    alphabet: &[EventId],
    events: &Events,
) -> (Vec<ListedEvent>, FxHashMap<EventId, u32>) {
    let mut sorted = alphabet.to_vec();
    sorted.sort_by_key(|&event| events.name(event));
    let listed = sorted.iter().map(|&event| ListedEvent {
        name: events.name(event).into(),
        controllable: events.is_controllable(event),
        degree: events.status(event, Aspect::Control).degree,
        observable: events.is_observable(event),
    });
    (listed.collect(), sorted.iter().copied().zip(0..).collect())
}

impl Listing {
    /// Whether its initial grades are all below 1, as only a vector can give them.
    pub(crate) fn starts_below_one(&self) -> bool {
        let best = self.states.iter().map(|state| &state.initial).max();
        best.is_some_and(|best| !best.is_zero() && !best.is_one())
    }

    pub(crate) fn size(&self) -> Size<usize> {
        Size::new(self.states.len(), self.arcs.len())
    }
}

impl ListedRow {
    /// Those that it grades, and then those that it moves on.
    pub(crate) fn events(&self) -> impl Iterator<Item = u32> {
        (self.grades.iter().map(|it| it.0)).chain(self.next.iter().map(|it| it.0))
    }
}
