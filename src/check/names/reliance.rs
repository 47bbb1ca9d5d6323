//! Which statuses an expression depends on, so that a file cannot change them afterwards.
//!
//! Each definition is followed once for each purpose, and "all events so far" is a count, so the
//! whole program costs no more than its size.

use std::sync::Arc;

use super::records::{Contents, Purpose};
use super::scope::Scope;
use crate::check::dependencies::dependencies;
use crate::check::program::Expr;
use crate::diagnostic::Span;
use crate::model::{Aspect, EventId, Status};

impl Scope {
    pub(crate) fn contents<'e>(&self, parts: impl IntoIterator<Item = &'e Expr>) -> Contents {
        let mut contents = Contents::default();
        for part in parts {
            contents.add(part, self.events.len() as u32);
        }
        contents.events.sort_unstable();
        contents.events.dedup();
        contents.events.shrink_to_fit();
        contents
    }

    pub(crate) fn use_event_set(&mut self, status: Option<Status>, span: Span) {
        let sets = &mut self.reliance.sets;
        sets.retain(|&(other, _)| other != status);
        sets.push((status, self.events.len()));
        if let Some(status) = status {
            self.rely_on_all(&[status.aspect()], span);
        }
    }

    /// Notes that the expression at `span` depends on the status of every event so far.
    pub(crate) fn rely_on_all(&mut self, aspects: &[Aspect], span: Span) {
        for &aspect in aspects {
            self.rely_on_first(u32::MAX, aspect, span);
        }
    }

    /// Notes that the expression at `span` depends on the status of the events in `operands`.
    pub(crate) fn rely_on<'e>(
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
            for contents in self.follow(own.clone(), Purpose::Status(aspect)) {
                self.rely_on_first(contents.first_declared, aspect, span);
                for &event in &contents.events {
                    self.status_record(event, aspect)
                        .relied_on
                        .get_or_insert(span);
                }
            }
        }
    }

    /// The parts of a plant or an export that have not been part of an earlier one.
    pub(crate) fn new_sources_of(&mut self, whole: &Expr, purpose: Purpose) -> Vec<Arc<Contents>> {
        self.follow(Arc::new(self.contents([whole])), purpose)
    }

    fn rely_on_first(&mut self, count: u32, aspect: Aspect, span: Span) {
        let count = count.min(self.events.len() as u32);
        let done = &mut self.reliance.relied_on[aspect as usize];
        let fresh = *done..count;
        *done = count.max(*done);
        for event in fresh.map(EventId) {
            self.status_record(event, aspect)
                .relied_on
                .get_or_insert(span);
        }
    }

    /// `start` and the definitions that it uses, but for those already followed for this purpose.
    fn follow(&mut self, start: Arc<Contents>, purpose: Purpose) -> Vec<Arc<Contents>> {
        let mut found = vec![start.clone()];
        dependencies(start.values.iter().copied(), |slot| {
            self.reliance
                .followed
                .insert((slot, purpose))
                .is_none()
                .then(|| {
                    found.push(self.value(slot).contents.clone());
                    self.value(slot).contents.values.clone()
                })
        });
        found
    }
}
