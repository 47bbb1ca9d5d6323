//! One part of a composition, and the components that a computed automaton keeps.

mod components;
mod renaming;

use std::sync::Arc;

use num_bigint::BigUint;

use super::block::Guarded;
use super::readings::Readings;
use super::requirement::Requirement;
use super::variable::{Label, Variable};
use crate::model::automaton::{Alphabet, Automaton};
use crate::model::budget::Budget;
use crate::model::events::EventId;
use crate::model::permits::Permits;
use crate::model::product::fields::Field;
use crate::model::rank::Scale;
use crate::model::rows::StateId;
use crate::model::stop::Limited;
pub(crate) use components::Components;

#[derive(Clone)]
pub(crate) struct Part {
    /// What conditions call it.
    pub(crate) label: Option<Label>,
    pub(crate) body: Body,
    /// Only for a computed supervisor: its plant, or nothing if it is the closed loop itself.
    pub(crate) plant: Option<Arc<[Part]>>,
}

#[derive(Clone)]
pub(crate) enum Body {
    Plain(Automaton, Option<Arc<Kept>>),
    /// With whether its marking counts. If not, every state is marked.
    Guarded(Arc<Guarded>, bool),
    Requirement(Arc<Requirement>),
    /// With whether its marking counts.
    Supervised(Arc<Supervised>, bool),
}

/// A symbolic result: components, and what a supervisor lets them do. Its states are not listed.
pub(crate) struct Supervised {
    /// Automata and blocks, each once.
    pub(crate) parts: Vec<Part>,
    pub(crate) permits: Permits,
    pub(crate) alphabet: Alphabet,
    pub(crate) kept: Arc<Kept>,
    /// Whether it has one start and meets no choice, whatever its parts could do alone.
    pub(crate) is_deterministic: bool,
    /// Whether its words do not tell in which states its parts are.
    pub(crate) sees_state: bool,
    /// Whether it is a cut of one that did, which leaves it no longer tied to those parts.
    pub(crate) is_detached: bool,
    /// Its states and its transitions, unless they have yet to be counted.
    pub(crate) size: Option<[BigUint; 2]>,
    /// Counts the states of a composition that has it. The engine that made it lies above this layer.
    pub(crate) count: fn(&[Part], &Budget) -> Limited<Option<BigUint>>,
}

/// The components that an automaton was computed from. It allows no word that they do not, so
/// composing them in again changes no language, and gives conditions something to read.
pub(crate) struct Kept {
    pub(crate) parts: Vec<Part>,
    /// Only where the words do not tell in which states they are.
    pub(crate) feedback: Option<Arc<Feedback>>,
}

/// The state of the kept components in each state of a supervisor that sees them.
pub(crate) struct Feedback {
    /// Places in `Kept::parts`.
    pub(super) components: Vec<(usize, Field)>,
    pub(super) variables: Vec<(Arc<Variable>, Field)>,
    pub(super) width: usize,
    pub(super) tuples: Vec<u64>,
}

impl Feedback {
    /// What the supervisor sees in one of its states.
    pub(crate) fn seen(&self, state: usize) -> &[u64] {
        &self.tuples[state * self.width..]
    }
}

impl From<Automaton> for Part {
    fn from(automaton: Automaton) -> Self {
        Body::Plain(automaton, None).into()
    }
}

impl From<Guarded> for Part {
    fn from(guarded: Guarded) -> Self {
        let has_marking = !guarded.marks_all();
        Body::Guarded(guarded.into(), has_marking).into()
    }
}

impl From<Body> for Part {
    fn from(body: Body) -> Self {
        Self {
            label: None,
            body,
            plant: None,
        }
    }
}

impl Part {
    pub(crate) fn plain(&self) -> Option<&Automaton> {
        match &self.body {
            Body::Plain(automaton, _) => Some(automaton),
            _ => None,
        }
    }

    pub(crate) fn guarded(&self) -> Option<&Guarded> {
        match &self.body {
            Body::Guarded(guarded, _) => Some(guarded),
            _ => None,
        }
    }

    pub(crate) fn requirement(&self) -> Option<&Arc<Requirement>> {
        match &self.body {
            Body::Requirement(requirement) => Some(requirement),
            _ => None,
        }
    }

    pub(crate) fn kept(&self) -> Option<&Arc<Kept>> {
        match &self.body {
            Body::Plain(_, kept) => kept.as_ref(),
            Body::Supervised(it, _) => Some(&it.kept),
            _ => None,
        }
    }

