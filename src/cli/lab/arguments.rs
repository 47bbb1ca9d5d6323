//! What `fdes grade` takes.

use std::path::{Path, PathBuf};

use crate::cli::console::Settings;
use crate::diagnostic::Diagnostic;
use crate::eval::command::{bad_command, unreadable};
use crate::host::{Disk, FileSystem, file_name};
use crate::marking::marks::SUBMISSION_TIME;
use crate::marking::starter;
use crate::model::Limits;

pub(super) const FEEDBACK_ENDING: &str = ".feedback.txt";
const DEFAULT_MEMORY: u64 = 512 << 20;

const AFTER_HELP: &str = "\
The limits apply to each submission, and --json prints one object a line for each.

Exit status: 0 everyone passed every question; 1 someone did not; 2 an error in CHECKS or the command; \
3 CHECKS itself reached a limit.";

#[derive(Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Arguments {
    /// The instructor's file: `submitted` names the answers, and each `assert` is a question
    pub(super) checks: PathBuf,
    /// The .zip from Moodle or Canvas, a folder with the whole class, or students' files and folders
    #[arg(value_name = "SUBMISSION", required = true)]
    pub(crate) submissions: Vec<PathBuf>,
    /// Let submissions import this file, by its file name; may be repeated
    #[arg(long, value_name = "FILE")]
    pub(crate) allow: Vec<PathBuf>,
    /// The file that students began from [default: starter.fdes, if it is beside CHECKS]
    #[arg(long, value_name = "FILE")]
    pub(super) starter: Option<PathBuf>,
    /// Fill in Moodle's grading worksheet, Canvas's gradebook export, or a CSV with `ID` and `Name`
    #[arg(long, value_name = "CSV")]
    pub(super) roster: Option<PathBuf>,
    /// The roster's column for the marks, such as the assignment's title in Canvas
    #[arg(long, value_name = "HEADING", requires = "roster")]
    pub(super) column: Option<String>,
    /// Replace the grades that the roster already has
    #[arg(long, requires = "roster")]
    pub(super) regrade: bool,
    /// Mark with the numbers that `one_of` draws for this student
    #[arg(long, value_name = "ID", conflicts_with = "roster")]
    pub(super) id: Option<String>,
    #[command(flatten)]
    pub(super) outputs: Outputs,
    /// Leave the expected values out of all feedback
    #[arg(long)]
    pub(super) hide_expected: bool,
    /// Be the process that marks one submission
    #[arg(long, hide = true)]
    pub(super) worker: bool,
    /// Whether the worker's submission comes on standard input
    #[arg(long, hide = true)]
    pub(super) unpacked: bool,
    /// The questions that an earlier worker has settled
    #[arg(long, hide = true, value_delimiter = ',')]
    pub(super) settled: Vec<usize>,
}

impl Arguments {
    /// Whether the one thing named may hold a whole class.
    pub(super) fn is_class(&self) -> bool {
        self.submissions.len() == 1 && !self.outputs.is_for_one_student()
    }

    pub(super) fn starter(&self) -> Option<PathBuf> {
        let beside = || Some(starter::beside(&self.checks)).filter(|path| path.is_file());
        self.starter.clone().or_else(beside)
    }

    /// Where the roster is written, with the marks filled in.
    pub(super) fn filled_roster(&self) -> Option<PathBuf> {
        let beside = || Some(self.roster.as_ref()?.with_extension("marked.csv"));
        self.outputs.roster_out.clone().or_else(beside)
    }

    /// Whether a run with these options writes `path`.
    pub(super) fn writes(&self, path: &Path) -> bool {
        let Outputs {
            csv,
            feedback,
            junit,
            gradescope,
            ..
        } = &self.outputs;
        let filled = self.filled_roster();
        let mut outputs = [csv, feedback, junit, gradescope, &filled]
            .into_iter()
            .flatten();
        is_feedback(path) || outputs.any(|output| Disk.is_same(output, path))
    }
}

pub(super) fn is_feedback(path: &Path) -> bool {
    file_name(path).ends_with(FEEDBACK_ENDING)
}

/// What one submission may use.
pub(super) fn limits(settings: &Settings) -> Limits {
    Limits {
        max_states: settings.max_states,
        max_memory: settings.max_memory.unwrap_or(DEFAULT_MEMORY),
        timeout: settings.timeout.unwrap_or(SUBMISSION_TIME),
        engine: settings.engine,
    }
}

#[derive(Debug, clap::Args)]
pub(super) struct Outputs {
    /// Write a spreadsheet: submission, points, out_of, each question, then name, id and problems
    #[arg(long, value_name = "OUT")]
    pub(super) csv: Option<PathBuf>,
    /// Where to write the filled roster [default: beside it, as NAME.marked.csv]
    #[arg(long, value_name = "OUT", requires = "roster")]
    pub(super) roster_out: Option<PathBuf>,
    /// Write a feedback file for each submission into this folder, or into a .zip to upload
    #[arg(long, value_name = "FOLDER")]
    pub(super) feedback: Option<PathBuf>,
    /// Write JUnit XML, with a test suite for each submission
    #[arg(long, value_name = "OUT")]
    pub(super) junit: Option<PathBuf>,
    /// Write Gradescope's results.json, for a single submission
    #[arg(long, value_name = "OUT")]
    pub(super) gradescope: Option<PathBuf>,
}

impl Outputs {
    pub(super) fn is_for_one_student(&self) -> bool {
        self.gradescope.is_some()
    }
}

/// Every worker reads the instructor's files again, so a pipe will not do.
pub(super) fn require_file(path: &Path) -> Result<(), Diagnostic> {
    let name = path.display().to_string();
    let metadata = path.metadata().map_err(|error| unreadable(&name, &error))?;
    if !metadata.is_file() {
        return Err(bad_command(format!("`{name}` is not a file"))
            .help("the command is `fdes grade CHECKS SUBMISSION… [--allow FILE]`"));
    }
    let opened = std::fs::File::open(path);
    opened.map(drop).map_err(|error| unreadable(&name, &error))
}
