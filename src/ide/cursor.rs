//! What can be named from one place in a document.

use std::path::Path;

use rustc_hash::FxHashSet;

use super::analysis::Analysis;
use super::completion::{
    Candidate, Category, Namespace, Surroundings, Wanted, alternatives_in, file_candidate,
};
use super::meaning::{Meanings, Sort};
use crate::check::{Action, Alternative, Expr, Kind, Occurrence, Symbol};
use crate::diagnostic::{FileId, Span};
use crate::formats::{Format, is_foreign};
use crate::host::FileSystem;
use crate::syntax::ast::{ChainOp, Statement, StatementKind};
use crate::text::spell;
use crate::values::{Slot, Type};

pub(crate) struct Cursor<'a> {
    pub(crate) analysis: &'a Analysis,
    pub(crate) offset: usize,
    /// The document's path, if it has one, and the files around it.
    pub(crate) path: Option<&'a Path>,
    pub(crate) files: &'a dyn FileSystem,
}

impl Cursor<'_> {
    pub(crate) fn line_start(&self) -> usize {
        (self.analysis).line_start(Span::new(FileId::MAIN, self.offset..self.offset))
    }
}

impl Namespace for Cursor<'_> {
    fn surroundings(&self) -> Surroundings {
        match block_around(self.analysis.statements(), self.offset) {
            Some(StatementKind::Automaton { .. }) => Surroundings::Automaton,
            Some(_) => Surroundings::Requirement,
            None => Surroundings::Statements,
        }
    }

    fn alternatives(&self, subject: &str, kinds: &[Alternative]) -> Vec<Candidate> {
        let found = alternatives_in(&self.analysis.scope, subject, kinds);
        // The line being typed keeps its own block from being defined.
        match block_around(self.analysis.statements(), self.offset) {
            Some(StatementKind::Automaton { name, .. })
                if found.is_empty()
                    && name.text == subject
                    && kinds.contains(&Alternative::State) =>
            {
                let mut own = self.names(Wanted::State);
                own.retain(|it| it.category == Category::State);
                own
            }
            _ => found,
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
        let is_component = |name: &Occurrence| {
            matches!(
                meanings.sort(&name.symbol),
                Some(Sort::Value(_, Type::Automaton))
            )
        };
        let is_visible = |name: &&Occurrence| {
            let (place, is_here) = (name.span.range(), name.span.file == FileId::MAIN);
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
                    // A block may read a component that comes later.
                    _ if wanted == Wanted::Condition && is_component(name) => true,
                    _ => analysis.place_in_root(name.span).range().end < cursor,
                }
        };
        let sets_of_events = sets_of_events(analysis);
        let mut seen = FxHashSet::default();
        let definitions = analysis.occurrences().iter().filter(|it| it.defines);
        let items = definitions.filter(is_visible).filter_map(|name| {
            let sort = meanings.sort(&name.symbol)?;
            let category = match (sort, wanted) {
                (Sort::Value(slot, _), Wanted::Event) if sets_of_events.contains(&slot) => {
                    Category::Value
                }
                _ => category(sort, wanted)?,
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

/// How a name of this sort is offered, if it can stand where `wanted` is.
fn category(sort: Sort, wanted: Wanted) -> Option<Category> {
    use Wanted::*;
    let fits = match (sort, wanted) {
        (Sort::Event(_), Anything | Event) => return Some(Category::Event),
        (Sort::State, State) => return Some(Category::State),
        (Sort::Parameter, Variable) => true,
        (Sort::LoopVariable | Sort::Parameter, _) => {
            matches!(wanted, Anything | Number | State | Event | Condition)
        }
        (Sort::Value(..), Anything) => true,
        (Sort::Value(_, ty), Number | State) => ty == Type::Number,
        (Sort::Value(_, ty), Variable) => matches!(ty, Type::Variable(_)),
        (Sort::Value(_, ty), Condition) => {
            ty.depends_on_state() || matches!(ty, Type::Number | Type::Automaton | Type::Verdict)
        }
        _ => false,
    };
    fits.then_some(Category::Value)
}

/// The values that are written as `{a, b}`, which can stand on an arc.
fn sets_of_events(analysis: &Analysis) -> FxHashSet<Slot> {
    let is_event = |item: &Expr| matches!(&item.kind, Kind::Word(word) if word.len() == 1);
    let sets = analysis
        .checked
        .steps
        .iter()
        .filter_map(|step| match &step.action {
            Action::Define { slot, value, .. }
                if let Kind::Chain(ChainOp::Plus, items) = &value.kind =>
            {
                items.iter().all(is_event).then_some(*slot)
            }
            _ => None,
        });
    sets.collect()
}

/// The automaton or the requirement whose lines hold the cursor.
fn block_around(statements: &[Statement], cursor: usize) -> Option<&StatementKind> {
    let mut around = statements
        .iter()
        .filter(|it| it.span.range().contains(&cursor));
    around.find_map(|statement| match &statement.kind {
        StatementKind::Automaton { name, .. } | StatementKind::Requirement { name, .. } => {
            (name.span.range().end < cursor).then_some(&statement.kind)
        }
        StatementKind::For { body, .. } | StatementKind::If { body, .. } => {
            block_around(body, cursor)
        }
        _ => None,
    })
}
