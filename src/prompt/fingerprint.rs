//! Tells, without computing either, whether one text means the same in two places.
//!
//! The text fixes the shape of an expression. What can differ is what its names stand for, and the
//! events and statuses around it, so those are what a fingerprint hashes.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem::discriminant;

use rustc_hash::FxHashSet;

use crate::check::{Block, Expr, Kind};
use crate::model::{Domain, EventId, GradedStatus, Shape, Term, Variable};
use crate::values::{Slot, Type};

/// Equal where every event has the same statuses.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Statuses(u64);

impl Statuses {
    /// Notes that `event` goes from one status to another.
    pub(super) fn change(&mut self, event: EventId, statuses: [&GradedStatus; 2]) {
        for status in statuses {
            let mut hasher = DefaultHasher::new();
            (event, status).hash(&mut hasher);
            self.0 ^= hasher.finish();
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Fingerprint {
    hash: u64,
    /// Those that it was computed with, if they mattered.
    pub(super) statuses: Option<Statuses>,
}

impl Fingerprint {
    /// `declared` counts the events so far, and `of_slot` knows the values that `expr` can name.
    pub(super) fn of(
        expr: &Expr,
        declared: u32,
        statuses: Statuses,
        mut of_slot: impl FnMut(Slot) -> Option<Self>,
    ) -> Self {
        let (mut hasher, mut needs_statuses) = (DefaultHasher::new(), false);
        let (mut own, mut subjects) = (Vec::new(), FxHashSet::default());
        for expr in expr.parts() {
            // A condition knows a component only by its label, and may come before it.
            if subjects.contains(&std::ptr::from_ref(expr)) {
                continue;
            }
            discriminant(&expr.kind).hash(&mut hasher);
            needs_statuses |= depends_on_statuses(expr);
            match &expr.kind {
                Kind::Number(number) => number.hash(&mut hasher),
                Kind::Word(word) => word.hash(&mut hasher),
                Kind::Value(slot) => of_slot(*slot)
                    .map(|used| (used.hash, used.statuses))
                    .hash(&mut hasher),
                Kind::Power(_, exponent) => exponent.hash(&mut hasher),
                _ if expr.is_set_of_events() => declared.hash(&mut hasher),
                Kind::Chain(_, operands) | Kind::Call(_, operands) => {
                    operands.len().hash(&mut hasher)
                }
                Kind::Apply { target, .. } if target.ty == Type::Supervisor => {
                    declared.hash(&mut hasher);
                }
                Kind::FuzzyState(terms) => terms.iter().for_each(|it| it.0.hash(&mut hasher)),
                Kind::Table(table) => table.hash(&mut hasher),
                Kind::Automaton(block) => {
                    own.extend(&block.own);
                    hash_block(block, &mut hasher);
                }
                Kind::Term(term) => hash_term(term, &mut hasher),
                Kind::At(at) => {
                    at.states.iter().for_each(|it| it.0.hash(&mut hasher));
                    if let Some(label) = &at.label {
                        subjects.extend(at.subject.as_ref().map(std::ptr::from_ref));
                        (!own.contains(&label))
                            .then_some((&label.name, label.origin.is_empty()))
                            .hash(&mut hasher);
                    }
                }
                Kind::Requirement(lines) => {
                    (lines.demands.iter()).for_each(|it| it.events.len().hash(&mut hasher));
                }
                _ => {}
            }
        }
        Self {
            hash: hasher.finish(),
            statuses: needs_statuses.then_some(statuses),
        }
    }
}

/// Whether this operation itself asks which events are controllable or observable.
fn depends_on_statuses(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Call(operation, _) => !operation.reads.is_empty(),
        Kind::Apply { target: left, .. } | Kind::Binary(_, left, _) => left.ty == Type::Supervisor,
        Kind::Supervisor(_) => true,
        _ => false,
    }
}

/// All of it, because an imported file may have changed since.
fn hash_block(block: &Block, hasher: &mut DefaultHasher) {
    (&block.states, &block.events).hash(hasher);
    for states in [Some(&block.initial), block.marked.as_ref()] {
        states.map(Vec::len).hash(hasher);
        (states.into_iter().flatten()).for_each(|(state, _)| state.hash(hasher));
    }
    for arc in &block.arcs {
        (arc.source, arc.event, arc.target).hash(hasher);
    }
    for clause in &block.clauses {
        (discriminant(&clause.governed), &clause.places).hash(hasher);
    }
    let imported = &block.imported;
    (imported.invariant.iter()).for_each(|it| hash_term(it, hasher));
    (imported.variables.iter()).for_each(|it| hash_variable(it, hasher));
}

fn hash_term(term: &Term, hasher: &mut DefaultHasher) {
    (discriminant(term.shape()), term.constant(), term.size()).hash(hasher);
    match term.shape() {
        Shape::Variable(variable) => hash_variable(variable, hasher),
        Shape::At(label, states) => (&label.name, states).hash(hasher),
        Shape::Binary(operator, ..) => discriminant(operator).hash(hasher),
        _ => {}
    }
    term.shape().parts().for_each(|it| hash_term(it, hasher));
}

/// The name of a program's own variable is left out, since an old one is saved under another.
fn hash_variable(
    Variable {
        label,
        domain,
        initial,
    }: &Variable,
    hasher: &mut DefaultHasher,
) {
    let name = (!label.origin.is_empty()).then_some(&label.name);
    (name, discriminant(domain), domain.values(), initial).hash(hasher);
    if let Domain::Named(names) = domain {
        names.hash(hasher);
    }
}
