//! The phrases that messages of every stage share.

use std::io;

use crate::text::spell;

const LONGEST_QUOTE: usize = 60;
const LONGEST_LIST: usize = 5;

/// Source text as it stands in a sentence: in backticks, on one line, and cut short if long.
pub(crate) fn code(text: &str) -> String {
    let shown: String = text
        .chars()
        .take_while(|&letter| letter != '\n')
        .take(LONGEST_QUOTE)
        .collect();
    let more = if shown.len() < text.len() { "…" } else { "" };
    format!("`{shown}{more}`")
}

/// At most so many bytes of `text`, and then `mark` if there were more.
pub(crate) fn cut_short(text: &str, most_bytes: usize, mark: &str) -> String {
    let kept = &text[..text.floor_char_boundary(most_bytes)];
    [kept, if kept.len() < text.len() { mark } else { "" }].concat()
}

/// The name of an event or value as it stands in a sentence.
pub(crate) fn named(name: &str) -> String {
    code(&spell(name))
}

/// "a, b and c", with a count in place of the end of a long list.
pub(crate) fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    listed_up_to(LONGEST_LIST, items)
}

pub(crate) fn listed_up_to(most: usize, items: impl ExactSizeIterator<Item = String>) -> String {
    let hidden = items.len().saturating_sub(most);
    let mut shown: Vec<String> = items.take(most).collect();
    if hidden > 0 {
        shown.push(format!("{hidden} more"));
    }
    match shown.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => shown.concat(),
    }
}

/// What the system said, without its number and ready to follow a colon.
pub(crate) fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    match text.split_once(" (os error") {
        Some((words, _)) => words.to_lowercase(),
        None => text,
    }
}

/// `1 state`, `2 states`
pub(crate) fn counted(count: impl ToString, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}
