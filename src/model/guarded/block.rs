//! A component whose arcs have guards and assignments.

use std::sync::{Arc, OnceLock};

use super::operator::Operator;
use super::readings::Readings;
use super::satisfy::Attempts;
use super::term::Term;
use super::variable::{Label, Variable};
use crate::model::automaton::{Alphabet, alphabet_of};
use crate::model::events::EventId;
use crate::model::number::Number;
use crate::model::rank::Scale;
use crate::model::rows::StateId;

/// `variable := value`, where the value is that before the step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Assignment {
    pub(crate) variable: Arc<Variable>,
    pub(crate) value: Term,
}

impl Assignment {
    /// What must hold for the value to be in range, as far as its bounds do not show it.
    pub(crate) fn range_tests(&self) -> impl Iterator<Item = Term> {
        let (first, last) = self.variable.domain.values().into_inner();
        let (low, high) = self.value.bounds();
        let test = |operator, end| Term::binary(operator, self.value.clone(), Term::number(end));
        let above = (low < first.into()).then(|| test(Operator::GreaterOrEqual, first));
        let below = (high > last.into()).then(|| test(Operator::LessOrEqual, last));
        above.into_iter().chain(below)
    }
}

/// The `when` and `do` of an arc. The step does not exist if a value would leave its range.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Effect {
    pub(crate) guard: Term,
    pub(crate) assignments: Vec<Assignment>,
}

impl Default for Effect {
    fn default() -> Self {
        Self::when(Term::truth(true))
    }
}

impl Effect {
    /// One that assigns nothing.
    pub(crate) fn when(guard: Term) -> Self {
        let assignments = Vec::new();
        Self { guard, assignments }
    }

    /// The condition that the guard holds and some value leaves its range.
    pub(crate) fn overflow(&self) -> Term {
        let outside = self
            .assignments
            .iter()
            .flat_map(|Assignment { variable, value }| {
                let ((low, high), range) = (value.bounds(), variable.domain.values());
                let beyond =
                    |operator, end: i64| Term::binary(operator, value.clone(), Term::number(end));
                let below =
                    (low < (*range.start()).into()).then(|| beyond(Operator::Less, *range.start()));
                let above =
                    (high > (*range.end()).into()).then(|| beyond(Operator::Greater, *range.end()));
                below.into_iter().chain(above)
            });
        Term::all([self.guard.clone(), Term::any(outside)])
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct GuardedArc {
    pub(crate) source: StateId,
    pub(crate) event: EventId,
    pub(crate) target: StateId,
    pub(crate) grade: Number,
    pub(crate) effect: Effect,
}

/// An initial or a marked state, for the values that meet the condition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct GuardedState {
    pub(crate) state: StateId,
    pub(crate) grade: Number,
    pub(crate) condition: Term,
}

/// An automaton as it is written, in a block or in another tool's file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Block {
    /// What its own conditions call it. That stays when it is renamed, or is one call of several.
    pub(crate) own: Option<Label>,
    pub(crate) states: Vec<String>,
    /// Its state is left out of the names of states.
    pub(crate) is_hidden: bool,
    /// In the alphabet, whether or not on an arc.
    pub(crate) events: Vec<EventId>,
    pub(crate) initial: Vec<GuardedState>,
    pub(crate) marked: Vec<GuardedState>,
    pub(crate) arcs: Vec<GuardedArc>,
    /// No composition with it starts in or steps into a state where this fails.
    pub(crate) invariant: Option<Term>,
    /// Those that it brings into a composition, besides those that it reads or assigns.
    pub(crate) variables: Vec<Arc<Variable>>,
}

impl Block {
    pub(crate) fn terms(&self) -> impl Iterator<Item = &Term> {
        let states = self.initial.iter().chain(&self.marked);
        let arcs = self.arcs.iter().flat_map(|GuardedArc { effect, .. }| {
            let values = effect.assignments.iter().map(|it| &it.value);
            std::iter::once(&effect.guard).chain(values)
        });
        (states.map(|it| &it.condition).chain(arcs)).chain(&self.invariant)
    }
}

/// A block, with what is worked out from it once.
#[derive(Debug)]
pub(crate) struct Guarded {
    pub(crate) block: Block,
    pub(crate) alphabet: Alphabet,
    pub(crate) scale: Scale,
    /// The other components that it reads, and every variable that it mentions.
    pub(crate) readings: Readings,
    is_deterministic: OnceLock<bool>,
}

