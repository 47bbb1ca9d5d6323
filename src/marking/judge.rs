//! Puts one question to one submission.

use super::checks::Checks;
use super::definitions::{Definitions, expression};
use super::fit::Fit;
use super::given::Given;
use super::marks::{Mark, Outcome};
use super::operand::yours;
use super::student::{Setback, Student};
use super::witness::Witness;
use super::wrong_type::WrongTypes;
use crate::check::{Action, Expr, Step};
use crate::diagnostic::Code;
use crate::eval::evaluator::Evaluator;
use crate::model::{Budget, Model};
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
            given,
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
            given,
            student: &self.student,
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
    given: &'a Given,
    student: &'a Student,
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
        let (is_named, is_done) = match step.action {
            Action::Define { slot, .. } => (true, self.evaluator.env.get(slot).is_some()),
            _ => (false, false),
        };
        // `E` and its kin must have in the trial what they will have in the step.
        self.evaluator.env.declared = step.declared;
        if !is_done && let Some(objection) = self.fit().objection(expr, is_named) {
            return Err(Setback::lost(Outcome::Wrong, objection));
        }
        match self.evaluator.step(step) {
            Ok(answer) => Ok(answer.map(|answer| answer.value)),
            Err(Failure::Stopped(stop)) => Err(stop.into()),
            Err(failure) => Err(self.unusable(failure, step, expr)),
        }
    }

    fn fit(&self) -> Fit<'_> {
        Fit {
            definitions: self.definitions,
            given: self.given,
            student: self.student,
            context: self.evaluator.context(),
        }
    }

    /// A reason that a requirement has a part in quotes its line, and names a state.
    fn has_requirement(&self, expr: &Expr) -> bool {
        let slots = self.definitions.dependencies(expr.slots()).into_keys();
        let models = slots.filter_map(|slot| self.evaluator.env.get(slot)?.model());
        (models.flat_map(Model::parts)).any(|part| part.requirement().is_some())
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
        let blamed = expr
            .parts()
            .filter(|part| Some(part.span) == error.span())
            .find(|part| self.definitions.answer(part).is_some());
        let types = self.wrong_types();
        let is_unfinished = error.code.id == codes::LACKS_COMPONENT.id && blamed.is_some();
        let wrong_type = (expr.parts())
            .find_map(|part| {
                types
                    .in_comparison(part)
                    .or_else(|| types.in_composition(part))
            })
            .or_else(|| types.in_place_of_words(blamed.filter(|_| is_unfinished)?));
        if let Some(wrong_type) = wrong_type.filter(|_| is_wrong_type || is_unfinished) {
            return Setback::lost(Outcome::WrongType, wrong_type);
        }
        if let Some(feedback) = self.fit().reworded(&error, expr) {
            return Setback::lost(Outcome::Wrong, feedback);
        }
        // That no supervisor exists is shown with the plant's grades.
        let is_unachievable = error.code.id == codes::NO_SUPERVISOR.id;
        let is_about_answer = blamed.is_some() && !is_unachievable;
        let reason = match flaw {
            _ if is_unachievable && self.has_requirement(expr) => without_values(error.code).into(),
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
