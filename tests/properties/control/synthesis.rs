//! Controllability and synthesis under full observation, on sums and on cyclic automata.

use crate::harness::{Case, for_cases, grade};
use crate::random::Branching;
use crate::reference::control::{Languages, Problem};
use crate::reference::{Automaton, ONE, Set, ZERO, crisp, split_last};

pub(crate) const OUTCOMES: [&str; 3] = ["empty", "unchanged", "changed"];

pub(crate) fn note_outcome(case: &mut Case, problem: &Problem, result: &Set) {
    case.meets(match () {
        () if result.is_empty() => "empty",
        () if result.equals(&problem.spec) => "unchanged",
        () => "changed",
    });
}

pub(crate) fn expect_controllability(case: &mut Case, problem: &Problem) {
    let Problem {
        spec,
        plant,
        events,
        ..
    } = problem.clone();
    let shortest = problem.uncontrollable_word();
    case.expect_verdict("K is controllable wrt L", shortest, move |word, witness| {
        let (prefix, event) = split_last(word);
        let degree = events.degree(event);
        assert!(spec.at(prefix).min(degree).min(plant.at(word)) > spec.at(word));
        assert_eq!(witness.get("degree").map_or(ONE, grade), degree);
        assert_eq!(
            ["before", "plant", "spec"].map(|key| grade(&witness[key])),
            [spec.at(prefix), plant.at(word), spec.at(word)]
        );
    });
}

#[test]
fn controllability_has_a_true_and_shortest_witness() {
    for_cases(100, |case| {
        case.observable_events();
        let problem = case.problem();
        expect_controllability(case, &problem);
    })
    .must_meet(&["true", "false"]);
}

#[test]
fn supc_agrees_with_the_levels_and_carries_the_marking() {
    for_cases(150, |case| {
        case.observable_events();
        let problem = case.problem();
        let result = problem.supc();
        note_outcome(case, &problem, &result);
        case.state("let R = supc K wrt L");
        case.expect_set("R", &result);
        case.expect_set("marked(R)", &result.intersection(&problem.marked));
        case.expect_true("R is controllable wrt L");
    })
    .must_meet(&OUTCOMES);
}

#[test]
fn supcon_agrees_with_the_levels() {
    for_cases(250, |case| {
        case.observable_events();
        let problem = case.problem();
        let result = problem.supcon();
        note_outcome(case, &problem, &result);
        if !result.is_empty() && !result.equals(&problem.supc()) {
            case.meets("blocking");
        }
        case.state("let R = supcon K wrt L");
        case.expect_automaton("R", &result, &result.intersection(&problem.marked));
        case.expect_true("R is controllable wrt L and R is nonblocking");
    })
    .must_meet(&["empty", "unchanged", "changed", "blocking"]);
}

/// Arcs lead to neighbours and few states are marked, so ways are long and the rules take many
/// turns.
fn corridor(case: &mut Case) -> Automaton {
    let (mut corridor, states) = (Automaton::default(), case.random.usize(6..20));
    for state in 0..states {
        let marking = if case.chance(20) { case.grade() } else { ZERO };
        corridor.add_state(
            state.to_string(),
            crisp(state == 0),
            marking.max(crisp(state == 0)),
        );
    }
    for source in 0..states {
        for event in case.some_events(70) {
            let target = (source + states - 1 + case.random.usize(..4)) % states;
            let grade = if case.chance(15) { case.grade() } else { ONE };
            if source > 0 || case.events.degree(event) == ZERO {
                corridor.add_arc(source, event, target, grade);
            }
        }
    }
    corridor
}

#[test]
fn supcon_agrees_with_the_levels_on_larger_automata() {
    for_cases(250, |case| {
        case.observable_events();
        let plant = corridor(case);
        let spec = if case.chance(70) {
            case.weakened(&plant)
        } else {
            plant.clone()
        };
        case.state(plant.block("L") + "\n" + &spec.block("K"));
        let problem = Problem::new(&(&spec).into(), &(&plant).into(), &case.events);
        let result = problem.supcon();
        note_outcome(case, &problem, &result);
        case.expect_automaton(
            "supcon K wrt L",
            &result,
            &result.intersection(&problem.marked),
        );
    })
    .must_meet(&["changed"]);
}

#[test]
fn a_shared_component_keeps_the_marking_that_either_side_gives_it() {
    for_cases(40, |case| {
        case.observable_events();
        let parts = [
            case.automaton_with("G0", Branching::Nondeterministic),
            case.automaton("G1"),
        ];
        case.state("let G = G0 || G1");
        let plant = Languages::from(&Automaton::composed(&parts));
        let problem = Problem::new(&plant, &plant, &case.events);
        let result = problem.supcon();
        for query in [
            "supcon G wrt generated(G)",
            "supcon generated(G) wrt G",
            "supcon G wrt G",
        ] {
            case.expect_automaton(query, &result, &result.intersection(&problem.marked));
        }
    });
}

#[test]
fn supcon_takes_any_set_as_its_specification() {
    for_cases(80, |case| {
        case.observable_events();
        let (plant, []) = case.plant_and_specs([]);
        let spec = case.automaton("H").marked();
        let problem = Problem::new(&spec.into(), &plant, &case.events);
        let result = problem.supcon();
        note_outcome(case, &problem, &result);
        let marked = result.intersection(&problem.marked);
        case.expect_automaton("supcon marked(H) wrt L", &result, &marked);
    })
    .must_meet(&OUTCOMES);
}

#[test]
fn infc_is_the_specification_with_its_uncontrollable_continuations() {
    for_cases(100, |case| {
        case.observable_events();
        let problem = case.problem();
        let result = problem.infc();
        note_outcome(case, &problem, &result);
        case.expect_set("infc K wrt L", &result);
    })
    .must_meet(&["unchanged", "changed"]);
}

#[test]
fn scp_is_solvable_when_the_lower_bound_lies_within_supc() {
    for_cases(100, |case| {
        case.observable_events();
        let (plant, [mut lower, upper]) = case.plant_and_specs(["Least", "Ll"]);
        if case.chance(70) {
            case.state("let La = Least & Ll & L");
            lower = lower
                .generated
                .intersection(&upper.generated)
                .intersection(&plant.generated)
                .into();
        } else {
            case.state("let La = Least");
        }
        let greatest = Problem::new(&upper, &plant, &case.events).supc();
        let crossing = lower.generated.first_excess(&greatest);
        let sides = [lower.generated, greatest.clone(), plant.generated];
        case.expect_verdict(
            "scp La, Ll wrt L",
            crossing.clone(),
            move |word, witness| {
                let grades = ["needed", "allowed", "plant"].map(|key| grade(&witness[key]));
                assert_eq!(grades, sides.map(|side| side.at(word)));
                assert!(grades[0] > grades[1]);
            },
        );
        if crossing.is_none() && !greatest.is_empty() {
            case.expect_set("(supervisor La, Ll wrt L) / L", &greatest);
        } else {
            case.expect_error("supervisor La, Ll wrt L", "E0304");
        }
    })
    .must_meet(&["true", "false"]);
}
