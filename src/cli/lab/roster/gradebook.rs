//! The roster with the marks filled in, as its platform takes it back.

use std::path::Path;

use super::Roster;
use super::cells::{Row, letters, number, text_of};
use super::matching::NOTHING;
use crate::cli::lab::download::platform::Platform;
use crate::cli::lab::download::quoted_list;
use crate::cli::lab::sheet::Sheet;
use crate::diagnostic::{Diagnostic, code, listed};
use crate::eval::command::bad_command;
use crate::formats::text_cell;
use crate::marking::marks::decimal;
use crate::model::Number;
use crate::text::{escaped, without_copy_number};

/// Tells a comment of an earlier run, which is replaced, from the instructor's own, which stays.
const COMMENT_START: &str = "<p>Marked by fdes: ";

pub(crate) struct Gradebook<'a> {
    roster: &'a Roster,
    /// With a new one at the end, if a plain table has none for the marks.
    headings: Vec<String>,
    column: usize,
    comments: Option<usize>,
    /// What full marks come to, where the platform says.
    maximum: Option<Number>,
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
        let mut book = Self {
            roster,
            headings: roster.table.headings.clone(),
            column: 0,
            comments: None,
            maximum: None,
            regrades,
        };
        match roster.platform {
            Some(Platform::Moodle) => book.as_worksheet(wanted)?,
            Some(Platform::Canvas) => book.as_export(wanted)?,
            None => {
                let heading = wanted.unwrap_or("points");
                book.column = roster.table.column(&[heading]).unwrap_or_else(|| {
                    book.headings.push(heading.into());
                    book.headings.len() - 1
                });
            }
        }
        Ok(book)
    }

    fn refusal(&self, why: &str) -> Diagnostic {
        bad_command(format!(
            "cannot fill in `{}`: {why}",
            self.roster.path.display()
        ))
    }

    fn as_worksheet(&mut self, wanted: Option<&str>) -> Result<(), Diagnostic> {
        const GRADE: [&str; 6] = [
            "grade",
            "note",
            "calificación",
            "bewertung",
            "nota",
            "valutazione",
        ];
        const COMMENTS: [&str; 3] = ["comment", "coment", "kommentar"];
        let table = &self.roster.table;
        let column = wanted.map_or_else(|| table.column(&GRADE), |it| table.column(&[it]));
        self.column = column.ok_or_else(|| {
            self.refusal(&format!(
                "no column is headed {}",
                code(wanted.unwrap_or("Grade"))
            ))
            .help("name the column for the grade with --column")
        })?;
        let is_comments = |&column: &usize| {
            COMMENTS
                .iter()
                .any(|it| letters(&self.headings[column]).contains(it))
        };
        self.comments = (self.column..self.headings.len()).rfind(is_comments);
        let maximum = table.column(&["maximum grade"]).unwrap_or(self.column + 1);
        self.maximum = table.rows[0]
            .cells
            .get(maximum)
            .and_then(|cell| number(cell));
        if self.maximum.is_none() {
            return Err(self.refusal("it gives no maximum grade").help(
                "in the assignment's settings choose the grade type Point, and download the \
                 worksheet again",
            ));
        }
        Ok(())
    }

    /// An assignment is headed `Lab 4 (1234)`. Any other heading would make Canvas add one.
    fn as_export(&mut self, wanted: Option<&str>) -> Result<(), Diagnostic> {
        let titled = self.headings.iter().enumerate();
        let assignments = Vec::from_iter(titled.filter_map(|(column, heading)| {
            Some((column, heading, without_copy_number(heading)?.0))
        }));
        let mut meant = assignments.clone();
        if let Some(wanted) = wanted.map(letters) {
            meant.retain(|(_, heading, title)| {
                letters(heading) == wanted || letters(title) == wanted
            });
        }
        let [(column, ..)] = meant[..] else {
            let choices = if meant.is_empty() {
                &assignments
            } else {
                &meant
            };
            let list = quoted_list(choices.iter().map(|(_, heading, _)| heading.to_string()));
            return Err(match wanted {
                _ if assignments.is_empty() => self
                    .refusal("it has no assignment")
                    .help("publish the assignment, and export the gradebook again"),
                Some(wanted) if meant.is_empty() => self
                    .refusal(&format!("it has no assignment {}", code(wanted)))
                    .help(format!("--column can name {list}")),
                _ => self
                    .refusal("several assignments could take the marks")
                    .help(format!("choose with --column among {list}")),
            });
        };
        let settings = &self.roster.table.rows[..self.roster.members[0].row];
        let is_maximum = |row: &&Row| {
            letters(&row.cells[0]) == "pointspossible" || number(&row.cells[column]).is_some()
        };
        let possible = settings
            .iter()
            .find(is_maximum)
            .map(|row| number(&row.cells[column]));
        let Some(Some(possible)) = possible else {
            return Err(self
                .refusal("`Points Possible` has no number for the assignment")
                .help("give the assignment its points in Canvas, and export the gradebook again"));
        };
        (self.column, self.maximum) = (column, Some(possible).filter(|it| !it.is_zero()));
        Ok(())
    }

    /// What to tell the instructor once it is written to `path`.
    pub(crate) fn remarks(&self, sheets: &[Sheet], path: &Path) -> Vec<String> {
        let (heading, out_of) = (&self.headings[self.column], sheets[0].out_of());
        let scale = (self.maximum.as_ref().filter(|&it| *it != out_of)).map(|maximum| {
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
                "It keeps the grades that the roster had: {}. To replace one, clear its cell; to replace all, add --regrade.",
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
            .get(self.column)
            .map(|cell| text_of(cell))
            .filter(|old| !matches!(*old, "" | "-"))?;
        let is_excused = old.eq_ignore_ascii_case("EX");
        (!self.regrades || is_excused || sheet.submission.files.is_err()).then_some(old)
    }

    /// To two places, which both platforms keep. Both read a decimal point in any language.
    fn grade(&self, sheet: &Sheet) -> String {
        let scaled = self.maximum.as_ref().and_then(|maximum| {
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
            .for_each(|row| row.resize(self.headings.len(), String::new()));
        for (sheet, member) in
            members(sheets).filter(|&(sheet, member)| self.kept(sheet, member).is_none())
        {
            let row = &mut rows[self.roster.members[member].row];
            row[self.column] = self.grade(sheet);
            if let Some(cell) = self.comments.map(|column| &mut row[column])
                && (cell.trim().is_empty() || cell.starts_with(COMMENT_START))
            {
                *cell = format!("{COMMENT_START}{}</p>", as_html(&comment(sheet)));
            }
        }
        let mut builder = csv::WriterBuilder::new();
        let mut writer = builder
            .terminator(csv::Terminator::CRLF)
            .from_writer(Vec::from("\u{feff}"));
        for row in [&self.headings].into_iter().chain(&rows) {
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
            safe if Some(column) == self.comments && !safe.starts_with('\'') => cell.into(),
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
