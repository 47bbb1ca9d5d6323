//! The prompt beneath the editor, which keeps up with the document.

use std::path::{Path, PathBuf};

use serde_json::{Value as Json, json};

use super::messages::{Errors, MOST_MESSAGES, Places};
use super::results::{Ran, answer_news, run_document};
use super::{News, Workbench};
use crate::check::{Checked, Options};
use crate::diagnostic::{Diagnostic, Sources};
use crate::eval::answer::Answer;
use crate::eval::interpreter::Interpreter;
use crate::model::{Limits, SharedSet};
use crate::prompt::document::{Typed, is_reset, needs_definitions};
use crate::prompt::{Printing, Prompt, Terminal, Tone};
use crate::text::printable;
use crate::values::{Context, Evaluated};

const MOST_NAMES: usize = 5000;

const KEYS: &[[&str; 2]] = &[
    [
        "Enter",
        "Run the input, or start another line if it is unfinished",
    ],
    ["Shift-Enter", "Start another line in any case"],
    [
        "Tab",
        "Complete a name or command, or turn \\eps into its symbol",
    ],
    ["Up, Down", "Bring back earlier inputs"],
    ["Ctrl-C", "Stop the running query"],
    ["Ctrl-L", "Clear the prompt's lines"],
    ["Ctrl-D", "End a simulation"],
];

struct PageTerminal {
    news: News,
    places: Places,
    /// Of the current input.
    messages: usize,
}

impl Terminal for PageTerminal {
    fn print(&mut self, tone: Tone, text: &str) {
        self.news
            .send(json!({"kind": "line", "tone": tone, "text": printable(text)}));
    }

    fn diagnostic(&mut self, diagnostic: &Diagnostic, sources: &Sources) {
        self.messages += 1;
        if self.messages <= MOST_MESSAGES {
            self.news.send(
                json!({"kind": "message", "message": self.places.message(diagnostic, sources)}),
            );
        } else if self.messages == MOST_MESSAGES + 1 {
            self.print(Tone::Remark, "Further messages are left out.");
        }
    }

    fn answer(&mut self, answer: &Answer, printing: Printing, context: &Context) -> Evaluated<()> {
        if let Some(failure) = answer.failed_assertion() {
            self.diagnostic(&failure, context.sources);
        } else if answer.assertion.is_none() {
            self.news.send(answer_news(
                answer,
                printing.length,
                printing.echoes,
                context,
            )?);
        }
        Ok(())
    }

    fn start_input(&mut self) {
        self.messages = 0;
    }

    /// A worker cannot wait for the page.
    fn is_interactive(&self) -> bool {
        false
    }

    fn agrees(&mut self, _: &str) -> bool {
        false
    }

    fn keys(&self) -> &'static [[&'static str; 2]] {
        KEYS
    }
}

#[derive(Default)]
pub(super) struct Conversation {
    prompt: Option<Prompt<'static>>,
    /// The document that the prompt started from, and all the files that it read.
    document: PathBuf,
    read: SharedSet<PathBuf>,
    /// Whether none of those has changed since.
    is_current: bool,
    /// Whether the prompt has the definitions that were typed.
    has_typed: bool,
}

impl Conversation {
    pub(super) fn end_simulation(&mut self) {
        self.prompt.iter_mut().for_each(Prompt::end_simulation);
    }

    pub(super) fn note_change(&mut self, path: &Path) {
        self.is_current &= !self.read.contains(path);
    }
}

impl Workbench {
    fn new_prompt(&self, interpreter: Interpreter) -> Prompt<'static> {
        Prompt::new(
            interpreter,
            PageTerminal {
                news: self.news,
                places: Places::default(),
                messages: 0,
            },
        )
    }

    /// `interpreter` has just run the document.
    pub(super) fn start_conversation(
        &mut self,
        document: &Path,
        interpreter: Interpreter,
        checked: Checked,
    ) {
        let read = interpreter.state.env.read_files.paths.clone();
        let mut prompt = self.new_prompt(interpreter);
        prompt.adopt(document, checked);
        self.conversation = Conversation {
            prompt: Some(prompt),
            document: document.into(),
            read,
            is_current: true,
            has_typed: false,
        };
    }

    /// Gives a remark if the document's definitions cannot be had.
    fn catch_up(&mut self, document: &Path, limits: &Limits) -> Option<String> {
        let old = &self.conversation;
        let is_known = old.document == document;
        if (is_known && old.is_current) || old.prompt.as_ref().is_some_and(Prompt::is_simulating) {
            return None;
        }
        let (mut interpreter, mut errors) =
            (self.watched_interpreter(limits.clone()), Errors::default());
        let options = Options {
            declarations_only: true,
            ..Options::default()
        };
        if let Ran::Wholly(checked) = run_document(document, options, &mut interpreter, &mut errors)
        {
            self.start_conversation(document, interpreter, *checked);
            return None;
        }
        if !is_known && !old.document.as_os_str().is_empty() {
            self.conversation = Conversation::default();
        }
        let known = match is_known {
            true => "the definitions from the last time that it did",
            false => "none of its definitions",
        };
        Some(format!(
            "{} does not run, so the prompt has {known}. Run shows why.",
            document.display()
        ))
    }

    /// The page keeps `typed`, since Stop ends all that is here.
    pub(super) fn input(
        &mut self,
        document: &Path,
        limits: Limits,
        text: &str,
        typed: Typed,
    ) -> Json {
        let is_needed = needs_definitions(text);
        let remark = is_needed
            .then(|| self.catch_up(document, &limits))
            .flatten();
        let mut prompt = (self.conversation.prompt.take())
            .unwrap_or_else(|| self.new_prompt(self.watched_interpreter(limits.clone())));
        prompt.set_limits(limits);
        remark.inspect(|remark| prompt.remark(remark));
        let conversation = &mut self.conversation;
        if is_needed && !std::mem::replace(&mut conversation.has_typed, true) {
            prompt.redo(typed.clone());
        }
        self.news.send(json!({"kind": "caughtUp"}));
        prompt.take(text);
        if prompt.stay() {
            prompt.remark("There is nothing to leave: close the page when you are done.");
        }
        conversation.has_typed |= is_reset(text);
        let mut names = prompt.names().names;
        names.truncate(MOST_NAMES);
        let reply = json!({
            "isSimulating": prompt.is_simulating(),
            "names": names,
            "typed": if conversation.has_typed { prompt.typed(&conversation.document) } else { typed },
        });
        conversation.prompt = Some(prompt);
        reply
    }
}
