//! `*` and `%`, and the whole numbers that depend on the state.

use super::needs::{Need, Typer};
use crate::check::codes;
use crate::check::names::integers::division_by_zero;
use crate::check::program::{Expr, Kind};
use crate::diagnostic::{Diagnostic, Span};
use crate::model::Number;
use crate::syntax::ast::{self, BinaryOp, ExprKind};
use crate::syntax::codes::{ARITHMETIC, FOREIGN_COMMENT, FOREIGN_SYMBOL, MISSING_OPERATOR};
use crate::values::Type;

const REPEAT_OR_GRADE: &str = "write `X^n` to repeat it, or `g/X` to give it a grade";

/// The type of arithmetic on these.
pub(super) fn number_type<'e>(operands: impl IntoIterator<Item = &'e Expr>) -> Type {
    match operands.into_iter().any(|it| it.ty.depends_on_state()) {
        true => Type::Quantity,
        false => Type::Number,
    }
}

impl Typer<'_, '_> {
    /// A number beside one that depends on the state, which must be whole.
    pub(crate) fn require_quantity(&mut self, operand: &Expr, user: &str) -> Option<()> {
        self.require(operand, Need::Quantity, user)?;
        match operand.constant().filter(|it| it.fraction().1 != "1") {
            Some(fraction) => self.file.fail(
                Diagnostic::new(&codes::NOT_WHOLE, "a whole number is needed here")
                    .label(operand.span, format!("this is {fraction}"))
                    .help(
                        "variables count in whole numbers: multiply both sides, or count in \
                         smaller units",
                    ),
            ),
            None => operand
                .constant()
                .map_or(Some(0), |it| self.names.whole(it, operand.span))
                .map(drop),
        }
    }

    /// Numbers, which must all be whole if one depends on the state.
    pub(super) fn require_numbers(&mut self, operands: &[&Expr], user: &str) -> Option<()> {
        let are_whole = number_type(operands.iter().copied()) == Type::Quantity;
        operands.iter().try_for_each(|operand| match are_whole {
            true => self.require_quantity(operand, user),
            false => self.require(operand, Need::Number, user),
        })
    }

    pub(super) fn times(&mut self, left: Expr, right: Expr, span: Span) -> Option<Expr> {
        if let Some(diagnostic) = self.star_for_something_else(&left, &right) {
            return self.file.fail(diagnostic);
        }
        self.require_numbers(&[&left, &right], "`*`")?;
        if let (Some(left), Some(right)) = (left.constant(), right.constant()) {
            return Some(Expr::number(
                self.calculate(Number::times, (left, right), span)?,
                span,
            ));
        }
        let ty = number_type([&left, &right]);
        Some(Expr::new(
            Kind::Binary(BinaryOp::Times, left.into(), right.into()),
            ty,
            span,
        ))
    }

    fn star_for_something_else(&self, left: &Expr, right: &Expr) -> Option<Diagnostic> {
        let between = left.span.after().to(right.span.before());
        let error = |message: &str| {
            Diagnostic::new(&ARITHMETIC, message).label(between, "this multiplies only numbers")
        };
        Some(match (left.ty.is_words(), right.ty.is_words()) {
            (true, true) if self.file.text(between).starts_with('*') => {
                let message = format!(
                    "an operator is missing between `*` and {}",
                    self.file.quote(right.span)
                );
                let diagnostic = Diagnostic::new(&MISSING_OPERATOR, message)
                    .label(right.span, "nothing joins this to what is before it")
                    .help("write `.` for one after the other, or `+` for either of them");
                // Between events it is most likely a word. Between sets there is no telling.
                match self.file.text(right.span).starts_with(char::is_lowercase) {
                    true => diagnostic.fix(between, "*."),
                    false => diagnostic,
                }
            }
            (true, true) => error("a `*` stands between two sets").help(
                "write `X . Y` for one after the other, `X* . Y` for any number of X and then Y, \
                 or `X × Y` for the product of automata",
            ),
            (false, true) if left.constant().is_some_and(|it| !it.is_grade()) => {
                error("a set is not multiplied by a number").help(REPEAT_OR_GRADE)
            }
            (false, true) if left.ty == Type::Number => {
                let diagnostic = error("a grade is joined to its word by `/`");
                self.rewrite(diagnostic.help("write it as in `0.9/a`"), left, "/", right)
            }
            (true, false)
                if self
                    .file
                    .text(left.span.to(between))
                    .trim_end()
                    .ends_with("**") =>
            {
                let signs = Span {
                    start: between.start - 1,
                    end: between.start + 1,
                    ..between
                };
                Diagnostic::new(&FOREIGN_SYMBOL, "`**` is written `^` in this language")
                    .label(signs, "write `^` here")
                    .help("replace it with `^`")
                    .fix(signs, "^")
            }
            (true, false) if right.ty == Type::Number => {
                error("a set is not multiplied by a number").help(REPEAT_OR_GRADE)
            }
            _ => return None,
        })
    }

