//! Checks source text and runs it: the one interpreter under every front end.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::answer::Answer;
use super::command::{not_a_program, unknown_setting, unreadable};
use super::evaluator::Evaluator;
use crate::check::{self, Action, Checked, Mode, Outlines, Scope, Step, dependencies};
use crate::diagnostic::{Diagnostic, Severity, Sources, closest};
use crate::formats::is_foreign;
use crate::host::{FileSystem, Host};
use crate::model::{Budget, Limits};
use crate::text::decode;
use crate::values::{Context, Environment, Evaluated, Failure, Warnings};

/// Where a file has errors already, its languages are tested only if that is quick.
const MOST_STATES_BESIDE_ERRORS: usize = 400_000;

/// How a run ended, least serious first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ExitStatus {
    Fine,
    /// Or a check of another kind: a lost mark, or a file that is not laid out.
    AssertionFailed,
    Limit,
    Error,
}

impl ExitStatus {
    pub(crate) fn of(diagnostic: &Diagnostic) -> Self {
        match diagnostic.severity() {
            Severity::Warning => Self::Fine,
            Severity::Limit => Self::Limit,
            Severity::Error => Self::Error,
        }
    }

    /// Whether the run was cut short.
    pub(crate) fn is_fatal(self) -> bool {
        self >= Self::Limit
    }

    pub(crate) fn exit_code(self) -> u8 {
        match self {
            Self::Fine => 0,
            Self::AssertionFailed => 1,
            Self::Error => 2,
            Self::Limit => 3,
        }
    }
}

/// Decoded source text.
pub(crate) struct Input {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) path: Option<PathBuf>,
    pub(crate) is_standard_input: bool,
    pub(crate) options: check::Options,
}

impl Input {
    pub(crate) fn text(
        name: impl Into<String>,
        text: impl Into<String>,
        options: check::Options,
    ) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
            path: None,
            is_standard_input: false,
            options,
        }
    }

    pub(crate) fn file(
        files: &dyn FileSystem,
        path: &Path,
        options: check::Options,
    ) -> Result<Self, Diagnostic> {
        let bytes = files
            .read(path)
            .map_err(|error| unreadable(&path.display().to_string(), &error))?;
        Ok(Self {
            name: path.display().to_string(),
            text: decode(&bytes),
            path: Some(path.into()),
            is_standard_input: false,
            options,
        })
    }

    /// As `file`, for a name that a user gave, who may have meant to import it.
    pub(crate) fn program(
        files: &dyn FileSystem,
        path: &Path,
        options: check::Options,
    ) -> Result<Self, Diagnostic> {
        match is_foreign(path) {
            true => Err(not_a_program(path)),
            false => Self::file(files, path, options),
        }
    }
}

/// A front end.
pub(crate) trait Listener {
    fn diagnostic(&mut self, diagnostic: &Diagnostic, sources: &Sources);
    /// A query or an assertion, whether or not it holds. Printing may itself reach a limit.
    fn answer(&mut self, answer: &Answer, context: &Context) -> Evaluated<()>;
}

/// Everything that has been declared and defined.
#[derive(Clone, Default)]
pub(crate) struct Declarations {
    pub(crate) scope: Scope,
    pub(crate) env: Environment,
}

impl Declarations {
    /// For a whole program in a session. With nothing to restate, it is held to the rules of `fdes FILE`.
    pub(crate) fn program_mode(&self) -> Mode {
        if self.scope.is_empty() {
            Mode::File
        } else {
            Mode::Prompt
        }
    }
}

#[derive(Default)]
pub(crate) struct Interpreter {
    pub(crate) sources: Sources,
    pub(crate) outlines: Outlines,
    pub(crate) state: Declarations,
    pub(crate) limits: Limits,
    pub(crate) host: Host,
}

impl Interpreter {
    pub(crate) fn new(limits: Limits) -> Self {
        Self {
            limits,
            ..Self::default()
        }
    }

    /// A fresh allowance, whose clock starts now.
    pub(crate) fn budget(&self) -> Budget {
        Budget::on(&self.host, &self.limits)
    }

