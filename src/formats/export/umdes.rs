//! Writes the `.fsm` files of UMDES, DESUMA and MDESops.

use super::crisp::{Rooted, fitted, require_crisp};
use super::exported::{Exported, Unwritten};
use crate::diagnostic::{Diagnostic, code};
use crate::engine::{ListedEvent, Listing};
use crate::formats::codes::DOES_NOT_FIT;
use crate::formats::format::Format;
use crate::render::sink::Sink;

const NAME_RULE: &str =
    "a name in a .fsm file cannot be empty, hold a tab, or start or end with a space";

pub(super) fn write(listing: &Listing, out: &mut Sink) -> Result<Exported, Unwritten> {
    require_crisp(listing, Format::Fsm)?;
    let events = &listing.events;
    if let Some(event) = events.iter().find(|event| field(&event.name) != event.name) {
        let message = format!("a .fsm file cannot name the event {}", code(&event.name));
        return Err(Diagnostic::new(&DOES_NOT_FIT, message)
            .note(NAME_RULE)
            .help("give it another name with `rename`, or export to .gen")
            .into());
    }
    let mut exported = Exported::default();
    let mut rooted = Rooted::of(listing, &mut exported, out.budget)?;
    let unused = rooted.unused(events);
    let unused_names = unused.iter().map(|&event| &*events[event].name);
    let mut last_section = String::new();
    if rooted.states.is_empty() && !unused.is_empty() {
        last_section += "\nEVENTS\n";
        last_section.extend(
            events
                .iter()
                .map(|event| format!("{}\t{}\n", event.name, status(event))),
        );
        exported.warn_of(
            unused_names,
            "the file has no states, and lists {} in an `EVENTS` section",
            "not every tool reads that section; .gen has a list of events",
        );
    } else if !unused.is_empty() {
        // Every tool takes the alphabet from the transitions, reachable or not.
        let holder = rooted.states.len() as u32;
        let loops = unused.iter().map(|&event| (event as u32, holder));
        rooted.add("unreachable", false, loops.collect());
        exported.warn_of(
            unused_names,
            "the file has one more state, unreachable, to keep {} in the alphabet",
            "the events of a .fsm file are those of its transitions; the languages are unchanged",
        );
    }

    let old_names: Vec<_> = rooted.states.iter().map(|state| &*state.name).collect();
    let names = fitted(&old_names, state_field, out.budget)?;
    let renamed = old_names
        .iter()
        .zip(&names)
        .filter(|(old, new)| **old != **new && !is_tuple(old));
    exported.warn_of(
        renamed.map(|(old, _)| *old),
        "the file has other names for {}",
        NAME_RULE,
    );

    writeln!(out, "{}", names.len())?;
    for (state, name) in rooted.states.iter().zip(&names) {
        writeln!(
            out,
            "\n{name}\t{}\t{}",
            u8::from(state.is_marked),
            state.arcs.len()
        )?;
        for &(event, target) in &state.arcs {
            let (event, target) = (&events[event as usize], &names[target as usize]);
            writeln!(out, "{}\t{target}\t{}", event.name, status(event))?;
        }
    }
    out.put(&last_section)?;
    Ok(exported)
}

fn status(event: &ListedEvent) -> &'static str {
    match (event.controllable, event.observable) {
        (true, true) => "c\to",
        (true, false) => "c\tuo",
        (false, true) => "uc\to",
        (false, false) => "uc\tuo",
    }
}

/// The nearest name that survives between tabs.
fn field(name: &str) -> String {
    match name.trim() {
        "" => "_".into(),
        trimmed => trimmed.replace(['\t', '\n', '\r'], " "),
    }
}

/// MDESops evaluates a name that opens with `(` as Python, which fails unless all of it is a literal.
fn is_tuple(name: &str) -> bool {
    let is_quoted = name.trim().trim_start_matches('(').starts_with(['\'', '"']);
    name.trim().starts_with('(') && !(is_quoted && is_python_tuple(name.trim()))
}

/// Whether `name` is a tuple, as MDESops writes one, of tuples, whole numbers and strings with
/// no escapes.
fn is_python_tuple(name: &str) -> bool {
    /// Python's own limit is 200.
    const DEEPEST: usize = 100;
    let (mut rest, mut depth, mut follows_item) = (name, 0, false);
    while let Some(first) = rest.chars().next() {
        rest = &rest[first.len_utf8()..];
        match (first, follows_item) {
            (' ', _) => {}
            ('(', false) if depth < DEEPEST => depth += 1,
            ('0', false) => follows_item = true,
            ('1'..='9', false) => {
                (rest, follows_item) = (
                    rest.trim_start_matches(|it: char| it.is_ascii_digit()),
                    true,
                )
            }
            (',', true) => follows_item = false,
            (')', _) if depth == 1 => return rest.is_empty(),
            (')', _) => (depth, follows_item) = (depth - 1, true),
            ('\'' | '"', false) => match rest.split_once(first) {
                Some((inside, after))
                    if !inside.contains(|it: char| it == '\\' || it.is_control()) =>
                {
                    (rest, follows_item) = (after, true);
                }
                _ => return false,
            },
            _ => return false,
        }
    }
    false
}

/// A tuple is spelled as UMDES spells the states of a product: `idle,2`.
fn state_field(name: &str) -> String {
    if is_tuple(name) {
        field(&name.replace(['(', ')'], "").replace(", ", ","))
    } else {
        field(name)
    }
}
