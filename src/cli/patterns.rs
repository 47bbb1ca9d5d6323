//! `*.fdes` as an argument. Windows's shells leave it to the program to find the files.

use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern, glob_with};

const AS_A_SHELL_DOES: MatchOptions = MatchOptions {
    case_sensitive: !cfg!(windows),
    require_literal_separator: true,
    require_literal_leading_dot: true,
};

/// A path that exists is left as it is, and so is a pattern that fits nothing, for a message to name.
pub(super) fn expand(paths: &mut Vec<PathBuf>) {
    let expanded = |path: PathBuf| match matches(&path) {
        Some(found) if !found.is_empty() => found,
        _ => vec![path],
    };
    *paths = paths.drain(..).flat_map(expanded).collect();
}

fn matches(path: &Path) -> Option<Vec<PathBuf>> {
    let text = path
        .to_str()
        .filter(|text| text.contains(['*', '?']) && !path.exists())?;
    // Brackets are common in names, and mean nothing to cmd.exe.
    let pattern = Pattern::escape(text)
        .replace("[*]", "*")
        .replace("[?]", "?");
    Some(
        glob_with(&pattern, AS_A_SHELL_DOES)
            .ok()?
            .flatten()
            .collect(),
    )
}
