//! Finding and naming what students hand in.

use super::*;

/// Each row's name and points.
fn rows(desk: &Folder, arguments: &[&str]) -> Vec<String> {
    let row = |sheet: &Value| {
        let name = sheet["submission"].as_str().unwrap();
        format!("{} {}", name.replace('\\', "/"), sheet["points"])
    };
    desk.sheets(arguments).iter().map(row).collect()
}

#[test]
fn a_folder_of_files_is_a_class_in_order_of_name() {
    let desk = Folder::with_checks();
    desk.write("class/Zoe\u{308} Ng.fdes", right())
        .write("class/ana_12_lab 1.FDES", RIGHT_N)
        .write("class/bo.fdes.txt", right())
        .write("class/empty.fdes", "")
        .write("class/._bo.fdes", "litter")
        .write("class/__MACOSX/bo.fdes", "litter")
        .write("class/cy.pdf", "an essay");
    assert_eq!(
        rows(&desk, &["class"]),
        [
            "ana_12_lab 1.FDES 1",
            "bo.fdes.txt 4.5",
            "empty.fdes 0",
            "Zoë Ng.fdes 4.5"
        ]
    );
    assert_has(desk.grade(&["class"]).stderr, "cy.pdf");
}

#[test]
fn a_folder_for_each_student_gives_one_row_each() {
    let desk = Folder::with_checks();
    desk.write("plant.fdes", EVENTS)
        .write("class/Ana Pérez_17_file_/lab/answers.fdes", right())
        .write("class/Bo/lab.fdes", RIGHT_N)
        .write("class/Bo/plant.fdes", right())
        .write("class/Bo/scratch.fdes", "# let K = a\nlet m = 1")
        .write("class/Cy/lab.docx", "");
    let expected = ["Ana Pérez_17_file_ 4.5", "Bo 1", "Cy 0"];
    assert_eq!(rows(&desk, &["class", "--allow", "plant.fdes"]), expected);
    let each = [
        "class/Ana Pérez_17_file_",
        "class/Bo/",
        "class/Cy",
        "--allow",
        "plant.fdes",
    ];
    assert_eq!(rows(&desk, &each), expected);
    let sheets = desk.sheets(&each);
    assert_has(
        &sheets[1]["messages"],
        "and not `plant.fdes` and `scratch.fdes`",
    );
    assert_eq!(
        column(&sheets[2], "feedback")[0],
        "there is no .fdes file of yours, only `lab.docx`"
    );
}

#[test]
fn no_file_with_answers_is_dropped() {
    let desk = Folder::with_checks();
    desk.write("class/monday/ana.fdes", right())
        .write("class/monday/bo.fdes", RIGHT_N)
        .write("class/tuesday/cy/lab.fdes", right())
        .write("class/tuesday/di/lab.fdes", RIGHT_N);
    assert_eq!(
        rows(&desk, &["class"]),
        [
            "monday/ana.fdes 4.5",
            "monday/bo.fdes 1",
            "tuesday/cy 4.5",
            "tuesday/di 1"
        ]
    );
    let one = desk.sheets(&["class/monday", "--gradescope", "results.json"]);
    assert_eq!(
        column(&one[0], "feedback")[0],
        "hand in just one of `ana.fdes` and `bo.fdes`"
    );
}

#[test]
fn the_checks_and_earlier_results_are_not_submissions() {
    let desk = Folder::with_checks();
    desk.write("ana.fdes", right()).write("bo.fdes", RIGHT_N);
    let arguments = [".", "--csv", "marks.csv", "--feedback", "out"];
    for _ in 0..2 {
        assert_eq!(rows(&desk, &arguments), ["ana.fdes 4.5", "bo.fdes 1"]);
    }
    assert_eq!(desk.grade(&arguments).stderr, "");
    let named = ["bo.fdes", "checks.fdes", "ana.fdes", "bo.fdes"];
    assert_eq!(rows(&desk, &named), ["bo.fdes 1", "ana.fdes 4.5"]);
}

#[test]
fn feedback_may_go_among_the_submissions() {
    for folder in ["class", "class/bo", "class/results"] {
        let desk = Folder::with_checks();
        desk.write("class/ana.fdes", right())
            .write("class/bo/lab.fdes", RIGHT_N);
        for _ in 0..2 {
            let rows = rows(&desk, &["class", "--feedback", folder]);
            assert_eq!(rows, ["ana.fdes 4.5", "bo 1"], "{folder}");
        }
        assert_has(desk.read(&format!("{folder}/bo.feedback.txt")), "bo: 1/4.5");
    }
}

#[test]
fn files_of_one_name_are_told_apart_by_their_folders() {
    let desk = Folder::with_checks();
    desk.write("mine/lab.fdes", right())
        .write("mine/old/lab.fdes", RIGHT_N);
    let sheets = desk.sheets(&["mine", "--gradescope", "results.json"]);
    assert_eq!(
        column(&sheets[0], "feedback")[0].replace('\\', "/"),
        "hand in just one of `lab.fdes` and `old/lab.fdes`"
    );
}

#[test]
fn an_empty_class_is_an_error() {
    let desk = Folder::with_checks();
    let run = desk.write("class/all.rar", "").grade(&["class"]);
    assert_eq!(run.status, 2);
    assert_has(run.stderr, "no submission");
}

#[test]
fn every_encoding_earns_the_same() {
    let desk = Folder::with_checks();
    let text = format!("# Zoë\n{}", right()).replace('\n', "\r\n");
    let wide = |bytes: fn(u16) -> [u8; 2]| {
        let marked = format!("\u{feff}{text}");
        marked.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let western: Vec<u8> = text
        .replace('ε', "eps")
        .chars()
        .map(|letter| letter as u8)
        .collect();
    desk.write("class/1.fdes", format!("\u{feff}{text}"))
        .write("class/2.fdes", wide(u16::to_le_bytes))
        .write("class/3.fdes", wide(u16::to_be_bytes))
        .write("class/4.fdes", western)
        .write("class/5.fdes", (0..=255).collect::<Vec<u8>>());
    assert_eq!(
        rows(&desk, &["class"]),
        [
            "1.fdes 4.5",
            "2.fdes 4.5",
            "3.fdes 4.5",
            "4.fdes 4.5",
            "5.fdes 0"
        ]
    );
}

#[cfg(target_os = "linux")]
#[test]
fn links_are_not_followed_and_any_name_will_do() {
    use std::os::unix::ffi::OsStrExt;
    use std::os::unix::fs::symlink;
    let desk = Folder::with_checks();
    desk.write("solution.fdes", right())
        .write("class/bo/notes.txt", "");
    symlink("../solution.fdes", desk.path("class/ana.fdes")).unwrap();
    symlink("../../solution.fdes", desk.path("class/bo/lab.fdes")).unwrap();
    let western = std::ffi::OsStr::from_bytes(b"zo\xeb.fdes");
    fs::write(desk.path("class").join(western), right()).unwrap();
    assert_eq!(
        rows(&desk, &["class"]),
        ["ana.fdes 0", "bo 0", "zo\u{fffd}.fdes 4.5"]
    );
}
