//! What an import gives the checker.

use crate::diagnostic::{Diagnostic, Span};

/// The automata selected from one file, to be composed with `||`. Every grade is 1.
/// It is what `formats::import(file, path, text, wanted, asked_at)` returns.
#[derive(Debug, Default)]
pub(crate) struct Imported {
    pub(crate) events: Vec<ImportedEvent>,
    pub(crate) automata: Vec<ImportedAutomaton>,
    pub(crate) warnings: Vec<Diagnostic>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Pick<'a> {
    All,
    Plants,
    Specs,
    Named(&'a str),
}

/// A status is `None` where the file says nothing of it.
#[derive(Debug)]
pub(crate) struct ImportedEvent {
    pub(crate) name: String,
    pub(crate) controllable: Option<bool>,
    pub(crate) observable: Option<bool>,
    pub(crate) span: Span,
}

/// States are places in `states`, and events are places in `Imported::events`.
#[derive(Clone, Debug, Default)]
pub(crate) struct ImportedAutomaton {
    pub(crate) states: Vec<String>,
    pub(crate) alphabet: Vec<u32>,
    pub(crate) initial: Vec<u32>,
    pub(crate) marked: Vec<u32>,
    /// Source, event and target.
    pub(crate) arcs: Vec<(u32, u32, u32)>,
}
