//! `fdes fmt`: lays files out in place, or says which it would change.

mod encoding;

use std::path::{Path, PathBuf};

use super::console::Console;
use super::files::{self, STANDARD_INPUT, is_source, walk};
use crate::diagnostic::{Diagnostic, Sources};
use crate::eval::command::{bad_command, unreadable};
use crate::eval::interpreter::{ExitStatus, Listener};
use crate::formats::Format;
use crate::host::{Disk, FileSystem};
use crate::operations::GLOSSARY;
use crate::syntax;
use crate::text::decode;

#[derive(Debug, clap::Args)]
pub(super) struct Arguments {
    /// Change nothing: list the files that are not laid out, and exit with 1 if there are any
    #[arg(long)]
    check: bool,
    /// Files, or folders of .fdes files; `-` reads standard input and writes standard output
    #[arg(value_name = "FILE", required = true)]
    pub(super) files: Vec<PathBuf>,
}

pub(super) fn run(arguments: Arguments, console: &mut Console) -> ExitStatus {
    let paths = arguments.files.iter().flat_map(|path| files_at(path));
    let statuses = paths.map(|path| {
        console.messages = 0;
        path.and_then(|path| format_file(&path, arguments.check, console))
            .unwrap_or_else(|error| console.fail(&error))
    });
    statuses.max().unwrap_or(ExitStatus::Fine)
}

fn files_at(path: &Path) -> Vec<Result<PathBuf, Diagnostic>> {
    if !path.is_dir() {
        return vec![Ok(path.into())];
    }
    let found = walk(path).filter_map(|entry| match entry {
        Ok(entry) => is_source(&entry).then(|| Ok(entry.into_path())),
        Err(error) => {
            let name = error.path().unwrap_or(path).display().to_string();
            Some(Err(unreadable(&name, &error.into_io_error()?)))
        }
    });
    let mut files: Vec<_> = found.collect();
    if files.is_empty() {
        let message = format!("there is no .fdes file in `{}`", path.display());
        files.push(Err(
            bad_command(message).help("name a file, or another folder")
        ));
    }
    files
}

fn format_file(
    path: &Path,
    only_checks: bool,
    console: &mut Console,
) -> Result<ExitStatus, Diagnostic> {
    let is_piped = path == Path::new("-");
    let name = match is_piped {
        true => STANDARD_INPUT.into(),
        false => path.display().to_string(),
    };
    let old = match is_piped {
        true => files::read_standard_input()?,
        false => read_source(path, &name)?,
    };
    let mut sources = Sources::default();
    let file = sources.add(&name, decode(&old));
    let text = sources.text(file);
    let neat = match syntax::format(file, text, &GLOSSARY) {
        Ok(neat) => neat,
        Err(errors) => {
            for error in &errors {
                console.diagnostic(error, &sources);
            }
            let worst = errors.iter().map(ExitStatus::of).max();
            return Ok(worst.unwrap_or(ExitStatus::Error));
        }
    };
    let new = match neat == **text {
        true => old,
        false => encoding::encoded_like(&old, &neat).ok_or_else(|| damaged(&name))?,
    };
    match first_difference(text, &neat) {
        Some(line) if only_checks => {
            report_untidy(&name, line, console);
            return Ok(ExitStatus::AssertionFailed);
        }
        // Bytes and not text, so that a pipe keeps the encoding too.
        _ if is_piped && !only_checks => console.write(new),
        Some(_) => files::write(path, new)?,
        None => {}
    }
    Ok(ExitStatus::Fine)
}

fn read_source(path: &Path, name: &str) -> Result<Vec<u8>, Diagnostic> {
    if Format::of(path).is_some_and(|format| format != Format::Fdes) {
        return Err(bad_command(format!("`{name}` is not a .fdes file"))
            .help("`fdes fmt` lays out only fdes source; give it a folder to have it find those"));
    }
    if path.metadata().is_ok_and(|facts| !facts.is_file()) {
        return Err(bad_command(format!("`{name}` is a pipe or a device"))
            .help("`fdes fmt -` reads standard input and writes standard output"));
    }
    Disk.read(path).map_err(|error| unreadable(name, &error))
}

fn damaged(name: &str) -> Diagnostic {
    bad_command(format!(
        "`{name}` has bytes that are not text in its encoding, and laying it out would lose them"
    ))
    .help("open it in an editor, mend what shows as �, and save it as UTF-8")
}

/// The line, counted from 1.
fn first_difference(old: &str, new: &str) -> Option<usize> {
    let pairs = old.split_inclusive('\n').zip(new.split_inclusive('\n'));
    (old != new).then(|| pairs.take_while(|(old, new)| old == new).count() + 1)
}

fn report_untidy(name: &str, line: usize, console: &mut Console) {
    match console.settings.json {
        true => console.json_line(&serde_json::json!({ "file": name, "line": line })),
        false => console.line(&format!("{name}:{line}: `fdes fmt` would change this line")),
    }
}
