//! Reads the `.json` files that fdes exports, and those that scripts write in the same layout.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::reading::{Bytes, Reading, Stated, tidy_state_names};
use super::select::{ComponentKind, Heading, choose};
use crate::diagnostic::{Diagnostic, code, cut_short};
use crate::engine::{ListedArc, ListedRow, ListedState};
use crate::formats::codes::{UNKNOWN_FORMAT, UNSUPPORTED};
use crate::formats::export::json::JSON_VERSION;
use crate::formats::model::Stored;
use crate::model::{GradedStatus, Number};

const SHAPE: &str = "fdes reads the layout that `export X to \"x.json\"` writes";

/// A value as it stands in the file, so that a message can point at it.
type Raw<'a> = &'a RawValue;

#[derive(Deserialize)]
struct Header<'a> {
    #[serde(borrow)]
    format: Option<Raw<'a>>,
    version: Option<Raw<'a>>,
}

/// Lists are taken apart an item at a time, under the limits.
#[derive(Deserialize)]
struct Document<'a> {
    #[serde(borrow)]
    r#type: Raw<'a>,
    name: Option<Raw<'a>>,
    events: Vec<Raw<'a>>,
    states: Option<Vec<Raw<'a>>>,
    transitions: Option<Vec<Raw<'a>>>,
    terms: Option<Vec<Raw<'a>>>,
    rows: Option<Vec<Raw<'a>>>,
}

#[derive(Deserialize)]
struct Event<'a> {
    name: String,
    controllable: bool,
    #[serde(borrow)]
    degree: Option<Raw<'a>>,
    observable: bool,
}

#[derive(Deserialize)]
struct State<'a> {
    name: String,
    #[serde(borrow)]
    initial: Raw<'a>,
    marked: Raw<'a>,
}

#[derive(Deserialize)]
struct Transition<'a> {
    #[serde(borrow)]
    source: Raw<'a>,
    event: Raw<'a>,
    target: Raw<'a>,
    grade: Raw<'a>,
}

#[derive(Deserialize)]
struct Term<'a> {
    #[serde(borrow)]
    word: Vec<Raw<'a>>,
    grade: Raw<'a>,
}

#[derive(Deserialize)]
struct Row<'a> {
    #[serde(borrow)]
    grades: BTreeMap<String, Raw<'a>>,
    next: BTreeMap<String, Raw<'a>>,
}

pub(super) fn recognises(text: &str) -> bool {
    text.trim_start().starts_with('{')
}

