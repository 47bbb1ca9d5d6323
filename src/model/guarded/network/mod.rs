//! A composition with guards, compiled: a slot for each component and variable, and who moves on
//! each event.

mod compile;
mod names;
mod offers;
mod start;
mod states;
mod steps;

use std::sync::Arc;

use super::code::{Code, Slot};
use super::links::Links;
use super::part::{Feedback, Kept, Supervised};
use super::requirement::Line;
use crate::model::automaton::{Alphabet, Automaton};
use crate::model::events::EventId;
use crate::model::product::fields::Field;
use crate::model::rank::{Rank, Scale};
use crate::model::rows::StateId;
pub(crate) use steps::{Mishap, Step, Steps};

pub(crate) struct CompiledArc {
    pub(crate) event: EventId,
    pub(crate) target: StateId,
    pub(crate) rank: Rank,
    pub(crate) guard: Code,
    pub(crate) assignments: Vec<(Slot, Code)>,
}

/// Each list is by state, and arcs are in order of event.
pub(crate) struct Compiled {
    pub(crate) arcs: Vec<Vec<CompiledArc>>,
    pub(crate) initial: Vec<(StateId, Rank, Code)>,
    pub(crate) marking: Option<Vec<Vec<(Rank, Code)>>>,
}

impl Compiled {
    pub(crate) fn on_event(&self, state: usize, event: EventId) -> &[CompiledArc] {
        let row = &self.arcs[state];
        let rest = &row[row.partition_point(|arc| arc.event < event)..];
        &rest[..rest.iter().take_while(|arc| arc.event == event).count()]
    }
}

pub(crate) enum Mover {
    Plain(Automaton),
    Guarded(Compiled),
    /// A requirement or a symbolic result, which has a slot only so that parts and slots have the same numbers.
    Still,
}

/// What must hold of a state for a step to lead there.
pub(crate) enum Constraint {
    Invariant(Code),
    /// The supervisor in this slot is in a state that stands for what these slots hold.
    Agrees(Slot, Arc<Kept>, Vec<(Slot, Field)>),
}

/// The permits of a symbolic result, on this composition's slots and scale.
pub(crate) struct Governor {
    pub(crate) result: Arc<Supervised>,
    /// By level.
    pub(crate) slots: Vec<Slot>,
    /// One for each of its grades.
    ranks: Vec<Rank>,
}

pub(crate) struct CompiledLine {
    pub(crate) code: Code,
    pub(crate) tolerance: Rank,
    pub(crate) line: Arc<Line>,
}

/// The plant's components, or the specification's. Lists by event are in the alphabet's order.
#[derive(Default)]
pub(crate) struct Side {
    pub(crate) movers: Vec<Vec<Slot>>,
    /// A component, a word of the mask of events, and those of them that each of its states lacks.
    masks: Vec<(Slot, usize, Vec<u64>)>,
    pub(crate) constraints: Vec<Constraint>,
    pub(crate) governors: Vec<Governor>,
}

pub(crate) struct Network {
    pub(crate) links: Arc<Links>,
    pub(crate) alphabet: Alphabet,
    pub(crate) scale: Scale,
    pub(crate) movers: Vec<Mover>,
    fields: Vec<Field>,
    /// The least and the greatest value of each slot.
    pub(crate) ranges: Vec<(i64, i64)>,
    width: usize,
    pub(crate) plant: Side,
    spec: Side,
    pub(crate) lines: Vec<CompiledLine>,
    /// For each event, the places in `lines` of the `needs` lines for it.
    pub(crate) needs: Vec<Vec<u32>>,
    /// And of the `never` lines that a step by it may be the first to break.
    nevers: Vec<Vec<u32>>,
    /// The work of expanding one state, in the units of `Budget::tick`.
    work: usize,
}

impl Network {
    pub(crate) fn never_lines(&self) -> impl Iterator<Item = &CompiledLine> {
        self.lines.iter().filter(|it| it.line.is_never())
    }

    /// Those of the plant.
    pub(crate) fn invariants(&self) -> impl Iterator<Item = &Code> {
        self.plant.constraints.iter().filter_map(|it| match it {
            Constraint::Invariant(code) => Some(code),
            Constraint::Agrees(..) => None,
        })
    }

    pub(crate) fn bit_of(&self, event: EventId) -> Option<usize> {
        self.alphabet.binary_search(&event).ok()
    }

    /// What a supervisor with these states keeps, if it must see them.
    pub(crate) fn kept_with_feedback(&self, tuples: Vec<u64>) -> Kept {
        let links = &self.links;
        let mut kept = Kept::of(links.parts().iter());
        // These states say all that a symbolic result among the parts would.
        kept.parts.retain(|it| it.supervised().is_none());
        let column = |(place, part)| Some((place, self.fields[links.components.find(part)?]));
        let variables = links.variables.iter().cloned();
        kept.feedback = Some(
            Feedback {
                components: kept.parts.iter().enumerate().filter_map(column).collect(),
                variables: variables
                    .zip(self.fields[self.movers.len()..].iter().copied())
                    .collect(),
                width: self.width,
                tuples,
            }
            .into(),
        );
        kept
    }
}
