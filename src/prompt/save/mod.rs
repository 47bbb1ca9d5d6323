//! `:save`: writes the state as one file that obeys a file's stricter rules.
//!
//! Each event is declared where it first was, with the status that it has now. Each definition
//! keeps its text if the checker finds that this still means the same; otherwise its value is
//! written out. An old value that others were computed from gets a name of its own.

mod draft;
mod literal;
mod names;
mod statement;

use std::path::{Path, PathBuf};

use super::Prompt;
use super::journal::{Definition, Journal};
use super::paths::{self, Author};
use super::replies::listed_names;
use super::screen::Done;

use crate::diagnostic::Diagnostic;
use crate::eval::command::bad_command;
use crate::eval::evaluator::Evaluator;
use crate::formats::Format;
use crate::host::MAX_FILE_BYTES;
use crate::values::Evaluated;
use draft::SavedFile;
use literal::unsavable;
use names::Names;
use statement::Statements;

struct Saved {
    text: String,
    /// The names whose values stand in place of their definitions.
    written_out: Vec<String>,
}

fn file(
    evaluator: &Evaluator,
    journal: &Journal,
    mut names: Names,
    path: &Path,
) -> Evaluated<Saved> {
    let mut draft = SavedFile::new(
        &evaluator.env.events,
        path,
        evaluator.files,
        evaluator.budget,
    );
    let definitions: Vec<&Definition> = (journal.definitions.values().map(|each| &**each))
        .filter(|definition| names.of.contains_key(&definition.slot))
        .collect();
    let statements = Statements::new(evaluator.sources, evaluator.outlines, evaluator.files, path);
    let mut written_out = Vec::new();
    for group in definitions.chunk_by(|one, other| statements.share_a_loop(one, other)) {
        evaluator.budget.tick(1 << 10)?;
        draft.declare(group.iter().map(|each| each.declared).max().unwrap_or(0))?;
        let due: Vec<_> = (group.iter())
            .map(|each| (names.of[&each.slot].as_str(), each.fingerprint))
            .collect();
        let mut versions = statements.versions(group, &names).into_iter();
        if versions.any(|text| draft.add_if_same(&text, &due)) {
            continue;
        }
        for definition in group {
            let name = names.of[&definition.slot].clone();
            let text = literal::text(
                &evaluator.context(),
                definition,
                &name,
                &mut names,
                &mut draft,
            )?;
            let origin = super::input::abridged(evaluator.sources.snippet(definition.statement));
            let text = format!("# The value that this gave at the time: {origin}\n{text}");
            if !draft.add_value(&text, definition.fingerprint) {
                return Err(unsavable(&name, definition.statement).into());
            }
            written_out.push(name);
        }
    }
    draft.declare(evaluator.env.events.len() as u32)?;
    let text = draft.finish();
    if text.len() as u64 > MAX_FILE_BYTES {
        return Err(bad_command("the file would be too large to read back")
            .note(format!("written out: {}", listed_names(written_out)))
            .help("define these again, so that their definitions can be saved instead")
            .into());
    }
    Ok(Saved { text, written_out })
}

impl Prompt<'_> {
    pub(super) fn save(&mut self, argument: &str) -> Done {
        if self.session.scope().is_empty() {
            return Err(bad_command("there is nothing to save yet").into());
        }
        let path = self.path_to_save(argument)?;
        let saved = self.as_file(&path)?;
        if !self.written.is_free(&path, Author::Save) {
            self.ask_to_replace(&path)?;
        }
        self.write(&path, &saved.text)?;
        self.written.note(&path, Author::Save);
        self.screen.remark(&format!("Saved in {}.", path.display()));
        if !saved.written_out.is_empty() {
            self.screen.remark(&format!(
                "Written as values, as their definitions might give others now: {}.",
                listed_names(saved.written_out)
            ));
        }
        self.written.saved = Some(path);
        self.written.saved_inputs = self.session.journal.typed_changes();
        Ok(())
    }

    /// The typed inputs that changed something, unless `:save` has kept them all.
    pub(crate) fn unsaved_inputs(&self) -> Vec<String> {
        let typed = self.session.journal.typed_changes();
        if typed == self.written.saved_inputs {
            Vec::new()
        } else {
            typed
        }
    }

    /// What `:save` would write at `path`.
    pub(crate) fn saved_text(&mut self, path: &Path) -> Option<String> {
        self.screen.start_input();
        self.as_file(path).ok().map(|saved| saved.text)
    }

    /// The state as the text of a file at `path`.
    fn as_file(&mut self, path: &Path) -> Done<Saved> {
        let journal = self.session.journal.clone();
        let names = Names::new(&self.session.interpreter.state, &journal);
        let span = self.session.span_of(":save");
        (self.session).evaluate(span, &mut self.screen, |evaluator| {
            let saved = file(evaluator, &journal, names, path);
            // A part whose checking was stopped would pass for one that cannot be saved.
            evaluator.budget.check_time()?;
            saved
        })
    }

    fn path_to_save(&self, argument: &str) -> Result<PathBuf, Diagnostic> {
        if argument.is_empty() {
            return self.written.saved.clone().ok_or_else(|| {
                bad_command("the first `:save` needs the name of a file")
                    .help("write it as `:save work.fdes`")
            });
        }
        let path = paths::target(argument, "fdes", &*self.session.files())?;
        if Format::of(&path) != Some(Format::Fdes) {
            return Err(bad_command("`:save` writes only .fdes files").help(
                "end the name with .fdes; `export X to \"FILE\"` writes one value in other formats",
            ));
        }
        Ok(path)
    }
}
