//! Changes that go component by component: determinizing, self-loops, renaming, and making a generator of a set.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{
    Automaton, Budget, Edge, EventId, Limited, Model, Part, Rank, StateNames, alphabet_of, holds,
    if_small,
};

/// A larger component would not fit a level of a decision diagram.
const MOST_SUBSETS: usize = 1 << 16;

/// The same languages, with each component determinized that is plain and that nothing reads.
/// `None` if one grows too large.
pub(crate) fn determinized_parts<const COUNT: usize>(
    models: [&Model; COUNT],
    budget: &Budget,
) -> Limited<Option<[Model; COUNT]>> {
    let mut results = models.map(Model::clone);
    if models.iter().all(|it| it.has_deterministic_parts()) {
        return Ok(Some(results));
    }
    let readings = models
        .iter()
        .flat_map(|it| it.links().parts())
        .flat_map(Part::readings);
    let read = FxHashSet::from_iter(readings.flat_map(|it| &it.components).map(|it| &it.0));
    let (mut known, small) = (
        FxHashMap::<_, Automaton>::default(),
        budget.narrowed(MOST_SUBSETS),
    );
    for result in results
        .iter_mut()
        .filter(|it| !it.has_deterministic_parts())
    {
        let mut parts = result.parts().to_vec();
        for part in &mut parts {
            let is_read = part.label.as_ref().is_some_and(|it| read.contains(it));
            let Some(own) = part
                .plain()
                .filter(|it| !it.is_deterministic() && !is_read && !part.sees_state())
            else {
                continue;
            };
            let subsets = match known.get(&own.identity()) {
                Some(subsets) => Some(subsets.clone()),
                None => if_small(Model::from(own.clone()).determinized(&small))?,
            };
            let Some(subsets) = subsets else {
                return Ok(None);
            };
            known.insert(own.identity(), subsets.clone());
            *part = subsets.into();
        }
        *result = Model::of_parts(parts);
    }
    Ok(Some(results))
}

impl Model {
    /// Trims, and sees to it that ε keeps grade 1 if anything is left.
    pub(crate) fn trimmed_generator(&self, budget: &Budget) -> Limited<Automaton> {
        self.build(budget)?.trimmed(budget)?.with_full_start(budget)
    }

    pub(crate) fn with_self_loops(self, events: &[EventId], budget: &Budget) -> Limited<Model> {
        if events.iter().any(|&event| holds(self.alphabet(), event)) || !self.is_composition() {
            let looped = self.build(budget)?.with_self_loops(events, budget)?;
            let label = self
                .component()
                .and_then(|it| it.plain().and(it.label.clone()));
            return Ok(Part {
                label,
                ..looped.into()
            }
            .into());
        }
        // New events are one more component, so a composition stays lazy.
        let loops =
            Automaton::forbidding(alphabet_of([]), budget)?.with_self_loops(events, budget)?;
        Model::parallel(&[self, loops.into()], budget)
    }

    /// Each part on its own, so parts will synchronise on events that get one name.
    pub(crate) fn renamed(
        &self,
        rename: impl Fn(EventId) -> EventId,
        budget: &Budget,
    ) -> Limited<Model> {
        let parts = self.parts().iter().map(|it| it.renamed(&rename, budget));
        Ok(Model::of_parts(parts.collect::<Limited<_>>()?))
    }
}

impl Automaton {
    pub(crate) fn with_self_loops(&self, events: &[EventId], budget: &Budget) -> Limited<Self> {
        let looped = self.map_rows(budget, |state, row| {
            row.extend_from_slice(self.row(state));
            row.extend(
                events
                    .iter()
                    .map(|&event| Edge::new(event, state, Rank::ONE)),
            );
        })?;
        Ok(looped.with_alphabet(alphabet_of(self.alphabet.iter().chain(events).copied())))
    }

    /// Marks the same set and generates its closure, with ε at 1 unless the set is empty.
    /// Its alphabet is the events in the set's words.
    pub(crate) fn generator(&self, budget: &Budget) -> Limited<Self> {
        let trim = self.trimmed(budget)?.named(StateNames::Numbered);
        let coreach = trim.coreach(budget)?;
        let lower = |state: u32, rank: Rank| rank.min(coreach[state as usize]);
        // A state's mark limits nothing once no word can enter the state above it.
        let marking = trim
            .states()
            .map(|state| trim.mark(state).if_below(coreach[state as usize]))
            .collect();
        let lowered = trim
            .map_edges(budget, |_, edge| edge.at(lower(edge.target, edge.rank)))?
            .with_initial(
                trim.initial
                    .iter()
                    .map(|&(state, rank)| (state, lower(state, rank))),
            )
            .with_marking(marking)
            .with_alphabet(alphabet_of(
                trim.rows().edges().iter().map(|edge| edge.event),
            ))
            .known_accessible();
        Ok(lowered.with_full_start(budget)?.named(StateNames::Numbered))
    }

    fn with_full_start(self, budget: &Budget) -> Limited<Self> {
        if self.initial.is_empty() || self.initial.iter().any(|&(_, rank)| rank == Rank::ONE) {
            return Ok(self);
        }
        self.with_fresh_start(budget)?.accessible(budget)
    }
}
