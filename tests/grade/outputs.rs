//! The table and the files.

use serde_json::json;

use super::*;

fn class() -> Folder {
    let desk = Folder::with_checks();
    desk.write("class/Ana Pérez.fdes", right())
        .write("class/Bo, Jr.fdes", with_k("let K = ε"))
        .write("class/Cy.fdes", "let K = 2/ε\nlet n = 0.7");
    desk
}

#[test]
fn the_table_has_each_student_and_each_pass_rate() {
    let expected = "\
Submission       Points  Problems
Ana Pérez.fdes  4.5/4.5
Bo, Jr.fdes     2.5/4.5
Cy.fdes           1/4.5  missing, error

Question    Points  Passed
language         2   33%  (1 of 3)
supervisor     1.5   67%  (2 of 3)
number           1  100%  (3 of 3)

3 submissions marked; 1 passed every question.
";
    let run = class().grade(&["class"]);
    assert_eq!((run.stdout.as_str(), run.stderr.as_str()), (expected, ""));
}

#[test]
fn the_spreadsheet_is_written_as_excel_reads_it() {
    let desk = class();
    desk.grade(&["class", "--csv", "marks.csv"]);
    assert_eq!(
        desk.read("marks.csv"),
        "\u{feff}submission,points,out_of,language,supervisor,number,name,id,problems\r\n\
         Ana Pérez.fdes,4.5,4.5,2,1.5,1,,,\r\n\
         \"Bo, Jr.fdes\",2.5,4.5,0,1.5,1,,,\r\n\
         Cy.fdes,1,4.5,0,0,1,,,\"missing, error\"\r\n"
    );
}

#[test]
fn no_cell_becomes_a_formula() {
    let desk = Folder::asking("submitted n\nassert n == 0.7, \"=1+1\"");
    for name in ["=A1", "+A1", "-A1", "@A1", "x;=A1"] {
        desk.write(&format!("class/{name}.fdes"), RIGHT_N);
    }
    assert_eq!(desk.grade(&["class", "--csv", "marks.csv"]).status, 0);
    let text = desk.read("marks.csv");
    assert_eq!(text.lines().count(), 6);
    let mut cells = text.split([',', ';', '\n']);
    assert!(
        cells.all(|cell| !cell.starts_with(['=', '+', '-', '@'])),
        "{text}"
    );
}

#[test]
fn junit_has_a_suite_for_each_student() {
    let desk = class();
    desk.grade(&["class", "--junit", "marks.xml"]);
    let text = desk.read("marks.xml");
    let document = roxmltree::Document::parse(&text).unwrap();
    let all = |tag: &str, key: &str| -> Vec<&str> {
        let nodes = document.descendants().filter(|node| node.has_tag_name(tag));
        nodes.map(|node| node.attribute(key).unwrap()).collect()
    };
    assert_eq!(
        all("testsuite", "name"),
        ["Ana Pérez.fdes", "Bo, Jr.fdes", "Cy.fdes"]
    );
    assert_eq!(all("testsuite", "failures"), ["0", "1", "1"]);
    assert_eq!(all("testsuite", "errors"), ["0", "0", "1"]);
    assert_eq!(all("testsuites", "tests"), ["9"]);
    assert_eq!(all("testcase", "name").len(), 9);
    assert_eq!(
        all("failure", "message")[0],
        "your `K` gives `a` 0; it should be 0.6"
    );
}

#[test]
fn gradescope_gets_the_score_and_the_feedback_as_text() {
    let desk = Folder::with_checks();
    desk.write("submission/lab.fdes", with_k("let K = ε"));
    desk.grade(&["submission", "--gradescope", "results.json"]);
    let results: Value = serde_json::from_str(&desk.read("results.json")).unwrap();
    assert_eq!(results["score"], 2.5);
    assert_eq!(results["tests"][1]["status"], "passed");
    assert_eq!(
        results["tests"][0],
        json!({
            "name": "language", "name_format": "text", "score": 0, "max_score": 2, "status": "failed",
            "output": "your `K` gives `a` 0; it should be 0.6", "output_format": "text",
        })
    );
}

#[cfg(unix)]
#[test]
fn students_text_stays_text() {
    let desk = Folder::with_checks();
    let event = "\"</failure>&\u{1b}[2J\u{ffff}\"";
    desk.write(
        "class/<b>\"\u{1b}[31m\n.fdes",
        format!("events {event}\nlet K = ε + {event}\n\u{1b}"),
    );
    desk.write("class/bo.fdes", right());
    let run = desk.grade(&[
        "class",
        "--junit",
        "marks.xml",
        "--csv",
        "marks.csv",
        "--feedback",
        "out",
    ]);
    let feedback = desk.read("out/_b___[31m_.feedback.txt");
    assert_has(&feedback, "</failure>&");
    roxmltree::Document::parse(&desk.read("marks.xml")).unwrap();
    assert_eq!(desk.read("marks.csv").lines().count(), 3);
    for text in [run.stdout, feedback, desk.read("marks.csv")] {
        assert!(!text.contains('\u{1b}'), "{text}");
    }
}

#[test]
fn students_of_like_names_get_their_own_feedback() {
    let desk = Folder::with_checks();
    desk.write("class/ana.fdes", right())
        .write("class/Ana/lab.fdes", RIGHT_N);
    desk.grade(&["class", "--feedback", "out/lab 1"]);
    assert_has(desk.read("out/lab 1/Ana.feedback.txt"), "Ana: 1/4.5");
    assert_has(
        desk.read("out/lab 1/ana (2).feedback.txt"),
        "ana.fdes: 4.5/4.5",
    );
}

#[test]
fn no_input_is_written_over() {
    let desk = class();
    desk.write("common.fdes", EVENTS)
        .write("plant.fdes", EVENTS);
    desk.write(
        "checks.fdes",
        ["import \"common.fdes\"\n", PLANT, QUESTIONS].concat(),
    );
    for input in [
        "checks.fdes",
        "common.fdes",
        "plant.fdes",
        "class/../class/Cy.fdes",
    ] {
        let before = desk.read(input);
        let run = desk.grade(&["class", "--allow", "plant.fdes", "--csv", input]);
        assert_has(run.stderr, "one of the inputs");
        assert_eq!((run.status, desk.read(input)), (2, before));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn an_output_that_fails_does_not_cost_the_others() {
    let desk = class();
    let run = desk.grade(&["class", "--junit", "/dev/full", "--csv", "marks.csv"]);
    assert_has(run.stderr, "cannot write `/dev/full`");
    assert_eq!((run.status, desk.read("marks.csv").lines().count()), (2, 4));
}
