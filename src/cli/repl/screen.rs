//! What the prompt prints: the console's output, in colour, and open to Ctrl-C.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use crate::cli::console::{Console, MOST_BYTES_AT_ONCE};
use crate::diagnostic::{Diagnostic, Severity, Sources};
use crate::eval::answer::Answer;
use crate::eval::interpreter::{ExitStatus, Listener};
use crate::syntax::{Class, highlight};
use crate::values::{Context, Evaluated, Value};

/// Why an input did nothing.
pub(super) enum Failed {
    /// The reason is on the screen already.
    Reported,
    Unreported(Diagnostic),
}

impl From<Diagnostic> for Failed {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Unreported(diagnostic)
    }
}

pub(super) type Done<T = ()> = Result<T, Failed>;

/// The terminal's own palette, which suits its background.
#[derive(Clone, Copy)]
pub(super) enum Ink {
    Bold = 1,
    Faint = 2,
    Red = 31,
    Green = 32,
    Magenta = 35,
    Cyan = 36,
}

impl Ink {
    pub(super) fn on(self, text: &str) -> String {
        format!("\x1b[{}m{text}\x1b[0m", self as u8)
    }
}

/// Source text in colour.
pub(super) fn painted(text: &str) -> String {
    if text.len() > MOST_BYTES_AT_ONCE {
        return text.into();
    }
    let (mut result, mut done) = (String::new(), 0);
    for (range, class) in highlight(text) {
        let ink = match class {
            Class::Keyword => Ink::Magenta,
            Class::Number => Ink::Cyan,
            Class::Quoted => Ink::Green,
            Class::Comment => Ink::Faint,
            Class::Name | Class::Operator => continue,
        };
        result.extend([&text[done..range.start], &ink.on(&text[range.clone()])]);
        done = range.end;
    }
    result + &text[done..]
}

pub(super) struct Screen<'a> {
    pub(super) console: &'a mut Console,
    /// The worst that any input has come to.
    pub(super) worst: ExitStatus,
    interrupt: Arc<AtomicBool>,
    has_color: bool,
}

impl<'a> Screen<'a> {
    pub(super) fn new(console: &'a mut Console, interrupt: Arc<AtomicBool>) -> Self {
        Self {
            has_color: console.settings.has_color(io::stdout().is_terminal()),
            console,
            worst: ExitStatus::Fine,
            interrupt,
        }
    }

    pub(super) fn start_input(&mut self) {
        self.console.messages = 0;
        self.interrupt.store(false, Ordering::Relaxed);
    }

    pub(super) fn is_interrupted(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
    }

    pub(super) fn remark(&self, text: &str) {
        self.console.remark(text);
    }

    pub(super) fn time(&self, started: Instant) {
        self.remark(&format!("That took {:.1?}.", started.elapsed()).replace('µ', "micro"));
    }

    pub(super) fn line(&mut self, text: &str) {
        self.console.line(text);
    }

    pub(super) fn inked(&mut self, ink: Ink, text: &str) {
        let line = self.styled(text, |text| ink.on(text));
        self.console.write(&line);
    }

    pub(super) fn code(&mut self, text: &str) {
        let line = self.styled(text, painted);
        self.console.write(&line);
    }

    fn styled(&self, text: &str, style: impl Fn(&str) -> String) -> String {
        let plain = self.console.plain(text);
        (if self.has_color { style(&plain) } else { plain }) + "\n"
    }
}

fn painted_answer(answer: &Answer, text: &str) -> String {
    match &answer.value {
        Value::Verdict(verdict) => {
            let ink = if verdict.holds { Ink::Green } else { Ink::Red };
            let word = verdict.holds.to_string();
            text.replacen(&word, &ink.on(&word), 1)
        }
        _ if answer.explanation.is_some() => text.into(),
        _ => painted(text),
    }
}

impl Listener for Screen<'_> {
    fn diagnostic(&mut self, diagnostic: &Diagnostic, sources: &Sources) {
        self.worst = self.worst.max(ExitStatus::of(diagnostic));
        if self.is_interrupted() && diagnostic.severity() == Severity::Limit {
            // The terminal has left `^C` on the line.
            self.remark("\nStopped. Everything is as it was before this input.");
        } else {
            self.console.diagnostic(diagnostic, sources);
        }
    }

    fn answer(&mut self, answer: &Answer, context: &Context) -> Evaluated<()> {
        if answer.failed_assertion().is_some() {
            self.worst = self.worst.max(ExitStatus::AssertionFailed);
        }
        if self.console.settings.json || self.console.echoes || answer.assertion.is_some() {
            return self.console.answer(answer, context);
        }
        let text = answer.text(self.console.length, context)?;
        if text.len() > MOST_BYTES_AT_ONCE {
            return Ok(self.console.long_line(text, context.budget)?);
        }
        let line = self.styled(&text, |text| painted_answer(answer, text));
        self.console.write(line);
        Ok(())
    }
}

/// For inputs that are run again: only what stops them is news.
pub(super) struct Muted<'s, 'a>(pub(super) &'s mut Screen<'a>);

impl Listener for Muted<'_, '_> {
    fn diagnostic(&mut self, diagnostic: &Diagnostic, sources: &Sources) {
        if diagnostic.is_fatal() {
            self.0.diagnostic(diagnostic, sources);
        }
    }

    fn answer(&mut self, _: &Answer, _: &Context) -> Evaluated<()> {
        Ok(())
    }
}
