//! How names are spelled in source text, shared by the lexer and by everything that prints.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

pub(crate) const RESERVED: &[&str] = &[
    "events",
    "controllable",
    "uncontrollable",
    "observable",
    "unobservable",
    "automaton",
    "language",
    "let",
    "assert",
    "explain",
    "import",
    "export",
    "submitted",
    "for",
    "is",
    "not",
    "and",
    "or",
    "true",
    "false",
    "eps",
    "wrt",
    "supc",
    "infc",
    "supcon",
    "supn",
    "supcn",
    "infco",
    "scp",
    "supervisor",
];

/// Whether the lexer reads all of `text` as one plain name.
pub(crate) fn is_identifier(text: &str) -> bool {
    let mut letters = text.trim_end_matches('\'').chars();
    letters
        .next()
        .is_some_and(|first| first == '_' || unicode_ident::is_xid_start(first))
        && letters.all(|letter| unicode_ident::is_xid_continue(letter) && letter != '·')
        && !text.chars().any(is_invisible)
        && !matches!(text, "ε" | "ϵ" | "_")
        && !RESERVED.contains(&text)
}

/// Zero-width characters that editors and web pages leave in text. They mean nothing outside
/// quotes.
pub(crate) fn is_invisible(letter: char) -> bool {
    matches!(
        letter,
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}'
    )
}

/// `text` without its zero-width characters.
pub(crate) fn visible(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || !text.contains(is_invisible) {
        text.into()
    } else {
        text.replace(is_invisible, "").into()
    }
}

/// `text` with each accent joined to its letter (NFC), as names are compared.
pub(crate) fn composed(text: &str) -> String {
    if text.is_ascii() {
        text.to_owned()
    } else {
        text.nfc().collect()
    }
}

/// Whether `text` is a name with whole-number indices, such as `start[1]`.
fn is_indexed(text: &str) -> bool {
    let Some((base, indices)) = text.strip_suffix(']').and_then(|rest| rest.split_once('[')) else {
        return false;
    };
    is_identifier(base) && indices.split("][").all(is_plain_integer)
}

fn is_plain_integer(text: &str) -> bool {
    text.parse::<u32>()
        .is_ok_and(|number| number.to_string() == text)
}

pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// What `quoted` was given. `None` unless `text` stands in quotes.
pub(crate) fn unquoted(text: &str) -> Option<String> {
    let inside = text.strip_prefix('"')?.strip_suffix('"')?;
    Some(inside.replace("\"\"", "\""))
}

/// The name that this source text spells.
pub(crate) fn read_name(text: &str) -> String {
    composed(unquoted(text).as_deref().unwrap_or(text))
}

/// The name of an event or value as source text.
pub(crate) fn spell(name: &str) -> Cow<'_, str> {
    if is_identifier(name) || is_indexed(name) {
        name.into()
    } else {
        quoted(name).into()
    }
}

/// The name of a state as source text.
pub(crate) fn spell_state(name: &str) -> Cow<'_, str> {
    match name {
        "initial" | "marked" => quoted(name).into(),
        _ if is_plain_integer(name) => name.into(),
        _ => spell(name),
    }
}

/// `text` with the characters that could command a terminal made visible.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_command) {
        return text.into();
    }
    text.chars()
        .map(|letter| {
            if is_command(letter) {
                '\u{fffd}'
            } else {
                letter
            }
        })
        .collect()
}

/// Whether a terminal might take a character as a command, or as a change of direction.
pub(crate) fn is_command(letter: char) -> bool {
    (letter.is_control() && !matches!(letter, '\n' | '\t'))
        || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
