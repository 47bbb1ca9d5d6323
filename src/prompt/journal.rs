//! How the present state came about: the inputs that succeeded, and where each value comes from.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::fingerprint::{Fingerprint, Statuses};
use crate::check::{Action, Expr, Index, Kind, Step, Symbol, dependencies};
use crate::diagnostic::Span;
use crate::eval::interpreter::Declarations;
use crate::model::{Label, Number, SharedList, SharedMap};
use crate::syntax::ast::BinaryOp;
use crate::values::{Slot, Type};

#[derive(Clone, Serialize, Deserialize)]
pub(super) enum Entered {
    Typed(String),
    File(LoadedFile),
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct LoadedFile {
    pub(crate) path: PathBuf,
    /// From `--set`.
    #[serde(skip)]
    pub(crate) overrides: Vec<(String, Number)>,
}

pub(super) struct JournalEntry {
    pub(super) source: Entered,
    pub(super) has_changes: bool,
    /// Whether it gave `_` a value.
    pub(super) has_result: bool,
}

/// Where one value comes from.
#[derive(Clone)]
pub(super) struct Definition {
    pub(super) slot: Slot,
    /// `None` for the result of a query.
    pub(super) name: Option<String>,
    pub(super) statement: Span,
    /// How many events were declared by then.
    pub(super) declared: u32,
    pub(super) fingerprint: Fingerprint,
    /// The places in the statement that name a value without an index.
    pub(super) mentions: Vec<(Span, Slot)>,
    pub(super) uses: Vec<Slot>,
    /// The other components whose state it tests.
    pub(super) tested: BTreeSet<Label>,
    /// Those of `uses` that it only tests by their name, which may pass to another component.
    pub(super) only_tested: BTreeSet<Slot>,
    pub(super) closed_loop: Option<Rc<ClosedLoop>>,
}

impl Definition {
    /// The values that its own depends on.
    pub(super) fn ingredients(&self) -> impl Iterator<Item = Slot> {
        (self.uses.iter().copied()).filter(|used| !self.only_tested.contains(used))
    }
}

/// The two sides of `S / G`, as queries.
pub(super) struct ClosedLoop {
    pub(super) supervisor: Step,
    pub(super) plant: Step,
    statuses: Statuses,
}

#[derive(Clone, Default)]
pub(super) struct Journal {
    pub(super) entries: SharedList<Rc<JournalEntry>>,
    /// Oldest first. Those that nothing can name and nothing uses are dropped.
    pub(super) definitions: imbl::OrdMap<Slot, Rc<Definition>>,
    /// How many times the definitions use each slot.
    users: SharedMap<Slot, usize>,
    pub(super) statuses: Statuses,
    /// What `_` names.
    pub(super) last: Option<Slot>,
}

/// A step that only computes `value`.
pub(super) fn query(value: Expr, declared: u32) -> Step {
    Step {
        span: value.span,
        action: Action::Query {
            value,
            explain: false,
            last: None,
        },
        declared,
        iteration: None,
    }
}

fn mentions(index: &Index, statement: Span) -> Vec<(Span, Slot)> {
    let all = &index.occurrences;
    let first = all.partition_point(|each| {
        (each.span.file, each.span.start) < (statement.file, statement.start)
    });
    all[first..]
        .iter()
        .take_while(|each| each.span.file == statement.file && each.span.end <= statement.end)
        .filter_map(|each| match each.symbol {
            Symbol::Value(slot) => Some((each.span, slot)),
            _ => None,
        })
        .collect()
}

impl Journal {
    /// Takes note of a step that has run.
    pub(super) fn learn(&mut self, step: Step, index: &Index) {
        let (slot, name, value) = match step.action {
            Action::SetStatus {
                event,
                ref from,
                ref to,
            } => return self.statuses.change(event, [from, to]),
            Action::Define {
                slot, name, value, ..
            } => (slot, Some(name), value),
            Action::Query {
                value,
                last: Some(slot),
                ..
            } => (*self.last.insert(slot), None, value),
            _ => return,
        };
        if let (Kind::Value(used), None) = (&value.kind, &step.iteration)
            && let Some(result) = self
                .definitions
                .get(used)
                .filter(|used| used.name.is_none())
        {
            // After `let X = _`, it is the query that tells where X comes from.
            let named = Definition {
                slot,
                name,
                declared: step.declared,
                ..Definition::clone(result)
            };
            return self.add(named);
        }
        let mentions = mentions(index, step.span);
        // A constant is folded into the expression, and only its mention shows that it is used.
        let mut uses: Vec<Slot> = mentions.iter().map(|&(_, used)| used).collect();
        let fingerprint = Fingerprint::of(&value, step.declared, self.statuses, |used| {
            uses.push(used);
            Some(self.definitions.get(&used)?.fingerprint)
        });
        let (tested, only_tested) = self.tests(&value, &mut uses);
        uses.retain(|&used| used < slot);
        let definition = Definition {
            slot,
            name,
            statement: step.span,
            declared: step.declared,
            fingerprint,
            mentions,
            uses,
            tested,
            only_tested,
            closed_loop: self.closed_loop(value, step.declared).ok(),
        };
        self.add(definition);
    }

