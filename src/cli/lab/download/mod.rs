//! Finds the submissions in what a learning platform hands over, and names them.

mod archive;
mod choice;
mod entry;
mod finder;
mod glance;
mod online_text;
pub(super) mod platform;
mod reader;

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::arguments::Arguments;
use super::submission::Submission;
use super::wording::quoted_list;
use crate::diagnostic::Diagnostic;
use crate::eval::command::bad_command;
use crate::host::{Disk, FileSystem, file_name};
use crate::marking::checks::Checks;
use crate::text::{composed, decode};
use choice::Chooser;
use finder::submissions_in;
use glance::Glance;
use reader::Reader;

pub(super) use entry::{Content, is_zip};
pub(super) use glance::{Fingerprint, HANDED_OUT, StudentFile};

pub(super) struct Download {
    pub(super) submissions: Vec<Submission>,
    /// Files of other kinds among the class's, one of which may be somebody's work.
    passed_over: Vec<PathBuf>,
    /// Every file on the disk that may be a student's work, marked or not.
    pub(super) files: Vec<PathBuf>,
}

impl Download {
    /// `is_enrolled` says whether a roster has an ID.
    pub(super) fn find(
        arguments: &Arguments,
        checks: &Checks,
        is_enrolled: &dyn Fn(&str) -> bool,
    ) -> Result<Self, Diagnostic> {
        let (mut reader, mut seen) = (Reader::new(arguments), FxHashSet::default());
        let distinct = arguments
            .submissions
            .iter()
            .filter(|path| seen.insert(*path));
        let given: Result<Vec<_>, _> = distinct.map(|path| reader.named(path)).collect();
        let given = Vec::from_iter(given?.into_iter().flatten());
        let chooser = chooser(arguments, checks);
        let (submissions, passed_over) = submissions_in(&given, arguments, chooser, is_enrolled);
        let mut download = Self {
            submissions,
            passed_over,
            files: reader.files,
        };
        let mut seen = FxHashSet::default();
        (download.submissions).retain(|submission| seen.insert(submission.path.clone()));
        if download.submissions.is_empty() {
            return Err(bad_command("there is no submission to mark").help(
                "name the .zip from your learning platform, a folder, or students' .fdes files",
            ));
        }
        let shared = shared_folder(&download.submissions, &arguments.submissions);
        for submission in &mut download.submissions {
            let path = &submission.path;
            let own = path.strip_prefix(&shared).unwrap_or(path).components();
            submission.name = composed(&own.as_path().to_string_lossy());
            download.files.extend(
                submission
                    .files
                    .iter()
                    .flatten()
                    .map(|work| work.path.clone()),
            );
        }

        Ok(download)
    }

    pub(super) fn remark(&self) -> Option<String> {
        let paths = self
            .passed_over
            .iter()
            .map(|path| path.display().to_string());
        (!self.passed_over.is_empty()).then(|| {
            format!(
                "Not marked, as there is no model in it: {}",
                quoted_list(paths)
            )
        })
    }
}

fn chooser<'a>(arguments: &Arguments, checks: &'a Checks) -> Chooser<'a> {
    let glance = Glance::new(checks);
    let fingerprint =
        |path: &Path| glance.fingerprint(&decode(&Disk.read(path).unwrap_or_default()));
    Chooser {
        allowed: arguments.allow.iter().map(|path| file_name(path)).collect(),
        starter: (arguments.starter()).map(|path| (file_name(&path), fingerprint(&path))),
        instructors: (arguments.allow.iter().chain([&arguments.checks]))
            .map(|path| fingerprint(path))
            .collect(),
        glance,
    }
}

/// The part of the paths that tells no student from another.
fn shared_folder(submissions: &[Submission], given: &[PathBuf]) -> PathBuf {
    // With only one, the folder that was named may be what identifies the student.
    let paths: Vec<&PathBuf> = match submissions {
        [only] if only.owner.is_none() => given.iter().collect(),
        _ => submissions.iter().map(|each| &each.path).collect(),
    };
    let holds_all = |folder: &&Path| {
        let mut paths = paths.iter();
        paths.all(|path| path.starts_with(folder) && path != folder)
    };
    let mut folders = paths[0].ancestors();
    folders.find(holds_all).unwrap_or(Path::new("")).into()
}
