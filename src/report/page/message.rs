//! A warning or a failed assertion, with the places that it points at.

use super::text::{brief, file_name, tooltip};
use crate::diagnostic::{Diagnostic, FileId, Label, Sources, Span};
use crate::text::escaped;

pub(super) fn message(diagnostic: &Diagnostic, sources: &Sources) -> String {
    let mut html = format!(
        "<p class=\"headline\">{} <span class=\"aside\">[{}]</span></p>\n",
        headline(diagnostic),
        diagnostic.code.id
    );
    html.extend(diagnostic.labels.iter().map(|own| label(own, sources)));
    let notes = diagnostic.notes.iter().map(|note| ("Note", note));
    for (kind, text) in notes.chain(diagnostic.help.iter().map(|help| ("Help", help))) {
        html += &format!("<p><b>{kind}:</b> {}</p>\n", with_code(text));
    }
    html
}

pub(super) fn headline(diagnostic: &Diagnostic) -> String {
    match diagnostic.message.strip_prefix("assertion failed") {
        Some(rest) => format!("<b>Assertion failed</b>{}", escaped(rest)),
        None => format!("<b>Warning</b>: {}", with_code(&diagnostic.message)),
    }
}

/// `Line 3`, or `common.fdes, line 3`.
pub(super) fn place(span: Span, sources: &Sources) -> String {
    let line = sources.line(span);
    match span.file {
        FileId::MAIN => format!("Line {line}"),
        file => format!("{}, line {line}", file_name(sources, file)),
    }
}

fn label(label: &Label, sources: &Sources) -> String {
    let dash = if label.text.is_empty() { "" } else { " — " };
    format!(
        "<p>{}: <code{}>{}</code>{dash}{}</p>\n",
        place(label.span, sources),
        tooltip(sources.snippet(label.span)),
        escaped(&brief(sources.snippet(label.span))),
        with_code(&label.text),
    )
}

/// Sets what stands between backticks as code. If they do not pair up, one is a user's.
fn with_code(text: &str) -> String {
    let pieces: Vec<&str> = text.split('`').collect();
    if pieces.len().is_multiple_of(2) {
        return escaped(text);
    }
    let piece = |(index, piece): (usize, &str)| match index % 2 {
        0 => escaped(piece),
        _ => format!("<code>{}</code>", escaped(piece)),
    };
    pieces.into_iter().enumerate().map(piece).collect()
}
