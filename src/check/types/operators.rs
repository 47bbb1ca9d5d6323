//! The types of the operators between two operands, and arithmetic on numbers already known.

use rustc_hash::FxHashMap;

use super::arithmetic::number_type;
use super::conditions::logic_type;
use super::expressions::concatenation;
use super::needs::{Need, Typer, if_any};
use crate::check::codes;
use crate::check::program::{Expr, Kind};
use crate::diagnostic::{Diagnostic, Span};
use crate::model::{Number, NumberError, Word};
use crate::syntax::ast::{self, BinaryOp, ChainOp};
use crate::values::Type;

const SHORT_BITS: u64 = 256;
const BITS_PER_NODE: u64 = 8;

/// A chain of sets, automata or conditions, from an operator or a fold.
pub(crate) fn chain_of_words(op: ChainOp, operands: Vec<Expr>, span: Span) -> Expr {
    let ty = match op {
        ChainOp::Concatenation => return concatenation(operands, span),
        ChainOp::Intersection if has_supervisor(&operands) => Type::Supervisor,
        ChainOp::Intersection => if_any(&operands, Type::Set, Type::Automaton),
        ChainOp::Parallel if operands.is_empty() => Type::Automaton,
        ChainOp::Parallel if operands.iter().all(|it| it.ty == Type::Requirement) => {
            Type::Requirement
        }
        ChainOp::Parallel => Type::Automaton,
        ChainOp::And | ChainOp::Or => logic_type(&operands),
        _ => Type::Set,
    };
    Expr::new(Kind::Chain(op, operands), ty, span)
}

fn has_supervisor(operands: &[Expr]) -> bool {
    operands.iter().any(|it| it.ty == Type::Supervisor)
}

/// What the operands of an operator, or the members of its fold, must be.
pub(super) fn need_of(op: ChainOp, operands: &[Expr]) -> Need {
    match op {
        ChainOp::And | ChainOp::Or => Need::Condition,
        ChainOp::Parallel => Need::Component,
        // Beside a plant, a supervisor was more likely meant to close the loop.
        ChainOp::Intersection
            if has_supervisor(operands) && !operands.iter().any(|it| it.ty.is_words()) =>
        {
            Need::Supervisor
        }
        _ => Need::Words,
    }
}

pub(crate) fn binary(op: BinaryOp, left: Expr, right: Expr, ty: Type, span: Span) -> Expr {
    Expr::new(Kind::Binary(op, left.into(), right.into()), ty, span)
}

/// Whether one pair of brackets surely holds all of `text`.
fn is_enclosed(text: &str) -> bool {
    text.starts_with(['(', '{']) && text.find([')', '}']) == Some(text.len() - 1)
}

impl Typer<'_, '_> {
    pub(crate) fn chain(&mut self, op: ChainOp, sources: &[ast::Expr], span: Span) -> Option<Expr> {
        let operands = match op {
            ChainOp::Plus => (self.file.clone()).merging_repeats(|| self.expressions(sources))?,
            _ => self.expressions(sources)?,
        };
        let user = match op {
            ChainOp::Plus => return self.sum(operands, span),
            ChainOp::Intersection => "`&`",
            ChainOp::Concatenation => "`.`",
            ChainOp::Parallel => "`||`",
            ChainOp::And => "`and`",
            ChainOp::Or => "`or`",
        };
        let slip = self.likely_slip(op, &operands, user);
        if let Some(diagnostic) = slip.or_else(|| self.operator_for_extreme(op, &operands, user)) {
            return self.file.fail(diagnostic);
        }
        self.require_each(&operands, need_of(op, &operands), user)?;
        if op == ChainOp::Parallel {
            self.require_no_bare_closed_loop(sources, &operands, span)?;
        }
        Some(chain_of_words(op, operands, span))
    }

