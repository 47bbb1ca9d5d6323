//! `for`, folds, `--set`, and the limit on expansion.

use super::{Run, run};
use crate::check::checker::Options;

#[test]
fn both_ends_count_and_a_backward_range_is_empty() {
    let run = run("for i in -1..1 { for j in i..0 { i + j } }");
    let steps = &run.has(&[]).checked.steps;
    let iterations: Vec<_> = steps
        .iter()
        .filter_map(|step| Some(step.iteration.as_ref()?.to_string()))
        .collect();
    assert_eq!(
        iterations,
        ["i = -1, j = -1", "i = -1, j = 0", "i = 0, j = 0"]
    );
}

#[test]
fn a_fold_becomes_a_chain() {
    for (text, shape) in [
        (
            "union(a^i.b^j for i in 1..2 for j in 1..i)",
            "Plus(<a b>, <a a b>, <a a b b>)",
        ),
        ("ab; parallel(a for i in 1..0)", "Parallel()"),
        ("intersection(a, b)", "Intersection(<a>, <b>)"),
    ] {
        assert_eq!(run(&format!("events a, b; {text}")).has(&[]).shape(), shape);
    }
}

#[test]
fn a_mistake_in_a_loop_is_reported_once_with_its_iteration() {
    let run = run("events a; for i in 1..50 { (i/3)/a }");
    assert_eq!(run.only("E0211").notes, ["in the iteration where i = 4"]);
}

#[test]
fn a_member_outside_its_family_is_named() {
    let run = run("for i in 1..3 { events go[i] }\nfor i in 1..9 { go[i + 1] }");
    let diagnostic = run.only("E0201");
    assert_eq!(diagnostic.message, "there is no `go[4]`");
    assert_eq!(diagnostic.notes[0], "so far there are `go[1]` to `go[3]`");
}

#[test]
fn a_definition_in_a_loop_needs_an_index() {
    let fixed = run("for i in 1..3 { let x = i }").fixed("E0205");
    assert_eq!(fixed, "for i in 1..3 { let x[i] = i }");
    run("for i in 1..2 { for i in 1..2 { i } }").only("E0205");
    run("for i in 1..1 { let i = 2 }").only("E0205");
}

#[test]
fn a_loop_that_cannot_run_leaves_no_echoes() {
    run("for i in 1..n { events a[i]; let M[i] = a[i] }\nM[1] + a[2]").only("E0201");
    run("let n = Oops; let m = n + 1; for i in 1..m { events a[i] }\na[1]").only("E0201");
}

#[test]
fn huge_loops_are_refused_before_they_expand() {
    for text in [
        "for i in 1..100000000000 { i }",
        "for i in 1..100000000000 { }",
        "for i in -9223372036854775807..9223372036854775807 { i }",
        "for i in 1..100000 { for j in 1..100000 { i } }",
        "for i in 1..100 { for j in 1..100 { for k in 1..100 { for l in 1..100 { i } } } }",
        "union(ε for i in 1..100000 for j in 1..100000)",
        "events a; automaton G { initial 0; for k in 0..99999999999 { k -> k + 1 : a } }",
    ] {
        assert!(run(text).has(&["L0201"]).checked.steps.len() <= 1, "{text}");
    }
}

#[test]
fn set_overrides_only_a_top_level_let_of_a_number() {
    let options = Options {
        overrides: ["n", "K", "x[1]", "missing"]
            .map(|name| (name.into(), 3.into()))
            .into(),
        ..Options::default()
    };
    let text = "events a; let n = 1; let K = a; for i in 1..1 { let x[i] = 0 }\na^(n + x[1])";
    let run = Run::default().then(text, &options);
    assert_eq!(run.has(&[]).shape(), "<a a a>");
    assert_eq!(run.checked.overridden, ["n"]);
}
