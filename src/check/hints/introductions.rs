//! The events and values that a file is going to introduce.

use rustc_hash::FxHashMap;

use crate::check::names::words::Vocabulary;
use crate::diagnostic::Span;
use crate::syntax::ast::{Name, Statement, StatementKind};

/// Where a file introduces each name or family, known before it is checked.
#[derive(Default)]
pub(crate) struct Introductions {
    pub(super) names: FxHashMap<String, Introduction>,
    pub(super) events: Vocabulary,
    /// What looked like events while none was declared, and the statement with the first.
    pub(super) undeclared: Vec<(String, Span)>,
    pub(super) first_undeclared: Option<Span>,
}

#[derive(Clone, Copy)]
pub(crate) struct Introduction {
    pub(super) name: Span,
    pub(crate) statement: Span,
    pub(super) is_event: bool,
}

impl Introductions {
    pub(crate) fn of(statements: &[Statement]) -> Self {
        let mut introductions = Self::default();
        for_each_introduction(statements, &mut |name, introduction| {
            if introduction.is_event && name.indices.is_empty() {
                introductions.events.add(&name.text);
            }
            let entry = introductions.names.entry(name.text.clone());
            entry.or_insert(introduction);
        });
        introductions
    }

    /// Whether the file defines a value of this name, or of its family.
    pub(crate) fn has_value(&self, name: &str) -> bool {
        let found = self
            .names
            .get(name)
            .or_else(|| self.names.get(name.split_once('[')?.0));
        found.is_some_and(|it| !it.is_event)
    }

    /// Keeps what looks like an event, to be reported with the others at the end of the file.
    pub(crate) fn note_undeclared(&mut self, name: &str, span: Span, statement: Span) {
        self.first_undeclared.get_or_insert(statement);
        self.undeclared.push((name.into(), span));
    }
}

pub(crate) fn for_each_introduction(
    statements: &[Statement],
    visit: &mut impl FnMut(&Name, Introduction),
) {
    for statement in statements {
        let mut introduce = |name: &Name, is_event| {
            let introduction = Introduction {
                name: name.span,
                statement: statement.span,
                is_event,
            };
            visit(name, introduction);
        };
        let (values, events): (&[Name], &[Name]) = match &statement.kind {
            StatementKind::Events { names, .. } => {
                names.iter().for_each(|it| introduce(&it.item, true));
                continue;
            }
            StatementKind::Let { name, .. }
            | StatementKind::Language { name, .. }
            | StatementKind::Automaton { name, .. }
            | StatementKind::Requirement { name, .. }
            | StatementKind::Variable { name, .. }
            | StatementKind::Supervisor { name, .. } => (std::slice::from_ref(name), &[]),
            StatementKind::Import { name, .. } => (name.as_slice(), &[]),
            StatementKind::Submitted { names, .. } => (names, &[]),
            StatementKind::Error { value, events } => (value.as_slice(), events),
            StatementKind::For { body, .. } | StatementKind::If { body, .. } => {
                for_each_introduction(body, visit);
                continue;
            }
            _ => continue,
        };
        values.iter().for_each(|name| introduce(name, false));
        events.iter().for_each(|name| introduce(name, true));
    }
}
