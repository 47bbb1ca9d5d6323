//! Follows docs/teaching.md, on each platform, with the page's own files and commands.

use super::rosters::cells;
use super::*;

const PAGE: &str = include_str!("../../docs/teaching.md");
const STUDENTS: [(&str, &str); 4] = [
    ("Ana", "Pérez"),
    ("Bo", "Ng"),
    ("Chloé", "Roy"),
    ("Dev", "Shah"),
];

/// The files that the page shows, and its commands, each with what it prints.
fn read_page() -> (Folder, Vec<(&'static str, &'static str)>) {
    let (desk, mut commands) = (Folder::new(), Vec::new());
    for pair in Vec::from_iter(PAGE.split("```")).chunks_exact(2) {
        let block = pair[1].split_once('\n').unwrap().1;
        match (
            block.strip_prefix("$ fdes "),
            pair[0].trim_end().strip_suffix("`:"),
        ) {
            (Some(transcript), _) => commands.push(transcript.split_once('\n').unwrap()),
            (_, Some(lead)) => drop(desk.write(lead.rsplit('`').next().unwrap(), block)),
            _ => panic!("a block is neither a file nor a command: {block}"),
        }
    }
    (desk, commands)
}

fn run(desk: &Folder, command: &str, more: &[&str]) -> String {
    let run = desk.fdes(
        &[
            &Vec::from_iter(command.split(' ')),
            more,
            &["--timeout=300"],
        ]
        .concat(),
    );
    assert!(run.status <= 1, "{command}: {}", run.stderr);
    run.stdout
}

/// What a student makes of their handout: all of it, the supervisor, or a call to fdes.
fn work(desk: &Folder, id: usize) -> Vec<(&'static str, String)> {
    let handouts = unzipped(desk.bytes("handouts.zip"));
    let own = |file: &str| {
        let mut found = handouts.iter();
        found
            .find(|(path, _)| path.contains(&id.to_string()) && path.ends_with(file))
            .unwrap()
            .1
            .clone()
    };
    let plant = own("plant.fdes");
    let g = plant
        .split_once("let g = ")
        .unwrap()
        .1
        .lines()
        .next()
        .unwrap();
    let starter = own("starter.fdes").replace("ε : O", &format!("ε : {g}/a; a : 1/a"));
    let answer = match id {
        101 => format!("1/ε + {g}/a + {g}/aa + {g}/ab"),
        102 => "O".into(),
        _ => "supc M wrt L".into(),
    };
    vec![
        (
            "starter.fdes",
            starter.replace("K = O", &format!("K = {answer}")),
        ),
        ("plant.fdes", plant),
    ]
}

/// Goes through the week. `upload` names a student's file as the platform does.
fn follow(roster: String, upload: fn(usize, usize, &str) -> String) -> (Folder, Vec<[String; 2]>) {
    let (desk, commands) = read_page();
    desk.write("grades.csv", roster);
    let mut outputs = Vec::new();
    for (command, printed) in commands {
        if command.contains("download.zip") {
            let files = (101..=103).flat_map(|id| {
                let numbered = work(&desk, id).into_iter().enumerate();
                numbered.map(move |(number, (name, text))| (upload(id, number, name), text))
            });
            desk.write("download.zip", zipped(&Vec::from_iter(files)));
        }
        outputs.push([run(&desk, command, &[]), printed.into()]);
    }
    assert_eq!(outputs.len(), 3);
    (desk, outputs)
}

fn grades(desk: &Folder, column: usize) -> Vec<String> {
    let rows = cells(&desk.read("grades.marked.csv"));
    rows[rows.len() - 4..]
        .iter()
        .map(|row| row[column].clone())
        .collect()
}

#[test]
fn on_moodle() {
    let mut roster =
        "Identifier,Full name,Status,Grade,Maximum grade,Last modified (grade)\n".to_string();
    for (id, (first, last)) in (101..).zip(STUDENTS) {
        roster += &format!("Participant {id},{first} {last},,,100.00,-\n");
    }
    let (desk, outputs) = follow(roster, |id, _, file| {
        let (first, last) = STUDENTS[id - 101];
        format!("{first} {last}_{id}_assignsubmission_file/{file}")
    });
    for [printed, shown] in outputs {
        assert_eq!(printed, shown);
    }
    assert_eq!(grades(&desk, 3), ["100", "40", "40", "0"]);
    assert!(
        unzipped(desk.bytes("handouts.zip"))
            .contains_key("Dev Shah_104_assignsubmission_file_/plant.fdes")
    );
    assert_has(
        &unzipped(desk.bytes("feedback.zip"))["Bo Ng_102_assignsubmission_file_marks.feedback.txt"],
        "not answered",
    );
}

#[test]
fn on_canvas() {
    let mut roster = "Student,ID,Section,Lab 4 (72)\n    Points Possible,,,5.00\n".to_string();
    for (id, (first, last)) in (101..).zip(STUDENTS) {
        roster += &format!("\"{last}, {first}\",{id},A,\n");
    }
    let (desk, _) = follow(roster, |id, number, file| {
        format!(
            "{}_{id}_{id}{number}_{file}",
            STUDENTS[id - 101].1.to_lowercase()
        )
    });
    assert_eq!(grades(&desk, 3), ["5", "2", "2", "0"]);
    assert_has(
        &unzipped(desk.bytes("feedback.zip"))["roy_103_1030_starter.feedback.txt"],
        "write `K` out by hand",
    );
}

#[cfg(unix)]
#[test]
fn on_gradescope() {
    if Command::new("python3").arg("--version").output().is_err() {
        return eprintln!("skipped: the recipe needs python3");
    }
    let (desk, commands) = read_page();
    desk.write("grades.csv", "ID,Name\nAna101@example.edu,Ana\n");
    run(&desk, commands[1].0, &[]);
    let home = desk.root().display().to_string();
    for file in [
        "checks.fdes",
        "starter.fdes",
        "plant.fdes",
        "setup.sh",
        "run_autograder",
    ] {
        desk.write(
            &format!("source/{file}"),
            desk.read(file).replace("/autograder", &home),
        );
    }
    // As it comes out of a .zip: not executable.
    desk.write(
        "source/fdes",
        format!("#!/bin/sh\nexec '{}' \"$@\" --timeout=300", common::FDES),
    );
    for (name, text) in work(&desk, 101) {
        desk.write(&format!("submission/{name}"), text);
    }
    desk.write(
        "submission_metadata.json",
        r#"{"users": [{"email": "ana101@example.edu"}]}"#,
    )
    .write("results/.keep", "");
    let run = Outcome::of(&mut desk.shell("bash source/setup.sh && bash source/run_autograder"));
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    assert_has(desk.read("results/results.json"), "\"score\": 5,");
}
