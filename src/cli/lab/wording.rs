//! The names of files and students, as messages and tables show them.

use std::path::Path;

use crate::diagnostic::listed_up_to;
use crate::host::file_name;
use crate::text::printable;

/// A file's name can hold anything, even what looks like another row.
pub(super) fn one_line(text: &str) -> String {
    printable(text).replace(['\n', '\t'], " ")
}

pub(super) fn quoted_list(names: impl Iterator<Item = String>) -> String {
    const MOST: usize = 10;
    listed_up_to(
        MOST,
        Vec::from_iter(names)
            .into_iter()
            .map(|name| format!("`{name}`")),
    )
}

/// A file's path from the student's folder, or else its name.
pub(super) fn path_within(folder: &Path, file: &Path) -> String {
    match file.strip_prefix(folder) {
        Ok(path) if file != folder => path.display().to_string(),
        _ => file_name(file),
    }
}
