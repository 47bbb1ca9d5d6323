//! Only meanings cross from a submission, and what goes wrong in it stays there.

use super::*;

const ALL_PASSED: [&str; 3] = ["passed"; 3];
/// Has 2^40 states.
const ENDLESS: &str = "determinize(automaton((a + b)* . a . (a + b)^40))";

#[test]
fn answers_are_judged_by_meaning() {
    let desk = Folder::with_checks();
    for lines in [
        RIGHT_K,
        "automaton K { initial 0; 0 -> 1 : a | 3/5; 1 -> 2 : a, b }",
        "automaton K { initial 0; 0 -> 1 : a | .6; 0 -> 2 : a | .6; 1 -> 3 : a; 2 -> 3 : b }",
        "let K = automaton(ε + 0.6/closure(a.E)) || automaton(a*)",
    ] {
        assert_eq!(
            outcomes(&desk.mark(&with_k(lines), &[])),
            ALL_PASSED,
            "{lines}"
        );
    }
}

#[test]
fn events_match_by_name_whatever_their_order() {
    let submission = ["events z, b, a\n", RIGHT_K, RIGHT_S, RIGHT_N].concat();
    assert_eq!(
        outcomes(&Folder::with_checks().mark(&submission, &[])),
        ALL_PASSED
    );
}

#[test]
fn the_status_of_events_is_the_instructors() {
    let desk = Folder::asking(
        "submitted K, S\nassert K is controllable wrt L\nassert S / L == ε + 0.9/a\nassert Ec == a",
    );
    let sheet = desk.mark(
        "controllable a, b, c\nlet K = ε + 0.9/a\nsupervisor S { ε : 1/a }",
        &[],
    );
    assert_eq!(outcomes(&sheet), ["wrong", "wrong", "passed"]);
    assert_has(&sheet["messages"], "`b` is controllable in your file");
    assert_has(&sheet["messages"], "the checks have no event `c`");
}

#[test]
fn names_cross_in_neither_direction() {
    let desk = Folder::with_checks();
    let redefining = format!("{EVENTS}let L = ε\nlet Secret = ε\nlet K = ε\nlet n = 0");
    assert_eq!(
        outcomes(&desk.mark(&redefining, &[])),
        ["wrong", "missing", "wrong"]
    );
    let peeking = desk.mark(&with_k("let K = Secret"), &[]);
    assert_eq!(outcomes(&peeking), ["error", "passed", "passed"]);
}

#[test]
fn a_language_does_not_pass_for_its_supervisor() {
    let desk = Folder::with_checks();
    for lines in ["let S = K", "let S = automaton(K)", "let S = 0.6"] {
        let sheet = desk.mark(&[EVENTS, RIGHT_K, RIGHT_N, lines].concat(), &[]);
        assert_eq!(outcomes(&sheet), ["passed", "wrong_type", "passed"]);
        assert_has(column(&sheet, "feedback")[1], "needs a supervisor");
    }
}

#[test]
fn a_submitted_value_can_still_lower_or_be_divided() {
    let desk = Folder::asking(
        "submitted K, n\nassert n/a <= L\nassert n / 7 == 0.1\nassert generated(K) / L == K",
    );
    assert_eq!(outcomes(&desk.mark(&right(), &[])), ALL_PASSED);
}

#[test]
fn queries_assertions_and_exports_do_not_run() {
    let desk = Folder::with_checks();
    let extras = format!(
        "{ENDLESS}\nlet Unused = {ENDLESS}\nassert false\nnonsense is odd\nK + * \n\
         export K to \"k.json\""
    );
    assert_eq!(outcomes(&desk.mark(&(right() + &extras), &[])), ALL_PASSED);
    assert!(!desk.path("k.json").exists());
}

