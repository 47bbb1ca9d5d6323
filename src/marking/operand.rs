//! What to call an operand of a question, in words that quote none of the instructor's source.

use super::definitions::Definitions;
use crate::check::{Expr, Kind};
use crate::diagnostic::named;
use crate::model::EventId;
use crate::operations::Form;
use crate::syntax::ast::{BinaryOp, ChainOp};
use crate::values::{Context, Value};

/// "The support of the marked language of the composition with…" is as far as a reader follows.
const DEEPEST: usize = 2;

pub(super) struct Operand {
    pub(super) name: String,
    /// Whether none of the instructor's values went into it, so that it gives nothing away.
    pub(super) is_own: bool,
}

impl Operand {
    /// `None` for a reference value.
    pub(super) fn of(expr: &Expr, definitions: &Definitions, context: &Context) -> Option<Self> {
        let namer = Namer {
            definitions,
            context,
        };
        namer.operand(expr, 0)
    }

    fn within(self, phrase: impl FnOnce(String) -> String) -> Self {
        Self {
            name: phrase(self.name),
            ..self
        }
    }
}

struct Namer<'a> {
    definitions: &'a Definitions,
    context: &'a Context<'a>,
}

impl Namer<'_> {
    fn operand(&self, expr: &Expr, depth: usize) -> Option<Operand> {
        if self.definitions.answers_in(expr).is_empty() {
            return None;
        }
        let answers = Operand {
            name: yours(self.definitions, expr),
            is_own: self.definitions.answer(expr).is_some(),
        };
        if answers.is_own {
            return Some(answers);
        }
        let inner = |operand| self.operand(operand, depth + 1);
        Some(match &self.definitions.resolved(expr).kind {
            Kind::Call(operation, _) if operation.name == "possibility" => {
                answers.within(|answers| format!("with {answers}, the possibility in question"))
            }
            Kind::Call(operation, operands)
                if depth < DEEPEST
                    && let Form::Function(_, _, Some(noun)) = operation.form
                    && let Some(operand) = inner(&operands[0]) =>
            {
                operand.within(|operand| format!("{noun} of {operand}"))
            }
            Kind::Apply { target, word }
                if depth < DEEPEST
                    && let (Some(side), Ok(word)) =
                        (inner(target), self.context.argument(&**word).word()) =>
            {
                let word = quoted_word(&word, self.context);
                side.within(|name| match self.is_supervisor(target) {
                    true => format!("{name} after {word}"),
                    false => format!("the grade of {word} in {name}"),
                })
            }
            Kind::Binary(BinaryOp::Slash, left, _) if self.is_supervisor(left) => {
                answers.within(|answers| format!("the closed loop with {answers}"))
            }
            Kind::Chain(ChainOp::Parallel, _) => {
                answers.within(|answers| format!("the composition with {answers}"))
            }
            _ => answers.within(|answers| format!("the result with {answers}")),
        })
    }

    fn is_supervisor(&self, expr: &Expr) -> bool {
        let Kind::Value(slot) = expr.kind else {
            return false;
        };
        matches!(self.context.env.get(slot), Some(Value::Supervisor(_)))
    }
}

/// "your `K` and `S`": the answers that go into `expr`.
pub(super) fn yours(definitions: &Definitions, expr: &Expr) -> String {
    const MOST: usize = 4;
    let answers = definitions.answers_in(expr);
    let names: Vec<_> = answers.iter().map(|(_, name)| named(name)).collect();
    match &names[..] {
        [only] => format!("your {only}"),
        [rest @ .., last] if rest.len() < MOST => format!("your {} and {last}", rest.join(", ")),
        _ => "your answers".into(),
    }
}

pub(super) fn quoted_word(word: &[EventId], context: &Context) -> String {
    format!("`{}`", context.env.notation().abridged(word))
}
