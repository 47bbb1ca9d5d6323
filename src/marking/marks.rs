//! Questions, and what a submission earned on them.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::model::{Limits, Number, Reached};

/// What a submission has by default.
pub(crate) const SUBMISSION_TIME: Duration = Duration::from_secs(5);

/// A witness can be a word of a million events.
const LONGEST_FEEDBACK: usize = 1000;

#[derive(Clone)]
pub(crate) struct Question {
    /// No two questions have the same.
    pub(crate) label: String,
    pub(crate) points: Number,
    /// The instructor's, for those who do not pass.
    pub(crate) hint: Option<String>,
    /// Its place among the steps of the checks.
    pub(crate) step: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Outcome {
    Passed,
    Wrong,
    /// The submission does not define an answer.
    Missing,
    WrongType,
    /// fdes worked out an answer that was to be written by hand.
    Computed,
    /// An answer has no value, or the file cannot be read.
    Error,
    Limit,
    Crashed,
}

impl Outcome {
    pub(crate) fn described(self) -> &'static str {
        match self {
            Self::Passed => "passed",
            Self::Wrong => "wrong",
            Self::Missing => "missing",
            Self::WrongType => "wrong type",
            Self::Computed => "not by hand",
            Self::Error => "error",
            Self::Limit => "over a limit",
            Self::Crashed => "crashed",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Mark {
    pub(crate) outcome: Outcome,
    /// Why the points were lost, for the student. Empty if they were not.
    pub(crate) feedback: String,
    /// Whether its answers are as the starter left them.
    pub(crate) is_untouched: bool,
}

impl Mark {
    pub(crate) fn new(outcome: Outcome, feedback: impl Into<String>) -> Self {
        let mut feedback: String = feedback.into();
        if feedback.len() > LONGEST_FEEDBACK {
            let kept = LONGEST_FEEDBACK / 2;
            let middle = feedback.floor_char_boundary(kept)
                ..feedback.ceil_char_boundary(feedback.len() - kept);
            feedback.replace_range(middle, "…");
        }
        Self {
            outcome,
            feedback,
            is_untouched: false,
        }
    }

    pub(crate) fn passes(&self) -> bool {
        self.outcome == Outcome::Passed
    }

    pub(crate) fn is_answered(&self) -> bool {
        !self.is_untouched && self.outcome != Outcome::Missing
    }

    /// None where the trouble is with the file, and not with the answer.
    pub(crate) fn hint<'a>(&self, question: &'a Question) -> Option<&'a str> {
        let is_wanted = matches!(
            self.outcome,
            Outcome::Wrong | Outcome::WrongType | Outcome::Computed
        );
        question.hint.as_deref().filter(|_| is_wanted)
    }

    pub(crate) fn earned(&self, question: &Question) -> Number {
        match self.passes() {
            true => question.points.clone(),
            false => Number::zero(),
        }
    }
}

pub(crate) fn over_limit(reached: Reached, limits: &Limits) -> Mark {
    let limit = match reached {
        Reached::States(most) | Reached::Listing(most, _) => format!("the limit of {most} states"),
        Reached::Memory(_) | Reached::SystemMemory => {
            format!(
                "the memory limit of {}M",
                limits.max_memory.div_ceil(1 << 20)
            )
        }
        Reached::Time(_) | Reached::Interrupt | Reached::Turn => {
            format!("the time limit of {:?}", limits.timeout)
        }
    };
    let feedback = format!("your file reached {limit} before this question was settled");
    Mark::new(Outcome::Limit, feedback)
}

/// A decimal of at most four places, since gradebooks read no fractions.
pub(crate) fn decimal(points: &Number) -> String {
    points.rounded(4).to_string()
}

/// `marks` has one for each question.
pub(crate) fn points(questions: &[Question], marks: &[Mark]) -> Number {
    let lines = questions.iter().zip(marks);
    lines.map(|(question, mark)| mark.earned(question)).sum()
}

pub(crate) fn out_of(questions: &[Question]) -> Number {
    questions.iter().map(|each| each.points.clone()).sum()
}
