//! Evaluates an expression. What has a row in the table of operations is handed to that.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::blocks::{automaton_block, supervisor_block};
use super::comparisons::compare;
use super::conditions::{arithmetic, at, requirement_block};
use super::terms::{is_term, term};
use crate::algebra::{concatenation, difference, from_terms, lowered, power, quotient, star};
use crate::check::{Expr, Kind};
use crate::control::{FuzzyState, Supervisor, closed_loop};
use crate::diagnostic::Span;
use crate::explain::{Fact, Verdict};
use crate::model::{EventId, Model, Number, NumberError};
use crate::operations::{Call, Operation, fold_of, product, warn_of_foreign_events};
use crate::syntax::ast::{BinaryOp, ChainOp};
use crate::values::{
    Argument, Context, Evaluated, Expression, Failure, GradedWord, Operand, Type, Value,
};

impl Expression for Expr {
    fn span(&self) -> Span {
        self.span
    }

    fn is_literal(&self) -> bool {
        is_term(self) || matches!(self.kind, Kind::EmptySet)
    }

    fn term(&self, context: &Context) -> Evaluated<Option<GradedWord>> {
        term(self, context)
    }

    fn summands(&self) -> Vec<&dyn Expression> {
        match &self.kind {
            Kind::Chain(ChainOp::Plus, operands) if self.ty == Type::Set => {
                operands.iter().flat_map(Expr::summands).collect()
            }
            _ => vec![self],
        }
    }

    fn evaluate(&self, context: &Context) -> Evaluated<Value> {
        let (budget, unavailable) = (context.budget, Failure::Unavailable(self.span));
        budget.tick(8)?;
        if let Some(term) = term(self, context)? {
            return Ok(Value::set(from_terms(vec![term], budget)?));
        }
        let argument = |operand| context.argument(operand as &Expr);
        Ok(match &self.kind {
            Kind::Number(number) => Value::Number(number.clone()),
            &Kind::Bool(holds) => {
                Value::Verdict(Verdict::new(holds, Fact::Literal(holds), self.span))
            }
            Kind::EmptySet => Value::set(Model::empty()),
            Kind::Value(slot) => context.env.get(*slot).cloned().ok_or(unavailable)?,
            Kind::Levels(grades) => {
                let grades = grades.iter().map(|grade| argument(grade).grade());
                Value::Levels(Vec::from_iter(grades.collect::<Evaluated<BTreeSet<_>>>()?))
            }
            Kind::FuzzyState(terms) => written_state(terms, context)?,
            Kind::Apply { target, word } => {
                let target = argument(target);
                applied(target, &target.finished_value()?, &argument(word).word()?)?
            }
            Kind::Call(operation, arguments) => run(operation, arguments, self, context)?,
            Kind::Star(base) => Value::set(star(&argument(base).set()?, budget)?),
            Kind::Power(base, exponent) => {
                Value::set(power(&argument(base).set()?, *exponent, budget)?)
            }
            Kind::Chain(op, operands) => chain(*op, operands, self, context)?,
            Kind::Binary(op, left, right) => {
                binary(*op, argument(left), argument(right), self.span)?
            }
            Kind::Compare(comparison, left, right) => {
                compare(*comparison, [left, right], self.span, context)?
            }
            Kind::Not(inner) => match argument(inner).value()? {
                Value::Verdict(verdict) => Value::Verdict(Verdict {
                    holds: !verdict.holds,
                    ..verdict
                }),
                other => Value::of_term(argument(inner).as_condition(other)?.not(), self.span)?,
            },
            Kind::Term(term) => Value::Term(term.clone()),
            Kind::At(test) => at(test, self.span, context)?,
            Kind::Template(usage) => Value::Template(usage.clone()),
            Kind::Requirement(block) => requirement_block(block, context)?,
            Kind::Automaton(block) => automaton_block(block, argument(self))?,
            Kind::Supervisor(rules) => supervisor_block(rules, context)?,
            Kind::Table(table) => Value::Supervisor(Supervisor::from_table(table, budget)?.into()),
            Kind::Word(_) | Kind::Error => return Err(unavailable),
        })
    }
}

