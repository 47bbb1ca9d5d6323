//! Aligned columns of text, and a supervisor's table in them.

use unicode_width::UnicodeWidthStr;

use super::notation::Notation;
use crate::engine::{ListedRow, ListedSupervisor};

/// With more controllable events than this, a row lists only those that it allows.
const MOST_COLUMNS: usize = 16;

/// The rows as lines, each column as wide as its widest cell.
pub(crate) fn aligned(rows: &[Vec<String>]) -> String {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widest = |column: usize| {
        rows.iter()
            .filter_map(|row| Some(row.get(column)?.width()))
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..columns).map(widest).collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell}{}", " ".repeat(width - cell.width())));
        cells.collect::<Vec<_>>().join("  ").trim_end().to_string()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

pub(crate) fn supervisor(table: &ListedSupervisor, notation: &Notation) -> String {
    let (rows, key) = supervisor_cells(table, notation);
    format!("{}\n# {key}", aligned(&rows))
}

/// The headings and rows, and a sentence on what they leave out.
pub(crate) fn supervisor_cells(
    table: &ListedSupervisor,
    notation: &Notation,
) -> (Vec<Vec<String>>, String) {
    let name = |event: u32| notation.listed_word(&[event], &table.events);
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
            return vec![notation.sum(&terms)];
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
        let word = notation.listed_word(&table.word(index), &table.events);
        rows.push(line(index.to_string(), word, grades(row), next.join(", ")));
    }
    (rows, key(table, is_tree))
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
