//! A lazy composition: a list of shared components until something needs its states.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

use super::automaton::{Alphabet, Automaton, Identity, alphabet_of, holds};
use super::budget::{Budget, Limited, Reached};
use super::events::EventId;
use super::product::lazy::LazyProduct;
use super::rank::Scale;
use super::state_space::{self, StateSpace};
use super::subsets::Subsets;

struct Shared {
    /// What it was composed of. Adding one more component to a model copies none of the others.
    operands: Vec<Model>,
    part_count: usize,
    parts: OnceLock<Vec<Automaton>>,
    alphabet: OnceLock<Alphabet>,
    /// Only `build` reads it, so whether it is there can change no result.
    built: OnceLock<Automaton>,
}

/// A long fold would overflow the stack if each operand dropped its own.
impl Drop for Shared {
    fn drop(&mut self) {
        let mut waiting = std::mem::take(&mut self.operands);
        while let Some(Model(shared)) = waiting.pop() {
            if let Some(mut last) = Arc::into_inner(shared) {
                waiting.append(&mut last.operands);
            }
        }
    }
}

/// The parallel composition of its parts. As a set of words it is its marked language.
#[derive(Clone)]
pub(crate) struct Model(Arc<Shared>);

impl From<Automaton> for Model {
    fn from(automaton: Automaton) -> Self {
        Self::of_parts(vec![automaton])
    }
}

impl Model {
    pub(crate) fn of_parts(parts: Vec<Automaton>) -> Self {
        Self(Arc::new(Shared {
            operands: Vec::new(),
            part_count: parts.len(),
            parts: parts.into(),
            alphabet: OnceLock::new(),
            built: OnceLock::new(),
        }))
    }

    pub(crate) fn empty() -> Self {
        Automaton::empty(Alphabet::default()).into()
    }

    pub(crate) fn parallel(models: &[Model], budget: &Budget) -> Limited<Self> {
        if let [only] = models {
            return Ok(only.clone());
        }
        let part_count =
            (models.iter()).fold(0usize, |sum, it| sum.saturating_add(it.0.part_count));
        // The parts are listed when they are first needed, and that must not fail.
        budget.make_room(part_count.saturating_mul(size_of::<Automaton>()))?;
        if part_count > u32::MAX as usize {
            return Err(budget.stop(Reached::SystemMemory));
        }
        Ok(Self(Arc::new(Shared {
            operands: models.to_vec(),
            part_count,
            parts: OnceLock::new(),
            alphabet: OnceLock::new(),
            built: OnceLock::new(),
        })))
    }

    /// The composition in which an event that any of them lacks cannot happen.
    pub(crate) fn intersection(models: &[Model], budget: &Budget) -> Limited<Self> {
        let all = Self::parallel(models, budget)?;
        let unshared = all.events_where(|it| !models.iter().all(|each| holds(each.alphabet(), it)));
        if unshared.is_empty() {
            return Ok(all);
        }
        all.forbidding(unshared, budget)
    }

    /// The paper's product: the intersection, with only the shared events as its alphabet.
    pub(crate) fn product(&self, other: &Model, budget: &Budget) -> Limited<Automaton> {
        let shared = self.events_where(|event| holds(other.alphabet(), event));
        let both = Self::intersection(&[self.clone(), other.clone()], budget)?;
        Ok(both.build(budget)?.with_alphabet(shared))
    }

    pub(crate) fn parts(&self) -> &[Automaton] {
        self.0.parts.get_or_init(|| {
            let mut parts = Vec::with_capacity(self.0.part_count);
            for known in self.nearest(|shared| shared.parts.get()) {
                parts.extend_from_slice(known);
            }
            parts
        })
    }

