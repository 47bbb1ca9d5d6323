//! The help is whole, its examples run, and the reference page is today's.

use std::fs;
use std::path::Path;

use super::example::Replies;
use super::{SECTIONS, find, reference, topics};
use crate::check::{Mode, Options};
use crate::eval::interpreter::{ExitStatus, Input, Interpreter};
use crate::operations::{EXAMPLE_PRELUDE, all_properties, builtins};
use crate::text::RESERVED;

#[test]
fn every_word_and_symbol_has_help() {
    let symbols = "ε ϵ ∅ + ∪ - * / % ^ & ∩ × \\ ∖ . · .. | || ∥ = == != ≠ < <= ⊆ > >= ⊇ -> → : ( [ \
        { ; # _ in to from as plants specs initial marked";
    let names = (RESERVED.iter().copied())
        .chain(symbols.split(' '))
        .chain(builtins().map(|builtin| builtin.name))
        .chain(all_properties().map(|row| row.name));
    for name in names {
        assert!(find(name).next().is_some(), "no help on {name}");
    }
    for section in SECTIONS.iter() {
        assert!(find(section.name).next().is_none(), "{}", section.name);
    }
}

#[test]
fn every_example_runs_without_a_message() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("common.fdes"), "let n = 2").unwrap();
    fs::write(
        folder.path().join("machine.fsm"),
        "1\n\nidle 1 1\na idle c o\n",
    )
    .unwrap();
    for topic in topics() {
        let is_for_marking = topic.name() == "submitted";
        let mode = if is_for_marking {
            Mode::Checks
        } else {
            Mode::Prompt
        };
        let input = Input {
            name: topic.usage.into(),
            text: [EXAMPLE_PRELUDE, topic.example].concat(),
            path: Some(folder.path().join("example.fdes")),
            options: Options {
                mode,
                ..Options::default()
            },
        };
        let (mut interpreter, mut replies) = (Interpreter::default(), Replies::default());
        let status = if is_for_marking {
            let budget = interpreter.budget();
            interpreter.prepare(vec![input], &budget, &mut replies).1
        } else {
            interpreter.run(vec![input], &mut replies)
        };
        assert_eq!((status, replies.messages), (ExitStatus::Fine, Vec::new()));
        let shown = topic.transcript().into_iter().flat_map(|each| each.reply);
        assert_eq!(shown.collect::<Vec<_>>(), replies.answers);
    }
    assert!(folder.path().join("g.svg").exists());
}

#[test]
fn the_reference_is_not_stale() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/reference.md");
    let page = reference::page();
    if std::env::var_os("UPDATE_REFERENCE").is_some() {
        fs::write(&path, &page).unwrap();
    }
    let written = fs::read_to_string(&path).unwrap();
    let hint = "run `UPDATE_REFERENCE=1 cargo test --lib help`";
    for (written, due) in written.lines().zip(page.lines()) {
        assert_eq!(written, due, "{hint}");
    }
    assert_eq!(written.lines().count(), page.lines().count(), "{hint}");
}
