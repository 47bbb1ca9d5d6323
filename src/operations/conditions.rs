//! Functions of conditions. The operators `and` and `or` are these too.

use std::sync::Arc;

use super::row::Parameter::{Condition, States};
use super::row::{Call, Form, NUMBER, Operation, function};
use crate::engine::possibility as attained;
use crate::explain::{Fact, Verdict};
use crate::model::{Body, Citation, Line, Model, Number, Readings, Requirement, Term};
use crate::syntax::ast::ChainOp;
use crate::values::{Evaluated, Failure, Type, Value};

pub(super) static ROWS: &[Operation] = &[
    Operation {
        name: "possibility",
        usage: "possibility(G, C)",
        doc: "The best grade at which G reaches a state where the condition C holds. `explain` \
            gives a shortest such word. Of a fuzzy state, the best grade of such a state in it.",
        example: "possibility(G, G at 1)\npossibility(after(G, ab), G at 0)",
        form: function(&[States, Condition], NUMBER),
        reads: &[],
        run: possibility,
    },
    Operation {
        name: "all",
        usage: "all(M[i] at idle for i in 1..n)",
        doc: "Whether every condition of a family or a list holds. An empty one is true.",
        example: "all(L(a^k) > 0 for k in 0..2)",
        form: Form::Fold(ChainOp::And),
        reads: &[],
        run: |call| joined(call, false),
    },
    Operation {
        name: "any",
        usage: "any(M[i] at down for i in 1..n)",
        doc: "Whether some condition of a family or a list holds. An empty one is false.",
        example: "any(G at k for k in 0..1)",
        form: Form::Fold(ChainOp::Or),
        reads: &[],
        run: |call| joined(call, true),
    },
    Operation {
        name: "count",
        usage: "count(M[i] at busy for i in 1..n)",
        doc: "How many conditions of a family or a list hold. It is a number that depends on the \
            state, if they do.",
        example: "possibility(G, count(G at 0, G at 1) == 1)",
        form: Form::Count,
        reads: &[],
        run: count,
    },
];

/// A verdict that is `deciding` settles it, and what follows is not evaluated.
fn joined(call: &Call, deciding: bool) -> Evaluated<Value> {
    let (mut last, mut terms) = (None, Vec::new());
    for argument in call.iter() {
        match argument.value()? {
            Value::Verdict(verdict) if call.ty == Type::Verdict && terms.is_empty() => {
                if last.insert(verdict).holds == deciding {
                    break;
                }
            }
            other => terms.push(argument.as_condition(other)?),
        }
    }
    if terms.is_empty() && call.ty == Type::Verdict {
        let of_none = || Verdict::new(!deciding, Fact::NoMembers, call.span);
        return Ok(Value::Verdict(last.unwrap_or_else(of_none)));
    }
    Value::of_term(
        if deciding {
            Term::any(terms)
        } else {
            Term::all(terms)
        },
        call.span,
    )
}

fn count(call: &Call) -> Evaluated<Value> {
    let conditions = call.iter().map(|argument| argument.condition());
    let sum = Term::sum(conditions.collect::<Evaluated<Vec<_>>>()?);
    match sum.constant().filter(|_| call.ty == Type::Number) {
        Some(count) => Ok(Value::Number(count.into())),
        None => Value::of_term(sum, call.span),
    }
}

/// The first argument gave `model`, which must have all that the second one reads.
pub(super) fn require_readable(call: &Call, model: &Model, condition: &Term) -> Evaluated<()> {
    // It reads as a line of a requirement does, and may lack the same.
    let line = Line {
        readings: Readings::of([condition]),
        condition: condition.clone(),
        events: Vec::new(),
        tolerance: Number::one(),
        is_optional: false,
        citation: Citation::default(),
    };
    let reader = Body::Requirement(Arc::new(Requirement {
        name: None,
        lines: vec![line.into()],
    }));
    let whole = Model::parallel(&[model.clone(), reader.into()], call.budget)?;
    (whole.gap()).map_or(Ok(()), |gap| {
        Err(call[0].gap(&whole, gap, call[1].span()).into())
    })
}

fn possibility(call: &Call) -> Evaluated<Value> {
    let (found, subject) = match call[0].value()? {
        Value::FuzzyState(_, Some(run)) => {
            let condition = call[1].condition()?;
            require_readable(call, &run.model, &condition)?;
            let (found, word) = (
                run.best_where(&condition, call.budget),
                call.context.abridged(&run.word),
            );
            let subject = if run.hidden.is_some() {
                format!("what is seen as {word}")
            } else {
                word
            };
            (
                found.map_err(|it| Failure::of_unfinished(it, call.span))?,
                subject,
            )
        }
        other => {
            let (model, condition) = (
                call[0].as_operand(other)?.automaton()?,
                call[1].condition()?,
            );
            require_readable(call, &model, &condition)?;
            (
                attained(&model, &condition, call.budget)?,
                call[0].called("the automaton"),
            )
        }
    };
    let grade = found
        .as_ref()
        .map_or_else(Number::zero, |it| it.grade.clone());
    let reached = call.context.explainer().reached(found, subject);
    call.context.give_grounds(call.span, Fact::Reached(reached));
    Ok(Value::Number(grade))
}
