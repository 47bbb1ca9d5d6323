//! Automata from other tools' files, and the status that those files give their events.

use std::path::Path;

use crate::check::checker::Checker;
use crate::check::codes;
use crate::check::names::index::Symbol;
use crate::check::names::records::StatedBy;
use crate::check::program::{Block, BlockArc, Expr, Kind};
use crate::check::types::operators::chain_of_words;
use crate::diagnostic::{Diagnostic, FileId, Span, code, listed, named};
use crate::formats;
use crate::formats::model::{ImportedAutomaton, ImportedEvent, Pick};
use crate::model::{EventId, Status};
use crate::syntax::ast::{ChainOp, Name, Selection};
use crate::text::spell;
use crate::values::Type;

/// An event to which this file gives `status`, and an earlier one the opposite.
struct Disagreement {
    event: EventId,
    status: Status,
    place: Span,
    earlier_place: Span,
    earlier_import: Span,
}

fn block(automaton: ImportedAutomaton, events: &[EventId]) -> Block {
    let crisp = |states: Vec<u32>| states.into_iter().map(|state| (state, None)).collect();
    let arc = |(source, event, target): (u32, u32, u32)| BlockArc {
        source,
        event: events[event as usize],
        target,
        grade: None,
    };
    let alphabet = automaton.alphabet.iter();
    Block {
        states: automaton.states,
        events: alphabet.map(|&event| events[event as usize]).collect(),
        initial: crisp(automaton.initial),
        marked: Some(crisp(automaton.marked)),
        arcs: automaton.arcs.into_iter().map(arc).collect(),
    }
}

impl Checker<'_> {
    /// Reads the model in `file`, which the path at `asked_at` names, and defines `name` as it.
    pub(crate) fn define_model(
        &mut self,
        file: FileId,
        path: &Path,
        selection: Option<&Selection>,
        asked_at: Span,
        name: &Name,
    ) -> Option<()> {
        let wanted = match selection {
            None => Pick::All,
            Some(Selection::Plants) => Pick::Plants,
            Some(Selection::Specs) => Pick::Specs,
            Some(Selection::Named(automaton)) => Pick::Named(&automaton.text),
        };
        let imported = match formats::import(file, path, self.sources.text(file), wanted, asked_at)
        {
            Ok(imported) => imported,
            Err(diagnostic) => return self.file.fail(diagnostic),
        };
        for warning in imported.warnings {
            self.file.report(warning);
        }
        let mut disagreements = Vec::new();
        let events: Vec<EventId> = (imported.events.iter())
            .map(|event| self.import_event(event, &mut disagreements))
            .collect();
        self.report_disagreements(&disagreements, asked_at);
        let span = self.file.statement.get();
        let automata: Vec<Expr> = (imported.automata.into_iter())
            .map(|automaton| Kind::Automaton(block(automaton, &events).into()))
            .map(|kind| Expr::new(kind, Type::Automaton, span))
            .collect();
        let value = match <[Expr; 1]>::try_from(automata) {
            Ok([only]) => only,
            Err(automata) => chain_of_words(ChainOp::Parallel, automata, span),
        };
        let mut contents = self.names.scope.contents([&value]);
        let is_silent = (imported.events.iter()).all(|event| event.controllable.is_none());
        contents.without_status = is_silent.then_some(asked_at);
        self.define_holding(name, value, contents, false);
        Some(())
    }

    fn import_event(
        &mut self,
        imported: &ImportedEvent,
        disagreements: &mut Vec<Disagreement>,
    ) -> EventId {
        let (place, import) = (imported.span, self.file.statement.get());
        let (event, is_new) = self.event_called(&imported.name, place);
        self.names.index_span(place, Symbol::Event(event), is_new);
        self.names.scope.mark_used(event);
        for (answer, positive) in [
            (imported.controllable, Status::Controllable),
            (imported.observable, Status::Observable),
        ] {
            let Some(answer) = answer else {
                continue;
            };
            let status = if answer {
                positive
            } else {
                positive.opposite()
            };
            let agrees = self.names.scope.events.has(event, status);
            let aspect = status.aspect();
            match self.names.scope.status_record(event, aspect).stated_by {
                StatedBy::File {
                    place: earlier_place,
                    import: earlier_import,
                } if !agrees => disagreements.push(Disagreement {
                    event,
                    status,
                    place,
                    earlier_place,
                    earlier_import,
                }),
                StatedBy::File { .. } | StatedBy::Statement(_) => {}
                StatedBy::Default => {
                    if agrees || self.change_status(event, status, import).is_some() {
                        self.names.scope.status_record(event, aspect).stated_by =
                            StatedBy::File { place, import };
                    }
                }
            }
        }
        event
    }

    /// One message for all that an import disagrees on, with statements that settle it.
    fn report_disagreements(&mut self, disagreements: &[Disagreement], asked_at: Span) {
        let Some(first) = disagreements.first() else {
            return;
        };
        let name = |each: &Disagreement| self.names.scope.events.name(each.event);
        let mut statements: Vec<(Status, Vec<_>)> = Vec::new();
        for each in disagreements {
            let kept = each.status.opposite();
            match statements.iter_mut().find(|(status, _)| *status == kept) {
                Some((_, names)) => names.push(spell(name(each))),
                None => statements.push((kept, vec![spell(name(each))])),
            }
        }
        let settling: Vec<String> = statements
            .iter()
            .map(|(status, names)| format!("{} {}", status.keyword(), names.join(", ")))
            .collect();
        let earlier_file = self.sources.name(first.earlier_place.file);
        let mut events: Vec<String> = disagreements.iter().map(|each| named(name(each))).collect();
        events.dedup();
        let message = format!(
            "`{earlier_file}` and `{}` disagree on {}",
            self.sources.name(first.place.file),
            listed(events.into_iter())
        );
        let says = |status: Status| format!("{} is {} here", named(name(first)), status.keyword());
        let mut diagnostic = Diagnostic::new(&codes::FILES_DISAGREE, message)
            .label(asked_at, "this file disagrees with an earlier one")
            .label(first.earlier_place, says(first.status.opposite()))
            .label(first.place, says(first.status))
            .help(format!(
                "say which is right before the imports; to follow `{earlier_file}`, write {}",
                code(&settling.join("; "))
            ));
        if first.earlier_import.file == asked_at.file {
            diagnostic = diagnostic.fix(first.earlier_import.before(), settling.join("\n") + "\n");
        }
        self.file.report(diagnostic);
    }
}
