//! Automata with guards against the same ones unfolded, and requirements against their definition.

use std::collections::BTreeMap;

use crate::control::synthesis::{OUTCOMES, expect_controllability, note_outcome};
use crate::harness::{Case, assert_same, for_cases, grade, text, word};
use crate::random::Branching;
use crate::reference::control::{Languages, Problem};
use crate::reference::guarded::{Formula, State};
use crate::reference::{Automaton, Grade, Set, ZERO, best, spelt};

/// Its initial and marking grades, and its arcs by event and target.
type SpelledState = (Grade, Grade, BTreeMap<(char, String), Grade>);

/// Everything about an automaton, with states by name.
pub(crate) fn spelled_out(automaton: &Automaton) -> BTreeMap<String, SpelledState> {
    let state = |state: usize| {
        let arcs = automaton.arcs[state]
            .iter()
            .map(|arc| ((arc.event, automaton.names[arc.target].clone()), arc.grade));
        (
            automaton.names[state].clone(),
            (
                automaton.initial[state],
                automaton.marking[state],
                arcs.collect(),
            ),
        )
    };
    automaton.states().map(state).collect()
}

/// `model` generates `within`, by the paths of `unfolded`.
fn expect_possibility(
    case: &mut Case,
    model: &str,
    within: &Set,
    (unfolded, states): &(Automaton, Vec<State>),
    condition: &Formula,
) {
    let reached = unfolded.paths().map(|paths| {
        best(
            paths
                .iter()
                .filter(|it| condition.holds(&states[it.0]))
                .map(|it| it.1),
        )
    });
    let reached = reached.intersection(within);
    let most = best(reached.levels());
    case.meets(if most == ZERO {
        "impossible"
    } else {
        "possible"
    });
    case.ask(
        &format!("explain possibility({model}, {condition})"),
        move |answer| {
            assert_eq!(grade(&answer["value"]), most);
            if most > ZERO {
                let found = word(&answer["explanation"]["steps"][0]["word"]);
                let shortest = reached.first_word(|&grade| grade == most).unwrap();
                assert_eq!((reached.at(&found), found.len()), (most, shortest.len()));
            }
        },
    );
}

#[test]
fn a_guarded_model_is_its_unfolding() {
    for_cases(150, |case| {
        case.observable_events();
        let branching = case.branching();
        let system = case.guarded_plant(3, branching);
        let whole @ (unfolded, _) = &system.unfolded();
        let Languages { generated, marked } = unfolded.into();
        case.meets(if unfolded.size().0 > 8 {
            "large"
        } else {
            "small"
        });
        let expected = spelled_out(unfolded);
        case.inspect("accessible(L)", move |found| {
            assert_eq!(spelled_out(&found), expected)
        });
        for _ in 0..3 {
            let word = case.word_near(&generated);
            case.expect_value(
                &format!("L({})", spelt(&word)),
                generated.at(&word).to_string(),
            );
            case.expect_value(
                &format!("marked(L)({})", spelt(&word)),
                marked.at(&word).to_string(),
            );
        }
        case.expect_value("L is deterministic", unfolded.is_deterministic());
        crate::automata::expect_nonblocking(case, "L", unfolded);
        let threshold = case.grade();
        case.expect_automaton(
            &format!("cut(L, {threshold})"),
            &generated.cut(threshold),
            &marked.cut(threshold),
        );
        let condition = case.condition(&system, 2);
        expect_possibility(case, "L", &generated, whole, &condition);
        expect_possibility(case, "determinize(L)", &generated, whole, &condition);
        // The two sides have the same variables, and must not share them.
        case.state("let M = rename(L, a, b, b, a)");
        let swapped = |set: &Set| set.renamed('a', '_').renamed('b', 'a').renamed('_', 'b');
        let both = [&generated, &marked].map(|set| set.intersection(&swapped(set)));
        case.expect_automaton("L & M", &both[0], &both[1]);
    })
    .must_meet(&["large", "possible", "impossible", "true", "false"]);
}

