//! The states of a supervisor: listed, or for a large one made as they are asked for.

use std::borrow::Cow;
use std::collections::hash_map::Entry;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::engine::{Problem, size};
use crate::model::{
    Automaton, Budget, Edge, Events, Limited, Model, Rank, Scale, StateId, StateSpace,
};

const MOST_LISTED_STATES: usize = 100_000;

#[derive(Clone)]
pub(super) enum Tracker {
    Listed(Arc<Listed>),
    OnDemand(Arc<OnDemand>),
}

#[derive(Clone)]
pub(super) struct Listed {
    /// Deterministic, over observed events.
    pub(super) steps: Automaton,
    /// Has the same states and scale. The targets of its arcs mean nothing.
    pub(super) permits: Automaton,
}

/// Follows a deterministic language, whose arcs are also the permits.
pub(super) struct OnDemand {
    allowed: Model,
    /// What it was made for.
    plant: Model,
    /// With their statuses then.
    events: Events,
    scale: Scale,
    start: Option<(StateId, Rank)>,
    met: Mutex<Met>,
}

struct Met {
    space: Box<dyn StateSpace>,
    rows: FxHashMap<StateId, Vec<Edge>>,
}

impl Listed {
    /// Raises the arcs that no word is high enough to feel, so that they split no state of a closed loop.
    pub(super) fn new(mut steps: Automaton, permits: Automaton, budget: &Budget) -> Limited<Self> {
        if !steps.scale.is_crisp() {
            let reach = steps.reach(budget)?;
            steps = steps.map_edges(budget, |state, edge| {
                edge.at(edge.rank.if_below(reach[state as usize]))
            })?;
        }
        Ok(Self { steps, permits })
    }

    fn following(allowed: &Model, budget: &Budget) -> Limited<Self> {
        let steps = allowed.determinized(budget)?;
        Self::new(steps.clone(), steps, budget)
    }
}

impl From<Listed> for Tracker {
    fn from(listed: Listed) -> Self {
        Self::Listed(listed.into())
    }
}

impl Tracker {
    /// For a supervisor that sees every event, and permits what `allowed` generates.
    pub(super) fn following(allowed: Model, problem: Problem, budget: &Budget) -> Limited<Self> {
        let is_large = || Ok(size(&allowed, budget)?.states > MOST_LISTED_STATES.into());
        if !(allowed.is_composition()
            && allowed.has_deterministic_parts()
            && (allowed.is_symbolic() || is_large()?))
        {
            return Listed::following(&allowed, budget).map(Self::from);
        }
        let (scale, rows) = (allowed.scale(), FxHashMap::default());
        let space = allowed.space(&scale, budget)?;
        Ok(Self::OnDemand(Arc::new(OnDemand {
            plant: problem.plant.clone(),
            events: problem.events.clone(),
            start: space.initial().first().copied(),
            met: Met { space, rows }.into(),
            allowed,
            scale,
        })))
    }

    pub(super) fn scale(&self) -> &Scale {
        match self {
            Self::Listed(listed) => &listed.steps.scale,
            Self::OnDemand(lazy) => &lazy.scale,
        }
    }

    pub(super) fn start(&self) -> Option<(StateId, Rank)> {
        match self {
            Self::Listed(listed) => listed.steps.initial.first().copied(),
            Self::OnDemand(lazy) => lazy.start,
        }
    }

    pub(super) fn steps(&self, state: StateId, budget: &Budget) -> Limited<Cow<'_, [Edge]>> {
        self.row(|it| &it.steps, state, budget)
    }

    pub(super) fn permits(&self, state: StateId, budget: &Budget) -> Limited<Cow<'_, [Edge]>> {
        self.row(|it| &it.permits, state, budget)
    }

    fn row(
        &self,
        of: fn(&Listed) -> &Automaton,
        state: StateId,
        budget: &Budget,
    ) -> Limited<Cow<'_, [Edge]>> {
        let lazy = match self {
            Self::Listed(it) => return Ok(of(it).row(state).into()),
            Self::OnDemand(lazy) => lazy,
        };
        let Met { space, rows } = &mut *lazy.met.lock().unwrap_or_else(PoisonError::into_inner);
        let row = match rows.entry(state) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(space.row(state, budget)?.to_vec()),
        };
        Ok(row.clone().into())
    }

    pub(super) fn listed(&self, budget: &Budget) -> Limited<Listed> {
        match self {
            Self::Listed(listed) => Ok(Listed::clone(listed)),
            Self::OnDemand(lazy) => Listed::following(&lazy.allowed, budget),
        }
    }

    pub(super) fn unlisted(&self) -> Option<&Model> {
        match self {
            Self::Listed(_) => None,
            Self::OnDemand(lazy) => Some(&lazy.allowed),
        }
    }

    /// Listed, with both its automata changed.
    pub(super) fn mapped(
        &self,
        change: impl Fn(&Automaton) -> Limited<Automaton>,
        budget: &Budget,
    ) -> Limited<Self> {
        let listed = self.listed(budget)?;
        let (steps, permits) = (change(&listed.steps)?, change(&listed.permits)?);
        Ok(Listed { steps, permits }.into())
    }

    /// The language that it follows, if that composed with this plant is the closed loop, state
    /// for state. It is so over the plant that it was made for, with events as they were then.
    pub(super) fn achieved_in(&self, plant: &Model, events: &Events) -> Option<&Model> {
        let Self::OnDemand(lazy) = self else {
            return None;
        };
        let allowed = &lazy.allowed;
        let is_unchanged =
            |&it| events.is_observable(it) && events.degree(it) == lazy.events.degree(it);
        let is_as_then = plant.alphabet() == allowed.alphabet()
            && plant.alphabet().iter().all(is_unchanged)
            && plant.extends(&lazy.plant)
            && lazy.plant.extends(plant);
        let splits_no_state =
            allowed.extends(plant) || (lazy.scale.is_crisp() && !plant.is_linked());
        (is_as_then && splits_no_state && !allowed.sees_state()).then_some(allowed)
    }
}
