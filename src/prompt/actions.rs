//! What each command does, but for those that have a file of their own.

use crate::host::Stopwatch;
use std::path::Path;

use super::Prompt;
use super::commands::{self, Directive};
use super::input::abridged;
use super::journal::LoadedFile;
use super::paths::{self, Author, Written};
use super::screen::{Done, Failed, Tone};
use crate::eval::command::bad_command;
use crate::model::Status;
use crate::render::printed::Length;
use crate::render::table::aligned;
use crate::text::spell;

const MOST_LISTED: usize = 200;

impl Prompt<'_> {
    pub(super) fn act(&mut self, action: Directive, argument: &str) -> Done {
        match action {
            Directive::Help if self.is_only_users(argument) => self.list(argument),
            Directive::Help => super::help::show(argument, &mut self.screen)?,
            Directive::Load => self.load(LoadedFile {
                path: paths::existing(argument, "fdes", &*self.session.files()),
                overrides: Vec::new(),
            })?,
            Directive::Reload => self.reload()?,
            Directive::Save => self.save(argument)?,
            Directive::List => self.list(argument),
            Directive::Type => {
                let expr = self.session.expression(argument, &mut self.screen)?;
                self.screen.line(expr.ty.name());
            }
            Directive::Show => self.show(argument)?,
            Directive::Draw => self.draw(argument)?,
            Directive::Simulate => self.simulate(argument)?,
            Directive::Time => self.time(argument)?,
            Directive::Undo => {
                let undone = self.session.undo();
                let undone = undone.ok_or_else(|| bad_command("there is no change to undo"))?;
                self.screen.remark(&format!("Took back `{undone}`."));
            }
            Directive::Reset => self.reset(),
            Directive::Quit => self.quit(),
        }
        Ok(())
    }

    /// Whether the user has defined this name, and the help knows nothing of it.
    fn is_only_users(&self, name: &str) -> bool {
        let scope = self.session.scope();
        let is_defined =
            scope.events().find(name).is_some() || scope.values().any(|(own, ..)| own == name);
        is_defined && super::help::subjects().all(|subject| subject != name)
    }

    fn reset(&mut self) {
        let before = self.session.snapshot();
        self.session.clear();
        self.session.remember(":reset".into(), before);
        // What was saved belongs to other work now, and is not to be replaced unasked.
        (self.written, self.unloaded) = (Written::new(self.session.files()), None);
        self.screen
            .remark("All events and values are forgotten. :undo brings them back.");
    }

    fn show(&mut self, argument: &str) -> Done {
        self.screen.printing.length = Length::Full;
        let result = self.enter(match argument {
            "" => "_".into(),
            text => super::input::with_symbols(text),
        });
        self.screen.printing.length = Length::Brief;
        result
    }

    fn time(&mut self, argument: &str) -> Done {
        if argument.is_empty() {
            self.shows_time = !self.shows_time;
            self.screen.remark(match self.shows_time {
                true => "Each input is timed from now on; :time turns that off.",
                false => "Inputs are no longer timed.",
            });
            return Ok(());
        }
        if let Some(Ok((Directive::Time, _))) =
            commands::parse(argument, commands::MAIN, |word| self.session.knows(word))
        {
            let message = "`:time` cannot time itself";
            return Err(bad_command(message).help("write it once").into());
        }
        let started = Stopwatch::start();
        let result = self.piece(argument);
        if !self.shows_time {
            self.screen.time(started);
        }
        result
    }

    fn list(&mut self, prefix: &str) {
        let (scope, sources) = (self.session.scope(), &self.session.interpreter.sources);
        let events = scope.events();
        let mut rows = Vec::new();
        for status in [
            Status::Controllable,
            Status::Uncontrollable,
            Status::Unobservable,
        ] {
            let having = events.ids().filter(|&event| events.has(event, status));
            let mut names: Vec<String> = having
                .filter(|&event| events.name(event).starts_with(prefix))
                .map(|event| events.item(event, status.aspect()))
                .collect();
            if names.len() > MOST_LISTED {
                let more = names.split_off(MOST_LISTED).len();
                names.push(format!("… and {more} more"));
            }
            if !names.is_empty() {
                rows.push(format!("{} {}", status.keyword(), names.join(", ")));
            }
        }
        let mut values = scope.values().filter(|(name, ..)| name.starts_with(prefix));
        let shown = values.by_ref().take(MOST_LISTED);
        let table: Vec<Vec<String>> = shown
            .map(|(name, slot, ty, _)| {
                let definition = self.session.journal.definitions.get(&slot);
                let text = definition.map_or("", |each| sources.snippet(each.statement));
                vec![spell(name).into(), ty.name().into(), abridged(text)]
            })
            .collect();
        rows.iter().for_each(|row| self.screen.code(row));
        if !table.is_empty() {
            self.screen.line(&aligned(&table));
        }
        match values.count() {
            0 if !rows.is_empty() || !table.is_empty() => {}
            0 if prefix.is_empty() => self.screen.remark("Nothing is defined yet."),
            0 => self
                .screen
                .remark(&format!("No name starts with {prefix}.")),
            more => self.screen.print(
                Tone::Faint,
                &format!("… and {more} more; `:list PREFIX` shows the names that start so."),
            ),
        }
    }

    pub(super) fn ask_to_replace(&mut self, path: &Path) -> Done {
        let name = path.display();
        if !self.screen.terminal.is_interactive() {
            return Err(bad_command(format!("`{name}` exists already"))
                .help("choose another name, or remove the file first")
                .into());
        }
        self.screen
            .remark(&match self.written.is_free(path, Author::Save) {
                true => format!("{name} exists already, and holds the session that you saved."),
                false => format!("{name} exists already."),
            });
        if self.screen.terminal.agrees("Replace it? [y/N] ") {
            return Ok(());
        }
        self.screen.remark("Nothing was written.");
        Err(Failed::Reported)
    }
}
