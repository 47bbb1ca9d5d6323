//! The instructor's file: its reference values, its questions, and the proof that it can run.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::definitions::{Definitions, expression};
use super::given::Given;
use super::marks::Question;
use crate::check::{Action, Expr, Kind, Mode, Options, Step};
use crate::diagnostic::{Diagnostic, FileId, Sources};
use crate::eval::command::bad_command;
use crate::eval::interpreter::{ExitStatus, Input, Interpreter, Listener, report_step};

use crate::check::codes::warnings::EMPTY_VARIANT;
use crate::engine::some_word;
use crate::model::{Budget, Limited, Number};
use crate::values::{Failure, Slot, Value};

/// The columns that come before the questions' in a spreadsheet.
pub(crate) const FIRST_COLUMNS: [&str; 3] = ["submission", "points", "out_of"];

pub(crate) struct Checks {
    /// Holds every value that depends on no answer.
    pub(crate) interpreter: Interpreter,
    pub(super) definitions: Definitions,
    pub(super) given: Given,
    pub(crate) questions: Vec<Question>,
    /// The number that each `one_of` gave its name.
    pub(crate) draws: Vec<(String, Number)>,
    pub(super) options: Options,
    /// The answers, and the values that depend on them.
    dependent: FxHashSet<Slot>,
}

impl Checks {
    /// Checks the file and works out its reference values. What is wrong goes to the listener.
    pub(crate) fn load(
        path: &Path,
        options: Options,
        mut interpreter: Interpreter,
        listener: &mut dyn Listener,
    ) -> Result<Self, ExitStatus> {
        let input =
            input(path, options.clone(), &interpreter).map_err(|error| refuse(&error, listener))?;
        let budget = interpreter.budget();
        let (checked, status) = interpreter.prepare(vec![input], &budget, listener);
        if status.is_fatal() {
            return Err(status);
        }
        let mut dependent = FxHashSet::default();
        let mut evaluator = interpreter.evaluator(&budget);
        for step in &checked.steps {
            match &step.action {
                Action::Define { slot, value, .. } if uses(value, &dependent) => {
                    dependent.insert(*slot);
                    continue;
                }
                Action::Submitted { slot, .. } => drop(dependent.insert(*slot)),
                Action::Define { .. } | Action::SetStatus { .. } => {}
                _ => continue,
            }
            let result = evaluator.step(step).map(drop);
            report_step(result, step, &evaluator, listener)?;
        }
        let definitions = Definitions::new(checked.steps);
        let checks = Self {
            given: Given::of(&definitions, &interpreter.state.env),
            interpreter,
            questions: questions(&definitions.steps),
            definitions,
            draws: checked.draws,
            options,
            dependent,
        };
        match checks.omission(path) {
            Some(error) => Err(refuse(&error, listener)),
            None => Ok(checks),
        }
    }

    /// What `load` would give as `draws`, found without running anything.
    pub(crate) fn draws(path: &Path, options: Options) -> Vec<(String, Number)> {
        let mut interpreter = Interpreter::default();
        let (input, budget) = (input(path, options, &interpreter), interpreter.budget());
        interpreter.check(Vec::from_iter(input), &budget).draws
    }

    fn omission(&self, path: &Path) -> Option<Diagnostic> {
        let lacks = |what| bad_command(format!("`{}` has no {what}", path.display()));
        if self.dependent.is_empty() {
            return Some(lacks("`submitted` line").help(
                "the checks come first on the command line, and name the answers, as in `submitted \
                 K, S`",
            ));
        }
        self.questions.is_empty().then(|| {
            lacks("questions").help("write each as in `assert K == Best, \"The best language\", 2`")
        })
    }

    /// Runs every part of a question that needs no answer, so that no student pays for its failure.
    pub(crate) fn rehearse(&mut self, listener: &mut dyn Listener) -> Result<(), ExitStatus> {
        let budget = self.interpreter.budget();
        let mut evaluator = self.interpreter.evaluator(&budget);
        for step in &self.definitions.steps {
            let Some(expr) = expression(step) else {
                continue;
            };
            let result = match evaluator.step(step) {
                Err(failure) if !matches!(failure, Failure::Unavailable(_)) => Err(failure),
                Ok(Some(answer)) if let Some(failed) = answer.failed_assertion() => Err(failed
                    .note("this fails whatever is submitted, so nobody could pass it")
                    .into()),
                _ if uses(expr, &self.dependent) => {
                    let context = evaluator.context();
                    let references = references_in(expr, &self.dependent);
                    references.into_iter().try_for_each(|reference| {
                        let argument = context.argument(reference);
                        let value = argument.kept_value(|| "this reference".into())?;
                        let source = self.definitions.resolved(reference);
                        if !self.draws.is_empty() && is_empty_by_chance(source, &value, &budget)? {
                            listener.diagnostic(&empty_variant(reference), context.sources);
                        }
                        Ok(())
                    })
                }
                _ => Ok(()),
            };
            report_step(result, step, &evaluator, listener)?;
        }
        Ok(())
    }

