//! Puts one question to one submission.

use super::checks::Checks;
use super::definitions::{Definitions, expression};
use super::marks::{Mark, Outcome};
use super::side::yours;
use super::student::{Setback, Student};
use super::witness::Witness;
use super::wrong_type::WrongTypes;
use crate::check::{Expr, Step};
use crate::diagnostic::Code;
use crate::eval::evaluator::Evaluator;
use crate::model::Budget;
use crate::values::{Failure, Value, codes};

pub(crate) struct Judge {
    /// Concealed.
    pub(crate) checks: Checks,
    pub(crate) student: Student,
    pub(crate) hides_expected: bool,
}

impl Judge {
    /// `Ok` if the question with this number is passed.
    pub(crate) fn ask(&mut self, number: usize, budget: &Budget) -> Result<(), Setback> {
        self.attempt(number, budget)
            .map_err(|setback| match setback {
                Setback::Lost(mark) if let Some(why) = self.untouched(number) => {
                    Setback::Lost(Mark {
                        is_untouched: true,
                        ..Mark::new(mark.outcome, format!("not answered: {why}"))
                    })
                }
                setback => setback,
            })
    }

    /// How it shows, if none of the question's answers has been filled in.
    fn untouched(&self, number: usize) -> Option<String> {
        let definitions = &self.checks.definitions;
        let condition = expression(&definitions.steps[self.checks.questions[number].step])?;
        let answers = definitions.answers_in(condition).into_iter();
        let signs: Option<Vec<_>> = answers
            .map(|(_, name)| self.student.untouched(name))
            .collect();
        signs?.into_iter().next()
    }

    fn attempt(&mut self, number: usize, budget: &Budget) -> Result<(), Setback> {
        let Checks {
            interpreter,
            definitions,
            questions,
            ..
        } = &mut self.checks;
        let question = &definitions.steps[questions[number].step];
        let condition = expression(question).expect("a question is an assertion");
        let evaluator = interpreter.evaluator(budget);
        for (slot, name) in definitions.answers_in(condition) {
            if evaluator.env.get(slot).is_none() {
                if definitions.is_by_hand(slot) {
                    self.student.require_by_hand(name)?;
                }
                evaluator.env.set(slot, self.student.answer(name, budget)?);
            }
        }
        let mut attempt = Attempt {
            definitions,
            evaluator,
            hides_expected: self.hides_expected,
        };
        for step in definitions.dependencies(condition.slots()).into_values() {
            attempt.run(step)?;
        }
        match attempt.run(question)? {
            Some(Value::Verdict(verdict)) if !verdict.holds => {
                let witness = Witness {
                    definitions,
                    context: &attempt.evaluator.context(),
                    fact: &verdict.fact,
                    hides_expected: self.hides_expected,
                };
                Err(Setback::lost(Outcome::Wrong, witness.sentence(condition)))
            }
            _ => Ok(()),
        }
    }
}

/// Runs steps of the checks, once the answers that they use are in place.
struct Attempt<'a> {
    definitions: &'a Definitions,
    evaluator: Evaluator<'a>,
    hides_expected: bool,
}

impl Attempt<'_> {
    fn run(&mut self, step: &Step) -> Result<Option<Value>, Setback> {
        let Some(expr) = expression(step) else {
            return Ok(None);
        };
        if let Some(wrong_type) = expr
            .parts()
            .find_map(|part| self.wrong_types().in_closed_loop(part))
        {
            return Err(Setback::lost(Outcome::WrongType, wrong_type));
        }
        match self.evaluator.step(step) {
            Ok(answer) => Ok(answer.map(|answer| answer.value)),
            Err(Failure::Stopped(stop)) => Err(stop.into()),
            Err(failure) => Err(self.unusable(failure, step, expr)),
        }
    }

    fn wrong_types(&self) -> WrongTypes<'_> {
        WrongTypes {
            definitions: self.definitions,
            env: self.evaluator.env,
        }
    }

    /// The checks ran without an error before they had answers, so this one is the answers' doing.
    fn unusable(&self, failure: Failure, step: &Step, expr: &Expr) -> Setback {
        let is_division = matches!(failure, Failure::DivisionByZero(_));
        // The message would name the instructor's definition.
        let flaw = match &failure {
            Failure::NotALanguage(_, set, fact) if *set == expr.span => Some(fact.to_string()),
            _ => None,
        };
        let error = self.evaluator.diagnostic(failure, step);
        let is_wrong_type = error.code.id == codes::WRONG_VALUE.id && !is_division;
        let wrong_type = expr
            .parts()
            .find_map(|part| self.wrong_types().in_comparison(part));
        if let Some(wrong_type) = wrong_type.filter(|_| is_wrong_type) {
            return Setback::lost(Outcome::WrongType, wrong_type);
        }
        let blamed = expr
            .parts()
            .filter(|part| Some(part.span) == error.span())
            .find(|part| self.definitions.answer(part).is_some());
        // That no supervisor exists is shown with the plant's grades.
        let is_about_answer = blamed.is_some() && error.code.id != codes::NO_SUPERVISOR.id;
        let reason = match flaw {
            _ if self.hides_expected && !is_about_answer && !is_division => {
                without_values(error.code).into()
            }
            Some(flaw) => format!("the result is not a fuzzy language: {flaw}"),
            None => error.message.clone(),
        };
        let answers = yours(self.definitions, blamed.unwrap_or(expr));
        let outcome = match is_wrong_type {
            true => Outcome::WrongType,
            false => Outcome::Wrong,
        };
        Setback::lost(
            outcome,
            format!("this question cannot use {answers}: {reason}"),
        )
    }
}

/// What went wrong with a value that has some of the instructor's in it.
fn without_values(code: &Code) -> &'static str {
    if code.id == codes::NO_SUPERVISOR.id {
        "the supervisor that it asks for does not exist"
    } else if [codes::EPSILON_BELOW_ONE.id, codes::OUTRANKS_PREFIX.id].contains(&code.id) {
        "it leads to a set that is not a fuzzy language"
    } else {
        "it leads to a value of the wrong kind"
    }
}
