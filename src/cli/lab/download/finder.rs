//! Decides which entries are one student's.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::choice::{Chooser, Upload, no_model};
use super::entry::{Entry, Kind, is_source, is_zip, may_be_model};
use super::glance::StudentFile;
use super::platform::{self, Owner, Tag};
use crate::cli::lab::arguments::{Arguments, is_feedback};
use crate::cli::lab::submission::{Refusal, Submission};
use crate::cli::lab::wording::{path_within, quoted_list};
use crate::host::file_name;
use crate::marking::marks::Outcome;
use crate::text::composed;

/// The submissions, still unnamed, and the files that are nobody's.
pub(super) fn submissions_in(
    given: &[Entry],
    arguments: &Arguments,
    chooser: Chooser,
    is_enrolled: &dyn Fn(&str) -> bool,
) -> (Vec<Submission>, Vec<PathBuf>) {
    let mut finder = Finder {
        arguments,
        chooser,
        is_enrolled,
        owned: Vec::new(),
        places: FxHashMap::default(),
        submissions: Vec::new(),
        starters: Vec::new(),
        passed_over: Vec::new(),
    };
    finder.given(given);
    finder.add_owned();
    // A student who marks their own folder may have worked in the starter itself.
    if finder.submissions.is_empty() {
        finder.submissions = finder.starters;
    }
    (finder.submissions, finder.passed_over)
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
    submissions: Vec<Submission>,
    starters: Vec<Submission>,
    passed_over: Vec<PathBuf>,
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

    fn add(&mut self, entry: &Entry, files: Result<Vec<StudentFile>, Refusal>) {
        self.submissions.push(Submission::new(&entry.path, files));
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
                    Some(work) if self.chooser.is_untouched(&work) => {
                        self.starters
                            .push(Submission::new(&entry.path, Ok(vec![work])));
                    }
                    None if !is_source(&entry.path) => self.passed_over.push(entry.path.clone()),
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
        let names = |works: &[&StudentFile]| {
            quoted_list(
                works
                    .iter()
                    .map(|work| path_within(&folder.path, &work.path)),
            )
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
        self.submissions.push(submission);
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
        let is_blank = |files: &Vec<StudentFile>| {
            !files[0].has_answers || self.chooser.is_untouched(&files[0])
        };
        let others = leaves.iter().filter(|leaf| !may_be_model(&leaf.path));
        if submission.files.as_ref().is_ok_and(is_blank) && others.clone().next().is_some() {
            let names = quoted_list(others.map(|leaf| leaf.name()));
            submission.problems.push(format!("also handed in {names}"));
        }
        submission
    }

    fn add_owned(&mut self) {
        for (owner, entries) in std::mem::take(&mut self.owned) {
            let leaves = Vec::from_iter(entries.iter().flat_map(|(entry, _)| entry.leaves()));
            let mut submission = self.student(&entries[0].0.path, self.uploads(&entries), &leaves);
            if let Ok(files) = &submission.files {
                let mut paths = entries.iter().map(|(entry, _)| &entry.path);
                let holder = paths.find(|path| files[0].path.starts_with(path));
                submission.path = holder.unwrap_or(&submission.path).clone();
            }
            self.submissions.push(submission.owned_by(owner));
        }
    }
}