    pub(crate) fn answer_names(&self) -> Vec<&str> {
        let steps = self.definitions.steps.iter();
        steps
            .filter_map(|step| match &step.action {
                Action::Submitted { name, .. } => Some(name.as_str()),
                _ => None,
            })
            .collect()
    }

    /// The checks and what they import.
    pub(crate) fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.interpreter.state.env.read_files.paths.iter()
    }

    /// Blanks the source but for the answers' names. Witnesses and errors quote the source, and
    /// from here on they have nothing of the instructor's to quote.
    pub(crate) fn conceal(&mut self) {
        let sources = &self.interpreter.sources;
        let last = self.definitions.steps.iter().map(|step| step.span.file.0);
        let files = (0..=last.max().unwrap_or(0)).map(|file| sources.text(FileId(file)));
        let mut texts: Vec<_> = files.map(|text| vec![b' '; text.len()]).collect();
        let expressions = self.definitions.steps.iter().filter_map(expression);
        for part in expressions.flat_map(Expr::parts) {
            if let Some((_, name)) = self.definitions.answer(part)
                && sources.snippet(part.span) == name
            {
                let FileId(file) = part.span.file;
                texts[file as usize][part.span.range()].copy_from_slice(name.as_bytes());
            }
        }
        let mut blank = Sources::default();
        for text in texts {
            blank.add("", String::from_utf8_lossy(&text));
        }
        self.interpreter.sources = blank;
    }
}

fn uses(expr: &Expr, dependent: &FxHashSet<Slot>) -> bool {
    expr.slots().any(|slot| dependent.contains(&slot))
}

fn input(path: &Path, options: Options, interpreter: &Interpreter) -> Result<Input, Diagnostic> {
    let options = Options {
        mode: Mode::Checks,
        may_export: false,
        ..options
    };
    Input::file(&*interpreter.host.files, path, options)
}

/// The largest parts of `expr` that depend on no answer.
fn references_in<'a>(expr: &'a Expr, dependent: &FxHashSet<Slot>) -> Vec<&'a Expr> {
    if !uses(expr, dependent) {
        return vec![expr];
    }
    let mut references = Vec::new();
    expr.for_each_child(|child| references.extend(references_in(child, dependent)));
    references
}

/// As opposed to `O` or `Euc`, which are empty whatever is drawn.
fn is_empty_by_chance(source: &Expr, value: &Value, budget: &Budget) -> Limited<bool> {
    match value {
        _ if matches!(source.kind, Kind::EmptySet) || source.is_set_of_events() => Ok(false),
        Value::Words(words) => Ok(some_word(&words.as_set(), budget)?.is_none()),
        _ => Ok(false),
    }
}

fn empty_variant(reference: &Expr) -> Diagnostic {
    Diagnostic::new(
        &EMPTY_VARIANT,
        "a reference answer is empty for some students",
    )
    .label(
        reference.span,
        "this is `O`, which an untouched starter has too",
    )
    .help("take the numbers that lead to this out of their `one_of`")
}

fn refuse(error: &Diagnostic, listener: &mut dyn Listener) -> ExitStatus {
    listener.diagnostic(error, &Sources::default());
    ExitStatus::of(error)
}

fn questions(steps: &[Step]) -> Vec<Question> {
    let mut taken = FxHashSet::from_iter(FIRST_COLUMNS.map(String::from));
    let mut questions = Vec::new();
    for (place, step) in steps.iter().enumerate() {
        let Action::Assert {
            label,
            points,
            hint,
            ..
        } = &step.action
        else {
            continue;
        };
        let number = questions.len() + 1;
        let written = label.as_ref().filter(|label| !label.trim().is_empty());
        let mut label = match (written, &step.iteration) {
            (Some(label), Some(iteration)) => format!("{label} ({iteration})"),
            (Some(label), None) => label.clone(),
            (None, _) => format!("Question {number}"),
        };
        while !taken.insert(label.clone()) {
            label += &format!(" (question {number})");
        }
        questions.push(Question {
            label,
            points: points.clone(),
            hint: hint.clone(),
            step: place,
        });
    }
    questions
}
