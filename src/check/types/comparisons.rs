//! Which values can be compared with which.

use super::needs::{Need, Typer, this_is};
use crate::check::codes;
use crate::check::program::{Expr, Kind};
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::ast::{self, Comparison};
use crate::values::Type;

impl Typer<'_, '_> {
    pub(crate) fn comparison(
        &mut self,
        op: Comparison,
        left: &ast::Expr,
        right: &ast::Expr,
        span: Span,
    ) -> Option<Expr> {
        let left = self.expression(left);
        let (mut right, mut left) = (self.expression(right)?, left?);
        // `levels(O)` prints as `{}`, which on its own is the empty set.
        let compares_levels = left.ty == Type::Levels || right.ty == Type::Levels;
        for side in [&mut left, &mut right] {
            if compares_levels && matches!(side.kind, Kind::EmptySet) {
                *side = Expr::new(Kind::Levels(Vec::new()), Type::Levels, side.span);
            }
        }
        if let Some(diagnostic) = self.incomparable(op, &left, &right) {
            return self.file.fail(diagnostic);
        }
        let kind = Kind::Compare(op, left.into(), right.into());
        Some(Expr::new(kind, Type::Verdict, span))
    }

    fn incomparable(&self, op: Comparison, left: &Expr, right: &Expr) -> Option<Diagnostic> {
        let is_equality = matches!(op, Comparison::Equal | Comparison::NotEqual);
        let problem = |message: &str| {
            Diagnostic::new(&codes::WRONG_TYPE, message)
                .label(left.span, this_is(left))
                .label(right.span, this_is(right))
        };
        let unordered = |ty| matches!(ty, Type::Verdict | Type::Levels | Type::Interval);
        let is_words = |ty| Need::Words.accepts(ty);
        let mismatch = || problem("these two cannot be compared");
        match (left.ty, right.ty) {
            (Type::Supervisor, _) | (_, Type::Supervisor) => Some(mismatch().help(
                "compare what a supervisor does: its closed loop `S / G`, or its grades `S(w)`",
            )),
            (one, other) if is_words(one) && is_words(other) => None,
            (one, other) if one == other || one == Type::Unknown || other == Type::Unknown => {
                (!is_equality && (unordered(one) || unordered(other)))
                    .then(|| problem("these have no order").help("compare them with `==` or `!=`"))
            }
            (Type::Number, other) if is_words(other) => {
                Some(self.number_for_words(mismatch(), left))
            }
            (one, Type::Number) if is_words(one) => Some(self.number_for_words(mismatch(), right)),
            _ => Some(mismatch()),
        }
    }
}
