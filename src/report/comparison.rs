//! Lays a language over an automaton that contains it, so that one picture holds both exactly.
//!
//! The two are followed together. A state of the greater is drawn once, unless what the lesser
//! allows there depends on the way in. States are named after the specification's, and each
//! further use of a name gets a prime.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::first_equivalents;
use crate::engine::{ListedArc, Listing};
use crate::model::{
    Alphabet, Automaton, Budget, EventId, Limited, Number, Scale, StateId, explore, on_event,
};
use crate::render::drawing::Overlay;

/// The two followed together. Its "events" are the places of the greater's arcs, so it is
/// deterministic even where the greater is not.
struct Together {
    automaton: Automaton,
    /// For each state, that of the greater and that of the lesser.
    pairs: Vec<(u32, u32)>,
}

/// `lesser` is deterministic. The listing has the marking of the result, which is the greater just
/// if `is_growth`. The overlay has the specification's marking where that is higher.
pub(super) fn compare(
    greater: &Listing,
    lesser: &Listing,
    is_growth: bool,
    budget: &Budget,
) -> Limited<(Listing, Overlay)> {
    let together = follow(greater, lesser, is_growth, budget)?;
    let Together { automaton, pairs } = &together;
    let key = |state| (pairs[state as usize].0, automaton.mark(state));
    let leaders = first_equivalents(automaton, key, budget)?;
    let (mut listing, overlay) = picture(greater, is_growth.then_some(lesser), &together, &leaders);
    make_names_distinct(&mut listing, &overlay);
    Ok((listing, overlay))
}

/// Each with its place as an event.
fn arcs_from(listing: &Listing, state: u32) -> impl Iterator<Item = (EventId, &ListedArc)> {
    let start = |state| listing.arcs.partition_point(|arc| arc.source < state);
    (start(state)..start(state + 1)).map(|place| (EventId(place as u32), &listing.arcs[place]))
}

fn event_name<'a>(listing: &'a Listing, arc: &ListedArc) -> &'a str {
    &listing.events[arc.event as usize].name
}

fn follow(
    greater: &Listing,
    lesser: &Listing,
    is_growth: bool,
    budget: &Budget,
) -> Limited<Together> {
    let states = greater.states.iter().chain(&lesser.states);
    let arcs = greater
        .arcs
        .iter()
        .chain(&lesser.arcs)
        .map(|arc| &arc.grade);
    let scale = Scale::new(states.flat_map(|it| [&it.initial, &it.marking]).chain(arcs));
    let start = lesser.states.iter().position(|it| !it.initial.is_zero());
    let starts = (0..)
        .zip(&greater.states)
        .filter_map(|(place, state)| Some(((place, start? as u32), scale.rank(&state.initial))));
    let followers: FxHashMap<_, _> = (lesser.arcs.iter())
        .map(|arc| ((arc.source, event_name(lesser, arc)), arc))
        .collect();
    let expand = |(own, follower), arcs: &mut Vec<_>| {
        for (place, arc) in arcs_from(greater, own) {
            if let Some(its) = followers.get(&(follower, event_name(greater, arc))) {
                let rank = scale.rank((&arc.grade).min(&its.grade));
                arcs.push((place, (arc.target, its.target), rank));
            }
        }
        Ok(scale.rank(&lesser.states[follower as usize].marking))
    };
    let (both, pairs) = explore(Alphabet::default(), scale.clone(), starts, budget, expand)?;
    // A lower grade is no change where every word has already fallen to it.
    let reach = both.reach(budget)?;
    let marking = both.states().zip(&reach).map(|(state, &reach)| {
        let own = scale.rank(&greater.states[pairs[state as usize].0 as usize].marking);
        let is_felt = !is_growth && both.mark(state) < own.min(reach);
        if is_felt { both.mark(state) } else { own }
    });
    let felt = both.map_edges(budget, |state, mut edge| {
        if edge.rank >= reach[state as usize] {
            edge.rank = scale.rank(&greater.arcs[edge.event.index()].grade);
        }
        edge
    })?;
    let automaton = felt.with_marking(marking.collect());
    Ok(Together { automaton, pairs })
}

/// The states keep the greater's order, so that its own drawing and this one look alike.
/// `grown_from` is the lesser, if that is the specification.
fn picture(
    greater: &Listing,
    grown_from: Option<&Listing>,
    together: &Together,
    leaders: &[StateId],
) -> (Listing, Overlay) {
    let Together { automaton, pairs } = together;
    let mut copies = vec![Vec::new(); greater.states.len()];
    for state in automaton.states().filter(|&it| leaders[it as usize] == it) {
        copies[pairs[state as usize].0 as usize].push(state);
    }
    let mut first_copy = vec![0];
    for (state, copies) in copies.iter().enumerate() {
        first_copy.push(first_copy[state] + copies.len().max(1) as u32);
    }
    let mut listing = Listing {
        name: greater.name.clone(),
        events: greater.events.clone(),
        ..Listing::default()
    };
    let mut overlay = Overlay {
        is_growth: grown_from.is_some(),
        ..Overlay::default()
    };
    for ((place, state), own_copies) in (0..).zip(&greater.states).zip(&copies) {
        for copy in 0..own_copies.len().max(1) {
            let (source, both) = (listing.states.len(), own_copies.get(copy).copied());
            let mut state = state.clone();
            if copy > 0 {
                // Initial pairs are numbered first, so the first copy is the initial one.
                state.initial = Number::zero();
            }
            match both {
                Some(both) => state.marking = automaton.scale.grade(automaton.mark(both)),
                None => drop(overlay.absent_states.insert(source)),
            }
            if let Some(both) = both {
                let (in_greater, in_lesser) = pairs[both as usize];
                let specified = match grown_from {
                    Some(specification) => &specification.states[in_lesser as usize],
                    None => &greater.states[in_greater as usize],
                };
                if grown_from.is_some() {
                    state.name = specified.name.clone();
                }
                if specified.marking > state.marking {
                    overlay
                        .former_marks
                        .insert(source, specified.marking.clone());
                }
            }
            listing.states.push(state);
            for (event, arc) in arcs_from(greater, place) {
                let mut arc = arc.clone();
                let (target, index) = (arc.target as usize, listing.arcs.len());
                (arc.source, arc.target) = (source as u32, first_copy[target]);
                if let Some(edge) = both.and_then(|it| on_event(automaton.row(it), event).first()) {
                    let leader = leaders[edge.target as usize];
                    arc.target += copies[target].partition_point(|&it| it < leader) as u32;
                    let grade = automaton.scale.grade(edge.rank);
                    (overlay.weaker_arcs).extend((grade < arc.grade).then_some((index, grade)));
                } else {
                    overlay.absent_arcs.insert(index);
                }
                listing.arcs.push(arc);
            }
        }
    }
    (listing, overlay)
}

/// The specification's states choose first. An added state that has only a number takes a free one.
fn make_names_distinct(listing: &mut Listing, overlay: &Overlay) {
    let is_added = |place: &usize| overlay.is_growth && overlay.absent_states.contains(place);
    let (added, own): (Vec<usize>, Vec<usize>) = (0..listing.states.len()).partition(is_added);
    let mut taken = FxHashSet::default();
    for place in own.into_iter().chain(added) {
        let name = &mut listing.states[place].name;
        let is_renumbered = is_added(&place) && name.parse::<usize>().is_ok();
        let mut number = 0;
        while !taken.insert(name.clone()) {
            if is_renumbered {
                *name = number.to_string();
                number += 1;
            } else {
                name.push('′');
            }
        }
    }
}
