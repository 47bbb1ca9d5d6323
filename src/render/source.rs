//! Values as fdes source: an automaton's block, and whole files that declare their events.

use std::fmt::Display;

use super::notation::{Notation, graded};
use super::sink::Sink;
use crate::engine::{ListedArc, ListedEvent, ListedSet, ListedState, ListedSupervisor, Listing};
use crate::model::{Limited, Number};
use crate::text::spell;

const TERMS_PER_LINE: usize = 6;

pub(crate) fn block(listing: &Listing, notation: &Notation, out: &mut Sink) -> Limited<()> {
    let state = |index: u32| notation.state(&listing.states[index as usize].name);
    writeln!(out, "automaton {} {{", spell(&listing.name))?;
    match listing.starts_below_one() {
        true => vector_lines(listing, notation, out)?,
        false => line(
            "  initial",
            having(listing, |state| &state.initial, notation),
            out,
        )?,
    }
    marked_line(listing, notation, out)?;
    let mut is_unused = vec![true; listing.events.len()];
    for arc in &listing.arcs {
        is_unused[arc.event as usize] = false;
    }
    if is_unused.contains(&true) {
        let unused = (listing.events.iter().zip(is_unused)).filter(|(_, is_unused)| *is_unused);
        line("  events", unused.map(|(event, _)| spell(&event.name)), out)?;
    }
    for arc in &listing.arcs {
        let event = graded(&spell(&listing.events[arc.event as usize].name), &arc.grade);
        writeln!(
            out,
            "  {} -> {} : {event}",
            state(arc.source),
            state(arc.target)
        )?;
    }
    out.put("}")
}

fn having(
    listing: &Listing,
    grade: fn(&ListedState) -> &Number,
    notation: &Notation,
) -> impl Iterator<Item = String> {
    let states = (listing.states.iter()).filter(move |state| !grade(state).is_zero());
    states.map(move |state| graded(&notation.state(&state.name), grade(state)))
}

/// The `states` line, and the initial vector.
pub(super) fn vector_lines(listing: &Listing, notation: &Notation, out: &mut Sink) -> Limited<()> {
    line(
        "  states",
        listing.states.iter().map(|it| notation.state(&it.name)),
        out,
    )?;
    out.put("  initial [")?;
    out.join(&listing.states, ", ", |out, it| {
        out.put(&it.initial.plain_text())
    })?;
    out.put("]\n")
}

/// Nothing, if every state is marked.
pub(super) fn marked_line(listing: &Listing, notation: &Notation, out: &mut Sink) -> Limited<()> {
    match listing.states.iter().all(|state| state.marking.is_one()) {
        true => Ok(()),
        false => line(
            "  marked",
            having(listing, |state| &state.marking, notation),
            out,
        ),
    }
}

fn line(keyword: &str, items: impl Iterator<Item: Display>, out: &mut Sink) -> Limited<()> {
    out.put(keyword)?;
    out.join(items, ",", |out, item| write!(out, " {item}"))?;
    out.put("\n")
}

pub(crate) fn declarations(events: &[ListedEvent], out: &mut Sink) -> Limited<()> {
    let mut declare = |keyword: &str, grade: fn(&ListedEvent) -> Number| {
        let having = events.iter().filter(|event| !grade(event).is_zero());
        let mut items = having
            .map(|it| graded(&spell(&it.name), &grade(it)))
            .peekable();
        match items.peek() {
            Some(_) => line(keyword, items, out),
            None => Ok(()),
        }
    };
    declare("controllable", |event| i64::from(event.controllable).into())?;
    declare("uncontrollable", ListedEvent::floor)?;
    declare("unobservable", |event| i64::from(!event.observable).into())?;
    out.put(if events.is_empty() { "" } else { "\n" })
}

pub(crate) fn automaton_file(
    listing: &Listing,
    notation: &Notation,
    out: &mut Sink,
) -> Limited<()> {
    declarations(&listing.events, out)?;
    block(listing, notation, out)?;
    out.put("\n")
}

/// Dots are always written, as the file that imports this one may have other names.
fn dotted(word: &[u32], events: &[ListedEvent], out: &mut Sink) -> Limited<()> {
    if word.is_empty() {
        return out.put("ε");
    }
    out.join(word, ".", |out, &event| {
        out.put(&spell(&events[event as usize].name))
    })
}

fn term(word: &[u32], grade: &Number, events: &[ListedEvent], out: &mut Sink) -> Limited<()> {
    write!(out, "{grade}/")?;
    dotted(word, events, out)
}

pub(crate) fn finite_set_file(set: &ListedSet, out: &mut Sink) -> Limited<()> {
    declarations(&set.events, out)?;
    write!(out, "let {} = ", spell(&set.name))?;
    out.join(set.terms.chunks(TERMS_PER_LINE), "\n  + ", |out, terms| {
        out.join(terms, " + ", |out, (word, grade)| {
            term(word, grade, &set.events, out)
        })
    })?;
    out.put(if set.terms.is_empty() { "∅\n" } else { "\n" })
}

/// A set as the marked language of `marker`.
pub(crate) fn regular_set_file(
    name: &str,
    marker: &Listing,
    notation: &Notation,
    out: &mut Sink,
) -> Limited<()> {
    automaton_file(marker, notation, out)?;
    writeln!(
        out,
        "\nlet {} = marked({})",
        spell(name),
        spell(&marker.name)
    )
}

/// A rule for each row that allows something. Where several words lead to a row, an automaton
/// marks them.
pub(crate) fn supervisor_file(
    table: &ListedSupervisor,
    notation: &Notation,
    out: &mut Sink,
) -> Limited<()> {
    let (events, is_tree) = (&table.events, table.is_tree());
    let rows = (table.rows.iter().enumerate()).filter(|(_, row)| !row.grades.is_empty());
    let marker_name = |index| notation.value_name(&format!("{}_row{index}", table.name));
    declarations(events, out)?;
    for (index, _) in rows.clone().filter(|_| !is_tree) {
        block(&row_marker(table, index, marker_name(index)), notation, out)?;
        out.put("\n\n")?;
    }
    writeln!(out, "supervisor {} {{", spell(&table.name))?;
    for (index, row) in rows {
        out.put("  ")?;
        match is_tree {
            true => dotted(&table.word(index), events, out)?,
            false => write!(out, "marked({})", spell(&marker_name(index)))?,
        }
        out.put(" : ")?;
        out.join(&row.grades, " + ", |out, (event, grade)| {
            term(&[*event], grade, events, out)
        })?;
        out.put("\n")?;
    }
    out.put("}\n")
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
        ..Listing::default()
    }
}
