//! Every page of `fdes explain` tells the truth. The examples are taken from the printed page,
//! as a reader would take them.

use std::collections::BTreeSet;

use crate::common::{Folder, Outcome};
use crate::program::{MAIN, fdes};

const ASSERTION_FAILED: &str = "E0306";

fn all_codes() -> Vec<String> {
    let list = fdes(&["explain"]).stdout;
    let first_word = |line: &str| line.split(' ').next().unwrap().to_owned();
    list.lines().map(first_word).collect()
}

/// Runs the example under `heading`.
fn run_example(page: &str, heading: &str) -> Outcome {
    let mut lines = page.lines().skip_while(|line| !line.starts_with(heading));
    let heading = lines.next().unwrap().trim_end_matches(':');
    let mut files = vec![(MAIN, String::new())];
    for line in lines.take_while(|line| line.is_empty() || line.starts_with(' ')) {
        match line.strip_prefix("  with ") {
            Some(name) => files.push((name.trim_end_matches(':'), String::new())),
            None => files.last_mut().unwrap().1 += &format!("{}\n", line.get(4..).unwrap_or("")),
        }
    }
    let clause = |start| {
        heading
            .split(", ")
            .find_map(|part| part.strip_prefix(start))
    };
    if let Some(repeat) = clause("where … is ") {
        let words: Vec<_> = repeat.split(' ').collect();
        let long = words[0].trim_matches('"').repeat(words[1].parse().unwrap());
        files[0].1 = files[0].1.replace('…', &long);
    }
    let add = |folder: Folder, (name, text): &(&str, String)| {
        folder.and(name, format!("{}\n", text.trim_matches('\n')))
    };
    let folder = files.iter().fold(Folder::with_main(""), add);
    let options = clause("run with ").unwrap_or_default();
    let options: Vec<_> = options.split_whitespace().collect();
    if clause("as a submission").is_some() {
        return as_submission(folder, &options);
    }
    if clause("as the checks").is_some() {
        let folder = folder.and("student.fdes", "events a\nlet K = ε + a\n");
        return Outcome::of(
            folder
                .command()
                .args(["grade", MAIN, "student.fdes"])
                .args(&options),
        );
    }
    folder.run(&options)
}

/// A student's messages come after the marks, in the feedback on standard output.
fn as_submission(folder: Folder, options: &[&str]) -> Outcome {
    let folder = folder.and("checks.fdes", "submitted K\nassert K is finite\n");
    let mut command = folder.command();
    command.args(["grade", "checks.fdes", MAIN]).args(options);
    let outcome = Outcome::of(&mut command);
    let lines = outcome.stdout.split_inclusive('\n');
    let messages = lines.skip_while(|line| !line.contains("]: ")).collect();
    Outcome {
        stderr: messages,
        ..outcome
    }
}

/// How far a run gets before it is out of time or memory varies.
fn without_progress(message: &str) -> String {
    let Some((start, rest)) = message.split_once(" so far") else {
        return message.into();
    };
    format!(
        "{} with … so far{rest}",
        start.rsplit_once(" with ").unwrap().0
    )
}

#[test]
fn a_wrong_example_gets_its_code_and_no_other() {
    for code in all_codes() {
        let page = fdes(&["explain", &code]).stdout;
        let outcome = run_example(&page, "Wrong");
        let status = match &code[..1] {
            "W" => 0,
            "L" => 3,
            _ if code == ASSERTION_FAILED || page.contains("as a submission") => 1,
            _ => 2,
        };
        assert_eq!((outcome.codes(), outcome.status), (vec![&*code], status));
        let message = match &*code {
            "L0302" | "L0303" => without_progress(&outcome.stderr),
            _ => outcome.stderr,
        };
        insta::with_settings!({prepend_module_to_snapshot => false, omit_expression => true}, {
            insta::assert_snapshot!(code, message);
        });
    }
}

#[test]
fn a_right_example_gets_no_message() {
    for code in all_codes() {
        let outcome = run_example(&fdes(&["explain", &code]).stdout, "Right");
        assert_eq!((&*outcome.stderr, outcome.status), ("", 0), "{code}");
    }
}

#[test]
fn the_list_has_each_code_once() {
    let codes = all_codes();
    assert_eq!(codes.iter().collect::<BTreeSet<_>>().len(), codes.len());
    insta::assert_snapshot!(fdes(&["explain"]).stdout);
}

#[test]
fn a_page_is_found_in_any_case() {
    insta::assert_snapshot!(fdes(&["explain", "e0250"]).stdout);
}

#[test]
fn an_unknown_code_gets_a_suggestion() {
    let outcome = fdes(&["explain", "E101"]);
    assert_eq!((outcome.status, &*outcome.stdout), (2, ""));
    assert!(
        outcome.stderr.contains("did you mean E0101?"),
        "{outcome:?}"
    );
}
