//! Synthesis on small languages, against a search through every sublanguage or every supervisor.

use crate::harness::{Case, for_cases};
use crate::reference::finite::Finite;
use crate::reference::{ONE, ZERO, best};

const WORDS: usize = 6;

/// Declares `K` and `L`.
fn small_problem(case: &mut Case) -> (Finite, Finite) {
    case.grades.drain(..case.grades.len().saturating_sub(3));
    let plant = case.finite_language(WORDS);
    let spec = case.sublanguage(&plant);
    // A word may be raised to a degree.
    case.grades.extend(case.events.degrees.values());
    case.grades.sort();
    case.grades.dedup();
    case.state(format!(
        "language L = {}\nlanguage K = {}",
        plant.sum(),
        spec.sum()
    ));
    (spec, plant)
}

/// Fails unless one candidate contains all the others.
fn greatest(candidates: impl IntoIterator<Item = Finite>) -> Finite {
    let candidates: Vec<_> = candidates.into_iter().collect();
    let union = candidates[0].regraded(|word| best(candidates.iter().map(|it| it.at(word))));
    assert!(candidates.contains(&union));
    union
}

fn least(candidates: impl IntoIterator<Item = Finite>) -> Finite {
    let candidates: Vec<_> = candidates.into_iter().collect();
    let grades = |word: &str| candidates.iter().map(|it| it.at(word)).min();
    let intersection = candidates[0].regraded(|word| grades(word).unwrap_or(ZERO));
    assert!(candidates.contains(&intersection));
    intersection
}

fn expect(case: &mut Case, query: &str, result: &Finite, spec: &Finite) {
    if result.at("") == ONE && result != spec {
        case.meets("changed");
    }
    case.expect_set(query, &result.set());
}

#[test]
fn supc_and_infc_are_the_nearest_controllable_languages() {
    for_cases(60, |case| {
        case.observable_events();
        let (spec, plant) = small_problem(case);
        let mut controllable = plant.sublanguages(&case.grades);
        controllable.retain(|language| language.is_controllable(&plant, &case.events));
        let below = controllable.iter().filter(|it| it.is_within(&spec));
        expect(case, "supc K wrt L", &greatest(below.cloned()), &spec);
        let above = controllable.iter().filter(|it| spec.is_within(it));
        expect(case, "infc K wrt L", &least(above.cloned()), &spec);
    })
    .must_meet(&["changed"]);
}

/// Where every event is seen, every language is normal.
fn expect_greatest_marked_set(case: &mut Case, formula: &str) {
    let (mut spec, plant) = small_problem(case);
    for grade in spec.0.values_mut() {
        *grade = if case.chance(25) {
            ZERO
        } else {
            case.grade().min(*grade)
        };
    }
    case.state(format!("let M = {}", spec.sum()));
    let mut candidates = spec.subsets(&case.grades);
    candidates.retain(|set| {
        let closure = set.closure();
        closure.is_language()
            && closure.is_controllable(&plant, &case.events)
            && closure.is_normal(&plant, &case.events)
    });
    let marked = greatest(candidates);
    expect(case, &format!("marked({formula})"), &marked, &spec);
    expect(case, formula, &marked.closure(), &spec.closure());
}

#[test]
fn supcon_marks_the_greatest_set_with_a_controllable_closure() {
    for_cases(60, |case| {
        case.observable_events();
        expect_greatest_marked_set(case, "supcon M wrt L");
    })
    .must_meet(&["changed"]);
}

#[test]
fn supconnorm_marks_the_greatest_set_whose_closure_is_also_normal() {
    for_cases(100, |case| {
        case.partly_hidden_events();
        expect_greatest_marked_set(case, "supconnorm(M, L)");
    })
    .must_meet(&["changed"]);
}

#[test]
fn supn_and_supcn_are_the_greatest_normal_languages() {
    for_cases(60, |case| {
        case.partly_hidden_events();
        let (spec, plant) = small_problem(case);
        let mut normal = spec.sublanguages(&case.grades);
        normal.retain(|language| language.is_normal(&plant, &case.events));
        case.expect_value("K is normal wrt L", normal.contains(&spec));
        expect(case, "supn K wrt L", &greatest(normal.clone()), &spec);
        normal.retain(|language| language.is_controllable(&plant, &case.events));
        expect(case, "supcn K wrt L", &greatest(normal), &spec);
    })
    .must_meet(&["changed"]);
}

#[test]
fn infco_is_the_least_closed_loop_above_and_a_supervisor_exists_for_each() {
    for_cases(60, |case| {
        case.partly_hidden_events();
        let (spec, plant) = small_problem(case);
        let loops = plant.closed_loops(&case.grades, &case.events);
        let above = loops.iter().filter(|it| spec.is_within(it));
        expect(case, "infco K wrt L", &least(above.cloned()), &spec);
        case.expect_value(
            "K is observable wrt L",
            spec.is_observable(&plant, &case.events),
        );
        case.expect_value(
            "K is controllable wrt L and K is observable wrt L",
            loops.contains(&spec),
        );
        if loops.contains(&spec) {
            case.meets("achievable");
            case.expect_set("(supervisor K wrt L) / L", &spec.set());
        } else {
            case.expect_error("supervisor K wrt L", "E0304");
        }
    })
    .must_meet(&["changed", "achievable"]);
}

#[test]
fn scp_holds_when_some_supervisor_stays_between_the_bounds() {
    for_cases(60, |case| {
        case.observable_events();
        let (upper, plant) = small_problem(case);
        let lower = case.sublanguage(&upper);
        case.state(format!("language La = {}", lower.sum()));
        let mut between = plant.closed_loops(&case.grades, &case.events);
        between.retain(|closed| lower.is_within(closed) && closed.is_within(&upper));
        case.expect_value("scp La, K wrt L", !between.is_empty());
        case.meets(if between.is_empty() { "false" } else { "true" });
        if !between.is_empty() {
            case.expect_set("(supervisor La, K wrt L) / L", &greatest(between).set());
        }
    })
    .must_meet(&["true", "false"]);
}
