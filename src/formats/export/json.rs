//! Writes values as JSON, for other programs and for `import`. A change to this layout needs a new
//! version.

use std::collections::BTreeMap;
use std::io;

use serde::{Serialize, Serializer};

use super::exported::Subject;
use crate::engine::{ListedEvent, ListedSet, ListedSupervisor, Listing};
use crate::model::{Limited, Number};
use crate::render::sink::Sink;

/// Version 2 adds an event's degree, and initial grades that are all below 1. A value that needs
/// neither is written as version 1, which every release reads.
pub(crate) const JSON_VERSION: u64 = 2;

#[derive(Serialize)]
struct Document<'a, Content> {
    format: &'static str,
    version: u64,
    r#type: &'static str,
    name: &'a str,
    events: &'a [ListedEvent],
    #[serde(flatten)]
    content: Content,
}

/// A list that is written as its items are made.
struct List<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

/// An object that is written from its keys and values.
struct Object<I>(I);

impl<K: Serialize, V: Serialize, I: Iterator<Item = (K, V)> + Clone> Serialize for Object<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.clone())
    }
}

#[derive(Serialize)]
struct Graph<States, Transitions> {
    states: States,
    transitions: Transitions,
}

#[derive(Serialize)]
struct State<'a> {
    name: &'a str,
    initial: &'a Number,
    marked: &'a Number,
}

#[derive(Serialize)]
struct Transition<'a> {
    source: &'a str,
    event: &'a str,
    target: &'a str,
    grade: &'a Number,
}

#[derive(Serialize)]
struct Term<'a, Word> {
    word: Word,
    grade: &'a Number,
}

/// Both are keyed by event name.
#[derive(Serialize)]
struct Row<Grades, Next> {
    grades: Grades,
    next: Next,
}

pub(crate) fn export_json(subject: &Subject, out: &mut Sink) -> Limited<()> {
    let starts_low = matches!(subject, Subject::Automaton(it) if it.starts_below_one());
    let head = |kind| (kind, starts_low);
    match *subject {
        Subject::Automaton(it) => {
            document(head("automaton"), &it.name, &it.events, automaton(it), out)
        }
        Subject::Set(it) => document(head("set"), &it.name, &it.events, set(it), out),
        Subject::Supervisor(it) => document(
            head("supervisor"),
            &it.name,
            &it.events,
            supervisor(it),
            out,
        ),
    }
}

fn document(
    (kind, starts_low): (&'static str, bool),
    name: &str,
    events: &[ListedEvent],
    content: impl Serialize,
    out: &mut Sink,
) -> Limited<()> {
    let needs_latest = starts_low || events.iter().any(|event| event.degree.is_some());
    let document = Document {
        format: "fdes",
        version: if needs_latest { JSON_VERSION } else { 1 },
        r#type: kind,
        name,
        events,
        content,
    };
    out.lend(|out| serde_json::to_writer_pretty(io::BufWriter::new(out), &document))?;
    out.put("\n")
}

fn name(events: &[ListedEvent], event: u32) -> &str {
    &events[event as usize].name
}

fn automaton(listing: &Listing) -> impl Serialize {
    let states = listing.states.iter().map(|state| State {
        name: &state.name,
        initial: &state.initial,
        marked: &state.marking,
    });
    let transitions = listing.arcs.iter().map(|arc| Transition {
        source: &listing.states[arc.source as usize].name,
        event: name(&listing.events, arc.event),
        target: &listing.states[arc.target as usize].name,
        grade: &arc.grade,
    });
    Graph {
        states: List(states),
        transitions: List(transitions),
    }
}

fn set(set: &ListedSet) -> impl Serialize {
    let terms = set.terms.iter().map(|(word, grade)| Term {
        word: List(word.iter().map(|&event| name(&set.events, event))),
        grade,
    });
    BTreeMap::from([("terms", List(terms))])
}

fn supervisor(table: &ListedSupervisor) -> impl Serialize {
    let name = |event| name(&table.events, event);
    let rows = table.rows.iter().map(move |row| Row {
        grades: Object(
            row.grades
                .iter()
                .map(move |(event, grade)| (name(*event), grade)),
        ),
        next: Object(
            row.next
                .iter()
                .map(move |&(event, next)| (name(event), next)),
        ),
    });
    BTreeMap::from([("rows", List(rows))])
}