    /// The comment of LaTeX and MATLAB, where it is one word long and so parses.
    pub(super) fn percent_comment(&mut self, left: &Expr, right: &ast::Expr) -> Option<Diagnostic> {
        let ExprKind::Name(word) = &right.kind else {
            return None;
        };
        let is_fraction = left.constant().is_some_and(|it| it.fraction().1 != "1");
        if !(left.ty.is_words() || is_fraction) || self.names.type_of(word) == Some(Type::Number) {
            return None;
        }
        let between = left.span.after().to(right.span.before());
        let start = between.start + self.file.text(between).find(" %")? as u32 + 1;
        let sign = Span {
            start,
            end: start + 1,
            ..between
        };
        let diagnostic = Diagnostic::new(&FOREIGN_COMMENT, "a comment starts with `#`, not `%`")
            .label(sign, "this gives the remainder of a division")
            .help("write `#` instead; the comment runs to the end of the line");
        let rest = self.file.text[right.span.range().end..]
            .chars()
            .find(|it| !matches!(it, ' ' | '\t'));
        Some(match rest {
            None | Some('\r' | '\n') => diagnostic.fix(sign, "#"),
            Some(_) => diagnostic,
        })
    }

    pub(super) fn remainder(&mut self, left: Expr, right: Expr, span: Span) -> Option<Expr> {
        if left.ty.is_words() || right.ty.is_words() {
            let between = left.span.after().to(right.span.before());
            return self.file.fail(
                Diagnostic::new(&ARITHMETIC, "`%` needs whole numbers")
                    .label(between, "this gives the remainder of a division")
                    .help("write it as in `(k + 1) % n`; a comment starts with `#`"),
            );
        }
        self.require_quantity(&left, "`%`")?;
        self.require_quantity(&right, "`%`")?;
        match (left.constant(), right.constant()) {
            (_, Some(divisor)) if divisor.is_zero() => self.file.fail(division_by_zero(right.span)),
            (Some(left), Some(right)) => Some(Expr::number(
                self.calculate(Number::remainder, (left, right), span)?,
                span,
            )),
            _ => {
                let ty = number_type([&left, &right]);
                Some(Expr::new(
                    Kind::Binary(BinaryOp::Remainder, left.into(), right.into()),
                    ty,
                    span,
                ))
            }
        }
    }

    /// `n * (k + 1)` parses as a word's grade in `n*`. This gives the factors of such a product, and
    /// of anything else just its value.
    pub(super) fn factors(&mut self, source: &ast::Expr) -> Option<Vec<Expr>> {
        let ExprKind::Call { target, arguments } = &source.kind else {
            return Some(vec![self.expression(source)?]);
        };
        let (ExprKind::Star(base), [factor]) = (&target.kind, &arguments[..]) else {
            return Some(vec![self.call(target, arguments, source.span)?]);
        };
        if !self.is_numeric(base) {
            return Some(vec![self.call(target, arguments, source.span)?]);
        }
        let (factors, last) = (self.factors(base), self.expression(factor));
        let opening = self
            .file
            .text(target.span.after().to(factor.span.before()))
            .find('(');
        let start = target.span.end + opening.unwrap_or(0) as u32;
        let last = Expr {
            span: Span {
                start,
                ..source.span
            },
            ..last?
        };
        factors.map(|factors| factors.into_iter().chain([last]).collect())
    }

    pub(super) fn product_of(
        &mut self,
        first: Expr,
        rest: impl IntoIterator<Item = Expr>,
    ) -> Option<Expr> {
        rest.into_iter().try_fold(first, |product, factor| {
            let span = product.span.to(factor.span);
            self.times(product, factor, span)
        })
    }

    /// Told without checking it, or nested products would be checked again at every level.
    pub(super) fn is_numeric(&mut self, source: &ast::Expr) -> bool {
        match &source.kind {
            ExprKind::Number(_) | ExprKind::Negate(_) => true,
            ExprKind::Binary(BinaryOp::Minus | BinaryOp::Times | BinaryOp::Remainder, ..) => true,
            ExprKind::Parens(inner) | ExprKind::Binary(BinaryOp::Slash, _, inner) => {
                self.is_numeric(inner)
            }
            ExprKind::Chain(ast::ChainOp::Plus, terms) => self.is_numeric(&terms[0]),
            ExprKind::Name(name) => self
                .names
                .type_of(name)
                .is_some_and(|ty| ty != Type::Unknown && Need::Quantity.accepts(ty)),
            ExprKind::Call { target, .. } | ExprKind::Fold { target, .. } => {
                match (self.function(target), &target.kind) {
                    (Some(row), _) => row.gives(Type::Number),
                    (None, ExprKind::Name(name)) => {
                        self.names.type_of(name).is_some_and(Type::is_words)
                    }
                    (None, _) => true,
                }
            }
            _ => false,
        }
    }
}
