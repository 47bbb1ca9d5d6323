//! Whole-number arithmetic in indices, ranges, exponents and states.

use std::borrow::Cow;
use std::fmt::Write;

use super::index::Symbol;
use super::loops::Bound;
use super::resolver::Resolver;
use super::words::Splits;
use crate::check::codes;
use crate::check::hints::guesser::Expected;
use crate::check::program::Kind;
use crate::diagnostic::{Diagnostic, Span, code, named};
use crate::model::Number;
use crate::syntax::ast::{Integer, IntegerKind, IntegerOp, Name};
use crate::values::Type;

const WHERE_WHOLE: &str = "indices, ranges, exponents and numbered states count in whole numbers";

impl Resolver<'_> {
    /// A name with its indices worked out, as `start[2]`.
    pub(crate) fn full_name<'n>(&mut self, name: &'n Name) -> Option<Cow<'n, str>> {
        self.file.go_on()?;
        let mut full = match self.bound_base(name) {
            Some(Bound::Name(passed)) => Cow::from(passed.text.clone()),
            Some(Bound::Unknown) => return None,
            _ => Cow::from(name.text.as_str()),
        };
        if let Some(diagnostic) = self.brackets_for_parentheses(name) {
            return self.file.fail(diagnostic);
        }
        for index in &name.indices {
            match self.named_index(&full, index) {
                Some(text) => write!(full.to_mut(), "[{text}]"),
                None => write!(full.to_mut(), "[{}]", self.integer(index)?),
            }
            .ok()?;
        }
        Some(full)
    }

    /// The `left` of `go[left]`, which a loop over names has declared.
    fn named_index(&mut self, base: &str, index: &Integer) -> Option<String> {
        let IntegerKind::Name(name) = &index.kind else {
            return None;
        };
        match self.bound(name) {
            Some(Bound::Name(passed)) => Some(passed.text.clone()),
            Some(Bound::Value(it))
                if let Kind::Word(word) = &it.kind
                    && let [event] = word[..] =>
            {
                Some(self.scope.events.name(event).into())
            }
            Some(_) => None,
            None => {
                let is_known = name.indices.is_empty()
                    && self.scope.has_named_index(base, &name.text)
                    && self.type_of(name) != Some(Type::Number);
                is_known.then(|| name.text.clone())
            }
        }
    }

    /// What a state is called, and whether that is a name and not a number.
    pub(crate) fn state_name<'n>(&mut self, state: &'n Integer) -> Option<(Cow<'n, str>, bool)> {
        match &state.kind {
            IntegerKind::Name(name) if !self.names_a_whole_number(name)? => {
                Some((self.full_name(name)?, true))
            }
            _ => Some((self.integer(state)?.to_string().into(), false)),
        }
    }

    /// A fraction cannot be a state, so `let high = 0.9` leaves a state called `high` alone.
    fn names_a_whole_number(&mut self, name: &Name) -> Option<bool> {
        match self.bound(name) {
            _ if name.quoted => return Some(false),
            Some(Bound::Unknown) => return None,
            Some(bound) => return Some(matches!(bound, Bound::Whole(_))),
            None => {}
        }
        let full = self.full_name(name)?;
        let value = self.scope.find(&full).map(|slot| self.scope.value(slot));
        let number = value.filter(|value| match &value.constant {
            Some(number) => number.to_integer().is_some(),
            None => value.ty == Type::Number,
        });
        let place = number.map(|number| number.span);
        if let Some(place) = place {
            self.warn_of_captured_state(name, place);
        }
        Some(place.is_some())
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
        match self.bound(name) {
            Some(Bound::Whole(value)) => return Some(value),
            Some(Bound::Name(passed)) => return self.named_integer(&passed),
            Some(Bound::Value(value)) => {
                return match (value.constant(), value.ty) {
                    (Some(number), _) => self.whole(number, name.span),
                    (None, Type::Number | Type::Unknown) => {
                        self.file.fail(not_constant(name, &name.text, value.span))
                    }
                    (None, other) => self.file.fail(not_a_number(name, &name.text, other)),
                };
            }
            Some(Bound::Unknown) => return None,
            None => {}
        }
        let full = self.full_name(name)?;
        let Some(slot) = self.find_value(name, &full) else {
            if self.scope.events.find(&full).is_some() {
                return self.file.fail(not_whole(name, &full, "an event"));
            }
            return self.guesser().unknown(name, &full, Expected::Number);
        };
        self.index_name(name, Symbol::Value(slot), false);
        let value = self.scope.value(slot).clone();
        match (&value.constant, value.ty) {
            (Some(number), _) => self.whole(number, name.span),
            (None, Type::Number | Type::Unknown) if value.is_broken => None,
            (None, Type::Number | Type::Unknown) => {
                self.file.fail(not_constant(name, &full, value.span))
            }
            (None, other) => self.file.fail(not_a_number(name, &full, other)),
        }
    }
}

fn not_constant(name: &Name, full: &str, definition: Span) -> Diagnostic {
    let message = format!("{} is not known until the program runs", named(full));
    Diagnostic::new(&codes::NOT_CONSTANT, message)
        .label(name.span, "needed before anything runs")
        .label(definition, "it is computed here")
        .help("use a written number, a loop variable, or a `let` made only of those")
}

fn not_a_number(name: &Name, full: &str, ty: Type) -> Diagnostic {
    let diagnostic = not_whole(name, full, ty.described());
    match ty.depends_on_state() {
        true => diagnostic.help(format!(
            "this is fixed before anything runs; loop over the values, and test each with {}",
            code(&format!("when {} == k", name.text))
        )),
        false => diagnostic,
    }
}

fn not_whole(name: &Name, full: &str, what: &str) -> Diagnostic {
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
