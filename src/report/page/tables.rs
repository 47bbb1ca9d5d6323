//! Tables, which scroll on a screen and must fit the width of paper.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::render::drawing::{Cell, Table};
use crate::text::escaped;

/// The characters of a printed table that fit across 170 mm.
const PRINTED_LINE: usize = 96;
/// A longer cell is broken into lines of at least this, as `cards.css` has it too.
const LONGEST_UNBROKEN: usize = 24;
const COLUMN_GAP: usize = 2;

/// A supervisor. If it is too wide for paper it is printed in parts, each with the first column.
pub(super) fn supervisor(rows: &[Vec<String>], key: &str) -> String {
    let count = rows.first().map_or(0, Vec::len);
    let (whole, parts) = (part(rows, 1..count), printed_parts(rows, count));
    let tables = if parts.len() > 1 {
        let parts = String::from_iter(parts.into_iter().map(|columns| part(rows, columns)));
        format!(
            "<div class=\"frame on-screen\">{whole}</div>\n<div class=\"on-paper\">{parts}</div>"
        )
    } else {
        format!("<div class=\"frame\">{whole}</div>")
    };
    format!("{tables}\n<p class=\"aside\">{}</p>\n", escaped(key))
}

/// The columns after the first, in runs that fit a line with it.
fn printed_parts(rows: &[Vec<String>], count: usize) -> Vec<Range<usize>> {
    let width = |column: usize| {
        let widest = rows.iter().map(|row| row[column].width()).max();
        widest.unwrap_or(0).min(LONGEST_UNBROKEN) + COLUMN_GAP
    };
    let (mut parts, mut used) = (Vec::<Range<usize>>::new(), 0);
    for column in 1..count {
        used += width(column);
        match parts.last_mut().filter(|_| used <= PRINTED_LINE) {
            Some(part) => part.end += 1,
            None => {
                parts.push(column..column + 1);
                used = width(0) + width(column);
            }
        }
    }
    parts
}

/// The first column and these.
fn part(rows: &[Vec<String>], columns: Range<usize>) -> String {
    let mut html = String::from("<table>\n");
    for (index, row) in rows.iter().enumerate() {
        let cells = row
            .iter()
            .take(1)
            .chain(row.get(columns.clone()).unwrap_or_default());
        let cells = String::from_iter(cells.map(|cell| {
            let (class, text) = (class_for(cell), escaped(cell));
            match index {
                0 => format!("<th scope=\"col\"{class}>{text}</th>"),
                // A long word may break between its events.
                _ if cell.starts_with(char::is_alphabetic) => {
                    format!("<td{class}>{}</td>", text.replace('.', ".<wbr/>"))
                }
                _ => format!("<td{class}>{text}</td>"),
            }
        }));
        html += &match index {
            0 => format!("<thead><tr>{cells}</tr></thead>\n"),
            _ => format!("<tr>{cells}</tr>\n"),
        };
    }
    html + "</table>"
}

fn class_for(text: &str) -> &'static str {
    match text.width() > LONGEST_UNBROKEN {
        true => " class=\"long\"",
        false => "",
    }
}

/// What is printed in place of a drawing that fits no page.
pub(super) fn automaton(table: &Table) -> String {
    let span = |cell: &Cell| {
        format!(
            "<span class=\"{}\">{}</span> ",
            cell.change.word(),
            escaped(&cell.text)
        )
    };
    let headings = (table.headings.iter()).map(|it| format!("<th scope=\"col\">{it}</th>"));
    let rows = table.rows.iter().map(|row| {
        let cells =
            (row.cells.iter()).map(|it| format!("<td{}>{}</td>", class_for(&it.text), span(it)));
        format!(
            "<tr>{}<td class=\"long arcs\">{}</td></tr>\n",
            String::from_iter(cells),
            String::from_iter(row.arcs.iter().map(span))
        )
    });
    format!(
        "<div class=\"on-paper transitions\"><table>\n<thead><tr>{}</tr></thead>\n{}</table>\n\
         <p class=\"aside\">No readable picture of it fits a page. {}</p></div>\n",
        String::from_iter(headings),
        String::from_iter(rows),
        escaped(&table.legend),
    )
}
