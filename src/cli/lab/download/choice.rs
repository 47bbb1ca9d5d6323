//! Which of one student's files are worth marking.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::entry::{Entry, Kind, is_online_text, is_source, may_be_model};
use super::glance::{Fingerprint, Glance, StudentFile};
use crate::cli::lab::submission::Refusal;
use crate::cli::lab::wording::quoted_list;
use crate::diagnostic::code;
use crate::host::file_name;
use crate::marking::marks::Outcome;
use crate::text::{is_copy_of, original_name, without_copy_number};

/// Each takes a worker and a time limit of its own.
const MOST_TRIED: usize = 5;

/// Tells students' work from what the instructor handed out.
pub(super) struct Chooser<'a> {
    pub(super) glance: Glance<'a>,
    /// The names of the files that may be imported.
    pub(super) allowed: Vec<String>,
    /// Its name and its fingerprint.
    pub(super) starter: Option<(String, Fingerprint)>,
    /// Those of the checks and the allowed files.
    pub(super) instructors: Vec<Fingerprint>,
}

/// A file of a student's, with the name that the student gave it.
pub(super) struct Upload {
    pub(super) work: StudentFile,
    pub(super) name: String,
    /// Higher for a later one, where the platform says.
    pub(super) order: u64,
}

impl Chooser<'_> {
    /// `None` if it is no model, or is one of the instructor's. `name` is the student's for it.
    pub(super) fn model(&self, entry: &Entry, name: &str) -> Option<StudentFile> {
        let Kind::File(content) = &entry.kind else {
            return None;
        };
        let work = may_be_model(&entry.path).then(|| self.glance.at(&entry.path, content))?;
        let mut allowed = self.allowed.iter();
        let is_handout = self.instructors.contains(&work.fingerprint)
            || (!work.has_answers
                && allowed.any(|it| is_copy_of(name.trim_end_matches(".txt"), it)));
        (!is_handout && (work.has_answers || is_source(&entry.path))).then_some(work)
    }

    fn is_named_as_allowed(&self, name: &str) -> bool {
        self.allowed.iter().any(|allowed| allowed == name)
    }

    pub(super) fn is_untouched(&self, work: &StudentFile) -> bool {
        (self.starter.as_ref()).is_some_and(|(_, starter)| *starter == work.fingerprint)
    }

    fn is_named_as_starter(&self, name: &str) -> bool {
        let name = original_name(name);
        name.contains("starter")
            || (self.starter.as_ref()).is_some_and(|(starter, _)| original_name(starter) == name)
    }

    /// Under any other name, an untouched starter may be all that somebody has handed in.
    pub(super) fn is_leftover(&self, work: &StudentFile) -> bool {
        let name = file_name(&work.path);
        self.is_named_as_allowed(&name)
            || (self.is_untouched(work) && self.is_named_as_starter(&name))
    }

    /// The likeliest first. There is one if `uploads` has any.
    pub(super) fn shortlist(&self, mut uploads: Vec<Upload>) -> Vec<StudentFile> {
        // Answers in a file that was meant for importing count only if there are no others.
        let class = |Upload { work, name, .. }: &Upload| {
            (
                !work.has_answers,
                self.is_untouched(work),
                self.is_named_as_allowed(name),
            )
        };
        uploads.sort_by_cached_key(|upload @ Upload { work, name, order }| {
            let stem = name.split('.').next().unwrap_or_default();
            let copy = without_copy_number(stem).map(|(_, number)| number);
            let doubts = (is_online_text(&work.path), self.is_named_as_starter(name));
            (class(upload), doubts, Reverse(*order), Reverse(copy))
        });
        let (best, mut seen) = (uploads.first().map(class), FxHashSet::default());
        (uploads.into_iter())
            .filter(|upload| Some(class(upload)) == best && seen.insert(upload.work.fingerprint))
            .map(|upload| upload.work)
            .take(MOST_TRIED)
            .collect()
    }
}

/// Why there is nothing to mark among one student's files.
pub(super) fn no_model(leaves: &[&Entry]) -> Refusal {
    let unreadable = leaves.iter().find_map(|leaf| match &leaf.kind {
        Kind::Unreadable(reason) => {
            Some(format!("{} cannot be read: {reason}", code(&leaf.name())))
        }
        _ => None,
    });
    match (unreadable, leaves) {
        (Some(reason), _) => Refusal::new(Outcome::Error, "unreadable", reason),
        (None, []) => Refusal::new(
            Outcome::Missing,
            "no model",
            "your folder has no .fdes file",
        ),
        _ => {
            let names = quoted_list(leaves.iter().map(|leaf| leaf.name()));
            let reason = format!("there is no .fdes file of yours, only {names}");
            Refusal::new(Outcome::Missing, "no model", reason)
        }
    }
}
