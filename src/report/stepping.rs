//! What the page's script needs to step through a drawing. `page/stepper.js` has the same types.
//!
//! A grade travels as its rank among the drawing's grades, so the script does no arithmetic.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::engine::Listing;
use crate::model::Number;
use crate::render::drawing::Overlay;
use crate::text::{printable, spell};

/// For a drawing with guards, whose arrows do not say what can happen.
pub(super) const NO_STEPS: &str = r#"{"states":[]}"#;

/// The grades that one value gives to the states and arcs of a drawing.
pub(super) struct Track {
    name: String,
    initial: Vec<Number>,
    arcs: Vec<Number>,
    /// `None` where it would tell nothing.
    marking: Option<Vec<Number>>,
    /// Whether a word's grade is its marked grade.
    is_set: bool,
}

impl Track {
    pub(super) fn whole(name: &str, listing: &Listing) -> Self {
        Self {
            name: name.into(),
            initial: listing
                .states
                .iter()
                .map(|state| state.initial.clone())
                .collect(),
            arcs: listing.arcs.iter().map(|arc| arc.grade.clone()).collect(),
            marking: None,
            is_set: false,
        }
    }

    pub(super) fn lesser(name: &str, listing: &Listing, overlay: &Overlay) -> Self {
        let mut track = Self::whole(name, listing);
        for &state in &overlay.absent_states {
            track.initial[state] = Number::zero();
        }
        for &arc in &overlay.absent_arcs {
            track.arcs[arc] = Number::zero();
        }
        for (&arc, grade) in &overlay.weaker_arcs {
            track.arcs[arc] = grade.clone();
        }
        track
    }

    pub(super) fn with_marking(self, listing: &Listing, is_set: bool) -> Self {
        let marks = || listing.states.iter().map(|state| state.marking.clone());
        Self {
            marking: marks()
                .any(|mark| !mark.is_one())
                .then(|| marks().collect()),
            is_set,
            ..self
        }
    }

    fn grades(&self) -> impl Iterator<Item = &Number> {
        (self.initial.iter().chain(&self.arcs)).chain(self.marking.iter().flatten())
    }
}

pub(super) fn stepping_data(listing: &Listing, tracks: &[Track]) -> String {
    let ends = [Number::zero(), Number::one()];
    let grades: BTreeSet<&Number> = tracks.iter().flat_map(Track::grades).chain(&ends).collect();
    let grades = Vec::from_iter(grades);
    let ranks = |numbers: &Vec<Number>| -> Value {
        let rank = |number| grades.partition_point(|&grade| grade < number);
        numbers.iter().map(rank).collect()
    };
    let track = |track: &Track| {
        json!({
            "name": printable(&track.name),
            "isSet": track.is_set,
            "initial": ranks(&track.initial),
            "arcs": ranks(&track.arcs),
            "marking": track.marking.as_ref().map(ranks),
        })
    };
    // An alphabet can be far larger than the events on the arcs.
    let used = Vec::from_iter(BTreeSet::from_iter(
        listing.arcs.iter().map(|arc| arc.event),
    ));
    let events = used.iter().map(|&event| {
        let event = &listing.events[event as usize];
        json!({
            "name": printable(&spell(&event.name)),
            "isControllable": event.controllable,
            "isObservable": event.observable,
        })
    });
    let arcs = listing.arcs.iter().map(|arc| {
        json!([
            arc.source,
            used.partition_point(|&event| event < arc.event),
            arc.target
        ])
    });
    json!({
        "grades": grades.iter().map(ToString::to_string).collect::<Value>(),
        "states": listing.states.iter().map(|state| printable(&state.name)).collect::<Value>(),
        "events": events.collect::<Value>(),
        "arcs": arcs.collect::<Value>(),
        "tracks": tracks.iter().map(track).collect::<Value>(),
    })
    .to_string()
}
