//! Loop variables, and whole-number arithmetic in indices, ranges, exponents and states.

use std::borrow::Cow;

use super::index::Symbol;
use super::loops::OpenLoop;
use super::resolver::Resolver;
use super::words::Splits;
use crate::check::codes;
use crate::check::hints::guesser::Expected;
use crate::diagnostic::{Diagnostic, Span, named};
use crate::model::Number;
use crate::syntax::ast::{Integer, IntegerKind, IntegerOp, Name, Range};
use crate::values::Type;

const WHERE_WHOLE: &str = "indices, ranges, exponents and numbered states count in whole numbers";

impl Resolver<'_> {
    /// A name with its indices worked out, as `start[2]`.
    pub(crate) fn full_name<'n>(&mut self, name: &'n Name) -> Option<Cow<'n, str>> {
        self.file.go_on()?;
        let mut full = Cow::from(name.text.as_str());
        if let Some(diagnostic) = self.brackets_for_parentheses(name) {
            return self.file.fail(diagnostic);
        }
        for index in &name.indices {
            let index = self.integer(index)?;
            full.to_mut().push_str(&format!("[{index}]"));
        }
        Some(full)
    }

    /// `L[ab]` for `L(ab)`.
    fn brackets_for_parentheses(&self, name: &Name) -> Option<Diagnostic> {
        let [
            Integer {
                kind: IntegerKind::Name(word),
                ..
            },
        ] = &name.indices[..]
        else {
            return None;
        };
        self.scope.find(&name.text)?;
        Splits::of(&word.text, &[&self.scope.vocabulary]).first()?;
        let is_number =
            self.scope.find(&word.text).is_some() || self.loops.place_of(&word.text).is_some();
        let asked = format!(
            "{}({})",
            self.file.text(self.file.base_span(name)),
            self.file.text(word.span)
        );
        (!is_number).then(|| {
            let message = "square brackets hold a whole number, not a word";
            Diagnostic::new(&codes::NOT_WHOLE, message)
                .label(word.span, "this is a word")
                .help("ask about a word with parentheses")
                .fix(name.span, asked)
        })
    }

    pub(crate) fn integer(&mut self, integer: &Integer) -> Option<i64> {
        let span = integer.span;
        let result = match &integer.kind {
            IntegerKind::Literal(number) => return self.whole(number, span),
            IntegerKind::Name(name) => return self.named_integer(name),
            IntegerKind::Negate(inner) => self.integer(inner)?.checked_neg(),
            IntegerKind::Binary(op, left, right) => {
                let (left, divisor) = (self.integer(left), right.span);
                let (right, left) = (self.integer(right)?, left?);
                match op {
                    IntegerOp::Add => left.checked_add(right),
                    IntegerOp::Subtract => left.checked_sub(right),
                    IntegerOp::Multiply => left.checked_mul(right),
                    IntegerOp::Remainder if right == 0 => {
                        return self.file.fail(division_by_zero(divisor));
                    }
                    IntegerOp::Remainder => Some(left.wrapping_rem_euclid(right)),
                }
            }
        };
        result.or_else(|| self.file.fail(too_large(span)))
    }

    pub(crate) fn whole(&mut self, number: &Number, span: Span) -> Option<i64> {
        number.to_integer().or_else(|| {
            let (_, denominator) = number.fraction();
            if denominator == "1" {
                return self.file.fail(too_large(span));
            }
            self.file.fail(
                Diagnostic::new(&codes::NOT_WHOLE, "a whole number is needed here")
                    .label(span, format!("this is {number}"))
                    .help(WHERE_WHOLE),
            )
        })
    }

    fn named_integer(&mut self, name: &Name) -> Option<i64> {
        if let Some(value) = self.loop_variable(name) {
            return Some(value);
        }
        let full = self.full_name(name)?;
        let Some(slot) = self.find_value(name, &full) else {
            if self.scope.events.find(&full).is_some() {
                return self.file.fail(not_a_number(name, &full, "an event"));
            }
            return self.guesser().unknown(name, &full, Expected::Number);
        };
        self.index_name(name, Symbol::Value(slot), false);
        let value = self.scope.value(slot).clone();
        match (&value.constant, value.ty) {
            (Some(number), _) => self.whole(number, name.span),
            (None, Type::Number | Type::Unknown) if value.is_broken => None,
            (None, Type::Number | Type::Unknown) => self.file.fail(
                Diagnostic::new(
                    &codes::NOT_CONSTANT,
                    format!("{} is not known until the program runs", named(&full)),
                )
                .label(name.span, "needed before anything runs")
                .label(value.span, "it is computed here")
                .help("use a written number, a loop variable, or a `let` made only of those"),
            ),
            (None, other) => self.file.fail(not_a_number(name, &full, other.described())),
        }
    }

    /// The value of `name`, if it is a loop variable.
    pub(crate) fn loop_variable(&mut self, name: &Name) -> Option<i64> {
        if name.quoted || !name.indices.is_empty() {
            return None;
        }
        let &OpenLoop { value, span, .. } = self.loops.find(&name.text)?;
        self.index_name(name, Symbol::LoopVariable(span), false);
        Some(value)
    }

    /// Opens a loop, for `next_iteration` to go through. `weight` gives what one iteration costs.
    pub(crate) fn enter_loop(&mut self, range: &Range, weight: impl FnOnce() -> u64) -> Option<()> {
        let variable = &range.variable;
        self.index_name(variable, Symbol::LoopVariable(variable.span), true);
        let (first, last) = (self.integer(&range.first), self.integer(&range.last));
        self.require_free_variable(variable)?;
        let values = first?..=last?;
        self.loops.enter(range, values, weight, &self.file)
    }

    /// Counts slow work against the limit on loops.
    pub(crate) fn spend(&mut self, cost: u64, span: Span) -> Option<()> {
        self.loops.spend(cost, 1, span, &self.file)
    }

    /// Whether the innermost loop goes round again. If not, it is closed.
    pub(crate) fn next_iteration(&mut self) -> Option<bool> {
        self.file.go_on()?;
        self.loops.advance(&self.file)
    }

    fn require_free_variable(&mut self, variable: &Name) -> Option<()> {
        if let Some(outer) = self.loops.place_of(&variable.text) {
            let message = format!("{} is already a loop variable", named(&variable.text));
            return self.file.fail(
                Diagnostic::new(&codes::DEFINED_TWICE, message)
                    .label(variable.span, "used again for this inner loop")
                    .label(outer, "the outer loop")
                    .help("give the inner loop a variable of its own"),
            );
        }
        self.require_no_event(&variable.text, variable.span, "a loop variable")
    }
}

fn not_a_number(name: &Name, full: &str, what: &str) -> Diagnostic {
    Diagnostic::new(&codes::NOT_WHOLE, "a whole number is needed here")
        .label(name.span, format!("{} is {what}", named(full)))
        .help(WHERE_WHOLE)
}

pub(crate) fn division_by_zero(divisor: Span) -> Diagnostic {
    Diagnostic::new(&codes::DIVISION_BY_ZERO, "nothing can be divided by zero")
        .label(divisor, "this is 0")
        .help("divide by another number; in a loop, look at where the range starts")
}

fn too_large(span: Span) -> Diagnostic {
    Diagnostic::new(&codes::NUMBER_TOO_LARGE, "this whole number is too large")
        .label(span, format!("its size may be at most {}", i64::MAX))
        .help("use smaller numbers in indices, ranges, exponents and states")
}
