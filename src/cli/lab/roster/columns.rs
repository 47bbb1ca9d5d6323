//! Where in a roster the marks go, and what they are out of.

use super::Roster;
use super::cells::{letters, number};
use super::table::Row;
use crate::cli::lab::download::platform::Platform;
use crate::cli::lab::wording::quoted_list;
use crate::diagnostic::{Diagnostic, code};
use crate::eval::command::bad_command;
use crate::model::Number;
use crate::text::without_copy_number;

pub(super) struct Columns<'a> {
    roster: &'a Roster,
    /// With a new one at the end, if a plain table has none for the marks.
    pub(super) headings: Vec<String>,
    pub(super) grade: usize,
    pub(super) comments: Option<usize>,
    /// What full marks come to, where the platform says.
    pub(super) maximum: Option<Number>,
}

impl<'a> Columns<'a> {
    /// `wanted` is the heading given with `--column`.
    pub(super) fn find(roster: &'a Roster, wanted: Option<&str>) -> Result<Self, Diagnostic> {
        let mut columns = Self {
            roster,
            headings: roster.table.headings.clone(),
            grade: 0,
            comments: None,
            maximum: None,
        };
        match roster.platform {
            Some(Platform::Moodle) => columns.as_worksheet(wanted)?,
            Some(Platform::Canvas) => columns.as_export(wanted)?,
            None => {
                let heading = wanted.unwrap_or("points");
                columns.grade = roster.table.column(&[heading]).unwrap_or_else(|| {
                    columns.headings.push(heading.into());
                    columns.headings.len() - 1
                });
            }
        }
        Ok(columns)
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
        self.grade = column.ok_or_else(|| {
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
        self.comments = (self.grade..self.headings.len()).rfind(is_comments);
        let maximum = table.column(&["maximum grade"]).unwrap_or(self.grade + 1);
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
        (self.grade, self.maximum) = (column, Some(possible).filter(|it| !it.is_zero()));
        Ok(())
    }

    /// Whether the platform takes text from it. Only instructors write there.
    pub(super) fn is_read_back(&self, column: usize) -> bool {
        match self.roster.platform {
            Some(Platform::Canvas) => self.roster.table.column(&["section"]) < Some(column),
            _ => self.comments == Some(column),
        }
    }
}
