//! Runs a worker for each submission, as many at once as there are cores.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use super::arguments::{Arguments, limits};
use super::marker::Marker;
use super::sheet::Sheet;
use super::submission::Submission;
use crate::cli::console::Settings;
use crate::diagnostic::Diagnostic;
use crate::eval::command::bad_command;
use crate::host::{Disk, FileSystem};
use crate::marking::checks::Checks;

/// The sheets are in the order of the submissions.
pub(super) fn mark<'a>(
    arguments: &Arguments,
    again: &[OsString],
    settings: &Settings,
    checks: &'a Checks,
    submissions: Vec<Submission>,
) -> Result<Vec<Sheet<'a>>, Diagnostic> {
    let marker = Marker {
        again,
        shared: worker_arguments(arguments, settings),
        limits: limits(settings),
        questions: &checks.questions,
        imports: imports(checks, arguments),
    };
    let bar = progress_bar(submissions.len(), settings.ascii);
    let mark_one = |submission| marker.sheet(submission).inspect(|_| bar.inc(1));
    // One at a time, so that no submission waits in line behind an endless one.
    let sheets = submissions.into_par_iter().with_max_len(1).map(mark_one);
    let sheets: io::Result<Vec<Sheet>> = sheets.collect();
    bar.finish_and_clear();
    sheets.map_err(|error| bad_command(format!("cannot start a process to mark with: {error}")))
}

/// What the checks import, as it would be typed after `--allow`.
fn imports(checks: &Checks, arguments: &Arguments) -> Vec<PathBuf> {
    let here = Disk.canonical(Path::new(".")).unwrap_or_default();
    let imports = checks
        .files()
        .filter(|file| !Disk.is_same(file, &arguments.checks));
    imports
        .map(|file| file.strip_prefix(&here).unwrap_or(file).into())
        .collect()
}

/// It shows only on a terminal.
fn progress_bar(count: usize, is_ascii: bool) -> ProgressBar {
    let style = ProgressStyle::with_template("Marking {bar:40} {pos}/{len}")
        .expect("the template is sound")
        .progress_chars(if is_ascii { "#-" } else { "█░" });
    let bar = ProgressBar::new(count as u64).with_style(style);
    bar.tick();
    bar
}

/// What every worker is given before its submission.
fn worker_arguments(arguments: &Arguments, settings: &Settings) -> Vec<OsString> {
    let mut words: Vec<String> = Vec::new();
    words.extend(
        settings
            .timeout
            .map(|time| format!("--timeout={}.{:09}", time.as_secs(), time.subsec_nanos())),
    );
    words.extend((settings.max_memory).map(|bytes| format!("--max-memory={bytes}")));
    words.extend((settings.max_states).map(|count| format!("--max-states={count}")));
    words.extend(
        (settings.engine.to_possible_value()).map(|it| format!("--engine={}", it.get_name())),
    );
    words.extend(settings.overrides.iter().map(|(name, number)| {
        let (top, bottom) = number.fraction();
        format!("--set={name}={top}/{bottom}")
    }));
    words.extend(settings.ascii.then(|| "--ascii".into()));
    words.extend(arguments.hide_expected.then(|| "--hide-expected".into()));
    let mut words: Vec<OsString> = words.into_iter().map(OsString::from).collect();
    for path in &arguments.allow {
        words.push(OsString::from_iter(["--allow=".as_ref(), path.as_os_str()]));
    }
    if let Some(path) = &arguments.starter {
        words.push(OsString::from_iter([
            "--starter=".as_ref(),
            path.as_os_str(),
        ]));
    }
    words.extend(["--".into(), arguments.checks.clone().into()]);
    words
}
