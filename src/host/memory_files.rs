//! Files that are kept in memory. A folder exists just while a file is in it.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::BuildHasher;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::FxBuildHasher;

use super::files::{Draft, FileSystem, read_limited};

#[derive(Debug, Default)]
pub(crate) struct MemoryFiles {
    contents: Mutex<BTreeMap<PathBuf, Vec<u8>>>,
    written: Mutex<BTreeSet<PathBuf>>,
}

/// The path from the top folder, which is also the current one, and which `..` cannot leave.
pub(crate) fn normal_path(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in path.components() {
        match part {
            Component::Normal(name) => normal.push(name),
            Component::ParentDir => drop(normal.pop()),
            Component::Prefix(_) | Component::RootDir | Component::CurDir => {}
        }
    }
    normal
}

/// No change to the files can be left half made, so a panic elsewhere spoils nothing.
fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl MemoryFiles {
    /// By normal path.
    fn all(&self) -> MutexGuard<'_, BTreeMap<PathBuf, Vec<u8>>> {
        locked(&self.contents)
    }

    pub(crate) fn insert(&self, path: &Path, content: Vec<u8>) {
        self.all().insert(normal_path(path), content);
    }

    /// Unlike `read`, it takes a file of any size.
    pub(crate) fn get(&self, path: &Path) -> Option<Vec<u8>> {
        self.all().get(&normal_path(path)).cloned()
    }

    pub(crate) fn remove(&self, path: &Path) -> Option<Vec<u8>> {
        self.all().remove(&normal_path(path))
    }

    /// In order.
    pub(crate) fn paths(&self) -> Vec<PathBuf> {
        self.all().keys().cloned().collect()
    }

    /// The files that were committed since this was last asked.
    pub(crate) fn take_written(&self) -> BTreeSet<PathBuf> {
        std::mem::take(&mut locked(&self.written))
    }
}

impl FileSystem for MemoryFiles {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let normal = self.canonical(path)?;
        read_limited(&self.all().get(&normal).ok_or(ErrorKind::IsADirectory)?[..])
    }

    fn draft(&self, path: &Path) -> io::Result<Box<dyn Draft + '_>> {
        let normal = normal_path(path);
        if self.is_folder(&normal) {
            return Err(ErrorKind::IsADirectory.into());
        }
        Ok(Box::new(MemoryDraft {
            files: self,
            normal,
            bytes: Vec::new(),
        }))
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        let normal = normal_path(path);
        match self.is_file(&normal) || self.is_folder(&normal) {
            true => Ok(normal),
            false => Err(ErrorKind::NotFound.into()),
        }
    }

    fn is_file(&self, path: &Path) -> bool {
        self.all().contains_key(&normal_path(path))
    }

    fn is_folder(&self, path: &Path) -> bool {
        normal_path(path).as_os_str().is_empty() || !self.entries(path).is_empty()
    }

    fn stamp(&self, path: &Path) -> Option<u64> {
        Some(FxBuildHasher.hash_one(self.all().get(&normal_path(path))?))
    }

    fn entries(&self, folder: &Path) -> Vec<(String, bool)> {
        let folder = normal_path(folder);
        let entry = |path: &PathBuf| {
            let mut parts = path.strip_prefix(&folder).ok()?.iter();
            Some((parts.next()?.to_str()?.to_owned(), parts.next().is_some()))
        };
        let distinct: BTreeSet<_> = self.all().keys().filter_map(entry).collect();
        distinct.into_iter().collect()
    }
}

struct MemoryDraft<'a> {
    files: &'a MemoryFiles,
    normal: PathBuf,
    bytes: Vec<u8>,
}

impl io::Write for MemoryDraft<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Draft for MemoryDraft<'_> {
    fn commit(self: Box<Self>) -> io::Result<()> {
        locked(&self.files.written).insert(self.normal.clone());
        self.files.all().insert(self.normal, self.bytes);
        Ok(())
    }
}
