//! What a student is told.

use super::*;

/// Checks the feedback on one question, as it is and with the expected values hidden.
#[track_caller]
fn assert_told(condition: &str, answer: &str, open: &str, hidden: &str) {
    let desk = Folder::asking(&format!(
        "let Secret = ε + 0.6/a + 0.6/ab\nsubmitted X\nassert {condition}"
    ));
    let told = |options: &[&str]| {
        column(
            &desk.mark(&format!("{EVENTS}{answer}"), options),
            "feedback",
        )
        .concat()
    };
    assert_eq!(told(&[]), open);
    assert_eq!(told(&["--hide-expected"]), hidden);
}

const HIGH: &str = "let X = ε + 0.6/a + 0.7/ab";

#[test]
fn a_wrong_language_gets_the_witness_on_either_side_of_the_question() {
    for condition in [
        "X == Secret",
        "Secret == X",
        "not (X != Secret)",
        "X(a) > 0 and X == Secret",
    ] {
        assert_told(
            condition,
            HIGH,
            "after `a`, your `X` gives `ab` 0.7; it should be 0.6",
            "after `a`, your `X` gives `ab` 0.7, which is not right",
        );
    }
}

#[test]
fn a_bound_says_which_way_it_is_broken() {
    for condition in ["X <= Secret", "Secret >= X"] {
        assert_told(
            condition,
            HIGH,
            "after `a`, your `X` gives `ab` 0.7; it should be at most 0.6",
            "after `a`, your `X` gives `ab` 0.7, which is too high",
        );
    }
    assert_told(
        "X(a) > 0.8",
        HIGH,
        "the grade of `a` in your `X` is 0.6; it should be above 0.8",
        "the grade of `a` in your `X` is 0.6, which is too low",
    );
    let differ = "your `X` is one that this question rules out";
    assert_told("X != a", "let X = a", differ, differ);
    let large = "your `X` is too large: at least one word needs a lower grade";
    assert_told("X < a", "let X = a", large, large);
    let small = "your `X` is too small: at least one word needs a higher grade";
    assert_told("a < X", "let X = a", small, small);
}

#[test]
fn grades_that_come_from_the_reference_are_hidden_too() {
    assert_told(
        "X / L == Secret",
        "supervisor X { ε : 1/a }",
        "the closed loop with your `X` gives `a` 0.9; it should be 0.6",
        "the closed loop with your `X` gives `a` the wrong grade",
    );
    assert_told(
        "Secret \\ X is empty",
        "let X = ε",
        "the result with your `X` is not empty: a has 0.6 in the set",
        "the result with your `X` is not empty: look at `a`",
    );
    assert_told(
        "X == X & Secret",
        "let X = a",
        "your `X` gives `a` 1; it should be 0.6",
        "your `X` gives `a` 1, which is not right",
    );
}

#[test]
fn a_property_gets_its_witness() {
    assert_told(
        "X is controllable wrt L",
        "let X = ε + 0.8/a",
        "your `X` is not controllable: after a (0.8 in X), uncontrollable b has 0.7 in the plant, \
         0 in X",
        "your `X` is not controllable: look at `ab`",
    );
    let empty = "your `X` is empty, and should not be";
    assert_told("X is not empty", "let X = a & b", empty, empty);
}

#[test]
fn simple_values_are_told_as_they_are() {
    assert_told(
        "X == L(a)",
        "let X = 1/2",
        "your `X` is 0.5; it should be 0.9",
        "your `X` is 0.5, which is not right",
    );
    assert_told(
        "X == 1 or X == 2",
        "let X = 3",
        "your `X` is 3; it should be 2 (one of several ways to pass)",
        "your `X` is 3, which is not right (one of several ways to pass)",
    );
    let wrong = "your `X` is false, which is not right";
    assert_told("X", "let X = a == b", wrong, wrong);
}

#[test]
fn a_missing_or_wrongly_typed_answer_says_so() {
    let needs_words = "but this question needs a set of words or an automaton";
    for (condition, answer, told) in [
        ("X == Secret", "", "your file does not define `X`".into()),
        (
            "X == Secret",
            "let x = a",
            "your file does not define `X` (it does define `x`)".into(),
        ),
        (
            "X == Secret",
            "let X = 1",
            format!("your `X` is a number, {needs_words}"),
        ),
        (
            "X(a) == 1",
            "supervisor X { ε : a }",
            format!("your `X` is a supervisor, {needs_words}"),
        ),
        (
            "0.5 == X",
            "let X = a",
            "your `X` is a set of words, but this question needs a number".into(),
        ),
        (
            "X(ε) == a",
            "let X = a",
            "your `X` is a set of words, but this question needs a supervisor".into(),
        ),
    ] {
        assert_told(condition, answer, &told, &told);
    }
    let sheet = Folder::asking("submitted X\nassert X is finite").mark("let X = 1", &[]);
    assert_eq!(outcomes(&sheet), ["wrong_type"]);
    assert_has(column(&sheet, "feedback")[0], "a number");
}

