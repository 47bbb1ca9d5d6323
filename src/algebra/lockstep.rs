//! Two models run side by side on the words of the first, both on demand.

use crate::model::{
    Budget, EventId, Limited, Model, NOWHERE, Rank, Scale, StateId, StateNames, StateSpace,
    on_event,
};

/// A state of each. `follower` is `NOWHERE` once it has no such word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StatePair {
    pub(crate) leader: StateId,
    pub(crate) follower: StateId,
}

impl StatePair {
    pub(crate) fn is_followed(self) -> bool {
        self.follower != NOWHERE
    }

    /// The same place with the follower left behind.
    pub(crate) fn alone(self) -> Self {
        Self {
            follower: NOWHERE,
            ..self
        }
    }
}

/// Where an arc or the start leads, with its rank in each model.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arrival {
    pub(crate) to: StatePair,
    pub(crate) leader: Rank,
    pub(crate) follower: Rank,
}

impl Arrival {
    fn new(leader: (StateId, Rank), follower: Option<(StateId, Rank)>) -> Self {
        let follower = follower.unwrap_or((NOWHERE, Rank::ZERO));
        Self {
            to: StatePair {
                leader: leader.0,
                follower: follower.0,
            },
            leader: leader.1,
            follower: follower.1,
        }
    }

    /// The rank in their intersection.
    pub(crate) fn both(self) -> Rank {
        self.leader.min(self.follower)
    }
}

/// The follower is deterministic, so that a path gives its grade of the word exactly.
pub(crate) struct Lockstep {
    pub(crate) scale: Scale,
    leader: Box<dyn StateSpace>,
    follower: Box<dyn StateSpace>,
    names_leader_first: bool,
}

impl Lockstep {
    /// For questions that one path of the leader can answer, which spares determinizing it.
    pub(crate) fn by_paths(leader: &Model, follower: &Model, budget: &Budget) -> Limited<Self> {
        Self::new([leader, follower], Model::space, &Scale::default(), budget)
    }

    /// Both deterministic: one path for each word. Its scale also has the grades of `more`.
    pub(crate) fn by_words(models: [&Model; 2], more: &Scale, budget: &Budget) -> Limited<Self> {
        Self::new(models, Model::deterministic_space, more, budget)
    }

    fn new(
        [leader, follower]: [&Model; 2],
        space: impl Fn(&Model, &Scale, &Budget) -> Limited<Box<dyn StateSpace>>,
        more: &Scale,
        budget: &Budget,
    ) -> Limited<Self> {
        let scale = Scale::merge([&leader.scale(), &follower.scale(), more]);
        Ok(Self {
            follower: follower.deterministic_space(&scale, budget)?,
            leader: space(leader, &scale, budget)?,
            scale,
            names_leader_first: false,
        })
    }

    pub(crate) fn naming_leader_first(self) -> Self {
        Self {
            names_leader_first: true,
            ..self
        }
    }

    pub(crate) fn starts(&self) -> impl Iterator<Item = Arrival> + Clone + use<> {
        let follower = self.follower.initial().first().copied();
        let leaders = self.leader.initial().to_vec();
        (leaders.into_iter()).map(move |leader| Arrival::new(leader, follower))
    }

    /// Fills `moves` with the leader's arcs, in order of event.
    pub(crate) fn moves(
        &mut self,
        from: StatePair,
        moves: &mut Vec<(EventId, Arrival)>,
        budget: &Budget,
    ) -> Limited<()> {
        let followed = if from.is_followed() {
            self.follower.row(from.follower, budget)?
        } else {
            &[]
        };
        moves.clear();
        moves.extend(self.leader.row(from.leader, budget)?.iter().map(|edge| {
            let follower = on_event(followed, edge.event)
                .first()
                .map(|edge| (edge.target, edge.rank));
            (edge.event, Arrival::new((edge.target, edge.rank), follower))
        }));
        budget.tick(moves.len() + 1)
    }

    pub(crate) fn leader_mark(&self, place: StatePair) -> Rank {
        self.leader.mark(place.leader)
    }

    pub(crate) fn follower_mark(&self, place: StatePair) -> Rank {
        if place.is_followed() {
            self.follower.mark(place.follower)
        } else {
            Rank::ZERO
        }
    }

    /// For a follower whose names say all that the leader's do. It must be at each of the places.
    pub(crate) fn into_follower_names(self, places: Vec<StatePair>) -> StateNames {
        let states = places.into_iter().map(|place| place.follower);
        self.follower.into_names().picked(states.collect())
    }

    /// Names for states at these places. Unless asked otherwise, the follower's state comes first.
    pub(crate) fn into_names(self, places: Vec<StatePair>) -> StateNames {
        let shift = usize::from(self.names_leader_first);
        let mut parts = vec![self.follower.into_names(), self.leader.into_names()];
        parts.rotate_left(shift);
        StateNames::tuples(parts, move |state, part| {
            let place = places[state as usize];
            Some([place.follower, place.leader][part ^ shift]).filter(|&member| member != NOWHERE)
        })
    }
}
