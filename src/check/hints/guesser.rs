//! What the guesses have to go on, and what they have reported already.

use rustc_hash::FxHashSet;

use super::introductions::Introductions;
use crate::check::names::loops::Loops;
use crate::check::names::scope::Scope;
use crate::check::names::words::Vocabulary;
use crate::check::source_file::SourceFile;
use crate::diagnostic::Span;

/// What the place of a name calls for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Expected {
    Anything,
    Event,
    Function,
    Number,
    Variable,
}

#[derive(Default)]
pub(crate) struct Guesses {
    /// Names and families whose absence has been reported, or follows from something that has.
    pub(super) excused: FxHashSet<String>,
    /// The excused names again, since they may be events that runs are made of.
    pub(super) supposed_events: Vocabulary,
    /// Loops that could not be expanded, and declarations that came too late.
    pub(super) excused_statements: FxHashSet<Span>,
    /// An import failed, so any name might have come from it.
    pub(crate) excuses_all: bool,
    /// In a guard, an assignment or a demand, where an unknown name is hardly an event.
    pub(crate) speaks_of_state: bool,
    /// Of the file being checked.
    pub(crate) introductions: Introductions,
}

impl Guesses {
    pub(crate) fn excuse(&mut self, name: &str) {
        if !self.excused.contains(name) {
            self.excused.insert(name.into());
            self.supposed_events.add(name);
        }
    }
}

pub(crate) struct Guesser<'a> {
    pub(crate) scope: &'a Scope,
    pub(crate) file: &'a SourceFile,
    pub(crate) loops: &'a Loops,
    pub(crate) guesses: &'a mut Guesses,
}
