//! The limits hold in each stage, not only while a result is computed.

use std::fmt::Write;

use super::Folder;

/// Exports 2^`length` words, each of which takes over 1,000 bytes for each event.
fn large_export(length: usize) -> String {
    let [x, y] = ["x", "y"].map(|letter| letter.repeat(1000));
    format!("events {x}, {y}\nexport ({x} + {y})^{length} to \"words.json\"")
}

#[test]
fn an_answer_too_large_to_put_into_words_is_refused_whole() {
    let name = "x".repeat(2000);
    let folder = Folder::with_model(&format!("events {name}\n{name}^100000"));
    for form in ["", "--json"] {
        let ended = folder.run(&format!("$FDES model.fdes --max-memory 60M {form}"));
        ended.expect(3, &["L0302"]);
        assert!(ended.stdout.len() < 100, "{form}");
    }
}

#[test]
fn an_export_larger_than_the_memory_limit_is_streamed() {
    let folder = Folder::with_model(&large_export(14));
    (folder.run("ulimit -v 200000; $FDES model.fdes --max-memory 40M")).expect(0, &[]);
    assert!(folder.path("words.json").metadata().unwrap().len() > 200 << 20);
}

#[test]
fn an_export_that_is_stopped_leaves_the_old_file_and_no_other() {
    let folder = Folder::with_model(&large_export(17)).and("words.json", "old");
    (folder.run("$FDES model.fdes --timeout 0.5")).expect(3, &["L0303"]);
    assert_eq!(folder.names(), ["model.fdes", "words.json"]);
    assert_eq!(folder.read("words.json"), "old");
}

#[test]
fn layout_is_under_the_time_limit() {
    let folder = Folder::with_model(
        "events a, b
        automaton G {
          initial 0
          for i in 0..79 { i -> (i + 1) % 80 : a; for j in 1..4 { i -> (i*j*7 + j*13) % 80 : b } }
        }
        for i in 1..30 { export G to \"d.svg\" }",
    );
    (folder.run("$FDES model.fdes --timeout 0.5")).expect(3, &["L0303"]);
}

#[test]
fn reading_and_checking_are_under_the_limits() {
    let (mut written, mut foreign) = (String::new(), String::new());
    for state in 0..400_000 {
        writeln!(written, "{state} -> {} : a", state + 1).unwrap();
        writeln!(foreign, "s{state} a s{}", state + 1).unwrap();
    }
    let folder = Folder::with_model(
        "events a; automaton G { initial 0; for i in 0..900000 { i -> i + 1 : a } }",
    )
    .and(
        "written.fdes",
        format!("events a; automaton G {{ initial 0\n{written}}}"),
    )
    .and("import.fdes", "import \"g.gen\" as G")
    .and(
        "g.gen",
        format!("<Generator> <T> {foreign} </T> </Generator>"),
    );
    for file in ["model.fdes", "written.fdes", "import.fdes"] {
        (folder.run(&format!("$FDES check {file} --timeout 0.01"))).expect(3, &["L0303"]);
        (folder.run(&format!("$FDES check {file} --max-memory 30M"))).expect(3, &["L0302"]);
    }
}
