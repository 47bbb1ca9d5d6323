//! Lays the result of `supstate` over the states that its supervisor sees.
//!
//! What it allows depends on the state and not on the word, so the two are matched state by state.

use rustc_hash::FxHashMap;

use crate::engine::{ListedArc, Listing};
use crate::render::drawing::Overlay;

/// An arc by the names of its source, event and target.
fn names<'a>(listing: &'a Listing, arc: &ListedArc) -> [&'a str; 3] {
    let state = |place: u32| &*listing.states[place as usize].name;
    let event = &*listing.events[arc.event as usize].name;
    [state(arc.source), event, state(arc.target)]
}

/// `None` unless `result` is `whole` with states and arcs removed, or arcs lowered.
pub(super) fn restriction(whole: &Listing, result: &Listing) -> Option<Overlay> {
    let mut states = FxHashMap::from_iter(result.states.iter().map(|it| (&it.name, it)));
    let mut arcs = FxHashMap::from_iter(result.arcs.iter().map(|it| (names(result, it), it)));
    let mut overlay = Overlay::default();
    for (place, state) in whole.states.iter().enumerate() {
        match states.remove(&state.name) {
            None => drop(overlay.absent_states.insert(place)),
            Some(own) if (&own.initial, &own.marking) == (&state.initial, &state.marking) => {}
            Some(_) => return None,
        }
    }
    for (place, arc) in whole.arcs.iter().enumerate() {
        match arcs.remove(&names(whole, arc)) {
            None => drop(overlay.absent_arcs.insert(place)),
            Some(own) if own.grade > arc.grade => return None,
            Some(own) if own.grade == arc.grade => {}
            Some(own) => drop(overlay.weaker_arcs.insert(place, own.grade.clone())),
        }
    }
    (states.is_empty() && arcs.is_empty()).then_some(overlay)
}
