//! What an import gives the checker.

use crate::diagnostic::{Diagnostic, Span};
use crate::engine::{ListedArc, ListedRow, ListedState};
use crate::model::Number;

/// The automata selected from one file, to be composed with `||`, or else the value that fdes
/// stored in it.
#[derive(Debug, Default)]
pub(crate) struct Imported {
    pub(crate) events: Vec<ImportedEvent>,
    pub(crate) automata: Vec<ImportedAutomaton>,
    pub(crate) stored: Option<Stored>,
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
    /// What the kind of file implies where `controllable` is `None`. Any other word overrules it.
    pub(crate) is_presumed_uncontrollable: bool,
    pub(crate) span: Span,
}

/// A value of a .json export. Events are places in `Imported::events`.
#[derive(Debug)]
pub(crate) enum Stored {
    Automaton(Vec<ListedState>, Vec<ListedArc>),
    Set(Vec<(Vec<u32>, Number)>),
    Supervisor(Vec<ListedRow>),
}

/// Every grade is 1. States are places in `states`, and events are places in `Imported::events`.
#[derive(Clone, Debug, Default)]
pub(crate) struct ImportedAutomaton {
    pub(crate) states: Vec<String>,
    pub(crate) alphabet: Vec<u32>,
    pub(crate) initial: Vec<u32>,
    pub(crate) marked: Vec<u32>,
    /// Source, event and target.
    pub(crate) arcs: Vec<(u32, u32, u32)>,
}
