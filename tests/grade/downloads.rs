//! What Moodle and Canvas hand over, with all that students really put in.

use super::*;

const STARTER: &str = "events a, b\nlet K = ε\nsupervisor S { ε : 1/a }\nlet n = 0\n";
const ALLOW: [&str; 2] = ["--allow", "plant.fdes"];

fn desk() -> Folder {
    Folder::with_checks()
        .and("starter.fdes", STARTER)
        .and("plant.fdes", EVENTS)
}

/// Each student's uploads. One named `text` is online text.
fn uploads() -> Vec<(u32, &'static str, Vec<u8>)> {
    let pasted = right_of(6)
        .replace(' ', "&nbsp;")
        .replace('ε', "&epsilon;")
        .replace('\n', "<br />");
    let own_zip = zipped(&[
        ("lab\\answers.fdes", right_of(4)),
        ("lab\\starter.fdes", STARTER.into()),
        ("__MACOSX/lab/._answers.fdes", "litter".into()),
    ]);
    let importing = right_of(3).replace(EVENTS, "import \"Plant (1).FDES\"\n");
    vec![
        (1, "starter.fdes", right_of(1).into()),
        (1, "text", "<p>Sorry it is late</p>".into()),
        (2, "lab.fdes", right_of(2).into()),
        (2, "starter (1).fdes", format!("# Bo\r\n{STARTER}").into()),
        (3, "lab.fdes", importing.into()),
        (3, "Plant (1).FDES", EVENTS.into()),
        (3, "plant-1.fdes", EVENTS.into()),
        (4, "work.ZIP", own_zip),
        (5, "my lab.txt", right_of(5).into()),
        (5, "notes.txt", "I liked this one".into()),
        (
            6,
            "text",
            format!("<html><title>Lab</title><body><p>{pasted}</p></body></html>").into(),
        ),
        (7, "essay.pdf", "%PDF".into()),
        (8, "work.zip", "not an archive".into()),
        (9, "starter.fdes", STARTER.into()),
    ]
}

const MARKS: [&str; 9] = [
    "1 4.5",
    "2 4.5",
    "3 4.5",
    "4 4.5",
    "5 4.5",
    "6 4.5",
    "7 0 no model",
    "8 0 unreadable",
    "9 0 not answered",
];

fn named(name: impl Fn(u32, usize, &str) -> String) -> Vec<(String, Vec<u8>)> {
    let numbered = uploads().into_iter().enumerate();
    numbered
        .map(|(upload, (id, file, bytes))| (name(id, upload, file), bytes))
        .collect()
}

fn moodle(separator: &'static str) -> Vec<(String, Vec<u8>)> {
    named(|id, _, file| match file {
        "text" => format!("Zoë {id}_{id}_assignsubmission_onlinetext{separator}onlinetext.html"),
        _ => format!("Zoë {id}_{id}_assignsubmission_file{separator}{file}"),
    })
}

fn canvas() -> Vec<(String, Vec<u8>)> {
    named(|id, upload, file| match file {
        "text" => format!("zoe{id}_{id}_text.html"),
        _ if id == 2 => format!("zoe{id}_LATE_{id}_{upload}_{file}"),
        _ => format!("zoe{id}_{id}_{upload}_{file}"),
    })
}

#[test]
fn every_layout_gives_one_row_for_each_student_zipped_or_not() {
    for files in [moodle("/"), moodle("_/"), moodle("_"), canvas()] {
        let desk = desk().and("download.zip", zipped(&files));
        for (name, bytes) in &files {
            desk.write(&format!("unpacked/Lab 4/{name}"), bytes);
        }
        for download in ["download.zip", "unpacked"] {
            let rows = desk.summary(&[download, ALLOW[0], ALLOW[1]]);
            assert_eq!(rows, MARKS, "{download} with {}", files[0].0);
        }
    }
}

