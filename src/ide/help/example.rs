//! Runs the example of a topic, so that the results shown are always today's.

use super::topic::Topic;
use crate::check::{Mode, Options};
use crate::diagnostic::{Diagnostic, Sources};
use crate::eval::answer::Answer;
use crate::eval::interpreter::{Input, Interpreter, Listener};
use crate::operations::EXAMPLE_PRELUDE;
use crate::render::printed::Length;
use crate::syntax::is_incomplete;
use crate::values::{Context, Evaluated};

/// One input of an example, and what the prompt replies.
pub(crate) struct Exchange {
    pub(crate) input: String,
    pub(crate) reply: Vec<String>,
}

/// Keeps what a run says.
#[derive(Default)]
pub(super) struct Replies {
    pub(super) answers: Vec<String>,
    pub(super) messages: Vec<String>,
}

impl Listener for Replies {
    fn diagnostic(&mut self, diagnostic: &Diagnostic, sources: &Sources) {
        self.messages.push(diagnostic.short(sources));
    }

    fn answer(&mut self, answer: &Answer, context: &Context) -> Evaluated<()> {
        if answer.assertion.is_none() {
            self.answers.push(answer.text(Length::Brief, context)?);
        }
        Ok(())
    }
}

impl Topic {
    /// Whether the example needs other files, and so is shown without being run.
    fn uses_files(&self) -> bool {
        ["import ", "export ", "submitted "]
            .iter()
            .any(|keyword| self.example.starts_with(keyword))
    }

    /// The example as it would go at the prompt. It reads and writes no file.
    pub(crate) fn transcript(&self) -> Vec<Exchange> {
        let mut interpreter = Interpreter::default();
        let mut run = |text: &str| {
            let options = Options {
                mode: Mode::Prompt,
                ..Options::default()
            };
            let mut replies = Replies::default();
            if !self.uses_files() {
                interpreter.run(vec![Input::text("example", text, options)], &mut replies);
            }
            replies.answers
        };
        run(EXAMPLE_PRELUDE);
        let mut inputs: Vec<String> = Vec::new();
        for line in self.example.lines() {
            match inputs.last_mut().filter(|input| is_incomplete(input)) {
                Some(input) => input.extend(["\n", line]),
                None => inputs.push(line.into()),
            }
        }
        let exchange = |input: String| Exchange {
            reply: run(&input),
            input,
        };
        inputs.into_iter().map(exchange).collect()
    }
}
