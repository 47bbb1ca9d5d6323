//! The status of events, what depends on it, and unused events.

use super::run;
use crate::check::program::Action;
use crate::model::{EventId, Status};

#[test]
fn a_change_is_late_only_for_the_events_and_the_aspect_relied_on() {
    let start = "events a, b, c; c; let A = ε + a; let L = A + ab; let N = L(c)/L\n";
    for (expression, late) in [
        ("supc A wrt L", "uncontrollable a, uncontrollable b"),
        ("supc A wrt N", "uncontrollable a, uncontrollable b"),
        ("A is controllable wrt A", "uncontrollable a"),
        ("freedom(A, A, ε, b)", "uncontrollable a, uncontrollable b"),
        ("supn A wrt A", "unobservable a"),
        ("A is observable wrt A", "uncontrollable a, unobservable a"),
        (
            "Euc",
            "uncontrollable a, uncontrollable b, uncontrollable c",
        ),
        (
            "supn A wrt E*",
            "unobservable a, unobservable b, unobservable c",
        ),
        ("E . L || L", ""),
    ] {
        for status in ["uncontrollable", "unobservable"] {
            for event in ["a", "b", "c"] {
                let change = format!("{status} {event}");
                let expected: &[&str] = if late.contains(&change) {
                    &["E0241"]
                } else {
                    &[]
                };
                run(&format!("{start}{expression}\n{change}")).has(expected);
            }
        }
    }
}

#[test]
fn a_supervisor_relies_on_every_event_declared_before_it() {
    let start = "events a, b; b; supervisor S { ε : a }\n";
    run(&format!("{start}unobservable b")).only("E0241");
    run(&format!("{start}controllable b; uncontrollable c; c")).has(&[]);
}

#[test]
fn shared_definitions_are_followed_once() {
    let text = "events a; let X[0] = a\n\
                for i in 1..5000 { let X[i] = X[i - 1] . X[i - 1]; supc X[i] wrt X[i] }\n\
                uncontrollable a";
    run(text).only("E0241");
}

#[test]
fn a_status_is_a_step_at_its_place() {
    let run = run("events a; a; uncontrollable a, b; uncontrollable a; b");
    let steps = &run.has(&[]).checked.steps;
    let declared: Vec<_> = steps.iter().map(|step| step.declared).collect();
    assert_eq!(declared, [1, 1, 2, 2]);
    let action = &steps[2].action;
    assert!(matches!(
        action,
        Action::SetStatus { event: EventId(1), to, .. } if *to == Status::Uncontrollable.into()
    ));
}

#[test]
fn an_event_is_used_through_the_sets_that_hold_it() {
    run("events a; uncontrollable b; E").has(&[]);
    let unused = |text| run(text).only("W0204").message.clone();
    assert!(unused("events a; uncontrollable b; Euc").contains("`a`"));
    assert!(unused("events a; E; events b").contains("`b`"));
    assert!(unused("for i in 1..9 { events e[i] }\ne[1]").contains("`e[2]`"));
    run("events a; automaton G { initial 0; events a }").has(&[]);
    run("events a; uncontrollable b").has(&[]);
}

#[test]
fn only_a_status_asked_of_an_event_is_taken_for_a_declaration() {
    for (property, advice) in [
        ("controllable", "`a <= Ec`"),
        ("uncontrollable", "`a <= Euc`"),
        ("observable", "`a <= Eo`"),
        ("unobservable", "`a <= Euo`"),
        ("normal", "`K is normal wrt L`"),
    ] {
        let run = run(&format!("events a; a is {property}"));
        let help = run.only(crate::check::codes::PLANT.id).help.as_ref();
        assert!(help.unwrap().ends_with(advice), "{help:?}");
    }
}
