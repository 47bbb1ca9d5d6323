//! Diagnostics and places as the page shows them.

use rustc_hash::FxHashMap;
use serde_json::{Value as Json, json};

use crate::diagnostic::{Diagnostic, FileId, Label, Sources, Span, corrected_line, line_around};
use crate::embed::with_limits_named;
use crate::eval::answer::Answer;
use crate::eval::interpreter::Listener;
use crate::host::normal_path;
use crate::ide::fixes;
use crate::ide::offsets::Offsets;
use crate::text::printable;
use crate::values::{Context, Evaluated};

/// A page slows down with more, and nobody reads them.
pub(super) const MOST_MESSAGES: usize = 200;

const LIMIT_NAMES: [&str; 3] = ["Settings › States", "Settings › Memory", "Settings › Time"];

pub(super) fn all_printable(lines: impl IntoIterator<Item = impl AsRef<str>>) -> Json {
    lines
        .into_iter()
        .map(|line| printable(line.as_ref()).into_owned())
        .collect()
}

/// It serves one set of sources.
#[derive(Default)]
pub(super) struct Places(FxHashMap<FileId, Offsets>);

impl Places {
    pub(super) fn place(&mut self, span: Span, sources: &Sources) -> Json {
        let offsets = self
            .0
            .entry(span.file)
            .or_insert_with(|| Offsets::of(sources.text(span.file)));
        let [from, to] = offsets.units(span.range());
        let file = normal_path(sources.name(span.file).as_ref());
        json!({"file": file, "line": sources.line(span), "from": from, "to": to})
    }

    pub(super) fn message(&mut self, diagnostic: &Diagnostic, sources: &Sources) -> Json {
        let diagnostic = with_limits_named(diagnostic, LIMIT_NAMES);
        let label = |label: &Label| {
            json!({
                "place": self.place(label.span, sources),
                "line": line_around(sources, label.span),
                "text": printable(&label.text),
            })
        };
        let labels = Vec::from_iter(diagnostic.labels.iter().map(label));
        let fix = diagnostic.fix.as_ref().map(|fix| {
            json!({
                "place": self.place(fix.span, sources),
                "replacement": fix.replacement,
                "title": fixes::title(sources.snippet(fix.span), &fix.replacement),
                "line": printable(&corrected_line(sources, fix)),
            })
        });
        json!({
            "code": diagnostic.code.id,
            "text": printable(&diagnostic.message),
            "labels": labels,
            "notes": all_printable(&diagnostic.notes),
            "help": diagnostic.help.as_deref().map(printable),
            "fix": fix,
        })
    }
}

/// Keeps the first errors and limits, and nothing else.
#[derive(Default)]
pub(super) struct Errors {
    pub(super) messages: Vec<Json>,
    places: Places,
}

impl Listener for Errors {
    fn diagnostic(&mut self, diagnostic: &Diagnostic, sources: &Sources) {
        if diagnostic.is_fatal() && self.messages.len() < MOST_MESSAGES {
            self.messages.push(self.places.message(diagnostic, sources));
        }
    }

    fn answer(&mut self, _: &Answer, _: &Context) -> Evaluated<()> {
        Ok(())
    }
}
