//! The program in hard conditions: at its limits, and on a system that refuses it things.
#![cfg(target_os = "linux")]

#[path = "../common/mod.rs"]
mod common;
mod growth;
mod large;
mod limits;
mod stages;
mod system;

use std::process::Command;

use common::{FDES, Folder, Outcome};

impl Outcome {
    #[track_caller]
    fn expect(&self, status: i32, messages: &[&str]) {
        assert_eq!(self.status, status, "{}", self.stderr);
        for message in messages {
            assert!(self.stderr.contains(message), "{message}: {}", self.stderr);
        }
    }
}

impl Folder {
    fn with_model(source: &str) -> Self {
        Self::new().and("model.fdes", source)
    }

    /// A shell with at most 4 GiB of address space.
    fn capped_shell(&self, script: &str) -> Command {
        self.shell(&format!("ulimit -v 4194304; {script}"))
    }

    fn run(&self, script: &str) -> Outcome {
        Outcome::of(&mut self.capped_shell(script))
    }
}
