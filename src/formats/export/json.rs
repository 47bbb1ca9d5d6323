//! Writes values as JSON for other programs to read. A change to this layout needs a new version.

use serde::Serialize;

use super::exported::Subject;
use crate::engine::{ListedEvent, ListedSet, ListedSupervisor, Listing};

const VERSION: u32 = 1;

#[derive(Serialize)]
struct Document<'a> {
    format: &'static str,
    version: u32,
    r#type: &'static str,
    name: &'a str,
    events: Vec<Event<'a>>,
    #[serde(flatten)]
    content: Content<'a>,
}

#[derive(Serialize)]
struct Event<'a> {
    name: &'a str,
    controllable: bool,
    observable: bool,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Content<'a> {
    Automaton {
        states: Vec<State<'a>>,
        transitions: Vec<Transition<'a>>,
    },
    Set {
        terms: Vec<Term<'a>>,
    },
    Supervisor {
        rows: Vec<Row>,
    },
}

#[derive(Serialize)]
struct State<'a> {
    name: &'a str,
    initial: String,
    marked: String,
}

#[derive(Serialize)]
struct Transition<'a> {
    source: &'a str,
    event: &'a str,
    target: &'a str,
    grade: String,
}

#[derive(Serialize)]
struct Term<'a> {
    word: Vec<&'a str>,
    grade: String,
}

/// Both are keyed by event name.
#[derive(Serialize)]
struct Row {
    grades: serde_json::Value,
    next: serde_json::Value,
}

pub(crate) fn export_json(subject: &Subject) -> String {
    let (kind, name, events, content) = match subject {
        Subject::Automaton(listing) => (
            "automaton",
            &listing.name,
            &listing.events,
            automaton(listing),
        ),
        Subject::Set(listed) => ("set", &listed.name, &listed.events, set(listed)),
        Subject::Supervisor(table) => ("supervisor", &table.name, &table.events, supervisor(table)),
    };
    let events = events.iter().map(|event| Event {
        name: &event.name,
        controllable: event.controllable,
        observable: event.observable,
    });
    let document = Document {
        format: "fdes",
        version: VERSION,
        r#type: kind,
        name,
        events: events.collect(),
        content,
    };
    serde_json::to_string_pretty(&document).expect("every key is a string") + "\n"
}

fn name(events: &[ListedEvent], event: u32) -> &str {
    &events[event as usize].name
}

fn automaton(listing: &Listing) -> Content<'_> {
    let states = listing.states.iter().map(|state| State {
        name: &state.name,
        initial: state.initial.plain_text(),
        marked: state.marking.plain_text(),
    });
    let transitions = listing.arcs.iter().map(|arc| Transition {
        source: &listing.states[arc.source as usize].name,
        event: name(&listing.events, arc.event),
        target: &listing.states[arc.target as usize].name,
        grade: arc.grade.plain_text(),
    });
    Content::Automaton {
        states: states.collect(),
        transitions: transitions.collect(),
    }
}

fn set(set: &ListedSet) -> Content<'_> {
    let terms = set.terms.iter().map(|(word, number)| Term {
        word: word.iter().map(|&event| name(&set.events, event)).collect(),
        grade: number.plain_text(),
    });
    Content::Set {
        terms: terms.collect(),
    }
}

fn supervisor(table: &ListedSupervisor) -> Content<'_> {
    let name = |event| name(&table.events, event);
    let rows = table.rows.iter().map(|row| Row {
        grades: row
            .grades
            .iter()
            .map(|(event, number)| (name(*event), number.plain_text()))
            .collect(),
        next: row
            .next
            .iter()
            .map(|&(event, next)| (name(event), next))
            .collect(),
    });
    Content::Supervisor {
        rows: rows.collect(),
    }
}
