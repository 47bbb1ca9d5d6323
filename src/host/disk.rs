//! The system's own files.

use std::fs::{self, OpenOptions};
use std::hash::BuildHasher;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rustc_hash::FxBuildHasher;
use same_file::Handle;

use super::files::{Draft, FileSystem, read_limited};

const MOST_LINKS: usize = 40;

pub(crate) struct Disk;

impl FileSystem for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        read_limited(fs::File::open(path)?)
    }

    /// A link is followed, and a pipe or a device is written to, never replaced.
    fn draft(&self, path: &Path) -> io::Result<Box<dyn Draft + '_>> {
        let old = match fs::metadata(path) {
            Ok(old) => Some(old),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        if let Some(old) = &old {
            // Opening it asks for the leave to write that a rename would not.
            let file = OpenOptions::new().write(true).open(path)?;
            if !old.is_file() {
                return Ok(Box::new(file));
            }
        }
        Ok(Box::new(Replacement::new(follow_links(path), old)?))
    }

    /// On Windows in the usual spelling, since a path that starts `\\?\` allows no `/` or `..`.
    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        dunce::canonicalize(path)
    }

    fn is_folder(&self, path: &Path) -> bool {
        path.is_dir()
    }

    fn exists(&self, path: &Path) -> bool {
        path.exists()
    }

    fn stamp(&self, path: &Path) -> Option<u64> {
        let metadata = fs::metadata(path).ok()?;
        Some(FxBuildHasher.hash_one((metadata.len(), metadata.modified().ok()?)))
    }

    fn home(&self) -> Option<PathBuf> {
        std::env::home_dir()
    }

    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    fn is_standard_input(&self, path: &Path) -> bool {
        // Opening a pipe to compare it might never end.
        let is_same = || io::Result::Ok(Handle::stdin()? == Handle::from_path(path)?);
        path.is_file() && is_same().unwrap_or(false)
    }

    fn entries(&self, folder: &Path) -> Vec<(String, bool)> {
        let entries = Path::new(".").join(folder).read_dir().into_iter().flatten();
        let named = |entry: fs::DirEntry| {
            Some((entry.file_name().into_string().ok()?, entry.path().is_dir()))
        };
        entries.flatten().filter_map(named).collect()
    }
}

impl Disk {
    /// As `write`, in a folder that others have filled: a link or a pipe that has the name is
    /// itself replaced.
    #[cfg(feature = "cli")]
    pub(crate) fn replace_entry(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let old = fs::symlink_metadata(path)
            .ok()
            .filter(fs::Metadata::is_file);
        let mut draft = Box::new(Replacement::new(path.into(), old)?);
        draft.write_all(bytes)?;
        draft.commit()
    }
}

/// A hidden file beside its target, which is renamed at the end.
struct Replacement {
    file: tempfile::NamedTempFile,
    target: PathBuf,
}

impl Replacement {
    fn new(target: PathBuf, old: Option<fs::Metadata>) -> io::Result<Self> {
        let mut builder = tempfile::Builder::new();
        builder.prefix(".fdes-");
        // The file is opened here so that it gets ordinary permissions, not a temporary file's.
        let file = builder.make_in(folder_of(&target), |draft| fs::File::create_new(draft))?;
        if let Some(old) = old {
            file.as_file().set_permissions(old.permissions())?;
        }
        Ok(Self { file, target })
    }
}

impl Write for Replacement {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.as_file_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Draft for Replacement {
    fn commit(self: Box<Self>) -> io::Result<()> {
        self.file.as_file().sync_all()?;
        let persisted = self.file.persist(self.target);
        persisted.map(drop).map_err(|failure| failure.error)
    }
}

impl Draft for fs::File {
    fn commit(self: Box<Self>) -> io::Result<()> {
        Ok(())
    }
}

fn folder_of(path: &Path) -> &Path {
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    folder.unwrap_or(Path::new("."))
}

/// Unlike `canonicalize`, this also follows a link to a file that does not exist yet.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        let Ok(next) = fs::read_link(&path) else {
            break;
        };
        path = folder_of(&path).join(next);
    }
    path
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn replaces_a_file_and_leaves_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("g.gen");
        Disk.write(&path, b"the first").unwrap();
        Disk.write(&path, b"second").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"second");
        assert!(
            Disk.write(&folder.path().join("absent/g.gen"), b"")
                .is_err()
        );
        assert!(Disk.write(folder.path(), b"").is_err());
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn follows_links_and_keeps_permissions() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let [link, real, usual] = ["link", "real", "usual"].map(|name| folder.path().join(name));
        let mode = |path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
        symlink("real", &link).unwrap();
        fs::write(&usual, "").unwrap();
        Disk.write(&link, b"new").unwrap();
        assert_eq!(mode(&real), mode(&usual));

        fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
        Disk.write(&link, b"newer").unwrap();
        assert!(link.is_symlink());
        assert_eq!(
            (fs::read(&real).unwrap(), mode(&real)),
            (b"newer".into(), 0o640)
        );
    }
}
