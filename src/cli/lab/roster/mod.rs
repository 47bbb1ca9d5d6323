//! The list of a class: Moodle's grading worksheet, Canvas's gradebook, or a plain table.

mod cells;
mod columns;
mod gradebook;
mod matching;
mod table;

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::download::platform::{Platform, is_digits};
use crate::diagnostic::{Diagnostic, code};
use crate::eval::command::{bad_command, unreadable};
use crate::host::{Disk, FileSystem};
use crate::text::{composed, decode};
pub(super) use cells::id_key;
use cells::text_of;
pub(super) use gradebook::Gradebook;
pub(super) use matching::NOT_IN_ROSTER;
use table::{Flaw, Row, Table};

const WHERE_FROM: &str = "give Moodle's grading worksheet, Canvas's gradebook export, or a CSV \
    file with the headings `ID` and `Name`";

pub(super) struct Roster {
    path: PathBuf,
    table: Table,
    /// `None` for a plain table.
    pub(super) platform: Option<Platform>,
    pub(super) members: Vec<Member>,
    /// The place of each member, by `id_key`.
    places: FxHashMap<String, usize>,
}

pub(super) struct Member {
    /// Its place in the table.
    row: usize,
    pub(super) id: String,
    /// Empty under blind marking.
    pub(super) name: String,
}

impl Roster {
    pub(super) fn read(path: &Path) -> Result<Self, Diagnostic> {
        let bytes = Disk
            .read(path)
            .map_err(|error| unreadable(&path.display().to_string(), &error))?;
        let refusal = |why: &str| {
            bad_command(format!(
                "cannot use `{}` as a roster: {why}",
                path.display()
            ))
        };
        // How .xlsx and .ods files start, and how .xls files do.
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            return Err(refusal("it is a workbook or a .zip, not CSV")
                .help("use the file as it was downloaded, or save it as \"CSV UTF-8\""));
        }
        let table = Table::read(&decode(&bytes)).map_err(|flaw| match flaw {
            Flaw::NoHeadings => {
                refusal("no column is headed `Identifier` or `ID`").help(WHERE_FROM)
            }
            Flaw::TooManyCells(line) => refusal(&format!(
                "line {line} has more cells than there are headings"
            ))
            .help("give each column a heading, and put quotes around a name with a comma in it"),
            Flaw::OpenQuote(line) => refusal(&format!("a quote on line {line} is never closed"))
                .help("close it, or download the file again"),
        })?;
        let mut roster = Self {
            path: path.into(),
            platform: platform_of(&table),
            table,
            members: Vec::new(),
            places: FxHashMap::default(),
        };
        for row in 0..roster.table.rows.len() {
            roster
                .enrol(row)
                .map_err(|(why, help)| refusal(&why).help(help))?;
        }
        match roster.members.is_empty() {
            true => Err(refusal("it lists nobody").help(WHERE_FROM)),
            false => Ok(roster),
        }
    }

    /// The error has a cause and a way out.
    fn enrol(&mut self, place: usize) -> Result<(), (String, &'static str)> {
        let row = &self.table.rows[place];
        let (cell, line) = (text_of(&row.cells[self.table.id_column()]), row.line);
        let id = match self.platform {
            Some(Platform::Moodle) => Some(participant(cell).map_or("", |(_, id)| id).into()),
            _ => cells::id(cell),
        };
        let id = id.ok_or_else(|| {
            let why = format!(
                "a spreadsheet has rounded the ID on line {line} to {}",
                code(cell)
            );
            (why, "use the file as it was downloaded")
        })?;
        if id.is_empty() {
            // Canvas has rows of settings above the students.
            return match self.platform == Some(Platform::Canvas) && self.members.is_empty() {
                true => Ok(()),
                false => Err((
                    format!("line {line} has no ID"),
                    "fill it in, or remove the line",
                )),
            };
        }
        if let Some(other) = self.places.insert(id_key(&id), self.members.len()) {
            let first = self.table.rows[self.members[other].row].line;
            let why = format!("lines {first} and {line} have the same ID, {}", code(&id));
            return Err((why, "keep one line for each student"));
        }
        let name = self.name_in(row);
        self.members.push(Member {
            row: place,
            id,
            name,
        });
        Ok(())
    }

    fn name_in(&self, row: &Row) -> String {
        const WHOLE: [&str; 6] = [
            "full name",
            "name",
            "student",
            "nom complet",
            "nombre completo",
            "vollständiger name",
        ];
        let cell = |headings: &[&str]| Some(text_of(&row.cells[self.table.column(headings)?]));
        let parts = [
            cell(&["first name", "given name"]),
            cell(&["last name", "surname"]),
        ];
        let joined = || Vec::from_iter(parts.into_iter().flatten()).join(" ");
        composed(&cell(&WHOLE).map_or_else(joined, String::from))
    }

    pub(super) fn place_of(&self, id: &str) -> Option<usize> {
        self.places.get(&id_key(id)).copied()
    }
}

/// `Participant 17`, in any language, as its word and its number.
fn participant(cell: &str) -> Option<(&str, &str)> {
    let (word, id) = cell.split_at(cell.find(|letter: char| letter.is_ascii_digit())?);
    is_digits(id).then_some((word.trim(), id))
}

fn platform_of(table: &Table) -> Option<Platform> {
    /// Moodle writes the ID, status, grade, maximum, whether it can change, and two dates.
    const FEWEST_IN_WORKSHEET: usize = 7;
    let has = |headings: &[&str]| table.column(headings).is_some();
    let first = table
        .rows
        .first()
        .map(|row| text_of(&row.cells[table.id_column()]));
    let word = first.and_then(participant).map_or("", |(word, _)| word);
    if has(&["student", "lastname"]) && has(&["id"]) && has(&["section"]) {
        return Some(Platform::Canvas);
    }
    let is_translated = word.chars().count() > 4 && table.headings.len() >= FEWEST_IN_WORKSHEET;
    (word.eq_ignore_ascii_case("participant") || is_translated).then_some(Platform::Moodle)
}
