//! Between `file:` URIs and paths.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{
    AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode,
};

const ESCAPED_IN_PATHS: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

const NEVER_IN_URIS: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b']')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// Some editors leave blanks, brackets or accents unescaped, which `Uri` refuses.
pub(super) fn mended(uri: &str) -> String {
    utf8_percent_encode(uri, NEVER_IN_URIS).to_string()
}

/// `None` for what is not a file, such as an editor's untitled document.
pub(super) fn to_path(uri: &str) -> Option<PathBuf> {
    let rest = percent_decode_str(uri.strip_prefix("file:")?);
    let rest = rest.decode_utf8().ok()?;
    let local = (rest.strip_prefix("//localhost").or(rest.strip_prefix("//")))
        .filter(|path| path.starts_with('/'))
        .unwrap_or(&rest);
    let has_drive = cfg!(windows) && local.get(2..3) == Some(":");
    Some(local.get(usize::from(has_drive)..)?.into())
}

pub(super) fn of_path(path: &Path) -> Uri {
    let mut path = path.display().to_string();
    if cfg!(windows) {
        let plain = path.replace(r"\\?\UNC\", r"\\").replace(r"\\?\", "");
        path = plain.replace('\\', "/");
    }
    let start = match path.as_bytes() {
        [b'/', b'/', ..] if cfg!(windows) => "file:",
        [b'/', ..] => "file://",
        _ => "file:///",
    };
    let uri = format!("{start}{}", utf8_percent_encode(&path, ESCAPED_IN_PATHS));
    uri.parse().expect("all that a URI forbids is escaped")
}
