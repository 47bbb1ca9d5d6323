//! Expanding `for`, in statements, blocks and folds, within one limit for the whole program.

use std::sync::Arc;

use super::index::Symbol;
use super::weight::Weight;
use super::{Checker, codes};
use crate::diagnostic::wording::named;
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::ast::{Integer, IntegerKind, Name, Range};

/// The most tree nodes that all the loops of a program may expand to.
const MAX_EXPANSION: u64 = 10_000_000;

#[derive(Default)]
pub(super) struct Loops {
    /// The loops around the current place, outermost first.
    pub(super) open: Vec<OpenLoop>,
    spent: u64,
    /// The limit was reached and reported, so no loop runs any more.
    exhausted: bool,
}

pub(super) struct OpenLoop {
    variable: String,
    span: Span,
    value: i64,
    last: i64,
    /// How many more times the whole loop is sure to run, this time included.
    runs: u64,
}

impl OpenLoop {
    fn iterations_to_come(&self) -> u64 {
        let left = self.last.abs_diff(self.value).saturating_add(1);
        left.saturating_mul(self.runs)
    }
}

impl Loops {
    /// The loop variables, as `i = 2, j = 1`.
    pub(super) fn iteration(&self) -> Option<Arc<str>> {
        let describe = |open: &OpenLoop| format!("{} = {}", open.variable, open.value);
        let parts: Vec<String> = self.open.iter().map(describe).collect();
        (!parts.is_empty()).then(|| parts.join(", ").into())
    }

    pub(super) fn variables(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.open.iter().map(|open| open.variable.as_str())
    }

    pub(super) fn place_of(&self, variable: &str) -> Option<Span> {
        self.find(variable).map(|open| open.span)
    }

    fn find(&self, variable: &str) -> Option<&OpenLoop> {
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
}

impl Checker<'_> {
    /// The value of `name`, if it is a loop variable.
    pub(super) fn loop_variable(&mut self, name: &Name) -> Option<i64> {
        if name.quoted || !name.indices.is_empty() {
            return None;
        }
        let &OpenLoop { value, span, .. } = self.loops.find(&name.text)?;
        self.index_name(name, Symbol::LoopVariable(span), false);
        Some(value)
    }

    /// Calls `body` for each value in `range`. `weight` gives what one call costs.
    pub(super) fn repeat(
        &mut self,
        range: &Range,
        weight: impl FnOnce() -> u64,
        mut body: impl FnMut(&mut Self),
    ) -> Option<()> {
        let variable = &range.variable;
        self.index_name(variable, Symbol::LoopVariable(variable.span), true);
        let (first, last) = (self.integer(&range.first), self.integer(&range.last));
        self.require_free_variable(variable)?;
        let (first, last) = (first?, last?);
        if first > last {
            return Some(());
        }
        let is_fixed = self.loops.is_fixed(&range.first) && self.loops.is_fixed(&range.last);
        let outer = self.loops.open.last().filter(|_| is_fixed);
        let runs = outer.map_or(1, OpenLoop::iterations_to_come);
        let count = last.abs_diff(first).saturating_add(1);
        // Each step keeps the names of the loop variables around it.
        let names: u64 = self.loops.variables().map(str::weight).sum();
        let cost = count.saturating_mul(weight() + names + variable.weight());
        self.spend(cost, runs, range.first.span.to(range.last.span))?;
        let depth = self.loops.open.len();
        self.loops.open.push(OpenLoop {
            variable: variable.text.clone(),
            span: variable.span,
            value: first,
            last,
            runs,
        });
        for value in first..=last {
            self.loops.open[depth].value = value;
            body(self);
            if self.loops.exhausted {
                break;
            }
        }
        self.loops.open.pop();
        (!self.loops.exhausted).then_some(())
    }

    /// Counts `cost` against the limit, and refuses now what would pass it after `runs` times.
    pub(super) fn spend(&mut self, cost: u64, runs: u64, span: Span) -> Option<()> {
        if self.loops.exhausted {
            return None;
        }
        if cost.saturating_mul(runs) <= MAX_EXPANSION - self.loops.spent {
            self.loops.spent += cost;
            return Some(());
        }
        self.loops.exhausted = true;
        let mut diagnostic = Diagnostic::new(&codes::TOO_LARGE, "this is repeated too many times")
            .label(span, "too many repetitions");
        for open in &self.loops.open {
            diagnostic = diagnostic.label(open.span, "inside this loop");
        }
        self.fail(
            diagnostic
                .note(format!(
                    "written out, the loops of a program may hold {} million names, numbers and \
                     operators in all",
                    MAX_EXPANSION / 1_000_000
                ))
                .help("shorten the range, or compose a large model from small automata with `||`"),
        )
    }

    fn require_free_variable(&mut self, variable: &Name) -> Option<()> {
        if let Some(outer) = self.loops.place_of(&variable.text) {
            let message = format!("{} is already a loop variable", named(&variable.text));
            return self.fail(
                Diagnostic::new(&codes::DEFINED_TWICE, message)
                    .label(variable.span, "used again for this inner loop")
                    .label(outer, "the outer loop")
                    .help("give the inner loop a variable of its own"),
            );
        }
        self.require_no_event(&variable.text, variable.span, "a loop variable")
    }
}
