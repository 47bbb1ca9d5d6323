//! Runs one step of a program.

use std::sync::Arc;

use super::Evaluator;
use super::answer::{Answer, Assertion, UNNAMED};
use super::failure::{Evaluated, Failure};
use super::operands::as_words;
use super::value::Value;
use crate::check::program::{Action, Expr, Kind, Slot, Step};
use crate::diagnostic::Diagnostic;
use crate::text::{is_identifier, spell};

pub(super) fn in_iteration(diagnostic: Diagnostic, iteration: &Option<Arc<str>>) -> Diagnostic {
    match iteration {
        Some(iteration) => diagnostic.in_iteration(iteration),
        None => diagnostic,
    }
}

impl Evaluator<'_> {
    /// A query or assertion gives an answer. A definition that has a value already is left as it
    /// is.
    pub(crate) fn step(&mut self, step: &Step) -> Evaluated<Option<Answer>> {
        self.env.declared = step.declared;
        self.budget.restart_count();
        let earlier = self.warnings.get_mut().len();
        let result = self.act(step);
        let warnings = self.warnings.get_mut().split_off(earlier);
        self.warnings.get_mut().extend(
            warnings
                .into_iter()
                .map(|warning| in_iteration(warning, &step.iteration)),
        );
        result
    }

    pub(crate) fn diagnostic(&self, failure: Failure, step: &Step) -> Diagnostic {
        in_iteration(
            failure.into_diagnostic(self.sources.snippet(step.span), step.span),
            &step.iteration,
        )
    }

    fn act(&mut self, step: &Step) -> Evaluated<Option<Answer>> {
        match &step.action {
            Action::SetStatus(event, status) => {
                if !self.events().has(*event, *status) {
                    Arc::make_mut(&mut self.env.events).set(*event, *status);
                }
            }
            Action::Define {
                slot,
                name,
                value,
                must_be_language,
            } => self.define(*slot, name, value, *must_be_language)?,
            Action::Submitted { name, .. } => drop(self.env.names.insert(name.clone())),
            Action::Query {
                value,
                explain,
                last,
            } => {
                let answer = self.query(step, value, *explain)?;
                if let Some(slot) = last {
                    self.env.set(*slot, answer.value.clone());
                }
                return Ok(Some(answer));
            }
            Action::Assert {
                condition,
                label,
                points,
            } => {
                let verdict = self.verdict(condition)?;
                let assertion = Assertion {
                    holds: verdict.holds,
                    label: label.clone(),
                    points: points.clone(),
                };
                return Ok(Some(Answer {
                    assertion: Some(assertion),
                    ..bare_answer(step, Value::Verdict(verdict))
                }));
            }
            Action::Export {
                value,
                path,
                path_span,
            } => self.export(value, path, *path_span)?,
        }
        Ok(None)
    }

    fn define(
        &mut self,
        slot: Slot,
        name: &str,
        expr: &Expr,
        must_be_language: bool,
    ) -> Evaluated<()> {
        self.env.names.insert(name.into());
        if self.env.get(slot).is_none() {
            let value = self.value(expr)?;
            if must_be_language {
                self.require_language(expr, &as_words(expr, value.clone())?, &spell(name))?;
            }
            self.env.set(slot, value.kept(self.budget)?);
        }
        Ok(())
    }

    fn query(&self, step: &Step, expr: &Expr, explain: bool) -> Evaluated<Answer> {
        let (value, explanation) = if explain {
            let (value, explanation) = self.explained(expr)?;
            (value, Some(explanation))
        } else {
            (self.value(expr)?, None)
        };
        Ok(Answer {
            name: self.printed_name(expr, UNNAMED),
            explanation,
            ..bare_answer(step, value)
        })
    }

    /// The name under which a value is printed or exported: its own if it is written as a name.
    pub(super) fn printed_name(&self, expr: &Expr, otherwise: &str) -> String {
        let text = &*self.sources.spelling(expr.span);
        let is_name = matches!(expr.kind, Kind::Value(_))
            && (is_identifier(text) || self.env.names.contains(text));
        self.env
            .notation()
            .value_name(if is_name { text } else { otherwise })
    }
}

fn bare_answer(step: &Step, value: Value) -> Answer {
    Answer {
        span: step.span,
        iteration: step.iteration.clone(),
        value,
        name: String::new(),
        explanation: None,
        assertion: None,
    }
}
