//! One mistake gives one message, and the line that it offers is right.
//!
//! Each list in `mistakes/` has a program on each line, with `⏎` for its line breaks.

use std::fmt::Write;

use serde_json::Value;

use crate::common::Folder;

const WITH_MODEL: &str = "import \"model.fdes\"\n";
const WITH_VARIABLES: &str = "import \"variables.fdes\"\n";

fn messages(source: &str) -> Vec<Value> {
    let folder = Folder::with_main(source)
        .and("model.fdes", include_str!("mistakes/model.fdes"))
        .and("events.fdes", "events a, b")
        .and("variables.fdes", include_str!("mistakes/variables.fdes"));
    folder.run(&["--error-format", "json"]).messages()
}

fn with_fix(source: &str, fix: &Value) -> Option<String> {
    let offset = |line: &str, column: &str| {
        let lines = source.split_inclusive('\n');
        let above: usize = lines
            .take(fix[line].as_u64()? as usize - 1)
            .map(str::len)
            .sum();
        let before = source[above..]
            .chars()
            .take(fix[column].as_u64()? as usize - 1);
        Some(above + before.map(char::len_utf8).sum::<usize>())
    };
    let place = offset("line", "column")?..offset("end_line", "end_column")?;
    let mut mended = source.to_owned();
    mended.replace_range(place, fix["replacement"].as_str()?);
    Some(mended)
}

/// What each case is told, after the statements `before`.
fn report(before: &str, cases: &str) -> String {
    let mut report = String::new();
    for case in cases.lines() {
        let source = format!("{before}{}\n", case.replace('⏎', "\n"));
        let found = messages(&source);
        let [message] = &found[..] else {
            panic!("{} messages for {case}: {found:#?}", found.len());
        };
        let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
        let list = |key: &str| message[key].as_array().unwrap().iter();
        writeln!(
            report,
            "{case}\n  {} {}",
            text(&message["code"]),
            text(&message["message"])
        )
        .unwrap();
        let labels = list("labels").map(|label| &label["text"]);
        for line in labels
            .chain(list("notes"))
            .chain([&message["help"]])
            .filter_map(Value::as_str)
        {
            writeln!(report, "  - {line}").unwrap();
        }
        if let Some(mended) = with_fix(&source, &message["fix"]) {
            let left = messages(&mended);
            // Quoting a reserved word in one statement brings its other uses to light.
            let is_error = |left: &Value| left["severity"] == "error" && message["code"] != "E0106";
            assert!(
                !left.iter().any(is_error),
                "the fix of {case} leaves {left:#?}"
            );
            let shown = mended.strip_prefix(before).unwrap_or(&mended);
            writeln!(report, "  try: {}", shown.trim_end().replace('\n', "⏎")).unwrap();
        }
    }
    report
}

#[test]
fn in_declarations() {
    insta::assert_snapshot!(report("", include_str!("mistakes/declarations.txt")));
}

#[test]
fn in_sets() {
    insta::assert_snapshot!(report(WITH_MODEL, include_str!("mistakes/sets.txt")));
}

#[test]
fn in_blocks() {
    insta::assert_snapshot!(report(WITH_MODEL, include_str!("mistakes/blocks.txt")));
}

#[test]
fn in_matrices_degrees_and_sites() {
    insta::assert_snapshot!(report(
        "import \"events.fdes\"\n",
        include_str!("mistakes/matrices.txt")
    ));
}

#[test]
fn in_questions() {
    insta::assert_snapshot!(report(WITH_MODEL, include_str!("mistakes/questions.txt")));
}

#[test]
fn in_guards_and_assignments() {
    insta::assert_snapshot!(report(WITH_VARIABLES, include_str!("mistakes/guards.txt")));
}

#[test]
fn in_requirements() {
    insta::assert_snapshot!(report(
        WITH_VARIABLES,
        include_str!("mistakes/requirements.txt")
    ));
}

#[test]
fn in_variables_templates_and_ifs() {
    insta::assert_snapshot!(report(
        WITH_VARIABLES,
        include_str!("mistakes/variables.txt")
    ));
}

#[test]
fn all_the_mistakes_of_a_file_are_found_before_anything_runs() {
    let source = "events a, b\n1/3\nlet K = (a + b\nlanguage L = 1/ε + 0,5/a\nK + L + c\n\
                  a/0.9\nlanguage M = 0.5/a\n";
    let outcome = Folder::with_main(source).run(&["--error-format", "short"]);
    assert_eq!(
        outcome.codes(),
        ["E0124", "E0110", "E0201", "E0212", "E0302"]
    );
    assert_eq!((outcome.status, &*outcome.stdout), (2, ""));
}

#[test]
fn a_mistake_in_a_loop_names_its_iteration() {
    for (statement, code) in [
        ("((i + j)/4)/a", "E0211"),
        ("language L[i][j] = ε + ((6 - i - j)/4)/a + 0.5/aa", "E0303"),
        ("(states(automaton(a^(i + j)))/5)/a", "E0301"),
        ("assert a^(i + j) != aaaaa", "E0306"),
    ] {
        let source = format!("events a\nfor i in 1..2 {{ for j in 1..3 {{ {statement} }} }}\n");
        let found = messages(&source);
        assert_eq!((found.len(), found[0]["code"].as_str()), (1, Some(code)));
        let notes = found[0]["notes"].as_array().unwrap();
        assert!(
            notes.contains(&"in the iteration where i = 2, j = 3".into()),
            "{found:?}"
        );
    }
}
