//! Promises that every drawing keeps, checked on chosen and on random automata.

use std::time::Duration;

use super::geometry::Rect;
use super::scene::Scene;
use super::*;
use crate::engine::{ListedArc, ListedEvent, ListedState};
use crate::model::{Budget, Limits, Number, Reached};
use crate::render::sink::written;

fn budget() -> Budget {
    Budget::new(&Limits::default())
}

fn svg(listing: &Listing, overlay: &Overlay) -> String {
    super::svg(listing, overlay, &budget()).unwrap()
}

fn tikz(listing: &Listing) -> String {
    super::tikz(listing, &budget()).unwrap()
}

fn dot(listing: &Listing) -> String {
    written(|out| super::dot(listing, out))
}

fn scene(listing: &Listing, overlay: &Overlay) -> Scene {
    Scene::new(listing, overlay, &text::shortened, &budget()).unwrap()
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

#[test]
fn svg_is_well_formed_and_shows_every_name() {
    for (listing, overlay) in random_cases() {
        let picture = svg(&listing, &overlay);
        let document = roxmltree::Document::parse(&picture).unwrap();
        for (index, state) in listing.states.iter().enumerate() {
            assert!(shown(&document, "data-state", index).starts_with(&state.name));
        }
        for (index, arc) in listing.arcs.iter().enumerate() {
            assert!(
                shown(&document, "data-arc", index)
                    .contains(&listing.events[arc.event as usize].name)
            );
        }
        assert!(!picture.contains("NaN") && !picture.contains(" id="));
    }
}

#[test]
fn nothing_overlaps_and_arrows_join_their_states() {
    for (case, (listing, overlay)) in random_cases().chain([random(1, 40, 70)]).enumerate() {
        let scene = scene(&listing, &overlay);
        let captions = scene
            .links
            .iter()
            .flat_map(|link| &link.captions)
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
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    let (listing, overlay) = random(7, 12, 30);
    assert_eq!(svg(&listing, &overlay), svg(&listing, &overlay));
}

#[test]
fn a_long_tuple_is_broken_into_lines_inside_its_state() {
    let members = ["thinking", "waiting", "far[1]", "x", "taken", "free"];
    for count in 1..=14 {
        let name = Vec::from_iter(members.into_iter().cycle().take(count)).join(",");
        let listing = automaton(&format!("p ({name}) a"));
        let scene = scene(&listing, &Overlay::default());
        let state = &scene.states[1];
        assert_eq!(state.lines.len() > 1, count > 2, "{name}");
        assert!(state.outline.width() < 220.0, "{name}");
        for Rect {
            left,
            top,
            right,
            bottom,
        } in state.lines.iter().map(|line| line.bounds)
        {
            for corner in [geometry::point(left, top), geometry::point(right, bottom)] {
                assert!(state.outline.distance_from_outline(corner) < 0.0, "{name}");
            }
        }
    }
}

#[test]
fn a_chain_runs_left_to_right() {
    let scene = scene(
        &automaton("p q a; q r b; r s c; s p d"),
        &Overlay::default(),
    );
    assert!(
        scene
            .states
            .is_sorted_by(|first, second| first.outline.right < second.outline.left)
    );
}

#[test]
fn labels_carry_grades_statuses_and_changes() {
    let mut overlay = Overlay::default();
    overlay
        .weaker_arcs
        .extend([(0, number("0.6")), (2, number("0.5"))]);
    overlay.absent_arcs.insert(3);
    let picture = svg(&machine(), &overlay);
    let document = roxmltree::Document::parse(&picture).unwrap();
    let labels = [0, 1, 2].map(|arc| shown(&document, "data-arc", arc));
    assert_eq!(labels, ["start|0.9→0.6", "!finish|0.8", "(abort)|1→0.5"]);
    assert_eq!(shown(&document, "data-state", 2), "down|0.2");
    assert_eq!(picture.matches("class=\"arrow ").count(), 3);
    assert!(picture.contains(r#"class="label removed" data-arc="3""#));
    for meaning in ["uncontrollable", "unobservable", "lowered", "removed"] {
        assert!(picture.contains(&format!(">{meaning}<")));
    }
    assert!(!svg(&automaton("p q a"), &Overlay::default()).contains("legend"));
}

#[test]
fn growth_is_shown_by_signs_and_rising_grades() {
    let overlay = Overlay {
        is_growth: true,
        absent_states: [2].into(),
        absent_arcs: [3].into(),
        weaker_arcs: [(1, number("0.5"))].into(),
        ..Overlay::default()
    };
    let picture = svg(&machine(), &overlay);
    let document = roxmltree::Document::parse(&picture).unwrap();
    let labels = [0, 1, 3].map(|arc| shown(&document, "data-arc", arc));
    assert_eq!(labels, ["start|0.9", "!finish|0.5→0.8", "+!finish|0.3"]);
    assert_eq!(shown(&document, "data-state", 2), "+down|0.2");
    assert!(picture.contains(">raised<") && picture.contains(">added<"));
    assert!(!picture.contains("removed") && !picture.contains("lowered"));
}

#[test]
fn control_characters_and_huge_names_do_no_harm() {
    let mut listing = automaton("p q a");
    listing.name = "\0</title>".into();
    listing.states[0].name = "a\u{1b}\n\u{ffff}".into();
    listing.states[1].name = "x".repeat(20_000);
    let picture = svg(&listing, &Overlay::default());
    let document = roxmltree::Document::parse(&picture).unwrap();
    assert_eq!(
        shown(&document, "data-state", 0),
        "a\u{fffd}\u{fffd}\u{fffd}"
    );
    assert_eq!(shown(&document, "data-state", 1).chars().count(), 80);
    assert!(tikz(&listing).is_ascii());
    assert!(
        dot(&listing)
            .split('"')
            .all(|literal| literal.len() < 16_000)
    );
}

#[test]
fn the_empty_automaton_says_so() {
    let listing = Listing::default();
    assert!(svg(&listing, &Overlay::default()).contains(">empty automaton<"));
    assert!(tikz(&listing).contains("{empty automaton}"));
}

#[test]
fn only_dot_takes_a_large_automaton() {
    assert!(fits(&random(0, 80, 10).0));
    for (listing, _) in [random(0, 81, 10), random(0, 5, 401)] {
        assert!(!fits(&listing));

        assert!(dot(&listing).contains(&format!("\n  {} [label=", listing.states.len() - 1)));
    }
}

#[test]
fn dot_merges_arcs_and_escapes_names() {
    let mut listing = machine();
    listing.states[1].name = r#"\N"&lt;"#.into();
    let graph = dot(&listing);
    assert!(graph.contains(r#"1 [label="\\N\"&amp;lt;"];"#));
    assert!(graph.contains(r#"1 -> 0 [label="!finish|0.8\n(abort)"];"#));
    assert!(graph.contains(r#"1 -> 2 [label="!finish|0.3", style=dashed];"#));
    assert!(graph.contains(r#"2 [label="down|0.2", peripheries=2];"#));
}

#[test]
fn a_layout_stops_at_the_time_limit() {
    let (listing, overlay) = random(0, 40, 200);
    let limits = Limits {
        timeout: Duration::ZERO,
        ..Limits::default()
    };
    let stop = super::svg(&listing, &overlay, &Budget::new(&limits)).unwrap_err();
    assert_eq!(stop.reached, Reached::Time(Duration::ZERO));
}
