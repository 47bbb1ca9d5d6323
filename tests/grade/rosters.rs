//! Rosters as the platforms write them and as spreadsheets save them, filled in.

use super::*;

const WORKSHEET: &str = "\u{feff}Identifier,\"Full name\",\"Email address\",Status,Grade,\"Maximum grade\",\
\"Grade can be changed\",\"Last modified (submission)\",\"Last modified (grade)\",\"Feedback comments\"
\"Participant 1001\",\"Ana Pérez\",ana@example.edu,Submitted,,100.00,Yes,\"Monday, 4 May\",-,
\"Participant 1002\",\"Bo Ng\",bo@example.edu,Submitted,,100.00,Yes,\"Monday, 4 May\",-,
\"Participant 1003\",\"Cy Roy\",cy@example.edu,\"No submission\",,100.00,Yes,-,-,
";

const GRADEBOOK: &str = "\
Student,ID,SIS Login ID,Section,Lab 3 (71),Lab 4 (72),Current Score
,,,,Manual Posting,,
    Points Possible,,,,10.00,9.00,(read only)
\"Pérez, Ana\",1001,aperez,A,-1.00,,50.00
\"Ng, Bo\",1002,bng,A,7.50,,75.00
\"Roy, Cy\",1003,croy,A,EX,,0.00
";

fn with(roster: impl AsRef<[u8]>, [ana, bo]: [&str; 2]) -> Folder {
    let files = [(ana, right()), (bo, with_k("let K = ε"))];
    Folder::with_checks()
        .and("grades.csv", roster)
        .and("all.zip", zipped(&files))
}

fn moodle(roster: impl AsRef<[u8]>) -> Folder {
    with(
        roster,
        [
            "Ana Pérez_1001_assignsubmission_file/a.fdes",
            "Bo Ng_1002_assignsubmission_file/a.fdes",
        ],
    )
}

fn canvas(roster: impl AsRef<[u8]>) -> Folder {
    with(roster, ["perezana_1001_1_a.fdes", "ngbo_1002_2_a.fdes"])
}

pub(crate) fn cells(text: &str) -> Vec<Vec<String>> {
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(text.as_bytes());
    let rows = reader.into_records().map(Result::unwrap);
    rows.map(|row| row.iter().map(String::from).collect())
        .collect()
}

fn filled(desk: &Folder, options: &[&str]) -> Vec<Vec<String>> {
    let run = desk.grade(&[&["all.zip", "--roster", "grades.csv"], options].concat());
    assert_eq!(run.status, 1, "{}", run.stderr);
    cells(&desk.read("grades.marked.csv"))
}

fn down(rows: &[Vec<String>], column: usize) -> Vec<&str> {
    rows[1..].iter().map(|row| row[column].as_str()).collect()
}

#[test]
fn moodles_worksheet_gains_scaled_grades_and_comments_and_nothing_else() {
    let desk = moodle(WORKSHEET);
    let mut expected = cells(WORKSHEET);
    for (row, (grade, comment)) in expected[1..].iter_mut().zip([
        ("100", "4.5/4.5 points"),
        (
            "55.56",
            "2.5/4.5 points<br>language: your `K` gives `a` 0; it should be 0.6",
        ),
        ("0", "0/4.5 points<br>nothing was handed in"),
    ]) {
        (row[4], row[9]) = (grade.into(), format!("<p>Marked by fdes: {comment}</p>"));
    }
    assert_eq!(filled(&desk, &["--csv", "marks.csv"]), expected);
    assert_eq!(desk.read("grades.csv"), WORKSHEET);
    assert_has(
        desk.read("marks.csv"),
        "\r\n,0,4.5,0,0,0,Cy Roy,1003,nothing handed in\r\n",
    );
}

#[test]
fn canvass_gradebook_changes_in_one_column() {
    let mut expected = cells(GRADEBOOK);
    for (row, grade) in expected[3..].iter_mut().zip(["9", "5", "0"]) {
        row[5] = grade.into();
    }
    for column in ["lab 4", "Lab 4 (72)"] {
        assert_eq!(filled(&canvas(GRADEBOOK), &["--column", column]), expected);
    }
}

