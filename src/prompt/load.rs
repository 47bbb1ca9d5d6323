//! `:load` and `:reload`.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::Prompt;
use super::input::{abridged, tokens};
use super::journal::{Entered, JournalEntry, LoadedFile};
use super::replies::listed_names;
use super::screen::{Done, Failed, Muted};
use super::session::Snapshot;

use crate::diagnostic::Diagnostic;
use crate::eval::command::bad_command;
use crate::model::SharedList;
use crate::text::quoted;

/// The inputs that made the state, each with whether its queries must run, for a later `_`.
pub(super) fn to_repeat(entries: &SharedList<Rc<JournalEntry>>) -> Vec<(Entered, bool)> {
    let (mut repeated, mut wants_result) = (Vec::new(), false);
    for entry in entries.iter().rev() {
        let gives_result = wants_result && entry.has_result;
        wants_result &= !gives_result;
        match &entry.source {
            Entered::Typed(text) if entry.has_changes || gives_result => {
                let uses_result = tokens(text).any(|token| token == "_");
                wants_result |= uses_result;
                repeated.push((entry.source.clone(), gives_result || uses_result));
            }
            Entered::Typed(_) => {}
            Entered::File(_) => repeated.push((entry.source.clone(), true)),
        }
    }
    repeated.reverse();
    repeated
}

impl Prompt<'_> {
    pub(super) fn load(&mut self, file: LoadedFile) -> Done {
        let files = self.session.files();
        let is_this = |entry: &Rc<JournalEntry>| match &entry.source {
            Entered::File(own) => files.is_same(&own.path, &file.path),
            Entered::Typed(_) => false,
        };
        if self.session.journal.entries.iter().any(is_this) {
            self.unloaded = None;
            return self.reload();
        }
        let (before, name) = (self.session.snapshot(), file.path.display().to_string());
        // One that failed before keeps its `--set`.
        let file = self
            .unloaded
            .clone()
            .filter(|old| files.is_same(&old.path, &file.path))
            .unwrap_or(file);
        let result = self.run_file(&file);
        match result {
            Ok(()) => {
                self.unloaded = None;
                self.screen.remark(&format!("Loaded {name}."));
                self.report_changes(&before);
                self.session.remember(format!(":load {name}"), before);
            }
            Err(Failed::Reported) => {
                let advice = match self.screen.is_interrupted() {
                    true => format!(
                        "`import {}` takes its definitions without its queries",
                        quoted(&name)
                    ),
                    false => "Mend it, then type :reload".into(),
                };
                self.screen
                    .remark(&format!("{name} is not loaded. {advice}."));
                self.unloaded = Some(file);
            }
            Err(Failed::Unreported(_)) => {}
        }
        result
    }

    fn run_file(&mut self, file: &LoadedFile) -> Done {
        let input = self.session.file(file)?;
        self.screen.printing.echoes = true;
        let result = self.run(Entered::File(file.clone()), input);
        self.screen.printing.echoes = false;
        result.map(drop)
    }

    /// Starts afresh, so that what a file no longer says is gone and its imports are read again.
    pub(super) fn reload(&mut self) -> Done {
        let mut sources = to_repeat(&self.session.journal.entries);
        sources.extend(
            self.unloaded
                .clone()
                .map(|file| (Entered::File(file), true)),
        );
        let has_file = |(source, _): &(Entered, bool)| matches!(source, Entered::File(_));
        if !sources.iter().any(has_file) && self.session.scope().read_files().is_empty() {
            return Err(nothing_loaded().into());
        }
        let before = self.session.snapshot();
        self.session.clear();
        match self.repeat(sources, Vec::new()) {
            Ok(left_out) => {
                self.unloaded = None;
                self.screen.remark("Reloaded.");
                self.report_changes(&Snapshot::default());
                for line in left_out {
                    self.screen
                        .remark(&format!("{line} :undo takes the reload back."));
                }
                self.session.remember(":reload".into(), before);
                Ok(())
            }
            Err(failed) => {
                self.session.restore(before);
                if matches!(failed, Failed::Reported) && !self.screen.is_interrupted() {
                    self.screen.remark("Not reloaded; everything is as it was.");
                }
                Err(failed)
            }
        }
    }

    /// Gives a sentence for each typed input that is left out.
    pub(super) fn repeat(
        &mut self,
        sources: Vec<(Entered, bool)>,
        from_files: Vec<String>,
    ) -> Done<Vec<String>> {
        let (mut left_out, mut from_files) = (Vec::new(), FxHashSet::from_iter(from_files));
        for (source, runs_queries) in sources {
            let before = self.session.snapshot();
            let text = match &source {
                Entered::Typed(text) => text,
                Entered::File(file) => {
                    self.run_file(file)?;
                    from_files.extend(self.defined_since(&before));
                    continue;
                }
            };
            let mut input = self.session.typed(text);
            input.options.declarations_only = !runs_queries;
            input.options.may_export = false;
            let typed = abridged(text);
            let (budget, muted) = (
                self.session.interpreter.budget(),
                &mut Muted(&mut self.screen),
            );
            let result = (self.session.prepare(input, &budget, muted))
                .and_then(|pending| self.session.finish(source, pending, &budget, muted));
            let mut replaced = self.defined_since(&before);
            replaced.retain(|name| from_files.contains(name));
            let reason = match result {
                Err(failed) if self.screen.is_interrupted() => return Err(failed),
                Err(_) => "it no longer works".into(),
                Ok(_) if replaced.is_empty() => continue,
                // Whoever edits a file and reloads it expects to get what it says.
                Ok(_) => format!("a file defines {}", listed_names(replaced)),
            };
            self.session.restore(before);
            left_out.push(format!("Left out `{typed}`, as {reason}."));
        }
        Ok(left_out)
    }

    pub(super) fn defined_since(&self, before: &Snapshot) -> Vec<String> {
        let values = self
            .session
            .scope()
            .values_from(before.state.scope.slot_count());
        values.map(|(name, ..)| name.into()).collect()
    }
}

fn nothing_loaded() -> Diagnostic {
    bad_command("no file has been loaded").help("load one with `:load FILE`")
}
