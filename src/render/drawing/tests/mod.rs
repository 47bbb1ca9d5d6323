//! Promises that every drawing keeps, checked on chosen and on random automata.

mod fitting;
mod formats;
mod pictures;

use super::content::Content;
use super::fit::Fitter;
use super::geometry::Rect;
use super::scene::Scene;
use super::*;
use crate::engine::{ListedArc, ListedEvent, ListedState};
use crate::model::{Budget, Limits, Number};
use crate::render::sink::written;

fn budget() -> Budget {
    Budget::new(&Limits::default())
}

fn svg(listing: &Listing, overlay: &Overlay) -> String {
    inline(listing, overlay, &budget()).unwrap().0
}

fn file(listing: &Listing, medium: Medium) -> String {
    written(|out| write(listing, medium, out).map(drop))
}

fn tikz(listing: &Listing) -> String {
    file(listing, Medium::Tex)
}

fn dot(listing: &Listing) -> String {
    written(|out| super::dot(listing, out))
}

/// The picture with names, of whatever size.
fn scene(listing: &Listing, overlay: &Overlay) -> Scene {
    let content = Content::new(listing, overlay, &str::to_owned);
    Fitter::new(&content, &budget()).unbounded().unwrap()
}

fn on_page(listing: &Listing, overlay: &Overlay) -> Option<Scene> {
    let content = Content::new(listing, overlay, &str::to_owned);
    Fitter::new(&content, &budget()).on_page().unwrap()
}

const AWKWARD: [&str; 10] = [
    "a\"b",
    "<i>&amp;",
    r"\N\",
    "50%#^~",
    "{x}_$",
    "éß",
    "σ₁Ω",
    "猫と鼠",
    "(idle, busy, 2)",
    "]]>'--`",
];

fn number(text: &str) -> Number {
    Number::from_decimal(text).unwrap()
}

fn state(name: &str) -> ListedState {
    ListedState {
        name: name.into(),
        initial: Number::zero(),
        marking: Number::zero(),
    }
}

/// Reads `source target event grade` arcs split by `;`. The first state is initial and marked.
/// An event is uncontrollable if it ends in `!`, and unobservable if it starts with `?`.
fn automaton(arcs: &str) -> Listing {
    let mut listing = Listing {
        name: "G".into(),
        ..Listing::default()
    };
    for arc in arcs.split(';').filter(|arc| !arc.is_empty()) {
        let words: Vec<&str> = arc.split_whitespace().collect();
        let [source, target] = [words[0], words[1]].map(|name| {
            let name = name.replace(',', ", ");
            let known = listing.states.iter().position(|state| state.name == name);
            known.unwrap_or_else(|| {
                listing.states.push(state(&name));
                listing.states.len() - 1
            }) as u32
        });
        let event = listing.events.len() as u32;
        listing.events.push(ListedEvent {
            name: words[2].trim_matches(['!', '?']).into(),
            degree: None,
            controllable: !words[2].ends_with('!'),
            observable: !words[2].starts_with('?'),
        });
        listing.arcs.push(ListedArc {
            source,
            event,
            target,
            grade: number(words.get(3).unwrap_or(&"1")),
        });
    }
    (listing.states[0].initial, listing.states[0].marking) = (Number::one(), Number::one());
    listing
}

fn machine() -> Listing {
    let mut listing = automaton(
        "idle busy start 0.9; busy idle finish! 0.8; busy idle ?abort; busy down finish! 0.3",
    );
    listing.states[2].marking = number("0.2");
    listing
}

fn random(seed: u64, states: u32, arcs: u32) -> (Listing, Overlay) {
    let mut random = fastrand::Rng::with_seed(seed);
    let (mut listing, mut overlay) = (Listing::default(), Overlay::default());
    let grade = |random: &mut fastrand::Rng| number(["1", "0.5", "0.125"][random.usize(..3)]);
    for name in AWKWARD.into_iter().chain(["a", "b", "c"]) {
        listing.events.push(ListedEvent {
            name: name.into(),
            degree: None,
            controllable: random.bool(),
            observable: random.bool(),
        });
    }
    for index in 0..states as usize {
        let stem = if random.bool() {
            AWKWARD[random.usize(..AWKWARD.len())]
        } else {
            ""
        };
        let mut state = state(&format!("{stem}{index}"));
        for value in [&mut state.initial, &mut state.marking] {
            if random.u8(..5) == 0 {
                *value = grade(&mut random);
            }
        }
        listing.states.push(state);
        overlay
            .absent_states
            .extend((random.u8(..8) == 0).then_some(index));
    }
    for index in 0..arcs {
        let (source, event, target) = (
            index * states / arcs,
            random.u32(..13),
            random.u32(..states),
        );
        listing.arcs.push(ListedArc {
            source,
            event,
            target,
            grade: grade(&mut random),
        });
        overlay
            .absent_arcs
            .extend((random.u8(..8) == 0).then_some(index as usize));
        overlay
            .weaker_arcs
            .extend((random.u8(..8) == 0).then(|| (index as usize, number("0.1"))));
    }
    (listing, overlay)
}

fn random_cases() -> impl Iterator<Item = (Listing, Overlay)> {
    (0..60).map(|seed| {
        let states = 1 + seed % 12;
        random(seed.into(), states, states * (seed % 5) * 3 / 4)
    })
}

/// The text drawn in the group that has this attribute.
fn shown(document: &roxmltree::Document, attribute: &str, index: usize) -> String {
    let place = index.to_string();
    let group = document
        .descendants()
        .find(|node| node.attribute(attribute) == Some(&place));
    let lines = group
        .unwrap()
        .children()
        .filter(|node| node.has_tag_name("text"));
    Vec::from_iter(lines.filter_map(|line| line.text())).join(" ")
}

/// Nothing overlaps or leaves the sheet, and arrows join their states.
fn assert_clear(scene: &Scene, case: usize) {
    let captions = scene
        .links
        .iter()
        .flat_map(|link| &link.captions)
        .chain(&scene.key)
        .chain(&scene.cells)
        .chain(&scene.notes);
    let labels: Vec<Rect> = captions
        .map(|caption| caption.bounds.grown(-0.01))
        .collect();
    let boxes: Vec<Rect> = scene
        .states
        .iter()
        .map(|state| state.outline)
        .chain(labels.clone())
        .collect();
    for (index, first) in boxes.iter().enumerate() {
        assert!(
            !boxes[..index].iter().any(|second| first.overlaps(*second)),
            "case {case}"
        );
    }
    let whole = boxes.iter().copied().fold(scene.bounds, Rect::union);
    assert_eq!(whole, scene.bounds, "case {case}");
    for link in &scene.links {
        let distance =
            |state: usize, place| scene.states[state].outline.distance_from_outline(place);
        assert!(
            distance(link.target, link.arrow.tip).abs() < 1.0,
            "case {case}"
        );
        assert!(
            link.source
                .is_none_or(|source| distance(source, link.arrow.start).abs() < 1.0),
            "case {case}"
        );
        for place in link.arrow.samples() {
            assert!(
                !labels.iter().any(|label| label.overlaps(Rect::at(place))),
                "case {case}"
            );
            assert!(
                (0..scene.states.len()).all(|state| distance(state, place) > -0.5),
                "case {case}"
            );
        }
    }
}
