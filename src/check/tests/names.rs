//! Lookup, word splitting, unknown names, the prompt and the index.

use super::{Run, in_mode, run};
use crate::check::checker::Options;
use crate::check::names::index::Symbol;
use crate::check::names::words::{Splits, Vocabulary};
use crate::check::program::Action;
use crate::check::source_file::Mode;
use crate::values::{Slot, Type};

#[test]
fn lookup_goes_from_values_to_built_ins() {
    assert_eq!(run("events E, c; Ec").has(&[]).shape(), "<E c>");
    assert_eq!(run("events E; E").has(&[]).shape(), "<E>");
    assert_eq!(run("events a; let E = aa; E").has(&[]).shape(), "E");
    assert_eq!(
        run("events a; let aa = a; aa").has(&["W0202"]).shape(),
        "aa"
    );
    let letters = run("events c, u, t; cut(cut, 1)");
    assert_eq!(letters.has(&[]).shape(), "cut(<c u t>, 1)");
    let event = run("events cut; cut(cut, 1)");
    assert_eq!(event.has(&[]).shape(), "cut(<cut>, 1)");
}

#[test]
fn quoted_and_indexed_names_are_exact() {
    let indexed = run(r#"events s[1][2], "belt on"; "s[1][2]" . s[3 - 2][-4 % 3] . "belt on""#);
    assert_eq!(indexed.has(&[]).shape(), "<s[1][2] s[1][2] belt on>");
    run(r#"events a, b; "ab""#).only("E0201");
    run(r#"events "1", e, e1; e1 + e + "1""#).has(&[]);
}

fn all_splits<'a>(name: &'a str, pieces: &[String]) -> Vec<Vec<&'a str>> {
    if name.is_empty() {
        return vec![Vec::new()];
    }
    (1..=name.len())
        .map(|length| name.split_at(length))
        .filter(|(head, _)| pieces.iter().any(|piece| piece == head))
        .flat_map(|(head, rest)| {
            let tails = all_splits(rest, pieces).into_iter();
            tails.map(move |tail| [vec![head], tail].concat())
        })
        .collect()
}

#[test]
fn splitting_agrees_with_trying_every_way() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut text = |longest| -> String {
        let length = random.usize(1..=longest);
        (0..length).map(|_| random.char('a'..='b')).collect()
    };
    let mut seen = [0; 3];
    for _ in 0..2000 {
        let (pieces, name) = ([text(2), text(3), text(3), text(3)], text(8));
        let mut vocabulary = Vocabulary::default();
        pieces.iter().for_each(|piece| vocabulary.add(piece));
        let splits = Splits::of(&name, &[&vocabulary]);
        let mut found: Vec<_> = splits.first().into_iter().chain(splits.second()).collect();
        found.dedup();
        let expected = all_splits(&name, &pieces);
        assert_eq!(found.len(), expected.len().min(2), "{name} {pieces:?}");
        assert!(found.iter().all(|split| expected.contains(split)));
        seen[found.len()] += 1;
    }
    assert!(seen.iter().all(|&count| count > 50));
}

#[test]
fn a_long_ambiguous_run_gets_a_short_message() {
    let run = run(&format!("events a, aa\n{}", "a".repeat(200_000)));
    let diagnostic = run.only("E0204");
    assert!(diagnostic.message.len() + diagnostic.labels[0].text.len() < 300);
}

#[test]
fn an_event_that_is_also_a_run_is_warned_of_once() {
    let run = run("events a, b, ab; a + b; ab; ab*");
    assert_eq!(run.has(&["W0201"]).shape(), "Star(<ab>)");
}

#[test]
fn a_missing_events_line_is_one_mistake() {
    let text = "let L = ε + ab + a + b\nautomaton G { initial 0; 0 -> 0 : go }";
    assert_eq!(run(text).fixed("E0202"), format!("events a, b, go\n{text}"));
}

