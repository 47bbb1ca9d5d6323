//! Answers by hand, answers left blank, and hints.

use super::*;

#[test]
fn an_answer_by_hand_may_not_leave_the_work_to_fdes() {
    let desk = Folder::asking(
        "submitted K by hand\nsubmitted n\nassert K == ε + 0.6/a + 0.6/ab\nassert n == 0.7",
    );
    desk.write(
        "given.fdes",
        format!("{EVENTS}{PLANT}let Done = cut(L, 0.8)"),
    );
    let mark = |k: &str| {
        desk.mark(
            &format!("import \"given.fdes\"\nlet n = L(ab)\n{k}"),
            &["--allow=given.fdes"],
        )
    };
    for written in [
        "let K = ε + 0.6/(a + a.b)\nsupc K wrt L",
        "let g = 1 - 0.4\nlet Part = g/a\nlanguage K = 1/ε + Part + (3/5)/ab",
        "automaton K { initial 0; 0 -> 1 : a | 0.6; 1 -> 2 : b }",
    ] {
        assert_eq!(outcomes(&mark(written)), ["passed", "passed"], "{written}");
    }
    for (computed, told) in [
        (
            "let K = supc ε + a + 0.6/ab wrt L",
            "on line 3 fdes works out `supc ε + a + 0.6/ab wrt L`",
        ),
        (
            "let T = closure(0.6/ab)\nlet U = T\nlet K = ε + U",
            "on line 3 fdes works out `closure(0.6/ab)`",
        ),
        (
            "let K = ε + 0.6/(a.Euc*) & L",
            "fdes works out `0.6/(a.Euc*) & L`",
        ),
        (
            "supervisor S { ε : 0.6/a }\nlet K = S / L",
            "fdes works out `S / L`",
        ),
        (
            "automaton K { initial 0; 0 -> 1 : a | L(a) }",
            "fdes works out `L(a)`",
        ),
        ("let K = Done", "fdes works out the imported `Done`"),
    ] {
        let sheet = mark(computed);
        assert_eq!(outcomes(&sheet), ["computed", "passed"], "{computed}");
        assert_has(column(&sheet, "feedback")[0], told);
    }
}

#[test]
fn an_untouched_answer_is_not_answered() {
    let starter = "events a, b\nlet Part = ε\nlet K = Part\nsupervisor S { ε : 1/a }\nlet n = 0\n";
    let desk = Folder::with_checks().and("lab.fdes", starter);
    let answered = |text: &str, options: &[&str]| {
        let sheet = desk.mark(text, options);
        let flags = sheet["questions"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["answered"] == true);
        let told = column(&sheet, "feedback")
            .into_iter()
            .map(|it| !it.starts_with("not answered"));
        assert!(flags.clone().eq(told), "{sheet}");
        Vec::from_iter(flags)
    };
    let known = ["--starter", "lab.fdes"];
    assert_eq!(
        answered(&starter.replace("n = 0", "n=0 # no idea"), &known),
        [false; 3]
    );
    assert_eq!(
        answered(&starter.replace("n = 0", "n = 0.1"), &known),
        [false, false, true]
    );
    assert_eq!(
        answered(&starter.replace("Part = ε", "Part = ε + a"), &known),
        [true, false, false]
    );
    assert_eq!(answered(starter, &[]), [true; 3]);
    let blanks = "automaton K { initial 0 }\nsupervisor S { ε : O }\nlet n = O";
    assert_eq!(answered(blanks, &[]), [false; 3]);
    assert_eq!(answered(blanks, &known), [true; 3]);
    // Working in the starter itself.
    desk.write("starter.fdes", starter);
    for other in ["student.fdes", "lab.fdes"] {
        fs::remove_file(desk.path(other)).unwrap();
    }
    for own in ["starter.fdes", "."] {
        assert_has(desk.grade(&[own]).stdout, "your `n` is 0; it should be 0.7");
    }
}

#[test]
fn a_hint_goes_to_those_who_miss_its_question() {
    let desk = Folder::asking(
        "submitted n\nassert n > 0, \"sign\", hint \"unseen\"\nassert n == 1, \"one\", 2, hint \"count <again>\"",
    );
    assert_eq!(
        column(&desk.mark("let n = 2", &[]), "hint"),
        ["", "count <again>"]
    );
    let run = desk.grade(&[
        "student.fdes",
        "--junit=j",
        "--gradescope=g",
        "--hide-expected",
    ]);
    for text in [run.stdout, desk.read("j"), desk.read("g")] {
        assert!(
            text.contains("hint: count ") && !text.contains("unseen"),
            "{text}"
        );
    }
    assert_has(
        desk.fdes(&["-e", "assert 1 > 2, \"order\", hint \"turn it round\""])
            .stderr,
        "turn it round",
    );
}

#[test]
fn a_misplaced_hint_is_shown_its_place() {
    for rest in ["hint \"h\"", "\"a\", hint more", "\"a\", 2, \"h\""] {
        let run = Folder::new().fdes(&["-e", &format!("assert 1 > 2, {rest}")]);
        assert_has(run.stderr, "a hint comes last");
    }
}

#[test]
fn the_new_words_are_still_names() {
    let desk = Folder::asking(
        "let hint = 2\nlet one_of = 3\nsubmitted by, hand by hand\nassert by + hand == one_of, \"sum\", hint, hint \"add\"",
    );
    assert_eq!(desk.mark("let by = 1\nlet hand = 2", &[])["points"], 2);
    assert_eq!(desk.fdes(&["fmt", "--check", "checks.fdes"]).stderr, "");
}
