//! A plant that remembers whether a fault has happened.

use crate::model::{
    Alphabet, Automaton, Budget, EventId, Events, Limited, Model, Number, Rank, StateId, Word,
    explore, holds,
};

pub(crate) struct FaultyPlant {
    /// It marks the states after a fault, and gives each state its name in the plant.
    pub(super) automaton: Automaton,
    pub(super) hidden: Alphabet,
    pub(super) start_grade: Number,
}

impl FaultyPlant {
    pub(crate) fn of(
        plant: &Model,
        faults: &[EventId],
        events: &Events,
        budget: &Budget,
    ) -> Limited<Self> {
        plant.announce_listing(budget)?;
        let scale = plant.scale();
        let mut space = plant.space(&scale, budget)?;
        let starts = Vec::from_iter(
            space
                .initial()
                .iter()
                .map(|&(state, rank)| ((state, false), rank)),
        );
        let expand = |(state, has_failed): (StateId, bool), arcs: &mut Vec<_>| {
            let row = space.row(state, budget)?.iter();
            arcs.extend(row.map(|it| {
                (
                    it.event,
                    (it.target, has_failed || holds(faults, it.event)),
                    it.rank,
                )
            }));
            Ok(Rank::crisp(has_failed))
        };
        let (automaton, keys) = explore(plant.alphabet().clone(), scale, starts, budget, expand)?;
        let names = space
            .into_names()
            .picked(keys.into_iter().map(|key| key.0).collect());
        Ok(Self {
            automaton: automaton.named(names),
            hidden: plant.events_where(|event| !events.is_observable(event)),
            start_grade: plant.start_grade(),
        })
    }

    pub(super) fn has_failed(&self, state: StateId) -> bool {
        !self.automaton.mark(state).is_zero()
    }

    pub(crate) fn can_fail(&self) -> bool {
        self.automaton.states().any(|state| self.has_failed(state))
    }

    /// A shortest word with a fault after which nothing more may happen, and the state in which it ends.
    pub(crate) fn dead_end(&self, budget: &Budget) -> Limited<Option<(Word, String)>> {
        let plant = &self.automaton;
        let is_end = |state| self.has_failed(state) && plant.row(state).is_empty();
        let found = plant
            .states()
            .any(is_end)
            .then(|| plant.way_to(is_end, budget));
        Ok((found.transpose()?.flatten()).map(|(word, state)| (word, plant.names.of(state))))
    }
}
