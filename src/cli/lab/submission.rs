//! What one student or group handed in, before it is marked.

use std::path::{Path, PathBuf};

use super::download::StudentFile;
use super::download::platform::Owner;
use crate::marking::marks::{Mark, Outcome};

pub(super) struct Submission {
    /// Its path, without the folders that the whole class shares. Empty if nothing was handed in.
    pub(super) name: String,
    /// The student's file or folder.
    pub(super) path: PathBuf,
    /// The files that may hold the answers, the likeliest first.
    pub(super) files: Result<Vec<StudentFile>, Refusal>,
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
    pub(super) fn new(path: &Path, files: Result<Vec<StudentFile>, Refusal>) -> Self {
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
