//! What the prompt prints, and the front end that shows it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::diagnostic::{Diagnostic, Severity, Sources};
use crate::eval::answer::Answer;
use crate::eval::interpreter::{ExitStatus, Listener};
use crate::host::Stopwatch;
use crate::render::printed::Length;
use crate::values::{Context, Evaluated};

/// Why an input did nothing.
pub(crate) enum Failed {
    /// The reason is on the screen already.
    Reported,
    Unreported(Diagnostic),
}

impl From<Diagnostic> for Failed {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Unreported(diagnostic)
    }
}

pub(crate) type Done<T = ()> = Result<T, Failed>;

/// What a line is, for a front end that can show the difference.
#[derive(Clone, Copy, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Tone {
    Plain,
    Heading,
    Faint,
    /// Source text.
    Code,
    /// Not a result.
    Remark,
}

#[derive(Clone, Copy)]
pub(crate) struct Printing {
    pub(crate) length: Length,
    /// Whether each query is printed before its value.
    pub(crate) echoes: bool,
}

/// Where a prompt is shown. The texts hold users' text, and are not escaped.
pub(crate) trait Terminal {
    fn print(&mut self, tone: Tone, text: &str);

    fn diagnostic(&mut self, diagnostic: &Diagnostic, sources: &Sources);

    fn answer(&mut self, answer: &Answer, printing: Printing, context: &Context) -> Evaluated<()>;

    fn start_input(&mut self) {}

    fn end_input(&mut self) {}

    /// Whether `agrees` has anybody to ask.
    fn is_interactive(&self) -> bool;

    fn agrees(&mut self, question: &str) -> bool;

    /// Each key, and what it does.
    fn keys(&self) -> &'static [[&'static str; 2]];
}

pub(super) struct Screen<'a> {
    pub(super) terminal: Box<dyn Terminal + 'a>,
    pub(super) printing: Printing,
    /// The worst that any input has come to.
    pub(super) worst: ExitStatus,
    interrupt: Arc<AtomicBool>,
}

impl<'a> Screen<'a> {
    pub(super) fn new(terminal: Box<dyn Terminal + 'a>, interrupt: Arc<AtomicBool>) -> Self {
        Self {
            terminal,
            printing: Printing {
                length: Length::Brief,
                echoes: false,
            },
            worst: ExitStatus::Fine,
            interrupt,
        }
    }

    pub(super) fn start_input(&mut self) {
        self.terminal.start_input();
        self.interrupt.store(false, Ordering::Relaxed);
    }

    pub(super) fn is_interrupted(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
    }

    pub(super) fn time(&mut self, started: Stopwatch) {
        self.remark(&format!("That took {:.1?}.", started.elapsed()).replace('µ', "micro"));
    }

    pub(super) fn print(&mut self, tone: Tone, text: &str) {
        self.terminal.print(tone, text);
    }

    pub(super) fn remark(&mut self, text: &str) {
        self.print(Tone::Remark, text);
    }

    pub(super) fn line(&mut self, text: &str) {
        self.print(Tone::Plain, text);
    }

    pub(super) fn code(&mut self, text: &str) {
        self.print(Tone::Code, text);
    }
}

impl Listener for Screen<'_> {
    fn diagnostic(&mut self, diagnostic: &Diagnostic, sources: &Sources) {
        self.worst = self.worst.max(ExitStatus::of(diagnostic));
        if self.is_interrupted() && diagnostic.severity() == Severity::Limit {
            // The terminal has left `^C` on the line.
            self.remark("\nStopped. Everything is as it was before this input.");
        } else {
            self.terminal.diagnostic(diagnostic, sources);
        }
    }

    fn answer(&mut self, answer: &Answer, context: &Context) -> Evaluated<()> {
        if answer.failed_assertion().is_some() {
            self.worst = self.worst.max(ExitStatus::AssertionFailed);
        }
        self.terminal.answer(answer, self.printing, context)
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
