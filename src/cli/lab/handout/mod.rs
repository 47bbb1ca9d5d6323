//! `fdes handout`: writes each student's own copy of a lab.

mod master;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use serde_json::json;

use super::arguments::require_file;
use super::download::is_zip;
use super::download::platform::{Platform, moodle_prefix};
use super::output::{bundle, portable};
use super::roster::{Member, Roster};
use super::variants::{Draws, Rehearsal, described};
use super::wording::one_line;
use crate::cli::console::Console;
use crate::diagnostic::{Diagnostic, counted};
use crate::eval::command::{bad_command, unwritable};
use crate::eval::interpreter::ExitStatus;
use crate::host::{Disk, FileSystem, file_name};
use crate::render::table::aligned;
use master::Master;

const AFTER_HELP: &str = "\
In CHECKS, `let g = one_of(0.6, 0.7, 0.8)` draws a number from each student's ID. The copies get \
that number for `let g = …` in a .fdes file, and for {{g}} in a .md, .txt, .tex or .html file. `fdes grade` \
draws the same.";

#[derive(Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Arguments {
    /// The instructor's file, which has a `one_of` for each number that varies
    checks: PathBuf,
    /// What each student gets: the starter, the files that it imports, and the sheet
    #[arg(value_name = "FILE", required = true)]
    pub(crate) files: Vec<PathBuf>,
    /// Moodle's grading worksheet, Canvas's gradebook export, or a CSV with `ID` and `Name`
    #[arg(long, value_name = "CSV")]
    roster: PathBuf,
    /// A new folder, or a new .zip to upload
    #[arg(short, long, value_name = "OUT", default_value = "handouts")]
    output: PathBuf,
}

pub(crate) fn run(arguments: Arguments, console: &mut Console) -> Result<ExitStatus, Diagnostic> {
    require_sound(&arguments)?;
    let roster = Roster::read(&arguments.roster)?;
    let give_up = |status, console: &Console| {
        console.remark("No handout was written.");
        Ok(status)
    };
    let mut rehearsal = Rehearsal::new(&arguments.checks, console);
    let ids = roster.members.iter().map(|member| member.id.as_str());
    let loaded =
        (rehearsal.load(None)).and_then(|checks| Ok((rehearsal.load_each(&checks, ids)?, checks)));
    let (draws, checks) = match loaded {
        Ok(loaded) => loaded,
        Err(status) => return give_up(status, console),
    };
    if let Some(remark) = rehearsal.empty_variants() {
        console.remark(&remark);
        return give_up(ExitStatus::Error, console);
    }
    if checks.draws.is_empty() {
        let message = format!(
            "`{}` gives every student the same problem",
            arguments.checks.display()
        );
        return Err(bad_command(message)
            .help("hand the files out as they are, or vary a number: `let g = one_of(0.6, 0.7)`"));
    }
    let mut variants = Vec::from_iter(roster.members.iter().map(|it| &draws[it.id.as_str()]));
    variants.insert(0, &checks.draws);
    let mut seen = FxHashSet::default();
    variants.retain(|&variant| seen.insert(variant));
    let masters = arguments
        .files
        .iter()
        .map(|path| Master::read(path, &variants, &arguments.files, console));
    let masters = masters.collect::<Result<Vec<_>, _>>()?;
    if let Some((name, _)) = (variants.iter().copied().flatten())
        .find(|(name, _)| !masters.iter().any(|it| it.states(name)))
    {
        return Err(
            bad_command(format!("no handout would tell students their `{name}`")).help(format!(
                "give the starter a line `let {name} = 0`, or write {{{{{name}}}}} in the sheet"
            )),
        );
    }

    let mut files = Vec::new();
    for member in &roster.members {
        let (folder, draws) = (folder_of(member, &roster), &draws[member.id.as_str()]);
        let title = one_line(format!("{} ({})", member.name, member.id).trim());
        for master in &masters {
            files.push((
                format!("{folder}/{}", master.name),
                master.copy(&title, draws),
            ));
        }
    }
    write(&arguments.output, files)?;
    let drawn = roster
        .members
        .iter()
        .map(|member| (member, &draws[member.id.as_str()]));
    print(drawn.collect(), &roster, &arguments.output, console);
    Ok(ExitStatus::Fine)
}

fn require_sound(
    Arguments {
        checks,
        files,
        output,
        ..
    }: &Arguments,
) -> Result<(), Diagnostic> {
    require_file(checks)?;
    let mut names = FxHashSet::default();
    for file in files {
        if Disk.is_same(file, checks) || file_name(file).eq_ignore_ascii_case("solution.fdes") {
            return Err(
                bad_command(format!("`{}` would give the answers away", file.display()))
                    .help("name only what students get: the starter, its imports and the sheet"),
            );
        }
        if !names.insert(file_name(file).to_lowercase()) {
            let message = format!("two handouts are named `{}`", file_name(file));
            return Err(bad_command(message).help("they go into one folder; rename one"));
        }
    }
    // It may hold students' work under the very same names.
    if output.symlink_metadata().is_ok() {
        let message = format!(
            "`{}` is already there, and was left as it is",
            output.display()
        );
        return Err(bad_command(message).help("remove it, or name another place with -o"));
    }
    Ok(())
}

fn folder_of(member: &Member, roster: &Roster) -> String {
    let name = portable(&member.name, " ");
    match roster.platform {
        Some(Platform::Moodle) if name.is_empty() => moodle_prefix("Participant", &member.id),
        Some(Platform::Moodle) => moodle_prefix(&name, &member.id),
        _ => format!("{name} ({})", portable(&member.id, "_"))
            .trim()
            .into(),
    }
}

/// All of them or none.
fn write(output: &Path, files: Vec<(String, Vec<u8>)>) -> Result<(), Diagnostic> {
    let written = if is_zip(output) {
        bundle::zipped(files.into_iter()).and_then(|bytes| Disk.write(output, &bytes))
    } else {
        let write_one = |(name, bytes): &(String, Vec<u8>)| {
            let path = output.join(name);
            fs::create_dir_all(path.parent().unwrap_or(output))?;
            fs::File::create_new(path).and_then(|mut file| file.write_all(bytes))
        };
        // The failure to report is the first one.
        files
            .iter()
            .try_for_each(write_one)
            .inspect_err(|_| drop(fs::remove_dir_all(output)))
    };
    written.map_err(|error| unwritable(output, &error))
}

fn print(drawn: Vec<(&Member, &Draws)>, roster: &Roster, output: &Path, console: &mut Console) {
    if console.settings.json {
        for (member, draws) in drawn {
            let numbers = serde_json::Map::from_iter(
                draws.iter().map(|(name, it)| (name.clone(), json!(it))),
            );
            let folder = folder_of(member, roster);
            console.json_line(&json!({"name": member.name, "id": member.id, "folder": folder, "numbers": numbers}));
        }
        return;
    }
    let row = |(member, draws): &(&Member, &Draws)| {
        vec![
            one_line(&member.name),
            one_line(&member.id),
            described(draws),
        ]
    };
    let heading = ["Name", "ID", "Numbers"].map(String::from).to_vec();
    console.line(&aligned(&Vec::from_iter(
        [heading].into_iter().chain(drawn.iter().map(row)),
    )));
    let variants = FxHashSet::from_iter(drawn.iter().map(|(_, draws)| draws)).len();
    console.line(&format!(
        "\nWrote {} to `{}`, in {}.",
        counted(drawn.len(), "handout"),
        output.display(),
        counted(variants, "variant")
    ));
}
