//! What can be named from one place in a document.

use std::path::Path;

use rustc_hash::FxHashSet;

use super::analysis::{Analysis, ROOT};
use super::completion::{Candidate, Category, Namespace, Surroundings, Wanted, file_candidate};
use super::meaning::{Meanings, Sort};
use crate::check::{Occurrence, Symbol};
use crate::diagnostic::Span;
use crate::formats::{Format, is_foreign};
use crate::host::FileSystem;
use crate::syntax::ast::{Statement, StatementKind};
use crate::text::spell;
use crate::values::Type;

pub(crate) struct Cursor<'a> {
    pub(crate) analysis: &'a Analysis,
    pub(crate) offset: usize,
    /// The document's path, if it has one, and the files around it.
    pub(crate) path: Option<&'a Path>,
    pub(crate) files: &'a dyn FileSystem,
}

impl Cursor<'_> {
    pub(crate) fn line_start(&self) -> usize {
        (self.analysis).line_start(Span::new(ROOT, self.offset..self.offset))
    }
}

impl Namespace for Cursor<'_> {
    fn surroundings(&self) -> Surroundings {
        match is_in_automaton(self.analysis.statements(), self.offset) {
            true => Surroundings::Automaton,
            false => Surroundings::Statements,
        }
    }

    fn names(&self, wanted: Wanted) -> Vec<Candidate> {
        let (analysis, cursor) = (self.analysis, self.offset);
        let meanings = Meanings::of(analysis);
        let line = self.line_start()..cursor;
        let statements = analysis.statements().iter().map(|it| it.span.range());
        let statement = statements
            .rev()
            .find(|it| it.start <= line.end && line.start <= it.end);
        let is_visible = |name: &&Occurrence| {
            let (place, is_here) = (name.span.range(), name.span.file == ROOT);
            let is_being_typed = is_here && place.start <= cursor && cursor <= place.end;
            !is_being_typed
                && match name.symbol {
                    Symbol::State { block, .. } => is_here && block.range().contains(&cursor),
                    Symbol::LoopVariable(_) => {
                        is_here
                            && statement
                                .as_ref()
                                .is_some_and(|it| it.contains(&place.start))
                    }
                    _ => analysis.place_in_root(name.span).range().end < cursor,
                }
        };
        let mut seen = FxHashSet::default();
        let definitions = analysis.occurrences().iter().filter(|it| it.defines);
        let items = definitions.filter(is_visible).filter_map(|name| {
            let sort = meanings.sort(&name.symbol)?;
            let category = match (sort, wanted) {
                (Sort::Event(_), Wanted::Anything | Wanted::Event) => Category::Event,
                (Sort::State, Wanted::State) => Category::State,
                (Sort::Value(..) | Sort::LoopVariable, Wanted::Anything) => Category::Value,
                (
                    Sort::Value(_, Type::Number) | Sort::LoopVariable,
                    Wanted::Number | Wanted::State,
                ) => Category::Value,
                _ => return None,
            };
            let label = match name.symbol {
                // Another tool's file spells its events in its own way.
                Symbol::Event(event) => spell(analysis.scope.events().name(event)),
                _ => analysis.text(name.span).into(),
            };
            seen.insert(label.clone()).then(|| Candidate {
                detail: meanings.described(&name.symbol),
                ..Candidate::new(label, category)
            })
        });
        items.collect()
    }

    /// Only what can be imported.
    fn files(&self, folder: &str) -> Vec<Candidate> {
        let Some(own) = self.path else {
            return Vec::new();
        };
        let (folder, own) = (own.with_file_name(folder), self.files.canonical(own).ok());
        let is_model = |path: &Path| {
            (is_foreign(path) || Format::of(path) == Some(Format::Fdes))
                && self.files.canonical(path).is_ok_and(|it| Some(it) != own)
        };
        let mut entries = self.files.entries(&folder);
        entries.retain(|(name, is_folder)| *is_folder || is_model(&folder.join(name)));
        let quotable = |(name, is_folder): (String, _)| (name.replace('"', "\"\""), is_folder);
        Vec::from_iter(entries.into_iter().map(quotable).map(file_candidate))
    }
}

fn is_in_automaton(statements: &[Statement], cursor: usize) -> bool {
    let mut around = statements
        .iter()
        .filter(|it| it.span.range().contains(&cursor));
    around.any(|statement| match &statement.kind {
        StatementKind::Automaton { name, .. } => name.span.range().end < cursor,
        StatementKind::For { body, .. } => is_in_automaton(body, cursor),
        _ => false,
    })
}
