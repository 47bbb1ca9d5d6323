//! What a file holds, as the expression that a .fdes file would have for it.

use crate::check::program::{
    ArcEvent, Block, BlockArc, Clause, Demand, Demands, Expr, Governed, ImportedTraits, Kind,
};
use crate::check::types::operators::{binary, chain_of_words};
use crate::control::{Table, TableRow};
use crate::diagnostic::Span;
use crate::engine::{ListedArc, ListedRow, ListedState};
use crate::formats::model::{Imported, ImportedAutomaton, ImportedLine, Stored};
use crate::model::{Assignment, Effect, EventId, Number, Term};
use crate::syntax::ast::{BinaryOp, ChainOp};
use crate::values::Type;

/// `events` has the program's event for each of the file's, and `name` is what the value is called.
pub(super) fn expression(imported: Imported, events: &[EventId], name: &str, span: Span) -> Expr {
    let automaton = |block: Block| Expr::new(Kind::Automaton(block.into()), Type::Automaton, span);
    let event = |place: u32| events[place as usize];
    match imported.stored {
        None if let Some(variable) = imported.variable => Expr::variable(variable, span),
        None => {
            let blocks = imported
                .automata
                .into_iter()
                .map(|it| block(it, events, span));
            let mut parts = Vec::from_iter(blocks.map(automaton));
            if !imported.requirement.is_empty() {
                // So that it is an automaton, whatever the file holds.
                let nothing = || chain_of_words(ChainOp::Parallel, Vec::new(), span);
                parts.extend(parts.is_empty().then(nothing));
                parts.push(requirement(imported.requirement, events, name, span));
            }
            match <[Expr; 1]>::try_from(parts) {
                Ok([only]) => only,
                Err(parts) => chain_of_words(ChainOp::Parallel, parts, span),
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

fn requirement(lines: Vec<ImportedLine>, events: &[EventId], name: &str, span: Span) -> Expr {
    let demand = |line: ImportedLine| Demand {
        events: (line
            .events
            .iter()
            .map(|&it| Expr::word(vec![events[it as usize]], span)))
        .collect(),
        condition: Expr::of_term(line.condition, line.span),
        tolerance: None,
        span: line.span,
        iteration: None,
        import: Some(line.is_optional),
    };
    let demands = Demands {
        name: name.into(),
        demands: lines.into_iter().map(demand).collect(),
    };
    Expr::new(Kind::Requirement(demands.into()), Type::Requirement, span)
}

fn block(automaton: ImportedAutomaton, events: &[EventId], span: Span) -> Block {
    let event = |place: u32| ArcEvent::One(events[place as usize]);
    let arc = |(source, place, target)| BlockArc {
        source,
        event: event(place),
        target,
        grade: None,
    };
    let mut clauses = Vec::new();
    let mut govern = |governed, place: usize, Effect { guard, assignments }| {
        let assignment = |it: Assignment| {
            (
                Expr::variable(it.variable, span),
                Expr::of_term(it.value, span),
            )
        };
        clauses.push(Clause {
            governed,
            places: place..place + 1,
            guard: Some(Expr::of_term(guard, span)),
            assignments: assignments.into_iter().map(assignment).collect(),
        });
    };
    let mut states = |governed, always: Vec<u32>, sometimes: Vec<(u32, Term)>| {
        let mut states = Vec::from_iter(always.into_iter().map(|state| (state, None)));
        for (state, guard) in sometimes {
            govern(
                governed,
                states.len(),
                Effect {
                    guard,
                    ..Effect::default()
                },
            );
            states.push((state, None));
        }
        states
    };
    let initial = states(Governed::Initial, automaton.initial, automaton.initial_when);
    let marked = states(Governed::Marked, automaton.marked, automaton.marked_when);
    let mut arcs = Vec::from_iter(automaton.arcs.into_iter().map(arc));
    for (source, place, target, effect) in automaton.guarded_arcs {
        govern(Governed::Arcs, arcs.len(), effect);
        arcs.push(arc((source, place, target)));
    }
    Block {
        states: automaton.states.into(),
        events: automaton.alphabet.into_iter().map(event).collect(),
        initial,
        marked: Some(marked),
        arcs,
        clauses,
        own: automaton.label.clone(),
        imported: ImportedTraits {
            label: automaton.label,
            is_hidden: automaton.is_hidden,
            invariant: automaton.invariant,
            variables: automaton.variables,
        },
        statement: span,
        ..Block::default()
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
        event: ArcEvent::One(events[arc.event as usize]),
        target: arc.target,
        grade: written(&arc.grade),
    };
    Block {
        events: events.iter().copied().map(ArcEvent::One).collect(),
        initial: having(|state| &state.initial),
        may_start_below_one: true,
        marked: Some(having(|state| &state.marking)),
        arcs: arcs.into_iter().map(arc).collect(),
        states: Vec::from_iter(states.into_iter().map(|state| state.name)).into(),
        statement: span,
        ..Block::default()
    }
}
