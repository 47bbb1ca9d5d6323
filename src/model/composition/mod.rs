//! A lazy composition: a list of shared components until something needs its states.

mod intersection;
mod results;
mod spaces;
mod starts;

use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use crate::model::automaton::{Alphabet, Automaton, Identity, alphabet_of, holds};
use crate::model::budget::Budget;
use crate::model::events::EventId;
use crate::model::guarded::block::Guarded;
use crate::model::guarded::links::{Gap, Links};
use crate::model::guarded::part::{Body, Kept, Part};
use crate::model::guarded::term::Term;
use crate::model::rank::Scale;
use crate::model::stop::{Limited, Reached};

struct Shared {
    /// What it was composed of. Adding one more component to a model copies none of the others.
    operands: Vec<Model>,
    part_count: usize,
    parts: OnceLock<Vec<Part>>,
    /// Whether some part has guards, or is a requirement.
    has_guards: bool,
    /// Whether some part is a supervisor that sees the state of others.
    sees_state: bool,
    /// Whether some part is a symbolic result.
    is_symbolic: bool,
    links: OnceLock<Arc<Links>>,
    alphabet: OnceLock<Alphabet>,
    /// Only `build` reads it, so whether it is there can change no result.
    built: OnceLock<Automaton>,
    /// Its states and transitions, once an engine has counted them.
    size: OnceLock<[BigUint; 2]>,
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

impl<T: Into<Part>> From<T> for Model {
    fn from(part: T) -> Self {
        Self::of_parts(vec![part.into()])
    }
}

impl Model {
    pub(crate) fn of_parts(parts: Vec<Part>) -> Self {
        Self(Arc::new(Shared {
            operands: Vec::new(),
            part_count: parts.len(),
            has_guards: parts.iter().any(|part| part.plain().is_none()),
            sees_state: parts.iter().any(Part::sees_state),
            is_symbolic: parts.iter().any(|part| part.supervised().is_some()),
            parts: parts.into(),
            links: OnceLock::new(),
            alphabet: OnceLock::new(),
            built: OnceLock::new(),
            size: OnceLock::new(),
        }))
    }

    /// An automaton that allows no word that `sources` do not, and keeps their components.
    pub(crate) fn keeping(automaton: Automaton, sources: &[&Model]) -> Self {
        let kept = Kept::of(sources.iter().flat_map(|source| source.parts()));
        Body::Plain(automaton, (!kept.parts.is_empty()).then(|| kept.into())).into()
    }

    /// A closed loop, known from now on as the work of a supervisor.
    pub(crate) fn as_supervisor(&self) -> Self {
        (self.component()).map_or_else(|| self.clone(), |it| it.clone().supervising(&[]).into())
    }

    pub(crate) fn empty() -> Self {
        Automaton::empty(Alphabet::default()).into()
    }

    /// Of none, it is the automaton that constrains nothing.
    pub(crate) fn parallel(models: &[Model], budget: &Budget) -> Limited<Self> {
        match models {
            [] => return Ok(Automaton::forbidding(alphabet_of([]), budget)?.into()),
            [only] => return Ok(only.clone()),
            _ => {}
        }
        let part_count =
            (models.iter()).fold(0usize, |sum, it| sum.saturating_add(it.0.part_count));
        // The parts are listed when they are first needed, and that must not fail.
        budget.make_room(part_count.saturating_mul(size_of::<Part>()))?;
        if part_count > u32::MAX as usize {
            return Err(budget.stop(Reached::SystemMemory));
        }
        let whole = Self(Arc::new(Shared {
            is_symbolic: models.iter().any(Self::is_symbolic),
            operands: models.to_vec(),
            part_count,
            parts: OnceLock::new(),
            has_guards: models.iter().any(|it| it.0.has_guards),
            sees_state: models.iter().any(|it| it.0.sees_state),
            links: OnceLock::new(),
            alphabet: OnceLock::new(),
            built: OnceLock::new(),
            size: OnceLock::new(),
        }));
        whole.with_misfits_listed(budget)
    }

    /// Whether some part is a symbolic result.
    pub(crate) fn is_symbolic(&self) -> bool {
        self.0.is_symbolic
    }

    /// The counts that a symbolic result was given when it was made.
    pub(crate) fn known_size(&self) -> Option<&[BigUint; 2]> {
        self.component()?.supervised()?.size.as_ref()
    }

    /// The counts of its states and transitions, which `count` gives the first time.
    pub(crate) fn size(
        &self,
        count: impl FnOnce() -> Limited<[BigUint; 2]>,
    ) -> Limited<[BigUint; 2]> {
        if let Some(known) = self.known_size().or(self.0.size.get()) {
            return Ok(known.clone());
        }
        let counted = count()?;
        Ok(self.0.size.get_or_init(|| counted).clone())
    }

    /// Whether it is `base` composed with parts that can only hold it back. A requirement in `base`
    /// rules that out, since it would see fewer paths.
    pub(crate) fn extends(&self, base: &Model) -> bool {
        let (own, of_base) = (self.links(), base.links());
        of_base.lines.is_empty()
            && (of_base.parts().iter()).all(|part| own.components.find(part).is_some())
            && !self.disturbs(base)
    }

