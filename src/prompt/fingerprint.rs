//! Tells, without computing either, whether one text means the same in two places.
//!
//! The text fixes the shape of an expression. What can differ is what its names stand for, and the
//! events and statuses around it, so those are what a fingerprint hashes.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem::discriminant;

use crate::check::{Block, Expr, Kind};
use crate::model::{EventId, Status};
use crate::values::{Slot, Type};

/// Equal where the same events are uncontrollable and the same are unobservable.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Statuses(u64);

impl Statuses {
    /// Notes that `event` had the opposite of `status` until now.
    pub(super) fn flip(&mut self, event: EventId, status: Status) {
        let mut hasher = DefaultHasher::new();
        (event, status.aspect()).hash(&mut hasher);
        self.0 ^= hasher.finish();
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
        for expr in expr.parts() {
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
                Kind::Table(table) => table.hash(&mut hasher),
                Kind::Automaton(block) => hash_block(block, &mut hasher),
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
}
