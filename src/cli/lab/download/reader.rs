//! Reads what the command line names into entries.

use std::fs::FileType;
use std::path::{Path, PathBuf};

use super::archive::Unpacker;
use super::entry::{Content, Entry, Kind, is_source, is_zip, listing, sorted};
use crate::cli::lab::arguments::Arguments;
use crate::diagnostic::{Diagnostic, reason};
use crate::eval::command::{bad_command, unreadable};
use crate::host::{Disk, FileSystem};

pub(super) struct Reader<'a> {
    arguments: &'a Arguments,
    unpacker: Unpacker,
    /// Every file on the disk that may be a student's work, marked or not.
    pub(super) files: Vec<PathBuf>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(arguments: &'a Arguments) -> Self {
        Self {
            arguments,
            unpacker: Unpacker::new(),
            files: Vec::new(),
        }
    }

    /// `None` for one of the instructor's files. A link that is named is followed.
    pub(super) fn named(&mut self, path: &Path) -> Result<Option<Entry>, Diagnostic> {
        let name = path.display().to_string();
        path.symlink_metadata()
            .map_err(|error| unreadable(&name, &error))?;
        if self.is_instructors(path) {
            return Ok(None);
        }
        let kind = if path.is_dir() {
            self.folder(path)
        } else {
            self.files.push(path.into());
            match is_zip(path) && path.is_file() {
                true => self.zip(path, true),
                false => Kind::File(Content::OnDisk),
            }
        };
        match kind {
            Kind::Unreadable(reason) if self.arguments.is_class() => {
                Err(bad_command(format!("cannot read `{name}`: {reason}"))
                    .help("download it again, or unpack it yourself and name the folder"))
            }
            kind => Ok(Some(Entry {
                path: path.into(),
                kind,
            })),
        }
    }

    fn zip(&mut self, path: &Path, is_download: bool) -> Kind {
        (self.unpacker.open(path, is_download)).map_or_else(Kind::Unreadable, Kind::Folder)
    }

    fn folder(&mut self, folder: &Path) -> Kind {
        match listing(folder) {
            Ok(found) => {
                let entries = found
                    .into_iter()
                    .filter_map(|(path, kind)| self.entry(path, kind));
                Kind::Folder(sorted(entries.collect()))
            }
            Err(error) => Kind::Unreadable(reason(&error)),
        }
    }

    fn entry(&mut self, path: PathBuf, kind: FileType) -> Option<Entry> {
        let kind = if kind.is_symlink() {
            Kind::Link
        } else if self.is_instructors(&path) {
            return None;
        } else if kind.is_dir() {
            self.folder(&path)
        } else if !kind.is_file() {
            Kind::Unreadable("it is a pipe or a device, not a file".into())
        } else if is_zip(&path) {
            self.files.push(path.clone());
            self.zip(&path, false)
        } else {
            self.files.extend(is_source(&path).then(|| path.clone()));
            Kind::File(Content::OnDisk)
        };
        Some(Entry { path, kind })
    }

    /// The checks, the roster, a file to import, or the results of an earlier run.
    fn is_instructors(&self, path: &Path) -> bool {
        let Arguments {
            checks,
            allow,
            roster,
            ..
        } = self.arguments;
        let mut own = allow.iter().chain(roster).chain([checks]);
        own.any(|own| Disk.is_same(own, path)) || self.is_output(path)
    }

    /// The feedback may go among the students' work, so its folder counts only if it has no more.
    fn is_output(&self, path: &Path) -> bool {
        let is_written = |path: &Path| !is_source(path) && self.arguments.writes(path);
        is_written(path) && (listing(path).iter().flatten()).all(|(path, _)| is_written(path))
    }
}
