//! Messages and places as data.

use std::ops::Range;

use crate::diagnostic::{self, Sources, Span};

/// A stretch of source text. Lines and columns count from 1, and columns count characters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The path as messages show it, or `<source>` for text that was given to `run`.
    pub file: String,
    /// The line and column of its first character, and of the one after its last.
    pub range: Range<(usize, usize)>,
}

impl Place {
    pub(super) fn of(span: Span, sources: &Sources) -> Self {
        let position = |span| (sources.line(span), sources.column(span));
        Self {
            file: sources.name(span.file).into(),
            range: position(span)..position(span.after()),
        }
    }
}

/// An error, a limit or a warning. Its texts may quote the source, so escape them to show them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Stable. It starts with `E` for an error, `L` for a limit and `W` for a warning.
    pub code: &'static str,
    /// What is wrong, in a sentence.
    pub message: String,
    /// The places that it points at, each with a few words. The first is that of the mistake.
    pub labels: Vec<(Place, String)>,
    /// Further facts.
    pub notes: Vec<String>,
    /// The way out.
    pub help: Option<String>,
    /// Text that probably mends the mistake, and the place that it takes.
    pub fix: Option<(Place, String)>,
}

impl Diagnostic {
    pub(super) fn of(found: &diagnostic::Diagnostic, sources: &Sources) -> Self {
        let placed = |span, text: &String| (Place::of(span, sources), text.clone());
        Self {
            code: found.code.id,
            message: found.message.clone(),
            labels: Vec::from_iter(found.labels.iter().map(|it| placed(it.span, &it.text))),
            notes: found.notes.clone(),
            help: found.help.clone(),
            fix: (found.fix.as_ref()).map(|fix| placed(fix.span, &fix.replacement)),
        }
    }
}
