//! A diagnostic as text for people, as one line for editors, and as JSON.

use std::fmt::Write;

use codespan_reporting::diagnostic as short;
use codespan_reporting::term::{self, Config, DisplayStyle};
use miette::{GraphicalReportHandler, GraphicalTheme, LabeledSpan, ThemeCharacters, ThemeStyles};
use serde_json::{Value, json};

use super::excerpt::{Excerpt, corrected_line};
use super::sources::{Sources, Span};
use super::{Diagnostic, Label, Severity};
use crate::text::{printable, to_ascii};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {
    pub(crate) has_color: bool,
    pub(crate) is_ascii: bool,
}

impl Style {
    fn handler(self) -> GraphicalReportHandler {
        let theme = GraphicalTheme {
            characters: if self.is_ascii {
                ThemeCharacters::ascii()
            } else {
                ThemeCharacters::unicode()
            },
            styles: if self.has_color {
                ThemeStyles::ansi()
            } else {
                ThemeStyles::none()
            },
        };
        GraphicalReportHandler::new_themed(theme)
            .with_context_lines(0)
            .with_wrap_lines(false)
            .with_links(false)
    }
}

#[derive(Debug, thiserror::Error)]
#[error("{heading}")]
struct Frame {
    heading: String,
    is_warning: bool,
    excerpt: Excerpt,
}

impl miette::Diagnostic for Frame {
    fn severity(&self) -> Option<miette::Severity> {
        Some(if self.is_warning {
            miette::Severity::Warning
        } else {
            miette::Severity::Error
        })
    }

    fn source_code(&self) -> Option<&dyn miette::SourceCode> {
        Some(&self.excerpt)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.excerpt.labels.iter().cloned()))
    }
}

impl Diagnostic {
    fn severity_name(&self) -> &'static str {
        if self.severity() == Severity::Warning {
            "warning"
        } else {
            "error"
        }
    }

    /// With the source lines, labels, notes and the corrected line. It ends in a newline.
    pub(crate) fn rich(&self, sources: &Sources, style: Style) -> String {
        let handler = style.handler();
        let (own, elsewhere): (Vec<&Label>, Vec<&Label>) = self
            .labels
            .iter()
            .partition(|label| label.span.file == self.labels[0].span.file);
        let heading = format!(
            "{}[{}]: {}",
            self.severity_name(),
            self.code.id,
            printable(&self.message)
        );
        let worded = |words: &str| {
            if style.is_ascii {
                to_ascii(words)
            } else {
                words.into()
            }
        };
        let framed = |heading: &str, labels: &[&Label]| {
            let frame = Frame {
                heading: worded(heading),
                is_warning: !self.is_fatal(),
                excerpt: Excerpt::new(sources, labels, &worded),
            };
            let mut text = String::new();
            let _ = handler.render_report(&mut text, &frame);
            text
        };
        let mut text = framed(&heading, &own);
        for label in elsewhere {
            // Without its heading, so that it does not look like another message.
            text.extend(framed("", &[label]).split_inclusive('\n').skip(1));
        }
        let corrected = self.fix.as_ref().map(|fix| corrected_line(sources, fix));
        let remarks = self
            .notes
            .iter()
            .map(|note| ("note", note))
            .chain(self.help.iter().map(|help| ("help", help)));
        for (kind, remark) in remarks.chain(corrected.iter().map(|line| (" try", line))) {
            let _ = writeln!(
                text,
                "  {kind}: {}",
                worded(&printable(remark)).replace('\n', "\n        ")
            );
        }
        text
    }

    /// `file:line:column: error[E0101]: message`, with a newline.
    pub(crate) fn short(&self, sources: &Sources) -> String {
        let severity = if self.is_fatal() {
            short::Severity::Error
        } else {
            short::Severity::Warning
        };
        let label = self
            .span()
            .map(|span| short::Label::primary(span.file, span.range()));
        let line = short::Diagnostic::new(severity)
            .with_code(self.code.id)
            .with_message(self.message.replace('\n', " "))
            .with_labels(label.into_iter().collect());
        let config = Config {
            display_style: DisplayStyle::Short,
            ..Config::default()
        };
        let text = term::emit_into_string(&config, sources, &line)
            .unwrap_or_else(|_| format!("{}\n", self.message));
        printable(&text).into()
    }

    pub(crate) fn json(&self, sources: &Sources) -> Value {
        let place = |span: Span, key: &str, text: &str| {
            let end = span.after();
            json!({
                "file": sources.name(span.file),
                "line": sources.line(span),
                "column": sources.column(span),
                "end_line": sources.line(end),
                "end_column": sources.column(end),
                key: text,
            })
        };
        let labels = (self.labels.iter()).map(|label| place(label.span, "text", &label.text));
        json!({
            "severity": self.severity_name(),
            "code": self.code.id,
            "message": self.message,
            "file": self.span().map(|span| sources.name(span.file)),
            "line": self.span().map(|span| sources.line(span)),
            "column": self.span().map(|span| sources.column(span)),
            "labels": labels.collect::<Value>(),
            "notes": self.notes,
            "help": self.help,
            "fix": self.fix.as_ref().map(|fix| place(fix.span, "replacement", &fix.replacement)),
        })
    }
}
