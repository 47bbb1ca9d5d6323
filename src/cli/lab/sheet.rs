//! The marks of one submission.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::download::StudentFile;
use super::submission::Submission;
use crate::marking::marks::{Mark, Outcome, Question, out_of, points};
use crate::model::Number;

/// One submission, marked.
pub(super) struct Sheet<'a> {
    pub(super) submission: Submission,
    /// The one of its files that was marked.
    pub(super) work: Option<StudentFile>,
    pub(super) questions: &'a [Question],
    /// One for each question.
    pub(super) marks: Vec<Mark>,
    /// Errors, warnings and notes about the student's file.
    pub(super) messages: Vec<String>,
    /// Its line and its cause.
    pub(super) first_error: Option<(usize, String)>,
    /// The file that `--allow` lacks, if the marks wait for that.
    pub(super) held_for: Option<PathBuf>,
}

impl Sheet<'_> {
    pub(super) fn lines(&self) -> impl Iterator<Item = (&Question, &Mark)> {
        self.questions.iter().zip(&self.marks)
    }

    pub(super) fn passes_all(&self) -> bool {
        self.marks.iter().all(Mark::passes)
    }

    pub(super) fn points(&self) -> Number {
        points(self.questions, &self.marks)
    }

    pub(super) fn out_of(&self) -> Number {
        out_of(self.questions)
    }

    /// What an instructor may want to look at, beyond wrong answers. Students never see it.
    pub(super) fn problems(&self) -> Vec<String> {
        let mut problems = match (&self.submission.files, &self.held_for) {
            (Err(refusal), _) => vec![refusal.problem.into()],
            (_, Some(file)) => vec![format!("not marked: needs --allow {}", file.display())],
            _ => {
                let touched = self.marks.iter().filter(|mark| !mark.is_untouched);
                let outcomes = BTreeSet::from_iter(touched.map(|mark| mark.outcome));
                let troubles = outcomes.range(Outcome::Missing..).map(|it| it.described());
                let untouched = outcomes.is_empty().then_some("not answered");
                troubles.chain(untouched).map(String::from).collect()
            }
        };
        problems.extend_from_slice(&self.submission.problems);
        problems
    }
}
