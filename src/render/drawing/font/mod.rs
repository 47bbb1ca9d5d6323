//! The font of PDF and PNG files: Liberation Sans 2.1.5, unchanged, which has Arial's widths.
//!
//! It is built in so that a file is the same on every machine. Its licence is beside it.

use std::sync::LazyLock;

use ttf_parser::{Face, GlyphId};
use unicode_normalization::UnicodeNormalization;

pub(super) const FILE: &[u8] = include_bytes!("LiberationSans-Regular.ttf");

pub(super) static FACE: LazyLock<Face> =
    LazyLock::new(|| Face::parse(FILE, 0).expect("the font is built in"));

/// `None` also for Hebrew, which the font has but which would be set backwards.
pub(super) fn glyph(letter: char) -> Option<GlyphId> {
    let is_hebrew = matches!(letter, '\u{590}'..='\u{5ff}' | '\u{fb1d}'..='\u{fb4f}');
    FACE.glyph_index(letter).filter(|_| !is_hebrew)
}

/// The font's own units as thousandths of its size.
pub(super) fn thousandths(units: impl Into<f64>) -> f64 {
    units.into() * 1000.0 / f64::from(FACE.units_per_em())
}

/// In thousandths of the font size, and 0 for a letter that the font lacks.
pub(super) fn advance(letter: char) -> f64 {
    let units = glyph(letter).and_then(|glyph| FACE.glyph_hor_advance(glyph));
    thousandths(units.unwrap_or(0))
}

/// The letters of `text` that the font lacks.
pub(super) fn missing(text: &str) -> impl Iterator<Item = char> {
    text.nfc().filter(|&letter| glyph(letter).is_none())
}

/// `text` with each of those spelt out, as in `[U+732B]`.
pub(super) fn settable(text: &str) -> String {
    let written = |letter: char| match glyph(letter) {
        Some(_) => letter.to_string(),
        None => format!("[U+{:04X}]", u32::from(letter)),
    };
    text.nfc().map(written).collect()
}
