//! Finds the submissions in what a learning platform hands over, and names them.

use std::ffi::OsStr;
use std::fs::FileType;
use std::io;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::arguments::Arguments;
use super::sheet::Submission;
use crate::diagnostic::{Diagnostic, counted};
use crate::eval::command::{bad_command, unreadable};
use crate::host::file_name;
use crate::host::{Disk, FileSystem};
use crate::marking::marks::{Mark, Outcome};
use crate::text::{composed, decode};

#[derive(Default)]
pub(super) struct Roster {
    pub(super) submissions: Vec<Submission>,
    /// Files of other kinds among the class's, one of which may be somebody's work.
    passed_over: Vec<PathBuf>,
    /// Every .fdes file that was seen, marked or not.
    pub(super) files: Vec<PathBuf>,
}

impl Roster {
    pub(super) fn remark(&self) -> Option<String> {
        let paths = self.passed_over.iter();
        (!self.passed_over.is_empty()).then(|| {
            let list = listed(paths.map(|path| path.display().to_string()).collect());
            format!("Not marked, as the name does not end in .fdes: {list}")
        })
    }
}

pub(super) struct Finder<'a> {
    arguments: &'a Arguments,
    answers: Vec<&'a str>,
    roster: Roster,
}

impl<'a> Finder<'a> {
    pub(super) fn new(arguments: &'a Arguments, answers: Vec<&'a str>) -> Self {
        Self {
            arguments,
            answers,
            roster: Roster::default(),
        }
    }

    pub(super) fn run(mut self) -> Result<Roster, Diagnostic> {
        let Arguments {
            submissions: given,
            outputs,
            ..
        } = self.arguments;
        let is_class = given.len() == 1 && !outputs.is_for_one_student();
        for path in given {
            let cannot_read = |error| unreadable(&path.display().to_string(), &error);
            let metadata = path.symlink_metadata().map_err(cannot_read)?;
            if self.is_instructors(path) {
                continue;
            }
            match (metadata.is_dir() || path.is_dir(), is_class) {
                (true, true) => self.class_folder(path).map_err(cannot_read)?,
                (true, false) => self.folder(path),
                (false, _) => self.add(path, Ok(path.clone()), None),
            }
        }
        let submissions = &mut self.roster.submissions;
        let mut seen = FxHashSet::default();
        submissions.retain(|submission| seen.insert(submission.path.clone()));
        if submissions.is_empty() {
            return Err(bad_command("there is no submission to mark").help(
                "name students' .fdes files, or a folder that holds them; unpack a .zip first",
            ));
        }
        let shared = shared_folder(submissions, given);
        for submission in submissions {
            let path = &submission.path;
            let own = path.strip_prefix(&shared).unwrap_or(path).components();
            submission.name = composed(&own.as_path().to_string_lossy());
        }
        Ok(self.roster)
    }

    fn add(&mut self, path: &Path, file: Result<PathBuf, Mark>, note: Option<String>) {
        self.roster.files.extend(file.clone());
        self.roster.submissions.push(Submission {
            name: String::new(),
            path: path.into(),
            file,
            note,
        });
    }

    fn refuse(&mut self, path: &Path, outcome: Outcome, reason: String) {
        self.add(path, Err(Mark::new(outcome, reason)), None);
    }

    /// The checks, a file to import, or the results of an earlier run.
    fn is_instructors(&self, path: &Path) -> bool {
        let Arguments { checks, allow, .. } = self.arguments;
        let is_own = |own: &PathBuf| Disk.is_same(own, path);
        is_own(checks) || allow.iter().any(is_own) || self.is_output(path)
    }

    /// The feedback may go among the students' work, so its folder counts only if it has no more.
    fn is_output(&self, path: &Path) -> bool {
        let is_written = |path: &Path| !is_source(path) && self.arguments.outputs.has(path);
        let mut inside = path.read_dir().into_iter().flatten().flatten();
        is_written(path)
            && inside.all(|entry| is_litter(&entry.file_name()) || is_written(&entry.path()))
    }

    /// In order of name, without what archivers and editors leave, or copies of the handouts.
    fn entries(&self, folder: &Path) -> io::Result<Vec<(PathBuf, FileType)>> {
        let mut entries = Vec::new();
        for entry in folder.read_dir()? {
            let entry = entry?;
            let (path, name, kind) = (entry.path(), entry.file_name(), entry.file_type()?);
            let mut allowed = self.arguments.allow.iter();
            let is_handout = allowed.any(|allowed| allowed.file_name() == Some(&name));
            if !is_handout
                && !is_litter(&name)
                && (kind.is_symlink() || !self.is_instructors(&path))
            {
                entries.push((path, kind));
            }
        }
        entries.sort_by_cached_key(|(path, _)| (file_name(path).to_lowercase(), path.clone()));
        Ok(entries)
    }

