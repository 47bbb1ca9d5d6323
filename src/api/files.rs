//! Files in memory, which a program lends to an interpreter.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::host::MemoryFiles;

/// Files in memory, for an [`Interpreter`](super::Interpreter) to import from and export to in
/// place of the disk. Clones share them. Paths start from one top folder, and any folder exists.
///
/// ```
/// let files = fdes::Files::new();
/// files.insert("lab/plant.fdes", "events a; automaton G { initial 0; 0 -> 1 : a }");
/// files.insert("lab/main.fdes", r#"import "plant.fdes"; export G to "g.svg""#);
/// fdes::Interpreter::new().with_files(&files).run_file("lab/main.fdes")?;
/// assert!(files.get("lab/g.svg").unwrap().starts_with(b"<svg"));
/// # Ok::<(), fdes::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Files(pub(super) Arc<MemoryFiles>);

impl Files {
    /// No files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file, or replaces it.
    pub fn insert(&self, path: impl AsRef<Path>, content: impl Into<Vec<u8>>) {
        self.0.insert(path.as_ref(), content.into());
    }

    /// A copy of a file's content.
    pub fn get(&self, path: impl AsRef<Path>) -> Option<Vec<u8>> {
        self.0.get(path.as_ref())
    }

    /// Takes a file away, and gives its content.
    pub fn remove(&self, path: impl AsRef<Path>) -> Option<Vec<u8>> {
        self.0.remove(path.as_ref())
    }

    /// Every file, in order of path.
    pub fn paths(&self) -> Vec<PathBuf> {
        self.0.paths()
    }
}
