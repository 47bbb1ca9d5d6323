//! The roster with the marks filled in, as its platform takes it back.

use std::path::Path;

use super::Roster;
use super::cells::{number, text_of};
use super::columns::Columns;
use super::matching::NOTHING;
use crate::cli::lab::sheet::Sheet;
use crate::diagnostic::{Diagnostic, listed};
use crate::formats::text_cell;
use crate::marking::marks::decimal;
use crate::text::escaped;

/// Tells a comment of an earlier run, which is replaced, from the instructor's own, which stays.
const COMMENT_START: &str = "<p>Marked by fdes: ";

pub(crate) struct Gradebook<'a> {
    roster: &'a Roster,
    columns: Columns<'a>,
    /// Whether a new mark replaces a grade that is there.
    regrades: bool,
}

impl<'a> Gradebook<'a> {
    /// `wanted` is the heading given with `--column`.
    pub(crate) fn new(
        roster: &'a Roster,
        wanted: Option<&str>,
        regrades: bool,
    ) -> Result<Self, Diagnostic> {
        let columns = Columns::find(roster, wanted)?;
        Ok(Self {
            roster,
            columns,
            regrades,
        })
    }

    /// What to tell the instructor once it is written to `path`.
    pub(crate) fn remarks(&self, sheets: &[Sheet], path: &Path) -> Vec<String> {
        let (heading, out_of) = (
            &self.columns.headings[self.columns.grade],
            sheets[0].out_of(),
        );
        let scale = (self.columns.maximum.as_ref().filter(|&it| *it != out_of)).map(|maximum| {
            format!(
                ", scaled from {} points to {}",
                decimal(&out_of),
                decimal(maximum)
            )
        });
        let mut remarks = vec![format!(
            "`{}` has the marks under `{heading}`{}.",
            path.display(),
            scale.unwrap_or_default()
        )];
        let mut kept = Vec::new();
        for (sheet, member) in members(sheets).filter(|(sheet, _)| sheet.submission.files.is_ok()) {
            if let Some(old) = self.kept(sheet, member)
                && number(old).is_none_or(|old| decimal(&old) != self.grade(sheet))
            {
                kept.push(format!(
                    "{old} and not {} for {}",
                    self.grade(sheet),
                    sheet.submission.title()
                ));
            }
        }
        if !kept.is_empty() {
            remarks.push(format!(
                "It keeps the grades that the roster had: {}. To replace one, clear its cell; to \
                 replace all, add --regrade.",
                listed(kept.into_iter())
            ));
        }
        remarks
    }

    /// The grade that is there and is to stay: it may have been given on appeal, or by other means.
    fn kept(&self, sheet: &Sheet, member: usize) -> Option<&str> {
        let row = &self.roster.table.rows[self.roster.members[member].row];
        let old = row
            .cells
            .get(self.columns.grade)
            .map(|cell| text_of(cell))
            .filter(|old| !matches!(*old, "" | "-"))?;
        let is_excused = old.eq_ignore_ascii_case("EX");
        (!self.regrades || is_excused || sheet.submission.files.is_err()).then_some(old)
    }

    /// To two places, which both platforms keep. Both read a decimal point in any language.
    fn grade(&self, sheet: &Sheet) -> String {
        let scaled = self.columns.maximum.as_ref().and_then(|maximum| {
            sheet
                .points()
                .divided_by(&sheet.out_of().divided_by(maximum).ok()?)
                .ok()
        });
        decimal(&scaled.unwrap_or_else(|| sheet.points()).rounded(2))
    }

    /// `comment` gives a sheet's feedback in brief. The file is in UTF-8 with commas, whatever it
    /// was read from, since every version of both platforms takes that.
    pub(crate) fn filled(&self, sheets: &[Sheet], comment: impl Fn(&Sheet) -> String) -> Vec<u8> {
        let mut rows = Vec::from_iter(self.roster.table.rows.iter().map(|row| row.cells.clone()));
        rows.iter_mut()
            .for_each(|row| row.resize(self.columns.headings.len(), String::new()));
        for (sheet, member) in
            members(sheets).filter(|&(sheet, member)| self.kept(sheet, member).is_none())
        {
            let row = &mut rows[self.roster.members[member].row];
            row[self.columns.grade] = self.grade(sheet);
            if let Some(cell) = self.columns.comments.map(|column| &mut row[column])
                && (cell.trim().is_empty() || cell.starts_with(COMMENT_START))
            {
                *cell = format!("{COMMENT_START}{}</p>", as_html(&comment(sheet)));
            }
        }
        let mut builder = csv::WriterBuilder::new();
        let mut writer = builder
            .terminator(csv::Terminator::CRLF)
            .from_writer(Vec::from("\u{feff}"));
        for row in [&self.columns.headings].into_iter().chain(&rows) {
            let cells = row
                .iter()
                .enumerate()
                .map(|(column, cell)| self.safe(column, cell));
            writer
                .write_record(cells)
                .expect("memory takes every row of one length");
        }
        writer.into_inner().expect("memory takes every write")
    }

    /// No cell becomes a formula, and what the platform reads back is as it was.
    fn safe(&self, column: usize, cell: &str) -> String {
        let unsigned = cell.strip_prefix('-').unwrap_or(cell);
        match text_cell(cell) {
            _ if unsigned.is_empty() || number(unsigned).is_some() && !cell.starts_with('=') => {
                cell.into()
            }
            safe if self.columns.is_read_back(column) && !safe.starts_with('\'') => cell.into(),
            _ if cell.starts_with("=\"") => text_cell(text_of(cell)),
            safe => safe,
        }
    }
}

/// Each place in the roster that has a final mark, with its sheet.
fn members<'s, 'q>(sheets: &'s [Sheet<'q>]) -> impl Iterator<Item = (&'s Sheet<'q>, usize)> {
    let is_awaited = |sheet: &Sheet| match &sheet.submission.files {
        Err(refusal) => sheet.submission.is_absent() && refusal.problem != NOTHING,
        Ok(_) => sheet.held_for.is_some(),
    };
    let settled = sheets.iter().filter(move |sheet| !is_awaited(sheet));
    settled.flat_map(|sheet| {
        sheet
            .submission
            .members
            .iter()
            .map(move |&member| (sheet, member))
    })
}

/// Moodle keeps a comment as HTML. A sign after an entity's `;` could start a formula.
fn as_html(text: &str) -> String {
    let signs = ['=', '+', '-', '@'].into_iter();
    let html = signs.fold(escaped(text), |html, sign| {
        html.replace(sign, &format!("&#{};", sign as u32))
    });
    html.replace('\n', "<br>")
}