#[test]
fn a_spreadsheet_may_have_saved_it_in_any_of_its_ways() {
    let rewritten = |roster: &str, separator: u8| {
        let mut writer = csv::WriterBuilder::new()
            .delimiter(separator)
            .from_writer(Vec::new());
        for row in cells(roster) {
            let local = row.iter().map(|cell| cell.replace(".00", ",00"));
            writer.write_record(local.chain([String::new()])).unwrap();
        }
        String::from_utf8(writer.into_inner().unwrap()).unwrap()
    };
    let forms = |roster: &str| -> [Vec<u8>; 4] {
        let (semicolons, tabs) = (
            rewritten(roster, b';'),
            format!("\u{feff}{}", rewritten(roster, b'\t')),
        );
        [
            semicolons
                .replace('\n', "\r\n")
                .chars()
                .map(|letter| letter as u8)
                .collect(),
            tabs.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            format!("sep=;\nLab 4;;\n;;\n{semicolons};;\n\n").into(),
            roster
                .replace(",1001,", ",\"1,001\",")
                .replace(",1002,", ",1002.0,")
                .replace("9.00", "9.0E+00")
                .replace('\n', "\r")
                .into(),
        ]
    };
    for form in forms(WORKSHEET) {
        let rows = filled(&moodle(form), &[]);
        assert_eq!(
            (rows[0][0].as_str(), rows[1][1].as_str()),
            ("Identifier", "Ana Pérez")
        );
        assert_eq!(down(&rows, 4), ["100", "55.56", "0"]);
    }
    for form in forms(GRADEBOOK) {
        assert_eq!(
            down(&filled(&canvas(form), &["--column=Lab 4"]), 5)[2..],
            ["9", "5", "0"]
        );
    }
    let french = WORKSHEET.replace("Identifier", "Identifiant").replacen(
        "Grade,\"Maximum grade",
        "Note,\"Note maximale",
        1,
    );
    assert_eq!(
        down(&filled(&moodle(french), &[]), 4),
        ["100", "55.56", "0"]
    );
}

#[test]
fn what_the_instructor_has_entered_stays() {
    let own = "See me;\n- and bring it";
    let roster = WORKSHEET
        .replace("submission\",,", "submission\",80,")
        .replacen("May\",-,", &format!("May\",-,\"{own}\""), 1)
        .replace("May\",-,\n", "May\",-,<p>Marked by fdes: old</p>\n");
    let rows = filled(&moodle(roster), &[]);
    assert_eq!(down(&rows, 4), ["100", "55.56", "80"]);
    assert_eq!(rows[1][9], own);
    assert_has(&rows[2][9], "2.5/4.5");
    let noted = canvas(
        GRADEBOOK
            .replace("Current Score", "Notes")
            .replace("75.00", &format!("\"{own}\"")),
    );
    assert_eq!(filled(&noted, &["--column=Lab 4"])[4][6], own);
}

#[test]
fn a_grade_that_is_there_is_replaced_only_on_request() {
    let roster = GRADEBOOK
        .replace("-1.00,,", "-1.00,8.5,")
        .replace("7.50,,", "7.50,EX,")
        .replace("EX,,", "EX,3,");
    let desk = canvas(roster);
    assert_eq!(
        down(&filled(&desk, &["--column=Lab 4"]), 5)[2..],
        ["8.5", "EX", "3"]
    );
    let run = desk.grade(&["all.zip", "--roster=grades.csv", "--column=Lab 4"]);
    assert_has(
        &run.stderr,
        "under `Lab 4 (72)`, scaled from 4.5 points to 9.",
    );
    assert_has(&run.stderr, "8.5 and not 9 for Pérez, Ana (1001)");
    assert_eq!(
        down(&filled(&desk, &["--column=Lab 4", "--regrade"]), 5)[2..],
        ["9", "EX", "3"]
    );
}

#[test]
fn work_that_may_still_come_gets_no_zero() {
    for status in [
        "Submitted for grading",
        "No submission - Extension granted until Monday",
    ] {
        let desk = moodle(WORKSHEET.replace("No submission", status));
        assert_eq!(down(&filled(&desk, &[]), 4), ["100", "55.56", ""]);
    }
}

#[test]
fn names_are_held_against_ids() {
    let arguments = ["all.zip", "--roster=grades.csv"];
    let swapped = WORKSHEET
        .replace("1001", "x")
        .replace("1002", "1001")
        .replace("t x", "t 1002");
    let run = moodle(swapped).grade(&arguments);
    assert_has(
        run.stderr,
        "ID 1001 is Bo Ng in `grades.csv`, but Ana Pérez in the download",
    );
    let renamed = moodle(WORKSHEET.replace("Bo Ng", "Bo Lee"));
    assert_eq!(
        renamed.summary(&arguments)[1],
        "1002 2.5 named Bo Ng in the download"
    );
}

#[test]
fn students_text_stays_text_in_the_worksheet() {
    let desk = moodle(WORKSHEET.replace("Bo Ng", "=Bo"));
    let event = "\"<b>;=A1\"";
    let work = format!("events {event}\nlet K = ε + {event}");
    desk.write(
        "all.zip",
        zipped(&[("Bo_1002_assignsubmission_file/a.fdes", work)]),
    );
    desk.write("checks.fdes", "submitted K\nassert K == ε");
    let rows = filled(&desk, &[]);
    assert_eq!(rows[2][1], "'=Bo");
    assert_has(&rows[2][9], "&lt;b&gt;;&#61;A1");
}

