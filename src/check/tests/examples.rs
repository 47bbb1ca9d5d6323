//! Every example on the page of a code or a built-in does what the page says.

use std::path::Path;

use super::{Run, in_mode, run_beside};
use crate::check::checker::Options;
use crate::check::codes;
use crate::check::imports::locator::ImportPolicy;
use crate::check::source_file::Mode;
use crate::diagnostic::{Example, Role};

fn run_example(example: &Example) -> Run {
    let options = |folder: &Path| match example.role {
        Role::Program => Options::default(),
        Role::Submission => Options {
            imports: ImportPolicy::Only(vec![folder.join(example.options[1])]),
            ..Options::default()
        },
        Role::Checks => Options {
            may_export: false,
            ..in_mode(Mode::Checks)
        },
    };
    run_beside(example.source, example.files, options)
}

#[test]
fn a_wrong_example_gets_its_code_and_no_other() {
    for code in codes::ALL {
        run_example(&code.wrong).only(code.id);
    }
}

#[test]
fn a_right_example_gets_no_message() {
    for code in codes::ALL {
        run_example(&code.right).has(&[]);
    }
}

#[test]
fn a_fix_leaves_no_message() {
    for code in codes::ALL {
        let wrong = run_example(&code.wrong);
        if wrong.only(code.id).fix.is_some() {
            let fixed = wrong.fixed(code.id);
            run_beside(&fixed, code.wrong.files, |_| Options::default()).has(&[]);
        }
    }
}