    /// Whether some part that `other` lacks assigns a variable of it.
    pub(crate) fn disturbs(&self, other: &Model) -> bool {
        self.links().disturbs(other.links())
    }

    /// Whether its parts read each other or share variables, so that none can be taken alone.
    pub(crate) fn is_linked(&self) -> bool {
        self.0.has_guards || (self.0.sees_state && self.0.part_count > 1)
    }

    /// Whether some part is a supervisor that sees the state of others.
    pub(crate) fn sees_state(&self) -> bool {
        self.0.sees_state
    }

    /// Its parts, unless they are linked.
    pub(crate) fn automata(&self) -> Option<impl Iterator<Item = &Automaton> + Clone> {
        (!self.is_linked()).then(|| self.parts().iter().filter_map(Part::plain))
    }

    pub(crate) fn links(&self) -> &Arc<Links> {
        self.0.links.get_or_init(|| Links::of(self.parts()).into())
    }

    /// What keeps it from being explored as it is.
    pub(crate) fn gap(&self) -> Option<&Gap> {
        self.0.has_guards.then(|| self.links().gap.as_ref())?
    }

    /// Whether it has a gap. Nothing is kept, or each stage of a long fold would list all its parts.
    pub(crate) fn is_open(&self) -> bool {
        let parts = || Vec::from_iter(self.nearest(|shared| shared.parts.get()).flatten().cloned());
        self.0.has_guards && Links::of(&parts()).gap.is_some()
    }

    /// Whether it has nothing but requirements.
    pub(crate) fn is_requirement(&self) -> bool {
        let mut parts = self.nearest(|shared| shared.parts.get()).flatten();
        self.0.has_guards && parts.all(|part| part.requirement().is_some())
    }

    /// Its only part.
    pub(crate) fn component(&self) -> Option<&Part> {
        (self.0.part_count == 1).then(|| &self.parts()[0])
    }

    /// Without the lines that lapse right of `wrt`.
    pub(crate) fn without_optional_lines(&self) -> Self {
        let is_optional = |part: &Part| part.requirement().is_some_and(|it| it.is_optional());
        if !self.0.has_guards || !self.parts().iter().any(is_optional) {
            return self.clone();
        }
        Self::of_parts(
            self.parts()
                .iter()
                .filter(|it| !is_optional(it))
                .cloned()
                .collect(),
        )
    }

    pub(crate) fn parts(&self) -> &[Part] {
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
        self.automata()
            .into_iter()
            .flatten()
            .flat_map(both)
            .collect()
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        if let Some(only) = self.component().and_then(Part::plain) {
            return &only.alphabet;
        }
        self.0.alphabet.get_or_init(|| {
            let alphabets = self.nearest(|shared| match shared.alphabet.get() {
                Some(alphabet) => Some(vec![&alphabet[..]]),
                None => Some(shared.parts.get()?.iter().map(Part::alphabet).collect()),
            });
            alphabet_of(alphabets.flatten().flatten().copied())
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

    /// With those that a result in it keeps, where they are needed.
    fn active_parts(&self) -> &[Part] {
        match self.is_linked() {
            true => self.links().parts(),
            false => self.parts(),
        }
    }

    pub(crate) fn scale(&self) -> Scale {
        Scale::merge(&Vec::from_iter(self.active_parts().iter().map(Part::scale)))
    }

    /// Whether its states have to be made from those of several parts, or of variables.
    pub(crate) fn is_composition(&self) -> bool {
        self.0.part_count != 1 || self.0.has_guards
    }

    pub(crate) fn marks_all(&self) -> bool {
        self.parts().iter().all(Part::marks_all)
    }

    /// Whether some part has no initial state. Linked parts may have none together: see `is_void`.
    pub(crate) fn has_no_states(&self) -> bool {
        self.parts().iter().any(|part| match &part.body {
            Body::Plain(automaton, _) => automaton.initial.is_empty(),
            Body::Guarded(guarded, _) => guarded.block.initial.is_empty(),
            Body::Requirement(_) | Body::Supervised(..) => false,
        })
    }

    /// Whether it generates no word.
    pub(crate) fn is_void(&self, budget: &Budget) -> Limited<bool> {
        Ok(self.has_no_states() || (self.is_linked() && self.walk(budget)?.arrivals.is_empty()))
    }

    /// Whether every part is deterministic, which is enough for the whole to be.
    pub(crate) fn has_deterministic_parts(&self) -> bool {
        match self.is_symbolic() {
            true => self.links().has_deterministic_parts(),
            false => self.active_parts().iter().all(Part::is_deterministic),
        }
    }

    /// The model that marks what this one generates.
    pub(crate) fn generated(&self) -> Self {
        if self.marks_all() {
            return self.clone();
        }
        Self::of_parts(self.parts().iter().map(Part::generated).collect())
    }

    /// The same paths, with the states marked in which a condition holds.
    pub(crate) fn marking(&self, condition: &Term, budget: &Budget) -> Limited<Self> {
        let probe = Guarded::marking(condition.clone()).into();
        Self::parallel(&[self.generated(), probe], budget)
    }
}
