//! `fdes lsp`: the language server. It runs no query and writes no file.
//!
//! `transport` carries messages and `server` takes them in turn. `workspace` holds the open
//! documents and an `analysis` of each, from which `diagnostics` and `requests` answer.

mod analysis;
mod client;
mod diagnostics;
mod lines;
mod requests;
mod server;
mod transport;
mod uri;
mod watchers;
mod workspace;

use std::io::{self, ErrorKind, IsTerminal};
use std::time::Duration;

use super::console::Console;
use crate::diagnostic::Diagnostic;
use crate::eval::command::bad_command;
use crate::eval::interpreter::ExitStatus;

/// Each `language` is tested at every keystroke, so by default only a small one is.
const MOST_STATES: usize = 400_000;
const MOST_TIME: Duration = Duration::from_secs(2);

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// Some editors pass this. There is no other way to connect.
    #[arg(long = "stdio", hide = true)]
    _stdio: bool,
}

pub(crate) fn run(_: Arguments, console: &Console) -> Result<ExitStatus, Diagnostic> {
    if io::stdin().is_terminal() {
        let message = "`fdes lsp` is for an editor to start, and cannot talk to a terminal";
        return Err(bad_command(message).help(
            "set it as your editor's language server for .fdes files, or run `fdes check FILE`",
        ));
    }
    let mut limits = console.settings.limits();
    limits.max_states.get_or_insert(MOST_STATES);
    limits.timeout = console.settings.timeout.unwrap_or(MOST_TIME);
    let workspace = workspace::Workspace::new(limits, console.settings.check_options());
    match server::serve(workspace) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(ExitStatus::Fine),
        ended => ended.map_err(|error| bad_command(format!("lost the editor: {error}"))),
    }
}
