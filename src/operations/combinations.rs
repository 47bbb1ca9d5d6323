//! Operations that make one value of several. The operators `+`, `&`, `||` and `×` are these too.

use super::control::sites::conjunction;
use super::row::Parameter::Words;
use super::row::{AUTOMATON, Call, Extreme, Form, Operation, function};
use crate::algebra::{from_terms, union};
use crate::diagnostic::Diagnostic;
use crate::model::{Model, Number, Operator, Term};
use crate::syntax::ast::ChainOp;
use crate::values::{Argument, Evaluated, Failure, Operand, Type, Value, codes};

pub(super) static ROWS: &[Operation] = &[
    Operation {
        name: "product",
        usage: "product(G, H)",
        doc: "The product, also `G × H`: both move on every event, and the alphabet is the shared \
            events.",
        example: "product(G, automaton(K))",
        form: function(&[Words, Words], AUTOMATON),
        reads: &[],
        run: |call| product(call[0], call[1]),
    },
    Operation {
        name: "parallel",
        usage: "parallel(M[i] for i in 1..n)",
        doc: "The parallel composition of a family or a list. An empty one constrains nothing.",
        example: "parallel(G, G)",
        form: Form::Fold(ChainOp::Parallel),
        reads: &[],
        run: parallel,
    },
    Operation {
        name: "union",
        usage: "union(X[i] for i in 1..n)",
        doc: "The union of a family or a list. An empty one is `O`.",
        example: "union((1/k)/a^k for k in 1..3)",
        form: Form::Fold(ChainOp::Plus),
        reads: &[],
        run: sum,
    },
    Operation {
        name: "intersection",
        usage: "intersection(X[i] for i in 1..n)",
        doc: "The intersection of a family or a list, which must not be empty. Of supervisors, the \
            one that gives each event the lowest of their grades.",
        example: "intersection(K, L, a*)",
        form: Form::Fold(ChainOp::Intersection),
        reads: &[],
        run: intersection,
    },
    Operation {
        name: "min",
        usage: "min(x, y)",
        doc: "The least of two or more numbers, or of a family: the ∧ of a formula.",
        example: "min(K(a), L(ab))",
        form: Form::Extreme(Extreme::Min),
        reads: &[],
        run: |call| extreme(call, Extreme::Min),
    },
    Operation {
        name: "max",
        usage: "max(x, y)",
        doc: "The greatest of two or more numbers, or of a family: the ∨ of a formula.",
        example: "max(L(a^k) for k in 1..3)",
        form: Form::Extreme(Extreme::Max),
        reads: &[],
        run: |call| extreme(call, Extreme::Max),
    },
    Operation {
        name: "one_of",
        usage: "let g = one_of(0.6, 0.7)",
        doc: "A number that differs from student to student, out of a list or a family. \
            `fdes handout` and `fdes grade` draw it from the student's ID. Anywhere else it is \
            the first.",
        example: "let g = one_of(k/10 for k in 6..8)\nε + g/a",
        form: Form::Choice,
        reads: &[],
        run: |call| call[0].value(),
    },
];

pub(crate) fn product(left: Argument, right: Argument) -> Evaluated<Value> {
    let (own, other) = (left.automaton()?, right.automaton()?);
    Ok(Value::automaton(own.product(&other, left.context.budget)?))
}

fn extreme(call: &Call, extreme: Extreme) -> Evaluated<Value> {
    let values = call
        .iter()
        .map(|argument| Ok((*argument, argument.value()?)));
    let (values, none) = (
        values.collect::<Evaluated<Vec<_>>>()?,
        Failure::Unavailable(call.span),
    );
    if !values
        .iter()
        .any(|(_, value)| matches!(value, Value::Term(_)))
    {
        let numbers = values
            .into_iter()
            .map(|(argument, value)| argument.as_number(value));
        return Ok(Value::Number(
            extreme.of(numbers.collect::<Evaluated<_>>()?).ok_or(none)?,
        ));
    }
    let terms = values
        .into_iter()
        .map(|(argument, value)| argument.as_quantity(value));
    let mut terms = terms.collect::<Evaluated<Vec<_>>>()?;
    let operator = if extreme == Extreme::Min {
        Operator::Min
    } else {
        Operator::Max
    };
    // In pairs, so that a long list is not deep.
    while terms.len() > 1 {
        let pair = |it: &[Term]| {
            it.iter()
                .cloned()
                .reduce(|a, b| Term::binary(operator, a, b))
        };
        terms = terms.chunks(2).filter_map(pair).collect();
    }
    Value::of_term(terms.pop().ok_or(none)?, call.span)
}

