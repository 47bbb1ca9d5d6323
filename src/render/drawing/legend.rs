//! What the marks in a picture mean.

use super::geometry::point;
use super::overlay::{Change, Emphasis, Overlay};
use super::text::{Caption, LINE_HEIGHT};
use crate::engine::Listing;

/// A sample of a mark, its style and its meaning.
pub(super) type Entry = (&'static str, Emphasis, &'static str);

/// One for each mark that occurs.
pub(super) fn entries(listing: &Listing, overlay: &Overlay) -> Vec<Entry> {
    let events = || {
        listing
            .arcs
            .iter()
            .map(|arc| &listing.events[arc.event as usize])
    };
    let occurs = |change| {
        (0..listing.arcs.len()).any(|arc| overlay.arc_change(arc) == change)
            || (0..listing.states.len()).any(|state| overlay.state_style(state).change == change)
    };
    let plain = Emphasis::default();
    let mut entries = Vec::new();
    if events().any(|event| event.floor().is_one()) {
        entries.push(("!e", plain, "uncontrollable"));
    }
    if events().any(|event| event.degree.is_some()) {
        entries.push(("g!e", plain, "can be lowered only to g"));
    }
    if events().any(|event| !event.observable) {
        entries.push(("(e)", plain, "unobservable"));
    }
    for (sample, change) in [
        ("old→new", Change::Lowered),
        ("old→new", Change::Raised),
        ("name", Change::Removed),
        ("+name", Change::Added),
    ] {
        if occurs(change) {
            entries.push((sample, Emphasis { change, ..plain }, change.word()));
        }
    }
    entries
}

/// The legend from the origin down, in as many rows as `room` calls for.
pub(super) fn set(entries: &[Entry], room: f64) -> Vec<Caption> {
    const WORD_GAP: f64 = 6.0;
    const ENTRY_GAP: f64 = 20.0;
    let mut captions = Vec::new();
    let mut corner = point(0.0, 0.0);
    for &(sample, style, meaning) in entries {
        let mut sample = Caption::new(sample.into(), style);
        let mut meaning = Caption::new(meaning.into(), Emphasis::default());
        let width = sample.bounds.width() + WORD_GAP + meaning.bounds.width();
        if corner.x > 0.0 && corner.x + width > room {
            corner = point(0.0, corner.y + LINE_HEIGHT + 2.0);
        }
        sample.put(corner);
        meaning.put(point(sample.bounds.right + WORD_GAP, corner.y));
        corner.x += width + ENTRY_GAP;
        captions.extend([sample, meaning]);
    }
    captions
}
