//! Values as fdes source: an automaton's block, and whole files that declare their events.

use std::fmt::Write;

use super::notation::{Notation, graded};
use crate::engine::{ListedArc, ListedEvent, ListedSet, ListedState, ListedSupervisor, Listing};
use crate::model::Number;
use crate::text::spell;

const TERMS_PER_LINE: usize = 6;

pub(crate) fn block(listing: &Listing, notation: &Notation) -> String {
    let state = |index: u32| notation.state(&listing.states[index as usize].name);
    let line = |keyword: &str, items: Vec<String>| {
        format!("  {keyword} {}", items.join(", "))
            .trim_end()
            .to_string()
            + "\n"
    };
    let having = |grade: fn(&ListedState) -> &Number| {
        let states = listing
            .states
            .iter()
            .filter(|state| !grade(state).is_zero());
        states
            .map(|state| graded(&notation.state(&state.name), grade(state)))
            .collect()
    };
    let mut text = format!("automaton {} {{\n", spell(&listing.name));
    text += &line("initial", having(|state| &state.initial));
    if !listing.states.iter().all(|state| state.marking.is_one()) {
        text += &line("marked", having(|state| &state.marking));
    }
    let mut is_unused = vec![true; listing.events.len()];
    listing
        .arcs
        .iter()
        .for_each(|arc| is_unused[arc.event as usize] = false);
    if is_unused.contains(&true) {
        let unused = listing
            .events
            .iter()
            .zip(is_unused)
            .filter(|(_, is_unused)| *is_unused);
        text += &line(
            "events",
            unused.map(|(event, _)| spell(&event.name).into()).collect(),
        );
    }
    for arc in &listing.arcs {
        let event = graded(&spell(&listing.events[arc.event as usize].name), &arc.grade);
        let _ = writeln!(
            text,
            "  {} -> {} : {event}",
            state(arc.source),
            state(arc.target)
        );
    }
    text + "}"
}

fn declarations(events: &[ListedEvent]) -> String {
    let line = |keyword: &str, has: fn(&ListedEvent) -> bool| {
        let names: Vec<_> = events
            .iter()
            .filter(|event| has(event))
            .map(|event| spell(&event.name))
            .collect();
        if names.is_empty() {
            String::new()
        } else {
            format!("{keyword} {}\n", names.join(", "))
        }
    };
    let lines = line("controllable", |event| event.controllable)
        + &line("uncontrollable", |event| !event.controllable)
        + &line("unobservable", |event| !event.observable);
    if lines.is_empty() {
        lines
    } else {
        lines + "\n"
    }
}

pub(crate) fn automaton_file(listing: &Listing, notation: &Notation) -> String {
    format!(
        "{}{}\n",
        declarations(&listing.events),
        block(listing, notation)
    )
}

/// Dots are always written, as the file that imports this one may have other names.
fn dotted(word: &[u32], events: &[ListedEvent]) -> String {
    let names: Vec<_> = word
        .iter()
        .map(|&event| spell(&events[event as usize].name))
        .collect();
    if names.is_empty() {
        "ε".into()
    } else {
        names.join(".")
    }
}

pub(crate) fn finite_set_file(set: &ListedSet) -> String {
    let terms: Vec<String> = set
        .terms
        .iter()
        .map(|(word, grade)| format!("{grade}/{}", dotted(word, &set.events)))
        .collect();
    let lines: Vec<String> = terms
        .chunks(TERMS_PER_LINE)
        .map(|line| line.join(" + "))
        .collect();
    let sum = if lines.is_empty() {
        "∅".into()
    } else {
        lines.join("\n  + ")
    };
    format!(
        "{}let {} = {sum}\n",
        declarations(&set.events),
        spell(&set.name)
    )
}

/// A set as the marked language of `marker`.
pub(crate) fn regular_set_file(name: &str, marker: &Listing, notation: &Notation) -> String {
    format!(
        "{}\nlet {} = marked({})\n",
        automaton_file(marker, notation),
        spell(name),
        spell(&marker.name)
    )
}

/// A rule for each row that allows something. Where several words lead to a row, an automaton
/// marks them.
pub(crate) fn supervisor_file(table: &ListedSupervisor, notation: &Notation) -> String {
    let (mut markers, mut rules) = (String::new(), String::new());
    for (index, row) in table
        .rows
        .iter()
        .enumerate()
        .filter(|(_, row)| !row.grades.is_empty())
    {
        let words = if table.is_tree() {
            dotted(&table.word(index), &table.events)
        } else {
            let marker = row_marker(
                table,
                index,
                notation.value_name(&format!("{}_row{index}", table.name)),
            );
            let _ = write!(markers, "{}\n\n", block(&marker, notation));
            format!("marked({})", spell(&marker.name))
        };
        let grades = row
            .grades
            .iter()
            .map(|(event, grade)| format!("{grade}/{}", dotted(&[*event], &table.events)));
        let _ = writeln!(
            rules,
            "  {words} : {}",
            grades.collect::<Vec<_>>().join(" + ")
        );
    }
    format!(
        "{}{markers}supervisor {} {{\n{rules}}}\n",
        declarations(&table.events),
        spell(&table.name)
    )
}

fn row_marker(table: &ListedSupervisor, marked: usize, name: String) -> Listing {
    let state = |index: usize| ListedState {
        name: index.to_string(),
        initial: i64::from(index == 0).into(),
        marking: i64::from(index == marked).into(),
    };
    let arcs = (0..).zip(&table.rows).flat_map(|(source, row)| {
        row.next.iter().map(move |&(event, target)| ListedArc {
            source,
            event,
            target,
            grade: Number::one(),
        })
    });
    Listing {
        name,
        events: table.events.clone(),
        states: (0..table.rows.len()).map(state).collect(),
        arcs: arcs.collect(),
    }
}
