//! What loop variables and parameters stand for.

use std::sync::Arc;

use super::index::Symbol;
use super::loops::{Bound, Remaining};
use super::resolver::Resolver;
use crate::check::codes;
use crate::check::types::needs::{Typer, all};
use crate::diagnostic::{Diagnostic, Span, named};
use crate::syntax::ast::{self, ExprKind, Name, Range, Values};

/// Values are put in place of their names, so loops inside loops could nest them without end.
const DEEPEST_VALUE: usize = 64;

impl Resolver<'_> {
    /// What `name` stands for without its indices, if it is a loop variable or a parameter.
    pub(super) fn bound_base(&mut self, name: &Name) -> Option<Bound> {
        let open = self
            .loops
            .find(&name.text)
            .filter(|_| !name.quoted && !name.is_final)?;
        let (bound, place) = (open.value.clone(), open.span);
        // A family may be called as a loop's number is.
        if !name.indices.is_empty() && matches!(bound, Bound::Whole(_) | Bound::Value(_)) {
            return None;
        }
        self.index_span(
            self.file.base_span(name),
            Symbol::LoopVariable(place),
            false,
        );
        Some(bound)
    }

    pub(crate) fn bound(&mut self, name: &Name) -> Option<Bound> {
        name.indices.is_empty().then(|| self.bound_base(name))?
    }

    /// Where `name` is spelt out: in a list or a call, if it is a loop variable or a parameter.
    pub(crate) fn place_of_spelling(&mut self, name: &Name) -> Span {
        match self.bound(name) {
            Some(Bound::Name(passed)) if passed.span.file == self.file.id => passed.span,
            _ => name.span,
        }
    }

    /// What an item of a list or an argument binds a name to. A name that `stays` is passed on as
    /// it is, since it may be that of a state, of a variable's value or of a later component.
    pub(crate) fn binding(
        &mut self,
        source: &ast::Expr,
        stays: fn(&Self, &str) -> bool,
    ) -> Option<Bound> {
        if let ExprKind::Name(name) = &source.kind {
            if let Some(bound) = self.bound(name) {
                return (!matches!(bound, Bound::Unknown)).then_some(bound);
            }
            let text = self.full_name(name)?.into_owned();
            let slot = self.scope.find(&text);
            if stays(self, &text) && slot.is_none_or(|it| self.scope.value(it).constant.is_none()) {
                if !name.indices.is_empty() {
                    self.index_family(name);
                }
                return Some(Bound::Name(Arc::new(Name {
                    text,
                    quoted: name.quoted || !name.indices.is_empty(),
                    indices: Vec::new(),
                    span: self.file.base_span(name),
                    is_final: true,
                })));
            }
        }
        let value = Typer::new(self).expression(source)?;
        if value.extent().depth > DEEPEST_VALUE {
            return self.file.fail(
                Diagnostic::new(&codes::TOO_LARGE, "this value is nested too deeply")
                    .label(
                        source.span,
                        format!("written out, it has more than {DEEPEST_VALUE} levels"),
                    )
                    .help("give it a name with `let`, and put that name here"),
            );
        }
        Some(match value.constant().and_then(|it| it.to_integer()) {
            Some(whole) => Bound::Whole(whole),
            None => Bound::Value(value.into()),
        })
    }

    /// Opens a loop, for `next_iteration` to go through. `weight` gives what one iteration costs.
    pub(crate) fn enter_loop(&mut self, range: &Range, weight: impl FnOnce() -> u64) -> Option<()> {
        let variable = &range.variable;
        self.index_name(variable, Symbol::LoopVariable(variable.span), true);
        let remaining = match &*range.values {
            Values::Between(first, last) => {
                let (first, last) = (self.integer(first), self.integer(last));
                first
                    .zip(last)
                    .map(|(first, last)| Remaining::Counting(first..=last))
            }
            Values::Listed(items, _) => {
                let items = all(items.iter().map(|item| self.binding(item, |_, _| true)));
                items.map(|items| Remaining::Listed(items.into_iter()))
            }
        };
        self.require_free_variable(variable)?;
        self.loops.enter(range, remaining?, weight, &self.file)
    }

    /// Whether the innermost loop goes round again. If not, it is closed.
    pub(crate) fn next_iteration(&mut self) -> Option<bool> {
        self.file.go_on()?;
        self.loops.advance(&self.file)
    }

    /// Counts slow work against the limit on loops.
    pub(crate) fn spend(&mut self, cost: u64, span: Span) -> Option<()> {
        self.loops.spend(cost, 1, span, &self.file)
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
        // A template's own names hide whatever is declared after it.
        if self.block.as_ref().is_some_and(|block| block.is_call) {
            return Some(());
        }
        self.require_no_event(&variable.text, variable.span, "a loop variable")
    }
}
