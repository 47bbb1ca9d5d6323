//! Expanding `for`, in statements, blocks and folds, within one limit for the whole program.

use std::ops::RangeInclusive;

use super::weight::Weight;
use crate::check::codes;
use crate::check::source_file::SourceFile;
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::ast::{Integer, IntegerKind, Range};

/// The most tree nodes that all the loops of a program may expand to.
const MAX_EXPANSION: u64 = 10_000_000;

#[derive(Default)]
pub(crate) struct Loops {
    /// The loops around the current place, outermost first.
    pub(crate) open: Vec<OpenLoop>,
    spent: u64,
    /// The limit was reached and reported, so no loop runs any more.
    exhausted: bool,
}

pub(crate) struct OpenLoop {
    variable: String,
    pub(super) span: Span,
    pub(super) value: i64,
    to_come: RangeInclusive<i64>,
    /// How many more times the whole loop is sure to run, this time included.
    runs: u64,
}

impl OpenLoop {
    fn iterations_to_come(&self) -> u64 {
        let left = self.to_come.end().abs_diff(self.value).saturating_add(1);
        left.saturating_mul(self.runs)
    }
}

impl Loops {
    pub(crate) fn variables(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.open.iter().map(|open| open.variable.as_str())
    }

    pub(crate) fn place_of(&self, variable: &str) -> Option<Span> {
        self.find(variable).map(|open| open.span)
    }

    pub(super) fn find(&self, variable: &str) -> Option<&OpenLoop> {
        self.open.iter().rfind(|open| open.variable == variable)
    }

    /// Whether the value is the same in every iteration of the open loops.
    fn is_fixed(&self, integer: &Integer) -> bool {
        match &integer.kind {
            IntegerKind::Literal(_) => true,
            IntegerKind::Name(name) => name.indices.is_empty() && self.find(&name.text).is_none(),
            IntegerKind::Negate(inner) => self.is_fixed(inner),
            IntegerKind::Binary(_, left, right) => self.is_fixed(left) && self.is_fixed(right),
        }
    }

    pub(super) fn enter(
        &mut self,
        range: &Range,
        values: RangeInclusive<i64>,
        weight: impl FnOnce() -> u64,
        file: &SourceFile,
    ) -> Option<()> {
        let (variable, (first, last)) = (&range.variable, values.clone().into_inner());
        let is_fixed = self.is_fixed(&range.first) && self.is_fixed(&range.last);
        let outer = self.open.last().filter(|_| is_fixed);
        let runs = outer.map_or(1, OpenLoop::iterations_to_come);
        if first <= last {
            let count = last.abs_diff(first).saturating_add(1);
            // Each step keeps the names of the loop variables around it.
            let names: u64 = self.variables().map(str::weight).sum();
            let cost = count.saturating_mul(weight() + names + variable.weight());
            self.spend(cost, runs, range.first.span.to(range.last.span), file)?;
        }
        (file.variables.borrow_mut()).push((variable.text.as_str().into(), first));
        self.open.push(OpenLoop {
            variable: variable.text.clone(),
            span: variable.span,
            value: first,
            to_come: values,
            runs,
        });
        Some(())
    }

    /// `None` if the limit was reached inside the loop.
    pub(super) fn advance(&mut self, file: &SourceFile) -> Option<bool> {
        let (open, mut variables) = (self.open.last_mut()?, file.variables.borrow_mut());
        if let Some(value) = open.to_come.next().filter(|_| !self.exhausted) {
            (open.value, variables.last_mut()?.1) = (value, value);
            return Some(true);
        }
        variables.pop();
        let closed = self.open.pop()?;
        let was_empty = closed.value > *closed.to_come.end();
        (was_empty || !self.exhausted).then_some(false)
    }

    /// Counts `cost` against the limit, and refuses now what would pass it after `runs` times.
    pub(super) fn spend(
        &mut self,
        cost: u64,
        runs: u64,
        span: Span,
        file: &SourceFile,
    ) -> Option<()> {
        if self.exhausted {
            return None;
        }
        if cost.saturating_mul(runs) <= MAX_EXPANSION - self.spent {
            self.spent += cost;
            return Some(());
        }
        self.exhausted = true;
        let mut diagnostic = Diagnostic::new(&codes::TOO_LARGE, "this is repeated too many times")
            .label(span, "too many repetitions");
        for open in &self.open {
            diagnostic = diagnostic.label(open.span, "inside this loop");
        }
        file.fail(
            diagnostic
                .note(format!(
                    "written out, the loops of a program may hold {} million names, numbers and \
                     operators in all",
                    MAX_EXPANSION / 1_000_000
                ))
                .help("shorten the range, or compose a large model from small automata with `||`"),
        )
    }
}
