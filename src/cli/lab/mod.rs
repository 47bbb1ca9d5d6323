//! `fdes grade`: marks a class against an instructor's checks.
//!
//! This process proves the checks sound, finds the submissions and writes the results. Each
//! submission is marked by a `worker`, a process of its own.

pub(super) mod arguments;

mod class;

mod output;
mod roster;

mod sheet;
mod worker;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::console::Console;
use crate::diagnostic::Diagnostic;
use crate::eval::command::{bad_command, unreadable};
use crate::eval::interpreter::ExitStatus;
use crate::host::{Disk, FileSystem};
use crate::marking::checks::Checks;
use arguments::{Arguments, limits};
use roster::Finder;
use sheet::Sheet;

pub(crate) fn run(
    arguments: Arguments,
    again: &[OsString],
    console: &mut Console,
) -> Result<ExitStatus, Diagnostic> {
    if arguments.worker {
        return Ok(worker::run(&arguments, console));
    }
    require_file(&arguments.checks)?;
    require_importable(&arguments)?;
    let mut interpreter = console.interpreter();
    interpreter.limits = limits(&console.settings);
    let options = console.settings.check_options();
    let rehearsed = Checks::load(&arguments.checks, options, interpreter, console)
        .and_then(|mut checks| checks.rehearse(console).map(|()| checks));
    let checks = match rehearsed {
        Ok(checks) => checks,
        Err(status) => {
            let name = arguments.checks.display();
            console.remark(&format!("Nothing was marked: mend `{name}` first."));
            return Ok(status);
        }
    };

    let roster = Finder::new(&arguments, checks.answer_names()).run()?;
    roster.remark().inspect(|remark| console.remark(remark));
    let inputs = (checks.files().chain(&arguments.allow)).map(PathBuf::as_path);
    let files = arguments.outputs.plan(&arguments, &roster, inputs)?;

    console.clear_progress();
    let questions = &checks.questions;
    let sheets = class::mark(
        &arguments,
        again,
        &console.settings,
        questions,
        roster.submissions,
    )?;
    output::print(&sheets, console);
    let failures = output::write(&files, &sheets, console.settings.ascii);
    let statuses = failures.iter().map(|failure| console.fail(failure));
    Ok(match statuses.max() {
        Some(status) => status,
        None if sheets.iter().all(Sheet::passes_all) => ExitStatus::Fine,
        None => ExitStatus::AssertionFailed,
    })
}

/// Every worker reads the instructor's files again, so a pipe will not do.
fn require_file(path: &Path) -> Result<(), Diagnostic> {
    let name = path.display().to_string();
    let metadata = path.metadata().map_err(|error| unreadable(&name, &error))?;
    if !metadata.is_file() {
        return Err(bad_command(format!("`{name}` is not a file"))
            .help("the command is `fdes grade CHECKS SUBMISSION… [--allow FILE]`"));
    }
    let opened = std::fs::File::open(path);
    opened.map(drop).map_err(|error| unreadable(&name, &error))
}

fn require_importable(arguments: &Arguments) -> Result<(), Diagnostic> {
    for (index, path) in arguments.allow.iter().enumerate() {
        require_file(path)?;
        if Disk.is_same(path, &arguments.checks) {
            return Err(
                bad_command("--allow would let submissions import the checks")
                    .help("put what students may use in a file of its own, and allow that"),
            );
        }
        let is_namesake =
            |other: &&PathBuf| other.file_name() == path.file_name() && !Disk.is_same(other, path);
        if let Some(other) = arguments.allow[..index].iter().find(is_namesake) {
            let (other, path) = (other.display(), path.display());
            let message = format!("--allow gives two files of one name: `{other}` and `{path}`");
            return Err(bad_command(message).help("imports are found by file name; rename one"));
        }
    }
    Ok(())
}
