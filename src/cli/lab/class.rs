//! Runs a worker for each submission, as many at once as there are cores.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::time::Instant;

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use super::arguments::{Arguments, limits};
use super::sheet::{Sheet, Submission};
use super::worker::{OUT_OF_MEMORY, OUT_OF_TIME, Report};
use crate::cli::console::Settings;
use crate::diagnostic::Diagnostic;
use crate::eval::command::bad_command;
use crate::marking::marks::{Mark, Outcome, Question, over_limit};
use crate::model::{Limits, Reached};

/// The sheets are in the order of the submissions.
pub(super) fn mark<'a>(
    arguments: &Arguments,
    again: &[OsString],
    settings: &Settings,
    questions: &'a [Question],
    submissions: Vec<Submission>,
) -> Result<Vec<Sheet<'a>>, Diagnostic> {
    let (limits, shared) = (limits(settings), worker_arguments(arguments, settings));
    let bar = progress_bar(submissions.len(), settings.ascii);
    let mark_one = |submission: Submission| {
        let (marks, mut messages) = match &submission.file {
            Ok(file) => mark_file(again, &shared, file, questions.len(), &limits)?,
            Err(mark) => (vec![mark.clone(); questions.len()], Vec::new()),
        };
        messages.extend(submission.note.clone());
        bar.inc(1);
        Ok(Sheet {
            submission,
            questions,
            marks,
            messages,
        })
    };
    // One at a time, so that no submission waits in line behind an endless one.
    let sheets = submissions.into_par_iter().with_max_len(1).map(mark_one);
    let sheets: io::Result<Vec<Sheet>> = sheets.collect();
    bar.finish_and_clear();
    sheets.map_err(|error| bad_command(format!("cannot start a process to mark with: {error}")))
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
    words.extend(["--".into(), arguments.checks.clone().into()]);
    words
}

/// If a worker ends early while there is time, another takes up the questions that are left.
fn mark_file(
    again: &[OsString],
    shared: &[OsString],
    file: &Path,
    count: usize,
    limits: &Limits,
) -> io::Result<(Vec<Mark>, Vec<String>)> {
    let (started, mut marks, mut messages) = (Instant::now(), vec![None; count], Vec::new());
    let settled =
        |marks: &[Option<Mark>]| Vec::from_iter((0..count).filter(|&it| marks[it].is_some()));
    loop {
        let before = settled(&marks);
        let output = run_worker(again, shared, &before, file)?;
        let lost = unfinished(output.status.code(), limits);
        if let Some(number) = read_reports(&output.stdout, &mut marks, &mut messages) {
            marks[number].get_or_insert(lost.clone());
        }
        let done = settled(&marks).len();
        if done == count || done == before.len() || started.elapsed() > limits.timeout {
            let marks = marks.into_iter().map(|mark| mark.unwrap_or(lost.clone()));
            return Ok((marks.collect(), messages));
        }
    }
}

fn run_worker(
    again: &[OsString],
    shared: &[OsString],
    settled: &[usize],
    file: &Path,
) -> io::Result<Output> {
    let (program, first) = again.split_first().ok_or(io::ErrorKind::NotFound)?;
    Command::new(program)
        .args(first)
        .args(["grade", "--worker"])
        .args(settled.iter().map(|number| format!("--settled={number}")))
        .args(shared)
        .arg(file)
        .stderr(Stdio::null())
        .output()
}

/// The mark for a question that a worker never reported on.
fn unfinished(exit_code: Option<i32>, limits: &Limits) -> Mark {
    match exit_code {
        Some(OUT_OF_TIME) => over_limit(Reached::Time(limits.timeout), limits),
        Some(OUT_OF_MEMORY) => over_limit(Reached::Memory(limits.max_memory), limits),
        _ => Mark::new(
            Outcome::Crashed,
            "marking stopped unexpectedly before this question; tell your instructor",
        ),
    }
}

/// Gives the last question that was begun. A worker that was ended may leave half a line.
fn read_reports(
    output: &[u8],
    marks: &mut [Option<Mark>],
    messages: &mut Vec<String>,
) -> Option<usize> {
    let mut begun = None;
    let reports = serde_json::Deserializer::from_slice(output).into_iter();
    for report in reports.map_while(Result::ok) {
        match report {
            Report::Messages(latest) => *messages = latest,
            Report::Begun(number) if number < marks.len() => begun = Some(number),
            Report::Mark(number, mark) if number < marks.len() => marks[number] = Some(mark),
            Report::Begun(_) | Report::Mark(..) => {}
        }
    }
    begun
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_killed_worker_keeps_the_marks_that_it_reported() {
        let line = |number| serde_json::json!(Report::Mark(number, Mark::new(Outcome::Passed, "")));
        let output = format!("{}\n{}", line(1), &line(2).to_string()[..12]);
        let (mut marks, begun) = (vec![None; 3], serde_json::json!(Report::Begun(2)));
        let last = read_reports(
            format!("{begun}{output}").as_bytes(),
            &mut marks,
            &mut Vec::new(),
        );
        assert_eq!(marks, [None, Some(Mark::new(Outcome::Passed, "")), None]);
        assert_eq!(last, Some(2));
    }
}
