//! What every command prints through: results go to standard output, and the rest to standard
//! error.

mod progress;
mod settings;

use std::io::{self, ErrorKind, IsTerminal, Write};

use anstream::AutoStream;

use crate::diagnostic::{Diagnostic, Sources, Style};
use crate::eval::answer::Answer;
use crate::eval::command::bad_command;
use crate::eval::interpreter::{ExitStatus, Interpreter, Listener};
use crate::model::{Budget, Limited};
use crate::render::printed::Length;
use crate::text::{is_command, printable, to_ascii};
use crate::values::{Context, Evaluated};
use progress::Spinner;
pub(crate) use settings::Settings;
use settings::{ErrorFormat, understands_codes};

/// After this many messages in the rich format, the rest take one line each.
const MOST_RICH_MESSAGES: usize = 100;
/// A longer line is printed in pieces, so that Ctrl-C can stop it.
pub(crate) const MOST_BYTES_AT_ONCE: usize = 1 << 14;

pub(crate) struct Console {
    pub(crate) settings: Settings,
    /// Whether each query is printed before its value.
    pub(crate) echoes: bool,
    /// How many messages the current run has had.
    pub(crate) messages: usize,
    spinner: Spinner,
    /// Once standard output has failed, nothing more is written to it.
    failure: Option<io::Error>,
}

impl Console {
    pub(crate) fn new(settings: Settings) -> Self {
        Self {
            settings,
            echoes: false,
            messages: 0,
            spinner: Spinner::default(),
            failure: None,
        }
    }

    /// An interpreter with the command line's limits, which shows its progress here.
    pub(crate) fn interpreter(&self) -> Interpreter {
        let mut interpreter = Interpreter::new(self.settings.limits());
        let is_animated = understands_codes(io::stderr().is_terminal());
        let takes_prose = self.settings.error_format != ErrorFormat::Json;
        interpreter.host.progress =
            (is_animated || takes_prose).then(|| self.spinner.progress(is_animated));
        interpreter
    }

    /// Takes the progress line away, and starts its delay again.
    pub(crate) fn clear_progress(&self) {
        self.spinner.clear();
    }

    /// Users' text made safe for a terminal, and ASCII if that is asked for.
    pub(crate) fn plain(&self, text: &str) -> String {
        if self.settings.ascii {
            to_ascii(&printable(text))
        } else {
            printable(text).into()
        }
    }

