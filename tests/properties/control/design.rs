//! From a supervisor to a controller: `involved`, `reduce`, `localize`, conflicts and endless control.

use std::collections::BTreeSet;

use serde_json::Value as Json;

use crate::harness::{Case, assert_same, for_cases, grade, list, text, word};
use crate::observation::hidden_problem;
use crate::random::Branching::Deterministic;
use crate::reference::control::{Languages, Problem};
use crate::reference::{Automaton, Grade, ONE, Set, Statuses, ZERO, listed};

/// What is left of `plant` when `controller` is composed with it.
fn under(controller: &Automaton, plant: &Languages, events: &Statuses) -> Languages {
    let mut ignored = events.all.clone();
    ignored.retain(|it| !controller.alphabet.contains(it));
    let own = |set: Set| set.blind_to(&ignored);
    Languages {
        generated: plant.generated.intersection(&own(controller.generated())),
        marked: plant.marked.intersection(&own(controller.marked())),
    }
}

fn leaves_alone(controller: &Automaton, event: char) -> bool {
    let arcs = |state: usize| controller.arcs[state].iter();
    (controller.states()).all(|state| arcs(state).any(|it| (it.event, it.grade) == (event, ONE)))
}

fn moves_on(controller: &Automaton, event: char) -> bool {
    let mut rows = controller.arcs.iter().enumerate();
    rows.any(|(state, row)| row.iter().any(|it| it.event == event && it.target != state))
}

/// Declares the plant `L` and a controllable `C`, and gives the languages of each.
fn controlled(case: &mut Case) -> [Languages; 2] {
    case.observable_events();
    let (plant, [spec]) = case.plant_and_specs(["K"]);
    let problem = Problem::new(&spec, &plant, &case.events);
    let (formula, generated) = case.pick(&[
        ("supc K wrt L", problem.supc()),
        ("supcon K wrt L", problem.supcon()),
    ]);
    case.state(format!("let C = {formula}"));
    let marked = generated.intersection(&problem.marked);
    [plant, Languages { generated, marked }]
}

#[test]
fn a_reduced_supervisor_does_what_the_whole_one_does() {
    for_cases(300, |case| {
        let ([plant, wanted], events) = (controlled(case), case.events.clone());
        let before = wanted.generated.zip(&wanted.marked).merged().next.len();
        case.meets(if before > 3 { "large" } else { "small" });
        case.inspect("reduce(C, L)", move |found| {
            let closed = under(&found, &plant, &events);
            assert_same(&closed.generated, &wanted.generated);
            assert_same(&closed.marked, &wanted.marked);
            assert!(found.is_deterministic());
            for &event in &found.alphabet {
                assert!(moves_on(&found, event) || !leaves_alone(&found, event));
            }
            let mut arcs = found.arcs.iter().flatten();
            assert!(arcs.all(|it| it.grade >= events.degree(it.event)));
        });
        case.expect_true("states(reduce(C, L)) <= states(determinize(automaton(C)))");
        case.expect_true("states(reduce(L, L)) <= 1 and alphabet(reduce(L, L)) is empty");
    })
    .must_meet(&["large", "small"]);
}

#[test]
fn a_reduction_is_explained_by_words_that_it_holds_down() {
    for_cases(100, |case| {
        let [plant, wanted] = controlled(case);
        case.then("explain reduce(C, L)", move |reply, case| {
            let steps = list(&reply.json["explanation"]["steps"]);
            assert_eq!(steps[0]["states"], reply.json["states"]);
            let is_free = wanted.generated.is_empty() || wanted.generated.equals(&plant.generated);
            assert_eq!(steps.len() == 1, is_free);
            for step in &steps[1..] {
                case.meets("withheld");
                let before = word(&step["word"]);
                let after = before.clone() + text(&step["event"]);
                assert_eq!(wanted.generated.at(&after), grade(&step["to"]));
                assert!(
                    wanted.generated.at(&before).min(plant.generated.at(&after))
                        > grade(&step["to"])
                );
            }
        });
    })
    .must_meet(&["withheld"]);
}

