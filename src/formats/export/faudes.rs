//! Writes libFAUDES's `.gen` files, in the token form.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::crisp::{fitted, require_crisp};
use super::exported::{Exported, Unwritten};
use crate::engine::{ListedEvent, ListedState, Listing};
use crate::formats::format::Format;
use crate::formats::name_table;
use crate::model::Limited;
use crate::render::sink::Sink;

pub(super) fn write(listing: &Listing, out: &mut Sink) -> Result<Exported, Unwritten> {
    require_crisp(listing, Format::Gen)?;
    let event_names: Vec<_> = listing.events.iter().map(|event| &*event.name).collect();
    let state_names: Vec<_> = listing.states.iter().map(|state| &*state.name).collect();
    let events = fitted(&event_names, symbol, out.budget)?;
    let states = fitted(&state_names, symbol, out.budget)?;
    writeln!(out, "<Generator name={}>\n", token(&symbol(&listing.name)))?;
    for (name, symbol) in changed(&event_names, &events) {
        out.put(&name_table::event_line('%', symbol, name, false))?;
    }
    for (name, symbol) in changed(&state_names, &states) {
        out.put(&name_table::state_line('%', symbol, name))?;
    }

    let some_is_controllable = listing.events.iter().any(|event| event.controllable);
    let tokens = |symbols: &[Cow<str>]| {
        let counted = |symbol: &Cow<str>| out.budget.tick(symbol.len()).map(|()| token(symbol));
        symbols.iter().map(counted).collect::<Limited<Vec<_>>>()
    };
    let (event_tokens, state_tokens) = (tokens(&events)?, tokens(&states)?);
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
    section(out, "Alphabet", alphabet)?;
    section(out, "States", states_that(|_| true))?;
    section(out, "TransRel", arcs)?;
    section(
        out,
        "InitStates",
        states_that(|state| state.initial.is_one()),
    )?;
    section(
        out,
        "MarkedStates",
        states_that(|state| state.marking.is_one()),
    )?;
    out.put("\n</Generator>\n")?;
    let mut exported = Exported::default();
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

fn section(out: &mut Sink, name: &str, mut lines: impl Iterator<Item = String>) -> Limited<()> {
    writeln!(out, "\n<{name}>")?;
    lines.try_for_each(|line| writeln!(out, "{line}"))?;
    writeln!(out, "</{name}>")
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
