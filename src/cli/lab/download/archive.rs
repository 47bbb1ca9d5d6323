//! Reads a .zip into memory. None of it is written to the disk, so no name in it can lead anywhere.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek};
use std::path::Path;

use zip::ZipArchive;
use zip::result::ZipError;

use super::entry::{Content, Entry, Kind, is_litter, is_zip, may_be_model, sorted};
use crate::diagnostic::reason;

/// For a download, both as it is and in what is unpacked of it.
const MOST_BYTES: u64 = 2 << 30;
/// The same for a .zip that a student made.
const MOST_STUDENT_BYTES: u64 = 64 << 20;
const MOST_MODEL_BYTES: u64 = 16 << 20;
const MOST_FILES: usize = 100_000;
/// A download, a student's .zip in it, and one more in that.
const MOST_NESTED_ZIPS: usize = 3;
/// Folders below this depth are taken as part of a file's name.
const MOST_FOLDERS: usize = 32;

/// Keeps count of what one command unpacks.
pub(super) struct Unpacker {
    room: u64,
    depth: usize,
}

impl Unpacker {
    pub(super) fn new() -> Self {
        Self {
            room: MOST_BYTES,
            depth: 0,
        }
    }

    /// `is_download` if the instructor has named it. The error is a reason.
    pub(super) fn open(&mut self, path: &Path, is_download: bool) -> Result<Vec<Entry>, String> {
        let most = match is_download {
            true => MOST_BYTES,
            false => MOST_STUDENT_BYTES,
        };
        let file = File::open(path).map_err(|error| reason(&error))?;
        if file.metadata().is_ok_and(|it| it.len() > most) {
            return Err(too_large(most));
        }
        self.unpack(BufReader::new(file), path, most)
    }

    fn unpack(
        &mut self,
        zip: impl Read + Seek,
        path: &Path,
        most: u64,
    ) -> Result<Vec<Entry>, String> {
        if self.depth == MOST_NESTED_ZIPS {
            return Err("it lies inside too many other .zip files".into());
        }
        let mut inner = Self {
            room: most.min(self.room),
            depth: self.depth + 1,
        };
        let given = inner.room;
        let entries = inner.entries(zip, path);
        self.room -= given - inner.room;
        entries
    }

    fn entries(&mut self, zip: impl Read + Seek, path: &Path) -> Result<Vec<Entry>, String> {
        let mut archive = ZipArchive::new(zip).map_err(described)?;
        if archive.len() > MOST_FILES {
            return Err(format!(
                "it holds more than the limit of {MOST_FILES} files"
            ));
        }
        let (mut top, given) = (Folder::default(), self.room);
        for index in 0..archive.len() {
            let (parts, is_link, size) = {
                let file = archive.by_index_raw(index).map_err(described)?;
                // A Mac writes UTF-8 without saying so.
                let name = match str::from_utf8(file.name_raw()) {
                    Ok(name) => name.into(),
                    Err(_) => file.name().map_err(described)?,
                };
                (parts_of(&name), file.is_symlink(), file.size())
            };
            if parts.is_empty() {
                continue;
            }
            let path = parts
                .iter()
                .fold(path.to_owned(), |path, part| path.join(part));
            let most = match is_zip(&path) {
                true => MOST_STUDENT_BYTES,
                false => MOST_MODEL_BYTES,
            };
            let kind = if is_link {
                Kind::Link
            } else if !is_zip(&path) && !may_be_model(&path) {
                Kind::File(Content::Unpacked([].into()))
            } else if size > most {
                Kind::Unreadable(too_large(most))
            } else {
                self.room = (self.room.checked_sub(size)).ok_or_else(|| {
                    format!("it unpacks to more than the limit of {} MiB", given >> 20)
                })?;
                self.file(&mut archive, index, size, &path)
                    .unwrap_or_else(Kind::Unreadable)
            };
            top.insert(parts, Entry { path, kind });
        }
        Ok(top.into_entries(path))
    }

    fn file(
        &mut self,
        archive: &mut ZipArchive<impl Read + Seek>,
        index: usize,
        size: u64,
        path: &Path,
    ) -> Result<Kind, String> {
        let (file, mut bytes) = (archive.by_index(index).map_err(described)?, Vec::new());
        // One byte more shows a false size, and reaching the end has the checksum tested.
        match file.take(size + 1).read_to_end(&mut bytes) {
            Ok(read) if read as u64 == size => {}
            _ => return Err(DAMAGED.into()),
        }
        Ok(match is_zip(path) {
            true => Kind::Folder(self.unpack(Cursor::new(bytes), path, MOST_STUDENT_BYTES)?),
            false => Kind::File(Content::Unpacked(bytes.into())),
        })
    }
}

const DAMAGED: &str = "it is damaged, or is not a .zip";

fn too_large(most: u64) -> String {
    format!("it is larger than the limit of {} MiB", most >> 20)
}

fn described(error: ZipError) -> String {
    match error {
        ZipError::InvalidPassword | ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => {
            "it needs a password".into()
        }
        ZipError::CompressionMethodNotSupported(_) | ZipError::UnsupportedArchive(_) => {
            "it is packed in an unusual way; only Deflate is read".into()
        }
        ZipError::Io(error) if error.kind() != io::ErrorKind::UnexpectedEof => reason(&error),
        _ => DAMAGED.into(),
    }
}

/// A file's folders and name. There are none for a folder's own entry, or for litter.
fn parts_of(name: &str) -> Vec<String> {
    let parts = name
        .split(['/', '\\'])
        .filter(|part| !matches!(*part, "" | "." | ".."));
    // With a colon, Windows would take a part for a drive.
    let mut parts = Vec::from_iter(parts.map(|part| part.replace(':', " ")));
    if name.ends_with(['/', '\\']) || parts.iter().any(|part| is_litter(part)) {
        return Vec::new();
    }
    if parts.len() > MOST_FOLDERS {
        let rest = parts.split_off(MOST_FOLDERS).join(" ");
        parts.push(rest);
    }
    parts
}

#[derive(Default)]
struct Folder {
    files: Vec<Entry>,
    folders: BTreeMap<String, Folder>,
}

impl Folder {
    fn insert(&mut self, mut parts: Vec<String>, file: Entry) {
        parts.pop();
        let within = parts.into_iter();
        let folder = within.fold(self, |folder, part| folder.folders.entry(part).or_default());
        folder.files.push(file);
    }

    fn into_entries(mut self, path: &Path) -> Vec<Entry> {
        self.files
            .extend(self.folders.into_iter().map(|(name, folder)| {
                let path = path.join(name);
                let kind = Kind::Folder(folder.into_entries(&path));
                Entry { path, kind }
            }));
        sorted(self.files)
    }
}