    /// What `known` has of this model, or else of each of its operands in turn.
    fn nearest<'a, T>(
        &'a self,
        known: impl Fn(&'a Shared) -> Option<T>,
    ) -> impl Iterator<Item = T> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            loop {
                let shared = &waiting.pop()?.0;
                match known(shared) {
                    None => waiting.extend(shared.operands.iter().rev()),
                    found => return found,
                }
            }
        })
    }

    /// The components that would change nothing if composed with it: its own, marked or not.
    pub(crate) fn absorbed(&self) -> FxHashSet<Identity> {
        let both = |part: &Automaton| [part.identity(), part.generated().identity()];
        self.parts().iter().flat_map(both).collect()
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        if !self.is_composition() {
            return &self.parts()[0].alphabet;
        }
        self.0.alphabet.get_or_init(|| {
            let alphabets = self.nearest(|shared| match shared.alphabet.get() {
                Some(alphabet) => Some(vec![alphabet]),
                None => Some(shared.parts.get()?.iter().map(|it| &it.alphabet).collect()),
            });
            alphabet_of(alphabets.flatten().flat_map(|it| it.iter().copied()))
        })
    }

    /// The events of its alphabet that pass a test.
    pub(crate) fn events_where(&self, test: impl Fn(EventId) -> bool) -> Alphabet {
        (self.alphabet().iter().copied().filter(|&it| test(it))).collect()
    }

    /// Its events that `other` lacks.
    pub(crate) fn events_beyond(&self, other: &Model) -> Alphabet {
        self.events_where(|event| !holds(other.alphabet(), event))
    }

    /// The same, but that these events never happen.
    pub(crate) fn forbidding(&self, events: Alphabet, budget: &Budget) -> Limited<Self> {
        let stop = Automaton::forbidding(events, budget)?;
        Self::parallel(&[self.clone(), stop.into()], budget)
    }

    pub(crate) fn scale(&self) -> Scale {
        Scale::merge(self.parts().iter().map(|part| &part.scale))
    }

    /// Whether its states have to be made from those of several parts.
    pub(crate) fn is_composition(&self) -> bool {
        self.0.part_count != 1
    }

    pub(crate) fn marks_all(&self) -> bool {
        self.parts().iter().all(|part| part.marking.is_none())
    }

    pub(crate) fn has_no_states(&self) -> bool {
        self.parts().iter().any(|part| part.initial.is_empty())
    }

    /// Whether every part is deterministic, which is enough for the whole to be.
    pub(crate) fn has_deterministic_parts(&self) -> bool {
        self.parts().iter().all(Automaton::is_deterministic)
    }

    /// The model that marks what this one generates.
    pub(crate) fn generated(&self) -> Self {
        if self.marks_all() {
            return self.clone();
        }
        Self::of_parts(self.parts().iter().map(Automaton::generated).collect())
    }

    /// All its states, made once.
    pub(crate) fn build(&self, budget: &Budget) -> Limited<Automaton> {
        if !self.is_composition() {
            return Ok(self.parts()[0].clone());
        }
        if let Some(built) = self.0.built.get() {
            // Where it would be too large to make now, it is too large although it has been made.
            return budget.states(built.len()).map(|()| built.clone());
        }
        let scale = self.scale();
        let space = self.space(&scale, budget)?;
        let built = state_space::build(space, self.alphabet().clone(), scale, budget)?;
        Ok(self.0.built.get_or_init(|| built).clone())
    }

    /// Its states on demand, with ranks on a scale that has all its grades.
    pub(crate) fn space(&self, scale: &Scale, budget: &Budget) -> Limited<Box<dyn StateSpace>> {
        if let [only] = self.parts() {
            return Ok(Box::new(only.on_scale(scale, budget)?));
        }
        let parts = self.parts().iter().map(|part| part.on_scale(scale, budget));
        let product = LazyProduct::new(parts.collect::<Limited<_>>()?, budget)?;
        Ok(Box::new(product))
    }

    pub(crate) fn deterministic_space(
        &self,
        scale: &Scale,
        budget: &Budget,
    ) -> Limited<Box<dyn StateSpace>> {
        if self.has_deterministic_parts() {
            return self.space(scale, budget);
        }
        let subsets = self.observer(Alphabet::default(), scale, budget)?;
        Ok(Box::new(subsets))
    }

    /// The deterministic automaton of what is seen when the `hidden` events are erased.
    pub(crate) fn observer(
        &self,
        hidden: Alphabet,
        scale: &Scale,
        budget: &Budget,
    ) -> Limited<Subsets> {
        Subsets::new(self.space(scale, budget)?, hidden, scale, budget)
    }

    pub(crate) fn determinized(&self, budget: &Budget) -> Limited<Automaton> {
        self.projected(|_| true, budget)
    }

    /// Deterministic and accessible, with just the events that `is_kept` accepts.
    pub(crate) fn projected(
        &self,
        is_kept: impl Fn(EventId) -> bool,
        budget: &Budget,
    ) -> Limited<Automaton> {
        let hidden = self.events_where(|event| !is_kept(event));
        if hidden.is_empty() && self.has_deterministic_parts() {
            return self.build(budget)?.accessible(budget);
        }
        let scale = self.scale();
        let observer = Box::new(self.observer(hidden, &scale, budget)?);
        state_space::build(observer, self.events_where(is_kept), scale, budget)
    }
}
