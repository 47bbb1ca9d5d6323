//! Finds each submission's student in the roster.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::cells::letters;
use super::{Member, Roster};
use crate::cli::lab::download::platform::{Owner, Platform};
use crate::cli::lab::submission::{Refusal, Submission};
use crate::diagnostic::Diagnostic;
use crate::eval::command::bad_command;
use crate::marking::marks::Outcome;

pub(crate) const NOT_IN_ROSTER: &str = "not found in the roster";
pub(super) const NOTHING: &str = "nothing handed in";

/// Members by the `letters` of something that names them.
type Index = FxHashMap<String, Vec<usize>>;

impl Roster {
    /// One submission for each student who handed something in, then one for each who did not.
    pub(crate) fn identify(&self, found: Vec<Submission>) -> Result<Vec<Submission>, Diagnostic> {
        let (groups, names) = (
            self.index(&["group", "groupe", "grupo", "gruppe"]),
            self.names(),
        );
        let mut submissions: Vec<Submission> = Vec::new();
        let mut handed_in: Vec<Option<usize>> = vec![None; self.members.len()];
        for mut submission in found {
            submission.members = self.senders(&submission, &groups, &names);
            self.compare_names(&mut submission, &groups, &names)?;
            if let Some(earlier) = submission.members.iter().find_map(|&it| handed_in[it]) {
                join(&mut submissions[earlier], submission);
                continue;
            }
            for &member in &submission.members {
                handed_in[member] = Some(submissions.len());
            }
            match submission.members[..] {
                [] => submission.problems.push(NOT_IN_ROSTER.into()),
                [member] => self.name(&mut submission, member),
                _ => submission.id = None,
            }
            submissions.push(submission);
        }
        if handed_in.iter().all(Option::is_none) {
            let message = format!("nobody in `{}` has a submission here", self.path.display());
            return Err(bad_command(message).help(
                "take the roster and the download from the same assignment; files that you \
                 collect yourself need the student's ID or full name as their name",
            ));
        }
        for member in (0..self.members.len()).filter(|&member| handed_in[member].is_none()) {
            // Canvas's own stand-in, for instructors to see a course as a student does.
            if self.members[member].name == "Student, Test" {
                continue;
            }
            let refusal = Refusal::new(
                Outcome::Missing,
                self.absence(member),
                "nothing was handed in",
            );
            let mut absent = Submission::new(Path::new(""), Err(refusal));
            absent.members = vec![member];
            self.name(&mut absent, member);
            submissions.push(absent);
        }
        Ok(submissions)
    }

    /// Why a student has no submission, going by Moodle's status in English.
    fn absence(&self, member: usize) -> &'static str {
        let row = &self.table.rows[self.members[member].row];
        let status = self
            .table
            .column(&["status"])
            .map(|column| letters(&row.cells[column]));
        match status.unwrap_or_default() {
            status if status.starts_with("submitted") => "submitted, but not in this download",
            status if status.contains("extension") => "has an extension",
            _ => NOTHING,
        }
    }

    /// A column that was sorted by itself would give every mark to the wrong student.
    fn compare_names(
        &self,
        submission: &mut Submission,
        groups: &Index,
        names: &Index,
    ) -> Result<(), Diagnostic> {
        let (Some(owner), &[member]) = (&submission.owner, &submission.members[..]) else {
            return Ok(());
        };
        let (given, Member { name, id, .. }) = (letters(&owner.name), &self.members[member]);
        if given.is_empty() || groups.contains_key(&given) {
            return Ok(());
        }
        match names.get(&given) {
            Some(places) if !places.contains(&member) => {
                let (roster, other) = (self.path.display(), &owner.name);
                let message =
                    format!("ID {id} is {name} in `{roster}`, but {other} in the download");
                return Err(bad_command(message)
                    .help("download the roster again; its rows may have been mixed up"));
            }
            None if owner.platform == Platform::Moodle && !given.contains(&letters(name)) => {
                submission
                    .problems
                    .push(format!("named {} in the download", owner.name));
            }
            _ => {}
        }
        Ok(())
    }

    fn name(&self, submission: &mut Submission, place: usize) {
        let member = &self.members[place];
        submission.id = Some(member.id.clone());
        if !member.name.is_empty() {
            submission.student = Some(member.name.clone());
        }
        if self.platform == Some(Platform::Moodle) && submission.owner.is_none() {
            submission.owner = Some(Owner {
                platform: Platform::Moodle,
                name: member.name.clone(),
                id: member.id.clone(),
            });
        }
    }

    fn index(&self, headings: &[&str]) -> Index {
        let mut index = Index::default();
        for column in headings.iter().filter_map(|it| self.table.column(&[it])) {
            for (place, member) in self.members.iter().enumerate() {
                let cell = &self.table.rows[member.row].cells[column];
                index.entry(letters(cell)).or_default().push(place);
            }
        }
        index
    }

    /// All that a file may be named for, but the ID.
    fn names(&self) -> Index {
        let mut index = self.index(&[
            "email",
            "email address",
            "id number",
            "sid",
            "username",
            "sis user id",
            "sis login id",
        ]);
        for (place, member) in self.members.iter().enumerate() {
            let (last, first) = member.name.split_once(',').unwrap_or_default();
            for name in [letters(&member.name), letters(&[first, last].concat())] {
                index.entry(name).or_default().push(place);
            }
        }
        for places in index.values_mut() {
            places.sort_unstable();
            places.dedup();
        }
        index
    }

    fn senders(&self, submission: &Submission, groups: &Index, names: &Index) -> Vec<usize> {
        let look_up = |index: &Index, name: &str| {
            index
                .get(&letters(name))
                .filter(|_| !letters(name).is_empty())
                .cloned()
        };
        // A name that two students share says nothing.
        let named = |name: &str| look_up(names, name).filter(|places| places.len() == 1);
        let with_id = |id: &str| self.place_of(id).map(|place| vec![place]);
        let found = match &submission.owner {
            // A group's number may be some student's too, so its name goes first.
            Some(owner) if self.platform == Some(owner.platform) => {
                look_up(groups, &owner.name).or_else(|| with_id(&owner.id))
            }
            Some(owner) => named(&owner.name),
            None => Path::new(&submission.name).iter().find_map(|part| {
                let part = part.to_string_lossy().to_lowercase();
                let endings = [".txt", ".fdes", ".zip"].iter();
                let stem = endings.fold(&*part, |stem, ending| stem.trim_end_matches(ending));
                // In `lab_4_ana`, 4 is more likely the lab's number than anybody's.
                let pieces = stem.split(['_', '-']).filter(|piece| piece.len() > 3);
                [stem]
                    .into_iter()
                    .chain(pieces)
                    .find_map(|it| with_id(it).or_else(|| named(it)))
            }),
        };
        found.unwrap_or_default()
    }
}

/// Adds a second submission's files to those of the same student's first.
fn join(first: &mut Submission, second: Submission) {
    first
        .problems
        .push(format!("also handed in {}", second.name));
    match (&mut first.files, second.files) {
        (Ok(files), Ok(more)) => files.extend(more),
        (files @ Err(_), more @ Ok(_)) => *files = more,
        (_, Err(_)) => {}
    }
}
