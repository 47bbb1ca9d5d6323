//! The prompt: reads an input, runs it as statements or as a command, and replies.

mod actions;
mod commands;
mod complete;
pub(crate) mod document;
mod draw;
mod fingerprint;
mod help;
pub(crate) mod input;
mod journal;
mod load;
mod paths;
mod replies;
mod save;
mod screen;
mod session;
mod simulate;

use std::path::Path;

use crate::diagnostic::Diagnostic;
use crate::eval::command::{bad_command, unwritable};
use crate::eval::interpreter::{ExitStatus, Input, Interpreter, Listener};
use crate::host::Stopwatch;
pub(crate) use complete::PromptNames;
use journal::Entered;
pub(crate) use journal::LoadedFile;
use paths::{Author, Written};
use screen::{Done, Failed, Screen};
pub(crate) use screen::{Printing, Terminal, Tone};
use session::{Effect, Session, Snapshot};
use simulate::Simulation;

/// Each line that goes on from the one before runs all of them again.
const MOST_JOINED_BYTES: usize = 1 << 15;

pub(crate) struct Prompt<'a> {
    screen: Screen<'a>,
    session: Session,
    written: Written,
    simulation: Option<Simulation>,
    /// The last statements and the state before them, in case the next line goes on from them.
    previous: Option<(String, Snapshot)>,
    /// A file that had mistakes, which `:reload` tries again.
    unloaded: Option<LoadedFile>,
    shows_time: bool,
    is_over: bool,
}

impl<'a> Prompt<'a> {
    pub(crate) fn new(interpreter: Interpreter, terminal: impl Terminal + 'a) -> Self {
        Self {
            screen: Screen::new(Box::new(terminal), interpreter.host.interrupt.clone()),
            written: Written::new(interpreter.host.files.clone()),
            session: Session::new(interpreter),
            simulation: None,
            previous: None,
            unloaded: None,
            shows_time: false,
            is_over: false,
        }
    }

    /// Loads the first file. The error is that it cannot be read; its mistakes are shown.
    pub(crate) fn start_with(&mut self, file: LoadedFile) -> Result<(), Diagnostic> {
        match self.load(file) {
            Err(Failed::Unreported(unreadable)) => Err(unreadable),
            _ => Ok(()),
        }
    }

    pub(crate) fn is_over(&self) -> bool {
        self.is_over
    }

    /// The worst that any input has come to.
    pub(crate) fn worst(&self) -> ExitStatus {
        self.screen.worst
    }