/// A state that is given twice has the better grade, as a word does.
fn written_state(terms: &[(String, Expr)], context: &Context) -> Evaluated<Value> {
    let (mut members, mut places) = (FuzzyState::new(), FxHashMap::default());
    for (state, grade) in terms {
        let place = *places.entry(state).or_insert(members.len());
        members.extend((place == members.len()).then(|| (state.clone(), Number::zero())));
        members[place].1 = context
            .argument(grade)
            .grade()?
            .max(members[place].1.clone());
    }
    members.retain(|it| !it.1.is_zero());
    Ok(Value::FuzzyState(members.into(), None))
}

fn run(
    operation: &'static Operation,
    arguments: &[Expr],
    whole: &Expr,
    context: &Context,
) -> Evaluated<Value> {
    (operation.run)(&Call {
        operation,
        context,
        budget: context.budget,
        arguments: arguments.iter().map(|it| context.argument(it)).collect(),
        span: whole.span,
        ty: whole.ty,
    })
}

/// `X(w)` or `S(w)`, where `value` is that of `target`.
pub(super) fn applied(target: Argument, value: &Value, word: &[EventId]) -> Evaluated<Value> {
    let Context { env, budget, .. } = target.context;
    match value {
        Value::Words(words) => Ok(Value::Number(words.as_set().grade(word, budget)?)),
        Value::Supervisor(supervisor) => {
            let memory = supervisor.after_word(word, &env.events, budget)?;
            let term = |event| {
                Ok((
                    vec![event],
                    supervisor.grade(memory, event, &env.events, budget)?,
                ))
            };
            let terms = env.declared_events().map(term).collect::<Evaluated<_>>()?;
            Ok(Value::set(from_terms(terms, budget)?))
        }
        other => Err(target.wrong_type(other, "a set, an automaton or a supervisor")),
    }
}

fn chain(op: ChainOp, operands: &[Expr], whole: &Expr, context: &Context) -> Evaluated<Value> {
    let arguments = operands.iter().map(|operand| context.argument(operand));
    let unavailable = Failure::Unavailable(whole.span);
    match op {
        ChainOp::Plus | ChainOp::Intersection | ChainOp::Parallel | ChainOp::And | ChainOp::Or => {
            run(fold_of(op).ok_or(unavailable)?, operands, whole, context)
        }
        ChainOp::Concatenation => {
            let factors = arguments.map(|factor| Ok(factor.set()?.build(context.budget)?));
            let factors = factors.collect::<Evaluated<Vec<_>>>()?;
            Ok(Value::set(concatenation(&factors, context.budget)?))
        }
    }
}

fn binary(op: BinaryOp, left: Argument, right: Argument, span: Span) -> Evaluated<Value> {
    let calculated = |result: Result<Number, NumberError>| {
        (result.map(Value::Number)).map_err(|error| Failure::of_arithmetic(error, span))
    };
    match op {
        BinaryOp::Minus | BinaryOp::Times | BinaryOp::Remainder => {
            arithmetic(op, left, right, span)
        }
        BinaryOp::Product => product(left, right),
        BinaryOp::Difference => {
            let rest = difference(&left.set()?, &right.set()?, left.context.budget)?;
            Ok(Value::set(rest))
        }
        BinaryOp::Slash => match (left.finished_value()?, right.value()?) {
            (Value::Number(top), Value::Number(bottom)) => calculated(top.divided_by(&bottom)),
            (top, bottom) => slash(left, top, &right.as_operand(bottom)?),
        },
    }
}

/// Lowering, the closed loop or the quotient. `top` is the value of `left`.
fn slash(left: Argument, top: Value, bottom: &Operand) -> Evaluated<Value> {
    let Context { env, budget, .. } = left.context;
    Ok(match top {
        Value::Number(grade) => Value::set(lowered(&bottom.set(), &left.as_grade(grade)?, budget)?),
        Value::Words(_) => {
            let set = left.as_operand(top)?.set();
            Value::set(quotient(&set, &bottom.set(), budget)?)
        }
        Value::Supervisor(supervisor) => {
            bottom.require_language(&bottom.argument.called("the plant"))?;
            let plant = bottom.automaton()?;
            warn_of_foreign_events(&supervisor, &plant, [left, bottom.argument]);
            let closed = closed_loop(&supervisor, &plant, &env.events, budget)?;
            match bottom.words.is_automaton {
                true => Value::automaton(closed.as_supervisor()),
                false => Value::set(closed.generated()),
            }
        }
        other => return Err(left.wrong_type(&other, "a number, a set or a supervisor")),
    })
}
