//! Every drawing fits the page with legible text, and says all that there is to say.

use std::collections::BTreeMap;

use super::*;

const POINTS_TO_A_MM: f64 = 72.0 / 25.4;

/// An automaton with names like those of a product, and some of its events with long ones.
fn product_like(seed: u64, states: u32, arcs: u32) -> (Listing, Overlay) {
    let (mut listing, overlay) = random(seed, states, arcs);
    let mut random = fastrand::Rng::with_seed(seed);
    let members = [0, 2, 5, 12][random.usize(..4)];
    for state in &mut listing.states {
        let parts = (0..members).map(|_| ["idle, ", "waiting[2], "][random.usize(..2)]);
        state.name = format!("({}{})", String::from_iter(parts), state.name);
    }
    let length = [0, 0, 1, 4][random.usize(..4)];
    for event in &mut listing.events {
        event.name = format!("e{}_{}", "open_valve".repeat(length), event.name);
    }
    (listing, overlay)
}

fn sheets(listing: &Listing, overlay: &Overlay) -> Vec<Scene> {
    if let Some(picture) = fits(listing).then(|| on_page(listing, overlay)).flatten() {
        return vec![picture];
    }
    let content = Content::new(listing, overlay, &str::to_owned);
    files::table(&content, &budget()).unwrap().1.pages()
}

fn assert_fits(scene: &Scene, case: usize) {
    let millimetres = |side: f64| side * scene.text_size / text::FONT_SIZE / POINTS_TO_A_MM;
    assert!(scene.text_size >= 7.0, "case {case}");
    assert!(millimetres(scene.bounds.width()) <= 170.0, "case {case}");
    assert!(millimetres(scene.bounds.height()) <= 240.0, "case {case}");
    assert_clear(scene, case);
}

/// Each number of the key, with the name that the lines after it spell.
fn key_of(scene: &Scene) -> BTreeMap<&str, String> {
    let (mut key, mut number) = (BTreeMap::<_, String>::new(), "");
    for caption in &scene.key {
        let digits = caption.text.strip_prefix('e').unwrap_or(&caption.text);
        match digits.parse::<u8>() {
            Ok(_) if key.get(number).is_none_or(|name| !name.is_empty()) => number = &caption.text,
            _ => *key.get_mut(number).unwrap() += &caption.text,
        }
        key.entry(number).or_default();
    }
    key
}

fn assert_picture_is_whole(scene: &Scene, listing: &Listing, case: usize) {
    let key = key_of(scene);
    let named = |shown: &str| {
        let name = shown.split('|').next().unwrap();
        key.get(name.trim_matches(['(', '!', ')', ',']))
            .cloned()
            .unwrap_or(name.into())
    };
    for (shape, state) in scene.states.iter().zip(&listing.states) {
        let lines = Vec::from_iter(shape.lines.iter().map(|line| &*line.text));
        assert_eq!(named(&lines.join(" ")), state.name, "case {case}");
    }
    let mut seen = Vec::new();
    for link in scene.links.iter().filter(|link| link.source.is_some()) {
        for caption in &link.captions {
            let arc = &listing.arcs[caption.arc.unwrap()];
            let ends = (Some(arc.source as usize), arc.target as usize);
            assert_eq!((link.source, link.target), ends, "case {case}");
            let event = &listing.events[arc.event as usize].name;
            assert!(named(&caption.text).contains(event), "case {case}");
            assert!(arc.grade.is_one() || caption.text.contains(&format!("|{}", arc.grade)));
            seen.extend(caption.arc);
        }
    }
    seen.sort_unstable();
    assert!(seen.into_iter().eq(0..listing.arcs.len()), "case {case}");
}