    /// A chain whose operands are of the wrong type for a reason that is easy to guess.
    fn likely_slip(&self, op: ChainOp, operands: &[Expr], user: &str) -> Option<Diagnostic> {
        let (first, second, last) = (operands.first()?, operands.get(1)?, operands.last()?);
        let is_grade = |operand: &Expr| operand.constant().is_some_and(Number::is_grade);
        let wrong_type = |operand| self.wrong_type(operand, Need::Words, user);
        match op {
            ChainOp::Concatenation
                if self.file.text(first.span) == "0" && second.constant().is_some() =>
            {
                let diagnostic = Diagnostic::new(&codes::WRONG_TYPE, "this is read as two numbers")
                    .label(first.span.to(second.span), "a dot like this joins words")
                    .help("a decimal has a full stop, with no space after it");
                Some(self.rewrite(diagnostic, first, ".", second))
            }
            ChainOp::Concatenation if is_grade(last) => Some(wrong_type(last).help(
                "`.` binds tighter than `/`, so graded words need parentheses: `(0.5/a).(0.7/b)`",
            )),
            ChainOp::Concatenation
                if is_grade(first) && self.file.text(first.span).contains('.') =>
            {
                let diagnostic = wrong_type(first).help("a grade is joined to its word by `/`");
                Some(self.rewrite(diagnostic, first, "/", second))
            }
            ChainOp::Intersection | ChainOp::Parallel
                if operands
                    .iter()
                    .all(|it| Need::Condition.accepts(it.ty) && it.ty.depends_on_state()) =>
            {
                Some(wrong_type(first).help("conditions are combined with `and`, `or` and `not`"))
            }
            ChainOp::And | ChainOp::Or if operands.iter().all(|operand| operand.ty.is_words()) => {
                let help = "for the words in both sets write `&`, and for those in either `+`";
                Some(self.wrong_type(first, Need::Verdict, user).help(help))
            }
            _ => None,
        }
    }

    fn sum(&mut self, operands: Vec<Expr>, span: Span) -> Option<Expr> {
        if number_type(&operands) == Type::Quantity {
            self.require_numbers(&Vec::from_iter(&operands), "`+`")?;
            return Some(Expr::new(
                Kind::Chain(ChainOp::Plus, operands),
                Type::Quantity,
                span,
            ));
        }
        if !operands.iter().all(|term| Need::Number.accepts(term.ty)) {
            let has_words = operands
                .iter()
                .any(|term| term.ty != Type::Unknown && Need::Words.accepts(term.ty));
            let has_numbers = operands.iter().any(|term| term.ty == Type::Number);
            let need = match has_numbers && !has_words {
                true => Need::Number,
                false => Need::Words,
            };
            if let Some(one) = operands.first().filter(|first| {
                has_words
                    && self.file.text(first.span) == "1"
                    && self.names.scope.events.find("1").is_none()
            }) {
                let diagnostic = self.wrong_type(one, need, "`+`");
                let help = "the empty word is written out, as in `1/ε` or `1/eps`";
                return self.file.fail(diagnostic.help(help).fix(one.span, "1/ε"));
            }
            self.require_each(&operands, need, "`+`")?;
            self.warn_of_repeated_words(&operands);
            return Some(chain_of_words(ChainOp::Plus, operands, span));
        }
        let constants: Option<Vec<&Number>> = operands.iter().map(Expr::constant).collect();
        if let Some(constants) = constants {
            let total = constants
                .into_iter()
                .try_fold(Number::zero(), |total, term| {
                    self.calculate(Number::plus, (&total, term), span)
                })?;
            return Some(Expr::number(total, span));
        }
        let ty = if_any(&operands, Type::Number, Type::Unknown);
        Some(Expr::new(Kind::Chain(ChainOp::Plus, operands), ty, span))
    }

    fn warn_of_repeated_words(&mut self, terms: &[Expr]) {
        let mut seen: FxHashMap<&Word, Span> = FxHashMap::default();
        seen.reserve(terms.len());
        for term in terms {
            let bare = match &term.kind {
                Kind::Binary(BinaryOp::Slash, grade, bare) if grade.ty == Type::Number => bare,
                _ => term,
            };
            if let Kind::Word(word) = &bare.kind
                && let Some(earlier) = seen.insert(word, term.span)
            {
                let message = format!(
                    "the word {} is in this sum twice",
                    self.file.quote(bare.span)
                );
                self.file.report(
                    Diagnostic::new(&codes::REPEATED_WORD, message)
                        .label(term.span, "again here")
                        .label(earlier, "first here")
                        .note("it gets the higher of the two grades")
                        .help("remove one term, or correct its word"),
                );
            }
        }
    }

    /// Arithmetic on numbers that are already known. With long ones it is slow, so it counts
    /// against the limit on loops.
    pub(crate) fn calculate(
        &mut self,
        operation: fn(&Number, &Number) -> Result<Number, NumberError>,
        (left, right): (&Number, &Number),
        span: Span,
    ) -> Option<Number> {
        let bits = left.bits() + right.bits();
        if bits > SHORT_BITS {
            self.names.spend(bits / BITS_PER_NODE, span)?;
        }
        operation(left, right).map_or_else(
            |error| {
                self.file.fail(
                    Diagnostic::new(&codes::NUMBER_TOO_LARGE, "this number has too many digits")
                        .label(span, error.to_string())
                        .help("round the numbers that it is made from"),
                )
            },
            Some,
        )
    }

