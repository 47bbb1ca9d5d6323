//! Writes libFAUDES's `.gen` files, in the token form.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::crisp::{fitted, require_crisp};
use super::exported::Exported;
use crate::diagnostic::Diagnostic;
use crate::engine::{ListedEvent, ListedState, Listing};
use crate::formats::format::Format;
use crate::formats::name_table;

pub(super) fn write(listing: &Listing) -> Result<Exported, Diagnostic> {
    require_crisp(listing, Format::Gen)?;
    let event_names: Vec<_> = listing.events.iter().map(|event| &*event.name).collect();
    let state_names: Vec<_> = listing.states.iter().map(|state| &*state.name).collect();
    let (events, states) = (fitted(&event_names, symbol), fitted(&state_names, symbol));

    let mut text = format!("<Generator name={}>\n\n", token(&symbol(&listing.name)));
    for (name, symbol) in changed(&event_names, &events) {
        text += &name_table::event_line('%', symbol, name, false);
    }
    for (name, symbol) in changed(&state_names, &states) {
        text += &name_table::state_line('%', symbol, name);
    }

    let some_is_controllable = listing.events.iter().any(|event| event.controllable);
    let [event_tokens, state_tokens] = [&events, &states].map(|symbols| {
        symbols
            .iter()
            .map(|symbol| token(symbol))
            .collect::<Vec<_>>()
    });
    let alphabet = listing.events.iter().zip(&event_tokens);
    let alphabet =
        alphabet.map(|(event, token)| format!("{token}{}", flags(event, some_is_controllable)));
    let states_that = |holds: fn(&ListedState) -> bool| {
        let states = listing.states.iter().zip(&state_tokens);
        states
            .filter(move |(state, _)| holds(state))
            .map(|(_, token)| token.clone())
    };
    let arcs = listing.arcs.iter().map(|arc| {
        let [source, target] = [arc.source, arc.target].map(|state| &state_tokens[state as usize]);
        format!("{source} {} {target}", event_tokens[arc.event as usize])
    });
    section(&mut text, "Alphabet", alphabet);
    section(&mut text, "States", states_that(|_| true));
    section(&mut text, "TransRel", arcs);
    section(
        &mut text,
        "InitStates",
        states_that(|state| state.initial.is_one()),
    );
    section(
        &mut text,
        "MarkedStates",
        states_that(|state| state.marking.is_one()),
    );
    text += "\n</Generator>\n";

    let mut exported = Exported {
        text,
        warnings: Vec::new(),
    };
    exported.warn_of(
        changed(&event_names, &events).map(|(name, _)| name),
        "libFAUDES will see other names for {}",
        "its names are ASCII with no space, `\"` or `#`; comments in the file list the new names, and fdes restores the old",
    );
    Ok(exported)
}

fn changed<'a>(
    names: &'a [&str],
    symbols: &'a [Cow<str>],
) -> impl Iterator<Item = (&'a str, &'a str)> {
    let pairs = names.iter().zip(symbols);
    pairs
        .map(|(name, symbol)| (*name, &**symbol))
        .filter(|(name, symbol)| name != symbol)
}

fn section(text: &mut String, name: &str, lines: impl Iterator<Item = String>) {
    *text += &format!("\n<{name}>\n");
    text.extend(lines.map(|line| line + "\n"));
    *text += &format!("</{name}>\n");
}

fn flags(event: &ListedEvent, some_is_controllable: bool) -> &'static str {
    match (event.controllable, event.observable) {
        (true, true) => " +C+",
        (true, false) => " +Co+",
        (false, true) if some_is_controllable => "",
        // Without this, a file with no controllable event would say nothing of control.
        (false, true) => " +c+",
        (false, false) => " +co+",
    }
}

/// The nearest name that libFAUDES accepts.
fn symbol(name: &str) -> String {
    if name.is_empty() {
        return "_".into();
    }
    let mut symbol = String::new();
    for letter in name.replace(", ", ",").nfd() {
        match letter {
            _ if letter.is_ascii_graphic() && !matches!(letter, '"' | '#') => symbol.push(letter),
            _ if is_combining_mark(letter) && !symbol.is_empty() => {}
            // The code point keeps names in other scripts apart, and alike from file to file.
            _ if !letter.is_ascii() => symbol += &format!("u{:04X}", u32::from(letter)),
            _ => symbol.push('_'),
        }
    }
    symbol
}

fn token(symbol: &str) -> String {
    let escaped = symbol
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;");
    format!("\"{escaped}\"")
}
