//! Finds the submissions in what a learning platform hands over, and names them.

mod archive;
mod choice;
mod entry;
mod glance;
pub(super) mod platform;
mod reader;

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::arguments::{Arguments, is_feedback};
use super::sheet::{Refusal, Submission};
use crate::diagnostic::Diagnostic;
use crate::eval::command::bad_command;
use crate::host::{Disk, FileSystem, file_name};
use crate::marking::checks::Checks;
use crate::marking::marks::Outcome;
use crate::text::{composed, decode};
use choice::{Chooser, Upload, no_model};
use entry::{Entry, Kind, is_source};
use glance::Glance;
use platform::{Owner, Tag};
use reader::Reader;

pub(super) use choice::{quoted_list, within};
pub(super) use entry::{Content, is_zip};
pub(super) use glance::{Fingerprint, Work};

#[derive(Default)]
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
        let mut finder = Finder {
            arguments,
            chooser: chooser(arguments, checks),
            is_enrolled,
            owned: Vec::new(),
            places: FxHashMap::default(),
            found: Self::default(),
        };
        finder.given(&given);
        let mut download = finder.finish();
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
        download.files.extend(reader.files);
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
    let glance = Glance {
        answers: checks.answer_names(),
        drawn: checks.draws.iter().map(|(name, _)| name.as_str()).collect(),
    };
    let fingerprint =
        |path: &Path| glance.fingerprint(&decode(&Disk.read(path).unwrap_or_default()));
    Chooser {
        allowed: arguments.allow.iter().map(|path| file_name(path)).collect(),
        starter: (arguments.starter()).map(|path| (file_name(&path), fingerprint(&path))),
        checks: fingerprint(&arguments.checks),
        glance,
    }
}

/// An entry, and what a platform's name for it says.
type Tagged<'a> = (&'a Entry, Option<Tag>);

struct Finder<'a> {
    arguments: &'a Arguments,
    chooser: Chooser<'a>,
    is_enrolled: &'a dyn Fn(&str) -> bool,
    /// What a platform gives under each owner's name, which may come from several downloads.
    owned: Vec<(Owner, Vec<Tagged<'a>>)>,
    places: FxHashMap<Owner, usize>,
    found: Download,
}

impl<'a> Finder<'a> {
    fn given(&mut self, given: &'a [Entry]) {
        let is_class = self.arguments.is_class();
        for (entry, tag) in self.tagged(Path::new(""), given) {
            match (&entry.kind, tag) {
                (_, Some(tag)) if !self.arguments.outputs.is_for_one_student() => {
                    self.own(entry, tag)
                }
                (Kind::Folder(entries), _) if is_class && !is_zip(&entry.path) => {
                    self.class(entry, entries)
                }
                (Kind::Folder(entries), _) => {
                    self.folder(entry, entries, is_class || !is_zip(&entry.path))
                }
                (Kind::File(content), _) => {
                    // It may be a pipe, which only the worker may read.
                    let work = match entry.path.is_file() {
                        true => self.chooser.glance.at(&entry.path, content),
                        false => self.chooser.glance.unread(&entry.path),
                    };
                    self.add(entry, Ok(vec![work]));
                }
                _ => self.add(entry, Err(no_model(&[entry]))),
            }
        }
    }

