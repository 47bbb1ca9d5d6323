//! The word behind a `possibility` that is too high.

use super::definitions::Definitions;
use super::operand::{quoted_word, yours};
use crate::check::{Expr, Kind};
use crate::engine::possibility;
use crate::model::Term;
use crate::syntax::ast::Comparison;
use crate::values::Context;

/// G and C, if `expr` is `possibility(G, C)`.
pub(super) fn operands_of_possibility(expr: &Expr) -> Option<[&Expr; 2]> {
    match &expr.kind {
        Kind::Call(operation, operands) if operation.name == "possibility" => {
            Some([operands.first()?, operands.get(1)?])
        }
        _ => None,
    }
}

/// A `possibility` that an answer went into. The word that its comparison keeps may be the other
/// side's, and a named one keeps none, so it is found again.
pub(super) struct Possibility<'a> {
    definitions: &'a Definitions,
    context: &'a Context<'a>,
    subject: &'a Expr,
    condition: &'a Expr,
}

impl<'a> Possibility<'a> {
    pub(super) fn of(
        expr: &'a Expr,
        definitions: &'a Definitions,
        context: &'a Context<'a>,
    ) -> Option<Self> {
        let [subject, condition] = operands_of_possibility(definitions.resolved(expr))?;
        (!definitions.answers_in(expr).is_empty()).then_some(Self {
            definitions,
            context,
            subject,
            condition,
        })
    }

    /// A shortest word that has this possibility, quoted.
    pub(super) fn word(&self) -> Option<String> {
        self.word_to(self.term(self.condition)?)
    }

    /// For `possibility(G, answer != reference)`, which should have been 0.
    pub(super) fn disagreement(&self) -> Option<String> {
        let Kind::Compare(Comparison::NotEqual, left, right) =
            &self.definitions.resolved(self.condition).kind
        else {
            return None;
        };
        let [answer, _] = [[left, right], [right, left]]
            .into_iter()
            .find(|[one, other]| {
                self.definitions.answer(one).is_some()
                    && self.definitions.answers_in(other).is_empty()
            })?;
        let excess = Term::all([self.term(self.condition)?, self.term(answer)?]);
        let answer = yours(self.definitions, answer);
        Some(match self.word_to(excess) {
            Some(word) => format!("{answer} holds in a state that {word} reaches, and should not"),
            None => format!(
                "{answer} does not hold in a state that {} reaches, and should",
                self.word()?
            ),
        })
    }

    fn term(&self, condition: &Expr) -> Option<Term> {
        self.context.argument(condition).condition().ok()
    }

    fn word_to(&self, condition: Term) -> Option<String> {
        let model = self.context.argument(self.subject).automaton().ok()?;
        let found = possibility(&model, &condition, self.context.budget).ok()??;
        Some(quoted_word(&found.word, self.context))
    }
}