    /// What stands before the next input.
    pub(crate) fn sign(&self) -> &'static str {
        match self.simulation {
            Some(_) => "simulate> ",
            None => "fdes> ",
        }
    }

    pub(crate) fn names(&self) -> PromptNames {
        match &self.simulation {
            Some(simulation) => {
                PromptNames::of_simulation(simulation.offered_names(), self.session.files())
            }
            None => PromptNames::of(self.session.scope(), self.session.files()),
        }
    }

    pub(crate) fn remark(&mut self, text: &str) {
        self.screen.remark(text);
    }

    /// Runs what was typed or pasted, up to the first part that fails.
    pub(crate) fn take(&mut self, text: &str) {
        self.screen.start_input();
        self.pieces(text);
        self.screen.terminal.end_input();
    }

    fn pieces(&mut self, text: &str) {
        let mut rest = text;
        while !rest.is_empty() && !self.is_over {
            let piece;
            (piece, rest) = input::first_piece(rest, self.simulation.is_some());
            if input::is_blank(piece) {
                continue;
            }
            let (started, was_timed) = (Stopwatch::start(), self.shows_time);
            let result = self.piece(piece);
            if let Err(Failed::Unreported(diagnostic)) = &result {
                self.screen
                    .diagnostic(diagnostic, &self.session.interpreter.sources);
            }
            if was_timed && self.shows_time {
                self.screen.time(started);
            }
            if result.is_err() {
                if !input::is_blank(rest) {
                    self.screen.remark("The lines after that were not run.");
                }
                return;
            }
        }
    }

    fn piece(&mut self, text: &str) -> Done {
        if self.simulation.is_some() {
            return self.simulation_input(text.trim());
        }
        match commands::parse(text, commands::MAIN, |word| self.session.knows(word)) {
            Some(command) => {
                self.previous = None;
                let (action, argument) = command?;
                self.act(action, argument)
            }
            None => self.statements(text),
        }
    }

    /// A line that starts with `+` joins the one before, so that a file can be pasted line by line.
    fn statements(&mut self, text: &str) -> Done {
        let text = input::with_symbols(text);
        let Some((head, before)) = self.previous.clone().filter(|_| input::goes_on(&text)) else {
            self.previous = Some((text.clone(), self.session.snapshot()));
            return self.enter(text);
        };
        if head.len() > MOST_JOINED_BYTES {
            let message = "this statement is too long to enter line by line";
            return Err(bad_command(message)
                .help("put it in a file, and `:load` that")
                .into());
        }
        self.screen.remark("(This goes on from the line before.)");
        let (whole, now) = (format!("{head}\n{text}"), self.session.snapshot());
        self.session.restore(before.clone());
        let result = self.enter(whole.clone());
        match result {
            Ok(()) => self.previous = Some((whole, before)),
            Err(_) => self.session.restore(now),
        }
        result
    }

    fn enter(&mut self, text: String) -> Done {
        let (before, description) = (self.session.snapshot(), input::abridged(&text));
        let (input, source) = (self.session.typed(&text), Entered::Typed(text));
        let outcome = self.run(source, input)?;
        if outcome.has_changes {
            self.report_changes(&before);
            self.session.remember(description, before);
        } else if outcome.is_idle {
            self.screen
                .remark("That was so already; nothing has changed.");
        }
        Ok(())
    }

    /// A file or a script may replace what it likes, as in a batch run, but for a saved session.
    fn run(&mut self, source: Entered, input: Input) -> Done<Effect> {
        let mut budget = self.session.interpreter.budget();
        let pending = self.session.prepare(input, &budget, &mut self.screen)?;
        let (exports, is_typed) = (pending.exports(), matches!(source, Entered::Typed(_)));
        let files = &*self.session.files();
        for path in &exports {
            let is_doubtful = is_typed
                && self.screen.terminal.is_interactive()
                && files.is_file(path)
                && !self.written.is_free(path, Author::Export);
            // A file that has been read is refused in any case.
            let read_files = &self.session.interpreter.state.env.read_files;
            if (is_doubtful || self.written.is_saved_session(path)) && !read_files.has(files, path)
            {
                if let Err(refusal) = self.ask_to_replace(path) {
                    self.session.abandon(pending);
                    return Err(refusal);
                }
                // The time to answer is not the query's.
                budget = self.session.interpreter.budget();
            }
        }
        let effect = self
            .session
            .finish(source, pending, &budget, &mut self.screen)?;
        for path in &exports {
            self.written.note(path, Author::Export);
            if is_typed {
                self.screen.remark(&format!("Wrote {}.", path.display()));
            }
        }
        Ok(effect)
    }

    fn write(&self, path: &Path, text: &str) -> Result<(), Diagnostic> {
        let written = self.session.files().write(path, text.as_bytes());
        written.map_err(|error| unwritable(path, &error))
    }

    fn report_changes(&mut self, before: &Snapshot) {
        for sentence in replies::changes(before, &self.session) {
            self.screen.remark(&sentence);
        }
    }

    /// Leaves the simulation if there is one, and otherwise the prompt.
    pub(crate) fn quit(&mut self) {
        match self.simulation.take() {
            Some(_) => self.screen.remark("The simulation is over."),
            None => self.is_over = true,
        }
    }
}
