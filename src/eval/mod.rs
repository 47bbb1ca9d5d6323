//! Runs a checked program.

pub(crate) mod answer;
mod blocks;
pub(crate) mod codes;
pub(crate) mod command;
mod comparisons;
pub(crate) mod explain;
mod explain_change;
mod explain_word;
mod export;
mod expression;
pub(crate) mod fact;
mod failure;
mod functions;
pub(crate) mod interpreter;
mod json;
mod operands;
mod properties;
mod statement;
mod supervisors;
mod symbols;
mod synthesis;
mod terms;
pub(crate) mod value;
mod witnesses;

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::check::program::{Expr, Kind, Slot};
use crate::control::Supervisor;
use crate::diagnostic::{Diagnostic, Sources, Span};
use crate::model::{Budget, EventId, Events, Limited};
use crate::render::list;
use crate::render::listing::ListedSupervisor;
use crate::render::notation::Notation;
pub(crate) use failure::{Evaluated, Failure};
use value::Value;

/// What statements leave behind. Values are shared, so a copy is cheap.
#[derive(Clone, Default)]
pub(crate) struct Environment {
    /// Every event of the program, with the statuses stated so far.
    pub(crate) events: Arc<Events>,
    /// How many of them are declared so far.
    declared: u32,
    slots: Vec<Option<Value>>,
    /// The names that have been given to values.
    names: FxHashSet<String>,
    /// The canonical paths of files that were read, which an export may not replace.
    pub(crate) read_files: Vec<PathBuf>,
}

impl Environment {
    /// Takes on the names of the checker's events. Their statuses come with the steps.
    pub(crate) fn learn_events(&mut self, checked: &Events) {
        for event in checked.ids().skip(self.events.len()) {
            Arc::make_mut(&mut self.events).declare(checked.name(event));
        }
    }

    /// `None` if its definition failed or has not run.
    pub(crate) fn get(&self, slot: Slot) -> Option<&Value> {
        self.slots.get(slot.0 as usize)?.as_ref()
    }

    pub(crate) fn set(&mut self, slot: Slot, value: Value) {
        let index = slot.0 as usize;
        if self.slots.len() <= index {
            self.slots.resize(index + 1, None);
        }
        self.slots[index] = Some(value);
    }

    /// Frees a value that nothing can name any more.
    pub(crate) fn forget(&mut self, slot: Slot) {
        self.slots.get_mut(slot.0 as usize).map(Option::take);
    }

    /// Whether writing to `path` would replace a source.
    pub(crate) fn has_read(&self, path: &Path) -> bool {
        (path.canonicalize()).is_ok_and(|canonical| self.read_files.contains(&canonical))
    }

    pub(crate) fn notation(&self) -> Notation<'_> {
        Notation::new(&self.events, self.declared as usize, &self.names)
    }

    /// The first `most` rows of a supervisor's table, over the events declared so far.
    pub(crate) fn table(
        &self,
        name: &str,
        supervisor: &Supervisor,
        most: usize,
        budget: &Budget,
    ) -> Limited<ListedSupervisor> {
        list::supervisor(
            name,
            supervisor,
            (&self.events, self.declared as usize),
            most,
            budget,
        )
    }
}

pub(crate) struct Evaluator<'a> {
    pub(crate) env: &'a mut Environment,
    pub(crate) sources: &'a Sources,
    pub(crate) budget: &'a Budget,
    warnings: RefCell<Vec<Diagnostic>>,
    /// A loop gives each warning once.
    warned: RefCell<FxHashSet<(&'static str, Span)>>,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(env: &'a mut Environment, sources: &'a Sources, budget: &'a Budget) -> Self {
        Self {
            env,
            sources,
            budget,
            warnings: RefCell::default(),
            warned: RefCell::default(),
        }
    }

    pub(crate) fn take_warnings(&self) -> Vec<Diagnostic> {
        self.warnings.take()
    }

    fn warn(&self, warning: Diagnostic) {
        if self
            .warned
            .borrow_mut()
            .insert((warning.code.id, warning.span().unwrap_or_default()))
        {
            self.warnings.borrow_mut().push(warning);
        }
    }

    fn events(&self) -> &Events {
        &self.env.events
    }

    /// A word in a sentence. A very long one loses its middle, which the fact's data keeps.
    fn spelt(&self, word: &[EventId]) -> String {
        const LONGEST: usize = 100;
        const END: usize = 10;
        let notation = self.env.notation();
        if word.len() <= LONGEST {
            return notation.word(word);
        }
        let [start, end] = [&word[..END], &word[word.len() - END..]].map(|end| notation.word(end));
        format!("{start}…({} more events)…{end}", word.len() - 2 * END)
    }

    /// What to call an operand in a sentence: its text if that is a name or a short call.
    fn called(&self, expr: &Expr, otherwise: &str) -> String {
        const LONGEST: usize = 30;
        // A long expression is not even read, since this may be asked at every level of it.
        let is_long = expr.span.range().len() > 8 * LONGEST;
        // "a has 1 in a" would puzzle.
        if is_long || terms::is_term(expr) || matches!(expr.kind, Kind::EmptySet) {
            return otherwise.into();
        }
        let text = self.sources.spelling(expr.span);
        let is_short = !text.is_empty() && text.len() <= LONGEST && !text.contains([' ', '/']);
        if is_short { text } else { otherwise.into() }
    }
}
