//! One part of a composition, and the components that a computed automaton keeps.

use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::component::Guarded;
use super::requirement::Requirement;
use super::term::Readings;
use super::variable::{Label, Variable};
use crate::model::automaton::{Alphabet, Automaton, Identity, alphabet_of};
use crate::model::budget::Budget;
use crate::model::events::EventId;
use crate::model::permits::Permits;
use crate::model::product::fields::Field;
use crate::model::rank::Scale;
use crate::model::rows::StateId;
use crate::model::stop::Limited;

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

    /// The same for parts that are one object, but perhaps for their marking.
    fn address(&self) -> Identity {
        match &self.body {
            Body::Plain(automaton, _) => {
                let [graph, initial, alphabet, _] = automaton.identity();
                [graph, initial, alphabet, 0]
            }
            Body::Guarded(guarded, _) => [Arc::as_ptr(guarded).addr(), 0, 0, 0],
            Body::Requirement(requirement) => [Arc::as_ptr(requirement).addr(), 0, 0, 0],
            Body::Supervised(it, _) => [Arc::as_ptr(it).addr(), 0, 0, 0],
        }
    }

    /// Whether they are one component, though one of them may have lost its marking. A file that
    /// is imported twice, or a student's copy of a plant, gives equal parts with one label.
    fn is_same(&self, other: &Self) -> bool {
        let keeps_marking = self.marks_all() || other.marks_all();
        match (&self.body, &other.body) {
            _ if self.label != other.label => false,
            (Body::Plain(one, _), Body::Plain(another, _)) => {
                let is_equal = || {
                    self.label.is_some()
                        && (&one.alphabet, &one.initial) == (&another.alphabet, &another.initial)
                        && (&one.scale, one.rows()) == (&another.scale, another.rows())
                        && self.state_names().eq(other.state_names())
                };
                (self.address() == other.address() || is_equal())
                    && (keeps_marking || one.marking == another.marking)
            }
            (Body::Guarded(one, _), Body::Guarded(another, _)) => {
                Arc::ptr_eq(one, another) || (self.label.is_some() && one.block == another.block)
            }
            _ => self.address() == other.address(),
        }
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Label(Label),
    Address(Identity),
}

/// Parts in order, with each component once.
#[derive(Default)]
pub(crate) struct Components {
    pub(crate) parts: Vec<Part>,
    places: FxHashMap<Key, Vec<usize>>,
}

impl Components {
    pub(crate) fn of<'a>(parts: impl IntoIterator<Item = &'a Part>) -> Self {
        let mut components = Self::default();
        parts.into_iter().for_each(|part| _ = components.add(part));
        components
    }

    fn key(part: &Part) -> Key {
        (part.label.clone()).map_or_else(|| Key::Address(part.address()), Key::Label)
    }

    pub(crate) fn find(&self, part: &Part) -> Option<usize> {
        let mut namesakes = self.places.get(&Self::key(part))?.iter().copied();
        namesakes.find(|&place| self.parts[place].is_same(part))
    }

    /// The places of those that have this label.
    pub(crate) fn called(&self, label: &Label) -> &[usize] {
        (self.places.get(&Key::Label(label.clone()))).map_or(&[], Vec::as_slice)
    }

    /// As `add`, with the components of a symbolic result before it.
    pub(super) fn add_with_members(&mut self, part: &Part) {
        for member in part.members() {
            match part.marks_all() {
                true => self.add(&member.generated()),
                false => self.add(member),
            };
        }
        self.add(part);
    }

    /// Gives its place. Of two that differ only in that one has a marking, that one stays.
    pub(crate) fn add(&mut self, part: &Part) -> usize {
        if let Some(place) = self.find(part) {
            if !part.marks_all() {
                self.parts[place] = part.clone();
            }
            return place;
        }
        (self.places.entry(Self::key(part)).or_default()).push(self.parts.len());
        self.parts.push(part.clone());
        self.parts.len() - 1
    }
}

impl Part {
    /// With other events in place of its own. No two of those may be the same, unless it is a
    /// component that keeps nothing.
    pub(crate) fn renamed(
        &self,
        rename: &dyn Fn(EventId) -> EventId,
        budget: &Budget,
    ) -> Limited<Self> {
        let each = |parts: &[Part]| -> Limited<Vec<_>> {
            parts.iter().map(|it| it.renamed(rename, budget)).collect()
        };
        let renamed = |kept: &Arc<Kept>| {
            let (parts, feedback) = (each(&kept.parts)?, kept.feedback.clone());
            Ok(Arc::new(Kept { parts, feedback }))
        };
        let body = match &self.body {
            Body::Plain(automaton, kept) => {
                let kept = kept.as_ref().map(renamed).transpose()?;
                Body::Plain(automaton.renamed(rename, budget)?, kept)
            }
            Body::Supervised(it, has_marking) => {
                let supervised = Supervised {
                    parts: each(&it.parts)?,
                    permits: it.permits.renamed(rename),
                    alphabet: alphabet_of(it.alphabet.iter().map(|&event| rename(event))),
                    kept: renamed(&it.kept)?,
                    size: it.size.clone(),
                    ..**it
                };
                Body::Supervised(supervised.into(), *has_marking)
            }
            Body::Guarded(it, has_marking) => {
                Body::Guarded(it.renamed(rename).into(), *has_marking)
            }
            Body::Requirement(it) => Body::Requirement(it.renamed(rename).into()),
        };
        // The plant that it was made for has other events.
        let plant = self.plant.as_ref().map(|_| Arc::default());
        Ok(Self {
            plant,
            ..self.with_body(body)
        })
    }
}

impl Kept {
    /// What conditions could read in these parts. Of namesakes, the first is kept.
    pub(crate) fn of<'a>(parts: impl IntoIterator<Item = &'a Part>) -> Self {
        let mut kept = Components::default();
        for part in parts {
            // An earlier result gives way to what it kept, or a chain of them would keep them all.
            let earlier = part.kept().into_iter().flat_map(|it| &it.parts);
            let own = (part.kept().is_none() || part.sees_state()).then_some(part);
            for part in own.into_iter().chain(earlier) {
                let is_new = match &part.label {
                    Some(label) => kept.called(label).is_empty(),
                    None => part.guarded().is_some() || part.sees_state(),
                };
                if is_new && part.requirement().is_none() {
                    kept.add(&part.generated());
                }
            }
        }
        Self {
            parts: kept.parts,
            feedback: None,
        }
    }
}
