//! The paths that commands are given, and leave to replace a file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, closest};
use crate::eval::command::bad_command;
use crate::host::FileSystem;
use crate::text::unquoted;

/// A path as it is typed or dropped on a terminal: perhaps in quotes, perhaps starting with `~`.
pub(super) fn path(argument: &str, files: &dyn FileSystem) -> PathBuf {
    let in_single_quotes = argument
        .strip_prefix('\'')
        .and_then(|rest| rest.strip_suffix('\''));
    let text = match (unquoted(argument), in_single_quotes) {
        (Some(text), _) => text,
        (_, Some(text)) => text.into(),
        _ if cfg!(unix) => argument.replace("\\ ", " "),
        _ => argument.into(),
    };
    match (Path::new(&text).strip_prefix("~"), files.home()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}

/// A file to write, with `extension` if it has none.
pub(super) fn target(
    argument: &str,
    extension: &str,
    files: &dyn FileSystem,
) -> Result<PathBuf, Diagnostic> {
    let path = path(argument, files);
    if path.file_name().is_none()
        || files.is_folder(&path)
        || argument.ends_with(std::path::is_separator)
    {
        return Err(
            bad_command(format!("`{argument}` is not the name of a file"))
                .help(format!("end it with a name such as `work.{extension}`")),
        );
    }
    Ok(match path.extension() {
        Some(_) => path,
        None => path.with_extension(extension),
    })
}

/// A file to read, whose `extension` may have been left out.
pub(super) fn existing(argument: &str, extension: &str, files: &dyn FileSystem) -> PathBuf {
    let path = path(argument, files);
    let longer = path.with_added_extension(extension);
    if !files.is_file(&path) && files.is_file(&longer) {
        longer
    } else {
        path
    }
}

/// Gives the error for a missing file the help that suits the prompt.
pub(super) fn with_likely_name(
    error: Diagnostic,
    path: &Path,
    files: &dyn FileSystem,
) -> Diagnostic {
    if files.exists(path) {
        return error;
    }
    let names = files.entries(path.parent().unwrap_or(path));
    let wanted = path.file_name().unwrap_or_default().to_string_lossy();
    error.help(
        match closest(&wanted, names.iter().map(|(name, _)| name.as_str())) {
            Some(meant) => format!("did you mean `{}`?", path.with_file_name(meant).display()),
            None => match files.canonical(Path::new(".")) {
                Ok(here) if here.has_root() => format!(
                    "paths start from `{}`, and Tab completes them",
                    here.display()
                ),
                _ => "Tab completes the names of files".into(),
            },
        },
    )
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Author {
    Save,
    /// `export` and `:draw`.
    Export,
}

/// The files that the prompt has written, as it left them.
pub(super) struct Written {
    files: Arc<dyn FileSystem>,
    /// By canonical path.
    stamps: FxHashMap<PathBuf, (Author, u64)>,
    /// Where `:save` writes when it is given no name.
    pub(super) saved: Option<PathBuf>,
    /// What had been typed by the last `:save`.
    pub(super) saved_inputs: Vec<String>,
}

impl Written {
    pub(super) fn new(files: Arc<dyn FileSystem>) -> Self {
        Self {
            files,
            stamps: FxHashMap::default(),
            saved: None,
            saved_inputs: Vec::new(),
        }
    }

    pub(super) fn note(&mut self, path: &Path, author: Author) {
        let stamped = self.files.stamp(path).map(|stamp| (author, stamp));
        self.stamps
            .extend(self.files.canonical(path).ok().zip(stamped));
    }

    fn last(&self, path: &Path) -> Option<(Author, u64)> {
        self.stamps.get(&self.files.canonical(path).ok()?).copied()
    }

    /// Whether `author` loses nothing but its own earlier work by writing here.
    pub(super) fn is_free(&self, path: &Path, author: Author) -> bool {
        let own = self.files.stamp(path).map(|stamp| (author, stamp));
        !self.files.exists(path) || self.last(path) == own
    }

    pub(super) fn is_saved_session(&self, path: &Path) -> bool {
        self.last(path)
            .is_some_and(|(author, _)| author == Author::Save)
    }
}