#[test]
fn a_requirement_speaks_of_every_path() {
    for_cases(200, |case| {
        case.observable_events();
        let branching = case.pick(&[
            Branching::Nondeterministic,
            Branching::Nondeterministic,
            Branching::Deterministic,
        ]);
        let system = case.guarded_plant(2, branching);
        let (requirement, unfolded) = (case.requirement("R", &system), system.unfolded());
        let (held, plant) = (
            requirement.language(&unfolded),
            Languages::from(&unfolded.0),
        );
        for word in case.events.words(3) {
            assert_eq!(
                held.at(&word),
                requirement.grade(&unfolded, &word),
                "the references differ on `{word}`"
            );
        }
        let mut lowered = unfolded.0.clone();
        for (source, row) in lowered.arcs.iter_mut().enumerate() {
            for arc in row {
                let needed = requirement.tolerance(&unfolded.1[source], Some(arc.event));
                arc.grade = arc
                    .grade
                    .min(needed)
                    .min(requirement.tolerance(&unfolded.1[arc.target], None));
            }
        }
        case.meets(match () {
            () if held.is_empty() => "empty",
            () if lowered.generated().equals(&held) => "lowering arcs would do",
            () => "one bad path counts",
        });
        let order = case.pick(&["L || R", "R || L"]);
        case.state(format!("let K = {order}"));
        case.expect_automaton("K", &held, &held.intersection(&plant.marked));
        let threshold = case.grade();
        case.expect_set(&format!("cut(K, {threshold})"), &held.cut(threshold));
        for _ in 0..3 {
            let (word, in_plant) = (case.word_near(&plant.generated), plant.generated.clone());
            let (expected, is_empty) = (held.at(&word), held.is_empty());
            case.ask(&format!("explain K({})", spelt(&word)), move |answer| {
                assert_eq!(grade(&answer["value"]), expected);
                if expected < in_plant.at(&word) {
                    let line = text(&answer["explanation"]["remarks"][0]["text"]);
                    let reason = match is_empty {
                        true => "can start in".into(),
                        false => format!("| {expected}` (R, line"),
                    };
                    assert!(line.contains(&reason), "{line}");
                }
            });
        }
        let condition = case.condition(&system, 1);
        expect_possibility(case, "K", &held, &unfolded, &condition);
    })
    .must_meet(&["empty", "lowering arcs would do", "one bad path counts"]);
}

#[test]
fn synthesis_takes_guards_and_requirements_and_keeps_the_components() {
    for_cases(200, |case| {
        case.observable_events();
        let branching = case.branching();
        let plant = case.guarded_plant(2, branching);
        let whole = case.guarded_specification(&plant);
        let (requirement, unfolded) = (case.requirement("R", &whole), whole.unfolded());
        let generated = requirement.language(&unfolded);
        let spec = Languages {
            marked: generated.intersection(&unfolded.0.marked()),
            generated,
        };
        let of_plant = Languages::from(&plant.unfolded().0);
        let problem = Problem::new(&spec, &of_plant, &case.events);
        case.state("let K = L || H || R");
        expect_controllability(case, &problem);
        case.expect_set("supc K wrt L", &problem.supc());
        case.expect_set("infc K wrt L", &problem.infc());
        let result = problem.supcon();
        note_outcome(case, &problem, &result);
        let marked = result.intersection(&problem.marked);
        case.state("let Best = supcon K wrt L");
        case.expect_automaton("Best", &result, &marked);
        if branching == Branching::Deterministic {
            let expected = result.clone();
            case.inspect("supstate(K, L)", move |found| {
                assert_same(&found.generated(), &expected)
            });
            case.expect_true("states(supstate(K, L)) == states(Best)");
        }
        let condition = case.condition(&whole, 1);
        expect_possibility(case, "Best", &result, &unfolded, &condition);
        let further = case.requirement("Further", &whole).language(&unfolded);
        case.expect_set("Best || Further", &result.intersection(&further));
        case.expect_set("Best || L", &result);
    })
    .must_meet(&[&OUTCOMES[..], &["true", "false", "possible"]].concat());
}