    pub(crate) fn negation(&mut self, inner: &ast::Expr, span: Span) -> Option<Expr> {
        let inner = self.operand(inner, Need::Quantity, "`-`")?;
        self.subtraction(Expr::number(Number::zero(), span), inner, span)
    }

    pub(crate) fn binary(
        &mut self,
        op: BinaryOp,
        left: &ast::Expr,
        right_source: &ast::Expr,
        span: Span,
    ) -> Option<Expr> {
        let left = self.expression(left);
        if let (BinaryOp::Remainder, Some(left)) = (op, &left)
            && let Some(diagnostic) = self.percent_comment(left, right_source)
        {
            return self.file.fail(diagnostic);
        }
        // In `a / b * (c)` the product has taken `b`, which belongs to the division.
        let factors = match op {
            BinaryOp::Slash | BinaryOp::Remainder => self.factors(right_source),
            _ => self.expression(right_source).map(|it| vec![it]),
        };
        let (mut factors, left) = (factors?.into_iter(), left?);
        let right = factors.next()?;
        let span = if factors.len() == 0 {
            span
        } else {
            span.to(right.span)
        };
        let first = self.operation(op, left, right, right_source, span)?;
        self.product_of(first, factors)
    }

    fn operation(
        &mut self,
        op: BinaryOp,
        left: Expr,
        right: Expr,
        source: &ast::Expr,
        span: Span,
    ) -> Option<Expr> {
        let (ty, user) = match op {
            BinaryOp::Slash => return self.slash(left, right, source, span),
            BinaryOp::Minus => return self.subtraction(left, right, span),
            BinaryOp::Times => return self.times(left, right, span),
            BinaryOp::Remainder => return self.remainder(left, right, span),
            BinaryOp::Product => (Type::Automaton, "`×`"),
            BinaryOp::Difference => (Type::Set, "`\\`"),
        };
        if op == BinaryOp::Difference && left.ty == Type::Number && right.ty == Type::Set {
            let diagnostic = Diagnostic::new(&codes::WRONG_TYPE, "this slash leans the wrong way")
                .label(span, "`\\` takes one set from another");
            let help = "a grade is joined to its word by `/`";
            let diagnostic = self.rewrite(diagnostic.help(help), &left, "/", &right);
            return self.file.fail(diagnostic);
        }
        self.require(&left, Need::Words, user)?;
        self.require(&right, Need::Words, user)?;

        Some(binary(op, left, right, ty, span))
    }

    /// Offers `first`, `symbol` and `second` in place of the text that the two cover.
    pub(crate) fn rewrite(
        &self,
        diagnostic: Diagnostic,
        first: &Expr,
        symbol: &str,
        second: &Expr,
    ) -> Diagnostic {
        let (one, other) = (first.span, second.span);
        let text = [self.file.text(one), symbol, self.file.text(other)].concat();
        diagnostic.fix(one.min(other).to(one.max(other)), text)
    }

    fn subtraction(&mut self, left: Expr, right: Expr, span: Span) -> Option<Expr> {
        if let (Some(left), Some(right)) = (left.constant(), right.constant()) {
            return Some(Expr::number(
                self.calculate(Number::minus, (left, right), span)?,
                span,
            ));
        }
        let is_words = |side: &Expr| side.ty.is_words();
        if is_words(&left) && is_words(&right) {
            let diagnostic = self.wrong_type(&left, Need::Number, "`-`");
            let help = "the difference of two sets is written with `\\`";
            // `\` binds tighter than `-` did.
            let [own, other] =
                [&left, &right].map(|side| match (&side.kind, self.file.text(side.span)) {
                    (
                        Kind::Chain(ChainOp::Plus | ChainOp::Intersection, _)
                        | Kind::Binary(BinaryOp::Product | BinaryOp::Difference, ..),
                        text,
                    ) if !is_enclosed(text) => format!("({text})"),
                    (_, text) => text.into(),
                });
            return self
                .file
                .fail(diagnostic.help(help).fix(span, format!("{own} \\ {other}")));
        }
        self.require_numbers(&[&left, &right], "`-`")?;
        let ty = number_type([&left, &right]);
        Some(binary(BinaryOp::Minus, left, right, ty, span))
    }
}
