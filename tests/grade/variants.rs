//! A problem of their own for each student.

use std::collections::BTreeSet;

use super::*;

const DRAWN: &str = "let g = one_of(k/10 for k in 3..9)\nlet h = one_of(g - 0.1, g/3)\n";
const ASKED: &str = "submitted n, m\nassert n == g\nassert m == h\n";
const HANDOUT: [&str; 7] = [
    "handout",
    "checks.fdes",
    "starter.fdes",
    "given.fdes",
    "sheet.md",
    "--roster",
    "class.csv",
];

/// The starter has one number, and the file that it imports the other.
fn desk() -> Folder {
    let roster: String = (1..=12).map(|id| format!("{id},Zoë {id}\n")).collect();
    Folder::with(&[
        ("checks.fdes", &[DRAWN, ASKED].concat()),
        (
            "starter.fdes",
            "import \"given.fdes\"\nlet g = (0)  # yours\nlet n = O\nlet m = O\n",
        ),
        ("given.fdes", "let h = 0\n"),
        ("sheet.md", "Take {{g}} and {{ h }}, in {{a, b}}."),
        ("class.csv", &format!("ID,Name\n{roster}")),
    ])
}

fn solved(desk: &Folder, id: u32) -> String {
    let starter = desk.read(&format!("handouts/Zoë {id} ({id})/starter.fdes"));
    starter.replace("n = O", "n = g").replace("m = O", "m = h")
}

#[test]
fn marking_uses_the_numbers_that_were_handed_out() {
    let desk = desk();
    let run = desk.fdes(&[&HANDOUT[..], &["--json"]].concat());
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    let mut variants = BTreeSet::new();
    for (id, line) in (1..).zip(run.stdout.lines()) {
        let told: Value = serde_json::from_str(line).unwrap();
        let folder = format!("handouts/{}", told["folder"].as_str().unwrap());
        let values = desk
            .fdes(&[&format!("{folder}/starter.fdes"), "-e", "g; h"])
            .stdout;
        let (g, h) = values.trim().split_once('\n').unwrap();
        assert_eq!(
            (&told["numbers"]["g"], &told["numbers"]["h"]),
            (&g.into(), &h.trim_matches(['(', ')']).into())
        );
        assert_eq!(
            desk.read(&format!("{folder}/sheet.md")),
            format!("Take {g} and {h}, in {{{{a, b}}}}.")
        );
        desk.write(&format!("class/{id}.fdes"), solved(&desk, id));
        variants.insert(values);
    }
    assert!(variants.len() > 5);
    let run = desk.grade(&["class", "--roster", "class.csv", "--allow", "given.fdes"]);
    assert_eq!(run.status, 0, "{}", run.stdout);
    assert_eq!(
        desk.grade(&["class/7.fdes", "--id", "007", "--allow", "given.fdes"])
            .status,
        0
    );
}

#[test]
fn a_latex_sheet_keeps_its_own_braces() {
    let desk = desk().and("sheet.tex", r"\textbf{{x}} {{g}}");
    desk.fdes(&[&HANDOUT[..], &["sheet.tex", "--set=g=0.35"]].concat());
    assert_eq!(
        desk.read("handouts/Zoë 1 (1)/sheet.tex"),
        r"\textbf{{x}} 0.35"
    );
}

#[test]
fn somebody_elses_file_does_not_pass() {
    let desk = desk();
    desk.fdes(&HANDOUT);
    let g = |id| solved(&desk, id).lines().nth(2).unwrap().to_string();
    let other = (2..=12).find(|&id| g(id) != g(1)).unwrap();
    desk.write("class/1.fdes", solved(&desk, other))
        .write(&format!("class/{other}.fdes"), solved(&desk, other));
    let arguments = ["class", "--roster", "class.csv", "--allow", "given.fdes"];
    assert_eq!(
        desk.summary(&arguments)[0],
        format!("1 1 not their own handout, same as Zoë {other} ({other})")
    );
    assert_has(
        &desk.sheets(&arguments)[0]["messages"],
        "for `g`, but your own problem has",
    );
    assert_has(
        desk.grade(&["class", "--allow", "given.fdes"]).stderr,
        "for want of an ID",
    );
    let run = desk.grade(&["class/1.fdes", "--id=1", "--allow=given.fdes"]);
    assert_has(run.stderr, "Not written on their own handout");
    // With the numbers in an allowed file, only the opening comment shows it.
    let bare = solved(&desk, other)
        .replace(&g(other), "")
        .replace("n = g", "n = 0");
    desk.write("bare.fdes", bare);
    assert_eq!(
        desk.summary(&["bare.fdes", "--id=1", "--allow=given.fdes"]),
        ["1 1 not their own handout"]
    );
}

#[test]
fn no_handout_is_written_unless_every_variant_is_sound() {
    let with = |more: &str| format!("events a\n{DRAWN}{ASKED}{more}");
    for (file, text, message) in [
        (
            "checks.fdes",
            with("submitted K\nassert K == cut(0.6/a, g)"),
            "A reference answer is empty in",
        ),
        (
            "checks.fdes",
            with("language M = ε + 0.6/a + g/aa"),
            "this is with g = 0.",
        ),
        (
            "checks.fdes",
            with("assert n > 0, \"more\", g"),
            "ask other questions",
        ),
        (
            "checks.fdes",
            with("let k = one_of(1, 2)"),
            "tell students their `k`",
        ),
        (
            "checks.fdes",
            "submitted n\nassert n == 1".into(),
            "the same problem",
        ),
        (
            "given.fdes",
            "let k = one_of(1, 2)".into(),
            "draws `k`, but the checks do not",
        ),
        (
            "given.fdes",
            "let h = 0\nlet g = 0".into(),
            "would not run for students",
        ),
        (
            "sheet.md",
            "\n{{G}}".into(),
            "line 2 of `sheet.md` has {{G}}",
        ),
        ("handouts", "somebody's work".into(), "already there"),
    ] {
        let desk = desk().and(file, text);
        let (before, run) = (desk.names(), desk.fdes(&HANDOUT));
        assert_has(run.stderr, message);
        assert_eq!((run.status, desk.names()), (2, before), "{message}");
    }
    let run = desk().fdes(&[&HANDOUT[..], &["checks.fdes"]].concat());
    assert_has(run.stderr, "would give the answers away");
    let run = desk().fdes(&[&HANDOUT[..3], &HANDOUT[4..]].concat());
    assert_has(run.stderr, "would not have `given.fdes`");
}

#[test]
fn a_drawn_number_needs_a_let_of_its_own() {
    for (text, message) in [
        (
            "for i in 1..2 { let g[i] = one_of(1, 2) }",
            "a `let` of its own",
        ),
        ("let g = 1 + one_of(k for k in 1..2)", "a `let` of its own"),
        ("let g = one_of()", "nothing to draw from"),
        ("events a\nlet g = one_of(a)", "needs a number"),
        (
            "events a\nlet g = one_of((0.5/a)(a))",
            "needs fixed numbers",
        ),
    ] {
        assert_has(Folder::new().fdes(&["-e", text]).stderr, message);
    }
}

#[test]
fn set_reaches_an_allowed_file() {
    let desk = Folder::asking("import \"given.fdes\"\nsubmitted n\nassert n == h")
        .and("given.fdes", "let h = 1");
    let sheet = desk.mark(
        "import \"given.fdes\"\nlet n = h",
        &["--allow=given.fdes", "--set=h=2"],
    );
    assert_eq!(outcomes(&sheet), ["passed"]);
}
