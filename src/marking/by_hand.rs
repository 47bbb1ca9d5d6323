//! What counts as written out by hand: words, grades and blocks, with nothing left to fdes.

use super::definitions::{Definitions, expression};
use crate::check::{Action, Expr, Kind, dependencies};
use crate::diagnostic::{FileId, Sources, code, named};
use crate::operations::Form;
use crate::syntax::ast::{BinaryOp, ChainOp};
use crate::values::{Slot, Type};

/// Where fdes works out something for this answer, as the end of a sentence.
pub(super) fn computation_in(
    answer: Slot,
    definitions: &Definitions,
    sources: &Sources,
) -> Option<String> {
    let value = |slot| expression(definitions.step(slot)?);
    let uses = |slot| {
        let parts = value(slot).into_iter().flat_map(ingredients);
        Some(parts.filter_map(|part| match part.kind {
            Kind::Value(slot) => Some(slot),
            _ => None,
        }))
    };
    // In a model, `i != j` is a part of what is written. As an answer it would be a result.
    let ty = value(answer)?.ty;
    let is_model = ty.depends_on_state() || matches!(ty, Type::Automaton | Type::Requirement);
    let is_computed = |part: &&Expr| !(is_written(part) || (is_model && is_logic(part)));
    let computation = |slot| {
        let part = ingredients(value(slot)?).find(is_computed)?;
        Some((definitions.step(slot)?, part))
    };
    // The student's own call says more than the imported composition that it is made on.
    let (step, part) = (dependencies([answer], uses).into_iter())
        .filter_map(computation)
        .min_by_key(|(step, _)| step.span.file != FileId::MAIN)?;
    Some(match &step.action {
        Action::Define { name, .. } if step.span.file != FileId::MAIN => {
            format!("fdes works out the imported {}", named(name))
        }
        // The arguments of an imported template stand in its lines.
        Action::Define { name, .. } if part.span.file != FileId::MAIN => {
            let line = sources.line(step.span);
            format!("on line {line} fdes works out a part of {}", named(name))
        }
        _ => format!(
            "on line {} fdes works out {}",
            sources.line(part.span),
            code(sources.snippet(part.span))
        ),
    })
}

/// Its parts, but for the X of `X at s`, which gives only its name.
fn ingredients(expr: &Expr) -> impl Iterator<Item = &Expr> {
    let mut waiting = vec![expr];
    std::iter::from_fn(move || {
        let part = waiting.pop()?;
        if !matches!(part.kind, Kind::At(_)) {
            part.for_each_child(|child| waiting.push(child));
        }
        Some(part)
    })
}

/// Whether it only compares numbers or joins verdicts, and so asks nothing of a set.
fn is_logic(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Compare(_, left, _) => matches!(left.ty, Type::Number | Type::Verdict),
        Kind::Not(_) | Kind::Chain(ChainOp::And | ChainOp::Or, _) => true,
        Kind::Call(operation, _) => matches!(operation.form, Form::Count),
        _ => false,
    }
}

/// Of the expression itself, whatever is inside it. An error is reported as what it is.
fn is_written(expr: &Expr) -> bool {
    match &expr.kind {
        // A condition says something of a state, and nothing is worked out from a model.
        _ if expr.ty.depends_on_state() => true,
        Kind::Number(_)
        | Kind::Bool(_)
        | Kind::Word(_)
        | Kind::EmptySet
        | Kind::Value(_)
        | Kind::Levels(_)
        | Kind::FuzzyState(_)
        | Kind::Star(_)
        | Kind::Power(..)
        | Kind::Automaton(_)
        | Kind::Supervisor(_)
        | Kind::Table(_)
        | Kind::Term(_)
        | Kind::At(_)
        | Kind::Template(_)
        | Kind::Requirement(_)
        | Kind::Error => true,
        Kind::Chain(ChainOp::Parallel, _) => expr.ty == Type::Requirement,
        Kind::Chain(op, _) => matches!(op, ChainOp::Plus | ChainOp::Concatenation),
        Kind::Binary(op, left, _) => {
            *op == BinaryOp::Slash && matches!(left.ty, Type::Number | Type::Unknown)
        }
        Kind::Call(..) => expr.is_set_of_events(),
        Kind::Apply { .. } | Kind::Compare(..) | Kind::Not(_) => false,
    }
}
