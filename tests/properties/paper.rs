//! The propositions, lemmas and theorems of Cao and Ying, each typed as a formula and tried on
//! random languages `K1, K2 ⊆ L`. `exhaustive` has those that say "greatest", "least" or "exists".

use crate::harness::{Case, for_cases};
use crate::reference::control::Problem;
use crate::reference::{ONE, Set, ZERO, split_last};

fn languages(case: &mut Case) -> Problem {
    // The paper has no degrees, and some of its laws fail with them.
    case.has_degrees = false;
    case.observable_events();
    let (plant, [first, _]) = case.plant_and_specs(["A", "B"]);
    case.state("let K1 = A & L\nlet K2 = B & L");
    Problem::new(&first, &plant, &case.events)
}

fn always(formulas: &[&str]) {
    for_cases(40, |case| {
        let problem = languages(case);
        case.meets(if problem.uncontrollable_word().is_some() {
            "uncontrollable"
        } else {
            "controllable"
        });
        case.state("let Up1 = supc K1 wrt L\nlet Up2 = supc K2 wrt L");
        case.state("let Down1 = infc K1 wrt L\nlet Down2 = infc K2 wrt L");
        formulas
            .iter()
            .for_each(|formula| case.expect_true(formula));
    })
    .must_meet(&["controllable", "uncontrollable"]);
}

#[test]
fn languages_are_closed_under_the_operations_and_support_respects_them() {
    always(&[
        "K1 + K2 is language and K1 & K2 is language and K1 . K2 is language",
        "supp(K1 + K2) == supp(K1) + supp(K2)",
        "supp(K1 & K2) == supp(K1) & supp(K2)",
        "supp(K1 . K2) == supp(K1) . supp(K2)",
        "automaton(generated(K1)) == K1",
    ]);
}

#[test]
fn controllability_is_an_inclusion_and_survives_union_and_intersection() {
    always(&[
        "(K1 is controllable wrt L) == (K1 . Euc & L <= K1)",
        "O is controllable wrt L and L is controllable wrt L",
        "Up1 + Down2 is controllable wrt L",
        "Down1 & Down2 is controllable wrt L and Up1 & Down2 is controllable wrt L",
        "not K1 is controllable wrt L or supp(K1) is controllable wrt supp(L)",
    ]);
}

#[test]
fn a_supervisor_achieves_each_controllable_language_that_is_not_empty() {
    always(&[
        "Up1 is empty or (supervisor Up1 wrt L) / L == Up1",
        "Down1 is empty or (supervisor Down1 wrt L) / L == Down1",
    ]);
}

#[test]
fn the_laws_of_supc() {
    always(&[
        "Up1 is language and Up1 <= K1 and Up1 is controllable wrt L",
        "(Up1 == K1) == (K1 is controllable wrt L)",
        "(supc K1 & K2 wrt L) == Up1 & Up2",
        "Up1 + Up2 <= (supc K1 + K2 wrt L)",
        "Up1 is empty or Up1 & Euc* == L & Euc*",
        "Up1 . Euc & K1 == Up1 . Euc & L",
        "supp(Up1) <= supp(K1) \\ ((supp(L) \\ supp(K1)) / (Euc*)) . E*",
    ]);
}

#[test]
fn the_laws_of_infc() {
    always(&[
        "Down1 is language and K1 <= Down1 and Down1 is controllable wrt L",
        "Down1 == K1 . Euc* & L",
        "(K1 . Euc*) / Euc == K1 . Euc*",
        "supp(Down1) == supp(K1) . Euc* & supp(L)",
        "(infc K1 & K2 wrt L) == Down1 & Down2",
        "(infc K1 + K2 wrt L) == Down1 + Down2",
    ]);
}

#[test]
fn the_control_problem_has_two_equivalent_tests() {
    always(&[
        "(scp K1 & K2, K2 wrt L) == (K1 & K2 <= Up2)",
        "(scp K1 & K2, K2 wrt L) == ((infc K1 & K2 wrt L) <= K2)",
    ]);
}

#[test]
fn supc_and_infc_match_their_word_by_word_formulas() {
    for_cases(60, |case| {
        case.has_degrees = false;
        case.observable_events();
        let plant = case.finite_language(10);
        let spec = case.sublanguage(&plant);
        case.state(format!(
            "language L = {}\nlanguage K = {}",
            plant.sum(),
            spec.sum()
        ));
        let is_uncontrollable =
            |word: &str| word.chars().all(|event| !case.events.can_be_lowered(event));
        let ceiling = |start: &str| {
            let is_held = |t: &&String| {
                !t.is_empty() && spec.at(t) < plant.at(t).min(spec.at(split_last(t).0))
            };
            let continuations = plant
                .0
                .keys()
                .filter(|t| t.strip_prefix(start).is_some_and(is_uncontrollable));
            continuations
                .filter(is_held)
                .map(|t| spec.at(t))
                .min()
                .unwrap_or(ONE)
        };
        let (mut up, mut down) = (spec.clone(), spec.clone());
        up.0.insert(String::new(), if ceiling("") == ONE { ONE } else { ZERO });
        for sa in plant.0.keys().skip(1) {
            let (s, a) = split_last(sa);
            let is_controllable = case.events.can_be_lowered(a);
            let kept = up.at(s).min(spec.at(sa));
            up.0.insert(
                sa.clone(),
                if is_controllable {
                    kept.min(ceiling(sa))
                } else {
                    kept
                },
            );
            down.0.insert(
                sa.clone(),
                if is_controllable {
                    spec.at(sa)
                } else {
                    down.at(s).min(plant.at(sa))
                },
            );
        }
        case.expect_set("supc K wrt L", &up.set());
        case.expect_set("infc K wrt L", &Set::of_terms(&down.0));
    });
}
