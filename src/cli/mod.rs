//! The command line.

mod arguments;
mod console;
mod convert;
mod examples;
mod files;
mod format;
mod lab;
mod lsp;
mod repl;
mod report;
mod run;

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
    let Arguments {
        command,
        run,
        settings,
    } = Arguments::parse();
    let mut console = Console::new(settings);
    let status = dispatch(command.unwrap_or(Command::Run(run)), &mut console)
        .unwrap_or_else(|error| console.fail(&error));
    console.finish(status).exit_code().into()
}

fn dispatch(command: Command, console: &mut Console) -> Result<ExitStatus, Diagnostic> {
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
        Command::Grade(arguments) => lab::run(arguments, console)?,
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