#[test]
fn feedback_is_named_as_each_platform_reads_it() {
    let names = |files: Vec<(String, Vec<u8>)>| {
        let desk = desk().and("download.zip", zipped(&files));
        desk.grade(&["download.zip", "--feedback", "back.zip", ALLOW[0], ALLOW[1]]);
        Vec::from_iter(unzipped(desk.bytes("back.zip")).into_keys())
    };
    let (of_moodle, of_canvas) = (names(moodle("/")), names(canvas()));
    for (id, name) in (1..=9).zip(&of_moodle) {
        // Moodle wants the ID, a plugin's type and name, and then a file's name.
        let pieces = Vec::from_iter(name.splitn(5, '_'));
        assert_eq!(
            pieces[1..],
            [
                &id.to_string(),
                "assignsubmission",
                "file",
                "marks.feedback.txt"
            ]
        );
    }
    assert_eq!(of_moodle.len(), 9);
    // Canvas wants the student's ID, and then that of one of their uploads.
    assert_eq!(
        of_canvas[..2],
        [
            "zoe1_1_0_starter.feedback.txt",
            "zoe2_LATE_2_2_lab.feedback.txt"
        ]
    );
}

#[test]
fn of_several_models_the_fullest_counts_then_the_latest_and_never_the_best() {
    let wrong = with_k("let K = ε + a");
    let files = [
        ("ana_1_10_lab.fdes", right()),
        ("ana_1_11_lab-1.fdes", wrong),
        ("bo_2_12_lab.fdes", right_of(2)),
        ("bo_2_13_scratch.fdes", "let n = 1".into()),
    ];
    let desk = desk().and("all.zip", zipped(&files));
    let expected = [
        "1 2.5 several files with answers",
        "2 4.5 several files with answers",
    ];
    assert_eq!(desk.summary(&["all.zip"]), expected);
    assert_has(
        &desk.sheets(&["all.zip"])[0]["messages"],
        "lab-1.fdes` was marked, and not",
    );
}

#[test]
fn work_in_an_unexpected_place_is_not_lost() {
    let files = [
        ("ana_1_10_starter.fdes", STARTER.into()),
        ("ana_1_11_plant.fdes", right()),
        ("bo_2_12_starter.fdes", STARTER.into()),
        ("bo_2_13_work.docx", String::new()),
        (
            "cy_3_14_lab.fdes",
            right().replace(EVENTS, "import \"plant-1.fdes\"\n"),
        ),
    ];
    let rows = desk()
        .and("all.zip", zipped(&files))
        .summary(&["all.zip", ALLOW[0], ALLOW[1]]);
    assert_eq!(
        rows,
        [
            "1 4.5",
            "2 0 not answered, also handed in `bo_2_13_work.docx`",
            "3 4.5"
        ]
    );
}

#[test]
fn a_leftover_starter_is_known_without_the_original() {
    let blank = "let K = O\nlet n = O";
    let files = [
        ("ana_1_10_lab.fdes", &*right()),
        ("ana_1_11_lab4.fdes", blank),
    ];
    let desk = Folder::with_checks().and("submissions.zip", zipped(&files));
    assert_eq!(desk.summary(&["submissions.zip"]), ["1 4.5"]);
}

#[test]
fn a_plain_folder_may_have_zips_text_files_and_leftovers() {
    let desk = desk();
    desk.write("class/ana.zip", zipped(&[("a/lab.fdes", right_of(1))]))
        .write("class/bo.txt", right_of(2))
        .write("class/cy/lab.fdes", right_of(3))
        .write("class/cy/starter.fdes", STARTER)
        .write("class/di.fdes", STARTER)
        .write("class/plant (1).fdes", EVENTS)
        .write("class/starter.fdes", STARTER);
    let rows = desk.summary(&["class", ALLOW[0], ALLOW[1]]);
    assert_eq!(
        rows,
        [
            "ana.zip 4.5",
            "bo.txt 4.5",
            "cy 4.5",
            "di.fdes 0 not answered"
        ]
    );
    assert_eq!(desk.summary(&["class/ana.zip"]), ["ana.zip 4.5"]);
}

