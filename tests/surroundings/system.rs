//! Closed pipes, full disks, read-only folders and a missing home.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;

use super::{FDES, Folder, Outcome};

/// Not yet formatted, and longer than the kilobyte that a full disk below has left.
fn model(last_line: &str) -> String {
    let comment = "# a line of padding\n".repeat(100);
    format!("{comment}events   a, b\nlet X = words((a + b)*, 7)\nX\n{last_line}\n")
}

const EXPORT: &str = "export X to \"out.csv\"";

/// Every command that writes a file, and that file.
const WRITERS: [(&str, &str); 5] = [
    ("model.fdes", "out.csv"),
    ("fmt model.fdes", "model.fdes"),
    ("convert model.fdes out.csv", "out.csv"),
    ("report plain.fdes -o out.html", "out.html"),
    ("examples treatment", "treatment.fdes"),
];

fn folder_with_old_output() -> Folder {
    let folder = Folder::with_model(&model(EXPORT));
    folder.write("plain.fdes", model(""));
    folder.write("out.csv", "old");
    folder.write("out.html", "old");
    folder
}

#[track_caller]
fn expect_nothing_lost(folder: &Folder) {
    assert_eq!(
        folder.names(),
        ["model.fdes", "out.csv", "out.html", "plain.fdes"]
    );
    assert_eq!(
        [folder.read("out.csv"), folder.read("out.html")],
        ["old"; 2]
    );
    assert_eq!(folder.read("model.fdes"), model(EXPORT));
}

#[test]
fn a_closed_pipe_is_silent_and_the_run_still_counts() {
    let folder = Folder::with_model(&model(&format!("{EXPORT}; assert X == O")));
    for (arguments, status) in [
        ("model.fdes --error-format short", 1),
        ("model.fdes --json --error-format short", 1),
        ("explain", 0),
        ("examples", 0),
        ("completions bash", 0),
        ("--help", 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = folder.capped_shell(&format!("exec $FDES {arguments}"));
        let ended = Outcome::of(command.stdout(writer));
        ended.expect(status, &[]);
        assert_eq!(ended.stderr.lines().count() as i32, status, "{arguments}");
    }
    assert_eq!(folder.read("out.csv").lines().count(), 256);
}

#[test]
fn results_that_cannot_be_written_are_an_error() {
    let folder = Folder::with_model(&model(""));
    for arguments in ["model.fdes", "model.fdes --json", "explain", "examples"] {
        let ended = folder.run(&format!("$FDES {arguments} >/dev/full"));
        ended.expect(2, &["cannot write the results", "No space left"]);
    }
    (folder.run("$FDES -e Unknown 2>/dev/full")).expect(2, &[]);
}

#[test]
fn a_full_disk_leaves_old_files_as_they_were() {
    let folder = folder_with_old_output();
    for (arguments, file) in WRITERS {
        // A limit on the size of files fails a write half way, as a full disk does.
        let ended = folder.run(&format!("trap '' XFSZ; ulimit -f 2; $FDES {arguments}"));
        ended.expect(2, &[file, "too large"]);
        expect_nothing_lost(&folder);
    }
}

#[test]
fn a_read_only_folder_is_an_error_that_names_the_file() {
    let (folder, tools) = (folder_with_old_output(), tempfile::tempdir().unwrap());
    // Permissions do not bind root, so another user runs a copy that they can reach.
    let is_root = fs::metadata(folder.root()).unwrap().uid() == 0;
    let copy = tools.path().join("fdes");
    let copied = folder.run(&format!("cp '{FDES}' '{}'", copy.display()));
    copied.expect(0, &[]);
    fs::set_permissions(&tools, Permissions::from_mode(0o755)).unwrap();
    fs::set_permissions(folder.root(), Permissions::from_mode(0o555)).unwrap();
    let run = |script: &str| {
        let mut command = folder.capped_shell(script);
        if is_root {
            command.uid(65534);
        }
        let command = command.env("FDES", &copy).env("HOME", folder.root());
        Outcome::of(command)
    };
    for (arguments, file) in WRITERS {
        run(&format!("$FDES {arguments}")).expect(2, &[file, "denied"]);
        expect_nothing_lost(&folder);
    }
    run("echo '1 + 1' | $FDES repl").expect(0, &[]);
    fs::set_permissions(folder.root(), Permissions::from_mode(0o755)).unwrap();
}

#[test]
fn no_home_folder_is_needed() {
    let folder = Folder::with_model("1/2 + 1/4\n");
    for setting in ["-u HOME", "HOME=/dev/null/missing"] {
        for arguments in ["model.fdes", "repl <model.fdes"] {
            let ended = folder.run(&format!("env {setting} $FDES {arguments}"));
            ended.expect(0, &[]);
            assert!(ended.stdout.contains("0.75"));
        }
    }
}

#[test]
fn a_program_on_standard_input_cannot_export_over_its_own_file() {
    let program = "events a\nexport a to \"model.fdes\"\n";
    let folder = Folder::with_model(program);
    for command in ["-", "repl"] {
        (folder.run(&format!("$FDES {command} < model.fdes"))).expect(2, &["has read it"]);
        assert_eq!(folder.read("model.fdes"), program);
    }
}

#[test]
fn a_pattern_that_no_shell_expanded_names_its_files() {
    let folder = Folder::with(&[
        ("a.fdes", "1"),
        ("b.fdes", "2  +  0"),
        (".hidden.fdes", "3"),
        ("lab [1]/c.fdes", "4"),
        ("?.fdes", "5"),
    ]);
    let values = |pattern| {
        let printed = folder.fdes(&[pattern]).stdout;
        String::from_iter(printed.lines().filter(|line| line.len() == 1))
    };
    assert_eq!(
        ["*.fdes", "lab [1]/*.fdes", "?.fdes"].map(values),
        ["512", "4", "5"]
    );
    assert!(
        folder
            .fdes(&["fmt", "--check", "b*"])
            .stdout
            .contains("b.fdes")
    );
    folder
        .fdes(&["check", "*.none"])
        .expect(2, &["cannot read `*.none`"]);
}
