//! Files and folders as students left them, on the disk or in a .zip.

use std::fs::FileType;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::host::{Disk, FileSystem, file_name};

pub(super) struct Entry {
    /// Inside a .zip, it goes on from the archive's own path, and is only for showing.
    pub(super) path: PathBuf,
    pub(super) kind: Kind,
}

pub(super) enum Kind {
    File(Content),
    /// In order of name. A .zip is one too.
    Folder(Vec<Entry>),
    Link,
    /// With the reason.
    Unreadable(String),
}

#[derive(Clone)]
pub(crate) enum Content {
    OnDisk,
    /// Empty for a kind of file that cannot hold a model.
    Unpacked(Arc<[u8]>),
}

impl Content {
    pub(super) fn read(&self, path: &Path) -> io::Result<Arc<[u8]>> {
        match self {
            Self::OnDisk => Disk.read(path).map(Arc::from),
            Self::Unpacked(bytes) => Ok(bytes.clone()),
        }
    }
}

impl Entry {
    pub(super) fn name(&self) -> String {
        file_name(&self.path)
    }

    /// All that is not a folder, at any depth.
    pub(super) fn leaves(&self) -> Vec<&Entry> {
        match &self.kind {
            Kind::Folder(entries) => entries.iter().flat_map(Self::leaves).collect(),
            _ => vec![self],
        }
    }
}

pub(super) fn sorted(mut entries: Vec<Entry>) -> Vec<Entry> {
    entries.sort_by_cached_key(|entry| (entry.name().to_lowercase(), entry.path.clone()));
    entries
}

/// What is in a folder on the disk, without what archivers and editors leave.
pub(super) fn listing(folder: &Path) -> io::Result<Vec<(PathBuf, FileType)>> {
    let mut found = Vec::new();
    for entry in folder.read_dir()? {
        let entry = entry?;
        if !is_litter(&entry.file_name().to_string_lossy()) {
            found.push((entry.path(), entry.file_type()?));
        }
    }
    Ok(found)
}

pub(super) fn is_litter(name: &str) -> bool {
    name.starts_with('.') || name == "__MACOSX"
}

fn ends_with(path: &Path, ending: &str) -> bool {
    file_name(path).to_lowercase().ends_with(ending)
}

pub(crate) fn is_zip(path: &Path) -> bool {
    ends_with(path, ".zip")
}

/// Notepad adds `.txt` unless it is told not to.
pub(super) fn is_source(path: &Path) -> bool {
    ends_with(path, ".fdes") || ends_with(path, ".fdes.txt")
}

/// What a student typed into the platform's own box.
pub(super) fn is_online_text(path: &Path) -> bool {
    ends_with(path, "onlinetext.html") || ends_with(path, "_text.html")
}

pub(super) fn may_be_model(path: &Path) -> bool {
    is_source(path) || ends_with(path, ".txt") || is_online_text(path)
}