/// A union of sets, or the total of numbers.
fn sum(call: &Call) -> Evaluated<Value> {
    let (mut terms, mut others) = (Vec::new(), Vec::new());
    for summand in call.iter().flat_map(|argument| argument.summands()) {
        match summand.term()? {
            Some(term) => terms.push(term),
            None => others.push((summand, summand.value()?)),
        }
    }
    if terms.is_empty()
        && others
            .iter()
            .any(|(_, value)| matches!(value, Value::Term(_)))
    {
        let summands = others
            .into_iter()
            .map(|(summand, value)| summand.as_quantity(value));
        return Value::of_term(
            Term::sum(summands.collect::<Evaluated<Vec<_>>>()?),
            call.span,
        );
    }
    let starts_with_number = matches!(others.first(), Some((_, Value::Number(_))));
    if terms.is_empty() && call.ty != Type::Set && starts_with_number {
        let mut total = Number::zero();
        for (summand, value) in others {
            let sum = total.plus(&summand.as_number(value)?);
            total = sum.map_err(|error| Failure::of_arithmetic(error, call.span))?;
        }
        return Ok(Value::Number(total));
    }
    let mut sets = vec![from_terms(terms, call.budget)?];
    for (summand, value) in others {
        sets.push(summand.as_operand(value)?.set().build(call.budget)?);
    }
    Ok(Value::set(match sets.len() {
        1 => sets.remove(0),
        _ => union(&sets, call.budget)?,
    }))
}

fn intersection(call: &Call) -> Evaluated<Value> {
    let first = match call[0].value()? {
        Value::Supervisor(first) => return conjunction(call, &first),
        other => call[0].as_operand(other),
    };
    let operands = [first]
        .into_iter()
        .chain(call[1..].iter().map(|it| it.operand()));
    let (operands, budget) = (operands.collect::<Evaluated<Vec<_>>>()?, call.budget);
    if operands.iter().all(|operand| operand.words.is_automaton) {
        let models = Vec::from_iter(operands.into_iter().map(|operand| operand.words.model));
        return Ok(Value::automaton(Model::intersection(&models, budget)?));
    }
    let sets = Vec::from_iter(operands.iter().map(Operand::set));
    let both = Model::intersection(&sets, budget)?.build(budget)?;
    Ok(Value::set(both.trimmed(budget)?))
}

fn parallel(call: &Call) -> Evaluated<Value> {
    let (budget, mut models, mut sets) = (call.budget, Vec::new(), Vec::new());
    for argument in call.iter() {
        models.push(match argument.value()? {
            Value::Open(model) => model,
            other => {
                let operand = argument.as_operand(other)?;
                let model = operand.automaton()?;
                sets.extend((!operand.words.is_automaton).then(|| (operand, model.clone())));
                model
            }
        });
    }
    let whole = Model::parallel(&models, budget)?;
    for (set, model) in &sets {
        budget.tick(whole.alphabet().len())?;
        let free = whole.events_beyond(model);
        if !free.is_empty() {
            let free = call.context.env.notation().event_list(&free);
            let message = format!("`||` with this set leaves {free} free");
            let label = "its alphabet is only the events in its words";
            let warning = Diagnostic::new(&codes::SET_IN_PARALLEL, message);
            call.context
                .warn(warning.label(set.argument.span(), label).help(
                    "use `&` to forbid the other events, or write `automaton(…)` around the set to \
                 leave them free",
                ));
        }
    }
    Ok(Value::composed(whole))
}
