//! Expanding `for`, in statements, blocks and folds, within one limit for the whole program.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::weight::Weight;
use crate::check::codes;
use crate::check::program::{Expr, Turn};
use crate::check::source_file::SourceFile;
use crate::diagnostic::{Diagnostic, Span, cut_short};
use crate::syntax::ast::{Integer, IntegerKind, Name, Range, Values};
use crate::text::spell;

/// The most tree nodes that all the loops of a program may expand to.
const MAX_EXPANSION: u64 = 10_000_000;

#[derive(Default)]
pub(crate) struct Loops {
    /// The loops around the current place, outermost first.
    pub(crate) open: Vec<OpenLoop>,
    /// How many `if`s are open inside loops.
    pub(crate) conditions: usize,
    spent: u64,
    /// The limit was reached and reported, so no loop runs any more.
    exhausted: bool,
}

/// What a loop variable or a parameter stands for.
#[derive(Clone, Debug)]
pub(crate) enum Bound {
    Whole(i64),
    /// It is read wherever the variable stands: as an event, a state, a value or an index.
    Name(Arc<Name>),
    Value(Arc<Expr>),
    /// A parameter, while its template is checked on its own. Whatever uses it fails in silence.
    Unknown,
}

/// What a loop has still to go through.
#[derive(Clone, Debug)]
pub(crate) enum Remaining {
    Counting(RangeInclusive<i64>),
    Listed(std::vec::IntoIter<Bound>),
}

impl Remaining {
    fn len(&self) -> u64 {
        match self {
            Self::Counting(range) if range.is_empty() => 0,
            Self::Counting(range) => range.end().abs_diff(*range.start()).saturating_add(1),
            Self::Listed(items) => items.len() as u64,
        }
    }

    fn next(&mut self) -> Option<Bound> {
        match self {
            Self::Counting(range) => range.next().map(Bound::Whole),
            Self::Listed(items) => items.next(),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct OpenLoop {
    variable: String,
    pub(super) span: Span,
    pub(super) value: Bound,
    to_come: Remaining,
    was_empty: bool,
    /// How many more times the whole loop is sure to run, this time included.
    runs: u64,
}

impl OpenLoop {
    /// A parameter, which has one value.
    pub(crate) fn fixed(name: &Name, value: Bound) -> Self {
        Self {
            variable: name.text.clone(),
            span: name.span,
            value,
            to_come: Remaining::Listed(Vec::new().into_iter()),
            was_empty: false,
            runs: 1,
        }
    }

    /// With only the value that it has now.
    pub(crate) fn frozen(&self) -> Self {
        Self {
            variable: self.variable.clone(),
            value: self.value.clone(),
            to_come: Remaining::Listed(Vec::new().into_iter()),
            runs: 1,
            ..*self
        }
    }

    fn iterations_to_come(&self) -> u64 {
        self.to_come
            .len()
            .saturating_add(1)
            .saturating_mul(self.runs)
    }
}

impl Bound {
    fn turn(&self, file: &SourceFile) -> Turn {
        match self {
            Self::Whole(number) => Turn::Whole(*number),
            Self::Name(name) => Turn::Other(spell(&name.text).into()),
            Self::Value(it) if let Some(number) = it.constant() => {
                Turn::Other(number.to_string().into())
            }
            Self::Value(other) => Turn::Other(cut_short(file.text(other.span), 60, "…").into()),
            Self::Unknown => Turn::Other("?".into()),
        }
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
        remaining: Remaining,
        weight: impl FnOnce() -> u64,
        file: &SourceFile,
    ) -> Option<()> {
        let is_fixed = match &*range.values {
            Values::Between(first, last) => self.is_fixed(first) && self.is_fixed(last),
            Values::Listed(..) => true,
        };
        // An `if` may keep the inner loop from running again.
        let outer = self
            .open
            .last()
            .filter(|_| is_fixed && self.conditions == 0);
        let (variable, runs) = (
            &range.variable,
            outer.map_or(1, OpenLoop::iterations_to_come),
        );
        if remaining.len() > 0 {
            // Each step keeps the names of the loop variables around it.
            let names: u64 = self.variables().map(str::weight).sum();
            let cost = remaining
                .len()
                .saturating_mul(weight() + names + variable.weight());
            self.spend(cost, runs, range.values.span(), file)?;
        }
        (file.variables.borrow_mut()).push((variable.text.as_str().into(), Turn::Whole(0)));
        self.open.push(OpenLoop {
            was_empty: remaining.len() == 0,
            to_come: remaining,
            runs,
            ..OpenLoop::fixed(variable, Bound::Unknown)
        });
        Some(())
    }

    /// `None` if the limit was reached inside the loop.
    pub(super) fn advance(&mut self, file: &SourceFile) -> Option<bool> {
        let (open, mut variables) = (self.open.last_mut()?, file.variables.borrow_mut());
        if let Some(value) = open.to_come.next().filter(|_| !self.exhausted) {
            (variables.last_mut()?.1, open.value) = (value.turn(file), value);
            return Some(true);
        }
        variables.pop();
        (self.open.pop()?.was_empty || !self.exhausted).then_some(false)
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
