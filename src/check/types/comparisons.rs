//! Which values can be compared with which.

use super::needs::{Need, Typer, all, this_is};
use crate::check::codes;
use crate::check::program::{Expr, Kind};
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::ast::{self, BinaryOp, ChainOp, Comparison, ExprKind, Integer, IntegerKind};
use crate::values::Type;

impl Typer<'_, '_> {
    pub(crate) fn comparison(
        &mut self,
        op: Comparison,
        left: &ast::Expr,
        right: &ast::Expr,
        span: Span,
    ) -> Option<Expr> {
        for (own, other) in [(left, right), (right, left)] {
            if let Some(variable) = self.named_variable(own) {
                let (own, other) = (self.expression(own)?, self.named_value(&variable, other)?);
                self.require_equality(op, span)?;
                return Some(Expr::new(
                    Kind::Compare(op, own.into(), other.into()),
                    Type::Condition,
                    span,
                ));
            }
        }
        let side = match self.is_fuzzy_state(left) || self.is_fuzzy_state(right) {
            true => Self::beside_fuzzy_state,
            false => Self::expression,
        };
        let left = side(self, left);
        let (mut right, mut left) = (side(self, right)?, left?);
        if left.ty.depends_on_state() || right.ty.depends_on_state() {
            return self.state_comparison(op, left, right, span);
        }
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
        let unordered = |ty| {
            matches!(
                ty,
                Type::Verdict | Type::Levels | Type::Interval | Type::FuzzyState
            )
        };
        let is_words = |ty| Need::Words.accepts(ty);
        let mismatch = || problem("these two cannot be compared");
        match (left.ty, right.ty) {
            (Type::Supervisor, _) | (_, Type::Supervisor) => Some(mismatch().help(
                "compare what a supervisor does: its closed loop `S / G`, or its grades `S(w)`",
            )),
            (Type::Requirement | Type::Template, _) => {
                Some(self.wrong_type(left, Need::Words, "a comparison"))
            }
            (_, Type::Requirement | Type::Template) => {
                Some(self.wrong_type(right, Need::Words, "a comparison"))
            }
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

    /// Whether it is a name or a call that gives one. Nothing is reported.
    fn is_fuzzy_state(&mut self, source: &ast::Expr) -> bool {
        match &source.kind {
            ExprKind::Parens(inner) => self.is_fuzzy_state(inner),
            ExprKind::Call { target, .. } => self
                .function(target)
                .is_some_and(|row| row.gives(Type::FuzzyState)),
            ExprKind::Name(name)
                if name.indices.is_empty() || self.names.scope.family(&name.text).is_some() =>
            {
                self.names.type_of(name) == Some(Type::FuzzyState)
            }
            _ => false,
        }
    }

    /// For what a fuzzy state is compared with. In a sum such as `0.4/poor`, the names are states.
    fn beside_fuzzy_state(&mut self, source: &ast::Expr) -> Option<Expr> {
        let terms = match &source.kind {
            ExprKind::Parens(inner) => return self.beside_fuzzy_state(inner),
            ExprKind::Chain(ChainOp::Plus, terms) => {
                all(terms.iter().map(|it| self.graded_state(it)))?
            }
            ExprKind::Binary(BinaryOp::Slash, ..) => vec![self.graded_state(source)?],
            _ => match self.expression(source)? {
                Expr {
                    kind: Kind::EmptySet,
                    ..
                } => Vec::new(),
                other => return Some(other),
            },
        };
        Some(Expr::new(
            Kind::FuzzyState(terms),
            Type::FuzzyState,
            source.span,
        ))
    }

    fn graded_state(&mut self, term: &ast::Expr) -> Option<(String, Expr)> {
        let parts = match &term.kind {
            ExprKind::Binary(BinaryOp::Slash, grade, state) => match &state.kind {
                ExprKind::Name(name) => Some((grade, IntegerKind::Name(name.clone()), state.span)),
                ExprKind::Number(number) => {
                    Some((grade, IntegerKind::Literal(number.clone()), state.span))
                }
                _ => None,
            },
            _ => None,
        };
        let Some((grade, kind, span)) = parts else {
            return self.file.fail(
                Diagnostic::new(&codes::WRONG_TYPE, "each term of a fuzzy state is a grade, a slash and a state")
                    .label(term.span, "this is no such term")
                    .help("write it as in `0.4/poor + 1/good`; the state of a composition stands in quotes"),
            );
        };
        let state = self
            .names
            .state_name(&Integer { kind, span })?
            .0
            .into_owned();
        Some((state, self.grade_of(grade, "`/`")?))
    }
}
