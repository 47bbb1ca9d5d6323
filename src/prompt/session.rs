//! The interpreter with its journal. An input either succeeds whole or changes nothing.

use std::collections::{BTreeSet, VecDeque};
use std::path::PathBuf;
use std::sync::Arc;

use super::journal::{Entered, Journal, JournalEntry, LoadedFile};
use super::paths::with_likely_name;
use super::screen::{Done, Failed};
use crate::check::{Action, Checked, Expr, Mode, Options, Scope, Step};
use crate::diagnostic::{Diagnostic, Span};
use crate::eval::answer::Answer;
use crate::eval::command::bad_command;
use crate::eval::evaluator::Evaluator;
use crate::eval::interpreter::{Declarations, Input, Interpreter, Listener};
use crate::host::FileSystem;
use crate::model::Budget;
use crate::values::{Evaluated, Failure};

/// Each keeps the values of its time in memory.
const MOST_UNDOS: usize = 100;

#[derive(Clone, Default)]
pub(super) struct Snapshot {
    pub(super) state: Declarations,
    pub(super) journal: Journal,
    /// How many changes had been made.
    changes: usize,
}

pub(super) struct Session {
    pub(super) interpreter: Interpreter,
    pub(super) journal: Journal,
    /// Each change that can be undone, with the state before it.
    undos: VecDeque<(String, Snapshot)>,
    changes: usize,
    inputs: usize,
}

pub(super) struct Effect {
    pub(super) has_changes: bool,
    /// Whether there was nothing to run.
    pub(super) is_idle: bool,
}

/// An input that has been checked. It must be finished or abandoned before any other.
pub(super) struct Pending {
    before: Snapshot,
    checked: Checked,
}

impl Pending {
    pub(super) fn exports(&self) -> BTreeSet<PathBuf> {
        let path = |step: &Step| match &step.action {
            Action::Export { path, .. } => Some(path.clone()),
            _ => None,
        };
        self.checked.steps.iter().filter_map(path).collect()
    }
}

impl Session {
    pub(super) fn new(interpreter: Interpreter) -> Self {
        Self {
            interpreter,
            journal: Journal::default(),
            undos: VecDeque::new(),
            changes: 0,
            inputs: 0,
        }
    }

    pub(super) fn scope(&self) -> &Scope {
        &self.interpreter.state.scope
    }

    pub(super) fn files(&self) -> Arc<dyn FileSystem> {
        self.interpreter.host.files.clone()
    }

    pub(super) fn snapshot(&self) -> Snapshot {
        Snapshot {
            state: self.interpreter.state.clone(),
            journal: self.journal.clone(),
            changes: self.changes,
        }
    }

    /// Files that were read since stay safe from `export`.
    pub(super) fn restore(&mut self, snapshot: Snapshot) {
        let left = std::mem::replace(&mut self.interpreter.state, snapshot.state);
        self.interpreter.state.env.read_files = left.env.read_files;
        (self.journal, self.changes) = (snapshot.journal, snapshot.changes);
    }

    /// Forgets all events and values.
    pub(super) fn clear(&mut self) {
        self.restore(Snapshot {
            changes: self.changes,
            ..Snapshot::default()
        });
    }

    /// Lets `undo` take back the change that `description` names.
    pub(super) fn remember(&mut self, description: String, before: Snapshot) {
        // A line that went on from the last input has taken its place.
        (self.undos).retain(|(_, earlier)| earlier.changes < before.changes);
        if self.undos.len() == MOST_UNDOS {
            self.undos.pop_front();
        }
        self.changes = before.changes + 1;
        self.undos.push_back((description, before));
    }

    pub(super) fn undo(&mut self) -> Option<String> {
        let (description, before) = self.undos.pop_back()?;
        self.restore(before);
        Some(description)
    }

    fn next_name(&mut self) -> String {
        self.inputs += 1;
        format!("input {}", self.inputs)
    }

    pub(super) fn typed(&mut self, text: &str) -> Input {
        let options = Options {
            mode: Mode::Prompt,
            wants_index: true,
            ..Options::default()
        };
        Input::text(self.next_name(), text, options)
    }

    pub(super) fn file(&self, file: &LoadedFile) -> Result<Input, Diagnostic> {
        let options = Options {
            mode: self.interpreter.state.program_mode(),
            overrides: file.overrides.clone(),
            wants_index: true,
            ..Options::default()
        };
        let (files, path) = (&*self.files(), &file.path);
        Input::program(files, path, options).map_err(|error| with_likely_name(error, path, files))
    }

    pub(super) fn prepare(
        &mut self,
        input: Input,
        budget: &Budget,
        listener: &mut dyn Listener,
    ) -> Done<Pending> {
        let before = self.snapshot();
        let (checked, status) = self.interpreter.prepare(vec![input], budget, listener);
        if status.is_fatal() {
            self.restore(before);
            return Err(Failed::Reported);
        }
        Ok(Pending { before, checked })
    }

