//! `one_of`: the numbers among which each student draws one.

use super::needs::{Need, Typer};
use crate::check::codes;
use crate::check::program::Expr;
use crate::diagnostic::{Diagnostic, Span};
use crate::model::Number;
use crate::operations::Form;
use crate::syntax::ast::{self, ExprKind};

impl Typer<'_, '_> {
    pub(crate) fn is_choice(&self, source: &ast::Expr) -> bool {
        let (ExprKind::Call { target, .. } | ExprKind::Fold { target, .. }) = &source.kind else {
            return false;
        };
        (self.function(target)).is_some_and(|row| matches!(row.form, Form::Choice))
    }

    /// There is at least one.
    pub(crate) fn choices(&mut self, source: &ast::Expr) -> Option<Vec<Number>> {
        let items = match &source.kind {
            _ if !self.names.loops.open.is_empty() => self.misplaced_choice(source.span)?,
            ExprKind::Fold { item, ranges, .. } => self.expand(item, Need::Number, ranges)?,
            ExprKind::Call { arguments, .. } => self.expressions(arguments)?,
            _ => Vec::new(),
        };
        self.require_each(&items, Need::Number, "`one_of`")?;
        if items.is_empty() {
            return self.file.fail(
                Diagnostic::new(&codes::CHOICE, "`one_of` has nothing to draw from")
                    .label(source.span, "there is no number here")
                    .help("list the numbers, as in `one_of(0.6, 0.7, 0.8)`"),
            );
        }
        items.iter().map(|item| self.fixed_choice(item)).collect()
    }

    fn fixed_choice(&self, item: &Expr) -> Option<Number> {
        match item.constant() {
            Some(number) => Some(number.clone()),
            None if self.names.scope.is_broken(item) => None,
            None => self.file.fail(
                Diagnostic::new(&codes::CHOICE, "`one_of` needs fixed numbers")
                    .label(item.span, "this is not known until the program runs")
                    .help("write the number itself"),
            ),
        }
    }

    pub(super) fn misplaced_choice<T>(&self, span: Span) -> Option<T> {
        self.file.fail(
            Diagnostic::new(&codes::CHOICE, "a drawn number needs a `let` of its own")
                .label(span, "a handout could not say which number this is")
                .help("write `let g = one_of(…)` outside any loop, and use `g` here"),
        )
    }
}
