//! Which statuses an expression depends on, so that a file cannot change them afterwards.
//!
//! Each definition is followed once for each purpose, and "all events so far" is a count, so the
//! whole program costs no more than its size.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::Checker;
use super::program::{Expr, Kind};
use crate::diagnostic::Span;
use crate::model::{Aspect, EventId, Events, Status};
use crate::values::{Slot, Type};

/// The events that a value can hold.
#[derive(Debug, Default)]
pub(super) struct Contents {
    pub(super) events: Vec<EventId>,
    /// It can hold whatever these values can.
    values: Vec<Slot>,
    /// It can hold the events declared first, up to this many.
    first_declared: u32,
    /// The path in its import, if it comes from a file that does not say what is controllable.
    pub(super) without_status: Option<Span>,
}

impl Contents {
    pub(super) fn anything() -> Self {
        Self {
            first_declared: u32::MAX,
            ..Self::default()
        }
    }

    fn add(&mut self, expr: &Expr, declared: u32) {
        if matches!(expr.ty, Type::Number | Type::Verdict | Type::Levels) {
            return;
        }
        match &expr.kind {
            Kind::Word(word) => self.events.extend(word),
            Kind::Value(slot) => self.values.push(*slot),
            Kind::Apply { .. } => self.first_declared = declared,
            _ if expr.is_set_of_events() => self.first_declared = declared,
            Kind::Automaton(block) => {
                self.events.extend(&block.events);
                self.events.extend(block.arcs.iter().map(|arc| arc.event));
            }
            _ => expr.for_each_child(|child| self.add(child, declared)),
        }
    }
}

/// Why definitions are followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Purpose {
    Control,
    Observation,
    PlantSources,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Dependence {
    followed: FxHashSet<(Slot, Purpose)>,
    /// For each aspect, how many of the first events have all been relied on.
    relied_on: [u32; 2],
    /// The built-in sets of events in use, and how many events were declared at the latest use.
    sets: Vec<(Option<Status>, usize)>,
}

impl Dependence {
    /// Whether an expression has used the event through `E`, `Ec` or the like.
    pub(super) fn is_in_a_set(&self, events: &Events, event: EventId) -> bool {
        self.sets.iter().any(|&(status, declared)| {
            event.index() < declared && status.is_none_or(|status| events.has(event, status))
        })
    }
}

impl Checker<'_> {
    pub(super) fn contents<'e>(&self, parts: impl IntoIterator<Item = &'e Expr>) -> Contents {
        let mut contents = Contents::default();
        for part in parts {
            contents.add(part, self.scope.events.len() as u32);
        }
        contents.events.sort_unstable();
        contents.events.dedup();
        contents.events.shrink_to_fit();
        contents
    }

    pub(super) fn use_event_set(&mut self, status: Option<Status>, span: Span) {
        let sets = &mut self.scope.dependence.sets;
        sets.retain(|&(other, _)| other != status);
        sets.push((status, self.scope.events.len()));
        if let Some(status) = status {
            self.rely_on_all(&[status.aspect()], span);
        }
    }

    /// Notes that the expression at `span` depends on the status of every event so far.
    pub(super) fn rely_on_all(&mut self, aspects: &[Aspect], span: Span) {
        for &aspect in aspects {
            self.rely_on_first(u32::MAX, aspect, span);
        }
    }

    /// Notes that the expression at `span` depends on the status of the events in `operands`.
    pub(super) fn rely_on<'e>(
        &mut self,
        operands: impl IntoIterator<Item = &'e Expr>,
        aspects: &[Aspect],
        span: Span,
    ) {
        if aspects.is_empty() {
            return;
        }
        let own = Arc::new(self.contents(operands));
        for &aspect in aspects {
            let purpose = match aspect {
                Aspect::Control => Purpose::Control,
                Aspect::Observation => Purpose::Observation,
            };
            for contents in self.follow(own.clone(), purpose) {
                self.rely_on_first(contents.first_declared, aspect, span);
                for &event in &contents.events {
                    self.status_record(event, aspect)
                        .relied_on
                        .get_or_insert(span);
                }
            }
        }
    }

    /// The parts of a plant that have not been part of an earlier one.
    pub(super) fn new_sources_of(&mut self, plant: &Expr) -> Vec<Arc<Contents>> {
        self.follow(Arc::new(self.contents([plant])), Purpose::PlantSources)
    }

    fn rely_on_first(&mut self, count: u32, aspect: Aspect, span: Span) {
        let count = count.min(self.scope.events.len() as u32);
        let done = &mut self.scope.dependence.relied_on[aspect as usize];
        let fresh = *done..count;
        *done = count.max(*done);
        for event in fresh.map(EventId) {
            self.status_record(event, aspect)
                .relied_on
                .get_or_insert(span);
        }
    }

    /// `start` and the definitions behind it, but for those already followed for this purpose.
    fn follow(&mut self, start: Arc<Contents>, purpose: Purpose) -> Vec<Arc<Contents>> {
        let mut found = vec![start];
        let mut next = 0;
        while let Some(contents) = found.get(next).cloned() {
            next += 1;
            for &slot in &contents.values {
                if self.scope.dependence.followed.insert((slot, purpose)) {
                    found.push(self.scope.value(slot).contents.clone());
                }
            }
        }
        found
    }
}
