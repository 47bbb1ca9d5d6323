//! The headings and rows of a roster, however a spreadsheet has saved them.

use super::cells::letters;

/// Headings for the column of IDs, the best first.
const ID_HEADINGS: [&str; 13] = [
    "identifier",
    "identifiant",
    "identificador",
    "identificativo",
    "id",
    "student id",
    "student number",
    "id number",
    "sid",
    "username",
    "login",
    "email",
    "email address",
];
/// How far down the headings may be.
const MOST_TITLE_ROWS: usize = 20;

pub(super) struct Row {
    pub(super) line: u64,
    /// One for each heading.
    pub(super) cells: Vec<String>,
}

pub(super) struct Table {
    pub(super) headings: Vec<String>,
    /// The `letters` of each heading.
    keys: Vec<String>,
    /// Without the empty ones.
    pub(super) rows: Vec<Row>,
}

pub(super) enum Flaw {
    NoHeadings,
    /// On this line.
    TooManyCells(u64),
    OpenQuote(u64),
}

impl Table {
    pub(super) fn read(text: &str) -> Result<Self, Flaw> {
        let readings = [b'\t', b';', b','].map(|separator| from_headings(text, separator));
        let widest = readings
            .into_iter()
            .flatten()
            .max_by_key(|rows| rows[0].cells.len());
        let mut rows = widest.ok_or(Flaw::NoHeadings)?;
        let last = &rows[rows.len() - 1];
        if text.matches('"').count() % 2 == 1 && last.cells.iter().any(|cell| cell.contains('\n')) {
            return Err(Flaw::OpenQuote(last.line));
        }
        let headings = Vec::from_iter(rows.remove(0).cells.iter().map(|it| it.trim().to_string()));
        for row in &mut rows {
            if row.cells.len() > headings.len() {
                return Err(Flaw::TooManyCells(row.line));
            }
            row.cells.resize(headings.len(), String::new());
        }
        let keys = keys(&headings);
        Ok(Self {
            headings,
            keys,
            rows,
        })
    }

    /// The column of the first of these headings that is there.
    pub(super) fn column(&self, wanted: &[&str]) -> Option<usize> {
        column(&self.keys, wanted)
    }

    pub(super) fn id_column(&self) -> usize {
        self.column(&ID_HEADINGS).unwrap_or_default()
    }
}

/// The rows from the headings on, without empty cells at their ends.
fn from_headings(text: &str, separator: u8) -> Option<Vec<Row>> {
    let mut builder = csv::ReaderBuilder::new();
    let reader = builder
        .has_headers(false)
        .flexible(true)
        .delimiter(separator);
    let records = reader.from_reader(text.as_bytes()).into_records();
    let rows = records.map_while(Result::ok).filter_map(|record| {
        let mut cells = Vec::from_iter(record.iter().map(String::from));
        cells.truncate(cells.iter().rposition(|cell| !cell.trim().is_empty())? + 1);
        let line = record.position()?.line();
        Some(Row { line, cells })
    });
    let mut rows = Vec::from_iter(rows);
    let mut first = rows.iter().take(MOST_TITLE_ROWS);
    let start = first.position(|row| column(&keys(&row.cells), &ID_HEADINGS).is_some())?;
    Some(rows.split_off(start))
}

fn keys(headings: &[String]) -> Vec<String> {
    headings.iter().map(|heading| letters(heading)).collect()
}

fn column(keys: &[String], wanted: &[&str]) -> Option<usize> {
    let mut wanted = wanted.iter().map(|heading| letters(heading));
    wanted.find_map(|wanted| keys.iter().position(|key| *key == wanted))
}
