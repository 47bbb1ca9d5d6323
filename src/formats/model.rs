//! What an import gives the checker.

use std::path::PathBuf;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, FileId, Span};
use crate::engine::{ListedArc, ListedRow, ListedState};
use crate::model::{Effect, Label, Number, Term, Variable};

/// The automata selected from one file, to be composed with `||`, or else the value that fdes
/// stored in it.
#[derive(Debug, Default)]
pub(crate) struct Imported {
    pub(crate) events: Vec<ImportedEvent>,
    pub(crate) automata: Vec<ImportedAutomaton>,
    /// The lines of a requirement that is composed with them.
    pub(crate) requirement: Vec<ImportedLine>,
    /// What was asked for by name, if that is a variable. Then there is nothing else.
    pub(crate) variable: Option<Arc<Variable>>,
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
    /// Only a .json export has one.
    pub(crate) degree: Option<Number>,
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
    /// What conditions call it. With none, that is the name that the import gives it.
    pub(crate) label: Option<Label>,
    /// The file has no such automaton, so its one state is left out of the names of states.
    pub(crate) is_hidden: bool,
    /// More initial states, each for the values of variables that meet its condition.
    pub(crate) initial_when: Vec<(u32, Term)>,
    /// More marked states, likewise.
    pub(crate) marked_when: Vec<(u32, Term)>,
    /// More arcs.
    pub(crate) guarded_arcs: Vec<(u32, u32, u32, Effect)>,
    /// No composition with it starts in or steps into a state where this fails.
    pub(crate) invariant: Option<Term>,
    /// Variables that it brings into a composition, besides those that it reads or assigns.
    pub(crate) variables: Vec<Arc<Variable>>,
}

/// `never condition` if it has no events, and otherwise `events needs condition`.
#[derive(Clone, Debug)]
pub(crate) struct ImportedLine {
    pub(crate) events: Vec<u32>,
    pub(crate) condition: Term,
    /// Where the file says it. Explanations name this line.
    pub(crate) span: Span,
    /// It lapses where it cannot be used: right of `wrt`, or without a component that it reads.
    /// So a file with forbidden states can still be used in every way that a plain one can.
    pub(crate) is_optional: bool,
}

/// A file that is being read.
#[derive(Clone, Debug)]
pub(crate) struct ModelFile {
    pub(crate) id: FileId,
    /// As messages show it.
    pub(crate) path: PathBuf,
    /// The same for every path to one file. It is the origin of the labels that the file gives.
    pub(crate) origin: Arc<str>,
    pub(crate) text: Arc<str>,
}

/// Opens the files that a model file refers to.
pub(crate) trait Neighbours {
    /// `path` starts from the folder of `from`, and stands there at `place`. A file that is opened
    /// again is the same `ModelFile`.
    fn open(&mut self, from: &ModelFile, path: &str, place: Span) -> Result<ModelFile, Diagnostic>;
}
