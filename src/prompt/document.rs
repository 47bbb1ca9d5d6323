//! A prompt beneath an editor. It starts again whenever the document runs, and then redoes what
//! was typed.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::Prompt;
use super::commands::{self, Directive};
use super::journal::{Entered, LoadedFile};
use super::load::to_repeat;
use super::screen::Failed;
use super::session::Snapshot;
use crate::check::Checked;
use crate::model::Limits;

/// The inputs that made a prompt's own definitions. They outlive a prompt that is stopped.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Typed(Vec<(Entered, bool)>);

/// Whether an input is worth waiting for the document's definitions, which may never come.
pub(crate) fn needs_definitions(text: &str) -> bool {
    !matches!(
        directive(text),
        Some(Directive::Help | Directive::Reset | Directive::Quit)
    )
}

pub(crate) fn is_reset(text: &str) -> bool {
    directive(text) == Some(Directive::Reset)
}

/// The command that is all of an input.
fn directive(text: &str) -> Option<Directive> {
    let parsed =
        commands::parse(text, commands::MAIN, |_| true).filter(|_| !text.trim().contains('\n'));
    Some(parsed?.ok()?.0)
}

impl Prompt<'_> {
    /// Takes note that the interpreter, before it came here, ran this document and nothing else.
    pub(crate) fn adopt(&mut self, document: &Path, checked: Checked) {
        let file = LoadedFile {
            path: document.into(),
            overrides: Vec::new(),
        };
        self.session
            .record(Entered::File(file), &Snapshot::default(), checked);
    }

    pub(crate) fn typed(&self, document: &Path) -> Typed {
        let mut inputs = to_repeat(&self.session.journal.entries);
        inputs
            .retain(|(source, _)| !matches!(source, Entered::File(file) if file.path == document));
        Typed(inputs)
    }

    pub(crate) fn redo(&mut self, typed: Typed) {
        let of_document = self.defined_since(&Snapshot::default());
        match self.repeat(typed.0, of_document) {
            Ok(left_out) => left_out.iter().for_each(|line| self.screen.remark(line)),
            Err(Failed::Unreported(error)) => self
                .screen
                .terminal
                .diagnostic(&error, &self.session.interpreter.sources),
            Err(Failed::Reported) => {}
        }
    }

    pub(crate) fn set_limits(&mut self, limits: Limits) {
        self.session.interpreter.limits = limits;
    }

    pub(crate) fn is_simulating(&self) -> bool {
        self.simulation.is_some()
    }

    pub(crate) fn end_simulation(&mut self) {
        self.simulation = None;
    }

    /// Takes back a `:quit`, and tells whether there was one.
    pub(crate) fn stay(&mut self) -> bool {
        std::mem::take(&mut self.is_over)
    }
}
