//! The deterministic product of specification and plant, with the caps that each state's own arcs set.
//!
//! A state's cap is the highest grade at which a word may enter it. An uncontrollable arc that the
//! specification holds below both the plant and the event's degree caps its source at once; after
//! that the plant's own grades are no longer needed. A state capped at 0 is lost, and nothing beyond
//! it is explored.

use std::ops::Range;

use super::components::Components;
use crate::algebra::Arrival;
use crate::engine::problem::Problem;
use crate::model::{
    Alphabet, Automaton, Budget, Edge, EventId, Limited, Numbering, Rank, Rows, Scale, StateId,
    StateNames, reachable,
};

/// What set a state's cap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    None,
    /// The specification holds this uncontrollable event down to the cap.
    Forbidden(EventId),
    /// An uncontrollable arc leads to this state, or it looks like it. That has the same cap.
    Leads(StateId),
    /// No marked state can be reached at a grade above the cap.
    Blocking,
}

/// Runs of states that a supervisor cannot tell apart.
#[derive(Clone, Default)]
pub(crate) struct Cells {
    /// For each state, its cell and its grade in the plant, where the best in a cell has 1.
    states: Vec<(StateId, Rank)>,
    /// For each cell, its states and its cap.
    cells: Vec<(Range<StateId>, Rank)>,
}

impl Cells {
    /// The next states, by their grades in the plant.
    pub(crate) fn push(&mut self, members: &[Rank], budget: &Budget) -> Limited<()> {
        let (cell, first) = (self.cells.len() as StateId, self.states.len());
        budget.states(first + members.len())?;
        for &rank in members {
            budget.push(&mut self.states, (cell, rank))?;
        }
        let states = first as StateId..self.states.len() as StateId;
        budget.push(&mut self.cells, (states, Rank::ONE))
    }

    pub(crate) fn cell_of(&self, state: StateId) -> StateId {
        self.states[state as usize].0
    }

    /// The states that must share a state's cap, and have not been given it yet.
    pub(super) fn capped_with(&mut self, state: StateId, cap: Rank) -> Range<StateId> {
        match self.states.get(state as usize) {
            Some(&(cell, in_plant)) if cap < in_plant.min(self.cells[cell as usize].1) => {
                self.cells[cell as usize].1 = cap;
                self.cells[cell as usize].0.clone()
            }
            _ => 0..0,
        }
    }
}

/// State 0 is initial, if there is any state.
#[derive(Default)]
pub(crate) struct CappedProduct {
    pub(crate) scale: Scale,
    pub(crate) rows: Rows,
    pub(crate) marking: Vec<Rank>,
    pub(crate) caps: Vec<Rank>,
    pub(crate) causes: Vec<Cause>,
    /// Empty where every event is seen.
    pub(crate) cells: Cells,
    pub(crate) names: StateNames,
}

impl CappedProduct {
    pub(crate) fn of(problem: Problem, budget: &Budget) -> Limited<Self> {
        match Components::of(problem, budget)? {
            Some(components) => {
                let floor = problem.events.floors(&components.scale);
                Self::of_components(&components, &floor, budget)
            }
            None => match Self::of_guarded(problem, budget)? {
                Some(capped) => Ok(capped),
                None => Self::of_words(problem, budget),
            },
        }
    }

    /// The general way, which determinizes each side as far as the other leads it.
    fn of_words(problem: Problem, budget: &Budget) -> Limited<Self> {
        let mut lockstep = problem.lockstep_by_words(budget)?;
        let mut places = Numbering::default();
        for start in (lockstep.starts()).filter(|start| start.to.is_followed()) {
            places.number(start.to, budget)?;
        }
        let mut capped = Self {
            scale: lockstep.scale.clone(),
            ..Self::default()
        };
        let floor = problem.events.floors(&capped.scale);
        let (mut moves, mut row) = (Vec::new(), Vec::new());
        while let Some(&place) = places.keys.get(capped.rows.len()) {
            lockstep.moves(place, &mut moves, budget)?;
            let cap = Self::own_cap(&moves, &floor);
            row.clear();
            let is_open = |(_, arc): &&(_, Arrival)| arc.to.is_followed() && !cap.0.is_zero();
            for &(event, arc) in moves.iter().filter(is_open) {
                row.push(Edge::new(event, places.number(arc.to, budget)?, arc.both()));
            }
            let mark = (lockstep.leader_mark(place)).min(lockstep.follower_mark(place));
            capped.push(&row, mark, cap, budget)?;
        }
        capped.names = match problem.spec.is_linked() && problem.spec.extends(problem.plant) {
            true => lockstep.into_follower_names(places.keys),
            false => lockstep.into_names(places.keys),
        };
        Ok(capped)
    }

    /// The cap that a state's own arcs set.
    pub(crate) fn own_cap(
        moves: &[(EventId, Arrival)],
        floor: impl Fn(EventId) -> Rank,
    ) -> (Rank, Cause) {
        let held = (moves.iter())
            .filter(|(event, arc)| arc.follower < arc.leader && arc.follower < floor(*event));
        (held.min_by_key(|(_, arc)| arc.follower))
            .map_or((Rank::ONE, Cause::None), |&(event, arc)| {
                (arc.follower, Cause::Forbidden(event))
            })
    }

    #[inline]
    pub(crate) fn push(
        &mut self,
        row: &[Edge],
        mark: Rank,
        (cap, cause): (Rank, Cause),
        budget: &Budget,
    ) -> Limited<()> {
        budget.push(&mut self.marking, mark)?;
        budget.push(&mut self.caps, cap)?;
        budget.push(&mut self.causes, cause)?;
        self.rows.push(row, budget)
    }

    /// The event by which `Cause::Leads` set a state's cap.
    pub(super) fn forced_event(
        &self,
        [state, target]: [StateId; 2],
        floor: impl Fn(EventId) -> Rank,
    ) -> Option<EventId> {
        let cap = self.caps[state as usize];
        let is_forced = |it: &&Edge| it.target == target && it.rank.min(floor(it.event)) > cap;
        Some(self.rows.row(state).iter().find(is_forced)?.event)
    }

    /// The highest grade that ε can keep.
    pub(crate) fn initial_cap(&self) -> Rank {
        self.caps.first().copied().unwrap_or(Rank::ZERO)
    }

    /// Lowers each arc to its target's cap, and drops the states that can no longer be reached.
    pub(crate) fn into_lowered(self, alphabet: Alphabet, budget: &Budget) -> Limited<Automaton> {
        let initial = [(0, self.initial_cap())];
        let Self {
            scale,
            mut rows,
            marking,
            caps,
            names,
            causes,
            cells,
        } = self;
        drop((causes, cells));
        if initial[0].1.is_zero() {
            return Ok(Automaton::empty(alphabet));
        }
        if caps.iter().all(|&cap| cap == Rank::ONE) {
            let whole = Automaton::new(alphabet, scale, initial, rows, marking);
            return Ok(whole.named(names).known_accessible());
        }
        let is_open = |state| !caps[state as usize].is_zero();
        let (renumbered, kept) = reachable(&rows, &initial, is_open, budget)?;
        rows.retain(&renumbered, |edge| {
            edge.rank.min(caps[edge.target as usize])
        });
        let marking = kept.iter().map(|&state| marking[state as usize]).collect();
        Ok(Automaton::new(alphabet, scale, initial, rows, marking)
            .named(names.picked(kept))
            .known_accessible())
    }
}
