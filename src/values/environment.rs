//! What statements leave behind, and all else that an expression is evaluated in.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::value::Value;
use crate::algebra::from_terms;
use crate::control::Supervisor;
use crate::diagnostic::{Diagnostic, Sources, Span};
use crate::engine::ListedSupervisor;
use crate::explain::{Explainer, Fact, WhyEmpty};
use crate::host::FileSystem;
use crate::model::{Budget, EventId, Events, Limited, Number, SharedMap, SharedSet};
use crate::render::notation::Notation;

/// Where a defined value is kept. Slots count up from 0 and are never reused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Slot(pub(crate) u32);

/// Values are shared, so a copy is cheap.
#[derive(Clone, Default)]
pub(crate) struct Environment {
    /// Every event of the program, with the statuses stated so far.
    pub(crate) events: Arc<Events>,
    /// How many of them are declared so far.
    pub(crate) declared: u32,
    slots: SharedMap<Slot, Value>,
    /// Where the value of each name is now.
    named: SharedMap<String, Slot>,
    /// The names that have been given to values.
    pub(crate) names: SharedSet<String>,
    pub(crate) read_files: ReadFiles,
}

/// The files that an export may not replace.
#[derive(Clone, Default)]
pub(crate) struct ReadFiles {
    /// Canonical.
    pub(crate) paths: SharedSet<PathBuf>,
    /// Whether a program came from standard input, which may be a file.
    pub(crate) has_standard_input: bool,
}

impl ReadFiles {
    pub(crate) fn has(&self, files: &dyn FileSystem, path: &Path) -> bool {
        (files.canonical(path)).is_ok_and(|canonical| self.paths.contains(&canonical))
            || (self.has_standard_input && files.is_standard_input(path))
    }
}

impl Environment {
    /// Enough to print a value, and nothing that would keep the others in memory.
    pub(crate) fn without_values(&self) -> Self {
        Self {
            slots: SharedMap::default(),
            ..self.clone()
        }
    }

    /// Takes on the names of the checker's events. Their statuses come with the steps.
    pub(crate) fn learn_events(&mut self, checked: &Events) {
        for event in checked.ids_from(self.events.len()) {
            Arc::make_mut(&mut self.events).declare(checked.name(event));
        }
    }

    /// `None` if its definition failed or has not run.
    pub(crate) fn get(&self, slot: Slot) -> Option<&Value> {
        self.slots.get(&slot)
    }

    pub(crate) fn set(&mut self, slot: Slot, value: Value) {
        self.slots.insert(slot, value);
    }

    pub(crate) fn name(&mut self, slot: Slot, name: &str) {
        self.names.insert(name.into());
        self.named.insert(name.into(), slot);
    }

    /// In no order.
    pub(crate) fn named_values(&self) -> impl Iterator<Item = (Slot, &str, &Value)> {
        (self.named.iter()).filter_map(|(name, &slot)| Some((slot, name.as_str(), self.get(slot)?)))
    }

    /// Frees a value that nothing can name any more.
    pub(crate) fn forget(&mut self, slot: Slot) {
        self.slots.remove(&slot);
    }

    pub(crate) fn declared_events(&self) -> impl Iterator<Item = EventId> {
        self.events.ids().take(self.declared as usize)
    }

    pub(crate) fn notation(&self) -> Notation<'_> {
        Notation::new(&self.events, self.declared as usize, &self.names)
    }
}

/// Warnings that have yet to be reported. A loop gives each once.
#[derive(Default)]
pub(crate) struct Warnings {
    pub(crate) pending: RefCell<Vec<Diagnostic>>,
    seen: RefCell<FxHashSet<(&'static str, Span)>>,
    /// The latest synthesis that came out empty, and why.
    pub(crate) emptied: RefCell<Option<(Span, Arc<WhyEmpty>)>>,
    /// The latest number that has a witness, such as a `possibility`, and that witness.
    grounds: RefCell<Option<(Span, Arc<Fact>)>>,
}

/// What evaluating or printing may read, and where its warnings go.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) env: &'a Environment,
    pub(crate) sources: &'a Sources,
    pub(crate) budget: &'a Budget,
    pub(crate) warnings: &'a Warnings,
}

impl<'a> Context<'a> {
    pub(crate) fn warn(&self, warning: Diagnostic) {
        let key = (warning.code.id, warning.span().unwrap_or_default());
        if self.warnings.seen.borrow_mut().insert(key) {
            self.warnings.pending.borrow_mut().push(warning);
        }
    }

    /// Keeps the fact that gives the number at `span` its value, in case that is asked for next.
    pub(crate) fn give_grounds(&self, span: Span, fact: Fact) {
        self.warnings.grounds.replace(Some((span, fact.into())));
    }

    /// That fact, if the expression at `span` has just been evaluated and has one.
    pub(crate) fn grounds_at(&self, span: Span) -> Option<Arc<Fact>> {
        let (place, fact) = self.warnings.grounds.take()?;
        (place == span).then_some(fact)
    }

    pub(crate) fn explainer(&self) -> Explainer<'a> {
        Explainer {
            notation: self.env.notation(),
            budget: self.budget,
        }
    }

    /// A word as it stands in a sentence.
    pub(crate) fn abridged(&self, word: &[EventId]) -> String {
        self.env.notation().abridged(word)
    }

    /// The first `most` rows of a supervisor's table, over the events declared so far.
    pub(crate) fn table(
        &self,
        name: &str,
        supervisor: &Supervisor,
        most: usize,
    ) -> Limited<ListedSupervisor> {
        let events = (&*self.env.events, self.env.declared as usize);
        supervisor.table(name, events, most, self.budget)
    }

    /// The crisp set of these events.
    pub(crate) fn set_of(&self, events: impl Iterator<Item = EventId>) -> Limited<Value> {
        let terms = events.map(|event| (vec![event], Number::one()));
        from_terms(terms.collect(), self.budget).map(Value::set)
    }
}
