//! Where the marks go. Every file is settled on before marking starts, and written whole.

pub(super) mod bundle;
mod data;
mod junit;
mod names;
mod places;
mod text;

use std::path::{Path, PathBuf};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::arguments::Arguments;
use super::download::{Download, is_zip};
use super::roster::Gradebook;
use super::sheet::Sheet;
use crate::cli::console::Console;
use crate::diagnostic::Diagnostic;
use crate::eval::command::{bad_command, unwritable};
use crate::host::{Disk, FileSystem};
use crate::marking::checks::Checks;
use crate::text::{printable, to_ascii};
use names::feedback_names;
pub(super) use names::portable;
use places::{StudentFolders, entry_of};

enum FileKind<'a> {
    Csv,
    Junit,
    Gradescope,
    Roster(&'a Gradebook<'a>),
    /// For the submission with this number.
    Feedback(usize),
    /// The name in it for each submission's feedback.
    FeedbackZip(Vec<(usize, String)>),
}

struct OutputFile<'a> {
    path: PathBuf,
    kind: FileKind<'a>,
    /// Whether a student could have left something under its name.
    is_among_students: bool,
}

/// The files to write, none of which is an input or another of them.
pub(super) struct Plan<'a>(Vec<OutputFile<'a>>);

impl<'a> Plan<'a> {
    /// Makes the feedback folder.
    pub(super) fn new(
        arguments: &Arguments,
        download: &Download,
        checks: &Checks,
        gradebook: Option<&'a Gradebook<'a>>,
    ) -> Result<Self, Diagnostic> {
        let (outputs, count) = (&arguments.outputs, download.submissions.len());
        if outputs.is_for_one_student() && count > 1 {
            let message = format!("--gradescope describes one submission, but there are {count}");
            return Err(bad_command(message).help("for a class, use --csv or --json"));
        }
        let named = [
            (&outputs.csv, FileKind::Csv),
            (&outputs.junit, FileKind::Junit),
            (&outputs.gradescope, FileKind::Gradescope),
        ];
        let named = named.map(|(path, content)| Some((path.clone()?, content)));
        let mut files: Vec<_> = named.into_iter().flatten().collect();
        files.extend(
            arguments
                .filled_roster()
                .zip(gradebook.map(FileKind::Roster)),
        );
        let mut folder = outputs.feedback.as_deref();
        if let Some(zip) = folder.take_if(|path| is_zip(path) && !path.is_dir()) {
            let names = feedback_names(&download.submissions, |_| false);
            files.push((zip.into(), FileKind::FeedbackZip(names)));
        }
        let students = StudentFolders::new(arguments);
        for folder in (files.iter().filter_map(|(path, _)| path.parent())).chain(folder) {
            students.require_own_way(folder)?;
        }
        if let Some(folder) = folder {
            std::fs::create_dir_all(folder).map_err(|error| unwritable(folder, &error))?;
            let is_in_the_way = |name: &str| {
                folder
                    .join(name)
                    .symlink_metadata()
                    .is_ok_and(|it| !it.is_file())
            };
            let names = feedback_names(&download.submissions, is_in_the_way).into_iter();
            files.extend(
                names.map(|(number, name)| (folder.join(name), FileKind::Feedback(number))),
            );
        }

        let starter = arguments.starter();
        let own = checks
            .files()
            .chain(&arguments.allow)
            .chain(&arguments.roster)
            .chain(&starter);
        let inputs = own.chain(&download.files).map(PathBuf::as_path);
        let inputs: FxHashSet<PathBuf> = inputs.flat_map(Path::canonicalize).collect();
        let mut taken = FxHashSet::default();
        let planned = |(path, kind): (PathBuf, FileKind<'a>)| {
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
        files
            .into_iter()
            .map(planned)
            .collect::<Result<_, _>>()
            .map(Self)
    }

    /// Writes all that it can, and gives an error for each file that it cannot.
    pub(super) fn write(&self, sheets: &[Sheet], is_ascii: bool) -> Vec<Diagnostic> {
        let feedback = |number: usize| {
            let text = printable(&text::feedback(&sheets[number])).into_owned() + "\n";
            if is_ascii { to_ascii(&text) } else { text }.into_bytes()
        };
        let write_one = |file: &OutputFile| {
            let bytes = match &file.kind {
                FileKind::Csv => data::csv(sheets).into(),
                FileKind::Junit => junit::document(sheets).into(),
                FileKind::Gradescope => format!("{:#}\n", data::gradescope(&sheets[0])).into(),
                FileKind::Roster(gradebook) => gradebook.filled(sheets, text::comment),
                FileKind::Feedback(number) => feedback(*number),
                FileKind::FeedbackZip(names) => bundle::zipped(
                    names
                        .iter()
                        .map(|(number, name)| (name.clone(), feedback(*number))),
                )?,
            };
            match file.is_among_students {
                true => Disk.replace_entry(&file.path, &bytes),
                false => Disk.write(&file.path, &bytes),
            }
        };
        let failure = |file: &OutputFile| {
            write_one(file)
                .err()
                .map(|error| unwritable(&file.path, &error))
        };
        self.0.par_iter().filter_map(failure).collect()
    }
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
