//! Text that is not written in our characters, quotes, comments or numbers.

pub(super) mod characters;
pub(super) mod comments;
pub(super) mod documents;
pub(super) mod latex;
pub(super) mod matrices;
pub(super) mod numbers;
pub(super) mod quoting;

use super::failed_phrase::Edit;
use crate::diagnostic::Diagnostic;

/// A foreign spelling, with the edits that mend it.
struct Respelling {
    diagnostic: Diagnostic,
    edits: Vec<Edit>,
}
