//! Names that are used before the file introduces them, and events used before any is declared.

use rustc_hash::FxHashMap;

use super::unknown::Expected;
use super::words::{Splits, Vocabulary};
use super::{Checker, codes};
use crate::diagnostic::wording::{listed, named};
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::ast::{Name, Statement, StatementKind};
use crate::text::{is_identifier, spell};

/// Where a file introduces each name or family, known before it is checked.
#[derive(Default)]
pub(super) struct Outline {
    names: FxHashMap<String, Introduction>,
    events: Vocabulary,
    /// What looked like events while none was declared, and the statement with the first.
    undeclared: Vec<(String, Span)>,
    first_undeclared: Option<Span>,
}

#[derive(Clone, Copy)]
pub(super) struct Introduction {
    name: Span,
    pub(super) statement: Span,
    is_event: bool,
}

impl Outline {
    pub(super) fn of(statements: &[Statement]) -> Self {
        let mut outline = Self::default();
        for_each_introduction(statements, &mut |name, introduction| {
            if introduction.is_event && name.indices.is_empty() {
                outline.events.add(&name.text);
            }
            let entry = outline.names.entry(name.text.clone());
            entry.or_insert(introduction);
        });
        outline
    }

    /// Keeps what looks like an event, to be reported with the others at the end of the file.
    pub(super) fn note_undeclared(&mut self, name: &str, span: Span, statement: Span) {
        self.first_undeclared.get_or_insert(statement);
        self.undeclared.push((name.into(), span));
    }
}

pub(super) fn for_each_introduction(
    statements: &[Statement],
    visit: &mut impl FnMut(&Name, Introduction),
) {
    for statement in statements {
        let (values, events): (&[Name], &[Name]) = match &statement.kind {
            StatementKind::Events { names, .. } => (&[], names),
            StatementKind::Let { name, .. }
            | StatementKind::Language { name, .. }
            | StatementKind::Automaton { name, .. }
            | StatementKind::Supervisor { name, .. } => (std::slice::from_ref(name), &[]),
            StatementKind::Import { name, .. } => (name.as_slice(), &[]),
            StatementKind::Submitted(names) => (names, &[]),
            StatementKind::Error { value, events } => (value.as_slice(), events),
            StatementKind::For { body, .. } => {
                for_each_introduction(body, visit);
                continue;
            }
            _ => continue,
        };
        for (names, is_event) in [(values, false), (events, true)] {
            for name in names {
                let introduction = Introduction {
                    name: name.span,
                    statement: statement.span,
                    is_event,
                };
                visit(name, introduction);
            }
        }
    }
}

impl Checker<'_> {
    /// The name, or the event in it, that this file introduces only later.
    pub(super) fn introduced_later<'n>(
        &self,
        name: &'n Name,
        expected: Expected,
    ) -> Option<(&'n str, Introduction)> {
        let outline = &self.file.outline;
        let later = |piece: &'n str| {
            let introduction = *outline.names.get(piece)?;
            let is_to_come = introduction.name.start > name.span.start
                || introduction.statement == self.file.statement;
            (is_to_come && self.scope.events.find(piece).is_none()).then_some((piece, introduction))
        };
        later(&name.text).or_else(|| {
            let known = [&self.scope.vocabulary, &outline.events];
            let pieces = Splits::of(&name.text, &known).first()?;
            let is_run = expected == Expected::Anything && !name.quoted;
            pieces.into_iter().find_map(later).filter(|_| is_run)
        })
    }

    pub(super) fn too_early(
        &self,
        used: Span,
        name: &str,
        introduction: Introduction,
    ) -> Diagnostic {
        let name = named(name);
        if introduction.name.start < used.start {
            let message = format!("{name} is used in its own definition");
            let before = self.text(introduction.name.to(used.before()));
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
    pub(super) fn report_missing_events_line(&mut self) {
        let mut undeclared = std::mem::take(&mut self.file.outline.undeclared);
        let (Some(statement), Some(&(_, first))) =
            (self.file.outline.first_undeclared, undeclared.first())
        else {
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
        self.report(diagnostic);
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
