//! Lays a language over an automaton that contains it, so that one picture holds both exactly.
//!
//! The two are followed together. A state of the greater is drawn once, unless what the lesser
//! allows there depends on the way in. States are named after the specification's, and each
//! further use of a name gets a prime.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{Budget, Limited, Number};
use crate::render::drawing::Overlay;
use crate::render::listing::{ListedArc, ListedState, Listing};

/// A state of the greater beside one of the lesser.
struct Pair {
    greater: u32,
    lesser: u32,
    /// The best grade of a path to here in both.
    reach: Number,
    /// For each arc of the greater's state: its grade in both and the next pair, if both have it.
    moves: Vec<Option<(Number, usize)>>,
    marking: Number,
}

/// `lesser` is deterministic. The listing has the marking of the result, which is the greater just
/// if `is_growth`.
pub(super) fn compare(
    greater: &Listing,
    lesser: &Listing,
    is_growth: bool,
    budget: &Budget,
) -> Limited<(Listing, Overlay)> {
    let mut pairs = follow(greater, lesser, budget)?;
    spread_reach(&mut pairs, budget)?;
    for pair in &mut pairs {
        ignore_idle_differences(pair, greater, is_growth);
    }
    let classes = alike(&pairs, budget)?;
    let (mut listing, overlay) = picture(greater, is_growth.then_some(lesser), &pairs, &classes);
    make_names_distinct(&mut listing, &overlay);
    Ok((listing, overlay))
}

fn arcs_from(listing: &Listing, state: u32) -> &[ListedArc] {
    let start = |state| listing.arcs.partition_point(|arc| arc.source < state);
    &listing.arcs[start(state)..start(state + 1)]
}

fn initial_states(listing: &Listing) -> impl Iterator<Item = (u32, &ListedState)> {
    (0..)
        .zip(&listing.states)
        .filter(|(_, state)| !state.initial.is_zero())
}

/// The initial pairs come first, and only they have a reach so far.
fn follow(greater: &Listing, lesser: &Listing, budget: &Budget) -> Limited<Vec<Pair>> {
    let event =
        |listing: &'_ Listing, arc: &ListedArc| listing.events[arc.event as usize].name.clone();
    let followers: FxHashMap<(u32, String), &ListedArc> = (lesser.arcs.iter())
        .map(|arc| ((arc.source, event(lesser, arc)), arc))
        .collect();
    let pair = |(first, second): (u32, u32), reach| Pair {
        greater: first,
        lesser: second,
        reach,
        moves: Vec::new(),
        marking: lesser.states[second as usize].marking.clone(),
    };
    let (mut pairs, mut places) = (Vec::new(), FxHashMap::default());
    for (start, _) in initial_states(lesser) {
        for (place, state) in initial_states(greater) {
            places.insert((place, start), pairs.len());
            pairs.push(pair((place, start), state.initial.clone()));
        }
    }
    let mut done = 0;
    while done < pairs.len() {
        for arc in arcs_from(greater, pairs[done].greater) {
            let follower = followers.get(&(pairs[done].lesser, event(greater, arc)));
            let step = follower.map(|follower| {
                let key = (arc.target, follower.target);
                let next = *places.entry(key).or_insert_with(|| {
                    pairs.push(pair(key, Number::zero()));
                    pairs.len() - 1
                });
                ((&arc.grade).min(&follower.grade).clone(), next)
            });
            pairs[done].moves.push(step);
        }
        budget.states(pairs.len())?;
        done += 1;
    }
    Ok(pairs)
}

fn spread_reach(pairs: &mut [Pair], budget: &Budget) -> Limited<()> {
    let reaches = pairs.iter().map(|pair| pair.reach.clone());
    let mut best_first: std::collections::BinaryHeap<(Number, usize)> = reaches.zip(0..).collect();
    while let Some((reach, place)) = best_first.pop() {
        if reach < pairs[place].reach {
            continue;
        }
        budget.tick(pairs[place].moves.len())?;
        for (grade, next) in pairs[place].moves.clone().into_iter().flatten() {
            let offered = grade.min(reach.clone());
            if offered > pairs[next].reach {
                pairs[next].reach = offered.clone();
                best_first.push((offered, next));
            }
        }
    }
    Ok(())
}