#[test]
fn what_is_not_controllable_is_not_reduced() {
    for_cases(40, |case| {
        case.observable_events();
        let problem = case.problem();
        case.expect_value(
            "K is controllable wrt L",
            problem.uncontrollable_word().is_none(),
        );
        if problem.uncontrollable_word().is_some() {
            case.meets("refused");
            case.expect_error("reduce(K, L)", "E0304");
        }
    })
    .must_meet(&["refused"]);
}

#[test]
fn local_supervisors_restrict_only_their_own_events_and_together_do_it_all() {
    for_cases(200, |case| {
        let ([_, wanted], events) = (controlled(case), case.events.clone());
        let first = case.some_events(50);
        let mut second = events.all.clone();
        second.retain(|it| !first.contains(it) && events.can_be_lowered(*it));
        for (name, own) in [("A", first), ("B", second)] {
            let set = if own.is_empty() {
                "O".into()
            } else {
                format!("{{{}}}", listed(own.clone()))
            };
            case.state(format!("let {name} = localize(C, L, {set})"));
            let events = events.clone();
            case.inspect(name, move |found| {
                for &event in &found.alphabet {
                    let is_own = own.contains(&event) && events.can_be_lowered(event);
                    assert!(is_own || leaves_alone(&found, event));
                }
            });
        }
        case.expect_automaton("automaton(L) || A || B", &wanted.generated, &wanted.marked);
    });
}

#[test]
fn an_observable_language_is_reduced_to_what_can_be_seen() {
    for_cases(150, |case| {
        let (problem, events) = (hidden_problem(case), case.events.clone());
        let (formula, wanted) =
            case.pick(&[("supcn", problem.supcn()), ("infco", problem.infco())]);
        case.state(format!("let R = reduce(generated({formula} K wrt L), L)"));
        case.then("states(R)", |reply, case| {
            case.meets(if reply.json["value"] == "2" {
                "two"
            } else {
                "other"
            })
        });
        case.inspect("R", move |found| {
            assert_same(
                &under(&found, &problem.plant.into(), &events).generated,
                &wanted,
            );
            assert!(!events.hidden.iter().any(|&it| moves_on(&found, it)));
        });
    })
    .must_meet(&["two"]);
}

fn four_events(case: &mut Case) {
    let uncontrollable = vec!['d'];
    case.declare(Statuses {
        all: "abcd".chars().collect(),
        uncontrollable,
        ..Statuses::default()
    });
}

/// Declares `P0`, `P1` and so on.
fn components(case: &mut Case, count: usize) -> Vec<Automaton> {
    let component = |place| {
        let (events, states) = (case.some_events(55), case.random.usize(2..=3));
        let automaton = case.automaton_over(&events, states, 70, Deterministic);
        case.state(automaton.block(&format!("P{place}")));
        automaton
    };
    (0..count).map(component).collect()
}

/// Whether these cannot complete their share of a word at a grade.
fn blocks<'a>(parts: impl Iterator<Item = &'a Automaton>, word: &str, grade: Grade) -> bool {
    let whole = Automaton::composed(parts);
    let own = String::from_iter(word.chars().filter(|it| whole.alphabet.contains(it)));
    whole.marked().closure().at(&own) < grade
}

/// The names are of parts that are enough to block with the first `fixed`, and each is needed.
fn assert_to_blame(names: &Json, witness: &Json, parts: &[Automaton], fixed: usize) {
    let named = Vec::from_iter(
        list(names)
            .iter()
            .map(|it| text(it)[1..].parse::<usize>().unwrap()),
    );
    let blocks_without = |absent: Option<usize>| {
        let places = (0..fixed).chain(named.iter().copied().filter(|&it| Some(it) != absent));
        let some = Vec::from_iter(places.map(|it| &parts[it]));
        !some.is_empty()
            && blocks(
                some.into_iter(),
                &word(&witness["word"]),
                grade(&witness["grade"]),
            )
    };
    assert!(blocks_without(None) && named.iter().all(|&it| !blocks_without(Some(it))));
}

