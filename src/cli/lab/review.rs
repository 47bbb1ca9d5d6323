//! What the instructor should know of the class as a whole.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::download::Fingerprint;
use super::roster::NOT_IN_ROSTER;
use super::sheet::Sheet;
use crate::diagnostic::{counted, listed, listed_up_to};

pub(super) const NOT_OWN_HANDOUT: &str = "not their own handout";
pub(super) const NO_ID: &str = "no ID to draw numbers from";

/// Adds to the problems of submissions that differ only in comments, layout and drawn numbers.
pub(super) fn point_out_identical(sheets: &mut [Sheet]) {
    const MOST_NAMED: usize = 3;
    let mut groups: FxHashMap<Fingerprint, Vec<usize>> = FxHashMap::default();
    for (place, sheet) in sheets.iter().enumerate() {
        let is_untouched = sheet.marks.iter().all(|mark| mark.is_untouched);
        if let Some(work) = sheet
            .work
            .as_ref()
            .filter(|it| it.has_answers && !is_untouched)
        {
            groups.entry(work.fingerprint).or_default().push(place);
        }
    }
    let titles = Vec::from_iter(sheets.iter().map(|sheet| sheet.submission.title()));
    for group in groups.values().filter(|group| group.len() > 1) {
        for (own, &place) in group.iter().enumerate() {
            let others =
                (1..group.len()).map(|step| titles[group[(own + step) % group.len()]].clone());
            let problem = format!("same as {}", listed_up_to(MOST_NAMED, others));
            sheets[place].submission.problems.push(problem);
        }
    }
}

/// What must be put right before the marks go out.
pub(super) fn warnings(sheets: &[Sheet]) -> Vec<String> {
    let mut held = BTreeMap::new();
    for file in sheets.iter().filter_map(|sheet| sheet.held_for.as_ref()) {
        *held.entry(file.display().to_string()).or_insert(0) += 1;
    }
    let unmarked = held.into_iter().map(|(file, count)| {
        format!(
            "Not marked: {} with an import of `{file}`, which the checks import too. If students \
             may use it, mark again with `--allow {file}`.",
            counted(count, "submission")
        )
    });
    let with = |problem: &str, lead: &str, advice: &str| {
        let submissions = sheets.iter().map(|sheet| &sheet.submission);
        let affected = submissions.filter(|it| it.problems.iter().any(|own| own == problem));
        let titles = Vec::from_iter(affected.map(|it| it.title()));
        (!titles.is_empty()).then(|| format!("{lead}: {}. {advice}", listed(titles.into_iter())))
    };
    let strangers = with(
        NOT_IN_ROSTER,
        "Not found in the roster, or found twice",
        "Name each file for the student's ID, and mark again.",
    );
    let unnamed = with(
        NO_ID,
        "Marked with the first number of each `one_of`, for want of an ID",
        "Give a --roster that has them, or --id for one student.",
    );
    let mixed_up = with(
        NOT_OWN_HANDOUT,
        "Not written on their own handout",
        "If that is most of the class, mark with the roster and the `one_of` lists that the handouts came from.",
    );
    unmarked
        .chain(mixed_up)
        .chain(strangers)
        .chain(unnamed)
        .collect()
}
