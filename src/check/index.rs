//! Where each name occurs and what it means there, for an editor's go to definition and rename.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use unicode_normalization::char::is_combining_mark;

use super::Checker;
use crate::diagnostic::{FileId, Span};
use crate::model::EventId;
use crate::syntax::ast::Name;
use crate::text::is_invisible;
use crate::values::Slot;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Symbol {
    Event(EventId),
    Value(Slot),
    /// The `start` of `start[i]`, for events and values alike.
    Family(String),
    /// Known by the place where its loop names it.
    LoopVariable(Span),
    /// A state, or a family of states, of the automaton whose statement is `block`.
    State {
        block: Span,
        name: String,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Occurrence {
    /// With any quotes, and without any indices.
    pub(crate) span: Span,
    pub(crate) symbol: Symbol,
    /// Of an event, its first declaration; of a state, its first mention.
    pub(crate) defines: bool,
    /// Whether it is one event of a run such as `aab`.
    pub(crate) in_run: bool,
}

/// A file that was read because of the path at `written`.
#[derive(Debug)]
pub(crate) struct Import {
    pub(crate) written: Span,
    pub(crate) file: FileId,
    pub(crate) canonical: PathBuf,
}

#[derive(Debug, Default)]
pub(crate) struct Index {
    /// In order of file.
    pub(crate) imports: Vec<Import>,
    /// In order of file and place. A name in a loop is listed for the first iteration only.
    pub(crate) occurrences: Vec<Occurrence>,
    seen: FxHashSet<Span>,
}

impl Index {
    fn add(&mut self, occurrence: Occurrence) {
        if self.seen.insert(occurrence.span) {
            self.occurrences.push(occurrence);
        }
    }

    pub(super) fn finish(&mut self) {
        self.occurrences.sort_by_key(|occurrence| occurrence.span);
        self.seen = FxHashSet::default();
    }
}

impl Checker<'_> {
    pub(super) fn index_import(&mut self, written: Span, file: FileId, canonical: &Path) {
        if self.options.wants_index {
            self.checked.index.imports.push(Import {
                written,
                file,
                canonical: canonical.into(),
            });
        }
    }

    pub(super) fn index_span(&mut self, span: Span, symbol: Symbol, defines: bool) {
        if self.options.wants_index {
            self.checked.index.add(Occurrence {
                span,
                symbol,
                defines,
                in_run: false,
            });
        }
    }

    /// Records the name of an event, a value or a loop variable.
    pub(super) fn index_name(&mut self, name: &Name, symbol: Symbol, defines: bool) {
        if !self.options.wants_index {
            return;
        }
        let symbol = match name.indices.is_empty() {
            true => symbol,
            false => Symbol::Family(name.text.clone()),
        };
        self.index_span(self.base_span(name), symbol, defines);
    }

    pub(super) fn index_state(&mut self, name: &Name, defines: bool) {
        if self.options.wants_index {
            let symbol = Symbol::State {
                block: self.file.statement,
                name: name.text.clone(),
            };
            self.index_span(self.base_span(name), symbol, defines);
        }
    }

    pub(super) fn index_run(&mut self, span: Span, word: &[EventId]) {
        if !self.options.wants_index {
            return;
        }
        for (span, &event) in self.piece_spans(span, word).into_iter().zip(word) {
            self.checked.index.add(Occurrence {
                span,
                symbol: Symbol::Event(event),
                defines: false,
                in_run: true,
            });
        }
    }

    /// The place of each event of a run. The source may spell an accent as a character of its own,
    /// so letters are counted and not bytes.
    pub(super) fn piece_spans(&self, run: Span, word: &[EventId]) -> Vec<Span> {
        let is_letter = |letter: char| !is_combining_mark(letter) && !is_invisible(letter);
        let mut letters = self
            .text(run)
            .char_indices()
            .filter(|&(_, letter)| is_letter(letter))
            .skip(1);
        let mut start = run.start;
        let place = |&event: &EventId| {
            let name = self.scope.events.name(event);
            let length = name.chars().filter(|&letter| is_letter(letter)).count();
            let next = letters.nth(length.saturating_sub(1));
            let end = next.map_or(run.end, |(offset, _)| run.start + offset as u32);
            let start = std::mem::replace(&mut start, end);
            Span { start, end, ..run }
        };
        word.iter().map(place).collect()
    }

    /// The place of a name without its indices.
    pub(super) fn base_span(&self, name: &Name) -> Span {
        let Some(index) = name.indices.first() else {
            return name.span;
        };
        let head = self.text(Span {
            end: index.span.start,
            ..name.span
        });
        let base = head.rsplit_once('[').map_or(head, |(base, _)| base);
        Span {
            end: name.span.start + base.trim_end().len() as u32,
            ..name.span
        }
    }
}
