//! The Rust halves of the web page and of the Python module. Each speaks JSON to its other half, so
//! a new operation needs nothing here.

mod page;
mod python;

pub use page::Workbench;
#[cfg(feature = "cli")]
pub use python::command;
pub use python::{Job, Kept, Kernel};

use std::time::Duration;

use crate::diagnostic::Diagnostic;
use crate::model::Limits;
use crate::values::is_over_budget;

/// Limits as JSON has them. Those that are left out have their defaults.
#[derive(Clone, Copy, Default, serde::Deserialize)]
struct JsonLimits {
    states: Option<u64>,
    bytes: Option<u64>,
    milliseconds: Option<u64>,
}

impl JsonLimits {
    fn limits(self) -> Limits {
        let default = Limits::default();
        Limits {
            max_states: self
                .states
                .map(|most| usize::try_from(most).unwrap_or(usize::MAX)),
            max_memory: self.bytes.unwrap_or(default.max_memory),
            timeout: self
                .milliseconds
                .map_or(default.timeout, Duration::from_millis),
            ..default
        }
    }
}

/// Puts a front end's own names for the limits on states, memory and time in place of the flags.
fn with_limits_named(diagnostic: &Diagnostic, names: [&str; 3]) -> Diagnostic {
    let flags = ["--max-states", "--max-memory", "--timeout"]
        .into_iter()
        .zip(names);
    (flags.filter(|_| is_over_budget(diagnostic))).fold(diagnostic.clone(), |it, (flag, name)| {
        it.replacing(flag, name)
    })
}
