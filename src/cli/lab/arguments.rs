//! What `fdes grade` takes.

use std::path::PathBuf;

use crate::cli::console::Settings;
use crate::marking::marks::SUBMISSION_TIME;
use crate::model::Limits;

const DEFAULT_MEMORY: u64 = 512 << 20;

const AFTER_HELP: &str = "\
The limits apply to each submission, and here default to --timeout 5 and --max-memory 512M. \
--json prints one object a line for each submission.

Exit status: 0 everyone passed every question; 1 someone did not; 2 an error in CHECKS or the command; \
3 CHECKS itself reached a limit.";

#[derive(Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Arguments {
    /// The instructor's file: `submitted` names the answers, and each `assert` is a question
    pub(super) checks: PathBuf,
    /// Students' files, their folders, or a folder with the whole class
    #[arg(value_name = "SUBMISSION", required = true)]
    pub(crate) submissions: Vec<PathBuf>,
    /// Let submissions import this file, by its file name; may be repeated
    #[arg(long, value_name = "FILE")]
    pub(crate) allow: Vec<PathBuf>,
    #[command(flatten)]
    pub(super) outputs: Outputs,
    /// Leave the expected values out of all feedback
    #[arg(long)]
    pub(super) hide_expected: bool,
    /// Be the process that marks one submission
    #[arg(long, hide = true)]
    pub(super) worker: bool,
    /// The questions that an earlier worker has settled
    #[arg(long, hide = true, value_delimiter = ',')]
    pub(super) settled: Vec<usize>,
}

/// What one submission may use.
pub(super) fn limits(settings: &Settings) -> Limits {
    Limits {
        max_states: settings.max_states,
        max_memory: settings.max_memory.unwrap_or(DEFAULT_MEMORY),
        timeout: settings.timeout.unwrap_or(SUBMISSION_TIME),
    }
}

#[derive(Debug, clap::Args)]
pub(super) struct Outputs {
    /// Write a spreadsheet: submission, points, out_of, then a column for each question
    #[arg(long, value_name = "OUT")]
    pub(super) csv: Option<PathBuf>,
    /// Write a feedback file for each submission into this folder
    #[arg(long, value_name = "FOLDER")]
    pub(super) feedback: Option<PathBuf>,
    /// Write JUnit XML, with a test suite for each submission
    #[arg(long, value_name = "OUT")]
    pub(super) junit: Option<PathBuf>,
    /// Write Gradescope's results.json, for a single submission
    #[arg(long, value_name = "OUT")]
    pub(super) gradescope: Option<PathBuf>,
}
