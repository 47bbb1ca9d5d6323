//! Files of steps: the names of events, with blanks, dots or line ends between them.

use std::path::Path;

use crate::diagnostic::{Diagnostic, Sources, Span, closest};
use crate::eval::command::{bad_command, unreadable};
use crate::host::FileSystem;
use crate::model::{EventId, Events};
use crate::prompt::paths::with_likely_name;
use crate::text::{decode, read_name, spell};

pub(super) fn text(subject: &str, word: &[EventId], events: &Events) -> String {
    let lines = word
        .iter()
        .map(|&event| format!("{}\n", spell(events.name(event))));
    let head = format!("# Steps of `{subject}`, for :replay in a simulation.\n");
    std::iter::once(head).chain(lines).collect()
}

pub(super) fn read(
    path: &Path,
    files: &dyn FileSystem,
    events: &Events,
    sources: &mut Sources,
) -> Result<Vec<(EventId, Span)>, Diagnostic> {
    let name = path.display().to_string();
    let bytes = files
        .read(path)
        .map_err(|error| with_likely_name(unreadable(&name, &error), path, files))?;
    let file = sources.add(name, decode(&bytes));
    parse(
        Span::new(file, 0..sources.text(file).len()),
        events,
        sources,
    )
}

/// The events that the text at `whole` names, each with its place.
pub(super) fn parse(
    whole: Span,
    events: &Events,
    sources: &Sources,
) -> Result<Vec<(EventId, Span)>, Diagnostic> {
    let is_gap = |letter: char| letter.is_whitespace() || matches!(letter, '.' | '·' | ',');
    let (text, mut steps) = (sources.snippet(whole), Vec::new());
    let mut rest = text.trim_start_matches(is_gap);
    while !rest.is_empty() {
        let (start, mut is_quoted) = (text.len() - rest.len(), false);
        let end = rest.find(|letter| {
            is_quoted ^= letter == '"';
            letter == '\n'
                || !(is_quoted || rest.starts_with('#')) && (is_gap(letter) || letter == '#')
        });
        let token;
        (token, rest) = rest.split_at(end.unwrap_or(rest.len()));
        rest = rest.trim_start_matches(is_gap);
        if token.starts_with('#') {
            continue;
        }
        let name = read_name(token);
        let span = Span::new(whole.file, start..start + token.len());
        let event = events
            .find(&name)
            .ok_or_else(|| unknown(&name, span, events))?;
        steps.push((event, span));
    }
    Ok(steps)
}

fn unknown(name: &str, span: Span, events: &Events) -> Diagnostic {
    let help = match closest(name, events.ids().map(|event| events.name(event))) {
        Some(meant) => format!("did you mean `{}`?", spell(meant)),
        None => "a trace holds only the names of events, one on each line".into(),
    };
    let name = crate::prompt::input::abridged(name);
    let message = format!("there is no event `{name}`");
    bad_command(message).label(span, "not declared").help(help)
}
