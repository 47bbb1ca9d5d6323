//! A student's file, run apart from the checks and only as far as its answers need.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::checks::Checks;
use super::definitions::Definitions;
use super::marks::{Mark, Outcome, over_limit};
use crate::check::{Action, ImportPolicy, Options, Step};

use crate::diagnostic::{Diagnostic, FileId, Span, Style, closest, named};
use crate::eval::interpreter::{Input, Interpreter};
use crate::explain::{Fact, Verdict};
use crate::host::file_name;
use crate::model::{Budget, EventId, Events, Limited, Limits, Reached, Status, Stop};
use crate::text::decode;
use crate::values::{Failure, Slot, Value, Words};

/// The first file that an interpreter reads.
const OWN_FILE: FileId = FileId(0);
const MOST_MESSAGES: usize = 10;
/// Each missing answer is compared with every name, which a loop can make by the thousand.
const MOST_NAMES_COMPARED: usize = 300;

/// Why a question is not passed.
#[derive(Clone)]
pub(crate) enum Setback {
    Lost(Mark),
    Stopped(Stop),
}

impl From<Stop> for Setback {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl Setback {
    pub(crate) fn into_mark(self, limits: &Limits) -> Mark {
        match self {
            Self::Lost(mark) => mark,
            Self::Stopped(stop) => over_limit(stop.reached, limits),
        }
    }

    pub(super) fn lost(outcome: Outcome, feedback: String) -> Self {
        Self::Lost(Mark::new(outcome, feedback))
    }
}

/// Why a definition has no value.
#[derive(Clone)]
enum Fault {
    /// The end of a sentence that begins "because of".
    Mistake(String),
    Stopped(Stop),
}

pub(crate) struct Student {
    interpreter: Interpreter,
    definitions: Definitions,
    names: FxHashMap<String, Slot>,
    faults: FxHashMap<Slot, Fault>,
    diagnostics: Vec<Diagnostic>,
    /// Where the errors are that were found before anything ran.
    errors: BTreeSet<Span>,
    /// For each of the student's events, the instructor's of that name.
    counterparts: Vec<EventId>,
    notes: Vec<String>,
}

impl Student {
    /// Checks the file. Those of its events that the checks lack are added to them.
    pub(crate) fn load(
        path: &Path,
        allowed: &[PathBuf],
        checks: &mut Checks,
        budget: &Budget,
    ) -> Result<Self, Setback> {
        let host = checks.interpreter.host.clone();
        let events = Arc::make_mut(&mut checks.interpreter.state.env.events);
        let bytes = host.files.read(path).map_err(|error| {
            Setback::lost(Outcome::Error, format!("your file cannot be read: {error}"))
        })?;
        let options = Options {
            imports: ImportPolicy::Only(allowed.to_vec()),
            may_export: false,
            declarations_only: true,
            ..Options::default()
        };
        let mut interpreter = Interpreter {
            host,
            ..Interpreter::default()
        };
        let checked = interpreter.check(
            vec![Input::text(file_name(path), decode(&bytes), options)],
            budget,
        );
        if let Some(stop) = checked.stop {
            return Err(stop.into());
        }
        let scope = &interpreter.state.scope;
        let own = scope.events();
        // The checker lets no status change once it is relied on, so the last serves throughout.
        interpreter.state.env.events = own.clone().into();
        let errors = checked.diagnostics.iter().filter(|found| found.is_fatal());
        Ok(Self {
            definitions: Definitions::new(checked.steps),
            names: (scope.values().map(|(name, slot, ..)| (name.into(), slot))).collect(),
            faults: FxHashMap::default(),
            errors: errors.filter_map(Diagnostic::span).collect(),
            diagnostics: checked.diagnostics,
            notes: status_notes(own, events),
            counterparts: (own.ids().map(|event| events.declare(own.name(event)))).collect(),
            interpreter,
        })
    }

    /// The value of a submitted name, over the instructor's events.
    pub(super) fn answer(&mut self, name: &str, budget: &Budget) -> Result<Value, Setback> {
        let slot = *self.names.get(name).ok_or_else(|| self.missing(name))?;
        self.define(slot, budget).map_err(|fault| match fault {
            Fault::Stopped(stop) => Setback::Stopped(stop),
            Fault::Mistake(cause) => Setback::lost(
                Outcome::Error,
                format!("your {} has no value, because of {cause}", named(name)),
            ),
        })?;
        let value = self.interpreter.state.env.get(slot);
        Ok(self.carried_over(value.ok_or_else(|| self.missing(name))?, name, budget)?)
    }

    fn missing(&self, name: &str) -> Setback {
        let mut feedback = format!("your file does not define {}", named(name));
        if self.names.len() <= MOST_NAMES_COMPARED
            && let Some(similar) = closest(name, self.names.keys().map(String::as_str))
        {
            feedback += &format!(" (it does define {})", named(similar));
        } else if self.diagnostics.iter().any(Diagnostic::is_fatal) {
            feedback += ", unless an error hides it";
        }
        Setback::lost(Outcome::Missing, feedback)
    }