impl Guarded {
    pub(crate) fn new(mut block: Block) -> Self {
        block.arcs.retain(|arc| {
            !arc.grade.is_zero() || {
                block.events.push(arc.event);
                false
            }
        });
        block.initial.retain(|it| !it.grade.is_zero());
        let states = block.initial.iter().chain(&block.marked);
        let grades = (states.map(|it| &it.grade)).chain(block.arcs.iter().map(|arc| &arc.grade));
        let on_arcs = block.arcs.iter().map(|arc| arc.event);
        let assigned = block.arcs.iter().flat_map(|arc| &arc.effect.assignments);
        let mut readings = Readings::default();
        for variable in block
            .variables
            .iter()
            .chain(assigned.map(|it| &it.variable))
        {
            readings.add_variable(variable);
        }
        block.terms().for_each(|term| readings.add(term));
        readings
            .components
            .retain(|(label, _)| Some(label) != block.own.as_ref());
        Self {
            alphabet: alphabet_of(on_arcs.chain(block.events.iter().copied())),
            scale: Scale::new(grades),
            readings: readings.finished(),
            block,
            is_deterministic: OnceLock::new(),
        }
    }

    /// One with a single state, which is marked where `condition` holds.
    pub(crate) fn marking(condition: Term) -> Self {
        let only = |condition| GuardedState {
            state: 0,
            grade: Number::one(),
            condition,
        };
        Self::new(Block {
            states: vec![String::new()],
            is_hidden: true,
            initial: vec![only(Term::truth(true))],
            marked: vec![only(condition)],
            ..Block::default()
        })
    }

    pub(crate) fn assigned(&self) -> impl Iterator<Item = &Arc<Variable>> {
        let assignments = self
            .block
            .arcs
            .iter()
            .flat_map(|arc| &arc.effect.assignments);
        assignments.map(|it| &it.variable)
    }

    /// True only if it surely has one start and no choice. A wrong false costs time, and no more.
    pub(crate) fn is_deterministic(&self) -> bool {
        let has_one_start = |it: &Arc<Variable>| match &it.initial {
            Some(values) => values.len() <= 1,
            None => it.domain.size() <= 1,
        };
        *self.is_deterministic.get_or_init(|| {
            self.block.initial.len() <= 1
                && self.readings.variables.iter().all(has_one_start)
                && self.has_no_choice()
        })
    }

    /// True only if the arcs of one state and event surely exclude each other.
    pub(crate) fn has_no_choice(&self) -> bool {
        let mut arcs = Vec::from_iter(&self.block.arcs);
        arcs.sort_by_key(|arc| (arc.source, arc.event));
        let mut rivals = arcs.chunk_by(|a, b| (a.source, a.event) == (b.source, b.event));
        let mut attempts = Attempts::default();
        let mut exclude_each_other = |arcs: &[&GuardedArc]| {
            (0..arcs.len()).all(|later| {
                arcs[..later].iter().all(|earlier| {
                    let guards = [earlier, &arcs[later]].map(|arc| arc.effect.guard.clone());
                    !attempts.may_hold(&Term::all(guards))
                })
            })
        };
        rivals.all(&mut exclude_each_other)
    }

    /// With every grade changed.
    pub(crate) fn map_grades(&self, change: impl Fn(&Number) -> Number) -> Self {
        let mut block = self.block.clone();
        let states = block.initial.iter_mut().chain(&mut block.marked);
        for grade in
            (states.map(|it| &mut it.grade)).chain(block.arcs.iter_mut().map(|it| &mut it.grade))
        {
            *grade = change(grade);
        }
        block.variables.clone_from(&self.readings.variables);
        Self::new(block)
    }

    pub(crate) fn renamed(&self, rename: impl Fn(EventId) -> EventId) -> Self {
        let mut block = self.block.clone();
        let on_arcs = block.arcs.iter_mut().map(|arc| &mut arc.event);
        for event in on_arcs.chain(&mut block.events) {
            *event = rename(*event);
        }
        Self::new(block)
    }

    pub(crate) fn marks_all(&self) -> bool {
        let mut is_marked = vec![false; self.block.states.len()];
        for it in &self.block.marked {
            is_marked[it.state as usize] |= it.grade.is_one() && it.condition.is_true();
        }
        !is_marked.contains(&false)
    }
}
