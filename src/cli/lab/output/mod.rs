//! Where the marks go. Every file is settled on before marking starts, and written whole.

mod data;
mod junit;
mod places;
mod text;

use std::path::{Path, PathBuf};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::arguments::{Arguments, Outputs};
use super::roster::Roster;
use crate::cli::console::Console;
use crate::cli::lab::sheet::{Sheet, Submission};
use crate::diagnostic::Diagnostic;
use crate::eval::command::{bad_command, unwritable};
use crate::host::file_name;
use crate::host::{Disk, FileSystem};
use crate::text::{is_command, printable, to_ascii};
use places::{StudentFolders, entry_of};

const FEEDBACK_ENDING: &str = ".feedback.txt";
/// File systems allow 255 bytes.
const LONGEST_STEM: usize = 200;

#[derive(Clone, Copy)]
pub(super) enum FileKind {
    Csv,
    Junit,
    Gradescope,
    /// For the submission with this number.
    Feedback(usize),
}

pub(super) struct OutputFile {
    path: PathBuf,
    kind: FileKind,
    /// Whether a student could have left something under its name.
    is_among_students: bool,
}

impl Outputs {
    pub(super) fn is_for_one_student(&self) -> bool {
        self.gradescope.is_some()
    }

    /// Whether a run with these options writes `path`.
    pub(super) fn has(&self, path: &Path) -> bool {
        let outputs = [&self.csv, &self.feedback, &self.junit, &self.gradescope];
        let is_feedback = file_name(path).ends_with(FEEDBACK_ENDING);
        is_feedback || (outputs.into_iter().flatten()).any(|output| Disk.is_same(output, path))
    }

    /// The files to write, none of which is an input or another of them. Makes the feedback folder.
    pub(super) fn plan<'a>(
        &self,
        arguments: &Arguments,
        roster: &'a Roster,
        instructors: impl Iterator<Item = &'a Path>,
    ) -> Result<Vec<OutputFile>, Diagnostic> {
        let count = roster.submissions.len();
        if self.is_for_one_student() && count > 1 {
            let message = format!("--gradescope describes one submission, but there are {count}");
            return Err(bad_command(message).help("for a class, use --csv or --json"));
        }
        let named = [
            (&self.csv, FileKind::Csv),
            (&self.junit, FileKind::Junit),
            (&self.gradescope, FileKind::Gradescope),
        ];
        let named = named.map(|(path, content)| Some((path.clone()?, content)));
        let mut files: Vec<_> = named.into_iter().flatten().collect();
        let students = StudentFolders::new(arguments);
        let folders = files.iter().filter_map(|(path, _)| path.parent());
        for folder in folders.chain(self.feedback.as_deref()) {
            students.require_own_way(folder)?;
        }
        if let Some(folder) = &self.feedback {
            std::fs::create_dir_all(folder).map_err(|error| unwritable(folder, &error))?;
            let paths = feedback_paths(&roster.submissions, folder);
            files.extend(paths.zip((0..).map(FileKind::Feedback)));
        }

        let inputs = instructors.chain(roster.files.iter().map(PathBuf::as_path));
        let inputs: FxHashSet<PathBuf> = inputs.flat_map(Path::canonicalize).collect();
        let mut taken = FxHashSet::default();
        let planned = |(path, kind): (PathBuf, FileKind)| {
            let refusal = |why| bad_command(format!("cannot write `{}`: {why}", path.display()));
            let entry = entry_of(&path).map_err(|error| unwritable(&path, &error))?;
            let is_among_students = students.holds(&entry);
            let place = match is_among_students {
                true => entry,
                false => path.canonicalize().unwrap_or(entry),
            };
            if inputs.contains(&place) {
                return Err(refusal("it is one of the inputs").help("choose another name"));
            }
            if place.is_dir() && !place.is_symlink() {
                return Err(refusal("it is a folder").help("name a file in it"));
            }
            if !taken.insert(place) {
                return Err(refusal("two outputs have this name").help("give each its own"));
            }
            Ok(OutputFile {
                path,
                kind,
                is_among_students,
            })
        };
        files.into_iter().map(planned).collect()
    }
}

/// Names that any system takes, and keeps apart even if it ignores case. One that a folder or a
/// link has already is passed over.
fn feedback_paths(submissions: &[Submission], folder: &Path) -> impl Iterator<Item = PathBuf> {
    let mut taken = FxHashSet::default();
    submissions.iter().map(move |Submission { name, .. }| {
        let is_unsafe = |letter| is_command(letter) || "/\\:*?\"<>|\n\t".contains(letter);
        let stem = name
            .strip_suffix(".fdes")
            .unwrap_or(name)
            .replace(is_unsafe, "_");
        let stem = stem[..stem.floor_char_boundary(LONGEST_STEM)].trim_start_matches('.');
        let (mut unique, mut copies) = (stem.to_string(), 1);
        let path = |stem: &str| folder.join([stem, FEEDBACK_ENDING].concat());
        let is_in_the_way =
            |stem: &str| path(stem).symlink_metadata().is_ok_and(|it| !it.is_file());
        while !taken.insert(unique.to_lowercase()) || is_in_the_way(&unique) {
            copies += 1;
            unique = format!("{stem} ({copies})");
        }
        path(&unique)
    })
}

/// The class's table; or, for one submission, its feedback, which has all that the table would.
pub(super) fn print(sheets: &[Sheet], console: &mut Console) {
    match sheets {
        _ if console.settings.json => {
            (sheets.iter()).for_each(|sheet| console.json_line(&data::json(sheet)));
        }
        [only] => console.line(&text::feedback(only)),
        _ => console.line(&text::table(sheets)),
    }
}

/// Writes all that it can, and gives an error for each file that it cannot.
pub(super) fn write(files: &[OutputFile], sheets: &[Sheet], is_ascii: bool) -> Vec<Diagnostic> {
    let write_one = |file: &OutputFile| {
        let text = match file.kind {
            FileKind::Csv => data::csv(sheets),
            FileKind::Junit => junit::document(sheets),
            FileKind::Gradescope => format!("{:#}\n", data::gradescope(&sheets[0])),
            FileKind::Feedback(number) => {
                let text = printable(&text::feedback(&sheets[number])).into_owned() + "\n";
                if is_ascii { to_ascii(&text) } else { text }
            }
        };
        let written = match file.is_among_students {
            true => Disk.replace_entry(&file.path, text.as_bytes()),
            false => Disk.write(&file.path, text.as_bytes()),
        };
        written.err().map(|error| unwritable(&file.path, &error))
    };
    files.par_iter().filter_map(write_one).collect()
}
