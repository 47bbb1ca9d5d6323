//! Answers that are easy to get wrong, or to be misled by, and the right value of each.

mod answers;
#[path = "../common/mod.rs"]
mod common;
mod design;
mod imports;

use std::fs;
use std::path::Path;

use common::{Folder, Outcome};

impl Folder {
    /// With a copy of each file in `inputs/`.
    fn with_inputs() -> Self {
        let inputs = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/faults/inputs");
        let entries = fs::read_dir(inputs).unwrap().map(Result::unwrap);
        entries.fold(Self::new(), |folder, entry| {
            let content = fs::read(entry.path()).unwrap();
            folder.and(entry.file_name().to_str().unwrap(), content)
        })
    }

    fn run(&self, program: &str) -> Outcome {
        self.write("main.fdes", program).fdes(&["main.fdes"])
    }
}

fn run(program: &str) -> Outcome {
    Folder::with_inputs().run(program)
}

impl Outcome {
    /// The messages have just these codes, in this order, and all of `parts` among them.
    #[track_caller]
    fn says(&self, codes: &[&str], parts: &[&str]) -> &Self {
        let headings = self.stderr.lines().filter_map(|it| it.split_once("]: "));
        let found = Vec::from_iter(headings.map(|(start, _)| &start[start.len() - 5..]));
        assert_eq!(found, codes, "{}", self.stderr);
        for part in parts {
            assert!(self.stderr.contains(part), "{part}: {}", self.stderr);
        }
        self
    }
}
