//! A file's highlighted lines, with each entry set in after the statement that it comes from.

use std::collections::BTreeMap;

use super::cards::{Cards, Numbered};
use super::text::coloured;
use crate::diagnostic::{FileId, Sources, Span};
use crate::model::Limited;
use crate::render::sink::Sink;
use crate::report::entries::Entry;
use crate::syntax::ast::Statement;

/// Whole statements on whole lines, which no entry may come between.
#[derive(Clone, Copy)]
struct Passage {
    first_line: usize,
    last_line: usize,
    /// The statement, if there is just one.
    only: Option<Span>,
}

/// What is noted on a line.
#[derive(Default)]
struct LineNotes {
    held: usize,
    failed: usize,
    has_warning: bool,
}

pub(super) fn annotated<'a>(
    file: FileId,
    sources: &Sources,
    outline: &[Statement],
    mut entries: Vec<Numbered<'a>>,
    cards: &mut Cards<'a>,
    out: &mut Sink,
) -> Limited<()> {
    let passages = passages(outline, sources);
    let mut noted: BTreeMap<usize, LineNotes> = BTreeMap::new();
    let mut after_line: BTreeMap<usize, Vec<(Numbered, bool)>> = BTreeMap::new();
    entries.sort_by_key(|(_, entry)| !matches!(entry, Entry::Warning(_)));
    for (number, entry) in entries {
        let span = entry.span().unwrap_or_default();
        let line = sources.line(span);
        match entry {
            Entry::Held(_) => {
                noted.entry(line).or_default().held += 1;
                continue;
            }
            Entry::Failed(..) => noted.entry(line).or_default().failed += 1,
            Entry::Warning(_) => noted.entry(line).or_default().has_warning = true,
            Entry::Shown(_) => {}
        }
        let passage = passages.get(passages.partition_point(|passage| passage.last_line < line));
        let passage = passage.filter(|passage| passage.first_line <= line);
        let is_alone = passage.is_some_and(|passage| passage.only == Some(span));
        let last_line = passage.map_or(line, |passage| passage.last_line);
        after_line
            .entry(last_line)
            .or_default()
            .push(((number, entry), is_alone));
    }

    let source = coloured(sources.text(file));
    let mut waiting = Vec::new();
    for (number, text) in (1..).zip(source.split('\n')) {
        out.budget.push(&mut waiting, (number, text))?;
        if let Some(entries) = after_line.remove(&number) {
            code(&std::mem::take(&mut waiting), &noted, out)?;
            for (entry, is_alone) in entries {
                cards.write(entry, is_alone, out)?;
            }
        }
    }
    code(&waiting, &noted, out)
}

fn passages(outline: &[Statement], sources: &Sources) -> Vec<Passage> {
    let mut passages: Vec<Passage> = Vec::new();
    for statement in outline {
        let span = statement.span;
        let first_line = sources.line(span);
        let last_line = first_line + sources.snippet(span).trim_end().matches('\n').count();
        match passages
            .last_mut()
            .filter(|passage| passage.last_line == first_line)
        {
            Some(passage) => (passage.last_line, passage.only) = (last_line, None),
            None => passages.push(Passage {
                first_line,
                last_line,
                only: Some(span),
            }),
        }
    }
    passages
}

/// Numbered lines of HTML as one block, without the blank ones at its ends.
fn code(
    lines: &[(usize, &str)],
    noted: &BTreeMap<usize, LineNotes>,
    out: &mut Sink,
) -> Limited<()> {
    let has_text = |(_, text): &(usize, &str)| !text.trim().is_empty();
    let (Some(first), Some(last)) = (
        lines.iter().position(has_text),
        lines.iter().rposition(has_text),
    ) else {
        return Ok(());
    };
    out.put("<div class=\"source\">\n")?;
    for (number, text) in &lines[first..=last] {
        let notes = noted.get(number).map(notes_html).unwrap_or_default();
        writeln!(
            out,
            "<div data-line=\"{number}\"><code>{text}</code>{notes}</div>"
        )?;
    }
    out.put("</div>\n")
}

fn notes_html(noted: &LineNotes) -> String {
    let is_repeated = noted.held + noted.failed > 1;
    let note = |class: &str, words: &str, count: usize| match count {
        0 => String::new(),
        _ if is_repeated && class != "warning" => {
            format!(r#"<span class="note {class}">{words} ×{count}</span>"#)
        }
        _ => format!(r#"<span class="note {class}">{words}</span>"#),
    };
    [
        note("warning", "! warning", noted.has_warning.into()),
        note("held", "✓ holds", noted.held),
        note("failed", "✗ fails", noted.failed),
    ]
    .concat()
}
