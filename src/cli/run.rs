//! `fdes run`, `fdes -e` and `fdes check`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use super::arguments::RunArguments;
use super::console::Console;
use super::files::program;
use crate::check::{Mode, Options};
use crate::diagnostic::{Diagnostic, FileId};
use crate::eval::interpreter::{ExitStatus, Input};
use crate::host::{Disk, FileSystem};
use crate::syntax::ast::{Statement, StatementKind};
use crate::text::with_line_feeds;
use crate::values::ReadFiles;

pub(super) fn run(
    RunArguments {
        mut files,
        statements,
    }: RunArguments,
    console: &mut Console,
) -> ExitStatus {
    if !statements.is_empty() {
        return evaluate(&files, &statements.join("\n"), console)
            .unwrap_or_else(|error| console.fail(&error));
    }
    if files.is_empty() {
        files.push("-".into());
    }
    console.echoes = true;
    let given = ReadFiles {
        paths: files.iter().flat_map(|file| Disk.canonical(file)).collect(),
        has_standard_input: files.contains(&"-".into()),
    };
    each_file(&files, console, |input, console| {
        if files.len() > 1 && !console.settings.json {
            console.line(&format!("# {}", input.name));
        }
        let mut interpreter = console.interpreter();
        interpreter.state.env.read_files = given.clone();
        let name = input.name.clone();
        let status = interpreter.run(vec![input], console);
        // A script may rely on the silence, but a person takes it for a fault.
        if status == ExitStatus::Fine
            && io::stderr().is_terminal()
            && !console.settings.json
            && interpreter
                .outlines
                .get(&FileId::MAIN)
                .is_some_and(|it| only_defines(it))
        {
            console.remark(&format!(
                "`{name}` has no errors, and asks nothing. To see a value, put its name on a line of its own."
            ));
        }
        status
    })
}

fn only_defines(statements: &[Statement]) -> bool {
    use StatementKind::*;
    statements.iter().all(|statement| match &statement.kind {
        For { body, .. } | If { body, .. } => only_defines(body),
        kind => !matches!(kind, Query(_) | Explain(_) | Assert { .. } | Export { .. }),
    })
}

fn evaluate(
    files: &[PathBuf],
    statements: &str,
    console: &mut Console,
) -> Result<ExitStatus, Diagnostic> {
    let options = console.settings.check_options();
    let imported = files.iter().map(|file| {
        program(
            file,
            Options {
                declarations_only: true,
                ..options.clone()
            },
        )
    });
    let mut inputs = imported.collect::<Result<Vec<_>, _>>()?;
    inputs.push(Input::text("<-e>", with_line_feeds(statements), options));
    Ok(console.interpreter().run(inputs, console))
}

pub(super) fn check(files: &[PathBuf], console: &mut Console) -> ExitStatus {
    each_file(files, console, |mut input, console| {
        input.options.mode = Mode::FileOrChecks;
        let mut interpreter = console.interpreter();
        let budget = interpreter.budget();
        interpreter.prepare(vec![input], &budget, console).1
    })
}

fn each_file(
    files: &[PathBuf],
    console: &mut Console,
    mut act: impl FnMut(Input, &mut Console) -> ExitStatus,
) -> ExitStatus {
    let statuses = files.iter().map(|file| {
        console.messages = 0;
        match program(file, console.settings.check_options()) {
            Ok(input) => act(input, console),
            Err(error) => console.fail(&error),
        }
    });
    statuses.max().unwrap_or(ExitStatus::Fine)
}
