//! Nothing that a student leaves in the class's folder steers what is written.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::symlink;

use crate::{Folder, assert_has, right};

/// One student, and a file and a folder of the instructor's outside the class.
fn class() -> Folder {
    Folder::with_checks()
        .and("class/ann.fdes", right())
        .and("private/notes.txt", "mine")
}

#[track_caller]
fn assert_untouched(folder: &Folder) {
    assert_eq!(folder.read("private/notes.txt"), "mine");
    assert_eq!(fs::read_dir(folder.path("private")).unwrap().count(), 1);
}

#[test]
fn no_output_is_written_through_a_link_to_a_file() {
    for target in ["../private/notes.txt", "../private/new.txt"] {
        for submissions in ["class", "class/ann.fdes"] {
            let folder = class();
            for name in ["ann.feedback.txt", "marks.csv", "marks.xml", "marks.json"] {
                symlink(target, folder.path("class").join(name)).unwrap();
            }
            let outputs = "--feedback class --csv class/marks.csv --junit class/marks.xml \
                --gradescope class/marks.json";
            // A Gradescope file is for one submission, and a link to nothing counts as another.
            let count = if submissions == "class" { 6 } else { 8 };
            let arguments = [submissions]
                .into_iter()
                .chain(outputs.split(' ').take(count));
            let ended = folder.grade(&Vec::from_iter(arguments));
            assert!(ended.status <= 1, "{}", ended.stderr);
            assert_untouched(&folder);
            assert_has(folder.read("class/marks.csv"), "4.5");
            assert_has(folder.read("class/ann (2).feedback.txt"), "4.5");
        }
    }
}

#[test]
fn no_output_is_written_through_a_link_to_a_folder() {
    for output in [
        ["--feedback", "class/out"],
        ["--csv", "class/out/notes.txt"],
    ] {
        let folder = class();
        symlink("../private", folder.path("class/out")).unwrap();
        let ended = folder.grade(&[&["class"], &output[..]].concat());
        assert_eq!(ended.status, 2);
        assert_has(ended.stderr, "a link among the submissions");
        assert_untouched(&folder);
    }
}

#[test]
fn the_instructors_own_link_is_followed() {
    let folder = class();
    symlink("private/notes.txt", folder.path("marks.csv")).unwrap();
    assert_eq!(folder.grade(&["class", "--csv", "marks.csv"]).status, 0);
    assert_has(folder.read("private/notes.txt"), "4.5");
}

#[test]
fn a_folder_named_like_a_feedback_file_stops_nobody() {
    let folder = class().and("class/ann.feedback.txt/bob.fdes", right());
    let ended = folder.grade(&["class", "--feedback", "class"]);
    assert_eq!(ended.status, 0, "{}", ended.stderr);
    assert_has(folder.read("class/ann (2).feedback.txt"), "4.5");
    assert_eq!(folder.read("class/ann.feedback.txt/bob.fdes"), right());
}
