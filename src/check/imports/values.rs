//! What a file holds, as the expression that a .fdes file would have for it.

use crate::check::program::{Block, BlockArc, Expr, Kind};
use crate::check::types::operators::{binary, chain_of_words};
use crate::control::{Table, TableRow};
use crate::diagnostic::Span;
use crate::engine::{ListedArc, ListedRow, ListedState};
use crate::formats::model::{Imported, ImportedAutomaton, Stored};
use crate::model::{EventId, Number};
use crate::syntax::ast::{BinaryOp, ChainOp};
use crate::values::Type;

/// `events` has the program's event for each of the file's.
pub(super) fn expression(imported: Imported, events: &[EventId], span: Span) -> Expr {
    let automaton = |block: Block| Expr::new(Kind::Automaton(block.into()), Type::Automaton, span);
    let event = |place: u32| events[place as usize];
    match imported.stored {
        None => {
            let blocks = imported.automata.into_iter().map(|it| block(it, events));
            match <[Expr; 1]>::try_from(Vec::from_iter(blocks.map(automaton))) {
                Ok([only]) => only,
                Err(automata) => chain_of_words(ChainOp::Parallel, automata, span),
            }
        }
        Some(Stored::Automaton(states, arcs)) => {
            automaton(graded_block(states, arcs, events, span))
        }
        Some(Stored::Set(terms)) => {
            let term = |(word, grade): (Vec<u32>, Number)| {
                let word = Expr::word(word.into_iter().map(event).collect(), span);
                binary(
                    BinaryOp::Slash,
                    Expr::number(grade, span),
                    word,
                    Type::Set,
                    span,
                )
            };
            chain_of_words(ChainOp::Plus, terms.into_iter().map(term).collect(), span)
        }
        Some(Stored::Supervisor(rows)) => {
            let row = |row: ListedRow| TableRow {
                grades: (row.grades.into_iter().map(|(it, grade)| (event(it), grade))).collect(),
                next: (row.next.into_iter().map(|(it, next)| (event(it), next))).collect(),
            };
            let hidden =
                (imported.events.iter().zip(events)).filter(|(it, _)| it.observable == Some(false));
            let table = Table {
                rows: rows.into_iter().map(row).collect(),
                hidden: hidden.map(|(_, &event)| event).collect(),
            };
            Expr::new(Kind::Table(table.into()), Type::Supervisor, span)
        }
    }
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

fn graded_block(
    states: Vec<ListedState>,
    arcs: Vec<ListedArc>,
    events: &[EventId],
    span: Span,
) -> Block {
    let written =
        |grade: &Number| (!grade.is_one()).then(|| Expr::number(grade.clone(), span).into());
    let having = |grade: fn(&ListedState) -> &Number| {
        let graded = (0..)
            .zip(states.iter().map(grade))
            .filter(|(_, grade)| !grade.is_zero());
        graded
            .map(|(state, grade)| (state, written(grade)))
            .collect()
    };
    let arc = |arc: ListedArc| BlockArc {
        source: arc.source,
        event: events[arc.event as usize],
        target: arc.target,
        grade: written(&arc.grade),
    };
    Block {
        events: events.into(),
        initial: having(|state| &state.initial),
        marked: Some(having(|state| &state.marking)),
        arcs: arcs.into_iter().map(arc).collect(),
        states: states.into_iter().map(|state| state.name).collect(),
    }
}