    fn tagged(&self, folder: &Path, entries: &'a [Entry]) -> Vec<Tagged<'a>> {
        let names = Vec::from_iter(entries.iter().map(|entry| composed(&entry.name())));
        let is_canvas_zip = is_zip(folder) && file_name(folder).starts_with("submissions");
        let tags = platform::tags(&names, |owner| {
            is_canvas_zip || (self.is_enrolled)(&owner.id)
        });
        entries.iter().zip(tags).collect()
    }

    fn own(&mut self, entry: &'a Entry, tag: Tag) {
        let place = *self.places.entry(tag.owner.clone()).or_insert_with(|| {
            self.owned.push((tag.owner.clone(), Vec::new()));
            self.owned.len() - 1
        });
        self.owned[place].1.push((entry, Some(tag)));
    }

    fn add(&mut self, entry: &Entry, files: Result<Vec<Work>, Refusal>) {
        self.found
            .submissions
            .push(Submission::new(&entry.path, files));
    }

    fn class(&mut self, folder: &Entry, entries: &'a [Entry]) {
        for (entry, tag) in self.tagged(&folder.path, entries) {
            match (&entry.kind, tag) {
                (_, Some(tag)) => self.own(entry, tag),
                (Kind::Folder(entries), _) => self.folder(entry, entries, !is_zip(&entry.path)),
                // An archive can hold a link to the solution.
                (Kind::Link, _) => {
                    let reason = "your submission is a link, which is not followed";
                    self.add(entry, Err(Refusal::new(Outcome::Error, "a link", reason)));
                }
                (Kind::Unreadable(_), _) => self.add(entry, Err(no_model(&[entry]))),
                (Kind::File(_), _) => match self.chooser.model(entry, &entry.name()) {
                    Some(work) if !self.chooser.is_leftover(&work) => {
                        self.add(entry, Ok(vec![work]))
                    }
                    None if !is_source(&entry.path) => {
                        self.found.passed_over.push(entry.path.clone())
                    }
                    _ => {}
                },
            }
        }
    }

    /// One student's if one file in it has answers. If several have, it may be a whole group's.
    fn folder(&mut self, folder: &'a Entry, entries: &'a [Entry], may_be_group: bool) {
        let is_for_one = self.arguments.outputs.is_for_one_student();
        if !is_for_one && self.holds_download(folder) {
            return self.class(folder, entries);
        }
        let (uploads, leaves) = (self.uploads(&[(folder, None)]), folder.leaves());
        let works = uploads.iter().map(|upload| &upload.work);
        let works = Vec::from_iter(works.filter(|work| !self.chooser.is_leftover(work)));
        let answering = Vec::from_iter(works.iter().copied().filter(|work| work.has_answers));
        let names = |works: &[&Work]| {
            quoted_list(works.iter().map(|work| within(&folder.path, &work.path)))
        };
        let refusal = match (answering.len(), works.len()) {
            (1, _) | (_, 0 | 1) => None,
            _ if !is_for_one && may_be_group => return self.class(folder, entries),
            _ if !is_for_one => None,
            (0, _) => Some((
                Outcome::Missing,
                format!("there are no answers in {}", names(&works)),
            )),
            _ => Some((
                Outcome::Error,
                format!("hand in just one of {}", names(&answering)),
            )),
        };
        let submission = match refusal {
            Some((outcome, reason)) => Submission::new(
                &folder.path,
                Err(Refusal::new(outcome, "several files", reason)),
            ),
            None => self.student(&folder.path, uploads, &leaves),
        };
        self.found.submissions.push(submission);
    }

    /// Whether it has a platform's names, perhaps inside the one folder that unpacking made.
    fn holds_download(&self, folder: &'a Entry) -> bool {
        let Kind::Folder(entries) = &folder.kind else {
            return false;
        };
        (self.tagged(&folder.path, entries).iter()).any(|(_, tag)| tag.is_some())
            || matches!(&entries[..], [only] if self.holds_download(only))
    }

    fn uploads(&self, entries: &[Tagged]) -> Vec<Upload> {
        let mut uploads = Vec::new();
        for (entry, tag) in entries {
            for leaf in entry.leaves() {
                let name = match tag {
                    Some(tag) if leaf.path == entry.path => tag.file.clone(),
                    _ => leaf.name(),
                };
                let order = tag.as_ref().map_or(0, |tag| tag.upload);

                let work = self
                    .chooser
                    .model(leaf, &name)
                    .filter(|_| !is_feedback(&leaf.path));
                uploads.extend(work.map(|work| Upload { work, name, order }));
            }
        }
        uploads
    }

    fn student(&self, path: &Path, uploads: Vec<Upload>, leaves: &[&Entry]) -> Submission {
        let models = Vec::from_iter(uploads.iter().map(|upload| upload.work.path.clone()));
        let files = Some(self.chooser.shortlist(uploads)).filter(|files| !files.is_empty());
        let mut submission = Submission::new(path, files.ok_or_else(|| no_model(leaves)));
        submission.models = models;
        let is_unreadable = |leaf: &&&Entry| matches!(leaf.kind, Kind::Unreadable(_));
        if let Some(leaf) = leaves
            .iter()
            .find(is_unreadable)
            .filter(|_| submission.files.is_ok())
        {
            submission
                .problems
                .push(format!("{} is unreadable", leaf.name()));
        }
        submission
    }

    fn finish(mut self) -> Download {
        for (owner, entries) in std::mem::take(&mut self.owned) {
            let leaves = Vec::from_iter(entries.iter().flat_map(|(entry, _)| entry.leaves()));
            let mut submission = self.student(&entries[0].0.path, self.uploads(&entries), &leaves);
            if let Ok(files) = &submission.files {
                let mut paths = entries.iter().map(|(entry, _)| &entry.path);
                let holder = paths.find(|path| files[0].path.starts_with(path));
                submission.path = holder.unwrap_or(&submission.path).clone();
            }
            self.found.submissions.push(submission.owned_by(owner));
        }
        self.found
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
