//! Our diagnostics as the protocol's.

use lsp_types::{DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString};

use super::analysis::DocumentAnalysis;
use super::client::Client;
use crate::diagnostic::{Diagnostic, FileId, Severity, Span};
use crate::text::printable;
use crate::values::is_over_budget;

/// Editors slow down with more, and nobody reads them.
const MOST_DIAGNOSTICS: usize = 1000;

/// Errors come first, so that warnings cannot crowd them out.
pub(super) fn all(analysis: &DocumentAnalysis, client: &Client) -> Vec<lsp_types::Diagnostic> {
    let mut found: Vec<_> = analysis.checked.diagnostics.iter().collect();
    found.sort_by_key(|diagnostic| !diagnostic.is_fatal());
    let shown = found.into_iter().take(MOST_DIAGNOSTICS);
    shown.map(|it| convert(analysis, it, client)).collect()
}

pub(super) fn convert(
    analysis: &DocumentAnalysis,
    diagnostic: &Diagnostic,
    client: &Client,
) -> lsp_types::Diagnostic {
    let shown_at = analysis.place_of(diagnostic);
    let others = diagnostic.labels.iter().filter(|it| it.span != shown_at);
    let links = client.supports("publishDiagnostics/relatedInformation");
    let related = others
        .clone()
        .filter(|_| links)
        .map(|label| DiagnosticRelatedInformation {
            location: analysis.location(label.span),
            message: printable(&label.text).into(),
        });

    let (severity, mut message) = match diagnostic.severity() {
        _ if is_over_budget(diagnostic) => (
            DiagnosticSeverity::INFORMATION,
            "this is too large to work out as you type, so the `language` statements from here on \
             are untested\nhelp: `fdes check` tests them"
                .into(),
        ),
        Severity::Warning => (
            DiagnosticSeverity::WARNING,
            message(analysis, diagnostic, shown_at),
        ),
        Severity::Error | Severity::Limit => (
            DiagnosticSeverity::ERROR,
            message(analysis, diagnostic, shown_at),
        ),
    };
    for label in others.filter(|_| !links) {
        message += &format!("\n{}: {}", analysis.place(label.span), label.text);
    }
    lsp_types::Diagnostic {
        range: analysis.range(shown_at),
        severity: Some(severity),
        code: Some(NumberOrString::String(diagnostic.code.id.into())),
        source: Some("fdes".into()),
        message: printable(&message).into(),
        related_information: Some(related.collect()).filter(|all: &Vec<_>| !all.is_empty()),
        ..Default::default()
    }
}

fn message(analysis: &DocumentAnalysis, diagnostic: &Diagnostic, shown_at: Span) -> String {
    let mut lines = vec![
        match diagnostic.span().filter(|span| span.file != FileId::MAIN) {
            Some(span) => format!("in {}: {}", analysis.place(span), diagnostic.message),
            None => diagnostic.message.clone(),
        },
    ];
    let here = diagnostic.labels.iter().filter(|it| it.span == shown_at);
    lines.extend(here.map(|it| it.text.clone()).filter(|it| !it.is_empty()));
    lines.extend(diagnostic.notes.iter().map(|note| format!("note: {note}")));
    lines.extend(diagnostic.help.iter().map(|help| format!("help: {help}")));
    lines.join("\n")
}