/// Every output of one run, joined.
fn everything_written(desk: &Folder, options: &[&str]) -> String {
    let outputs = [
        "student.fdes",
        "--feedback=.",
        "--junit=j",
        "--gradescope=g",
        "--csv=c",
    ];
    let arguments = [&outputs, options].concat();
    let run = desk.grade(&arguments);
    assert_eq!(run.status, 1, "{}", run.stderr);
    let files = ["student.feedback.txt", "j", "g", "c"].map(|name| desk.read(name));
    run.stdout + &desk.sheets(&arguments)[0].to_string() + &files.concat()
}

#[test]
fn no_output_has_the_instructors_source_nor_when_asked_their_values() {
    let desk = Folder::asking(
        "let Secret = ε + 0.613/a + 0.613/ab # secret
        submitted K, S
        assert K == Secret
        assert marked(Secret) >= K
        assert K is controllable wrt Secret
        assert Secret is controllable wrt K
        assert scp K, Secret wrt L
        assert (supervisor K wrt Secret) / L == K
        assert S(ε) == Secret(a)/a
        assert K(a) == Secret(a)
        language SecretToo = K & (Secret \\ ε)
        assert SecretToo == Secret",
    );
    desk.write(
        "student.fdes",
        format!("{EVENTS}let K = ε + 0.9/a + 0.4/ab + 0.4/b\n{RIGHT_S}"),
    );
    let open = everything_written(&desk, &[]);
    assert_eq!(outcomes(&desk.sheets(&["student.fdes"])[0]), ["wrong"; 9]);
    assert!(
        open.contains("0.613") && !open.to_lowercase().contains("secret"),
        "{open}"
    );
    let hidden = everything_written(&desk, &["--hide-expected"]);
    assert!(
        !hidden.contains("0.613") && !hidden.to_lowercase().contains("secret"),
        "{hidden}"
    );
}

#[test]
fn a_student_sees_the_feedback_on_their_own_file() {
    let desk = Folder::with_checks();
    desk.write("mine.fdes", with_k("let K = ε + 0.6/a + 0.6/aa + 0.7/ab"));
    let expected = "\
mine.fdes: 2.5/4.5 points

FAIL      0/2  language
               after `a`, your `K` gives `ab` 0.7; it should be 0.6
pass  1.5/1.5  supervisor
pass      1/1  number
";
    assert_eq!(
        desk.grade(&["mine.fdes", "--feedback", "out"]).stdout,
        expected
    );
    assert_eq!(desk.read("out/mine.feedback.txt"), expected);
}

#[test]
fn feedback_stays_short_whatever_is_submitted() {
    let errors = "let = 1\n".repeat(500);
    let sheet = Folder::asking("submitted K\nassert K <= L")
        .mark(&with_k(&(errors + "let K = a^20000")), &[]);
    assert_has(column(&sheet, "feedback")[0], "a` 1; it should be 0");
    assert_has(&sheet["messages"], "490 more");
    assert!(sheet.to_string().len() < 10_000);
}

#[test]
fn a_failure_in_what_the_checks_work_out_is_not_said_of_the_answer() {
    let cannot_use = |reason| format!("this question cannot use your `X`: {reason}");
    assert_told(
        "X is finite; language M = X + 0.123/ab; assert M == X",
        "let X = ε + 0.1/a",
        &cannot_use(
            "the result is not a fuzzy language: ab has 0.123, but its prefix a has only 0.1",
        ),
        &cannot_use("it leads to a set that is not a fuzzy language"),
    );
    let sheet =
        Folder::asking("submitted X\nassert 1/X == 2").mark("let X = 0", &["--hide-expected"]);
    assert_eq!(outcomes(&sheet), ["wrong"]);
    assert_has(column(&sheet, "feedback")[0], "by zero");
}

#[test]
fn the_instructors_states_are_not_named() {
    let desk = Folder::asking(
        "automaton H { initial secret; marked secret; secret -> secret1 : a; secret -> secret2 : a }
        submitted X
        assert X || H is nonblocking
        assert X || H is deterministic
        assert X is nonblocking",
    );
    let answer = format!("{EVENTS}automaton X {{ initial mine; marked; mine -> mine : a }}");
    let sheet = desk.mark(&answer, &[]);
    let feedback = column(&sheet, "feedback");
    assert_eq!(outcomes(&sheet), ["wrong"; 3]);
    assert!(!feedback.concat().contains("secret"), "{feedback:?}");
    assert_has(feedback[0], "reaches a state at grade 1");
    assert_has(feedback[1], "look at `a`");
    assert_has(feedback[2], "reaches state mine");
}

#[test]
fn names_that_look_like_a_part_of_the_sentence_stay_whole() {
    let desk = Folder::asking(
        r#"events "state (m, t)"
        automaton H { initial s; marked s; s -> t : "state (m, t)" }
        submitted X
        assert X || H is nonblocking
        let exactly = H(marked(X)); assert exactly == 1"#,
    );
    let answer = format!("{EVENTS}automaton X {{ initial m; marked m; m -> m : b }}");
    let sheet = desk.mark(&answer, &[]);
    let feedback = column(&sheet, "feedback");
    assert_has(feedback[0], "\"state (m, t)\" reaches a state at grade 1");
    assert_has(feedback[1], ": exactly one word is needed");
}
