//! Names that are used before the file introduces them, and events used before any is declared.

use super::guesser::{Expected, Guesser};
use super::introductions::Introduction;
use crate::check::codes;
use crate::check::names::words::{Splits, Vocabulary};
use crate::diagnostic::{Diagnostic, Span, listed, named};
use crate::syntax::ast::Name;
use crate::text::{is_identifier, spell};

impl Guesser<'_> {
    /// The name, or the event in it, that this file introduces only later.
    pub(crate) fn introduced_later<'n>(
        &self,
        name: &'n Name,
        expected: Expected,
    ) -> Option<(&'n str, Introduction)> {
        let introductions = &self.guesses.introductions;
        let later = |piece: &'n str| {
            let introduction = *introductions.names.get(piece)?;
            let is_to_come = introduction.name.start > name.span.start
                || introduction.statement == self.file.statement.get();
            (is_to_come && self.scope.events.find(piece).is_none()).then_some((piece, introduction))
        };
        later(&name.text).or_else(|| {
            let known = [&self.scope.vocabulary, &introductions.events];
            let pieces = Splits::of(&name.text, &known).first()?;
            let is_run = expected == Expected::Anything && !name.quoted;
            pieces.into_iter().find_map(later).filter(|_| is_run)
        })
    }

    pub(crate) fn too_early(
        &self,
        used: Span,
        name: &str,
        introduction: Introduction,
    ) -> Diagnostic {
        let name = named(name);
        if introduction.name.start < used.start {
            let message = format!("{name} is used in its own definition");
            let before = self.file.text(introduction.name.to(used.before()));
            let help = match before.trim_end_matches([' ', '\t']).ends_with('\n') {
                true => {
                    "the line above ends in an operator, so the definition runs on; if it should \
                     end there, remove that"
                }
                false => "a definition can use only earlier names; to repeat something, use `*`",
            };
            return Diagnostic::new(&codes::USED_TOO_EARLY, message)
                .label(used, "it has no value yet")
                .help(help);
        }
        let verb = match introduction.is_event {
            true => "declared",
            false => "defined",
        };
        let message = format!("{name} is used before it is {verb}");
        Diagnostic::new(&codes::USED_TOO_EARLY, message)
            .label(used, "used here")
            .label(introduction.name, format!("{verb} only here"))
            .help("a file is read from the top: move that statement above this one")
    }

    /// One message for all the events that a file uses before it declares any.
    pub(crate) fn report_missing_events_line(&mut self) {
        let mut undeclared = std::mem::take(&mut self.guesses.introductions.undeclared);
        let (Some(statement), Some(&(_, first))) = (
            self.guesses.introductions.first_undeclared,
            undeclared.first(),
        ) else {
            return;
        };
        // Shortest first, so that `ab` is seen to be made of `a` and `b`.
        undeclared.sort_by_key(|(name, _)| name.len());
        let mut likely = Vocabulary::default();
        undeclared.retain_mut(|(name, _)| {
            if let Some(letter) = one_new_letter(name, &likely) {
                *name = letter;
            }
            let is_run = Splits::of(name, &[&likely]).first().is_some();
            likely.add(name);
            !is_run
        });
        undeclared.sort_by_key(|&(_, span)| span);
        let names = || undeclared.iter().map(|(name, _)| name);
        let line: Vec<_> = names().map(|name| spell(name)).collect();
        let mut diagnostic =
            Diagnostic::new(&codes::UNDECLARED_EVENT, "no events are declared yet")
                .label(first, "not declared")
                .help(format!(
                    "declare {} with an `events` line before the first use",
                    listed(names().map(|name| named(name)))
                ));
        // A member of a family stands for others, which would still be missing.
        if !names().any(|name| name.contains('[')) {
            let line = format!("events {}\n", line.join(", "));
            diagnostic = diagnostic.fix(statement.before(), line);
        }
        self.file.report(diagnostic);
    }
}

/// The `b` of `ab` or `abab`, once `a` is taken to be an event.
fn one_new_letter(name: &str, likely: &Vocabulary) -> Option<String> {
    let letters = name.chars().map(String::from);
    let (known, new): (Vec<_>, Vec<_>) =
        letters.partition(|letter| Splits::of(letter, &[likely]).first().is_some());
    let first = new.first().filter(|first| is_identifier(first))?;
    (!known.is_empty() && new.iter().all(|letter| letter == first)).then(|| first.clone())
}