pub(super) fn read(reading: &mut Reading) -> Result<(), Diagnostic> {
    let text = reading.text;
    let version = version(reading, parsed(reading, text)?)?;
    let document: Document = parsed(reading, text)?;
    let (name, place) = match document.name {
        Some(name) => (parsed(reading, name.get())?, reading.place_of(name.get())),
        None => (String::from(reading.file_stem), 0..0),
    };
    choose(
        reading,
        &[Heading::new(&name, ComponentKind::Unstated, place)],
    )?;
    let events = events(reading, &document.events, version)?;
    let reader = Reader {
        reading,
        events,
        kind: document.r#type,
        version,
    };
    let stored = match &*parsed::<String>(reading, document.r#type.get())? {
        "automaton" => reader.automaton(&document)?,
        "set" => reader.set(&document)?,
        "supervisor" => reader.supervisor(&document)?,
        _ => {
            let label = "not `automaton`, `set` or `supervisor`";
            return Err(reader.wrong(document.r#type, "fdes has no value of this type", label));
        }
    };
    reading.stored = Some(stored);
    Ok(())
}

/// Reads `part`, a slice of the text.
fn parsed<'a, T: Deserialize<'a>>(reading: &Reading, part: &'a str) -> Result<T, Diagnostic> {
    reading.go_on(part.len())?;
    serde_json::from_str(part).map_err(|error| {
        let line = part
            .split('\n')
            .nth(error.line().saturating_sub(1))
            .unwrap_or(part);
        let start = line.floor_char_boundary(error.column().saturating_sub(1));
        let place = reading.place_of(&line[start..line.ceil_char_boundary(start + 1)]);
        let reason = error.to_string();
        let reason = reason.rsplit_once(" at line ").map_or(&*reason, |it| it.0);
        let message = match error.is_data() {
            true => "this is not the JSON of an export",
            false => "this file is not well-formed JSON",
        };
        (reading.malformed(place, message, cut_short(reason, 200, "…"))).help(SHAPE)
    })
}

fn version(reading: &Reading, header: Header) -> Result<u64, Diagnostic> {
    let (Some("\"fdes\""), Some(version)) = (header.format.map(RawValue::get), header.version)
    else {
        let label = "expected `\"format\": \"fdes\"` and a `version`";
        let error = Diagnostic::new(&UNKNOWN_FORMAT, "this JSON is not an export of fdes");
        return Err(error.label(reading.span(0..0), label).help(SHAPE));
    };
    if let known @ 1..=JSON_VERSION = parsed(reading, version.get())? {
        return Ok(known);
    }
    let what = format!("version {} of its .json format", version.get());
    let error = Diagnostic::new(
        &UNSUPPORTED,
        format!("this release of fdes cannot read {what}"),
    );
    Err(error
        .label(
            reading.span(reading.place_of(version.get())),
            format!("the latest here is {JSON_VERSION}"),
        )
        .help("use the release that wrote the file, or a later one"))
}

/// By name, with each one's place.
fn events(
    reading: &mut Reading,
    items: &[Raw],
    version: u64,
) -> Result<FxHashMap<String, u32>, Diagnostic> {
    let mut events = FxHashMap::default();
    for item in items {
        let (event, place): (Event, _) =
            (parsed(reading, item.get())?, reading.place_of(item.get()));
        let stated = Stated {
            controllable: Some(event.controllable),
            observable: Some(event.observable),
        };
        let index = reading.event(&event.name, stated, place.clone())?;
        if index as usize != events.len() {
            return Err(declared_twice(reading, place, "event", &event.name));
        }
        // Version 1 has no such key, so there it is some other program's.
        if let Some(raw) = event.degree.filter(|_| version > 1) {
            let degree = grade(reading, raw)?;
            if degree.is_zero() != event.controllable {
                let message = format!("the degree of {} contradicts its status", code(&event.name));
                return Err(wrong(
                    reading,
                    raw,
                    message,
                    "only a controllable event has degree 0",
                ));
            }
            reading.events[index as usize].degree = GradedStatus::of_degree(degree).degree;
        }
        events.insert(event.name, index);
    }
    Ok(events)
}

fn wrong(reading: &Reading, at: Raw, message: impl Into<String>, label: &str) -> Diagnostic {
    let place = reading.place_of(at.get());
    reading.malformed(place, message, label).help(SHAPE)
}

/// A string, or a number, which is read exactly as it is written.
fn grade(reading: &Reading, raw: Raw) -> Result<Number, Diagnostic> {
    let number = raw.get().trim_matches('"').parse().ok();
    let message = "expected a grade, such as \"0.7\" or \"1/3\"";
    (number.filter(Number::is_grade))
        .ok_or_else(|| wrong(reading, raw, message, "not a number from 0 to 1"))
}

fn declared_twice(reading: &Reading, place: Bytes, kind: &str, name: &str) -> Diagnostic {
    let message = format!("{kind} {} is listed twice", code(name));
    (reading.malformed(place, message, "the second time")).help("remove or rename one of them")
}

struct Reader<'r, 'a> {
    reading: &'r Reading<'a>,
    events: FxHashMap<String, u32>,
    kind: Raw<'a>,
    version: u64,
}

impl Reader<'_, '_> {
    fn wrong(&self, at: Raw, message: impl Into<String>, label: &str) -> Diagnostic {
        wrong(self.reading, at, message, label)
    }

    fn list<'l, 't>(
        &self,
        list: &'l Option<Vec<Raw<'t>>>,
        key: &str,
    ) -> Result<&'l [Raw<'t>], Diagnostic> {
        let missing = || {
            self.wrong(
                self.kind,
                format!("this file has no `{key}`"),
                "this type needs that list",
            )
        };
        list.as_deref().ok_or_else(missing)
    }

    fn find<'m, T>(
        &self,
        known: &'m FxHashMap<String, T>,
        kind: &str,
        name: &str,
        at: Raw,
    ) -> Result<&'m T, Diagnostic> {
        known.get(name).ok_or_else(|| {
            let error = self.wrong(
                at,
                format!("{kind} {} is not listed", code(name)),
                "used here",
            );
            error.help(format!("correct it, or add it to `{kind}s`"))
        })
    }

    fn event(&self, raw: Raw) -> Result<u32, Diagnostic> {
        let name: String = parsed(self.reading, raw.get())?;
        self.find(&self.events, "event", &name, raw).copied()
    }

    fn automaton(&self, document: &Document) -> Result<Stored, Diagnostic> {
        let (mut states, mut places) = (Vec::new(), FxHashMap::default());
        let items = self.list(&document.states, "states")?;
        for (place, item) in (0..).zip(items) {
            let State {
                name,
                initial,
                marked,
            } = parsed(self.reading, item.get())?;
            if places.insert(name.clone(), place).is_some() {
                return Err(declared_twice(
                    self.reading,
                    self.reading.place_of(item.get()),
                    "state",
                    &name,
                ));
            }
            let (initial, marking) = (grade(self.reading, initial)?, grade(self.reading, marked)?);
            states.push(ListedState {
                name,
                initial,
                marking,
            });
        }
        let best = (states.iter().zip(items)).max_by_key(|(state, _)| &state.initial);
        if let Some((state, item)) = best
            .filter(|(it, _)| self.version == 1 && !it.initial.is_zero() && !it.initial.is_one())
        {
            let label = format!("the best has {}", state.initial);
            let error = self.wrong(item, "no initial state has grade 1", &label);
            return Err(error.help("to keep these grades, write `\"version\": 2`"));
        }
        let mut names = Vec::from_iter(states.iter_mut().map(|it| std::mem::take(&mut it.name)));
        tidy_state_names(&mut names);
        (states.iter_mut().zip(names)).for_each(|(state, name)| state.name = name);
        let state = |raw: Raw| {
            let name: String = parsed(self.reading, raw.get())?;
            self.find(&places, "state", &name, raw).copied()
        };
        let arc = |item: &Raw| {
            let arc: Transition = parsed(self.reading, item.get())?;
            Ok(ListedArc {
                source: state(arc.source)?,
                event: self.event(arc.event)?,
                target: state(arc.target)?,
                grade: grade(self.reading, arc.grade)?,
            })
        };
        let arcs = self
            .list(&document.transitions, "transitions")?
            .iter()
            .map(arc);
        Ok(Stored::Automaton(
            states,
            arcs.collect::<Result<_, Diagnostic>>()?,
        ))
    }

    fn set(&self, document: &Document) -> Result<Stored, Diagnostic> {
        let term = |item: &Raw| {
            let term: Term = parsed(self.reading, item.get())?;
            let word = term.word.into_iter().map(|event| self.event(event));
            Ok((
                word.collect::<Result<_, _>>()?,
                grade(self.reading, term.grade)?,
            ))
        };
        let terms = self.list(&document.terms, "terms")?.iter().map(term);
        terms.collect::<Result<_, Diagnostic>>().map(Stored::Set)
    }

    fn supervisor(&self, document: &Document) -> Result<Stored, Diagnostic> {
        let items = self.list(&document.rows, "rows")?;
        let rows = items.iter().map(|item| self.row(item, items.len()));
        rows.collect::<Result<_, _>>().map(Stored::Supervisor)
    }

    fn row(&self, item: Raw, count: usize) -> Result<ListedRow, Diagnostic> {
        let row: Row = parsed(self.reading, item.get())?;
        let (mut grades, mut next) = (Vec::new(), Vec::new());
        for (name, raw) in row.grades {
            let place = self.find(&self.events, "event", &name, raw)?;
            let (event, grade) = (
                &self.reading.events[*place as usize],
                grade(self.reading, raw)?,
            );
            let floor = event.degree.clone().unwrap_or_else(Number::one);
            if event.controllable == Some(false) && grade < floor {
                let message = format!(
                    "a supervisor cannot hold down the uncontrollable event {}",
                    code(&name)
                );
                let bound = if floor.is_one() { "grade" } else { "at least" };
                return Err(self.wrong(raw, message, &format!("it always has {bound} {floor}")));
            }
            grades.push((*place, grade));
        }
        for (name, raw) in row.next {
            let place = self.find(&self.events, "event", &name, raw)?;
            let target: u32 = parsed(self.reading, raw.get())?;
            if self.reading.events[*place as usize].observable == Some(false) {
                let message = format!(
                    "a supervisor cannot see the unobservable event {}",
                    code(&name)
                );
                return Err(self.wrong(raw, message, "so it leads to no other row"));
            } else if target as usize >= count {
                let label = format!("the rows are 0 to {}", count - 1);
                return Err(self.wrong(raw, format!("there is no row {target}"), &label));
            }
            next.push((*place, target));
        }
        Ok(ListedRow {
            reached_from: None,
            grades,
            next,
        })
    }
}
