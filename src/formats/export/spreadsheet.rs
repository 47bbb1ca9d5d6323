//! CSV that spreadsheets open as it was meant: no cell becomes a formula, and accents survive.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io;
use std::iter::{once, successors};

use rustc_hash::FxHashSet;

use crate::engine::{ListedEvent, ListedSet, ListedSupervisor};
use crate::model::Limited;
use crate::render::sink::Sink;
use crate::text::{printable, quoted, spell};

/// A row's word only helps the reader, and the whole of each would grow with the square of the rows.
const LONGEST_WORD: usize = 30;

/// `text` with an apostrophe wherever a spreadsheet would start a formula. That includes after
/// a semicolon or a tab, which some settings take for the end of a cell.
pub(crate) fn text_cell(text: &str) -> String {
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

/// Excel reads UTF-8 only after a byte-order mark, which some other readers trip on.
fn byte_order_mark(mut texts: impl Iterator<Item: AsRef<str>>) -> &'static str {
    if texts.all(|text| text.as_ref().is_ascii()) {
        ""
    } else {
        "\u{feff}"
    }
}

/// Each cell is passed through `text_cell`.
fn write_rows<Row>(rows: impl IntoIterator<Item = Row>, out: &mut dyn io::Write) -> csv::Result<()>
where
    Row: IntoIterator<Item: AsRef<str>>,
{
    let mut builder = csv::WriterBuilder::new();
    let mut writer = (builder.flexible(true).terminator(csv::Terminator::CRLF)).from_writer(out);
    for row in rows {
        writer.write_record(row.into_iter().map(|cell| text_cell(cell.as_ref())))?;
    }
    Ok(writer.flush()?)
}

/// A CSV file of these rows.
pub(crate) fn spreadsheet<Row>(rows: impl IntoIterator<Item = Row>) -> String
where
    Row: IntoIterator<Item: AsRef<str>>,
{
    let mut bytes = Vec::new();
    write_rows(rows, &mut bytes).expect("memory takes every write");
    let text = String::from_utf8(bytes).expect("every cell was text");
    [byte_order_mark(once(&*text)), &text].concat()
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

pub(super) fn set(set: &ListedSet, out: &mut Sink) -> Limited<()> {
    // A cell is made whole, and copied as it is made safe.
    let length = |word: &[u32]| {
        word.iter()
            .map(|&it| set.events[it as usize].name.len() + 1)
            .sum()
    };
    let longest: Option<usize> = set.terms.iter().map(|(word, _)| length(word)).max();
    out.budget
        .make_room(longest.unwrap_or(0).saturating_mul(4))?;
    out.put(byte_order_mark(
        set.events.iter().map(|it| printable(&it.name)),
    ))?;
    let terms = set.terms.iter();
    let terms = terms.map(|(events, grade)| [word(events, &set.events), grade.to_string()]);
    out.lend(|out| write_rows(once(["word", "grade"].map(String::from)).chain(terms), out))
}

/// One line for each event that a row enables or moves on. Rows count from 1.
pub(super) fn supervisor(table: &ListedSupervisor, out: &mut Sink) -> Limited<()> {
    let used = FxHashSet::from_iter(table.rows.iter().flat_map(|row| row.events()));
    let names = used
        .iter()
        .map(|&it| printable(&table.events[it as usize].name));
    out.put(byte_order_mark(names))?;
    let heading = ["row", "word", "event", "grade", "next_row"].map(String::from);
    let lines = (0..table.rows.len()).flat_map(|row| lines_of_row(table, row));
    out.lend(|out| write_rows(once(heading).chain(lines), out))
}

fn lines_of_row(table: &ListedSupervisor, position: usize) -> impl Iterator<Item = [String; 5]> {
    let row = &table.rows[position];
    let mut entries = BTreeMap::new();
    for (event, grade) in &row.grades {
        entries.insert(*event, (grade.clone(), String::new()));
    }
    for &(event, next) in &row.next {
        let unlisted = table.events[event as usize].floor();
        entries.entry(event).or_insert((unlisted, String::new())).1 = (next + 1).to_string();
    }
    let (number, reached_by) = ((position + 1).to_string(), word_of_row(table, position));
    let blank = entries.is_empty().then(Default::default);
    let cells = entries
        .into_iter()
        .map(|(event, (grade, next))| [word(&[event], &table.events), grade.to_string(), next]);
    (cells.chain(blank))
        .map(move |[event, grade, next]| [number.clone(), reached_by.clone(), event, grade, next])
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
