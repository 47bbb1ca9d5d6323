//! Writes TCT's `.ads` files, with the names of events and states in comments.

use rustc_hash::{FxHashMap, FxHashSet};

use super::crisp::{Rooted, require_crisp};
use super::exported::{Exported, Unwritten};
use crate::diagnostic::Diagnostic;
use crate::engine::{ListedEvent, Listing};
use crate::formats::codes::DOES_NOT_FIT;
use crate::formats::format::Format;
use crate::formats::{MAX_DECLARED_STATES, name_table};
use crate::model::Events;
use crate::render::sink::Sink;

const HIGHEST_EVENT: u32 = 9999;

pub(super) fn write(
    listing: &Listing,
    declared: &Events,
    out: &mut Sink,
) -> Result<Exported, Unwritten> {
    require_crisp(listing, Format::Ads)?;
    let events = &listing.events;
    let numbers = event_numbers(events, declared)
        .ok_or_else(|| does_not_fit("5000 controllable and 5000 uncontrollable events"))?;
    let mut exported = Exported::default();
    let rooted = Rooted::of(listing, &mut exported, out.budget)?;
    if rooted.states.len() > MAX_DECLARED_STATES {
        return Err(does_not_fit(&format!("{MAX_DECLARED_STATES} states")).into());
    }
    warn_of_differences(events, &rooted, &mut exported);

    let states = || rooted.states.iter().enumerate();

    out.put("# Odd events are controllable, and even ones are not.\n")?;
    for (event, number) in events.iter().zip(&numbers) {
        out.put(&name_table::event_line(
            '#',
            &number.to_string(),
            &event.name,
            !event.observable,
        ))?;
    }
    writeln!(out, "\n{}\n", model_name(&listing.name))?;
    writeln!(
        out,
        "State size (State set will be (0,1....,size-1)):\n{}",
        states().len()
    )?;
    out.put("\nMarker states:\n")?;
    for (number, _) in states().filter(|(_, state)| state.is_marked) {
        writeln!(out, "{number}")?;
    }
    out.put("\nVocal states:\n\nTransitions:\n")?;
    for (source, state) in states() {
        for &(event, target) in &state.arcs {
            writeln!(out, "{source} {} {target}", numbers[event as usize])?;
        }
    }
    out.put("\n")?;
    for (number, state) in states().map(|(number, state)| (number.to_string(), state)) {
        if state.name != number {
            out.put(&name_table::state_line('#', &number, &state.name))?;
        }
    }
    Ok(exported)
}

fn does_not_fit(room: &str) -> Diagnostic {
    let message = format!("a .ads file has room for only {room}");
    Diagnostic::new(&DOES_NOT_FIT, message).help("export to .gen or .fsm instead")
}

/// TCT uses the name for a file of its own.
fn model_name(name: &str) -> String {
    match name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_") {
        name if name.is_empty() => "MODEL".into(),
        name => name,
    }
}

fn warn_of_differences(events: &[ListedEvent], rooted: &Rooted, exported: &mut Exported) {
    let unobservable = events.iter().filter(|event| !event.observable);
    exported.warn_of(
        unobservable.map(|event| &*event.name),
        "TCT will not see {} as unobservable",
        "a comment keeps the status for fdes; in TCT, give these events' numbers as the null list",
    );
    exported.warn_of(
        rooted.unused(events).into_iter().map(|event| &*events[event].name),
        "TCT will not see {}, which no transition uses",
        "a comment keeps the alphabet for fdes; TCT's `sync` does not block an event that it cannot see",
    );
    let branching = rooted.states.iter().filter(|state| {
        let mut seen = FxHashSet::default();
        !state.arcs.iter().all(|(event, _)| seen.insert(event))
    });
    exported.warn_of(
        branching.map(|state| &*state.name),
        "TCT expects a deterministic automaton, and this one is not at {}",
        "export `determinize(X)` instead",
    );
}

/// The number of each of `events`. All declared events are numbered together if they fit,
/// because TCT matches the events of two files by number.
fn event_numbers(events: &[ListedEvent], declared: &Events) -> Option<Vec<u32>> {
    let own = || {
        events
            .iter()
            .map(|event| (&*event.name, event.controllable))
    };
    let all = declared
        .ids()
        .map(|event| (declared.name(event), declared.is_controllable(event)));
    let all: Vec<_> = all.chain(own()).collect();
    let numbers = number(&all).or_else(|| number(&own().collect::<Vec<_>>()))?;
    Some(own().map(|event| numbers[&event]).collect())
}

/// Numbers events, given by name and whether they are controllable.
/// One whose name is already a number of the right parity keeps it.
fn number<'a>(events: &[(&'a str, bool)]) -> Option<FxHashMap<(&'a str, bool), u32>> {
    let own_number = |&(name, is_controllable): &(&str, bool)| {
        let number = name
            .parse::<u32>()
            .ok()
            .filter(|number| number.to_string() == name)?;
        (number <= HIGHEST_EVENT && (number % 2 == 1) == is_controllable).then_some(number)
    };
    let taken: FxHashSet<_> = events.iter().filter_map(own_number).collect();
    let mut free = [0, 1].map(|first| {
        (first..=HIGHEST_EVENT)
            .step_by(2)
            .filter(|number| !taken.contains(number))
    });
    let mut numbers = FxHashMap::default();
    for event in events {
        if !numbers.contains_key(event) {
            let number = own_number(event).or_else(|| free[usize::from(event.1)].next())?;
            numbers.insert(*event, number);
        }
    }
    Some(numbers)
}
