//! The cells of a roster, however a spreadsheet has saved them.

use crate::cli::lab::download::platform::is_digits;
use crate::diagnostic::plain_letters;
use crate::model::Number;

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

/// For comparing names and headings: only the letters and digits, in lower case.
pub(super) fn letters(text: &str) -> String {
    plain_letters(text).replace(|letter: char| !letter.is_alphanumeric(), "")
}

/// Without what keeps a spreadsheet from reading it as a number.
pub(super) fn text_of(cell: &str) -> &str {
    let cell = cell.trim().trim_start_matches('\'');
    let formula = cell.strip_prefix("=\"").and_then(|it| it.strip_suffix('"'));
    formula.unwrap_or(cell)
}

/// Reads `10`, `10.00`, `10,00`, `1.0E+01` or `1,000.00`.
pub(super) fn number(cell: &str) -> Option<Number> {
    let text = plain_letters(text_of(cell)).replace(char::is_whitespace, "");
    let (whole, fraction) = text.rsplit_once(['.', ',']).unwrap_or((&text, ""));
    Number::from_scientific(&format!("{}.{fraction}", whole.replace(['.', ','], ""))).ok()
}

/// An ID without the `.0` or the thousands' separators of a spreadsheet. `None` if it was rounded.
pub(super) fn id(cell: &str) -> Option<String> {
    let text = text_of(cell);

    if let Some((mantissa, exponent)) = text.split_once("E+")
        && is_digits(exponent)
        && number(mantissa).is_some()
    {
        return None;
    }
    let mut groups = Vec::from_iter(text.split(['.', ',', ' ', '\'', '\u{a0}', '\u{202f}']));
    if groups.len() > 1 && matches!(groups.last(), Some(&("0" | "00"))) {
        groups.pop();
    }
    let is_number = groups.iter().all(|group| is_digits(group))
        && groups[1..].iter().all(|group| group.len() == 3);
    Some(if is_number {
        groups.concat()
    } else {
        text.into()
    })
}

/// One form for an ID, whether or not a spreadsheet has dropped its leading zeros.
pub(crate) fn id_key(id: &str) -> String {
    let id = crate::text::composed(id.trim()).to_lowercase();
    id.parse::<u128>().map_or(id, |number| number.to_string())
}
