//! Running source text.

use std::fmt;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use super::automaton::Automaton;
use super::diagnostic::{self, Place};
use super::error::Error;
use super::events::Events;
use super::files::Files;
use super::interrupter::Interrupter;
use super::output::{Answer, Output};
use super::value::Value;
use crate::check::Options;
use crate::diagnostic::{Diagnostic, Sources, Style};
use crate::eval::answer;
use crate::eval::interpreter::{self, Input, Listener};
use crate::model::Limits;
use crate::render::printed::Length;
use crate::text::{composed, decode};
use crate::values::{self, Context, Evaluated};

/// Runs source text. Each run sees what the earlier ones defined, as if it went on in the same
/// file, and one that fails defines nothing. The text may import and export files.
///
/// ```
/// let mut interpreter = fdes::Interpreter::new();
/// let output = interpreter.run(
///     "events a, b; uncontrollable b
///      language L = 1/eps + 1/a + 0.5/ab
///      language K = 1/eps + 1/a + 0.3/ab
///      K is controllable wrt L
///      supc K wrt L",
/// )?;
/// assert_eq!(output.answers[0].verdict, Some(false));
/// assert_eq!(output.answers[1].text, "1/ε + 0.3/a + 0.3/ab");
/// assert_eq!(interpreter.automaton("L")?.grade(&["a", "b"])?.to_string(), "0.5");
///
/// let error = interpreter.run("supc K wrt M").unwrap_err();
/// assert!(error.to_string().contains("`M`"));
/// # Ok::<(), fdes::Error>(())
/// ```
#[derive(Default)]
pub struct Interpreter {
    core: interpreter::Interpreter,
    keeps_values: bool,
}

impl Interpreter {
    /// An interpreter with the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Holds each run to these limits in place of the defaults.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.core.limits = limits;
        self
    }

    /// Has imports, exports and [`run_file`](Self::run_file) use these files, and never the disk.
    #[must_use]
    pub fn with_files(mut self, files: &Files) -> Self {
        self.core.host.files = files.0.clone();
        self
    }

    /// Holds the memory limit against the bytes that `gauge` gives, such as those of a counting
    /// allocator, in place of the size of the process. It is asked often while a run works.
    #[must_use]
    pub fn with_memory_gauge(mut self, gauge: impl Fn() -> usize + Send + Sync + 'static) -> Self {
        self.core.host.memory = Arc::new(move || Some(gauge()));
        self
    }

    /// Gives each answer its [`value`](Answer::value). Without this, a large result is freed as
    /// soon as its text is made.
    #[must_use]
    pub fn keeping_values(mut self) -> Self {
        self.keeps_values = true;
        self
    }

    /// A handle with which another thread can stop a run.
    pub fn interrupter(&self) -> Interrupter {
        Interrupter(self.core.host.interrupt.clone())
    }

    /// Runs text. Its paths are relative to the current folder.
    pub fn run(&mut self, source: &str) -> Result<Output, Error> {
        let mut output = Output::default();
        self.run_into(source, &mut output).map(|()| output)
    }

    /// Runs a file, in any encoding that the command line reads.
    pub fn run_file(&mut self, path: impl AsRef<Path>) -> Result<Output, Error> {
        let mut output = Output::default();
        self.run_file_into(path, &mut output).map(|()| output)
    }

    /// As [`run`](Self::run), but adds to `output`, which so keeps what came before an error.
    pub fn run_into(&mut self, source: &str, output: &mut Output) -> Result<(), Error> {
        let input = Input::text("<source>", decode(source.as_bytes()), Options::default());
        self.collect(Ok(input), output)
    }

    /// As [`run_file`](Self::run_file), but adds to `output`.
    pub fn run_file_into(
        &mut self,
        path: impl AsRef<Path>,
        output: &mut Output,
    ) -> Result<(), Error> {
        let input = Input::file(&*self.core.host.files, path.as_ref(), Options::default());
        self.collect(input, output)
    }

    /// The automaton that has this name, or `automaton(X)` if it names a set.
    pub fn automaton(&self, name: &str) -> Result<Automaton, Error> {
        let (state, name) = (&self.core.state, composed(name));
        let defined = state.scope.values().find(|(other, ..)| *other == name);
        let Some(values::Value::Words(words)) =
            defined.and_then(|(_, slot, ..)| state.env.get(slot))
        else {
            return Err(Error::new(format!(
                "`{name}` names no automaton or set; run its definition first"
            )));
        };
        self.core.host.interrupt.store(false, Ordering::Relaxed);
        let model = words.as_automaton(&self.core.budget());
        Ok(Automaton {
            model: model.map_err(|stop| Error::stopped("automaton", stop))?,
            events: Events(state.env.events.clone()),
        })
    }

    fn collect(
        &mut self,
        input: Result<Input, Diagnostic>,
        output: &mut Output,
    ) -> Result<(), Error> {
        self.core.host.interrupt.store(false, Ordering::Relaxed);
        let mut collector = Collector {
            output,
            error: None,
            keeps_values: self.keeps_values,
        };
        match input {
            Ok(input) => drop(self.core.run(vec![input], &mut collector)),
            Err(unreadable) => collector.diagnostic(&unreadable, &self.core.sources),
        }
        collector.error.map_or(Ok(()), Err)
    }
}

impl fmt::Debug for Interpreter {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (formatter.debug_struct("Interpreter"))
            .field("limits", &self.core.limits)
            .finish_non_exhaustive()
    }
}

struct Collector<'a> {
    output: &'a mut Output,
    error: Option<Error>,
    keeps_values: bool,
}

impl Listener for Collector<'_> {
    fn diagnostic(&mut self, found: &Diagnostic, sources: &Sources) {
        let message = found.rich(sources, Style::default());
        let data = diagnostic::Diagnostic::of(found, sources);
        if found.is_fatal() {
            let error = self.error.get_or_insert_with(|| Error::new(""));
            error.code.get_or_insert(found.code.id);
            error.message += &message;
            error.diagnostics.push(data);
        } else {
            self.output.warnings.push(message);
            self.output.diagnostics.push(data);
        }
    }

    fn answer(&mut self, answer: &answer::Answer, context: &Context) -> Evaluated<()> {
        let events = Events(context.env.events.clone());
        let verdict = match &answer.value {
            values::Value::Verdict(verdict) => Some(verdict),
            _ => None,
        };
        let failed = verdict.filter(|verdict| !verdict.holds);
        let word = failed.and_then(|it| it.fact.words().first().copied());
        context
            .budget
            .allocating(word.map_or(0, |word| events.0.listed_bytes(word)))?;
        let witness = word.map(|word| events.names_of(word));
        self.output.answers.push(Answer {
            query: context.sources.snippet(answer.span).into(),
            text: answer.text(Length::Brief, context)?,
            verdict: verdict.map(|verdict| verdict.holds),
            is_assertion: answer.assertion.is_some(),
            place: Place::of(answer.span, context.sources),
            witness,
            value: (self.keeps_values).then(|| Value::of(&answer.value, events)),
        });
        Ok(())
    }
}
