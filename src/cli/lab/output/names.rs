//! The names of the files that go back to students.

use rustc_hash::FxHashSet;

use crate::cli::lab::arguments::FEEDBACK_ENDING;
use crate::cli::lab::download::platform::{Platform, moodle_prefix};
use crate::cli::lab::submission::Submission;
use crate::diagnostic::cut_short;
use crate::host::file_name;
use crate::text::is_command;

/// File systems allow 255 bytes, and Moodle's part of a name needs some.
const LONGEST_STEM: usize = 180;

/// `text` as a name that any system takes, with `filler` for the characters that some refuse.
pub(crate) fn portable(text: &str, filler: &str) -> String {
    let is_unsafe = |letter| is_command(letter) || "/\\:*?\"<>|\n\t".contains(letter);
    cut_short(
        text.replace(is_unsafe, filler).trim_start_matches('.'),
        LONGEST_STEM,
        "",
    )
}

/// For each submission, its number and a name that stays apart even where case is ignored.
pub(super) fn feedback_names(
    submissions: &[Submission],
    is_in_the_way: impl Fn(&str) -> bool,
) -> Vec<(usize, String)> {
    let mut taken = FxHashSet::default();
    let handed_in = submissions
        .iter()
        .enumerate()
        .filter(|(_, it)| !it.is_absent());
    let named = handed_in.map(|(number, submission)| {
        let stem = stem(submission);
        let (mut name, mut copies) = (format!("{stem}{FEEDBACK_ENDING}"), 1);
        while !taken.insert(name.to_lowercase()) || is_in_the_way(&name) {
            copies += 1;
            name = format!("{stem} ({copies}){FEEDBACK_ENDING}");
        }
        (number, name)
    });
    named.collect()
}

/// Each platform finds the student by the numbers that it put into the name itself.
fn stem(submission: &Submission) -> String {
    let name = match &submission.owner {
        Some(owner) if owner.platform == Platform::Moodle => {
            return moodle_prefix(&portable(&owner.name, " "), &owner.id) + "marks";
        }
        Some(_) => file_name(&submission.path),
        None => submission.name.clone(),
    };
    portable(name.strip_suffix(".fdes").unwrap_or(&name), "_")
}
