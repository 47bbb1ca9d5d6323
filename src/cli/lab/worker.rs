//! The process that marks one submission. It reports as it goes, so that whatever ends it, the
//! questions that it has finished keep their marks.

use std::collections::VecDeque;
use std::io;
use std::time::Instant;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::arguments::{Arguments, limits};
use super::watchdog::watch;
use crate::check::Options;
use crate::cli::console::Console;
use crate::diagnostic::Style;
use crate::eval::interpreter::{ExitStatus, Interpreter};
use crate::host::{Disk, FileSystem, file_name, read_limited, resident_memory};
use crate::marking::checks::Checks;
use crate::marking::judge::Judge;
use crate::marking::marks::{Mark, Outcome};
use crate::marking::starter::Starter;
use crate::marking::student::{Handouts, Setback, Student};
use crate::model::{Budget, Limits, Reached};

/// About the file as a whole.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Findings {
    /// For the student.
    pub(super) messages: Vec<String>,
    pub(super) first_error: Option<(usize, String)>,
    /// The file names that it asked for in vain.
    pub(super) refused_imports: Vec<String>,
    /// Whether it has numbers that were drawn for somebody else.
    pub(super) has_other_numbers: bool,
}

impl Findings {
    fn of(student: &Student, style: Style) -> Self {
        Self {
            messages: student.messages(style),
            first_error: student.first_error(),
            refused_imports: student.refused_imports(),
            has_other_numbers: student.other_numbers().next().is_some(),
        }
    }
}

/// One line of a worker's output.
#[derive(Serialize, Deserialize)]
pub(super) enum Report {
    /// Replaces those reported before.
    Findings(Findings),
    Begun(usize),
    Mark(usize, Mark),
}

pub(super) fn run(arguments: &Arguments, console: &mut Console) -> ExitStatus {
    let limits = limits(&console.settings);
    // The reference values are known to fit the limits, and their time is not the student's.
    let interpreter = Interpreter::new(console.settings.limits());
    let options = Options {
        student: arguments.id.clone(),
        ..console.settings.check_options()
    };
    let mut checks = match Checks::load(&arguments.checks, options, interpreter, console) {
        Ok(checks) => checks,
        Err(status) => return status,
    };
    checks.conceal();

    let started = Instant::now();
    watch(started, limits.clone());
    let style = Style {
        has_color: false,
        is_ascii: console.settings.ascii,
    };
    let mut send = |report: Report| console.json_line(&serde_json::json!(report));
    let settled = FxHashSet::from_iter(&arguments.settled);
    let numbers = Vec::from_iter((0..checks.questions.len()).filter(|it| !settled.contains(it)));

    let path = arguments.submissions[0].as_path();
    let (bytes, on_disk) = match arguments.unpacked {
        true => (read_limited(io::stdin()), None),
        false => (Disk.read(path), Some(path)),
    };
    let handouts = Handouts {
        allowed: &arguments.allow,
        starter: arguments
            .starter()
            .and_then(|it| Starter::read(&Disk, &it, on_disk)),
    };
    let student = match Student::load(
        &file_name(path),
        bytes,
        handouts,
        &mut checks,
        &Budget::new(&limits),
    ) {
        Ok(student) => student,
        Err(setback) => {
            let mark = setback.into_mark(&limits);
            numbers
                .into_iter()
                .for_each(|number| send(Report::Mark(number, mark.clone())));
            return ExitStatus::Fine;
        }
    };
    send(Report::Findings(Findings::of(&student, style)));
    let mut judge = Judge {
        checks,
        student,
        hides_expected: arguments.hide_expected,
    };
    ask_all(&mut judge, numbers, started, &limits, &mut send);
    send(Report::Findings(Findings::of(&judge.student, style)));
    ExitStatus::Fine
}

/// Every question first gets a short turn, so that an endless answer cannot use up the others'
/// time. Those that need longer then have what is left.
fn ask_all(
    judge: &mut Judge,
    numbers: Vec<usize>,
    started: Instant,
    limits: &Limits,
    send: &mut impl FnMut(Report),
) {
    let short_turn = limits.timeout / 4 / judge.checks.questions.len() as u32;
    let mut turns = VecDeque::from_iter(numbers.into_iter().map(|number| (number, true)));
    while let Some((number, is_short)) = turns.pop_front() {
        let timeout = match is_short {
            true => short_turn,
            false => limits.timeout.saturating_sub(started.elapsed()),
        };
        send(Report::Begun(number));
        let mark = match judge.ask(
            number,
            &Budget::new(&Limits {
                timeout,
                ..limits.clone()
            }),
        ) {
            Ok(()) => Mark::new(Outcome::Passed, ""),

            Err(Setback::Stopped(stop)) if is_short && matches!(stop.reached, Reached::Time(_)) => {
                turns.push_back((number, false));
                continue;
            }
            Err(setback) => setback.into_mark(limits),
        };
        let is_over_limit = mark.outcome == Outcome::Limit;
        send(Report::Mark(number, mark));
        // What this answer left in memory would count against the next, so a new worker asks that.
        let is_full =
            || resident_memory().is_some_and(|bytes| bytes as u64 > limits.max_memory / 2);
        if is_over_limit && is_short && is_full() {
            return;
        }
    }
}
