//! The folders that students have filled, where no link may be followed.

use std::io;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::cli::lab::arguments::Arguments;
use crate::diagnostic::Diagnostic;
use crate::eval::command::bad_command;

pub(super) struct StudentFolders {
    /// Canonical. All that is under these is theirs.
    trees: Vec<PathBuf>,
    /// Where submissions lie that were named one by one, as with `class/*`.
    parents: FxHashSet<PathBuf>,
    /// The folder of the checks, in which a link to a folder is the instructor's.
    home: Option<PathBuf>,
}

/// Where the name itself lies, whatever it links to. Its folder must exist.
pub(super) fn entry_of(path: &Path) -> io::Result<PathBuf> {
    let whole = std::path::absolute(path)?;
    match (whole.parent(), whole.file_name()) {
        (Some(folder), Some(name)) => Ok(folder.canonicalize()?.join(name)),
        _ => whole.canonicalize(),
    }
}

impl StudentFolders {
    pub(super) fn new(
        Arguments {
            checks,
            submissions,
            ..
        }: &Arguments,
    ) -> Self {
        let folder_of = |path: &PathBuf| Some(entry_of(path).ok()?.parent()?.to_owned());
        let trees = submissions.iter().filter(|path| path.is_dir());
        let named = submissions
            .iter()
            .filter(|path| submissions.len() > 1 || !path.is_dir());
        Self {
            trees: trees.flat_map(|path| path.canonicalize()).collect(),
            parents: named.filter_map(folder_of).collect(),
            home: folder_of(checks),
        }
    }

    /// `entry` is as `entry_of` gives it.
    pub(super) fn holds(&self, entry: &Path) -> bool {
        entry
            .parent()
            .is_some_and(|folder| self.parents.contains(folder) || self.is_in_tree(folder))
    }

    fn is_in_tree(&self, folder: &Path) -> bool {
        self.trees.iter().any(|tree| folder.starts_with(tree))
    }

    /// Refuses a way to `folder` that leads through a student's link.
    pub(super) fn require_own_way(&self, folder: &Path) -> Result<(), Diagnostic> {
        let is_theirs = |entry: PathBuf| {
            entry.parent().is_some_and(|folder| {
                self.is_in_tree(folder)
                    || (self.parents.contains(folder) && self.home.as_deref() != Some(folder))
            })
        };
        let mut links = folder
            .ancestors()
            .map(|it| it.components().as_path())
            .filter(|it| it.is_symlink());
        let Some(link) = links.find(|link| entry_of(link).is_ok_and(is_theirs)) else {
            return Ok(());
        };
        let message = format!(
            "cannot write in `{}`: it is a link among the submissions",
            link.display()
        );
        Err(bad_command(message)
            .help("a student may have left it; choose another folder for the results"))
    }
}