#[test]
fn no_name_in_a_zip_leads_out_of_it() {
    let desk = Folder::with_checks();

    let files = [
        ("../up.fdes".to_string(), right_of(1)),
        ("/outside.fdes".into(), right_of(2)),
        ("a/".repeat(20_000) + "deep.fdes", right_of(3)),
        ("zero\0.fdes".into(), right_of(4)),
    ];
    desk.write("in/all.zip", zipped(&files));
    let sheets = desk.sheets(&["in/all.zip", "--feedback", "in/back"]);
    assert_eq!(
        Vec::from_iter(sheets.iter().map(|it| &it["points"])),
        [4.5; 4]
    );
    assert_eq!(desk.names(), ["checks.fdes", "in"]);
    assert_eq!(desk.path("in/back").read_dir().unwrap().count(), 4);
}

/// An archive of these files whose directory gives another size for each.
fn claiming(size: u32, names: &[String]) -> Vec<u8> {
    let mut bytes = zipped(&Vec::from_iter(names.iter().map(|name| (name, right()))));
    let records = (0..bytes.len()).filter(|&at| bytes[at..].starts_with(b"PK\x01\x02"));
    for at in Vec::from_iter(records) {
        bytes[at + 24..at + 28].copy_from_slice(&size.to_le_bytes());
    }
    bytes
}

#[test]
fn a_zip_past_a_limit_costs_only_its_owner() {
    let names = |count, ending| Vec::from_iter((0..count).map(|it| format!("{it}.{ending}")));
    let nested = (0..4).fold(right().into_bytes(), |inner, _| {
        zipped(&[("lab.zip", inner)])
    });
    let files = [
        ("ana_1_1_lab.zip", claiming(17 << 20, &names(1, "fdes"))),
        ("bo_2_2_lab.zip", claiming(15 << 20, &names(5, "fdes"))),
        ("cy_3_3_lab.zip", claiming(10, &names(1, "fdes"))),
        ("di_4_4_lab.zip", nested),
        ("ed_5_5_lab.fdes", right().into()),
    ];
    let desk = Folder::with_checks().and("all.zip", zipped(&files));
    let sheets = desk.sheets(&["all.zip"]);
    let reasons = [
        "larger than the limit of 16 MiB",
        "unpacks to more than the limit of 64 MiB",
        "damaged",
        "too many other",
    ];
    for (sheet, reason) in sheets.iter().zip(reasons) {
        assert_has(column(sheet, "feedback")[0], reason);
    }
    assert_eq!(sheets[4]["points"], 4.5);

    let whole = zipped(&files);
    for (bytes, reason) in [
        (claiming(60 << 20, &names(40, "zip")), "limit of 2048 MiB"),
        (whole[..whole.len() / 2].to_vec(), "cannot read `all.zip`"),
    ] {
        let run = desk.write("all.zip", bytes).grade(&["all.zip"]);
        assert_has(run.stderr, reason);
        assert_eq!(run.status, 2);
    }
}

#[test]
fn identical_work_is_pointed_out_to_the_instructor_alone() {
    let desk = desk();
    desk.write("class/ana.fdes", right())
        .write(
            "class/bo.fdes",
            format!("# Mine\n{}", right().replace(" + ", "+")),
        )
        .write("class/cy.fdes", right_of(3))
        .write("class/di.fdes", STARTER)
        .write("class/ed.fdes", STARTER);
    let rows = desk.summary(&["class", "--feedback", "back"]);
    assert_eq!(
        rows[..3],
        [
            "ana.fdes 4.5 same as bo.fdes",
            "bo.fdes 4.5 same as ana.fdes",
            "cy.fdes 4.5"
        ]
    );
    assert_eq!(rows[3], "di.fdes 0 not answered");
    assert!(!desk.read("back/ana.feedback.txt").contains("bo"));
}
