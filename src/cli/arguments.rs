//! The command line's commands, and what each takes.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use super::console::Settings;
use super::patterns::expand;

const AFTER_HELP: &str = "\
With no file, fdes opens a prompt, or runs what is piped in. `fdes examples` lists models to start from.

Exit status: 0 all well; 1 an assertion failed; 2 an error in the input or the command; 3 a limit was reached.";

/// Supervisory control of fuzzy discrete event systems
#[derive(Debug, Parser)]
#[command(name = "fdes", bin_name = "fdes", version, after_help = AFTER_HELP)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub(super) command: Option<Command>,
    #[command(flatten)]
    pub(super) run: RunArguments,
    #[command(flatten, next_help_heading = "Options for every command")]
    pub(super) settings: Settings,
}

#[derive(Debug, Args)]
pub(super) struct RunArguments {
    /// Files to run, each on its own; `-` is standard input
    #[arg(value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,
    /// Run these statements after importing FILE, and print only their values
    #[arg(
        short = 'e',
        long = "eval",
        value_name = "STATEMENTS",
        allow_hyphen_values = true
    )]
    pub(super) statements: Vec<String>,
}

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// Run files: each query, then its value
    Run(RunArguments),
    /// Open the prompt, with FILE loaded
    Repl { file: Option<PathBuf> },
    /// Report errors and warnings without running queries
    Check {
        #[arg(value_name = "FILE", required = true)]
        files: Vec<PathBuf>,
    },
    /// Lay files out in the standard way
    Fmt(super::format::Arguments),
    /// Write one HTML page with the source, results and drawings
    Report(super::report::Arguments),
    /// Mark students' files against an instructor's checks
    Grade(Box<crate::cli::lab::arguments::Arguments>),
    /// Write each student's own copy of a lab, with numbers drawn from their ID
    Handout(crate::cli::lab::handout::Arguments),
    /// List the bundled examples and labs, or copy one out
    Examples(super::examples::Arguments),
    /// Run the language server on standard input and output
    Lsp(crate::cli::lsp::Arguments),
    /// Convert a model to the format that OUT's extension names
    Convert {
        #[arg(value_name = "IN")]
        input: PathBuf,
        #[arg(value_name = "OUT")]
        output: PathBuf,
    },
    /// Explain an error code, or list them all
    Explain { code: Option<String> },
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
}

impl Command {
    pub(super) fn expand_patterns(&mut self) {
        match self {
            Self::Run(RunArguments { files, .. }) | Self::Check { files } => expand(files),
            Self::Fmt(arguments) => expand(&mut arguments.files),
            Self::Handout(arguments) => expand(&mut arguments.files),
            Self::Grade(arguments) => {
                expand(&mut arguments.submissions);
                expand(&mut arguments.allow);
            }
            _ => {}
        }
    }
}
