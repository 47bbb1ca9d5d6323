//! The prompt: reads an input, runs it as statements or as a command, and replies.

mod actions;
mod commands;
mod draw;
mod editor;
mod fingerprint;
mod help;
mod input;
mod journal;
mod load;
mod paths;
mod replies;
mod save;
mod screen;
mod session;
mod simulate;

use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::time::Instant;

use super::console::Console;
use crate::diagnostic::Diagnostic;
use crate::eval::command::bad_command;
use crate::eval::interpreter::{ExitStatus, Input, Listener};
use crate::host::Disk;
use editor::{PromptNames, Reader};
use journal::{Entered, LoadedFile};
use paths::Author;
use screen::{Done, Failed, Screen};
use session::{Effect, Session, Snapshot};
use simulate::Simulation;

const GREETING: &str = concat!(
    "fdes ",
    env!("CARGO_PKG_VERSION"),
    ". Type :help for help, and :quit or Ctrl-D to leave."
);

/// Each line that goes on from the one before runs all of them again.
const MOST_JOINED_BYTES: usize = 1 << 15;

struct Repl<'a> {
    screen: Screen<'a>,
    reader: Reader,
    session: Session,
    written: paths::Written,
    simulation: Option<Simulation>,
    /// The last statements and the state before them, in case the next line goes on from them.
    previous: Option<(String, Snapshot)>,
    /// A file that had mistakes, which `:reload` tries again.
    unloaded: Option<LoadedFile>,
    shows_time: bool,
    is_over: bool,
}

pub(crate) fn run(file: Option<PathBuf>, console: &mut Console) -> Result<ExitStatus, Diagnostic> {
    let overrides = console.settings.overrides.clone();
    if let (None, Some((name, _))) = (&file, overrides.first()) {
        let message = format!("--set {name} changes nothing: no file is loaded");
        return Err(bad_command(message).help("name the file, as in `fdes repl FILE --set n=6`"));
    }
    let mut interpreter = console.interpreter();
    interpreter.state.env.read_files.has_standard_input = true;
    let interrupt = interpreter.host.interrupt.clone();
    let mut repl = Repl {
        reader: Reader::new(&console.settings)?,
        screen: Screen::new(console, interrupt.clone()),
        session: Session::new(interpreter),
        written: paths::Written::default(),
        simulation: None,
        previous: None,
        unloaded: None,
        shows_time: false,
        is_over: false,
    };
    if repl.reader.is_interactive() {
        ctrlc::set_handler(move || interrupt.store(true, Ordering::Relaxed))
            .map_err(|error| bad_command(format!("cannot listen for Ctrl-C: {error}")))?;
        repl.screen.remark(GREETING);
    }
    if let Some(path) = file
        && let Err(Failed::Unreported(unreadable)) = repl.load(LoadedFile { path, overrides })
    {
        return Err(unreadable);
    }
    let conversed = repl.converse();
    if repl.reader.is_interactive() {
        repl.keep_unsaved();
    }
    conversed?;
    // A person has seen each mistake and gone on. A script has not.
    Ok(match repl.reader.is_interactive() {
        true => ExitStatus::Fine,
        false => repl.screen.worst,
    })
}

impl Repl<'_> {
    fn converse(&mut self) -> Result<(), Diagnostic> {
        while !self.is_over {
            self.screen.console.clear_progress();
            let scope = &self.session.interpreter.state.scope;
            let names = || match &self.simulation {
                Some(simulation) => PromptNames::of_simulation(simulation.offered_names()),
                None => PromptNames::of(scope),
            };
            let prompt = match self.simulation {
                Some(_) => "simulate> ",
                None => "fdes> ",
            };
            match self.reader.read(prompt, names)? {
                Some(text) => self.take(&text),
                None => self.quit(),
            }
        }
        Ok(())
    }

    /// Runs what was typed or pasted, up to the first part that fails.
    fn take(&mut self, text: &str) {
        self.screen.start_input();
        let mut rest = text;
        while !rest.is_empty() && !self.is_over {
            let piece;
            (piece, rest) = input::first_piece(rest, self.simulation.is_some());
            if input::is_blank(piece) {
                continue;
            }
            let (started, was_timed) = (Instant::now(), self.shows_time);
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
        for path in &exports {
            let is_doubtful = is_typed
                && self.reader.is_interactive()
                && path.is_file()
                && !self.written.is_free(path, Author::Export);
            // A file that has been read is refused in any case.
            let read_files = &self.session.interpreter.state.env.read_files;
            if (is_doubtful || self.written.is_saved_session(path)) && !read_files.has(&Disk, path)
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

    fn report_changes(&self, before: &Snapshot) {
        for sentence in replies::changes(before, &self.session) {
            self.screen.remark(&sentence);
        }
    }

    /// Leaves the simulation if there is one, and otherwise the prompt.
    fn quit(&mut self) {
        match self.simulation.take() {
            Some(_) => self.screen.remark("The simulation is over."),
            None => self.is_over = true,
        }
    }
}