#[test]
fn a_conflict_names_supervisors_that_are_enough_and_each_needed() {
    for_cases(200, |case| {
        four_events(case);
        let parts = components(case, 4);
        (1..4).for_each(|it| case.state(format!("let S{it} = supc P{it} wrt P{it}")));
        let same = parts.clone();
        case.then("P0 || S1 || S2 || S3 is nonblocking", move |reply, case| {
            let witness = &reply.json["witness"];
            if !witness.is_null() {
                case.meets(["none", "one", "several"][list(&witness["conflict"]).len().min(2)]);
                assert_to_blame(&witness["conflict"], witness, &parts, 1);
            }
        });
        case.ask(
            "explain P0 || P1 || P2 || P3 is nonblocking",
            move |answer| {
                if !answer["witness"].is_null() {
                    let blamed = &answer["explanation"]["remarks"][0]["components"];
                    assert_to_blame(blamed, &answer["witness"], &same, 0);
                }
            },
        );
    })
    .must_meet(&["none", "one", "several"]);
}

#[test]
fn an_export_warns_just_if_controllable_events_can_go_on_for_ever() {
    for_cases(100, |case| {
        four_events(case);
        let whole = Automaton::composed(&components(case, 2)).accessible();
        let mut endless = BTreeSet::from_iter(whole.states());
        for _ in whole.states() {
            let goes_on = |&state: &usize| {
                whole.arcs[state]
                    .iter()
                    .any(|it| it.event != 'd' && endless.contains(&it.target))
            };
            endless = endless.iter().copied().filter(goes_on).collect();
        }
        case.meets(if endless.is_empty() {
            "ends"
        } else {
            "endless"
        });
        case.then("export P0 || P1 to \"controller.py\"", move |reply, _| {
            assert_eq!(reply.has("W0415"), !endless.is_empty());
            for warning in &reply.diagnostics {
                let (_, words) = text(&warning["message"]).split_once("after ").unwrap();
                let (before, cycle) = words
                    .trim_end_matches(" can repeat")
                    .split_once(", ")
                    .unwrap();
                let long = before.replace('ε', "") + &cycle.repeat(whole.arcs.len());
                assert!(!cycle.contains('d') && whole.generated().at(&long) > ZERO);
            }
        });
    })
    .must_meet(&["ends", "endless"]);
}

#[test]
fn the_involved_components_are_those_that_share_or_are_read() {
    const COUNT: usize = 6;
    for_cases(100, |case| {
        // Each has an event of its own, and may read another or the variable, or assign that.
        let mut needs = vec![Vec::new(); COUNT + 1];
        let assigning = Vec::from_iter((0..COUNT).filter(|&it| it == 0 || case.chance(20)));
        case.state("variable x in 0..1");
        for (place, needs) in needs.iter_mut().enumerate() {
            let guard = match case.random.usize(..2 * COUNT) {
                other if other < COUNT => (vec![other], format!("P{other} at 0")),
                COUNT => (assigning.clone(), "x == 0".into()),
                _ => (Vec::new(), "true".into()),
            };
            *needs = guard.0;
            let update = if assigning.contains(&place) { " do x := 1" } else { "" };
            needs.extend(assigning.iter().filter(|_| assigning.contains(&place)));
            case.state(match place {
                COUNT => format!("requirement K {{ e1 needs {} }}", guard.1),
                _ => format!("events e{place}\nautomaton P{place} {{ initial 0; 0 -> 1 : e{place} when {}{update} }}", guard.1),
            });
        }
        let mut wanted = BTreeSet::from([1, COUNT]);
        for _ in 0..COUNT {
            wanted.extend(wanted.clone().into_iter().flat_map(|it| &needs[it]));
        }
        wanted.remove(&COUNT);
        case.meets(if wanted.len() > 2 { "chain" } else { "few" });
        let all = Vec::from_iter((0..COUNT).map(|it| format!("P{it}"))).join(" || ");
        let events = Vec::from_iter(wanted.iter().map(|it| format!("e{it}"))).join(", ");
        case.expect_true(&format!("alphabet(involved({all}, K)) == {{{events}}}"));
    })
    .must_meet(&["chain", "few"]);
}
