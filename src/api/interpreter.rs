//! Running source text.

use std::fmt;
use std::path::Path;

use super::automaton::Automaton;
use super::error::Error;
use super::events::Events;
use crate::check::Options;
use crate::diagnostic::show::Style;
use crate::diagnostic::{Diagnostic, Sources};
use crate::eval::answer::{self, Length};
use crate::eval::interpreter::{self, Input, Listener};
use crate::eval::value::Value;
use crate::eval::{Evaluated, Evaluator};
use crate::model::Limits;
use crate::text::{composed, decode};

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
pub struct Interpreter(interpreter::Interpreter);

/// What a run printed.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Output {
    /// One for each query and assertion, in order.
    pub answers: Vec<Answer>,
    /// Each as the command line shows it, without colour.
    pub warnings: Vec<String>,
}

/// The outcome of a query or an assertion.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// The statement as it was written.
    pub query: String,
    /// The value as the command line prints it, with any witness or explanation.
    pub text: String,
    /// The value, if it is a verdict.
    pub verdict: Option<bool>,
    /// Whether the statement was an `assert`. One that does not hold is no [`Error`].
    pub is_assertion: bool,
}

impl Interpreter {
    /// An interpreter with the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Holds each run to these limits in place of the defaults.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.0.limits = limits;
        self
    }

    /// Runs text. Its paths are relative to the current folder.
    pub fn run(&mut self, source: &str) -> Result<Output, Error> {
        let text = decode(source.as_bytes());
        self.collect(Ok(Input::text("<source>", text, Options::default())))
    }

    /// Runs a file, in any encoding that the command line reads.
    pub fn run_file(&mut self, path: impl AsRef<Path>) -> Result<Output, Error> {
        self.collect(Input::file(path.as_ref(), Options::default()))
    }

    /// The automaton that has this name, or `automaton(X)` if it names a set.
    pub fn automaton(&self, name: &str) -> Result<Automaton, Error> {
        let (state, name) = (&self.0.state, composed(name));
        let defined = state.scope.values().find(|(other, ..)| *other == name);
        let Some(Value::Words(words)) = defined.and_then(|(_, slot, ..)| state.env.get(slot))
        else {
            return Err(Error::new(format!(
                "`{name}` names no automaton or set; run its definition first"
            )));
        };
        let model = words.as_automaton(&self.0.budget());
        Ok(Automaton {
            model: model.map_err(|stop| Error::stopped("automaton", stop))?,
            events: Events(state.env.events.clone()),
        })
    }

    fn collect(&mut self, input: Result<Input, Diagnostic>) -> Result<Output, Error> {
        let mut collector = Collector::default();
        match input {
            Ok(input) => drop(self.0.run(vec![input], &mut collector)),
            Err(unreadable) => collector.diagnostic(&unreadable, &self.0.sources),
        }
        collector.error.map_or(Ok(collector.output), Err)
    }
}

impl fmt::Debug for Interpreter {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (formatter.debug_struct("Interpreter"))
            .field("limits", &self.0.limits)
            .finish_non_exhaustive()
    }
}

#[derive(Default)]
struct Collector {
    output: Output,
    error: Option<Error>,
}

impl Listener for Collector {
    fn diagnostic(&mut self, diagnostic: &Diagnostic, sources: &Sources) {
        let message = diagnostic.rich(sources, Style::default());
        let code = Some(diagnostic.code.id);
        match &mut self.error {
            _ if !diagnostic.is_fatal() => self.output.warnings.push(message),
            Some(error) => error.message += &message,
            None => self.error = Some(Error { message, code }),
        }
    }

    fn answer(&mut self, answer: &answer::Answer, evaluator: &Evaluator) -> Evaluated<()> {
        self.output.answers.push(Answer {
            query: evaluator.sources.snippet(answer.span).into(),
            text: evaluator.answer_text(answer, Length::Brief)?,
            verdict: match &answer.value {
                Value::Verdict(verdict) => Some(verdict.holds),
                _ => None,
            },
            is_assertion: answer.assertion.is_some(),
        });
        Ok(())
    }
}