#[test]
fn a_comment_starts_with_the_error_that_caused_the_rest() {
    let work = right().replace("events a, b", "import “plant.fdes”");
    let desk = moodle(WORKSHEET).and(
        "all.zip",
        zipped(&[("Ana Pérez_1001_assignsubmission_file/a.fdes", work)]),
    );
    assert_has(
        &filled(&desk, &[])[1][9],
        "points<br>Your file has an error on line 1: ",
    );
}

#[test]
fn a_group_shares_its_mark_even_if_a_student_has_its_number() {
    let roster = WORKSHEET
        .replace("Status", "Group")
        .replace("Submitted", "Team A");
    let files = [("Team A_1003_assignsubmission_file/a.fdes", right())];
    let desk = moodle(roster);
    desk.write("all.zip", zipped(&files));
    assert_eq!(down(&filled(&desk, &[]), 4), ["100", "100", "0"]);
}

#[test]
fn a_plain_roster_finds_files_by_id_or_name() {
    let roster = "Name,ID\nAna Pérez,0041\n\"Ng, Bo\",s7002\nCy,4\nDi,5\nDi,6\n";
    let files = [
        ("41.fdes", right_of(1)),
        ("Bo Ng/lab.fdes", right_of(2)),
        ("lab_S7002.fdes", RIGHT_N.into()),
        ("lab_4_ed.fdes", right_of(3)),
        ("di.fdes", right_of(4)),
    ];
    let desk = Folder::with_checks()
        .and("grades.csv", roster)
        .and("all.zip", zipped(&files));
    assert_eq!(down(&filled(&desk, &[]), 2), ["4.5", "4.5", "0", "0", "0"]);
    let arguments = ["all.zip", "--roster", "grades.csv"];
    assert_has(
        desk.grade(&arguments).stderr,
        "or found twice: di.fdes and lab_4_ed.fdes.",
    );
    assert_has(
        &desk.summary(&arguments)[1],
        "also handed in lab_S7002.fdes",
    );
}

#[test]
fn an_import_that_is_not_allowed_is_the_instructors_to_mend() {
    let desk = moodle(WORKSHEET).and("plant.fdes", EVENTS);
    let import = "import \"plant.fdes\"\n";
    desk.write("checks.fdes", [import, PLANT, QUESTIONS].concat());
    let work = right().replace(EVENTS, import);
    desk.write(
        "all.zip",
        zipped(&[("Ana_1001_assignsubmission_file/a.fdes", work)]),
    );
    let run = desk.grade(&[
        "all.zip",
        "--roster",
        "grades.csv",
        "--feedback",
        "back.zip",
    ]);
    assert_has(run.stderr, "mark again with `--allow plant.fdes`");
    assert_eq!(
        down(&cells(&desk.read("grades.marked.csv")), 4),
        ["", "", "0"]
    );
    let told = Vec::from_iter(unzipped(desk.bytes("back.zip")).into_values()).concat();
    assert!(
        told.contains("not marked yet") && !told.contains("allow") && !told.contains("error"),
        "{told}"
    );
    assert_eq!(
        down(&filled(&desk, &["--allow", "plant.fdes"]), 4),
        ["100", "", "0"]
    );
}

#[test]
fn a_roster_that_cannot_be_trusted_stops_the_command() {
    for (roster, options, message) in [
        (
            GRADEBOOK.into(),
            &[][..],
            "among `Lab 3 (71)` and `Lab 4 (72)`",
        ),
        (
            GRADEBOOK.into(),
            &["--column=Lab 5"],
            "no assignment `Lab 5`",
        ),
        (
            GRADEBOOK.replace("1002", "1001"),
            &[],
            "lines 4 and 5 have the same ID",
        ),
        (
            GRADEBOOK.replace("1002", "1.2E+15"),
            &[],
            "rounded the ID on line 5",
        ),
        (GRADEBOOK.replace("1002", ""), &[], "line 5 has no ID"),
        (
            GRADEBOOK.replace("\"Ng, Bo\"", "Ng, Bo"),
            &[],
            "line 5 has more cells",
        ),
        (GRADEBOOK.replace("Cy\"", "Cy"), &[], "quote on line 6"),
        (
            GRADEBOOK.replace(",100", ",200"),
            &["--column=Lab 4"],
            "nobody in `grades.csv`",
        ),
        (
            GRADEBOOK.into(),
            &["--column=Lab 4", "--roster-out=grades.csv"],
            "one of the inputs",
        ),
        (
            WORKSHEET.replace("100.00", "\"Fail,Pass\""),
            &[],
            "no maximum grade",
        ),
        (
            GRADEBOOK.replace("9.00", "#REF!"),
            &["--column=Lab 4"],
            "`Points Possible` has no number",
        ),
        ("Name\nAna".into(), &[], "no column is headed"),
        ("PK\u{3}\u{4}".into(), &[], "workbook"),
    ] {
        let desk = canvas(&roster);
        let run = desk.grade(&[&["all.zip", "--roster", "grades.csv"], options].concat());
        assert_has(run.stderr, message);
        assert_eq!((run.status, desk.names().len()), (2, 3), "{message}");
    }
}
