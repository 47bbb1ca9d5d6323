//! Reading files as people save them: the one place where bytes become text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Text with `\n` line endings and no byte-order mark, from UTF-8, UTF-16 or Windows-1252.
pub(crate) fn decode(bytes: &[u8]) -> String {
    let (encoding, mark) = encoding_of(bytes);
    let bytes = &bytes[mark..];
    if encoding != UTF_8 {
        return with_line_feeds(&encoding.decode_without_bom_handling(bytes).0);
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        // What an older editor has added to a UTF-8 file.
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    with_line_feeds(&text)
}

/// Whether the bytes are UTF-8 but for a few. Windows-1252 looks like it only by rare accident.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut letters, mut strays, mut has_epsilon) = (0, 0, false);
    for chunk in bytes.utf8_chunks() {
        letters += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        strays += chunk.invalid().len();
        has_epsilon |= chunk.valid().contains('ε');
    }
    strays == 0 || letters > strays || has_epsilon
}

/// The encoding that `decode` reads, and the length of the byte-order mark.
pub(crate) fn encoding_of(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or_else(|| {
        let narrow = || {
            if is_mostly_utf8(bytes) {
                UTF_8
            } else {
                WINDOWS_1252
            }
        };
        (unmarked_utf16(bytes).unwrap_or_else(narrow), 0)
    })
}

pub(crate) fn with_line_feeds(text: &str) -> String {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.into()
    }
}

/// How the first line ends.
pub(crate) fn line_end_of(text: &str) -> &'static str {
    let rest = text.trim_start_matches(|letter| !matches!(letter, '\r' | '\n'));
    let found = ["\r\n", "\r"].into_iter().find(|end| rest.starts_with(end));
    found.unwrap_or("\n")
}

/// Mostly-ASCII text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |first| {
        sample
            .iter()
            .skip(first)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let is_many = |count| count * 8 > sample.len();
    match (is_many(zeros(0)), is_many(zeros(1))) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}
