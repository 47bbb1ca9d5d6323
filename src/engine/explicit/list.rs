//! Spells automata and sets out as listings.

use rustc_hash::FxHashSet;

use crate::algebra::Terms;
use crate::engine::listing::{ListedArc, ListedSet, ListedState, Listing, listed_events};
use crate::model::{Automaton, Budget, Events, Limited, Model, Number, Word, alphabet_of};

/// Its states keep their numbers. Where two would share a name, the later gets its number as well.
pub(crate) fn listing_of(
    name: &str,
    automaton: &Automaton,
    events: &Events,
    budget: &Budget,
) -> Limited<Listing> {
    let automaton = &automaton.as_written();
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

pub(crate) fn first_terms(
    set: &Model,
    events: &Events,
    most: usize,
    budget: &Budget,
) -> Limited<Vec<(Word, Number)>> {
    let (mut all, mut terms) = (Terms::new(set, events, budget)?, Vec::new());
    while terms.len() < most
        && let Some(term) = all.next(budget)?
    {
        terms.push(term);
    }
    Ok(terms)
}

pub(crate) fn listed_set(name: &str, terms: Vec<(Word, Number)>, events: &Events) -> ListedSet {
    let (listed, place) = listed_events(
        &alphabet_of(terms.iter().flat_map(|(word, _)| word.iter().copied())),
        events,
    );
    let terms = terms
        .into_iter()
        .map(|(word, grade)| (word.into_iter().map(|event| place[&event]).collect(), grade));
    ListedSet {
        name: name.into(),
        events: listed,
        terms: terms.collect(),
    }
}