    pub(crate) fn evaluator<'a>(&'a mut self, budget: &'a Budget) -> Evaluator<'a> {
        Evaluator {
            env: &mut self.state.env,
            sources: &self.sources,
            outlines: &self.outlines,
            budget,
            files: &*self.host.files,
            warnings: Warnings::default(),
        }
    }

    /// Keeps exports from replacing this file.
    pub(crate) fn protect(&mut self, path: &Path) {
        let read_files = &mut self.state.env.read_files;
        read_files.paths.extend(self.host.files.canonical(path));
    }

    /// Checks the inputs as one program and runs it. If anything fails, nothing has changed.
    pub(crate) fn run(&mut self, inputs: Vec<Input>, listener: &mut dyn Listener) -> ExitStatus {
        self.run_within(inputs, &self.budget(), listener)
    }

    /// As `run`, for a caller that has more to do on the same budget.
    pub(crate) fn run_within(
        &mut self,
        inputs: Vec<Input>,
        budget: &Budget,
        listener: &mut dyn Listener,
    ) -> ExitStatus {
        let before = self.state.clone();
        let (checked, mut status) = self.prepare(inputs, budget, listener);
        if !status.is_fatal() {
            status = self.execute(&checked.steps, budget, listener);
        }
        if status.is_fatal() {
            self.state = before;
        }
        status
    }

    /// Reports all that can be found without running a query, the test of each `language` included.
    /// What the inputs declare stays in the state, errors or not.
    pub(crate) fn prepare(
        &mut self,
        inputs: Vec<Input>,
        budget: &Budget,
        listener: &mut dyn Listener,
    ) -> (Checked, ExitStatus) {
        let checked = self.check(inputs, budget);
        self.test(checked, budget, listener)
    }

    /// The second half of `prepare`.
    pub(crate) fn test(
        &mut self,
        mut checked: Checked,
        budget: &Budget,
        listener: &mut dyn Listener,
    ) -> (Checked, ExitStatus) {
        let has_errors = checked.diagnostics.iter().any(Diagnostic::is_fatal);
        let quick = budget.narrowed(MOST_STATES_BESIDE_ERRORS);
        let found = self.test_languages(&checked.steps, if has_errors { &quick } else { budget });
        let found =
            (found.into_iter()).filter(|found| !has_errors || found.severity() != Severity::Limit);
        checked.diagnostics = in_line_order(checked.diagnostics, found);
        for diagnostic in &checked.diagnostics {
            listener.diagnostic(diagnostic, &self.sources);
        }
        let status = checked.diagnostics.iter().map(ExitStatus::of).max();
        (checked, status.unwrap_or(ExitStatus::Fine))
    }

    /// Only names and types. The steps are ready for an `Evaluator`.
    pub(crate) fn check(&mut self, inputs: Vec<Input>, budget: &Budget) -> Checked {
        let mut all = Checked::default();
        let (mut wanted, read_before) = (Vec::new(), self.state.scope.read_files().len());
        for input in inputs {
            let (path, options) = (input.path.as_deref(), input.options);
            path.inspect(|path| self.protect(path));
            self.state.env.read_files.has_standard_input |= input.is_standard_input;
            let file = self.sources.add(input.name, input.text);
            let (scope, files) = (&mut self.state.scope, &*self.host.files);
            let checked = check::check(
                scope,
                &mut self.sources,
                files,
                file,
                path,
                &options,
                budget,
            );
            all.steps.extend(checked.steps);
            all.diagnostics.extend(checked.diagnostics);
            all.overridden.extend(checked.overridden);
            all.draws.extend(checked.draws);
            all.index = checked.index;
            self.outlines.extend(checked.outlines);
            wanted = options.overrides;
            all.stop = checked.stop;
            if all.stop.is_some() {
                break;
            }
        }
        let Declarations { scope, env } = &mut self.state;
        if !all.diagnostics.iter().any(Diagnostic::is_fatal) {
            let unused = wanted.iter().map(|(name, _)| name);
            let unused = unused.filter(|name| !all.overridden.contains(name));
            let names = || scope.values().map(|(name, ..)| name);
            all.diagnostics
                .extend(unused.map(|name| unknown_setting(name, closest(name, names()))));
        }
        env.learn_events(scope.events());
        if scope.read_files().len() > read_before {
            env.read_files
                .paths
                .extend(scope.read_files().iter().cloned());
        }
        all
    }

