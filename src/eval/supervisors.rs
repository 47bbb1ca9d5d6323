//! `supervisor`, `scp` and `freedom`: whether and how a language can be achieved.

use std::sync::Arc;

use super::fact::{Fact, only};
use super::failure::{Evaluated, Failure};
use super::symbols::Symbols;
use super::synthesis::Operand;
use super::value::{Operands, Value, Verdict, Words};
use super::{Evaluator, codes};
use crate::algebra::excess;
use crate::check::program::Expr;
use crate::control::{Supervisor, Unachievable};
use crate::diagnostic::{Diagnostic, Span};
use crate::engine::{Goal, supremal, uncontrollable_word};
use crate::model::{EventId, Limited, Model, Number};
use crate::syntax::ast::Synthesis;

pub(super) fn bound_symbols(lower: &Operands, upper: &Operands) -> Symbols {
    Symbols::new([&lower.spec_name, &upper.spec_name], ["La", "Ll"])
}

impl Evaluator<'_> {
    pub(super) fn supervisor(&self, operands: &Operands, span: Span) -> Evaluated<Value> {
        match Supervisor::achieving(operands.problem(), self.budget)? {
            Ok(supervisor) => Ok(Value::Supervisor(Arc::new(supervisor))),
            Err(why) => Err(self.no_supervisor(operands, &why, span)?),
        }
    }

    fn no_supervisor(
        &self,
        operands: &Operands,
        why: &Unachievable,
        span: Span,
    ) -> Limited<Failure> {
        let (flaw, reason, help) = match why {
            Unachievable::Empty => (
                "empty",
                "every closed loop gives ε grade 1".into(),
                "print it to see why it is empty",
            ),
            Unachievable::Uncontrollable(word) => (
                "not controllable",
                self.uncontrollable(operands, word)?.text,
                "`supc` gives the nearest controllable language below it, and `infc` the nearest \
                 above",
            ),
            Unachievable::Unobservable(pair) => (
                "not observable",
                self.unobservable(operands, pair)?.text,
                "`supcn` gives an achievable language below it, and `infco` the nearest above",
            ),
        };
        let message = format!(
            "no supervisor achieves {}, which is {flaw}: {reason}",
            operands.spec_name
        );
        Ok(Diagnostic::new(&codes::NO_SUPERVISOR, message)
            .label(span, flaw)
            .help(help)
            .into())
    }

    /// `scp La, Ll wrt L` and `supervisor La, Ll wrt L`.
    pub(super) fn control_problem(
        &self,
        expr: &Expr,
        op: Synthesis,
        least: Operand,
        upper: Operands,
    ) -> Evaluated<Value> {
        let spec_name = self.called(least.0, "the lower bound");
        let lower = Operands {
            spec: self.generator(least, &spec_name)?,
            spec_name,
            ..upper.clone()
        };
        let greatest =
            Model::from(supremal(upper.problem(), Goal::Controllable, self.budget)?.automaton);
        let crossing = excess(&lower.spec.generated(), &greatest.generated(), self.budget)?;
        let fact = crossing
            .map(|word| self.crossing(&lower, &upper, &greatest, &word))
            .transpose()?;
        if op == Synthesis::Scp {
            let holds = fact.is_none();
            let solvable = || {
                Fact::new(
                    "holds",
                    format!(
                        "{} lies within the greatest closed loop that {} allows",
                        lower.spec_name, upper.spec_name
                    ),
                )
            };
            let symbols = bound_symbols(&lower, &upper);
            let [low, high] = &symbols.letters;
            let fact = fact
                .unwrap_or_else(solvable)
                .introduced(symbols.introduce(format!(
                    "The problem is solvable when {low} ⊆ supc {high}, or equally when infc {low} \
                     ⊆ {high}."
                )));
            return Ok(Value::Verdict(Verdict {
                bounds: Some(Arc::new([lower, upper])),
                ..Verdict::new(holds, fact, expr.span)
            }));
        }
        if let Some(fact) = fact {
            return Err(Diagnostic::new(
                &codes::NO_SUPERVISOR,
                format!("no supervisor stays between these bounds: {}", fact.text),
            )
            .label(expr.span, "the control problem has no solution")
            .help("`explain scp …` with the same operands shows why")
            .into());
        }
        self.supervisor(
            &Operands {
                spec: greatest,
                spec_name: "the greatest closed loop".into(),
                ..upper
            },
            expr.span,
        )
    }

    fn crossing(
        &self,
        lower: &Operands,
        upper: &Operands,
        greatest: &Model,
        word: &[EventId],
    ) -> Limited<Fact> {
        let needed = lower.spec.generated().grade(word, self.budget)?;
        let (allowed, in_plant) = (
            greatest.generated().grade(word, self.budget)?,
            upper.in_plant(word, self.budget)?,
        );
        let spelt = self.spelt(word);
        let [low, high] = bound_symbols(lower, upper).letters;
        let obstacle = match needed > in_plant {
            true => format!("{} gives it {}", upper.plant_name, only(&in_plant)),
            false => format!(
                "no closed loop within {} gives it more than {allowed}",
                upper.spec_name
            ),
        };
        Ok(Fact::new(
            "bounds_cross",
            format!(
                "{} needs {spelt} at {needed}, but {obstacle}",
                lower.spec_name
            ),
        )
        .working(format!(
            "{low}({spelt}) = {needed} > {allowed} = (supc {high})({spelt})"
        ))
        .word("word", word, self.events())
        .grade("needed", &needed)
        .grade("allowed", &allowed)
        .grade("plant", &in_plant))
    }

    pub(super) fn freedom(&self, spec: &Words, arguments: &[Expr]) -> Evaluated<Value> {
        let operands = self.operands(
            None,
            (&arguments[0], spec),
            (&arguments[1], &self.words(&arguments[1])?),
        )?;
        let (before, event) = (self.word(&arguments[2])?, self.event(&arguments[3])?);
        self.warn_of_hidden_events(&operands, "freedom", arguments[1].span);
        let obstacle = match operands.in_spec(&[], self.budget)?.is_zero() {
            true => Some(Unachievable::Empty),
            false => uncontrollable_word(operands.problem(), self.budget)?
                .map(Unachievable::Uncontrollable),
        };
        if let Some(why) = obstacle {
            return Err(self.no_supervisor(&operands, &why, arguments[0].span)?);
        }
        if !self.events().is_controllable(event) {
            return Ok(Value::Interval(Number::one(), Number::one()));
        }
        let word = [before.as_slice(), &[event]].concat();
        let least = operands.in_spec(&word, self.budget)?;
        let uncontrolled = operands
            .in_spec(&before, self.budget)?
            .min(operands.in_plant(&word, self.budget)?);
        Ok(Value::Interval(
            least.clone(),
            if uncontrolled == least {
                Number::one()
            } else {
                least
            },
        ))
    }
}
