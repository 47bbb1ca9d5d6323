//! Files that are not plain text, which would otherwise get a message for every line.

use crate::diagnostic::{Diagnostic, FileId, Span};
use crate::syntax::codes;

/// How each kind of file starts.
const SIGNATURES: &[(&str, &str)] = &[
    ("{\\rtf", "a rich-text document"),
    ("%PDF-", "a PDF document"),
    ("PK\u{3}\u{4}", "a Word document or a zip archive"),
    ("<!DOCTYPE html", "a web page"),
    ("<!doctype html", "a web page"),
    ("<html", "a web page"),
];

/// Text may have a few control characters, but only other data has many.
fn is_binary(text: &str) -> bool {
    let sample = &text[..text.floor_char_boundary(4096)];
    let controls = sample
        .matches(|letter: char| letter.is_control() && !letter.is_whitespace())
        .count();
    controls > 32 && controls * 32 > sample.chars().count()
}

pub(in crate::syntax) fn not_plain_text(file: FileId, text: &str) -> Option<Diagnostic> {
    let signed = SIGNATURES
        .iter()
        .find(|(start, _)| text.trim_start().starts_with(start));
    let kind = signed
        .map(|&(_, kind)| kind)
        .or_else(|| is_binary(text).then_some("binary data"))?;
    let message = format!("this file is {kind}, not plain text");
    let diagnostic = Diagnostic::new(&codes::NOT_TEXT, message)
        .label(
            Span::new(file, 0..text.ceil_char_boundary(1)),
            "nothing from here on is read",
        )
        .help(
            "save the model as plain text, or copy it into a text editor; renaming the file is not \
             enough",
        );
    Some(diagnostic)
}
