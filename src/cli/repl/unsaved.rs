//! What becomes of definitions that were typed and never saved, when the prompt is left.
//!
//! They are kept in a file and not asked about, since Ctrl-D may be the end of the terminal.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::reader::data_folder;
use crate::diagnostic::cut_short;
use crate::host::{Disk, FileSystem};
use crate::prompt::Prompt;

const PREFIX: &str = "unsaved-";
const MOST_FILES: usize = 20;
const MOST_SHOWN_BYTES: usize = 1 << 14;

/// The numbers of the files that are kept, oldest first.
fn kept_numbers(folder: &Path) -> BTreeSet<u64> {
    let number = |name: &str| {
        name.strip_prefix(PREFIX)?
            .strip_suffix(".fdes")?
            .parse()
            .ok()
    };
    Disk.entries(folder)
        .iter()
        .filter_map(|(name, _)| number(name))
        .collect()
}

pub(super) fn keep(prompt: &mut Prompt) {
    let typed = prompt.unsaved_inputs();
    if typed.is_empty() {
        return;
    }
    let remark = match write(prompt) {
        Some(path) => format!(
            "You left without :save. Your unsaved definitions are kept in {}; `:load` that file to go on.",
            path.display()
        ),
        None => format!(
            "You left without :save, and no file could be written. Your unsaved definitions were:\n{}",
            cut_short(&typed.join("\n"), MOST_SHOWN_BYTES, "…")
        ),
    };
    prompt.remark(&remark);
}

fn write(prompt: &mut Prompt) -> Option<PathBuf> {
    let folder = data_folder()?;
    let numbered = |number: u64| folder.join(format!("{PREFIX}{number}.fdes"));
    let text = prompt.saved_text(&numbered(0))?;
    let older = kept_numbers(&folder);
    let first = older.last().map_or(1, |last| last.saturating_add(1));
    // Making it is the test that no other prompt has taken the name.
    let mut paths = (first..).take(MOST_FILES).map(numbered);
    let path = paths.find(|path| fs::File::create_new(path).is_ok())?;
    Disk.write(&path, text.as_bytes()).ok()?;
    for &number in older.iter().rev().skip(MOST_FILES - 1) {
        // One file too many does no harm.
        let _ = fs::remove_file(numbered(number));
    }
    Some(path)
}