    /// Works out each `language` and what it needs, ahead of the queries, and keeps the values.
    fn test_languages(&mut self, steps: &[Step], budget: &Budget) -> Vec<Diagnostic> {
        let statuses = self.state.env.events.clone();
        let mut evaluator = self.evaluator(budget);
        let mut found = Vec::new();
        for step in needed_for_languages(steps) {
            let result = evaluator.step(step);
            found.extend(evaluator.take_warnings());
            match result {
                Ok(_) | Err(Failure::Unavailable(_)) => {}
                Err(failure) => {
                    let is_stopped = matches!(failure, Failure::Stopped(_));
                    found.push(evaluator.diagnostic(failure, step));
                    if is_stopped {
                        break;
                    }
                }
            }
        }
        self.state.env.events = statuses;
        let mut seen = FxHashSet::default();
        found.retain(|diagnostic| seen.insert((diagnostic.code.id, diagnostic.span())));
        found
    }

    /// Runs prepared steps until one fails.
    pub(crate) fn execute(
        &mut self,
        steps: &[Step],
        budget: &Budget,
        listener: &mut dyn Listener,
    ) -> ExitStatus {
        let (mut evaluator, mut status) = (self.evaluator(budget), ExitStatus::Fine);
        let result = steps.iter().try_for_each(|step| {
            let Some(answer) = report_step(evaluator.step(step), step, &evaluator, listener)?
            else {
                return Ok(());
            };
            if answer.assertion.as_ref().is_some_and(|it| !it.holds) {
                status = ExitStatus::AssertionFailed;
            }
            let printed = listener.answer(&answer, &evaluator.context());
            report_step(printed, step, &evaluator, listener)
        });
        result.err().unwrap_or(status)
    }
}

/// Merges two lists that are each in order. Only places in one file can be compared.
fn in_line_order(
    first: Vec<Diagnostic>,
    second: impl Iterator<Item = Diagnostic>,
) -> Vec<Diagnostic> {
    let (mut merged, mut second) = (Vec::new(), second.peekable());
    for diagnostic in first {
        let comes_before = |other: &Diagnostic| {
            (other.span().zip(diagnostic.span()))
                .is_some_and(|(other, own)| other.file == own.file && other.start < own.start)
        };
        merged.extend(std::iter::from_fn(|| second.next_if(comes_before)));
        merged.push(diagnostic);
    }
    merged.extend(second);
    merged
}

/// The `language` statements, the definitions that they use, and the statuses before them.
fn needed_for_languages(steps: &[Step]) -> Vec<&Step> {
    let (mut values, mut languages, mut end) = (FxHashMap::default(), Vec::new(), 0);
    for (place, step) in steps.iter().enumerate() {
        if let Action::Define {
            slot,
            value,
            must_be_language,
            ..
        } = &step.action
        {
            values.insert(*slot, value);
            if *must_be_language {
                languages.push(*slot);
                end = place + 1;
            }
        }
    }
    let needed = dependencies(languages, |slot| Some(values.get(&slot)?.slots()));
    let is_needed = |step: &&Step| match &step.action {
        Action::Define { slot, .. } => needed.contains(slot),
        action => matches!(action, Action::SetStatus { .. }),
    };
    steps[..end].iter().filter(is_needed).collect()
}

/// Passes on the warnings of a step, and its failure if it failed.
pub(crate) fn report_step<T>(
    result: Evaluated<T>,
    step: &Step,
    evaluator: &Evaluator,
    listener: &mut dyn Listener,
) -> Result<T, ExitStatus> {
    for warning in evaluator.take_warnings() {
        listener.diagnostic(&warning, evaluator.sources);
    }
    result.map_err(|failure| {
        let error = evaluator.diagnostic(failure, step);
        listener.diagnostic(&error, evaluator.sources);
        ExitStatus::of(&error)
    })
}