#[test]
fn an_unknown_name_is_reported_once() {
    run("events a; a + ac + c + cc; c").only("E0201");
    run("events a; Plant; Plant || Plant").only("E0201");
    run("a + ab + b\nevents a, b").only("E0203");
    run("events a; let X = a + X").only("E0203");
}

#[test]
fn a_misspelt_event_on_an_arc_is_mended() {
    let text = |event| format!("events start\nautomaton G {{ initial 0; 0 -> 0 : {event} }}");
    assert_eq!(run(&text("strat")).fixed("E0202"), text("start"));
}

#[test]
fn many_unknown_names_are_all_reported_and_the_first_get_suggestions() {
    let events: String = (0..3000).map(|k| format!("events event_{k}_\n")).collect();
    let uses: String = (0..3000).map(|k| format!("evant_{k}_\n")).collect();
    let run = run(&(events + &uses));
    let diagnostics = &run.has(&["E0201"; 3000]).checked.diagnostics;
    assert_eq!(diagnostics[5].fix.as_ref().unwrap().replacement, "event_5_");
    assert!(diagnostics[2999].fix.is_none());
}

#[test]
fn names_of_events_and_values_do_not_mix() {
    run("let a = 0.5; events a; a + a.a").only("E0206");
    run("events i; for i in 1..2 { i }").only("E0206");
    run("for i in 1..2 { events i }").only("E0206");
}

#[test]
fn syntax_errors_and_others_come_in_source_order() {
    let run = run("events a\n2/a\nlet K = a +* )\n3/a");
    let codes = run.codes();
    assert_eq!((codes.len(), codes[0], codes[2]), (3, "E0211", "E0211"));
}

#[test]
fn the_prompt_can_say_things_again() {
    let prompt = in_mode(Mode::Prompt);
    let run = Run::default().then("uncontrollable b; let K = b; let n = 1; Euc", &prompt);
    run.has(&[]);
    let run = run.then("controllable b; let K = automaton(K + _)", &prompt);
    run.has(&[]);
    let values: Vec<_> = run
        .scope
        .values()
        .map(|(name, slot, ty, _)| (name, slot, ty))
        .collect();
    assert_eq!(
        values,
        [
            ("n", Slot(1), Type::Number),
            ("K", Slot(3), Type::Automaton)
        ]
    );
    Run::default().then("_", &prompt).only("E0207");
}

#[test]
fn submitted_names_fit_everywhere_but_are_no_constants() {
    let checks = in_mode(Mode::Checks);
    let run = Run::default().then("events a; submitted K, n", &checks);
    let step = &run.has(&[]).checked.steps[1];
    assert!(matches!(&step.action, Action::Submitted { name, .. } if name == "n"));
    run.then("a^n", &checks).only("E0222");
}

#[test]
fn the_index_finds_each_occurrence_once() {
    let text = "events é, b\nlet K = e\u{301}bb\nfor i in 1..2 {\n  events go[i]\n  \
                automaton M[i] { initial s; s -> s : go[i] }\n}\nK";
    let options = Options {
        wants_index: true,
        ..Options::default()
    };
    let indexed = Run::default().then(text, &options);
    let occurrences = &indexed.has(&[]).checked.index.occurrences;
    let mut symbols: Vec<&Symbol> = Vec::new();
    let listing: Vec<String> = (occurrences.iter())
        .map(|each| {
            if !symbols.contains(&&each.symbol) {
                symbols.push(&each.symbol);
            }
            let number = symbols.iter().position(|known| **known == each.symbol);
            let mark = if each.defines { "!" } else { "" };
            format!("{}{}{mark}", &text[each.span.range()], number.unwrap())
        })
        .collect();
    assert_eq!(
        listing.join(" "),
        "é0! b1! K2! e\u{301}0 b1 b1 i3! go4! i3 M5! i3 s6! s6 s6 go4 i3 K2"
    );
    assert!(run(text).checked.index.occurrences.is_empty());
}