    /// Writes these very bytes to standard output.
    pub(crate) fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.write_to(io::stdout().lock(), bytes.as_ref());
    }

    /// The classic Windows console shows escape codes as text unless it is told of them.
    pub(crate) fn write_colored(&mut self, text: &str) {
        self.write_to(AutoStream::always(io::stdout().lock()), text.as_bytes());
    }

    fn write_to(&mut self, mut output: impl Write, bytes: &[u8]) {
        self.clear_progress();
        if self.failure.is_none() {
            self.failure = output.write_all(bytes).and_then(|()| output.flush()).err();
        }
    }

    /// A line of results, which may hold users' text.
    pub(crate) fn line(&mut self, text: &str) {
        self.write(self.plain(text) + "\n");
    }

    pub(crate) fn json_line(&mut self, value: &serde_json::Value) {
        self.write(self.json_text(&format!("{value}\n")));
    }

    /// A line that may be very long, with each piece as `shown` has it.
    fn in_pieces(
        &mut self,
        mut text: String,
        shown: impl Fn(&Self, &str) -> String,
        mut go_on: impl FnMut() -> Limited<()>,
    ) -> Limited<()> {
        text.push('\n');
        let mut rest = text.as_str();
        while self.failure.is_none() {
            let piece;
            (piece, rest) = rest.split_at(rest.floor_char_boundary(MOST_BYTES_AT_ONCE));
            self.write(shown(self, piece));
            if rest.is_empty() {
                break;
            }
            go_on().inspect_err(|_| self.write("\n"))?;
        }
        Ok(())
    }

    /// As `line`, for as long as the budget allows.
    pub(crate) fn long_line(&mut self, mut text: String, budget: &Budget) -> Limited<()> {
        if self.settings.ascii {
            budget.make_room(text.len())?;
            text = to_ascii(&printable(&text));
        }
        self.in_pieces(
            text,
            |_, piece| printable(piece).into(),
            || budget.check_time(),
        )
    }

    /// JSON escapes only the lowest controls, and others can command a terminal too.
    fn json_text(&self, text: &str) -> String {
        let is_escaped =
            |letter: char| is_command(letter) || (self.settings.ascii && !letter.is_ascii());
        if !text.contains(is_escaped) {
            return text.into();
        }
        let escaped = |letter: char| match is_escaped(letter) {
            true => letter
                .encode_utf16(&mut [0; 2])
                .iter()
                .map(|unit| format!("\\u{unit:04x}"))
                .collect(),
            false => String::from(letter),
        };
        text.chars().map(escaped).collect()
    }

    /// A line that is not a result.
    pub(crate) fn remark(&self, text: &str) {
        self.write_error(&(self.plain(text) + "\n"));
    }

    fn write_error(&self, text: &str) {
        self.clear_progress();
        // There is nowhere left to report a failure of standard error.
        let _ = AutoStream::always(io::stderr().lock()).write_all(text.as_bytes());
    }

    /// Reports a mistake that has no place in any source.
    pub(crate) fn fail(&mut self, diagnostic: &Diagnostic) -> ExitStatus {
        self.diagnostic(diagnostic, &Sources::default());
        ExitStatus::of(diagnostic)
    }

    /// A reader that closes the pipe has what it wanted. Any other failure has lost results.
    pub(crate) fn finish(mut self, status: ExitStatus) -> ExitStatus {
        self.clear_progress();
        match self
            .failure
            .take()
            .filter(|error| error.kind() != ErrorKind::BrokenPipe)
        {
            Some(error) => self.fail(&bad_command(format!("cannot write the results: {error}"))),
            None => status,
        }
    }

    fn echo(&mut self, answer: &Answer, sources: &Sources) {
        let line = self.plain(&format!("> {}", answer.echo(sources).replace('\n', "\n> ")));
        match self.settings.has_color(io::stdout().is_terminal()) {
            true => self.write_colored(&format!("\x1b[1m{line}\x1b[0m\n")),
            false => self.write(line + "\n"),
        }
    }
}

impl Listener for Console {
    fn diagnostic(&mut self, diagnostic: &Diagnostic, sources: &Sources) {
        self.messages += 1;
        let style = Style {
            has_color: self.settings.has_color(io::stderr().is_terminal()),
            is_ascii: self.settings.ascii,
        };
        let text = match self.settings.error_format {
            ErrorFormat::Json => self.json_text(&format!("{}\n", diagnostic.json(sources))),
            ErrorFormat::Rich if self.messages <= MOST_RICH_MESSAGES => {
                diagnostic.rich(sources, style) + "\n"
            }
            _ => self.plain(&diagnostic.short(sources)),
        };
        self.write_error(&text);
    }

    fn answer(&mut self, answer: &Answer, context: &Context) -> Evaluated<()> {
        if self.failure.is_none() && self.settings.json {
            let object = answer.json(self.settings.ascii, context)?;
            // Half an object is of no use, so only Ctrl-C cuts one short.
            self.in_pieces(object, Self::json_text, || context.budget.check_interrupt())?;
        } else if self.failure.is_none() && answer.assertion.is_none() {
            let text = answer.text(Length::Brief, context)?;
            if self.echoes {
                self.echo(answer, context.sources);
            }
            self.long_line(text, context.budget)?;
        }
        if let Some(failure) = answer.failed_assertion() {
            self.diagnostic(&failure, context.sources);
        }
        Ok(())
    }
}