    pub(crate) fn supervised(&self) -> Option<&Arc<Supervised>> {
        match &self.body {
            Body::Supervised(supervised, _) => Some(supervised),
            _ => None,
        }
    }

    /// The components of a symbolic result.
    pub(crate) fn members(&self) -> &[Part] {
        self.supervised().map_or(&[], |it| &it.parts)
    }

    /// The components that a result stands for: its members, and those that it keeps.
    pub(crate) fn sources(&self) -> impl Iterator<Item = &Part> {
        let kept = self.kept().into_iter().flat_map(|it| &it.parts);
        self.members().iter().chain(kept)
    }

    /// Whether it is a result whose words do not tell in which states its components are.
    pub(crate) fn sees_state(&self) -> bool {
        self.feedback().is_some() || self.supervised().is_some_and(|it| it.sees_state)
    }

    pub(crate) fn feedback(&self) -> Option<&Feedback> {
        self.kept()?.feedback.as_deref()
    }

    /// What messages call it.
    pub(crate) fn name(&self) -> Option<&str> {
        let own = self.guarded().and_then(|it| it.block.own.as_ref());
        let label = self.label.as_ref().or(own).map(|it| &*it.name);
        label.or(self.requirement().and_then(|it| it.name.as_deref()))
    }

    pub(crate) fn alphabet(&self) -> &[EventId] {
        match &self.body {
            Body::Plain(automaton, _) => &automaton.alphabet,
            Body::Guarded(guarded, _) => &guarded.alphabet,
            Body::Requirement(_) => &[],
            Body::Supervised(it, _) => &it.alphabet,
        }
    }

    pub(crate) fn scale(&self) -> Scale {
        match &self.body {
            Body::Plain(automaton, _) => automaton.scale.clone(),
            Body::Guarded(guarded, _) => guarded.scale.clone(),
            Body::Requirement(it) => Scale::new(it.lines.iter().map(|line| &line.tolerance)),
            Body::Supervised(it, _) => Scale::new(&it.permits.grades),
        }
    }

    /// For a requirement, one for each line.
    pub(crate) fn readings(&self) -> impl Iterator<Item = &Readings> {
        let lines = self.requirement().into_iter().flat_map(|it| &it.lines);
        let own = self.guarded().map(|it| &it.readings);
        own.into_iter().chain(lines.map(|line| &line.readings))
    }

    pub(crate) fn marks_all(&self) -> bool {
        match &self.body {
            Body::Plain(automaton, _) => automaton.marking.is_none(),
            Body::Guarded(_, has_marking) | Body::Supervised(_, has_marking) => !has_marking,
            Body::Requirement(_) => true,
        }
    }

    pub(crate) fn generated(&self) -> Self {
        self.with_body(match &self.body {
            Body::Plain(automaton, kept) => Body::Plain(automaton.generated(), kept.clone()),
            Body::Guarded(guarded, _) => Body::Guarded(guarded.clone(), false),
            Body::Requirement(_) => self.body.clone(),
            Body::Supervised(it, _) => Body::Supervised(it.clone(), false),
        })
    }

    pub(crate) fn with_body(&self, body: Body) -> Self {
        let (label, plant) = (self.label.clone(), self.plant.clone());
        Self { label, body, plant }
    }

    pub(crate) fn supervising(self, plant: &[Part]) -> Self {
        // Or a chain of supervisors would keep all those before it.
        let bare = |it: &Part| Self {
            plant: None,
            ..it.clone()
        };
        Self {
            plant: Some(plant.iter().map(bare).collect()),
            ..self
        }
    }

    pub(crate) fn is_supervisor(&self) -> bool {
        self.plant.is_some()
    }

    pub(crate) fn is_deterministic(&self) -> bool {
        match &self.body {
            Body::Plain(automaton, _) => automaton.is_deterministic(),
            Body::Guarded(guarded, _) => guarded.is_deterministic(),
            Body::Requirement(_) => true,
            Body::Supervised(it, _) => it.is_deterministic,
        }
    }

    pub(crate) fn state_count(&self) -> usize {
        match &self.body {
            Body::Plain(automaton, _) => automaton.len(),
            Body::Guarded(guarded, _) => guarded.block.states.len(),
            Body::Requirement(_) | Body::Supervised(..) => 0,
        }
    }

    pub(crate) fn state_names(&self) -> impl Iterator<Item = String> {
        (0..self.state_count()).map(|state| match &self.body {
            Body::Plain(automaton, _) => automaton.names.of(state as StateId),
            Body::Guarded(guarded, _) => guarded.block.states[state].clone(),
            Body::Requirement(_) | Body::Supervised(..) => String::new(),
        })
    }
}
