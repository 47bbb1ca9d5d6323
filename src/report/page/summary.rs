//! The top of the page: how the run went, and links to its messages and figures.

use super::message::{headline, place};
use crate::diagnostic::{Sources, counted};
use crate::model::Number;
use crate::report::entries::Entry;
use crate::text::escaped;

const MOST_LINKED_MESSAGES: usize = 10;
const MOST_LINKED_FIGURES: usize = 40;

pub(super) fn summary(
    entries: &[Entry],
    sources: &Sources,
    settings: &[(String, Number)],
    figure_titles: &[String],
) -> String {
    tally(entries) + &overrides(settings) + &messages(entries, sources) + &figures(figure_titles)
}

fn tally(entries: &[Entry]) -> String {
    let count =
        |is_wanted: fn(&Entry) -> bool| entries.iter().filter(|entry| is_wanted(entry)).count();
    let queries = count(|entry| matches!(entry, Entry::Shown(shown) if shown.name.is_none()));
    let held = count(|entry| matches!(entry, Entry::Held(_)));
    let failed = count(|entry| matches!(entry, Entry::Failed(..)));
    let warnings = count(|entry| matches!(entry, Entry::Warning(_)));
    let mut items = Vec::new();
    if queries > 0 {
        items.push((
            "",
            format!(
                "{queries} {}",
                if queries == 1 { "query" } else { "queries" }
            ),
        ));
    }
    if failed > 0 {
        items.push((
            "failed",
            format!(
                "✗ {failed} of {} failed",
                counted(held + failed, "assertion")
            ),
        ));
    } else if held > 0 {
        items.push(("held", format!("✓ {} held", counted(held, "assertion"))));
    }
    if warnings > 0 {
        items.push(("warning", format!("! {}", counted(warnings, "warning"))));
    }
    let items = items
        .iter()
        .map(|(class, text)| format!("<span class=\"note {class}\">{text}</span>\n"));
    format!("<p class=\"tally\">\n{}</p>\n", items.collect::<String>())
}

/// The source alone would mislead where the command line changed a number in it.
fn overrides(settings: &[(String, Number)]) -> String {
    if settings.is_empty() {
        return String::new();
    }
    let options = settings
        .iter()
        .map(|(name, number)| format!("--set {name}={number}"));
    format!(
        "<p>Run with <code>{}</code>.</p>\n",
        escaped(&options.collect::<Vec<_>>().join(" "))
    )
}

fn messages(entries: &[Entry], sources: &Sources) -> String {
    let mut messages: Vec<_> = (entries.iter().enumerate())
        .filter_map(|(number, entry)| match entry {
            Entry::Warning(message) | Entry::Failed(message, _) => Some((number, message)),
            _ => None,
        })
        .collect();
    messages.sort_by_key(|(_, message)| (!message.is_fatal(), message.span()));
    let links = messages.iter().map(|(number, message)| {
        let place = message
            .span()
            .map_or("Below".into(), |span| place(span, sources));
        format!(
            "<a href=\"#entry-{number}\">{place}</a> {}",
            headline(message)
        )
    });
    list("Messages", "<ul>", links, MOST_LINKED_MESSAGES)
}

fn figures(titles: &[String]) -> String {
    let links = titles
        .iter()
        .enumerate()
        .map(|(index, title)| format!("<a href=\"#figure-{0}\">{0}. {title}</a>", index + 1));
    list(
        "Figures",
        "<b>Figures</b> <ul class=\"figures\">",
        links,
        MOST_LINKED_FIGURES,
    )
}

fn list(
    label: &str,
    opening: &str,
    links: impl ExactSizeIterator<Item = String>,
    most: usize,
) -> String {
    let count = links.len();
    if count == 0 {
        return String::new();
    }
    let rest = (count > most).then(|| format!("and {} more", count - most));
    let items: String = links
        .take(most)
        .chain(rest)
        .map(|item| format!("<li>{item}</li>\n"))
        .collect();
    format!("<nav aria-label=\"{label}\">{opening}\n{items}</ul></nav>\n")
}
