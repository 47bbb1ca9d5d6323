//! A submission, and its marks.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::download::Work;
use super::download::platform::Owner;
use crate::marking::marks::{Mark, Outcome, Question, out_of, points};
use crate::model::Number;

/// One submission, marked.
pub(super) struct Sheet<'a> {
    pub(super) submission: Submission,
    /// The one of its files that was marked.
    pub(super) work: Option<Work>,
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

/// Why a submission has nothing to mark.
#[derive(Clone)]
pub(super) struct Refusal {
    /// For every question.
    pub(super) mark: Mark,
    /// In a few words, for the instructor.
    pub(super) problem: &'static str,
}

impl Refusal {
    pub(super) fn new(outcome: Outcome, problem: &'static str, reason: impl Into<String>) -> Self {
        let mark = Mark::new(outcome, reason);
        Self { mark, problem }
    }
}

pub(super) struct Submission {
    /// Its path, without the folders that the whole class shares. Empty if nothing was handed in.
    pub(super) name: String,
    /// The student's file or folder.
    pub(super) path: PathBuf,
    /// The files that may hold the answers, the likeliest first.
    pub(super) files: Result<Vec<Work>, Refusal>,
    /// All the student's models, to say which were not marked.
    pub(super) models: Vec<PathBuf>,
    /// Who the platform says it is from.
    pub(super) owner: Option<Owner>,
    /// The student's name and ID, from the roster or the platform.
    pub(super) student: Option<String>,
    pub(super) id: Option<String>,
    /// Its places in the roster: several for a group.
    pub(super) members: Vec<usize>,
    pub(super) problems: Vec<String>,
}

impl Submission {
    pub(super) fn new(path: &Path, files: Result<Vec<Work>, Refusal>) -> Self {
        Self {
            name: String::new(),
            path: path.into(),
            files,
            models: Vec::new(),
            owner: None,
            student: None,
            id: None,
            members: Vec::new(),
            problems: Vec::new(),
        }
    }

    pub(super) fn owned_by(self, owner: Owner) -> Self {
        Self {
            student: Some(owner.name.clone()),
            id: Some(owner.id.clone()).filter(|id| !id.is_empty()),
            owner: Some(owner),
            ..self
        }
    }

    pub(super) fn is_absent(&self) -> bool {
        self.path.as_os_str().is_empty()
    }

    /// What people call it. Under blind marking, only the ID tells one name from another.
    pub(super) fn title(&self) -> String {
        match (&self.student, &self.id) {
            (Some(student), Some(id)) if !student.is_empty() => format!("{student} ({id})"),
            (Some(student), None) => student.clone(),
            (_, Some(id)) if self.is_absent() => id.clone(),
            _ => self.name.clone(),
        }
    }
}