#[test]
fn an_error_costs_only_the_questions_that_depend_on_it() {
    let desk = Folder::with_checks();
    for (lines, line) in [
        ("let K = 1/ε + 0,6/a", 3),
        ("let K = (1/ε + 0.6/a", 3),
        ("let K = 1/ε + 0.6/c", 3),
        ("language K = 0.6/a", 3),
        ("let M = 2/a\nlet N = M\nlet K = N", 3),
        ("let K = ε\nlet K = a", 4),
        (
            "automaton K { initial 0\n0 -> 1 : a | 0.6\n1 -> 2 : a, b",
            3,
        ),
    ] {
        let sheet = desk.mark(&with_k(lines), &[]);
        assert_eq!(outcomes(&sheet), ["error", "passed", "passed"], "{lines}");
        assert_has(
            column(&sheet, "feedback")[0],
            &format!("the error on line {line}"),
        );
        assert_has(&sheet["messages"][0], &format!("student.fdes:{line}:"));
    }
}

#[test]
fn only_allowed_files_can_be_imported_and_they_are_the_instructors() {
    let desk = Folder::with_checks();
    desk.write("given/plant.fdes", "let Given = 0.7 # unseen");
    desk.write("plant.fdes", "let Given = 0")
        .write("other.fdes", RIGHT_N);
    let mark = |text| desk.mark(text, &["--allow", "given/plant.fdes"]);
    for import in ["plant.fdes", r"C:\Users\ana\plant.fdes"] {
        let text = format!("import \"{import}\"\nlet n = Given");
        let sheet = desk.mark(&text, &["--allow", "given/plant.fdes"]);
        assert_eq!(outcomes(&sheet)[2], "passed");
    }
    let refused = mark("import \"other.fdes\"");
    assert_eq!(outcomes(&refused)[2], "missing");
    assert_has(&refused["messages"], "may not be imported");

    let clash = mark("import \"plant.fdes\"\nlet Given = 1").to_string();
    assert!(clash.contains("defined twice") && !clash.contains("unseen"));
}

#[test]
fn a_limit_costs_only_the_answers_that_reach_it() {
    let desk = Folder::with_checks();
    desk.write("class/ana.fdes", with_k(&format!("let K = {ENDLESS}")));
    desk.write("class/bo.fdes", right());
    for (limit, words) in [
        (["--timeout", "3"], "time limit of 3s"),
        (["--max-states", "1000"], "limit of 1000 states"),
        (["--max-memory", "40M"], "memory limit of 40M"),
    ] {
        let sheets = desk.sheets(&[&["class"], &limit[..]].concat());
        assert_eq!(outcomes(&sheets[0]), ["limit", "passed", "passed"]);
        assert_has(column(&sheets[0], "feedback")[0], words);
        assert_eq!(outcomes(&sheets[1]), ALL_PASSED);
    }
}

#[test]
fn memory_is_limited_while_a_file_is_only_being_checked() {
    let lines = "automaton K { initial 0; for i in 0..1000000 { i -> i + 1 : a } }";
    let sheet = Folder::with_checks().mark(&with_k(lines), &["--max-memory", "1M"]);
    assert_eq!(outcomes(&sheet), ["limit"; 3]);
    assert_has(column(&sheet, "feedback")[2], "memory limit");
}

#[cfg(unix)]
#[test]
fn a_file_that_never_arrives_runs_out_of_time() {
    let desk = Folder::with_checks();
    let made = Command::new("mkfifo").arg(desk.path("pipe.fdes")).status();
    assert!(made.unwrap().success());
    let sheets = desk.sheets(&["pipe.fdes", "--timeout", "0.5"]);
    assert_eq!(outcomes(&sheets[0]), ["limit"; 3]);
}

#[test]
fn a_huge_witness_is_cut_short_and_costs_no_other_question() {
    let name = "x".repeat(20_000);
    let lines = format!("events {name}\nlet K = ε + 0.6/(a + aa + ab) + {name}^100000");
    let sheet = Folder::with_checks().mark(&with_k(&lines), &[]);
    assert_eq!(outcomes(&sheet), ["wrong", "passed", "passed"]);
    assert!(sheet.to_string().len() < 20_000);
}
