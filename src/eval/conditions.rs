//! `X at s`, arithmetic that may depend on the state, and `requirement` blocks.

use std::sync::Arc;

use crate::check::{At, Demands};
use crate::diagnostic::{Diagnostic, Span, code, cut_short, named};
use crate::model::{
    Body, Citation, Line, Model, Number, NumberError, Operator, Readings, Requirement, Term,
};
use crate::render::terms::TermWriter;
use crate::syntax::ast::{BinaryOp, Comparison};
use crate::text::spell_state;
use crate::values::{Argument, Context, Evaluated, Failure, Value, codes};

const MOST_CITED_BYTES: usize = 200;

pub(super) fn at(at: &At, span: Span, context: &Context) -> Evaluated<Value> {
    let states = Vec::from_iter(at.states.iter().map(|(state, _)| state.clone()));
    let subject = match (&at.label, &at.subject) {
        (Some(label), _) => return Ok(Value::Term(Term::at(label.clone(), states))),
        (None, Some(subject)) => context.argument(subject),
        (None, None) => return Err(Failure::Unavailable(span)),
    };
    let value = subject.value()?;
    let Some(model) = value.model() else {
        return Err(subject.wrong_type(&value, "an automaton"));
    };
    let Some((part, label)) = model
        .component()
        .and_then(|it| Some((it, it.label.as_ref()?)))
    else {
        let message = format!("{} is not one named automaton", subject.called("this"));
        return Err(Diagnostic::new(&codes::WRONG_VALUE, message)
            .label(subject.span(), "`at` tests the state of a single component")
            .help("test its components one by one, as in `Saw at busy and Drill at idle`")
            .into());
    };
    let listed = Model::from(part.clone()).with_listed(|_| true, context.budget)?;
    let part = &listed.parts()[0];
    for (state, place) in &at.states {
        context.budget.tick(part.state_count())?;
        if !part.state_names().any(|name| name == *state) {
            let message = format!(
                "{} has no state {}",
                named(&label.name),
                code(&spell_state(state))
            );
            let error = Diagnostic::new(&codes::WRONG_VALUE, message)
                .label(*place, "not one of its states");
            return Err(error
                .help("print the automaton to see what its states are called")
                .into());
        }
    }
    Ok(Value::Term(Term::at(label.clone(), states)))
}

/// `-`, `*` or `%`.
pub(super) fn arithmetic(
    op: BinaryOp,
    left: Argument,
    right: Argument,
    span: Span,
) -> Evaluated<Value> {
    type Calculation = fn(&Number, &Number) -> Result<Number, NumberError>;
    let (operator, calculation): (_, Calculation) = match op {
        BinaryOp::Times => (Operator::Times, Number::times),
        BinaryOp::Remainder => (Operator::Remainder, Number::remainder),
        _ => (Operator::Minus, Number::minus),
    };
    let (first, second) = (left.value()?, right.value()?);
    if !matches!((&first, &second), (Value::Term(_), _) | (_, Value::Term(_))) {
        if operator == Operator::Remainder {
            left.as_quantity(first.clone())
                .and(right.as_quantity(second.clone()))?;
        }
        let result = calculation(&left.as_number(first)?, &right.as_number(second)?);
        return result
            .map(Value::Number)
            .map_err(|error| Failure::of_arithmetic(error, span));
    }
    let (first, second) = (left.as_quantity(first)?, right.as_quantity(second)?);
    let (least, most) = second.bounds();
    if operator == Operator::Remainder && (least..=most).contains(&0) {
        return Err(
            Diagnostic::new(&codes::WRONG_VALUE, "nothing can be divided by zero")
                .label(right.span(), format!("this runs from {least} to {most}"))
                .help("keep it above 0 in every state, as with `max(…, 1)`")
                .into(),
        );
    }
    Value::of_term(Term::binary(operator, first, second), span)
}

pub(super) fn comparison(
    comparison: Comparison,
    [left, right]: [Term; 2],
    span: Span,
) -> Evaluated<Value> {
    let operator = match comparison {
        Comparison::Equal => Operator::Equal,
        Comparison::NotEqual => Operator::NotEqual,
        Comparison::Less => Operator::Less,
        Comparison::LessOrEqual => Operator::LessOrEqual,
        Comparison::Greater => Operator::Greater,
        Comparison::GreaterOrEqual => Operator::GreaterOrEqual,
    };
    Value::of_term(Term::binary(operator, left, right), span)
}

pub(super) fn requirement_block(block: &Demands, context: &Context) -> Evaluated<Value> {
    let (sources, notation, mut lines) = (context.sources, context.env.notation(), Vec::new());
    for demand in &block.demands {
        let mut events = Vec::new();
        for set in &demand.events {
            events.extend_from_slice(&context.argument(set).events()?);
        }
        if events.is_empty() && !demand.events.is_empty() {
            continue;
        }
        let condition = context.argument(&demand.condition).condition()?;
        let tolerance = demand
            .tolerance
            .as_deref()
            .map(|it| context.argument(it).grade());
        let tolerance = tolerance.transpose()?.unwrap_or_else(Number::zero);
        let text = match demand.import {
            None => sources.spelling(demand.span),
            Some(_) => {
                let writer = TermWriter::new(&notation);
                let is_short = condition.size() <= MOST_CITED_BYTES;
                writer.demand(
                    &events,
                    &if is_short {
                        writer.text(&condition)
                    } else {
                        "…".into()
                    },
                    &tolerance,
                )
            }
        };
        let citation = Citation {
            requirement: block.name.clone(),
            file: sources.name(demand.span.file).into(),
            line: sources.line(demand.span),
            text: cut_short(&text, MOST_CITED_BYTES, " …"),
            iteration: demand
                .iteration
                .as_ref()
                .map(ToString::to_string)
                .unwrap_or_default(),
            is_imported: demand.import.is_some(),
        };
        context.budget.tick(condition.size())?;
        context
            .budget
            .allocating(size_of::<Line>() + 2 * MOST_CITED_BYTES)?;
        lines.push(Arc::new(Line {
            readings: Readings::of([&condition]),
            is_optional: demand.import == Some(true),
            events,
            condition,
            tolerance,
            citation,
        }));
    }
    let name = Some(block.name.as_str().into());
    Ok(Value::Open(
        Body::Requirement(Requirement { name, lines }.into()).into(),
    ))
}
