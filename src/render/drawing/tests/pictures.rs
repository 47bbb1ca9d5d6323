//! What a picture shows, and that nothing in it overlaps.

use std::time::Duration;

use super::*;
use crate::model::Reached;

#[test]
fn svg_is_well_formed_and_shows_every_name() {
    for (listing, overlay) in random_cases() {
        let content = Content::new(&listing, &overlay, &str::to_owned);
        let picture = output::svg::svg(&scene(&listing, &overlay), &content);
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
        assert_clear(&scene(&listing, &overlay), case);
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
    assert_eq!(shown(&document, "data-state", 1), "2");
    assert!(picture.contains(">a\u{fffd}\u{fffd}\u{fffd}</text>"));
    let lines = document
        .descendants()
        .filter(|node| node.has_tag_name("text"));
    let key = String::from_iter(lines.filter_map(|line| line.text()));
    assert!(key.contains(&format!("2{}…{}", "x".repeat(200), "x".repeat(199))));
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
    let stop = inline(&listing, &overlay, &Budget::new(&limits))
        .map(drop)
        .unwrap_err();
    assert_eq!(stop.reached, Reached::Time(Duration::ZERO));
}

#[test]
fn what_is_shortened_or_numbered_has_its_full_text_as_a_tooltip() {
    let [state, event, grade] = ["s", "e", "3"].map(|letter| letter.repeat(500));
    let listing = automaton(&format!("p {state} {event} 0.{grade}; {state} p b"));
    let picture = svg(&listing, &Overlay::default());
    for (group, tooltip) in [
        ("data-state=\"1\"", state),
        ("data-arc=\"0\"", format!("{event}|0.{grade}")),
        ("data-arc=\"1\"", "b".into()),
    ] {
        assert!(
            picture.contains(&format!("{group}><title>{tooltip}</title>")),
            "{group}"
        );
    }
    assert_eq!(
        svg(&automaton("p q a"), &Overlay::default())
            .matches("<title>")
            .count(),
        3
    );
}

#[test]
fn the_cross_of_a_removed_label_is_clear_of_its_letters() {
    let overlay = Overlay {
        absent_arcs: [0].into(),
        ..Overlay::default()
    };
    let scene = scene(&automaton("p q finish 0.8; q p b"), &overlay);
    let [removed, kept] = [1, 2].map(|link| &scene.links[link].captions[0]);
    let start = removed.anchor().x - text::width("finish|0.8") / 2.0;
    assert!(
        removed
            .cross()
            .is_some_and(|it| removed.bounds.left < it.left && it.right < start)
    );
    assert_eq!(kept.cross(), None);
}
