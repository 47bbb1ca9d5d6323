//! The command line.

mod arguments;
mod console;
mod convert;
mod examples;
mod files;
mod format;
mod lab;
mod lsp;
mod patterns;
mod repl;
mod report;
mod run;

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::diagnostic::Diagnostic;
use crate::eval::interpreter::ExitStatus;
use crate::ide::catalogue;
use arguments::{Arguments, Command, RunArguments};
use console::Console;

/// Runs the `fdes` program on this process's arguments. It is public only for the binary's sake.
#[doc(hidden)]
pub fn command_line() -> ExitCode {
    let again = Vec::from_iter(std::env::current_exe().map(OsString::from));
    run_command(std::env::args_os().collect(), again).into()
}

/// Gives the exit status. `again` is the command that starts another such process, to mark with.
pub(crate) fn run_command(words: Vec<OsString>, again: Vec<OsString>) -> u8 {
    let Arguments {
        command,
        run,
        settings,
    } = Arguments::parse_from(words);
    let mut command = command.unwrap_or(Command::Run(run));
    command.expand_patterns();
    let mut console = Console::new(settings);
    let status =
        dispatch(command, &again, &mut console).unwrap_or_else(|error| console.fail(&error));
    console.finish(status).exit_code()
}

fn dispatch(
    command: Command,
    again: &[OsString],
    console: &mut Console,
) -> Result<ExitStatus, Diagnostic> {
    Ok(match command {
        Command::Run(RunArguments { files, statements })
            if files.is_empty() && statements.is_empty() && io::stdin().is_terminal() =>
        {
            repl::run(None, console)?
        }
        Command::Run(arguments) => run::run(arguments, console),
        Command::Repl { file } => repl::run(file, console)?,
        Command::Fmt(arguments) => format::run(arguments, console),
        Command::Report(arguments) => report::run(arguments, console)?,
        Command::Grade(arguments) => lab::run(*arguments, again, console)?,
        Command::Handout(arguments) => lab::handout::run(arguments, console)?,
        Command::Examples(arguments) => examples::run(arguments, console)?,
        Command::Lsp(arguments) => lsp::run(arguments, console)?,
        Command::Check { files } => run::check(&files, console),
        Command::Convert { input, output } => convert::convert(&input, &output, console)?,
        Command::Explain { code } => {
            console.line(&catalogue::page(code.as_deref())?);
            ExitStatus::Fine
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "fdes", &mut script);
            console.write(script);
            ExitStatus::Fine
        }
    })
}
