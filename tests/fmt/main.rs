//! `fdes fmt` on real files: what it changes, what it keeps, and what it leaves alone.

#[path = "../common/mod.rs"]
mod common;

use std::fs;

use common::{Folder, Outcome};

const MESSY: &str = "events café,b # déjà\nlet K=1/eps+0.5/café\n";
const NEAT: &str = "events café, b  # déjà\nlet K = 1/eps + 0.5/café\n";

fn folder(files: &[(&str, &[u8])]) -> Folder {
    (files.iter()).fold(Folder::new(), |folder, (name, bytes)| {
        folder.and(name, bytes)
    })
}

/// The exit status, standard output and standard error.
fn fmt(folder: &Folder, arguments: &[&str]) -> (i32, String, String) {
    let outcome = folder.fdes(&[&["fmt", "--error-format=short"], arguments].concat());
    (outcome.status, outcome.stdout, outcome.stderr)
}

#[test]
fn keeps_the_encoding_and_the_line_ends() {
    let encodings: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| text.chars().map(|letter| letter as u8).collect(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| {
            [0xfeff]
                .into_iter()
                .chain(text.encode_utf16())
                .flat_map(u16::to_le_bytes)
                .collect()
        },
        |text| {
            [0xfeff]
                .into_iter()
                .chain(text.encode_utf16())
                .flat_map(u16::to_be_bytes)
                .collect()
        },
    ];
    for encode in encodings {
        for end in ["\n", "\r\n", "\r"] {
            let [messy, neat] = [MESSY, NEAT].map(|text| encode(&text.replace('\n', end)));
            let folder = folder(&[("m.fdes", &messy)]);
            assert_eq!(fmt(&folder, &["m.fdes"]), (0, "".into(), "".into()));
            assert_eq!(folder.bytes("m.fdes"), neat);
            assert_eq!(fmt(&folder, &["--check", "m.fdes"]).0, 0);
            let mut piped = assert_cmd::Command::from_std(folder.command());
            piped
                .args(["fmt", "-"])
                .write_stdin(messy)
                .assert()
                .success()
                .stdout(neat);
        }
    }
}

#[test]
fn keeps_the_bytes_of_a_comment_in_an_encoding_that_it_does_not_know() {
    let folder = folder(&[("m.fdes", b"let n=1 # \xc4\xa0\x81\xad\n")]);
    assert_eq!(fmt(&folder, &["m.fdes"]).0, 0);
    assert_eq!(folder.bytes("m.fdes"), b"let n = 1  # \xc4\xa0\x81\xad\n");
}

#[test]
fn check_names_the_first_line_to_change_and_writes_nothing() {
    let messy = b"let m = 1\nlet n=2\n";
    let folder = folder(&[("m.fdes", messy), ("n.fdes", NEAT.as_bytes())]);
    let (status, output, _) = fmt(&folder, &["--check", "m.fdes", "n.fdes"]);
    assert_eq!(output, "m.fdes:2: `fdes fmt` would change this line\n");
    assert_eq!(status, 1);
    let (_, output, _) = fmt(&folder, &["--check", "--json", "m.fdes"]);
    assert_eq!(output, "{\"file\":\"m.fdes\",\"line\":2}\n");
    assert_eq!(folder.bytes("m.fdes"), messy);
}

#[test]
fn leaves_alone_what_it_cannot_read_and_goes_on() {
    let refused: [(&str, &[u8], &str); 3] = [
        ("open.fdes", b"let  K=(a\n", "open.fdes:1:8"),
        (
            "torn.fdes",
            b"\xef\xbb\xbflet  n=1 # \xff\n",
            "not text in its encoding",
        ),
        ("marks.csv", b"1+1", "is not a .fdes file"),
    ];
    for (name, bytes, message) in refused {
        let folder = folder(&[(name, bytes), ("m.fdes", MESSY.as_bytes())]);
        let (status, _, errors) = fmt(&folder, &[name, "absent.fdes", "m.fdes"]);
        assert_eq!(status, 2);
        assert!(errors.contains(message), "{errors}");
        assert!(errors.contains("no such file"), "{errors}");
        assert_eq!(folder.bytes(name), bytes);
        assert_eq!(folder.bytes("m.fdes"), NEAT.as_bytes());
        assert_eq!(folder.names().len(), 2);
    }
}

#[test]
fn finds_the_fdes_files_of_a_folder() {
    let names = ["lab 1/deep/m.fdes", ".history/m.fdes", "notes/m.txt"];
    let folder = folder(&names.map(|name| (name, MESSY.as_bytes())));
    assert_eq!(fmt(&folder, &["."]).0, 0);
    let expected = [NEAT, MESSY, MESSY].map(str::as_bytes);
    assert_eq!(names.map(|name| folder.bytes(name)), expected);
    let (status, _, errors) = fmt(&folder, &["notes"]);
    assert!(status == 2 && errors.contains("no .fdes file in `notes`"));
}

#[cfg(unix)]
#[test]
fn keeps_links_and_permissions_and_does_not_touch_a_neat_file() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
    let folder = folder(&[("real.fdes", MESSY.as_bytes())]);
    let [real, link] = ["real.fdes", "link.fdes"].map(|name| folder.path(name));
    symlink("real.fdes", &link).unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    assert_eq!(fmt(&folder, &["link.fdes"]).0, 0);
    assert!(link.is_symlink());
    assert_eq!(folder.bytes("real.fdes"), NEAT.as_bytes());
    let before = fs::metadata(&real).unwrap();
    assert_eq!(before.mode() & 0o777, 0o640);
    assert_eq!(fmt(&folder, &["link.fdes"]).0, 0);
    assert_eq!(fs::metadata(&real).unwrap().ino(), before.ino());
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_leaves_the_old_file() {
    let messy = "1+1\n".repeat(2000);
    let folder = folder(&[("m.fdes", messy.as_bytes())]);
    let with_small_files = r#"trap "" XFSZ; ulimit -f 1; exec "$FDES" fmt m.fdes"#;
    let outcome = Outcome::of(&mut folder.shell(with_small_files));
    assert!(outcome.stderr.contains("cannot write `m.fdes`"));
    assert_eq!(outcome.status, 2);
    assert_eq!(folder.bytes("m.fdes"), messy.as_bytes());
    assert_eq!(folder.names().len(), 1);
}

#[test]
fn a_matrix_keeps_its_columns_and_moves_as_a_whole() {
    let text = |lines: &str| {
        format!("events a\nautomaton G {{\n  states p, q\n  initial [1, 0]\n{lines}\n}}\n")
    };
    let messy = text("      a=[1    0\n         0.25 1]");
    let folder = folder(&[("m.fdes", messy.as_bytes())]);
    assert_eq!(fmt(&folder, &["m.fdes"]).0, 0);
    assert_eq!(folder.read("m.fdes"), text("  a = [1    0\n       0.25 1]"));
}