/// A lower grade is no change where every word has already fallen to it.
fn ignore_idle_differences(pair: &mut Pair, greater: &Listing, is_growth: bool) {
    for (arc, step) in arcs_from(greater, pair.greater).iter().zip(&mut pair.moves) {
        if let Some((grade, _)) = step
            && *grade >= pair.reach
        {
            *grade = arc.grade.clone();
        }
    }
    let own = &greater.states[pair.greater as usize].marking;
    if is_growth || pair.marking >= *own.min(&pair.reach) {
        pair.marking = own.clone();
    }
}

/// A class for each pair. Pairs that would be drawn the same from there on share one.
fn alike(pairs: &[Pair], budget: &Budget) -> Limited<Vec<usize>> {
    let mut classes = numbered(pairs.iter().map(|pair| {
        let grades = pair.moves.iter().map(|step| Some(&step.as_ref()?.0));
        (pair.greater, &pair.marking, grades.collect::<Vec<_>>())
    }));
    loop {
        budget.tick(pairs.len())?;
        let finer = numbered(pairs.iter().zip(&classes).map(|(pair, class)| {
            let targets = pair.moves.iter().flatten().map(|&(_, next)| classes[next]);
            (class, targets.collect::<Vec<_>>())
        }));
        if finer == classes {
            return Ok(classes);
        }
        classes = finer;
    }
}

/// Equal keys get the same number, counting up from 0.
fn numbered<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut numbers = FxHashMap::default();
    keys.map(|key| {
        let next = numbers.len();
        *numbers.entry(key).or_insert(next)
    })
    .collect()
}

/// The states keep the greater's order, so that its own drawing and this one look alike.
/// `grown_from` is the lesser, if that is the specification.
fn picture(
    greater: &Listing,
    grown_from: Option<&Listing>,
    pairs: &[Pair],
    classes: &[usize],
) -> (Listing, Overlay) {
    let mut copies: Vec<Vec<&Pair>> = vec![Vec::new(); greater.states.len()];
    let mut copy_of_class = Vec::new();
    for (pair, &class) in pairs.iter().zip(classes) {
        if class == copy_of_class.len() {
            copy_of_class.push(copies[pair.greater as usize].len() as u32);
            copies[pair.greater as usize].push(pair);
        }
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
    for ((place, state), copies) in (0..).zip(&greater.states).zip(&copies) {
        for copy in 0..copies.len().max(1) {
            let (source, pair) = (listing.states.len(), copies.get(copy));
            let mut state = state.clone();
            if copy > 0 {
                // Initial pairs are numbered first, so an initial state's first copy is the initial
                // one.
                state.initial = Number::zero();
            }
            match pair {
                Some(pair) => state.marking = pair.marking.clone(),
                None => drop(overlay.absent_states.insert(source)),
            }
            if let Some((pair, specification)) = pair.zip(grown_from) {
                state.name = specification.states[pair.lesser as usize].name.clone();
            }
            listing.states.push(state);
            for (index, arc) in arcs_from(greater, place).iter().enumerate() {
                let mut target = first_copy[arc.target as usize];
                match pair.and_then(|pair| pair.moves[index].as_ref()) {
                    Some((grade, next)) => {
                        target += copy_of_class[classes[*next]];
                        let weaker =
                            (*grade < arc.grade).then(|| (listing.arcs.len(), grade.clone()));
                        overlay.weaker_arcs.extend(weaker);
                    }
                    None => drop(overlay.absent_arcs.insert(listing.arcs.len())),
                }
                listing.arcs.push(ListedArc {
                    source: source as u32,
                    target,
                    ..arc.clone()
                });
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
