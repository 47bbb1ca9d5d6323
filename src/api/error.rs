//! The API's one error.

use super::diagnostic::Diagnostic;
use crate::diagnostic::Span;
use crate::model::{Budget, Limited, Limits, Stop};
use crate::text::printable;
use crate::values::Failure;

/// A mistake in the input, or a limit that was reached. It displays as a message for people, with
/// the place if it is in source text. The wording may improve between releases.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    pub(super) message: String,
    pub(super) code: Option<&'static str>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

/// Does `job` under these limits. `work` names the method, in case it is stopped.
pub(super) fn within<T>(
    limits: &Limits,
    work: &str,
    job: impl FnOnce(&Budget) -> Limited<T>,
) -> Result<T, Error> {
    job(&Budget::new(limits)).map_err(|stop| Error::stopped(work, stop))
}

impl Error {
    pub(super) fn new(message: impl AsRef<str>) -> Self {
        Self {
            message: printable(message.as_ref()).into(),
            code: None,
            diagnostics: Vec::new(),
        }
    }

    /// `work` names the method that was stopped.
    pub(super) fn stopped(work: &str, stop: Stop) -> Self {
        Self::of(&Failure::from(stop).into_diagnostic(work, Span::default()))
    }

    /// Of work that has no source text, and so no place.
    pub(super) fn of(diagnostic: &crate::diagnostic::Diagnostic) -> Self {
        Self {
            message: diagnostic.message.clone(),
            code: Some(diagnostic.code.id),
            diagnostics: Vec::new(),
        }
    }

    /// The stable code that `fdes explain` describes. Mistakes in source text have one, and so do
    /// limits. Where there are several mistakes it is that of the first.
    pub fn code(&self) -> Option<&str> {
        self.code
    }

    /// The errors of a run, as data. It is empty unless the error comes from source text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether the work was stopped by a limit, and not by a mistake.
    pub fn is_limit(&self) -> bool {
        self.code.is_some_and(|code| code.starts_with('L'))
    }
}
