//! A submission, and its marks.

use std::path::PathBuf;

use crate::marking::marks::{Mark, Question, out_of, points};
use crate::model::Number;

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
        points(self.questions, &self.marks)
    }

    pub(super) fn out_of(&self) -> Number {
        out_of(self.questions)
    }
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
