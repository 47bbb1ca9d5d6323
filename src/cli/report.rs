//! `fdes report`.

use std::path::{Path, PathBuf};

use super::console::Console;
use super::files;
use crate::diagnostic::Diagnostic;
use crate::eval::command::bad_command;
use crate::eval::interpreter::{ExitStatus, Interpreter, Listener};
use crate::host::Disk;
use crate::report::page;
use crate::report::record::Record;

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The file to run; `-` is standard input
    file: PathBuf,
    /// The page to write; `-` is standard output
    #[arg(short, long, value_name = "OUT.html")]
    output: PathBuf,
}

pub(crate) fn run(
    Arguments { file, output }: Arguments,
    console: &mut Console,
) -> Result<ExitStatus, Diagnostic> {
    let is_piped = output == Path::new("-");
    if is_piped && console.settings.json {
        let message = "the page and --json cannot share standard output";
        return Err(bad_command(message).help("name a file for the page, as in `-o report.html`"));
    }
    let input = files::program(&file, console.settings.check_options())?;
    let mut interpreter = console.interpreter();
    interpreter.protect(&file);
    interpreter.state.env.read_files.has_standard_input = input.is_standard_input;
    if !is_piped {
        check_output(&output, &interpreter)?;
    }
    let prints_answers = console.settings.json;
    let mut record = Record::new(console, prints_answers);
    let budget = interpreter.budget();
    let status = interpreter.run_within(vec![input], &budget, &mut record);
    let recorded = record.recorded;
    if status.is_fatal() {
        return Ok(status);
    }
    let page = match page::of_run(
        recorded,
        &mut interpreter,
        &console.settings.overrides,
        &budget,
    ) {
        Ok(page) => page,
        Err(limit) => {
            console.diagnostic(&limit, &interpreter.sources);
            return Ok(ExitStatus::of(&limit));
        }
    };

    if is_piped {
        console.write(&page);
    } else {
        // Only now are the imports known.
        check_output(&output, &interpreter)?;
        files::write(&output, page)?;
    }
    Ok(status)
}

/// Refuses a file that the run has read, and a name that promises another format.
fn check_output(output: &Path, interpreter: &Interpreter) -> Result<(), Diagnostic> {
    let refusal = |reason| bad_command(format!("cannot write `{}`: {reason}", output.display()));
    if interpreter.state.env.read_files.has(&Disk, output) {
        return Err(refusal("this run has read it")
            .help("give the page another name, so that the original is kept"));
    }
    let extension = output.extension().map(|text| text.to_ascii_lowercase());
    if extension.is_some_and(|extension| extension != "html" && extension != "htm") {
        return Err(refusal("a report is an HTML page").help(format!(
            "write `-o {}`; a browser can print it to PDF",
            output.with_extension("html").display()
        )));
    }
    Ok(())
}
