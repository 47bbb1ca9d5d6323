//! The file being written. The checker reads each part as it is added, so the whole is sure to run.

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::{Action, Mode, Options, Scope, Step, check};
use crate::diagnostic::{Diagnostic, Sources};
use crate::eval::command::bad_command;
use crate::host::FileSystem;
use crate::model::{Budget, EventId, Events, Part, Status};
use crate::prompt::fingerprint::{Fingerprint, Statuses};
use crate::text::{quoted, spell};
use crate::values::Slot;

const NAMES_PER_LINE: usize = 8;

pub(super) struct SavedFile<'a> {
    /// Those of the prompt, with their last statuses.
    events: &'a Events,
    path: &'a Path,
    files: &'a dyn FileSystem,
    text: String,
    scope: Scope,
    statuses: Statuses,
    fingerprints: FxHashMap<Slot, Fingerprint>,
    budget: &'a Budget,
    /// Whether the last part had several lines, and so wants a blank line after it.
    was_long: bool,
    /// The components that a condition may read before they are defined, by name.
    awaited: Vec<(String, Part)>,
    /// Those of them for which the checker has been given a block with the same states.
    announced: FxHashSet<String>,
}

impl<'a> SavedFile<'a> {
    pub(super) fn new(
        events: &'a Events,
        path: &'a Path,
        files: &'a dyn FileSystem,
        budget: &'a Budget,
        awaited: Vec<(String, Part)>,
    ) -> Self {
        Self {
            events,
            path,
            files,
            text: String::new(),
            scope: Scope::default(),
            statuses: Statuses::default(),
            fingerprints: FxHashMap::default(),
            budget,
            was_long: false,
            awaited,
            announced: FxHashSet::default(),
        }
    }

    pub(super) fn finish(mut self) -> Result<String, Diagnostic> {
        let text = std::mem::take(&mut self.text);
        self.scope = Scope::default();
        if !self.announced.is_empty() && self.checked(&text, Mode::File).is_none() {
            let message =
                "cannot save: a definition needs an automaton that was defined again after it";
            return Err(bad_command(message).help(
                "define again what uses that automaton, and then save; nothing was written",
            ));
        }
        Ok(text)
    }

    /// Checks text as the next part of the file. `None` if it has an error.
    fn steps_of(&mut self, text: &str) -> Option<Vec<Step>> {
        let is_in_text = |name: &str| text.contains(name.split(['[', '"']).next().unwrap_or(name));
        let is_announced = self.announced.iter().any(|name| is_in_text(name));
        let (before, mode) = (
            self.scope.clone(),
            if is_announced {
                Mode::Prompt
            } else {
                Mode::File
            },
        );
        if let Some(steps) = self.checked(text, mode) {
            return Some(steps);
        }
        // In the whole file, the checker would see the components that come later.
        self.scope = before.clone();
        let (mut blocks, mut names) = (String::new(), Vec::new());
        for (name, part) in &self.awaited {
            if self.scope.find(name).is_none() && is_in_text(name) {
                let states = Vec::from_iter(part.state_names().map(|it| quoted(&it)));
                blocks += &format!(
                    "automaton {} {{ initial {} }}\n",
                    spell(name),
                    states.join(", ")
                );
                names.push(name.clone());
            }
        }
        let is_ready = !names.is_empty() && self.checked(&blocks, Mode::File).is_some();
        let steps = is_ready.then(|| self.checked(text, Mode::Prompt)).flatten();
        match steps {
            Some(_) => self.announced.extend(names),
            None => self.scope = before,
        }
        steps
    }

    fn checked(&mut self, text: &str, mode: Mode) -> Option<Vec<Step>> {
        let mut sources = Sources::default();
        let file = sources.add("", text);
        let options = Options {
            declarations_only: true,
            mode,
            ..Options::default()
        };
        let (scope, path) = (&mut self.scope, Some(self.path));
        let checked = check(
            scope,
            &mut sources,
            self.files,
            file,
            path,
            &options,
            self.budget,
        );
        (!checked.diagnostics.iter().any(Diagnostic::is_fatal)).then_some(checked.steps)
    }

    fn push(&mut self, part: &str) {
        let part = part.trim_end();
        let is_long = part.contains('\n');
        if !self.text.is_empty() && (is_long || self.was_long) {
            self.text.push('\n');
        }
        self.text.extend([part, "\n"]);
        self.was_long = is_long;
    }

    /// Declares the first `count` events, as far as that is not done.
    pub(super) fn declare(&mut self, count: u32) -> Result<(), Diagnostic> {
        let new = self.scope.events().len() as u32..count;
        if new.is_empty() {
            return Ok(());
        }
        let mut text = String::new();
        for status in [
            None,
            Some(Status::Uncontrollable),
            Some(Status::Unobservable),
        ] {
            let names: Vec<_> = (new.clone().map(EventId))
                .filter(|&event| status.is_none_or(|status| self.events.has(event, status)))
                .map(|event| match status {
                    Some(status) => self.events.item(event, status.aspect()),
                    None => spell(self.events.name(event)).into(),
                })
                .collect();
            let keyword = status.map_or("events", Status::keyword);
            for line in names.chunks(NAMES_PER_LINE) {
                text += &format!("{keyword} {}\n", line.join(", "));
            }
        }
        let steps = self.steps_of(&text).ok_or_else(|| {
            let message =
                "cannot save: the name of an imported event cannot be written in a .fdes file";
            bad_command(message).help("rename the event in the file that it comes from")
        })?;
        for step in steps {
            if let Action::SetStatus { event, from, to } = &step.action {
                self.statuses.change(*event, [from, to]);
            }
        }
        self.push(&text);
        Ok(())
    }

    /// Adds statements if they define just these names, with these meanings.
    pub(super) fn add_if_same(&mut self, text: &str, due: &[(&str, Fingerprint)]) -> bool {
        let before = self.scope.clone();
        let steps = self.steps_of(text).unwrap_or_default();
        let is_same = steps.len() == due.len()
            && self.scope.events().len() == before.events().len()
            && (steps.iter().zip(due)).all(|(step, due)| self.learn(step) == Some(*due));
        if is_same {
            self.push(text);
        } else {
            self.scope = before;
        }
        is_same
    }

    fn learn<'s>(&mut self, step: &'s Step) -> Option<(&'s str, Fingerprint)> {
        let Action::Define {
            slot, name, value, ..
        } = &step.action
        else {
            return None;
        };
        let of_slot = |used| self.fingerprints.get(&used).copied();
        let fingerprint = Fingerprint::of(value, step.declared, self.statuses, of_slot);
        self.fingerprints.insert(*slot, fingerprint);
        Some((name, fingerprint))
    }

    /// Adds statements whose last defines the value that has this fingerprint, unless they are
    /// wrong.
    pub(super) fn add_value(&mut self, text: &str, fingerprint: Fingerprint) -> bool {
        let steps = self.steps_of(text).unwrap_or_default();
        let Some(Action::Define { slot, .. }) = steps.last().map(|step| &step.action) else {
            return false;
        };
        self.fingerprints.insert(*slot, fingerprint);
        self.push(text);
        true
    }
}
