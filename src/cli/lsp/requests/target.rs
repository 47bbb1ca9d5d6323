//! What a request is given, and what it gives.

use crate::cli::lsp::analysis::DocumentAnalysis;
use crate::cli::lsp::workspace::Workspace;

/// The document that a request is about.
#[derive(Clone, Copy)]
pub(super) struct Target<'a> {
    pub(super) workspace: &'a Workspace,
    pub(super) analysis: &'a DocumentAnalysis,
    pub(super) line_end: &'static str,
}

/// `Err` is a sentence for the user.
pub(super) type Reply<T> = Result<Option<T>, String>;