    /// What `Definition` has as `tested` and `only_tested`. Adds to `uses` all that is tested.
    fn tests(&self, value: &Expr, uses: &mut Vec<Slot>) -> (BTreeSet<Label>, BTreeSet<Slot>) {
        let (mut tested, mut own) = (BTreeSet::new(), BTreeSet::new());
        // How often each value is named other than to test it by its label.
        let mut others = BTreeMap::<Slot, isize>::new();
        for part in value.parts() {
            match &part.kind {
                Kind::Value(slot) => *others.entry(*slot).or_default() += 1,
                Kind::Automaton(block) => own.extend(&block.own),
                Kind::At(at) => {
                    let slot = at.subject.iter().flat_map(Expr::slots).next();
                    let name = slot.and_then(|it| self.definitions.get(&it)?.name.as_deref());
                    let name = name.map(Label::own);
                    if let Some(slot) = slot.filter(|_| name.is_some() && at.label == name) {
                        *others.entry(slot).or_default() -= 1;
                    }
                    uses.extend(slot);
                    tested.extend(at.label.clone().or(name).filter(|it| !own.contains(it)));
                }
                _ => {}
            }
        }
        others.retain(|_, count| *count == 0);
        (tested, others.into_keys().collect())
    }

    fn add(&mut self, definition: Definition) {
        for &used in &definition.uses {
            *self.users.entry(used).or_default() += 1;
        }
        self.definitions.insert(definition.slot, definition.into());
    }

    /// Drops those of `doubted` that nothing can name or uses, and then what only they used.
    pub(super) fn release(&mut self, mut doubted: Vec<Slot>, state: &mut Declarations) {
        while let Some(slot) = doubted.pop() {
            let is_needed = state.scope.is_named(slot)
                || self.last == Some(slot)
                || self.users.get(&slot).is_some_and(|&count| count > 0);
            if !is_needed && let Some(definition) = self.definitions.remove(&slot) {
                state.env.forget(slot);
                for &used in &definition.uses {
                    *self.users.entry(used).or_default() -= 1;
                    doubted.push(used);
                }
            }
        }
    }

    /// The sides of a closed loop that is written out or named. Anything else is handed back.
    pub(super) fn closed_loop(&self, expr: Expr, declared: u32) -> Result<Rc<ClosedLoop>, Expr> {
        match expr.kind {
            Kind::Binary(BinaryOp::Slash, left, right) if left.ty == Type::Supervisor => {
                Ok(Rc::new(ClosedLoop {
                    supervisor: query(*left, declared),
                    plant: query(*right, declared),
                    statuses: self.statuses,
                }))
            }
            Kind::Value(slot) => (self.definitions.get(&slot))
                .and_then(|definition| definition.closed_loop.clone())
                // Under other statuses, the same sides make another loop.
                .filter(|sides| sides.statuses == self.statuses)
                .ok_or(expr),
            _ => Err(expr),
        }
    }

    /// The typed inputs that changed something.
    pub(super) fn typed_changes(&self) -> Vec<String> {
        let typed = |entry: &Rc<JournalEntry>| match &entry.source {
            Entered::Typed(text) if entry.has_changes => Some(text.clone()),
            _ => None,
        };
        self.entries.iter().filter_map(typed).collect()
    }

    /// `roots` and all that they were computed from.
    pub(super) fn dependencies(&self, roots: impl IntoIterator<Item = Slot>) -> BTreeSet<Slot> {
        let uses = |slot| Some(self.definitions.get(&slot)?.ingredients());
        dependencies(roots, uses)
    }
}
