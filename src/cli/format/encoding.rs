//! Saving new text the way that the old was saved: its encoding, byte-order mark and line ends.

use encoding_rs::{UTF_16BE, UTF_16LE};

use crate::text::{decode, encoding_of, line_end_of};

/// `None` if `old` has bytes that are not text, or if the result would not read back as `text`.
pub(super) fn encoded_like(old: &[u8], text: &str) -> Option<Vec<u8>> {
    let (encoding, mark) = encoding_of(old);
    let (mark, body) = old.split_at(mark);
    let old_text = encoding.decode_without_bom_handling_and_without_replacement(body)?;
    let ended = text.replace('\n', line_end_of(&old_text));
    let mut bytes = mark.to_vec();
    // encoding_rs reads UTF-16 but does not write it.
    if encoding == UTF_16LE {
        bytes.extend(ended.encode_utf16().flat_map(u16::to_le_bytes));
    } else if encoding == UTF_16BE {
        bytes.extend(ended.encode_utf16().flat_map(u16::to_be_bytes));
    } else {
        bytes.extend_from_slice(&encoding.encode(&ended).0);
    }
    (decode(&bytes) == text).then_some(bytes)
}
