//! The terms of a Zadeh sum, which are read straight from the expression.

use super::Evaluator;
use super::failure::Evaluated;
use crate::builtins::Type;
use crate::check::program::{Expr, Kind};
use crate::model::{Number, Word};
use crate::syntax::ast::{BinaryOp, ChainOp};

/// Whether an expression is written as one word at one grade.
pub(super) fn is_term(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Word(_) => true,
        Kind::Binary(BinaryOp::Slash, grade, word) => grade.ty == Type::Number && is_term(word),
        Kind::Chain(ChainOp::Concatenation, factors) => factors.iter().all(is_term),
        Kind::Power(base, exponent) => *exponent > 0 && is_term(base),
        _ => false,
    }
}

/// The operands of a sum, with those of the unions inside it.
pub(super) fn summands(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        Kind::Chain(ChainOp::Plus, operands) if expr.ty == Type::Set => {
            operands.iter().flat_map(summands).collect()
        }
        _ => vec![expr],
    }
}

impl Evaluator<'_> {
    /// The word and grade of a term of a Zadeh sum, for which no automaton need be built.
    pub(super) fn term(&self, expr: &Expr) -> Evaluated<Option<(Word, Number)>> {
        if !is_term(expr) {
            return Ok(None);
        }
        let mut word = Word::new();
        let grade = self.spell_term(expr, &mut word)?;
        Ok(Some((word, grade.unwrap_or_else(Number::one))))
    }

    /// Appends the term's events, and gives its grade if it states one.
    fn spell_term(&self, expr: &Expr, word: &mut Word) -> Evaluated<Option<Number>> {
        Ok(match &expr.kind {
            Kind::Word(events) => {
                word.extend_from_slice(events);
                None
            }
            Kind::Binary(_, grade, inner) => self
                .spell_term(inner, word)?
                .into_iter()
                .chain([self.grade(grade)?])
                .min(),
            Kind::Chain(_, factors) => {
                let grades = factors.iter().map(|factor| self.spell_term(factor, word));
                grades
                    .collect::<Evaluated<Vec<_>>>()?
                    .into_iter()
                    .flatten()
                    .min()
            }
            Kind::Power(base, exponent) => {
                let mut once = Word::new();
                let grade = self.spell_term(base, &mut once)?;
                let length = once.len().saturating_mul(*exponent as usize);
                self.budget.states(length.saturating_add(word.len()))?;
                self.budget.reserve(word, length)?;
                word.extend(once.iter().cycle().take(length));
                grade
            }
            _ => None,
        })
    }
}
