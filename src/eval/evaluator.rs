//! Runs the steps of a program, one at a time.

use std::path::Path;
use std::sync::Arc;

use super::answer::{Answer, Assertion};
use super::export::is_kept_as_written;
use super::expression::applied;
use crate::check::{Action, Expr, Kind, Outlines, Step};
use crate::diagnostic::{Diagnostic, Sources, Span, named};
use crate::explain::{Explanation, Finding};
use crate::formats::Format;
use crate::host::FileSystem;
use crate::model::{Budget, Gap};
use crate::render::printed::UNNAMED;
use crate::text::{is_identifier, spell};
use crate::values::{Context, Environment, Evaluated, Expression, Failure, Slot, Value, Warnings};

pub(crate) struct Evaluator<'a> {
    pub(crate) env: &'a mut Environment,
    pub(crate) sources: &'a Sources,
    pub(crate) outlines: &'a Outlines,
    pub(crate) budget: &'a Budget,
    pub(crate) files: &'a dyn FileSystem,
    pub(super) warnings: Warnings,
}

impl Evaluator<'_> {
    pub(crate) fn context(&self) -> Context<'_> {
        Context {
            env: self.env,
            sources: self.sources,
            budget: self.budget,
            warnings: &self.warnings,
        }
    }

    pub(crate) fn take_warnings(&self) -> Vec<Diagnostic> {
        self.warnings.pending.take()
    }

    /// A query or assertion gives an answer. A definition that has a value already is left as it
    /// is.
    pub(crate) fn step(&mut self, step: &Step) -> Evaluated<Option<Answer>> {
        self.env.declared = step.declared;
        self.budget.restart_count();
        self.budget.check_time()?;
        let mut warnings = self.take_warnings();
        let (result, iteration) = (self.act(step), step.iteration.as_ref());
        warnings.extend((self.take_warnings().into_iter()).map(|it| it.in_iteration(iteration)));
        self.warnings.pending.replace(warnings);
        result
    }

    pub(crate) fn diagnostic(&self, failure: Failure, step: &Step) -> Diagnostic {
        let error = failure.into_diagnostic(self.sources.snippet(step.span), step.span);
        error.in_iteration(step.iteration.as_ref())
    }

    fn act(&mut self, step: &Step) -> Evaluated<Option<Answer>> {
        let answer = |value, name, explanation, assertion| Answer {
            span: step.span,
            iteration: step.iteration.clone(),
            value,
            name,
            explanation,
            assertion,
        };
        match &step.action {
            Action::SetStatus { event, to, .. } => {
                if self.env.events.status(*event, to.status.aspect()) != *to {
                    Arc::make_mut(&mut self.env.events).set(*event, to.clone());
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
                let name = self.printed_name(value, UNNAMED);
                let (value, explanation) = match explain {
                    true => explained(value, &self.context())?,
                    false => (value.evaluate(&self.context())?, None),
                };
                last.inspect(|&slot| self.env.set(slot, value.clone()));
                return Ok(Some(answer(value, name, explanation, None)));
            }
            Action::Assert {
                condition,
                label,
                points,
                hint,
            } => {
                let verdict = self.context().argument(condition).verdict()?;
                let assertion = Assertion {
                    holds: verdict.holds,
                    label: label.clone(),
                    points: points.clone(),
                    hint: hint.clone(),
                };
                let value = Value::Verdict(verdict);
                return Ok(Some(answer(value, String::new(), None, Some(assertion))));
            }
            Action::Export {
                value,
                path,
                path_span,
            } => self.export(value, path, *path_span)?,
        }
        Ok(None)
    }

    fn define(&mut self, slot: Slot, name: &str, expr: &Expr, is_language: bool) -> Evaluated<()> {
        self.env.name(slot, name);
        if self.env.get(slot).is_none() {
            let context = self.context();
            let value = context.argument(expr).kept_value(|| named(name))?;
            if is_language {
                let operand = context.argument(expr).as_operand(value.clone())?;
                operand.require_language(&spell(name))?;
            }
            self.env.set(slot, value.kept(self.budget)?.labelled(name));
        }
        Ok(())
    }

    /// The name under which a value is printed or exported: its own if it is written as a name.
    fn printed_name(&self, expr: &Expr, otherwise: &str) -> String {
        let text = matches!(expr.kind, Kind::Value(_)).then(|| self.sources.spelling(expr.span));
        let name = text.filter(|text| is_identifier(text) || self.env.names.contains(text));
        (self.env.notation()).value_name(name.as_deref().unwrap_or(otherwise))
    }

    fn export(&self, expr: &Expr, path: &Path, span: Span) -> Evaluated<()> {
        let context = self.context();
        let value = context
            .argument(expr)
            .kept_value(|| "what is exported".into())?;
        if let Value::Open(model) = &value {
            let fits = matches!(model.gap(), None | Some(Gap::Lacks(..)));
            if !fits || Format::of(path).is_some_and(|it| !is_kept_as_written(model, it)) {
                return Err(context.argument(expr).unfinished(model).into());
            }
        } else if !matches!(value, Value::Words(_) | Value::Supervisor(_)) {
            let wanted = "a set, an automaton or a supervisor";
            return Err(context.argument(expr).wrong_type(&value, wanted));
        }
        let stem = path.file_stem().and_then(|stem| stem.to_str());
        let stem = stem.filter(|stem| is_identifier(stem)).unwrap_or(UNNAMED);
        self.write(&value, &self.printed_name(expr, stem), path, span)
    }
}

fn explained(expr: &Expr, context: &Context) -> Evaluated<(Value, Option<Explanation>)> {
    let explainer = context.explainer();
    let (value, mut explanation) = if let Kind::Apply { target, word } = &expr.kind {
        let target = context.argument(&**target);
        let (subject, word) = (target.finished_value()?, context.argument(&**word).word()?);
        let explanation = match &subject {
            Value::Words(words) => words.explain_word(&word, &explainer)?,
            _ => Explanation::default(),
        };
        (applied(target, &subject, &word)?, explanation)
    } else {
        let value = expr.evaluate(context)?;
        let mut explanation = value.explanation(&explainer)?;
        (explanation.findings).extend(context.grounds_at(expr.span).map(Finding::Grounds));
        (value, explanation)
    };
    if explanation.findings.is_empty() {
        explanation.findings.push(Finding::Nothing);
    }
    Ok((value, Some(explanation)))
}
