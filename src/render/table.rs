//! Aligned columns of text, and a supervisor's table in them.

use unicode_width::UnicodeWidthStr;

use super::notation::Notation;
use super::sink::Sink;
use crate::diagnostic::listed;
use crate::engine::{ListedEvent, ListedRow, ListedSupervisor};
use crate::model::{Budget, Limited};
use crate::text::spell;

/// A terminal's usual width, less the indent that help and the simulator add.
const WIDTH: usize = 78;
/// With more controllable events than this, a row lists only those that it allows.
const MOST_COLUMNS: usize = 16;

/// The rows as lines, each column as wide as its widest cell.
pub(crate) fn aligned(rows: &[Vec<String>]) -> String {
    Vec::from_iter(aligned_lines(rows)).join("\n")
}

fn aligned_lines(rows: &[Vec<String>]) -> impl Iterator<Item = String> {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widest = |column: usize| {
        rows.iter()
            .filter_map(|row| Some(row.get(column)?.width()))
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..columns).map(widest).collect();
    let line = move |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell}{}", " ".repeat(width - cell.width())));
        cells.collect::<Vec<_>>().join("  ").trim_end().to_string()
    };
    rows.iter().map(line)
}

pub(crate) fn supervisor(
    table: &ListedSupervisor,
    notation: &Notation,
    out: &mut Sink,
) -> Limited<()> {
    let (rows, key) = supervisor_cells(table, notation, out.budget)?;
    if aligned_lines(&rows).all(|line| line.width() <= WIDTH) {
        aligned_lines(&rows).try_for_each(|line| writeln!(out, "{line}"))?;
    } else {
        let is_tree = table.is_tree();
        (0..table.rows.len())
            .try_for_each(|index| paragraph(table, is_tree, index, notation, out))?;
    }
    write!(out, "# {}", key.replace(". ", ".\n# "))
}

/// A row of a table that is too wide for columns, on a few lines of its own.
fn paragraph(
    table: &ListedSupervisor,
    is_tree: bool,
    index: usize,
    notation: &Notation,
    out: &mut Sink,
) -> Limited<()> {
    let (row, word) = (
        &table.rows[index],
        word_of(table, index, notation, out.budget)?,
    );
    let head = match is_tree {
        true => "after ".into(),
        false => format!("state {index}, after "),
    };
    // A quoted name may have dots of its own.
    let events = match word.contains('"') {
        true => vec![word],
        false => word.split('.').map(String::from).collect(),
    };
    wrapped(&head, &events, ".", out)?;
    match row.grades.is_empty() {
        true => writeln!(out, "  allows  no controllable event")?,
        false => wrapped("  allows  ", &terms(table, row, notation), " + ", out)?,
    }
    match is_tree || row.next.is_empty() {
        true => Ok(()),
        false => wrapped("  next    ", &moves(table, row), ", ", out),
    }
}

/// Lines of items after `head`, broken only between two items.
fn wrapped(head: &str, items: &[String], separator: &str, out: &mut Sink) -> Limited<()> {
    const INDENT: &str = "          ";
    let (mut line, end) = (head.to_string(), separator.trim_end());
    for (place, item) in items.iter().enumerate() {
        if place > 0 && line.width() + separator.len() + item.width() + end.len() > WIDTH {
            writeln!(out, "{line}{end}")?;
            line = INDENT.into();
        } else if place > 0 {
            line += separator;
        }
        line += item;
    }
    writeln!(out, "{line}")
}

fn event_name(table: &ListedSupervisor, event: u32) -> String {
    spell(&table.events[event as usize].name).into_owned()
}

fn word_of(
    table: &ListedSupervisor,
    index: usize,
    notation: &Notation,
    budget: &Budget,
) -> Limited<String> {
    Sink::collect(budget, |out| {
        notation.write_word(&table.word(index), &table.events, out)
    })
}

/// The terms of the sum that a row allows.
fn terms(table: &ListedSupervisor, row: &ListedRow, notation: &Notation) -> Vec<String> {
    let term = |(event, grade): &(u32, _)| format!("{grade}/{}", event_name(table, *event));
    match row.grades.is_empty() {
        true => vec![notation.empty_set().into()],
        false => row.grades.iter().map(term).collect(),
    }
}

fn moves(table: &ListedSupervisor, row: &ListedRow) -> Vec<String> {
    let shown = |&(event, target): &(u32, _)| format!("{} → {target}", event_name(table, event));
    row.next.iter().map(shown).collect()
}

/// The headings and rows, and a sentence on what they leave out.
pub(crate) fn supervisor_cells(
    table: &ListedSupervisor,
    notation: &Notation,
    budget: &Budget,
) -> Limited<(Vec<Vec<String>>, String)> {
    let controllable: Vec<u32> = (0..)
        .zip(&table.events)
        .filter(|(_, event)| !event.floor().is_one())
        .map(|(place, _)| place)
        .collect();
    let has_columns = controllable.len() <= MOST_COLUMNS;
    let grades = |row: &ListedRow| -> Vec<String> {
        if !has_columns {
            return vec![terms(table, row, notation).join(" + ")];
        }
        let grade = |event: &u32| match row.grades.iter().find(|(listed, _)| listed == event) {
            Some((_, grade)) => grade.to_string(),
            None => table.events[*event as usize].floor().to_string(),
        };
        controllable.iter().map(grade).collect()
    };
    let is_tree = table.is_tree();
    let line = |state: String, word: String, grades: Vec<String>, next: String| match is_tree {
        true => [vec![word], grades].concat(),
        false => [vec![state, word], grades, vec![next]].concat(),
    };
    let headings = if has_columns {
        controllable
            .iter()
            .map(|&event| event_name(table, event))
            .collect()
    } else {
        vec!["allows".into()]
    };
    let mut rows = vec![line(
        "state".into(),
        "after".into(),
        headings,
        "next state".into(),
    )];
    for (index, row) in table.rows.iter().enumerate() {
        let (next, word) = (moves(table, row), word_of(table, index, notation, budget)?);
        let cells = line(index.to_string(), word, grades(row), next.join(", "));
        budget.allocating(
            cells
                .iter()
                .map(|cell| size_of::<String>() + cell.len())
                .sum(),
        )?;
        rows.push(cells);
    }
    Ok((rows, key(table, is_tree)))
}

fn key(table: &ListedSupervisor, is_tree: bool) -> String {
    let elsewhere = if is_tree {
        "any other observed word"
    } else {
        "an observed event with no next state"
    };
    let mut key = format!("After {elsewhere}, every controllable event has 0.");
    let floor = |it: &ListedEvent| Some(format!("{} has {}", spell(&it.name), it.degree.as_ref()?));
    let floors = Vec::from_iter(table.events.iter().filter_map(floor));
    let others = if floors.is_empty() {
        "Uncontrollable"
    } else {
        "Other uncontrollable"
    };
    if !floors.is_empty() {
        key += &format!(" Unless a row gives more, {}.", listed(floors.into_iter()));
    }
    if table.events.iter().any(|event| event.floor().is_one()) {
        key += &format!(" {others} events always have 1.");
    }
    if table.events.iter().any(|event| !event.observable) {
        key += " Unobservable events change nothing.";
    }
    key
}
