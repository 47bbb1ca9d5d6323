//! Partial observation on sums and on cyclic nondeterministic automata.

mod diagnosis;
mod fuzzy_states;
mod sites;

use crate::control::synthesis::{OUTCOMES, note_outcome};
use crate::harness::{Case, for_cases, grade, word};
use crate::reference::control::Problem;
use crate::reference::split_last;

/// Declares `K` and `L`. Observers can be doubly exponential, so the largest problems are passed
/// over.
pub(crate) fn hidden_problem(case: &mut Case) -> Problem {
    case.partly_hidden_events();
    loop {
        let (start, problem) = (case.length(), case.problem());
        if problem.spec.zip(&problem.plant).next.len() <= 25 {
            return problem;
        }
        case.truncate(start);
    }
}

#[test]
fn observability_has_two_look_alike_words_as_its_witness() {
    for_cases(150, |case| {
        let problem = hidden_problem(case);
        let shortest = problem.unobservable_word();
        let Problem {
            spec,
            plant,
            events,
            ..
        } = problem;
        case.expect_verdict("K is observable wrt L", shortest, move |sa, witness| {
            let ta = word(&witness["twin"]);
            let ((s, a), (t, b)) = (split_last(sa), split_last(&ta));
            assert!(a == b && events.can_be_lowered(a) && events.seen(s) == events.seen(t));
            assert!(spec.at(s).min(plant.at(sa)).min(spec.at(&ta)) > spec.at(sa));
            assert_eq!(
                ["before", "plant", "spec", "twin_spec"].map(|key| grade(&witness[key])),
                [spec.at(s), plant.at(sa), spec.at(sa), spec.at(&ta)]
            );
        });
    })
    .must_meet(&["true", "false"]);
}

#[test]
fn normality_has_two_look_alike_words_as_its_witness() {
    for_cases(100, |case| {
        let problem = hidden_problem(case);
        let shortest = problem.abnormal_word();
        let Problem {
            spec,
            plant,
            events,
            ..
        } = problem;
        case.expect_verdict("K is normal wrt L", shortest, move |s, witness| {
            let t = word(&witness["twin"]);
            assert_eq!(events.seen(s), events.seen(&t));
            assert!(plant.at(s).min(spec.at(&t)) > spec.at(s));
            assert_eq!(
                ["plant", "spec", "twin_spec"].map(|key| grade(&witness[key])),
                [plant.at(s), spec.at(s), spec.at(&t)]
            );
        });
    })
    .must_meet(&["true", "false"]);
}

#[test]
fn supn_and_supcn_agree_with_repeated_removal() {
    for_cases(300, |case| {
        let problem = hidden_problem(case);
        let (normal, controllable) = (problem.supn(), problem.supcn());
        note_outcome(case, &problem, &normal);
        if !controllable.is_empty() && !controllable.equals(&normal) {
            case.meets("uncontrollable");
        }
        case.state("let N = supn K wrt L\nlet C = supcn K wrt L");
        case.expect_set("N", &normal);
        case.expect_set("C", &controllable);
        case.expect_true("N is normal wrt L and N is observable wrt L");
        case.expect_true("C is normal wrt L and C is controllable wrt L");
    })
    .must_meet(&[&OUTCOMES[..], &["uncontrollable"]].concat());
}

#[test]
fn infco_is_the_closed_loop_of_the_least_supervisor() {
    for_cases(80, |case| {
        let problem = hidden_problem(case);
        let result = problem.infco();
        note_outcome(case, &problem, &result);
        case.state("let R = infco K wrt L");
        case.expect_set("R", &result);
        case.expect_true("R is controllable wrt L and R is observable wrt L");
    })
    .must_meet(&["unchanged", "changed"]);
}

#[test]
fn supconnorm_agrees_with_repeated_removal_and_blames_a_look_alike() {
    for_cases(300, |case| {
        let problem = hidden_problem(case);
        let marked = problem.supconnorm();
        let result = marked.closure();
        note_outcome(case, &problem, &result);
        if !result.equals(&problem.supcn()) && !result.equals(&problem.supcon()) {
            case.meets("below both");
        }
        case.expect_automaton("supconnorm(K, L)", &result, &marked);
        if !(case.events.hidden.iter()).any(|it| problem.plant.alphabet().contains(it)) {
            return;
        }
        case.then("explain supconnorm(K, L)", move |reply, case| {
            let step = &reply.json["explanation"]["steps"][0];
            let (reason, cap) = match step["kind"].as_str() {
                Some("lowered") => (&step["because"], grade(&step["to"])),
                Some("look_alike") => (step, grade(&step["cap"])),
                _ => return assert!(result.equals(&problem.spec) || problem.marked.is_empty()),
            };
            let (twin, events) = (word(&reason["twin"]), &problem.events);
            let (seen, prefix) = (events.seen(&twin), events.seen(&word(&reason["prefix"])));
            let rest = seen
                .strip_prefix(&prefix)
                .expect("it looks like the prefix");
            assert!(rest.chars().all(|it| events.degree(it) > cap));
            assert!(problem.plant.at(&twin) > cap && result.at(&twin) <= cap);
            if reason["completion"].is_null() {
                assert!(problem.spec.at(&twin) <= cap);
            } else {
                case.meets("blocked twin");
            }
        });
    })
    .must_meet(&[
        "empty",
        "unchanged",
        "changed",
        "below both",
        "blocked twin",
    ]);
}
