//! Spells automata, sets and supervisors out as listings.

use rustc_hash::{FxHashMap, FxHashSet};

use super::listing::{
    ListedArc, ListedEvent, ListedRow, ListedSet, ListedState, ListedSupervisor, Listing,
};
use crate::algebra::Terms;
use crate::control::Supervisor;
use crate::model::{Automaton, Budget, EventId, Events, Limited, Number, alphabet_of};

/// Events in order of name, and each one's place among them.
fn listed_events(
    alphabet: &[EventId],
    events: &Events,
) -> (Vec<ListedEvent>, FxHashMap<EventId, u32>) {
    let mut sorted = alphabet.to_vec();
    sorted.sort_by_key(|&event| events.name(event));
    let listed = sorted.iter().map(|&event| ListedEvent {
        name: events.name(event).into(),
        controllable: events.is_controllable(event),
        observable: events.is_observable(event),
    });
    (listed.collect(), sorted.iter().copied().zip(0..).collect())
}

/// Its states keep their numbers. Where two would share a name, the later gets its number as well.
pub(crate) fn automaton(
    name: &str,
    automaton: &Automaton,
    events: &Events,
    budget: &Budget,
) -> Limited<Listing> {
    let (listed, place) = listed_events(&automaton.alphabet, events);
    let grades: Vec<Number> = (0..automaton.scale.len())
        .map(|at| automaton.scale.grade(automaton.scale.rank_at(at)))
        .collect();
    let grade = |rank| grades[automaton.scale.place(rank)].clone();
    let mut listing = Listing {
        name: name.into(),
        events: listed,
        ..Listing::default()
    };
    let mut taken = FxHashSet::default();
    for source in automaton.states() {
        let mut name = automaton.names.of(source);
        while !taken.insert(name.clone()) {
            name = format!("{name}_{source}");
        }
        budget.tick(name.len() + automaton.row(source).len())?;
        let state = ListedState {
            name,
            initial: grades[0].clone(),
            marking: grade(automaton.mark(source)),
        };
        budget.push(&mut listing.states, state)?;
        let first = listing.arcs.len();
        for edge in automaton.row(source) {
            let arc = ListedArc {
                source,
                event: place[&edge.event],
                target: edge.target,
                grade: grade(edge.rank),
            };
            budget.push(&mut listing.arcs, arc)?;
        }
        listing.arcs[first..].sort_by_key(|arc| (arc.event, arc.target));
    }
    for &(state, rank) in automaton.initial.iter() {
        listing.states[state as usize].initial = grade(rank);
    }
    Ok(listing)
}

/// The first `most` terms, and whether there are more.
pub(crate) fn set(
    name: &str,
    set: &Automaton,
    events: &Events,
    most: usize,
    budget: &Budget,
) -> Limited<(ListedSet, bool)> {
    let (mut source, mut terms) = (Terms::new(set, events, budget)?, Vec::new());
    let has_more = loop {
        match source.next(budget)? {
            Some(term) if terms.len() < most => terms.push(term),
            rest => break rest.is_some(),
        }
    };
    let (listed, place) = listed_events(
        &alphabet_of(terms.iter().flat_map(|(word, _)| word.iter().copied())),
        events,
    );
    let terms = terms
        .into_iter()
        .map(|(word, grade)| (word.into_iter().map(|event| place[&event]).collect(), grade));
    Ok((
        ListedSet {
            name: name.into(),
            events: listed,
            terms: terms.collect(),
        },
        has_more,
    ))
}

/// The first `most` rows of its table, which has a place for the first `declared` events.
pub(crate) fn supervisor(
    name: &str,
    supervisor: &Supervisor,
    (events, declared): (&Events, usize),
    most: usize,
    budget: &Budget,
) -> Limited<ListedSupervisor> {
    let (table, is_cut_short) = supervisor.table(events, most, budget)?;
    let used = table.iter().flat_map(|row| {
        let graded = row.grades.iter().map(|(event, _)| *event);
        graded.chain(row.next.iter().map(|(event, _)| *event))
    });
    let (listed, place) = listed_events(
        &alphabet_of(events.ids().take(declared).chain(used)),
        events,
    );
    let mut reached_from = vec![None; table.len()];
    let mut rows = Vec::new();
    for (index, row) in table.into_iter().enumerate() {
        let next: Vec<(u32, u32)> = row
            .next
            .iter()
            .map(|(event, target)| (place[event], *target))
            .collect();
        for &(event, target) in next.iter().filter(|&&(_, target)| target > 0) {
            if let Some(way_in) = reached_from.get_mut(target as usize) {
                way_in.get_or_insert((index as u32, event));
            }
        }
        let grades = row
            .grades
            .into_iter()
            .map(|(event, grade)| (place[&event], grade))
            .collect();
        rows.push(ListedRow {
            reached_from: reached_from[index],
            grades,
            next,
        });
    }
    Ok(ListedSupervisor {
        name: name.into(),
        events: listed,
        rows,
        is_cut_short,
    })
}
