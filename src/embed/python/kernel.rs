//! A Python session: an interpreter whose runs may define a name again, as a notebook's cells do.

use std::path::PathBuf;

use serde::Deserialize;
use serde_json::{Value as Json, json};

use super::job::{Job, message};
use super::kept::Kept;
use crate::check::Options;
use crate::diagnostic::{Diagnostic, Sources};
use crate::eval::answer::Answer;
use crate::eval::command::bad_command;
use crate::eval::interpreter::{Declarations, Input, Interpreter, Listener};
use crate::explain::Explanation;
use crate::render::printed::Length;
use crate::text::{composed, decode, printable};
use crate::values::{Context, Evaluated, Failure, Value};

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Program {
    Text { name: String, text: String },
    File(PathBuf),
}

#[derive(Deserialize)]
struct Request {
    source: Program,
    /// As `--set` takes them.
    numbers: Vec<(String, String)>,
}

/// Keeps what each run defines for the next.
#[derive(Default)]
pub struct Kernel(Interpreter);

impl Kernel {
    /// Gives the answers and the messages as JSON, and each answer's value.
    pub fn run(
        &mut self,
        request: &str,
        job: &Job,
    ) -> Result<(String, Vec<Kept>), serde_json::Error> {
        let mut collector = Collector::default();
        (self.0.host, self.0.limits) = (job.host.clone(), job.limits.clone());
        // An imported file may have changed since the last run.
        self.0.state.scope.forget_reads();
        let before = self.0.state.clone();
        match self.input(serde_json::from_str(request)?) {
            Ok(input) => drop(self.0.run(vec![input], &mut collector)),
            Err(error) => collector.diagnostic(&error, &self.0.sources),
        }
        self.forget_unreachable(&before);
        let reply = json!({"answers": collector.answers, "messages": collector.messages});
        Ok((reply.to_string(), collector.values))
    }

    fn input(&self, Request { source, numbers }: Request) -> Result<Input, Diagnostic> {
        let number = |(name, text): (String, String)| match text.parse() {
            Ok(number) => Ok((composed(&name), number)),
            Err(error) => Err(bad_command(format!("cannot set {name}: {error}"))),
        };

        let options = Options {
            mode: self.0.state.program_mode(),
            overrides: numbers.into_iter().map(number).collect::<Result<_, _>>()?,
            ..Options::default()
        };
        match source {
            Program::Text { name, text } => Ok(Input::text(name, decode(text.as_bytes()), options)),
            Program::File(path) => Input::program(&*self.0.host.files, &path, options),
        }
    }

    /// Otherwise a sweep would keep every value that it has replaced or asked for.
    fn forget_unreachable(&mut self, before: &Declarations) {
        let (old, Declarations { scope, env }) = (&before.scope, &mut self.0.state);
        for slot in scope.added_or_replaced(old).chain(old.last) {
            if !scope.is_named(slot) && scope.last != Some(slot) {
                env.forget(slot);
            }
        }
    }
}

#[derive(Default)]
struct Collector {
    answers: Vec<Json>,
    values: Vec<Kept>,
    messages: Vec<Json>,
}

impl Listener for Collector {
    fn diagnostic(&mut self, diagnostic: &Diagnostic, sources: &Sources) {
        self.messages.push(message(diagnostic, sources));
    }

    fn answer(&mut self, answer: &Answer, context: &Context) -> Evaluated<()> {
        if answer.assertion.is_some() {
            answer
                .failed_assertion()
                .inspect(|failure| self.diagnostic(failure, context.sources));
            return Ok(());
        }
        let Context { sources, .. } = context;
        // A set may have a million terms, so those wait until Python asks.
        let mut object = match answer.value {
            Value::Words(_) | Value::Supervisor(_) => json!({"type": answer.value.ty().name()}),
            _ => serde_json::from_str(&answer.json(false, context)?)
                .map_err(|_| Failure::Unavailable(answer.span))?,
        };
        object["isOpen"] = matches!(answer.value, Value::Open(_)).into();
        object["query"] = sources.snippet(answer.span).into();
        object["iteration"] = answer.iteration.as_ref().map(ToString::to_string).into();
        object["place"] = json!([
            sources.name(answer.span.file),
            sources.line(answer.span),
            sources.column(answer.span)
        ]);
        object["text"] = printable(&answer.text(Length::Brief, context)?).into();
        object["steps"] = answer
            .explanation
            .iter()
            .flat_map(Explanation::lines)
            .count()
            .into();

        self.answers.push(object);
        self.values.push(Kept::of(answer, context));
        Ok(())
    }
}
