//! Questions, and what a submission earned on them.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::model::Number;

/// A witness can be a word of a million events.
const LONGEST_FEEDBACK: usize = 1000;

pub(super) struct Question {
    /// No two questions have the same.
    pub(super) label: String,
    pub(super) points: Number,
    /// Its place among the steps of the checks.
    pub(super) step: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Outcome {
    Passed,
    Wrong,
    /// The submission does not define an answer.
    Missing,
    WrongType,
    /// An answer has no value, or the file cannot be read.
    Error,
    Limit,
    Crashed,
}

impl Outcome {
    pub(super) fn described(self) -> &'static str {
        match self {
            Self::Passed => "passed",
            Self::Wrong => "wrong",
            Self::Missing => "missing",
            Self::WrongType => "wrong type",
            Self::Error => "error",
            Self::Limit => "over a limit",
            Self::Crashed => "crashed",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Mark {
    pub(super) outcome: Outcome,
    /// Why the points were lost, for the student. Empty if they were not.
    pub(super) feedback: String,
}

impl Mark {
    pub(super) fn new(outcome: Outcome, feedback: impl Into<String>) -> Self {
        let mut feedback: String = feedback.into();
        if feedback.len() > LONGEST_FEEDBACK {
            let kept = LONGEST_FEEDBACK / 2;
            let middle = feedback.floor_char_boundary(kept)
                ..feedback.ceil_char_boundary(feedback.len() - kept);
            feedback.replace_range(middle, "…");
        }
        Self { outcome, feedback }
    }

    pub(super) fn passes(&self) -> bool {
        self.outcome == Outcome::Passed
    }

    pub(super) fn earned(&self, question: &Question) -> Number {
        match self.passes() {
            true => question.points.clone(),
            false => Number::zero(),
        }
    }
}

/// One submission, marked.
pub(super) struct Sheet<'a> {
    pub(super) submission: Submission,
    pub(super) questions: &'a [Question],
    /// One for each question.
    pub(super) marks: Vec<Mark>,
    /// Errors, warnings and notes about the student's file.
    pub(super) messages: Vec<String>,
}

impl Sheet<'_> {
    pub(super) fn lines(&self) -> impl Iterator<Item = (&Question, &Mark)> {
        self.questions.iter().zip(&self.marks)
    }

    pub(super) fn passes_all(&self) -> bool {
        self.marks.iter().all(Mark::passes)
    }

    pub(super) fn points(&self) -> Number {
        let earned = self.lines().map(|(question, mark)| mark.earned(question));
        earned.sum()
    }

    pub(super) fn out_of(&self) -> Number {
        self.questions.iter().map(|each| each.points.clone()).sum()
    }
}

/// A decimal of at most four places, since gradebooks read no fractions.
pub(super) fn decimal(points: &Number) -> String {
    points.rounded(4).to_string()
}

pub(super) struct Submission {
    /// Its path, without the folders that the whole class shares.
    pub(super) name: String,
    /// The student's file or folder.
    pub(super) path: PathBuf,
    /// The file to mark, or else the mark for every question.
    pub(super) file: Result<PathBuf, Mark>,
    pub(super) note: Option<String>,
}
