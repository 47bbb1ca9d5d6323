//! `fdes examples`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;
use tempfile::tempdir;

use crate::{EXAMPLES, quiet_run};

/// Every file under `root`, by its path from there.
fn tree(root: &Path) -> BTreeMap<PathBuf, String> {
    let mut files = BTreeMap::new();
    let mut pending = vec![root.to_path_buf()];
    while let Some(path) = pending.pop() {
        match fs::read_dir(&path) {
            Ok(children) => pending.extend(children.map(|child| child.unwrap().path())),
            Err(_) => {
                let text = fs::read_to_string(&path).unwrap();
                files.insert(path.strip_prefix(root).unwrap().into(), text);
            }
        }
    }
    files
}

fn listed() -> Vec<Value> {
    let lines = quiet_run(EXAMPLES, &["examples", "--json"]);
    let objects = lines.lines().map(serde_json::from_str);
    objects.collect::<Result<_, _>>().unwrap()
}

fn refusal(folder: &Path, arguments: &[&str]) -> String {
    let run = cargo_bin_cmd!("fdes")
        .current_dir(folder)
        .args(["examples", "--error-format=json"])
        .args(arguments)
        .assert();
    String::from_utf8(run.code(2).stdout("").get_output().stderr.clone()).unwrap()
}

#[test]
fn the_list_is_short_lines_with_summaries() {
    let list = quiet_run(EXAMPLES, &["examples"]);
    for example in listed() {
        let [name, summary] = ["name", "summary"].map(|key| example[key].as_str().unwrap());
        let line = list.lines().find(|line| line.ends_with(summary)).unwrap();
        assert!(line.starts_with(&format!("  {name} ")), "{line}");
        assert!(!summary.is_empty() && line.chars().count() <= 100, "{line}");
    }
}

#[test]
fn copying_all_that_is_listed_gives_the_examples_folder() {
    let folder = tempdir().unwrap();
    for example in listed() {
        let into = if example["type"] == "lab" {
            "labs"
        } else {
            "."
        };
        quiet_run(
            &folder,
            &["examples", example["name"].as_str().unwrap(), into],
        );
    }
    let mut originals = tree(Path::new(EXAMPLES));
    originals.remove(Path::new("labs/README.md"));
    assert_eq!(tree(folder.path()), originals);
}

#[test]
fn a_copy_runs_where_it_lands() {
    let folder = tempdir().unwrap();
    let reply = quiet_run(&folder, &["examples", "examples/treatment.fdes"]);
    assert!(reply.starts_with("Wrote treatment.fdes."), "{reply}");
    let grade = quiet_run(&folder, &["treatment.fdes", "-e", "Best(strong)"]);
    assert_eq!(grade, "0.3\n");
}

#[test]
fn a_students_copy_of_a_lab_runs_and_gives_nothing_away() {
    let folder = tempdir().unwrap();
    assert!(quiet_run(&folder, &["examples"]).contains("NAME --student"));
    quiet_run(&folder, &["examples", "05-factory", "--student"]);
    let lab = folder.path().join("05-factory");
    let files = Vec::from_iter(tree(&lab).into_keys());
    assert_eq!(
        files,
        ["README.md", "plant.fdes", "starter.fdes"].map(PathBuf::from)
    );
    assert!(quiet_run(&lab, &["starter.fdes"]).starts_with("> states(Plant)\n9\n"));
}

#[test]
fn nothing_is_written_over() {
    for example in listed() {
        let (folder, name) = (tempdir().unwrap(), example["name"].as_str().unwrap());
        quiet_run(&folder, &["examples", name]);
        for path in tree(folder.path()).keys() {
            fs::write(folder.path().join(path), "my work").unwrap();
        }
        let before = tree(folder.path());
        assert!(refusal(folder.path(), &[name]).contains("already there"));
        assert_eq!(tree(folder.path()), before);
    }
}

#[cfg(unix)]
#[test]
fn a_link_to_nothing_is_not_followed() {
    let folder = tempdir().unwrap();
    std::os::unix::fs::symlink("elsewhere", folder.path().join("treatment.fdes")).unwrap();
    assert!(refusal(folder.path(), &["treatment"]).contains("already there"));
    assert!(!folder.path().join("elsewhere").exists());
}

#[test]
fn mistakes_are_explained() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("notes"), "my work").unwrap();
    for (arguments, reply) in [
        (&["tretment"][..], "did you mean `treatment`"),
        (&["Mouse"], "did you mean `cat-and-mouse`"),
        (&[""], "there is no example"),
        (&["treatment", "notes"], "names a file, not a folder"),
        (&["treatment", "notes/inside"], "cannot write"),
        (&["treatment", "mine.fdes"], "names a file"),
    ] {
        let message = refusal(folder.path(), arguments);
        assert!(message.contains(reply), "{message}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}
