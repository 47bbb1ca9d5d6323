//! CSV that spreadsheets open as it was meant: no cell becomes a formula, and accents survive.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::iter::{once, successors};

use crate::engine::{ListedEvent, ListedSet, ListedSupervisor};
use crate::model::Number;
use crate::text::{printable, quoted, spell};

/// A row's word only helps the reader, and the whole of each would grow with the square of the rows.
const LONGEST_WORD: usize = 30;

/// `text` with an apostrophe wherever a spreadsheet would start a formula. That includes after
/// a semicolon or a tab, which some settings take for the end of a cell.
pub(super) fn text_cell(text: &str) -> String {
    let mut cell = String::new();
    for part in printable(text).split_inclusive([';', '\t', '\n']) {
        let start = part.trim_start_matches([' ', '"']);
        let is_quoted_name = cell.is_empty() && part.starts_with('"');
        if start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) && !is_quoted_name {
            cell.push('\'');
        }
        cell += part;
    }
    cell
}

/// A CSV file of these rows, each cell passed through `text_cell`.
pub(crate) fn spreadsheet<Row>(rows: impl IntoIterator<Item = Row>) -> String
where
    Row: IntoIterator<Item: AsRef<str>>,
{
    let mut writer = csv::WriterBuilder::new()
        .flexible(true)
        .terminator(csv::Terminator::CRLF)
        .from_writer(Vec::new());
    for row in rows {
        let cells = row.into_iter().map(|cell| text_cell(cell.as_ref()));
        writer
            .write_record(cells)
            .expect("memory takes rows of any length");
    }
    let bytes = writer.into_inner().expect("memory takes every write");
    let text = String::from_utf8(bytes).expect("every cell was text");
    // Excel reads UTF-8 only after a byte-order mark, which some other readers trip on.
    if text.is_ascii() {
        text
    } else {
        format!("\u{feff}{text}")
    }
}

/// Whether a spreadsheet would turn this name into a date or a truth value, as with `dec1`.
fn reads_as_value(name: &str) -> bool {
    const MONTHS: &str =
        "january february march april may june july august september october november december";
    let lowered = name.to_ascii_lowercase();
    let letters = lowered.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let is_month = letters.len() >= 3 && MONTHS.split(' ').any(|month| month.starts_with(letters));
    (is_month && letters != lowered) || lowered == "true" || lowered == "false"
}

/// A word as source text.
fn word(word: &[u32], events: &[ListedEvent]) -> String {
    let names = word.iter().map(|&event| &*events[event as usize].name);
    let names: Vec<Cow<str>> = names
        .map(|name| {
            if reads_as_value(name) {
                quoted(name).into()
            } else {
                spell(name)
            }
        })
        .collect();
    if names.is_empty() {
        "eps".into()
    } else {
        names.join(".")
    }
}

pub(super) fn set(set: &ListedSet) -> String {
    let terms = set.terms.iter();
    let terms = terms.map(|(events, grade)| [word(events, &set.events), grade.to_string()]);
    spreadsheet(once(["word", "grade"].map(String::from)).chain(terms))
}

/// One line for each event that a row enables or moves on. Rows count from 1.
pub(super) fn supervisor(table: &ListedSupervisor) -> String {
    let heading = ["row", "word", "event", "grade", "next_row"].map(String::from);
    let lines = (0..table.rows.len()).flat_map(|row| lines_of_row(table, row));
    spreadsheet(once(heading).chain(lines))
}

fn lines_of_row(table: &ListedSupervisor, position: usize) -> Vec<[String; 5]> {
    let row = &table.rows[position];
    let mut entries = BTreeMap::new();
    for (event, grade) in &row.grades {
        entries.insert(*event, (grade.clone(), String::new()));
    }
    for &(event, next) in &row.next {
        let unlisted = Number::from(i64::from(!table.events[event as usize].controllable));
        entries.entry(event).or_insert((unlisted, String::new())).1 = (next + 1).to_string();
    }
    let (number, reached_by) = ((position + 1).to_string(), word_of_row(table, position));
    let line = |[event, grade, next]: [String; 3]| {
        [number.clone(), reached_by.clone(), event, grade, next]
    };
    if entries.is_empty() {
        return vec![line(Default::default())];
    }
    let entries = entries.into_iter();
    entries
        .map(|(event, (grade, next))| {
            line([word(&[event], &table.events), grade.to_string(), next])
        })
        .collect()
}

fn word_of_row(table: &ListedSupervisor, row: usize) -> String {
    let reached_from = |row: usize| table.rows[row].reached_from;
    let mut steps = successors(reached_from(row), |&(before, _)| {
        reached_from(before as usize)
    });
    let mut ending: Vec<_> = steps
        .by_ref()
        .take(LONGEST_WORD)
        .map(|(_, event)| event)
        .collect();
    ending.reverse();
    let start = if steps.next().is_some() { "... " } else { "" };
    format!("{start}{}", word(&ending, &table.events))
}
