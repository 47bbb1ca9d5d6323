//! The surroundings of one call from Python.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use serde_json::Value as Json;

use crate::diagnostic::{Diagnostic, Sources, Style};
use crate::embed::{JsonLimits, with_limits_named};
use crate::host::{Host, resident_memory};
use crate::model::{Budget, Limits};

/// The limits of one call, and the way to stop it from another thread.
pub struct Job {
    pub(super) host: Host,
    pub(super) limits: Limits,
}

impl Job {
    /// Memory counts from here, since a notebook holds much that is not ours.
    pub fn new(limits: &str) -> Result<Self, serde_json::Error> {
        let before = resident_memory().unwrap_or(0);
        let memory = Arc::new(move || Some(resident_memory()?.saturating_sub(before)));
        Ok(Self {
            host: Host {
                memory,
                ..Host::default()
            },
            limits: serde_json::from_str::<JsonLimits>(limits)?.limits(),
        })
    }

    /// Has the work fail soon.
    pub fn interrupt(&self) {
        self.host.interrupt.store(true, Ordering::Relaxed);
    }

    pub(super) fn budget(&self) -> Budget {
        Budget::on(&self.host, &self.limits)
    }
}

/// As `--error-format json` has it, with the command line's whole text as `rendered`.
pub(super) fn message(diagnostic: &Diagnostic, sources: &Sources) -> Json {
    let mut own = with_limits_named(diagnostic, ["max_states", "max_memory", "timeout"]);
    if own.message.starts_with("--set ") {
        own = own
            .replacing("`--set ", "`")
            .replacing("--set ", "setting ");
    }
    let mut json = own.json(sources);
    json["rendered"] = own.rich(sources, Style::default()).into();
    json
}
