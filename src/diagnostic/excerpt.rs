//! The lines that a diagnostic shows, cut down to what is near its labels.
//!
//! A sum of 100,000 terms may be one line, and a file may have 10,000 errors, so miette is given
//! just these pieces and never the file.

use std::collections::BTreeMap;
use std::ops::Range;

use miette::{LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

use super::sources::{Sources, Span};
use super::{Fix, Label};
use crate::text::printable;

/// The bytes kept on either side of a label, and of the label itself, in a long line.
const MARGIN: usize = 50;
const LONGEST_LINE: usize = 160;

#[derive(Debug, Default)]
pub(super) struct Excerpt {
    name: String,
    text: String,
    /// Where each line starts in `text`, and its number in the file.
    lines: Vec<(usize, usize)>,
    /// The true column of each label's offset.
    columns: BTreeMap<usize, usize>,
    pub(super) labels: Vec<LabeledSpan>,
}

/// The line on which `span` starts, without its ending.
fn line_of(sources: &Sources, span: Span) -> Range<usize> {
    let line = sources.line_range(span.file, sources.line(span));
    line.start..line.start + sources.text(span.file)[line].trim_end_matches('\n').len()
}

/// What to show of `line` around `focus`.
fn window(text: &str, line: &Range<usize>, focus: &Range<usize>) -> Range<usize> {
    if line.len() <= LONGEST_LINE {
        return line.clone();
    }
    let start = focus.start.saturating_sub(MARGIN).max(line.start);
    let end = (focus.end.min(focus.start + MARGIN) + MARGIN).min(line.end);
    text.floor_char_boundary(start)..text.floor_char_boundary(end)
}

impl Excerpt {
    /// `worded` spells the labels' texts.
    pub(super) fn new(
        sources: &Sources,
        labels: &[&Label],
        worded: &dyn Fn(&str) -> String,
    ) -> Self {
        let Some(first) = labels.first() else {
            return Self::default();
        };
        let mut excerpt = Self {
            name: printable(sources.name(first.span.file)).into(),
            ..Self::default()
        };
        let mut sorted = labels.to_vec();
        sorted.sort_by_key(|label| label.span.start);
        for on_line in
            sorted.chunk_by(|left, right| sources.line(left.span) == sources.line(right.span))
        {
            excerpt.add_line(sources, on_line, first, worded);
        }
        excerpt
    }

    fn add_line(
        &mut self,
        sources: &Sources,
        labels: &[&Label],
        primary: &Label,
        worded: &dyn Fn(&str) -> String,
    ) {
        let text = sources.text(primary.span.file);
        let line = line_of(sources, labels[0].span);
        self.lines
            .push((self.text.len(), sources.line(labels[0].span)));
        let windows: Vec<_> = labels
            .iter()
            .map(|label| (window(text, &line, &label.span.range()), *label))
            .collect();
        let mut shown_to = line.start;
        for piece in windows.chunk_by(|left, right| right.0.start <= left.0.end) {
            let start = piece[0].0.start;
            let end = piece.iter().fold(0, |end, (window, _)| window.end.max(end));
            if start > shown_to {
                self.text.push_str(&worded("…"));
            }
            let base = self.text.len();
            let offset = |at: u32| {
                base + printable(
                    &text[start..text.floor_char_boundary((at as usize).clamp(start, end))],
                )
                .len()
            };
            for &(_, label) in piece {
                let (from, to) = (offset(label.span.start), offset(label.span.end));
                let message =
                    Some(worded(&printable(&label.text))).filter(|message| !message.is_empty());
                self.columns.insert(from, sources.column(label.span));
                self.labels.push(match std::ptr::eq(label, primary) {
                    true => LabeledSpan::new_primary_with_span(message, from..to),
                    false => LabeledSpan::new_with_span(message, from..to),
                });
            }
            self.text.push_str(&printable(&text[start..end]));
            shown_to = end;
        }
        self.text
            .push_str(&worded(if shown_to < line.end { "…\n" } else { "\n" }));
    }
}

impl SourceCode for Excerpt {
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let line_at = |offset| {
            self.lines
                .partition_point(|&(start, _)| start <= offset)
                .checked_sub(1)
                .ok_or(MietteError::OutOfBounds)
        };
        let (first, last) = (
            line_at(span.offset())?,
            line_at(span.offset() + span.len())?,
        );
        let (start, number) = self.lines[first];
        let end = self
            .lines
            .get(last + 1)
            .map_or(self.text.len(), |&(next, _)| next);
        let column = self
            .columns
            .get(&span.offset())
            .map_or(0, |column| column - 1);
        let bytes = &self.text.as_bytes()[start..end];
        Ok(Box::new(MietteSpanContents::new_named(
            self.name.clone(),
            bytes,
            (start..end).into(),
            number - 1,
            column,
            last - first + 1,
        )))
    }
}

/// The line of a fix as it would be with the fix made.
pub(crate) fn corrected_line(sources: &Sources, fix: &Fix) -> String {
    let text = sources.text(fix.span.file);
    let edge = |at: u32| {
        let span = Span {
            start: at,
            end: at,
            ..fix.span
        };
        let line = line_of(sources, span);
        (window(text, &line, &span.range()), line)
    };
    let ((before, first_line), (after, last_line)) = (edge(fix.span.start), edge(fix.span.end));
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    let kept = |range: Range<usize>| text.get(range).unwrap_or_default();
    let corrected = [
        dots(before.start > first_line.start),
        kept(before.start..fix.span.start as usize),
        &fix.replacement,
        kept(fix.span.end as usize..after.end),
        dots(after.end < last_line.end),
    ];
    let corrected = corrected.concat();
    let shown = &corrected[..corrected.floor_char_boundary(4 * LONGEST_LINE)];
    format!("{}{}", shown.trim(), dots(shown.len() < corrected.len()))
}

/// The line on which `span` starts: what is before it, what is in it, and what is after it.
pub(crate) fn line_around(sources: &Sources, span: Span) -> [String; 3] {
    let (text, line) = (sources.text(span.file), line_of(sources, span));
    let shown = window(text, &line, &span.range());
    let [start, end] = [span.start, span.end].map(|at| (at as usize).clamp(shown.start, shown.end));
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    let pieces = [
        [dots(shown.start > line.start), &text[shown.start..start]],
        [&text[start..end], ""],
        [&text[end..shown.end], dots(shown.end < line.end)],
    ];
    pieces.map(|piece| printable(&piece.concat()).into())
}
