//! Aligned columns of text, and a supervisor's table in them.

use unicode_width::UnicodeWidthStr;

use super::notation::Notation;
use super::sink::Sink;
use crate::engine::{ListedRow, ListedSupervisor};
use crate::model::{Budget, Limited};
use crate::text::spell;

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
    aligned_lines(&rows).try_for_each(|line| writeln!(out, "{line}"))?;
    write!(out, "# {key}")
}

/// The headings and rows, and a sentence on what they leave out.
pub(crate) fn supervisor_cells(
    table: &ListedSupervisor,
    notation: &Notation,
    budget: &Budget,
) -> Limited<(Vec<Vec<String>>, String)> {
    let name = |event: u32| spell(&table.events[event as usize].name).into_owned();
    let controllable: Vec<u32> = (0..)
        .zip(&table.events)
        .filter(|(_, event)| event.controllable)
        .map(|(place, _)| place)
        .collect();
    let has_columns = controllable.len() <= MOST_COLUMNS;
    let grades = |row: &ListedRow| -> Vec<String> {
        if !has_columns {
            let terms: Vec<String> = row
                .grades
                .iter()
                .map(|(event, grade)| format!("{grade}/{}", name(*event)))
                .collect();
            return vec![if terms.is_empty() {
                notation.empty_set().into()
            } else {
                terms.join(" + ")
            }];
        }
        let grade = |event: &u32| {
            row.grades
                .iter()
                .find(|(listed, _)| listed == event)
                .map(|(_, grade)| grade.to_string())
        };
        controllable
            .iter()
            .map(|event| grade(event).unwrap_or("0".into()))
            .collect()
    };
    let is_tree = table.is_tree();
    let line = |state: String, word: String, grades: Vec<String>, next: String| match is_tree {
        true => [vec![word], grades].concat(),
        false => [vec![state, word], grades, vec![next]].concat(),
    };
    let headings = if has_columns {
        controllable.iter().map(|&event| name(event)).collect()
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
        let next: Vec<String> = row
            .next
            .iter()
            .map(|&(event, target)| format!("{} → {target}", name(event)))
            .collect();
        let word = Sink::collect(budget, |out| {
            notation.write_word(&table.word(index), &table.events, out)
        })?;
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
    if table.events.iter().any(|event| !event.controllable) {
        key += " Uncontrollable events always have 1.";
    }
    if table.events.iter().any(|event| !event.observable) {
        key += " Unobservable events change nothing.";
    }
    key
}
