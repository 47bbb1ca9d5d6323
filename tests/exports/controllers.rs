//! What an export of a controller writes and says. `tests/controllers` runs the code.

use crate::common::{Folder, Outcome};
use crate::run;

const CELL: &str = "controllable fill; uncontrollable full, take
variable parts in 0..2
automaton Pump { initial off; off -> on : fill | 0.9; on -> off : full do parts := min(parts + 1, 2) }
automaton Taker { initial s; s -> s : take when parts > 0 do parts := parts - 1 }
requirement Safe { fill needs parts < 2; never Pump at on and parts == 1 | 1/3 }
let Cell = Pump || Taker || Safe
";

fn export(folder: &Folder, model: &str, value: &str, file: &str) -> Outcome {
    run(folder, &format!("{model}\nexport {value} to \"{file}\""))
}

#[track_caller]
fn assert_says(outcome: &Outcome, status: i32, parts: &[&str]) {
    assert_eq!(
        (outcome.status, outcome.stderr.is_empty()),
        (status, parts.is_empty()),
        "{outcome:?}"
    );
    for part in parts {
        assert!(outcome.stderr.contains(part), "{outcome:?}");
    }
}

#[test]
fn the_code_reads_like_the_model() {
    let folder = Folder::new();
    for file in ["cell.c", "cell.py", "cell.st"] {
        assert_says(&export(&folder, CELL, "Cell", file), 0, &[]);
    }
    for file in ["cell.h", "cell.c", "cell.py", "cell.st"] {
        insta::assert_snapshot!(file, folder.read(file));
    }
}

#[test]
fn a_header_is_replaced_only_if_an_export_wrote_it() {
    let folder = Folder::with(&[("own.h", "int precious;")]);
    assert_says(
        &export(&folder, CELL, "Cell", "own.c"),
        2,
        &["E0307", "own.h"],
    );
    assert_eq!(
        (folder.names(), &*folder.read("own.h")),
        (vec!["main.fdes".into(), "own.h".into()], "int precious;")
    );
    assert_says(&export(&folder, CELL, "Cell", "cell.c"), 0, &[]);
    assert_says(
        &export(&folder, "uncontrollable other", "other*", "cell.c"),
        0,
        &[],
    );
    assert!(folder.read("cell.h").contains("CELL_EVENT_other"));
}

#[test]
fn what_gives_no_controller_writes_no_file() {
    let deep = (1..=100).map(|it| format!("let c{it} = (c{} == (parts > 0))\n", it - 1));
    let deep = format!(
        "{CELL}let c0 = parts == 1\n{}requirement Deep {{ fill needs c100 }}",
        String::from_iter(deep)
    );
    let choosing = "uncontrollable a, b; variable x in 0..30
        automaton G { initial s; s -> s : a, b do x := (x + 1) % 31; s -> s : a do x := x * 7 % 31; s -> s : b when x > 3 do x := 0 }";
    for (model, value, file, status, said) in [
        (CELL, "O", "cell.c", 2, "E0409"),
        (CELL, "Safe", "cell.py", 2, "E0308"),
        (CELL, "Cell", "cell.h", 2, "E0405"),
        (CELL, "Cell", "a'b.c", 2, "E0408"),
        (CELL, "Cell", "absent/cell.c", 2, "E0307"),
        (&deep, "Cell || Deep", "cell.st", 2, "nested more than 90"),
        (choosing, "G", "cell.c", 2, "in which state `G` is"),
    ] {
        let folder = Folder::with(&[(
            "main.fdes",
            &format!("{model}\nexport {value} to \"{file}\""),
        )]);
        assert_says(
            &folder.fdes(&["main.fdes", "--max-states=2000"]),
            status,
            &[said],
        );
        assert_eq!(folder.names(), ["main.fdes"]);
    }
}

#[test]
fn a_reduced_supervisor_is_tested_for_endless_control_together_with_its_plant() {
    let model = "controllable start; uncontrollable finish, take
        automaton M { initial 0; 0 -> 1 : start; 1 -> 0 : finish }
        automaton T { initial 0; 0 -> 0 : take }
        automaton B { initial 0; 0 -> 1 : finish; 1 -> 0 : take; 0 -> 0 : take }
        let R = reduce(supcon M || T || B wrt M || T, M || T)
        assert R(start.start) == 1";
    assert_says(&export(&Folder::new(), model, "R", "r.py"), 0, &[]);
    assert_says(
        &export(&Folder::new(), model, "minimize(R)", "r.py"),
        0,
        &["W0415", "after ε, start can repeat"],
    );
}

#[test]
fn a_huge_result_gives_a_small_file() {
    let model = include_str!("../../examples/long-line.fdes");
    let folder = Folder::new();
    assert_says(&export(&folder, model, "Best", "best.c"), 0, &[]);
    assert!(folder.read("best.c").len() < 300_000);
    let ended = export(&folder, model, "supervisor Best wrt Plant", "table.c");
    assert_says(&ended, 0, &["W0412", "its closed loop is written"]);
}
