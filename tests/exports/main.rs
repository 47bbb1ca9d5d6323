//! The `.json` exports of every format version open whole.
//!
//! The files in each `version-…/` were written by a release, from its `model.fdes`. Never write them
//! again.

#[path = "../common/mod.rs"]
mod common;
mod controllers;
mod conversions;
mod drawings;
mod models;

use serde_json::{Value, json};

use common::{Folder, Outcome};

const VERSION_1: [(&str, &str); 6] = [
    ("model.fdes", include_str!("version-1/model.fdes")),
    ("automaton.json", include_str!("version-1/automaton.json")),
    ("empty.json", include_str!("version-1/empty.json")),
    ("endless.json", include_str!("version-1/endless.json")),
    ("set.json", include_str!("version-1/set.json")),
    ("supervisor.json", include_str!("version-1/supervisor.json")),
];

const VERSION_2: [(&str, &str); 3] = [
    ("model.fdes", include_str!("version-2/model.fdes")),
    ("automaton.json", include_str!("version-2/automaton.json")),
    ("supervisor.json", include_str!("version-2/supervisor.json")),
];

fn run(folder: &Folder, program: &str) -> Outcome {
    (folder.write("main.fdes", program)).fdes(&["main.fdes", "--error-format=short"])
}

#[test]
fn version_1_gives_the_values_that_were_exported() {
    let ended = run(
        &Folder::with(&VERSION_1),
        r#"import "model.fdes"
        import "automaton.json" as G1; import "set.json" as L1; import "supervisor.json" as S1
        import "endless.json" as Endless; import "empty.json" as Empty
        assert generated(G1) == generated(G) and marked(G1) == marked(G)
        assert alphabet(G1) == alphabet(G) and states(G1) == 3 and transitions(G1) == 4
        assert L1 == L and S1 / E* == S / E* and Empty is empty
        assert marked(Endless) == 0.5/(a.b*)"#,
    );
    assert_eq!((ended.status, &*ended.stderr), (0, ""));
}

#[test]
fn version_2_keeps_degrees_and_a_low_start() {
    let folder = Folder::with(&VERSION_2);
    let ended = run(
        &folder,
        r#"import "automaton.json" as G2; import "supervisor.json" as S2
        assert Euc == 0.4/b and after(G2, ε) == 0.9/poor + 0.1/good
        import "model.fdes"
        assert after(G2, ab) == after(G, ab) and after_product(G2, ab) == after_product(G, ab)
        assert marked(G2) == marked(G) and S2 / E* == S / E*"#,
    );
    assert_eq!((ended.status, &*ended.stderr), (0, ""));
}

#[test]
fn what_version_1_can_hold_is_written_as_version_1() {
    let folder = Folder::with(&VERSION_1);
    run(&folder, r#"import "model.fdes"; export G to "new.json""#);
    assert_eq!(folder.read("new.json"), folder.read("automaton.json"));
}

#[test]
fn a_format_without_degrees_refuses_them() {
    for extension in ["gen", "fsm", "ads"] {
        let folder = Folder::new();
        let program = format!("uncontrollable u | 0.4\nexport automaton(u) to \"g.{extension}\"");
        let ended = run(&folder, &program);
        assert_eq!(ended.status, 2);
        assert!(ended.stderr.contains("E0406") && ended.stderr.contains("degree"));
        assert!(!folder.path(&format!("g.{extension}")).exists());
    }
}

#[test]
fn an_export_brings_the_statuses_of_its_events() {
    let program = r#"import "automaton.json" as G; assert Euc == b + u and Euo == u"#;
    let ended = run(&Folder::with(&VERSION_1), program);
    assert_eq!((ended.status, &*ended.stderr), (0, ""));
}

/// Imports a stored file with the value at `pointer` replaced.
fn changed(name: &str, pointer: &str, value: Value, query: &str) -> Outcome {
    let folder = Folder::with(&VERSION_1);
    let mut document: Value = serde_json::from_str(&folder.read(name)).unwrap();
    *document.pointer_mut(pointer).unwrap() = value;
    folder.write(name, format!("{document:#}"));
    run(&folder, &format!("import \"{name}\" as X\n{query}"))
}

#[test]
fn a_script_may_write_a_grade_as_a_number() {
    let ended = changed("set.json", "/terms/1/grade", json!(1e-7), "X(a)");
    assert_eq!(ended.stdout, "> X(a)\n0.0000001\n");
}

#[test]
fn a_damaged_export_is_refused_at_the_place() {
    let (automaton, supervisor) = ("automaton.json", "supervisor.json");
    let refusals = [
        (automaton, "/format", json!("other")),
        (automaton, "/version", json!(3)),
        (automaton, "/type", json!("table")),
        (automaton, "/events/1/name", json!("a")),
        (automaton, "/events/0/controllable", json!("yes")),
        (automaton, "/states", Value::Null),
        (automaton, "/states/1/name", json!("idle")),
        (automaton, "/states/0/initial", json!("0.5")),
        (automaton, "/transitions/0/target", json!("nowhere")),
        (automaton, "/transitions/0/event", json!("c")),
        (automaton, "/transitions/0/grade", json!("1.5")),
        ("set.json", "/terms/1/word", json!("a")),
        (supervisor, "/rows/0/next/a", json!(3)),
        (supervisor, "/rows/0/next", json!({ "u": 1 })),
        (supervisor, "/rows/0/grades", json!({ "b": "0.5" })),
    ];
    let message = |(name, pointer, value)| {
        let ended = changed(name, pointer, value, "X");
        assert_eq!((ended.status, &*ended.stdout), (2, ""), "{pointer}");
        ended.stderr
    };
    insta::assert_snapshot!(refusals.map(message).concat());
}
