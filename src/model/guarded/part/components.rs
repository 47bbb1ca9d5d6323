//! Which parts are one component, and lists that have each component once.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Body, Kept, Part};
use crate::model::automaton::Identity;
use crate::model::guarded::variable::Label;

impl Part {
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
    pub(crate) fn add_with_members(&mut self, part: &Part) {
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
