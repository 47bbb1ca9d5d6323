//! `fdes grade`: marks a class against an instructor's checks.
//!
//! This process proves the checks sound, finds the submissions and writes the results. Each
//! submission is marked by a `worker`, a process of its own. `fdes handout` is here too.

pub(super) mod arguments;
mod class;
mod download;
pub(super) mod handout;
mod marker;
mod output;
mod review;
mod roster;
mod sheet;
mod submission;
mod variants;
mod watchdog;
mod wording;
mod worker;

use std::ffi::OsString;
use std::path::PathBuf;

use super::console::Console;
use crate::diagnostic::Diagnostic;
use crate::eval::command::bad_command;
use crate::eval::interpreter::ExitStatus;
use crate::host::{Disk, FileSystem};
use crate::marking::checks::Checks;
use arguments::{Arguments, require_file};
use download::Download;
use output::Plan;
use roster::{Gradebook, Roster};
use sheet::Sheet;
use variants::Rehearsal;

pub(crate) fn run(
    arguments: Arguments,
    again: &[OsString],
    console: &mut Console,
) -> Result<ExitStatus, Diagnostic> {
    if arguments.worker {
        return Ok(worker::run(&arguments, console));
    }
    require_file(&arguments.checks)?;
    arguments.starter.as_deref().map(require_file).transpose()?;
    require_importable(&arguments)?;
    let roster = arguments.roster.as_deref().map(Roster::read).transpose()?;
    let column = arguments.column.as_deref();
    let gradebook = roster
        .as_ref()
        .map(|roster| Gradebook::new(roster, column, arguments.regrade))
        .transpose()?;
    let give_up = |status, console: &Console| {
        let name = arguments.checks.display();
        console.remark(&format!("Nothing was marked: mend `{name}` first."));
        Ok(status)
    };
    let mut rehearsal = Rehearsal::new(&arguments.checks, console);
    let checks = match rehearsal.load(arguments.id.as_deref()) {
        Ok(checks) => checks,
        Err(status) => return give_up(status, console),
    };
    let download = find_class(&arguments, &checks, roster.as_ref())?;
    let marked = download.submissions.iter().filter(|it| it.files.is_ok());
    if let Err(status) = rehearsal.load_each(&checks, marked.filter_map(|it| it.id.as_deref())) {
        return give_up(status, console);
    }
    let remarks = [rehearsal.empty_variants(), download.remark()];
    remarks
        .iter()
        .flatten()
        .for_each(|remark| console.remark(remark));
    let plan = Plan::new(&arguments, &download, &checks, gradebook.as_ref())?;

    console.clear_progress();
    let mut sheets = class::mark(
        &arguments,
        again,
        &console.settings,
        &checks,
        download.submissions,
    )?;
    review::point_out_identical(&mut sheets);
    output::print(&sheets, console);
    let failures = plan.write(&sheets, console.settings.ascii);
    let mut remarks = review::warnings(&sheets);
    if let Some((book, path)) = gradebook
        .as_ref()
        .zip(arguments.filled_roster())
        .filter(|_| failures.is_empty())
    {
        remarks.extend(book.remarks(&sheets, &path));
    }
    remarks.iter().for_each(|remark| console.remark(remark));
    let statuses = failures.iter().map(|failure| console.fail(failure));
    Ok(match statuses.max() {
        Some(status) => status,
        None if sheets.iter().all(Sheet::passes_all) => ExitStatus::Fine,
        None => ExitStatus::AssertionFailed,
    })
}

/// The submissions, each with its student where that can be told.
fn find_class(
    arguments: &Arguments,
    checks: &Checks,
    roster: Option<&Roster>,
) -> Result<Download, Diagnostic> {
    let is_enrolled = |id: &str| roster.is_some_and(|roster| roster.place_of(id).is_some());
    let mut download = Download::find(arguments, checks, &is_enrolled)?;
    if let Some(roster) = roster {
        download.submissions = roster.identify(download.submissions)?;
    }
    match (&arguments.id, &mut download.submissions[..]) {
        (None, _) => {}
        (id, [only]) => only.id.clone_from(id),
        (_, all) => {
            let message = format!(
                "--id names one student, but there are {} submissions",
                all.len()
            );
            return Err(bad_command(message).help("for a class, use --roster"));
        }
    }
    for submission in &mut download.submissions {
        if !checks.draws.is_empty() && submission.id.is_none() {
            submission.problems.push(review::NO_ID.into());
        }
    }
    Ok(download)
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