    fn class_folder(&mut self, folder: &Path) -> io::Result<()> {
        for (path, kind) in self.entries(folder)? {
            if kind.is_dir() {
                self.folder(&path);
            } else if kind.is_symlink() {
                // An archive can hold a link to the solution.
                let reason = "your submission is a link, which is not followed";
                self.refuse(&path, Outcome::Error, reason.into());
            } else if is_source(&path) {
                self.add(&path, Ok(path.clone()), None);
            } else {
                self.roster.passed_over.push(path);
            }
        }
        Ok(())
    }

    /// One student's if one file in it has answers. If several have, it may be a whole group's.
    fn folder(&mut self, folder: &Path) {
        if let Err(error) = self.try_folder(folder) {
            let reason = format!("your folder cannot be read: {error}");
            self.refuse(folder, Outcome::Error, reason);
        }
    }

    fn try_folder(&mut self, folder: &Path) -> io::Result<()> {
        let sources = self.sources_in(folder)?;
        self.roster.files.extend_from_slice(&sources);
        let is_alone = sources.len() == 1;
        let (answering, others): (Vec<_>, Vec<_>) =
            (sources.iter()).partition(|path| is_alone || self.has_answers(path));
        let within = |path: &&PathBuf| {
            path.strip_prefix(folder)
                .unwrap_or(path)
                .display()
                .to_string()
        };
        let names = |paths: &[&PathBuf]| listed(paths.iter().map(within).collect());
        match answering[..] {
            [file] => {
                let note = (!others.is_empty()).then(|| {
                    format!(
                        "note: {} was marked, and not {}",
                        names(&answering),
                        names(&others)
                    )
                });
                self.add(folder, Ok(file.clone()), note);
            }
            [] if sources.is_empty() => {
                let message = "your folder has no .fdes file".into();
                self.refuse(folder, Outcome::Missing, message);
            }
            [_, _, ..] if self.arguments.outputs.is_for_one_student() => {
                let reason = format!("hand in just one of {}", names(&answering));
                self.refuse(folder, Outcome::Error, reason);
            }
            [] if self.arguments.outputs.is_for_one_student() => {
                let reason = format!("there are no answers in {}", names(&others));
                self.refuse(folder, Outcome::Missing, reason);
            }
            _ => self.class_folder(folder)?,
        }
        Ok(())
    }

    fn sources_in(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        let mut sources = Vec::new();
        for (path, kind) in self.entries(folder)? {
            if kind.is_dir() {
                sources.extend(self.sources_in(&path)?);
            } else if kind.is_file() && is_source(&path) {
                sources.push(path);
            }
        }
        Ok(sources)
    }

    /// A glance at the words, since only a worker may parse a student's file.
    fn has_answers(&self, path: &Path) -> bool {
        const DEFINING: [&str; 5] = ["let", "language", "automaton", "supervisor", "as"];
        let text = decode(&Disk.read(path).unwrap_or_default());
        let is_break = |letter: char| letter.is_whitespace() || "=;{[\"".contains(letter);
        let is_answer = |word: &str| {
            let mut answers = self.answers.iter();
            answers.any(|name| name.split(is_break).next() == Some(word))
        };
        text.lines().any(|line| {
            let code = line.split('#').next().unwrap_or_default();
            let words = code.split(is_break).filter(|word| !word.is_empty());
            let mut pairs = words.clone().zip(words.skip(1));
            pairs.any(|(keyword, name)| DEFINING.contains(&keyword) && is_answer(name))
        })
    }
}

fn is_litter(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX"
}

/// Notepad adds `.txt` unless it is told not to.
fn is_source(path: &Path) -> bool {
    let name = file_name(path).to_lowercase();
    name.ends_with(".fdes") || name.ends_with(".fdes.txt")
}

/// The part of the paths that tells no student from another.
fn shared_folder(submissions: &[Submission], given: &[PathBuf]) -> PathBuf {
    // With only one, the folder that was named may be what identifies the student.
    let paths: Vec<&PathBuf> = match submissions {
        [_] => given.iter().collect(),
        _ => submissions.iter().map(|each| &each.path).collect(),
    };
    let holds_all = |folder: &&Path| {
        let mut paths = paths.iter();
        paths.all(|path| path.starts_with(folder) && path != folder)
    };
    let mut folders = paths[0].ancestors();
    folders.find(holds_all).unwrap_or(Path::new("")).into()
}

fn listed(names: Vec<String>) -> String {
    const MOST: usize = 10;
    let shown = names.iter().take(MOST).map(|name| format!("`{name}`"));
    let more = (names.len() > MOST).then(|| counted(names.len() - MOST, "other"));
    shown.chain(more).collect::<Vec<_>>().join(", ")
}