    fn define(&mut self, wanted: Slot, budget: &Budget) -> Result<(), Fault> {
        for (slot, step) in self.definitions.dependencies([wanted]) {
            if let Some(fault) = self.faults.get(&slot) {
                return Err(fault.clone());
            }
            if self.is_guesswork(step) {
                return Err(self.blame(step));
            }
            let mut evaluator = self.interpreter.evaluator(budget);
            let result = evaluator.step(step);
            self.diagnostics.extend(evaluator.take_warnings());
            let fault = match result {
                Ok(_) => continue,
                // With more time it may yet have a value.
                Err(Failure::Stopped(stop)) if matches!(stop.reached, Reached::Time(_)) => {
                    return Err(Fault::Stopped(stop));
                }
                Err(Failure::Stopped(stop)) => Fault::Stopped(stop),
                Err(Failure::Unavailable(_)) => self.blame(step),
                Err(failure) => {
                    self.diagnostics.push(evaluator.diagnostic(failure, step));
                    self.blame(step)
                }
            };
            self.faults.insert(slot, fault.clone());
            return Err(fault);
        }
        Ok(())
    }

    /// The parser reads on past some errors by guessing what was meant, and a guess earns nothing.
    /// In a loop, though, the error may belong to another iteration.
    fn is_guesswork(&self, step: &Step) -> bool {
        let first = self.errors.range(step.span.before()..).next();
        step.iteration.is_none()
            && first
                .is_some_and(|error| error.file == step.span.file && error.start < step.span.end)
    }

    fn blame(&self, step: &Step) -> Fault {
        let touches = |span: &Span| {
            span.file == OWN_FILE
                && step.span.file == OWN_FILE
                && span.start <= step.span.end
                && step.span.start <= span.end
        };
        let mut errors = self.diagnostics.iter().filter(|found| found.is_fatal());
        let error = errors.find_map(|error| Some((error, error.span().filter(touches)?)));
        Fault::Mistake(match (error, &step.action) {
            (Some((error, span)), _) => {
                let line = self.interpreter.sources.line(span);
                format!("the error on line {line}: {}", error.message)
            }
            (None, Action::Define { name, .. }) if step.span.file != OWN_FILE => {
                format!("an error in the imported {}", named(name))
            }
            _ => "an error elsewhere in your file".into(),
        })
    }

    /// Only the meaning crosses: nothing that points into the student's source or events.
    fn carried_over(&self, value: &Value, name: &str, budget: &Budget) -> Limited<Value> {
        let counterpart = |event: EventId| self.counterparts[event.index()];
        Ok(match value {
            Value::Words(words) => {
                let model = words.model.renamed(counterpart, budget)?;
                Value::Words(Words::new(model, words.is_automaton))
            }
            Value::Supervisor(supervisor) => {
                Value::Supervisor(supervisor.renamed(counterpart, budget)?.into())
            }
            Value::Verdict(verdict) => {
                let fact = Fact::Submitted(name.into(), verdict.holds);
                Value::Verdict(Verdict::new(verdict.holds, fact, verdict.span))
            }
            Value::Number(_) | Value::Interval(..) | Value::Levels(_) => value.clone(),
        })
    }

    /// The first few errors, warnings and notes so far.
    pub(crate) fn messages(&self, style: Style) -> Vec<String> {
        let mut sorted: Vec<&Diagnostic> = self.diagnostics.iter().collect();
        let order = |found: &&Diagnostic| (!found.is_fatal(), found.span(), found.code.id);
        sorted.sort_by_key(order);
        sorted.dedup_by_key(|found| order(found));
        let shown = sorted.iter().take(MOST_MESSAGES);
        let mut messages: Vec<String> = shown
            .map(|found| in_own_file(found).rich(&self.interpreter.sources, style))
            .map(|text| text.trim_end().into())
            .collect();
        if sorted.len() > MOST_MESSAGES {
            let more = sorted.len() - MOST_MESSAGES;
            messages.push(format!("note: `fdes check` shows {more} more"));
        }
        messages.extend(self.notes.iter().cloned());
        messages
    }
}

/// Without the lines of imported files, which are the instructor's.
fn in_own_file(diagnostic: &Diagnostic) -> Diagnostic {
    let mut own = Diagnostic::new(diagnostic.code, &diagnostic.message);
    for label in (diagnostic.labels.iter()).filter(|label| label.span.file == OWN_FILE) {
        own = own.label(label.span, &label.text);
    }
    own = diagnostic.notes.iter().fold(own, Diagnostic::note);
    own = diagnostic.help.iter().fold(own, Diagnostic::help);
    match &diagnostic.fix {
        Some(fix) if fix.span.file == OWN_FILE => own.fix(fix.span, &fix.replacement),
        _ => own,
    }
}

/// Where the student's events are not the instructor's, which would make a witness baffling.
fn status_notes(own: &Events, instructors: &Events) -> Vec<String> {
    use Status::*;
    let mut notes = Vec::new();
    for event in own.ids() {
        let name = named(own.name(event));
        let Some(theirs) = instructors.find(own.name(event)) else {
            notes.push(format!("note: the checks have no event {name}"));
            continue;
        };
        for mine in [Controllable, Uncontrollable, Observable, Unobservable] {
            let marked = mine.opposite();

            if own.has(event, mine) && instructors.has(theirs, marked) {
                let (mine, marked) = (mine.keyword(), marked.keyword());
                notes.push(format!(
                    "note: {name} is {mine} in your file, but the checks take it to be {marked}"
                ));
            }
        }
    }
    notes.truncate(MOST_MESSAGES);
    notes
}
