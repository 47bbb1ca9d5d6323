//! The prompt on the console, in colour.

use std::cell::RefCell;
use std::io::{self, IsTerminal};

use super::ink::{Ink, painted, painted_answer};
use super::reader::Reader;
use crate::cli::console::{Console, MOST_BYTES_AT_ONCE};
use crate::diagnostic::{Diagnostic, Sources};
use crate::eval::answer::Answer;
use crate::eval::interpreter::Listener;
use crate::prompt::{Printing, Terminal, Tone};
use crate::values::{Context, Evaluated};

const KEYS: &[[&str; 2]] = &[
    [
        "Tab",
        "Complete a name, command or path, or turn \\eps into its symbol",
    ],
    ["Up, Down", "Bring back earlier inputs"],
    ["Ctrl-R", "Search the earlier inputs"],
    [
        "Enter",
        "Run the input, or start another line if it is unfinished",
    ],
    ["Alt-Enter", "Start another line in any case"],
    [
        "Ctrl-C",
        "Stop the running query, or drop what is being typed",
    ],
    ["Ctrl-L", "Clear the screen"],
    ["Ctrl-D", "Leave"],
];

pub(super) struct ConsoleTerminal<'a> {
    console: &'a mut Console,
    reader: &'a RefCell<Reader>,
    has_color: bool,
}

impl<'a> ConsoleTerminal<'a> {
    pub(super) fn new(console: &'a mut Console, reader: &'a RefCell<Reader>) -> Self {
        Self {
            has_color: console.settings.has_color(io::stdout().is_terminal()),
            console,
            reader,
        }
    }

    fn styled(&mut self, text: &str, style: impl Fn(&str) -> String) {
        let plain = self.console.plain(text);
        match self.has_color {
            true => self.console.write_colored(&(style(&plain) + "\n")),
            false => self.console.write(plain + "\n"),
        }
    }
}

impl Terminal for ConsoleTerminal<'_> {
    fn print(&mut self, tone: Tone, text: &str) {
        match tone {
            Tone::Plain => self.console.line(text),
            Tone::Heading => self.styled(text, |text| Ink::Bold.on(text)),
            Tone::Faint => self.styled(text, |text| Ink::Faint.on(text)),
            Tone::Code => self.styled(text, painted),
            Tone::Remark => self.console.remark(text),
        }
    }

    fn diagnostic(&mut self, diagnostic: &Diagnostic, sources: &Sources) {
        self.console.diagnostic(diagnostic, sources);
    }

    fn answer(&mut self, answer: &Answer, printing: Printing, context: &Context) -> Evaluated<()> {
        if self.console.settings.json || printing.echoes || answer.assertion.is_some() {
            self.console.echoes = printing.echoes;
            return self.console.answer(answer, context);
        }
        let text = answer.text(printing.length, context)?;
        if text.len() > MOST_BYTES_AT_ONCE {
            return Ok(self.console.long_line(text, context.budget)?);
        }
        self.styled(&text, |text| painted_answer(answer, text));
        Ok(())
    }

    fn start_input(&mut self) {
        self.console.messages = 0;
    }

    fn end_input(&mut self) {
        self.console.clear_progress();
    }

    fn is_interactive(&self) -> bool {
        self.reader.borrow().is_interactive()
    }

    fn agrees(&mut self, question: &str) -> bool {
        self.reader.borrow_mut().agrees(question)
    }

    fn keys(&self) -> &'static [[&'static str; 2]] {
        KEYS
    }
}
