//! The files that commands are given: finding, reading and writing them.

use std::io;
use std::path::Path;

use walkdir::{DirEntry, WalkDir};

use crate::check::Options;
use crate::diagnostic::Diagnostic;
use crate::eval::command::{unreadable, unwritable};
use crate::eval::interpreter::Input;
use crate::formats::Format;
use crate::host::{Disk, FileSystem, read_limited};
use crate::text::decode;

/// What messages call standard input.
pub(crate) const STANDARD_INPUT: &str = "<stdin>";

pub(crate) fn read_standard_input() -> Result<Vec<u8>, Diagnostic> {
    read_limited(io::stdin().lock()).map_err(|error| unreadable(STANDARD_INPUT, &error))
}

/// A program to run, which `-` takes from standard input.
pub(crate) fn program(path: &Path, options: Options) -> Result<Input, Diagnostic> {
    if path == Path::new("-") {
        let text = decode(&read_standard_input()?);
        return Ok(Input {
            is_standard_input: true,
            ..Input::text(STANDARD_INPUT, text, options)
        });
    }
    Input::program(&Disk, path, options)
}

/// Writes all of it, or leaves the old file as it was.
pub(crate) fn write(path: &Path, bytes: impl AsRef<[u8]>) -> Result<(), Diagnostic> {
    Disk.write(path, bytes.as_ref())
        .map_err(|error| unwritable(path, &error))
}

/// `folder` and all that is in it, in order of name. What is hidden or behind a link is left out.
pub(crate) fn walk(folder: &Path) -> impl Iterator<Item = walkdir::Result<DirEntry>> + use<> {
    let is_hidden = |entry: &DirEntry| entry.file_name().as_encoded_bytes().starts_with(b".");
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter();
    entries.filter_entry(move |entry| entry.depth() == 0 || !is_hidden(entry))
}

pub(crate) fn is_source(entry: &DirEntry) -> bool {
    entry.file_type().is_file() && Format::of(entry.path()) == Some(Format::Fdes)
}