fn assert_table_is_whole(pages: &[Scene], listing: &Listing, case: usize) {
    let cells = Vec::from_iter(pages.iter().flat_map(|page| &page.cells));
    let column = |heading: &str| {
        let left = cells
            .iter()
            .find(|it| it.text == heading)
            .unwrap()
            .bounds
            .left;
        let own = cells
            .iter()
            .filter(|it| it.bounds.left == left && it.text != heading);
        String::from_iter(own.map(|it| &*it.text))
    };
    let names = String::from_iter(listing.states.iter().map(|state| &*state.name));
    assert_eq!(column("State"), names, "case {case}");
    let mut arcs = vec![String::new(); listing.arcs.len()];
    for cell in cells.iter().filter(|cell| cell.arc.is_some()) {
        arcs[cell.arc.unwrap()] += &cell.text;
    }
    let legend = column("No.");
    for (shown, arc) in arcs.iter().zip(&listing.arcs) {
        let (label, target) = shown.trim_end_matches(';').rsplit_once(" to ").unwrap();
        assert_eq!(target, (arc.target + 1).to_string(), "case {case}");
        assert!(arc.grade.is_one() || label.ends_with(&format!("|{}", arc.grade)));
        let event = &listing.events[arc.event as usize].name;
        let number = label
            .split('|')
            .next()
            .unwrap()
            .trim_matches(['(', '!', ')']);
        let meaning = legend
            .split_once(&format!("{number} = "))
            .map(|(_, rest)| rest);
        let meaning = meaning.map(|rest| rest.trim_start_matches('"'));
        assert!(
            label.contains(event) || meaning.is_some_and(|it| it.starts_with(event)),
            "case {case}"
        );
    }
}

#[test]
fn up_to_twenty_states_fit_one_page_and_nothing_is_lost() {
    let mut met = BTreeMap::new();
    for case in 0..40_u32 {
        let states = 20 - case * 7 % 18;
        let arcs = [states, states * 3 / 2, states * 2, states * 12][case as usize % 4];
        let (listing, _) = product_like(case.into(), states, arcs);
        let (sheets, case) = (sheets(&listing, &Overlay::default()), case as usize);
        let [scene] = &sheets[..] else {
            panic!("case {case} has {} pages", sheets.len());
        };
        assert_fits(scene, case);
        let is_table = scene.states.is_empty();
        match is_table {
            true => assert_table_is_whole(&sheets, &listing, case),
            false => assert_picture_is_whole(scene, &listing, case),
        }
        let key = key_of(scene);
        *met.entry((is_table, key.contains_key("1"), key.contains_key("e1")))
            .or_insert(0) += 1;
        assert!(!is_table || arcs > states * 3 / 2, "case {case} is sparse");
    }
    for kind in [
        (true, false, false),
        (false, false, false),
        (false, true, false),
        (false, true, true),
    ] {
        assert!(met.contains_key(&kind), "{kind:?} is not in {met:?}");
    }
}

#[test]
fn a_synthesis_fits_the_page_too() {
    for case in 0..8 {
        let (listing, overlay) =
            product_like(case as u64, 5 + 2 * case as u32, 8 + 2 * case as u32);
        assert_fits(&on_page(&listing, &overlay).unwrap(), case);
    }
}

#[test]
fn a_large_automaton_is_a_table_over_several_pages() {
    for (case, (states, arcs)) in [(70, 400), (300, 500), (3, 2000)].into_iter().enumerate() {
        let (listing, _) = product_like(case as u64, states, arcs);
        let pages = sheets(&listing, &Overlay::default());
        assert!(pages.len() > 1, "case {case}");
        pages.iter().for_each(|page| assert_fits(page, case));
        assert_table_is_whole(&pages, &listing, case);
    }
}

fn chain(states: usize) -> Listing {
    automaton(&String::from_iter(
        (1..states).map(|to| format!("{} {to} tick 0.5;", to - 1)),
    ))
}

#[test]
fn a_chain_runs_across_then_down_and_then_winds() {
    let distinct = |states| {
        let scene = on_page(&chain(states), &Overlay::default()).unwrap();
        assert!(scene.text_size >= 9.0 && scene.key.is_empty());
        let centres = scene.states.iter().map(|state| state.outline.centre());
        let (xs, ys): (Vec<f64>, Vec<f64>) = centres.map(|it| (it.x, it.y)).unzip();
        [xs, ys].map(|all| all.iter().any(|it| (it - all[0]).abs() > 20.0))
    };
    assert_eq!(
        [4, 10, 20].map(distinct),
        [[true, false], [false, true], [true, true]]
    );
}

#[test]
fn broken_text_keeps_every_letter_and_its_room() {
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..200 {
        let pieces = ["W", "i", " ", ", ", "e\u{301}", "猫", "a_long_word"];
        let whole = String::from_iter((0..random.usize(..40)).map(|_| pieces[random.usize(..7)]));
        let room = f64::from(random.u32(20..200));
        let lines = text::broken(&whole, room);
        assert_eq!(lines.concat(), whole);
        assert!(
            lines
                .iter()
                .all(|line| text::width(line.trim_end()) < room + 0.1),
            "{lines:?}"
        );
    }
}
