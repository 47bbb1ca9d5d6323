//! A specification beside a plant.

use crate::algebra::Lockstep;
use crate::model::{
    Alphabet, Automaton, Budget, Components, Events, Limited, Model, Network, Part, Scale,
    alphabet_of, holds,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    Controllable,
    Nonblocking,
}

/// A specification and a plant, each a generator of a fuzzy language. Everything works on their
/// intersection, so the specification may exceed the plant.
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub(crate) spec: &'a Model,
    pub(crate) plant: &'a Model,
    pub(crate) events: &'a Events,
}

/// A problem that borrows nothing. Its parts are shared, so it is cheap to make.
pub(super) struct OwnedProblem {
    pub(super) spec: Model,
    pub(super) plant: Model,
    events: Events,
}

impl OwnedProblem {
    pub(super) fn borrowed(&self) -> Problem<'_> {
        let Self {
            spec,
            plant,
            events,
        } = self;
        Problem {
            spec,
            plant,
            events,
        }
    }
}

impl Problem<'_> {
    pub(super) fn owned(&self) -> OwnedProblem {
        OwnedProblem {
            spec: self.spec.clone(),
            plant: self.plant.clone(),
            events: self.events.clone(),
        }
    }

    /// `whole`, which holds the plant, compiled with the plant's components apart from the others.
    pub(super) fn network(
        &self,
        whole: &Model,
        scale: &Scale,
        budget: &Budget,
    ) -> Limited<Network> {
        let plant = self.plant.parts();
        let of_plant = Components::of(plant.iter().chain(plant.iter().flat_map(Part::sources)));
        Network::new(
            whole.links(),
            scale,
            |part| of_plant.find(part).is_none(),
            budget,
        )
    }

    /// The alphabet of any result.
    pub(crate) fn alphabet(&self) -> Alphabet {
        alphabet_of([&self.spec.alphabet()[..], self.plant.alphabet()].concat())
    }

    pub(crate) fn is_void(&self, budget: &Budget) -> Limited<bool> {
        Ok(self.spec.is_void(budget)? || self.plant.is_void(budget)?)
    }

    /// The plant's unobservable events.
    pub(crate) fn hidden(&self) -> Alphabet {
        (self.plant).events_where(|event| !self.events.is_observable(event))
    }

    pub(crate) fn intersection(&self, budget: &Budget) -> Limited<Model> {
        Model::intersection(&[self.spec.clone(), self.plant.clone()], budget)
    }

    /// The plant leads, on each of its paths.
    pub(crate) fn lockstep_by_paths(&self, budget: &Budget) -> Limited<Lockstep> {
        let own = self.own_spec(budget)?;
        Lockstep::by_paths(self.plant, own.as_ref().unwrap_or(self.spec), budget)
    }

    /// The plant leads, with one path for each word.
    pub(crate) fn lockstep_by_words(&self, budget: &Budget) -> Limited<Lockstep> {
        self.lockstep_with(&Scale::default(), budget)
    }

    /// The same on a scale that has the events' degrees, to which a word may be raised.
    pub(crate) fn lockstep_with_degrees(&self, budget: &Budget) -> Limited<Lockstep> {
        self.lockstep_with(&self.events.scale_of_degrees(self.plant.alphabet()), budget)
    }

    fn lockstep_with(&self, more: &Scale, budget: &Budget) -> Limited<Lockstep> {
        let beside = |spec| Lockstep::by_words([self.plant, spec], more, budget);
        match &self.own_spec(budget)? {
            Some(own) => beside(own).map(Lockstep::naming_leader_first),
            None => beside(self.spec),
        }
    }

    /// A specification with the same intersection with the plant and none of the plant's
    /// components, or `None` if this one has none. In `G || H wrt G` only H can hold a word below
    /// the plant, so only H need be determinized.
    fn own_spec(&self, budget: &Budget) -> Limited<Option<Model>> {
        let (Some(automata), in_plant) = (self.spec.automata(), self.plant.absorbed()) else {
            return Ok(None);
        };
        let mut parts = Vec::from_iter(
            automata
                .filter(|it| !in_plant.contains(&it.identity()))
                .cloned(),
        );
        if parts.len() == self.spec.parts().len() {
            return Ok(None);
        }
        let kept = alphabet_of(parts.iter().flat_map(|part| part.alphabet.iter().copied()));
        let mut free = self.spec.alphabet().to_vec();
        free.retain(|&event| !holds(&kept, event));
        parts.push(Automaton::forbidding(alphabet_of([]), budget)?.with_self_loops(&free, budget)?);
        Ok(Some(Model::of_parts(
            parts.into_iter().map(Part::from).collect(),
        )))
    }
}
