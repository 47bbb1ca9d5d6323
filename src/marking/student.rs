//! A student's file, run apart from the checks and only as far as its answers need.

use std::collections::BTreeSet;
use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::by_hand::computation_in;
use super::checks::Checks;
use super::definitions::{Definitions, expression};
use super::marks::{Mark, Outcome, over_limit};
use super::messages::{MOST_MESSAGES, in_own_file, place_of, status_notes, with_call};
use super::starter::{Starter, blank};
use crate::check::{Action, ImportPolicy, Options, Step, codes, imported_name};

use crate::diagnostic::{Diagnostic, FileId, Span, Style, closest, named};
use crate::eval::interpreter::{Input, Interpreter};
use crate::explain::{Fact, Verdict};

use crate::model::{Budget, EventId, Limited, Limits, Number, Reached, Stop};
use crate::text::{decode, unquoted};
use crate::values::{Failure, Slot, Value, Words};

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

/// What the instructor gave out.
pub(crate) struct Handouts<'a> {
    pub(crate) allowed: &'a [PathBuf],
    pub(crate) starter: Option<Starter>,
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
    starter: Option<Starter>,
    /// What was drawn for this student.
    draws: Vec<(String, Number)>,
}

impl Student {
    /// Checks the file. Those of its events that the checks lack are added to them.
    pub(crate) fn load(
        name: &str,
        bytes: io::Result<Vec<u8>>,
        handouts: Handouts,
        checks: &mut Checks,
        budget: &Budget,
    ) -> Result<Self, Setback> {
        let host = checks.interpreter.host.clone();
        let events = Arc::make_mut(&mut checks.interpreter.state.env.events);
        let bytes = bytes.map_err(|error| {
            Setback::lost(Outcome::Error, format!("your file cannot be read: {error}"))
        })?;
        let options = Options {
            imports: ImportPolicy::Only(handouts.allowed.to_vec()),
            import_overrides: [&checks.options.overrides[..], &checks.draws].concat(),
            student: checks.options.student.clone(),
            may_export: false,
            declarations_only: true,
            ..Options::default()
        };
        let mut interpreter = Interpreter {
            host,
            ..Interpreter::default()
        };
        let checked = interpreter.check(vec![Input::text(name, decode(&bytes), options)], budget);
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
            errors: errors.filter_map(place_of).collect(),
            diagnostics: checked.diagnostics,
            notes: status_notes(own, events),
            counterparts: (own.ids().map(|event| events.declare(own.name(event)))).collect(),
            starter: handouts.starter,
            draws: checks.draws.clone(),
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

    pub(super) fn defines(&self, name: &str) -> bool {
        self.names.contains_key(name)
    }

    /// The definitions on which a name depends, its own last.
    fn working(&self, name: &str) -> impl Iterator<Item = &Step> {
        let slot = self.names.get(name).copied();
        self.definitions.dependencies(slot).into_values()
    }

    pub(super) fn require_by_hand(&self, name: &str) -> Result<(), Setback> {
        let sources = &self.interpreter.sources;
        let slot = self.names.get(name);
        let Some(fault) = slot.and_then(|&it| computation_in(it, &self.definitions, sources))
        else {
            return Ok(());
        };
        let feedback = format!("write {} out by hand: {fault}", named(name));
        Err(Setback::lost(Outcome::Computed, feedback))
    }

    /// How it shows, if the student has left this answer as it was handed out.
    pub(super) fn untouched(&self, name: &str) -> Option<String> {
        let step = self.definitions.step(*self.names.get(name)?)?;
        let blank = expression(step)
            .and_then(blank)
            .filter(|_| !self.is_guesswork(step));
        let is_given = |starter: &Starter, step: &Step| {
            step.span.file != FileId::MAIN
                || self.drawn(step).is_some()
                || starter.has(self.interpreter.sources.snippet(step.span))
        };
        let sign = match &self.starter {
            Some(starter) if step.iteration.is_none() => {
                let is_untouched = self.working(name).all(|step| is_given(starter, step));
                is_untouched.then(|| blank.unwrap_or("is as in the starter"))?
            }
            _ => blank?,
        };
        Some(format!("{} {sign}", named(name)))
    }

    /// The student's own number for the name that this defines.
    fn drawn(&self, step: &Step) -> Option<&(String, Number)> {
        let Action::Define { name, .. } = &step.action else {
            return None;
        };
        self.draws.iter().find(|(drawn, _)| drawn == name)
    }

    /// A note for each drawn number that the file gives another value.
    pub(crate) fn other_numbers(&self) -> impl Iterator<Item = String> {
        self.definitions.steps.iter().filter_map(|step| {
            let ((name, own), written) = (self.drawn(step)?, expression(step)?.constant()?);
            (own != written).then(|| {
                let name = named(name);
                format!("note: your file has {written} for {name}, but your own problem has {own}")
            })
        })
    }

    /// The file names that were asked for and refused.
    pub(crate) fn refused_imports(&self) -> Vec<String> {
        let refusals = self.diagnostics.iter().filter(|it| is_refused_import(it));
        let paths =
            refusals.filter_map(|it| unquoted(self.interpreter.sources.snippet(it.span()?)));
        paths.map(|path| imported_name(&path).into()).collect()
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
                    let error = evaluator.diagnostic(failure, step);
                    self.diagnostics.push(with_call(error, step));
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
            span.file == FileId::MAIN
                && step.span.file == FileId::MAIN
                && span.start <= step.span.end
                && step.span.start <= span.end
        };
        let mut errors = self.diagnostics.iter().filter(|found| found.is_fatal());
        let error = errors.find_map(|error| Some((error, place_of(error).filter(touches)?)));
        Fault::Mistake(match (error, &step.action) {
            (Some((error, span)), _) => {
                let line = self.interpreter.sources.line(span);
                format!("the error on line {line}: {}", error.message)
            }
            (None, Action::Define { name, .. }) if step.span.file != FileId::MAIN => {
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
            Value::Open(model) => Value::Open(model.renamed(counterpart, budget)?),
            Value::FuzzyState(members, run) => {
                let run = run.as_ref().map(|it| it.renamed(counterpart, budget));
                Value::FuzzyState(members.clone(), run.transpose()?.map(Into::into))
            }
            Value::Number(_)
            | Value::Interval(..)
            | Value::Levels(_)
            | Value::Term(_)
            | Value::Template(_) => value.clone(),
        })
    }

    /// Its line and its cause.
    pub(crate) fn first_error(&self) -> Option<(usize, String)> {
        let errors = self.diagnostics.iter().filter(|found| found.is_fatal());
        let placed = errors.filter_map(|error| {
            Some((place_of(error).filter(|it| it.file == FileId::MAIN)?, error))
        });
        let (span, error) = placed.min_by_key(|&(span, _)| span)?;
        Some((self.interpreter.sources.line(span), error.message.clone()))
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
        messages.extend(self.other_numbers().chain(self.notes.iter().cloned()));
        messages
    }
}

fn is_refused_import(diagnostic: &Diagnostic) -> bool {
    diagnostic.code.id == codes::IMPORT_NOT_ALLOWED.id
}