    pub(super) fn abandon(&mut self, pending: Pending) {
        self.restore(pending.before);
    }

    pub(super) fn finish(
        &mut self,
        source: Entered,
        Pending { before, checked }: Pending,
        budget: &Budget,
        listener: &mut dyn Listener,
    ) -> Done<Effect> {
        if self
            .interpreter
            .execute(&checked.steps, budget, listener)
            .is_fatal()
        {
            self.restore(before);
            return Err(Failed::Reported);
        }
        Ok(self.record(source, &before, checked))
    }

    /// Takes note of an input that has run.
    pub(super) fn record(
        &mut self,
        source: Entered,
        before: &Snapshot,
        checked: Checked,
    ) -> Effect {
        let steps = checked.steps;
        let changes = |step: &Step| {
            matches!(
                step.action,
                Action::Define { .. } | Action::SetStatus { .. }
            )
        };

        let outcome = Effect {
            has_changes: steps.iter().any(changes)
                || self.scope().events().len() > before.state.scope.events().len(),
            is_idle: steps.is_empty(),
        };
        (steps.into_iter()).for_each(|step| self.journal.learn(step, &checked.index));
        let entry = JournalEntry {
            source,
            has_changes: outcome.has_changes,
            has_result: self.journal.last != before.journal.last,
        };
        self.journal.entries.push_back(entry.into());
        self.forget_unreachable(before);
        outcome
    }

    /// Otherwise every result that was ever printed would stay in memory.
    fn forget_unreachable(&mut self, before: &Snapshot) {
        let changed = self.scope().added_or_replaced(&before.state.scope);
        let doubted = changed.chain(before.journal.last).collect();
        self.journal.release(doubted, &mut self.interpreter.state);
    }

    /// Checks text, and keeps nothing that it declares. Also tells whether it has new events.
    fn try_out(&mut self, text: &str) -> (Checked, bool) {
        let (before, input) = (self.snapshot(), self.typed(text));
        let checked = self
            .interpreter
            .check(vec![input], &self.interpreter.budget());
        let declares = self.scope().events().len() > before.state.scope.events().len();
        self.restore(before);
        (checked, declares)
    }

    /// Whether a word is a value, an event or a run of events.
    pub(super) fn knows(&mut self, word: &str) -> bool {
        !self
            .try_out(word)
            .0
            .diagnostics
            .iter()
            .any(Diagnostic::is_fatal)
    }

    /// Checks the one expression that a command was given. With no text, that is `_`.
    pub(super) fn expression(&mut self, text: &str, listener: &mut dyn Listener) -> Done<Expr> {
        if text.is_empty() && self.journal.last.is_none() {
            return Err(bad_command("there is no last result to work on")
                .help("put a name or an expression after the command; `:list` shows the names")
                .into());
        }
        let text = super::input::with_symbols(if text.is_empty() { "_" } else { text });
        let (mut checked, declares) = self.try_out(&text);
        for diagnostic in &checked.diagnostics {
            listener.diagnostic(diagnostic, &self.interpreter.sources);
        }
        if checked.diagnostics.iter().any(Diagnostic::is_fatal) {
            return Err(Failed::Reported);
        }
        match checked.steps.pop().map(|step| step.action) {
            Some(Action::Query { value, .. }) if checked.steps.is_empty() && !declares => Ok(value),
            _ => Err(
                bad_command("one expression is needed here, not a statement")
                    .help("enter the statement on its own, and then use its name")
                    .into(),
            ),
        }
    }

    /// Keeps a command's text, for messages to point at.
    pub(super) fn span_of(&mut self, text: &str) -> Span {
        let name = self.next_name();
        Span::new(self.interpreter.sources.add(name, text), 0..text.len())
    }

    pub(super) fn declared(&self) -> u32 {
        self.scope().events().len() as u32
    }

    /// Does a command's work under the limits. A message about them points at `span`.
    pub(super) fn evaluate<T>(
        &mut self,
        span: Span,
        listener: &mut dyn Listener,
        work: impl FnOnce(&mut Evaluator) -> Evaluated<T>,
    ) -> Done<T> {
        let budget = self.interpreter.budget();
        let mut evaluator = self.interpreter.evaluator(&budget);
        let (result, sources) = (work(&mut evaluator), evaluator.sources);
        for warning in evaluator.take_warnings() {
            listener.diagnostic(&warning, sources);
        }
        Ok(result.map_err(|failure| failure.into_diagnostic(sources.snippet(span), span))?)
    }
}

/// The answer to a step that is a query.
pub(super) fn answer(evaluator: &mut Evaluator, query: &Step) -> Evaluated<Answer> {
    evaluator
        .step(query)?
        .ok_or(Failure::Unavailable(query.span))
}
