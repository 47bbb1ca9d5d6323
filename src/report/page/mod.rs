//! The page: a summary, and then each source file with what its statements came to.

pub(crate) mod cards;
mod message;
mod source;
mod summary;
mod tables;
mod text;

use std::collections::BTreeMap;

use super::entries::{Entry, gather};
use super::record::Recorded;
use crate::diagnostic::{Diagnostic, FileId};
use crate::eval::interpreter::Interpreter;
use crate::model::{Budget, Limited, Number};
use crate::render::drawing;
use crate::render::sink::Sink;
use crate::values::limit_reached;
use cards::{Cards, Numbered};

/// Nothing is fetched, whatever the page holds.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/// The error is a limit.
pub(crate) fn of_run(
    recorded: Vec<Recorded>,
    run: &mut Interpreter,
    settings: &[(String, Number)],
    budget: &Budget,
) -> Result<String, Diagnostic> {
    let entries = gather(recorded, run, budget)?;
    page(&entries, run, settings, budget).map_err(|stop| limit_reached(stop, "writing the page"))
}

fn page(
    entries: &[Entry],
    run: &Interpreter,
    settings: &[(String, Number)],
    budget: &Budget,
) -> Limited<String> {
    let sources = &run.sources;
    let mut by_file: BTreeMap<FileId, Vec<Numbered>> = sources
        .ids()
        // Other tools' files are not shown.
        .filter(|file| run.outlines.contains_key(file))
        .map(|file| (file, Vec::new()))
        .collect();
    let mut elsewhere = Vec::new();
    for (number, entry) in entries.iter().enumerate() {
        let own = entry.span().and_then(|span| by_file.get_mut(&span.file));
        own.unwrap_or(&mut elsewhere).push((number, entry));
    }

    let (mut cards, mut body) = (Cards::new(sources), Sink::new(budget));
    for entry in elsewhere {
        cards.write(entry, false, &mut body)?;
    }
    for (file, entries) in by_file {
        if file != FileId::MAIN {
            write!(
                body,
                "<h2>Imported: {}</h2>\n<p class=\"aside\">An import brings in declarations only, \
                 so queries and assertions here did not run.</p>\n",
                text::file_name(sources, file)
            )?;
        }
        source::annotated(
            file,
            sources,
            &run.outlines[&file],
            entries,
            &mut cards,
            &mut body,
        )?;
    }
    let (body, mut page) = (body.into_text(), Sink::new(budget));
    write!(
        page,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<meta name="generator" content="fdes {version}">
<title>{title}</title>
<style>
{card_style}{style}{drawing_style}</style>
</head>
<body>
<header>
<h1>{title}</h1>
{summary}</header>
<main>
{body}</main>
<footer>Made by fdes {version}. All grades are exact.</footer>
<script type="module">
{script}
addSteppers(document);
</script>
</body>
</html>
"#,
        version = env!("CARGO_PKG_VERSION"),
        title = text::file_name(sources, FileId::MAIN),
        style = include_str!("style.css"),
        card_style = include_str!("cards.css"),
        drawing_style = drawing::PAGE_STYLE,
        summary = summary::summary(entries, sources, settings, cards.drawn()),
        script = include_str!("stepper.js"),
    )?;
    Ok(page.into_text())
}
