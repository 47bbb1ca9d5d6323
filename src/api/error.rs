//! The API's one error.

use crate::diagnostic::Span;
use crate::eval::Failure;
use crate::model::Stop;
use crate::text::printable;

/// A mistake in the input, or a limit that was reached. It displays as a message for people, with
/// the place if it is in source text. The wording may improve between releases.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    pub(super) message: String,
    pub(super) code: Option<&'static str>,
}

impl Error {
    pub(super) fn new(message: impl AsRef<str>) -> Self {
        Self {
            message: printable(message.as_ref()).into(),
            code: None,
        }
    }

    /// `work` names the method that was stopped.
    pub(super) fn stopped(work: &str, stop: Stop) -> Self {
        let diagnostic = Failure::from(stop).into_diagnostic(work, Span::default());
        Self {
            message: diagnostic.message.clone(),
            code: Some(diagnostic.code.id),
        }
    }

    /// The stable code that `fdes explain` describes. Mistakes in source text have one, and so do
    /// limits. Where there are several mistakes it is that of the first.
    pub fn code(&self) -> Option<&str> {
        self.code
    }

    /// Whether the work was stopped by a limit, and not by a mistake.
    pub fn is_limit(&self) -> bool {
        self.code.is_some_and(|code| code.starts_with('L'))
    }
}
