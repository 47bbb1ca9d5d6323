//! Where imports are read from and exports are written to.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub(crate) const MAX_FILE_BYTES: u64 = 64 << 20;

pub(crate) trait FileSystem: Send + Sync {
    /// A file over `MAX_FILE_BYTES` is an error of kind `FileTooLarge`.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// Starts a file that is to take the place of any at `path`.
    fn draft(&self, path: &Path) -> io::Result<Box<dyn Draft + '_>>;

    /// Writes all of it, or leaves the old file as it was.
    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let mut draft = self.draft(path)?;
        draft.write_all(bytes)?;
        draft.commit()
    }

    /// The one path that all the paths to something share. It fails if nothing is there.
    fn canonical(&self, path: &Path) -> io::Result<PathBuf>;

    /// False of a folder, a pipe or a device.
    fn is_file(&self, path: &Path) -> bool;

    fn is_folder(&self, path: &Path) -> bool;

    fn exists(&self, path: &Path) -> bool {
        self.canonical(path).is_ok()
    }

    /// False if either does not exist.
    fn is_same(&self, one: &Path, other: &Path) -> bool {
        matches!((self.canonical(one), self.canonical(other)), (Ok(one), Ok(other)) if one == other)
    }

    /// A number that changes when the file does.
    fn stamp(&self, path: &Path) -> Option<u64>;

    /// What `~` stands for.
    fn home(&self) -> Option<PathBuf> {
        None
    }

    /// Whether the process's standard input is redirected from this file.
    fn is_standard_input(&self, _path: &Path) -> bool {
        false
    }

    /// The names in a folder, each with whether it is a folder itself.
    fn entries(&self, folder: &Path) -> Vec<(String, bool)>;
}

/// A file being written. If it is dropped uncommitted, the old file stays as it was.
pub(crate) trait Draft: io::Write {
    fn commit(self: Box<Self>) -> io::Result<()>;
}

pub(crate) fn read_limited(input: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        let message = format!(
            "it is larger than the limit of {} MiB",
            MAX_FILE_BYTES >> 20
        );
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
    }
    Ok(bytes)
}

pub(crate) fn file_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or(path.as_os_str());
    name.to_string_lossy().into()
}
