//! `fdes repl`: the prompt on a terminal, or on a pipe.

mod assistant;
mod ink;
mod reader;
mod terminal;
mod unsaved;

use std::cell::RefCell;
use std::path::PathBuf;
use std::sync::atomic::Ordering;

use super::console::Console;
use crate::diagnostic::Diagnostic;
use crate::eval::command::bad_command;
use crate::eval::interpreter::ExitStatus;
use crate::prompt::{LoadedFile, Prompt};
use reader::Reader;
use terminal::ConsoleTerminal;

const GREETING: &str = concat!(
    "fdes ",
    env!("CARGO_PKG_VERSION"),
    ". Type :help for help, and :quit or Ctrl-D to leave."
);

pub(crate) fn run(file: Option<PathBuf>, console: &mut Console) -> Result<ExitStatus, Diagnostic> {
    let overrides = console.settings.overrides.clone();
    if let (None, Some((name, _))) = (&file, overrides.first()) {
        let message = format!("--set {name} changes nothing: no file is loaded");
        return Err(bad_command(message).help("name the file, as in `fdes repl FILE --set n=6`"));
    }
    let mut interpreter = console.interpreter();
    interpreter.state.env.read_files.has_standard_input = true;
    let reader = RefCell::new(Reader::new(&console.settings)?);
    let is_interactive = reader.borrow().is_interactive();
    if is_interactive {
        let interrupt = interpreter.host.interrupt.clone();
        ctrlc::set_handler(move || interrupt.store(true, Ordering::Relaxed))
            .map_err(|error| bad_command(format!("cannot listen for Ctrl-C: {error}")))?;
        console.remark(GREETING);
    }
    let mut prompt = Prompt::new(interpreter, ConsoleTerminal::new(console, &reader));
    if let Some(path) = file {
        prompt.start_with(LoadedFile { path, overrides })?;
    }
    let conversed = converse(&mut prompt, &reader);
    if is_interactive {
        unsaved::keep(&mut prompt);
    }
    conversed?;
    // A person has seen each mistake and gone on. A script has not.
    Ok(match is_interactive {
        true => ExitStatus::Fine,
        false => prompt.worst(),
    })
}

fn converse(prompt: &mut Prompt, reader: &RefCell<Reader>) -> Result<(), Diagnostic> {
    while !prompt.is_over() {
        let input = reader.borrow_mut().read(prompt.sign(), || prompt.names())?;
        match input {
            Some(text) => prompt.take(&text),
            None => prompt.quit(),
        }
    }
    Ok(())
}
