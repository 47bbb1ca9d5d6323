//! Operators on numbers, sets and automata.

use super::fact::Fact;
use super::failure::{Evaluated, Failure};
use super::operands::{as_grade, as_number, as_words, wrong_type};
use super::terms::summands;
use super::value::{Value, Verdict, Words};
use super::{Evaluator, codes};
use crate::algebra::{
    concatenation, difference, from_terms, lowered, power, quotient, star, union,
};
use crate::builtins::Type;
use crate::check::program::{Expr, Kind};
use crate::control::closed_loop;
use crate::diagnostic::Diagnostic;
use crate::model::{Automaton, EventId, Model, Number, NumberError, alphabet_of, holds};
use crate::syntax::ast::{BinaryOp, ChainOp};

fn arithmetic(expr: &Expr, result: Result<Number, NumberError>) -> Evaluated<Number> {
    result.map_err(|error| {
        let code = if error == NumberError::TooLong {
            &codes::TOO_LONG
        } else {
            &codes::WRONG_VALUE
        };
        Diagnostic::new(code, error.to_string())
            .label(expr.span, "in this calculation")
            .into()
    })
}

impl Evaluator<'_> {
    pub(crate) fn value(&self, expr: &Expr) -> Evaluated<Value> {
        let budget = self.budget;
        budget.tick(8)?;
        if let Some(term) = self.term(expr)? {
            return Ok(Value::set(from_terms(vec![term], budget)?));
        }
        Ok(match &expr.kind {
            Kind::Number(number) => Value::Number(number.clone()),
            Kind::Bool(holds) => Value::Verdict(Verdict::new(
                *holds,
                Fact::new("literal", format!("it is written `{holds}`")),
                expr.span,
            )),
            Kind::EmptySet => Value::set(Model::empty()),
            Kind::Events(status) => self
                .event_value(self.declared_events().filter(|&event| {
                    status.is_none_or(|status| self.events().has(event, status))
                }))?,
            Kind::Value(slot) => self
                .env
                .get(*slot)
                .cloned()
                .ok_or(Failure::Unavailable(expr.span))?,
            Kind::Levels(grades) => {
                let mut grades = grades
                    .iter()
                    .map(|grade| self.grade(grade))
                    .collect::<Evaluated<Vec<_>>>()?;
                grades.sort();
                grades.dedup();
                Value::Levels(grades)
            }
            Kind::Apply { target, word } => {
                self.applied(target, &self.value(target)?, &self.word(word)?)?
            }
            Kind::Call(function, arguments) => self.call(*function, arguments)?,
            Kind::Extreme(extreme, operands) => {
                let numbers = operands.iter().map(|operand| self.number(operand));
                let found = extreme.of(numbers.collect::<Evaluated<_>>()?);
                Value::Number(found.ok_or(Failure::Unavailable(expr.span))?)
            }
            Kind::Star(base) => Value::set(star(&self.built_set(base)?, budget)?),
            Kind::Power(base, exponent) => {
                Value::set(power(&self.built_set(base)?, *exponent, budget)?)
            }
            Kind::Chain(op, operands) => self.chain(expr, *op, operands)?,
            Kind::Binary(op, left, right) => self.binary(expr, *op, left, right)?,
            Kind::Compare(comparison, left, right) => {
                Value::Verdict(self.compare(expr, *comparison, left, right)?)
            }
            Kind::Synthesis {
                op,
                operands,
                plant,
            } => self.synthesis(expr, *op, operands, plant)?,
            Kind::Is {
                property,
                subject,
                plant,
            } => Value::Verdict(self.property(expr, *property, subject, plant.as_deref())?),
            Kind::Not(inner) => {
                let verdict = self.verdict(inner)?;
                Value::Verdict(Verdict {
                    holds: !verdict.holds,
                    ..verdict
                })
            }
            Kind::Automaton(block) => self.automaton_block(expr, block)?,
            Kind::Supervisor(rules) => self.supervisor_block(rules)?,
            Kind::Word(_) | Kind::Error => return Err(Failure::Unavailable(expr.span)),
        })
    }

    fn declared_events(&self) -> impl Iterator<Item = EventId> {
        self.events().ids().take(self.env.declared as usize)
    }

    pub(super) fn event_value(&self, events: impl Iterator<Item = EventId>) -> Evaluated<Value> {
        Ok(Value::set(from_terms(
            events.map(|event| (vec![event], Number::one())).collect(),
            self.budget,
        )?))
    }

    /// `X(w)` or `S(w)`.
    pub(super) fn applied(
        &self,
        expr: &Expr,
        target: &Value,
        word: &[EventId],
    ) -> Evaluated<Value> {
        match target {
            Value::Words(words) => Ok(Value::Number(words.as_set().grade(word, self.budget)?)),
            Value::Supervisor(supervisor) => {
                let memory = supervisor.after_word(word, self.events());
                let terms = self
                    .declared_events()
                    .map(|event| (vec![event], supervisor.grade(memory, event, self.events())));
                Ok(Value::set(from_terms(terms.collect(), self.budget)?))
            }
            other => Err(wrong_type(
                expr,
                other,
                "a set, an automaton or a supervisor",
            )),
        }
    }

    fn chain(&self, expr: &Expr, op: ChainOp, operands: &[Expr]) -> Evaluated<Value> {
        match op {
            ChainOp::Plus => self.sum(expr, operands),
            ChainOp::Concatenation => {
                let factors = operands
                    .iter()
                    .map(|factor| self.built_set(factor))
                    .collect::<Evaluated<Vec<_>>>()?;
                Ok(Value::set(concatenation(&factors, self.budget)?))
            }
            ChainOp::Intersection => self.intersection(operands),
            ChainOp::Parallel => self.parallel(operands),
            ChainOp::And | ChainOp::Or => {
                let (deciding, mut last) = (op == ChainOp::Or, None);
                for operand in operands {
                    if last.insert(self.verdict(operand)?).holds == deciding {
                        break;
                    }
                }
                last.map(Value::Verdict)
                    .ok_or(Failure::Unavailable(expr.span))
            }
        }
    }

    fn sum(&self, expr: &Expr, operands: &[Expr]) -> Evaluated<Value> {
        let (mut terms, mut others) = (Vec::new(), Vec::new());
        for operand in operands.iter().flat_map(summands) {
            match self.term(operand)? {
                Some(term) => terms.push(term),
                None => others.push((operand, self.value(operand)?)),
            }
        }
        if terms.is_empty()
            && expr.ty != Type::Set
            && matches!(others.first(), Some((_, Value::Number(_))))
        {
            let add = |total: Number, (operand, value)| {
                arithmetic(expr, total.plus(&as_number(operand, value)?))
            };
            return others
                .into_iter()
                .try_fold(Number::zero(), add)
                .map(Value::Number);
        }
        let mut sets = vec![from_terms(terms, self.budget)?];
        for (operand, value) in others {
            sets.push(
                self.set_operand(operand, &as_words(operand, value)?)
                    .build(self.budget)?,
            );
        }
        Ok(Value::set(if sets.len() == 1 {
            sets.remove(0)
        } else {
            union(&sets, self.budget)?
        }))
    }

    fn all_words(&self, operands: &[Expr]) -> Evaluated<Vec<Words>> {
        operands.iter().map(|operand| self.words(operand)).collect()
    }

    fn intersection(&self, operands: &[Expr]) -> Evaluated<Value> {
        let values = self.all_words(operands)?;
        if values.iter().all(|words| words.is_automaton) {
            let models: Vec<Model> = values.into_iter().map(|words| words.model).collect();
            return Ok(Value::automaton(Model::intersection(&models, self.budget)?));
        }
        let sets: Vec<Model> = operands
            .iter()
            .zip(&values)
            .map(|(operand, words)| self.set_operand(operand, words))
            .collect();
        Ok(Value::set(
            Model::intersection(&sets, self.budget)?
                .build(self.budget)?
                .trimmed(self.budget)?,
        ))
    }

    fn parallel(&self, operands: &[Expr]) -> Evaluated<Value> {
        if operands.is_empty() {
            return Ok(Value::automaton(Automaton::forbidding(
                alphabet_of([]),
                self.budget,
            )?));
        }
        let values = self.all_words(operands)?;
        let models = values
            .iter()
            .map(|words| words.as_automaton(self.budget))
            .collect::<Result<Vec<_>, _>>()?;
        let whole = Model::parallel(&models, self.budget)?;
        for index in (0..values.len()).filter(|&index| !values[index].is_automaton) {
            let is_free = |&event: &EventId| !holds(models[index].alphabet(), event);
            let free: Vec<EventId> = whole.alphabet().iter().copied().filter(is_free).collect();
            self.budget.tick(whole.alphabet().len())?;
            if !free.is_empty() {
                let free = self.env.notation().event_list(&free);
                self.warn(
                    Diagnostic::new(
                        &codes::SET_IN_PARALLEL,
                        format!("`||` with this set leaves {free} free"),
                    )
                    .label(
                        operands[index].span,
                        "its alphabet is only the events in its words",
                    )
                    .help(
                        "use `&` to forbid the other events, or write `automaton(…)` around the \
                         set to leave them free",
                    ),
                );
            }
        }
        Ok(Value::automaton(whole))
    }

    fn binary(&self, expr: &Expr, op: BinaryOp, left: &Expr, right: &Expr) -> Evaluated<Value> {
        let budget = self.budget;
        let set = |operand| Ok::<_, Failure>(self.set_operand(operand, &self.words(operand)?));
        Ok(match op {
            BinaryOp::Minus => Value::Number(arithmetic(
                expr,
                self.number(left)?.minus(&self.number(right)?),
            )?),
            BinaryOp::Product => Value::automaton(
                self.automaton(left)?
                    .product(&self.automaton(right)?, budget)?,
            ),
            BinaryOp::Difference => Value::set(difference(&set(left)?, &set(right)?, budget)?),
            BinaryOp::Slash => match (self.value(left)?, self.value(right)?) {
                (Value::Number(top), Value::Number(bottom)) => {
                    Value::Number(arithmetic(expr, top.divided_by(&bottom))?)
                }
                (top, bottom) => self.slash_words(left, top, right, &as_words(right, bottom)?)?,
            },
        })
    }

    /// Lowering, the closed loop or the quotient.
    fn slash_words(
        &self,
        left: &Expr,
        top: Value,
        right: &Expr,
        bottom: &Words,
    ) -> Evaluated<Value> {
        let budget = self.budget;
        let built = |operand, words| self.set_operand(operand, words).build(budget);
        Ok(match top {
            Value::Number(grade) => Value::set(lowered(
                &built(right, bottom)?,
                &as_grade(left, grade)?,
                budget,
            )?),
            Value::Words(set) => Value::set(quotient(
                &built(left, &set)?,
                &built(right, bottom)?,
                budget,
            )?),
            Value::Supervisor(supervisor) => {
                self.require_language(right, bottom, &self.called(right, "the plant"))?;
                let closed = closed_loop(
                    &supervisor,
                    &bottom.as_automaton(budget)?,
                    self.events(),
                    budget,
                )?;
                if bottom.is_automaton {
                    Value::automaton(closed)
                } else {
                    Value::set(closed.generated())
                }
            }
            other => return Err(wrong_type(left, &other, "a number, a set or a supervisor")),
        })
    }
}
