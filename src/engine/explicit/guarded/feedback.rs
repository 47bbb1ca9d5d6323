//! `supstate`: the closed loop of the best supervisor that sees the state.
//!
//! The caps are those of `supcon`. A controllable event with several arcs is led through an extra
//! state, from which the plant chooses uncontrollably, and so is lowered if any target needs it.

use std::sync::Arc;

use super::exploration::{Exploration, Halt};
use super::faults::ListedCaps;
use crate::engine::explicit::capped_product::{CappedProduct, Cause};
use crate::engine::findings::{Ambivalence, Feedback};
use crate::engine::problem::{Goal, Problem};
use crate::engine::restriction::start_fault;
use crate::model::{
    Automaton, Body, Budget, Edge, EventId, Limited, Model, Rank, Rows, StateId, reachable,
};

/// On the arcs that leave an extra state.
const CHOICE: EventId = EventId(u32::MAX);

impl Exploration {
    /// Explored, and with the final caps.
    pub(super) fn solved(problem: Problem, budget: &Budget) -> Limited<Result<Self, Ambivalence>> {
        let mut whole = Self::start(problem, budget)?;
        if let Some(Halt::SpecChoice(state, event)) = whole.explore(problem, true, budget)? {
            let state = whole.network.name(whole.tuples.get(state));
            return Ok(Err(Ambivalence { state, event }));
        }
        let of_event = problem.events.floors(&whole.capped.scale);
        let floor = |event| {
            if event == CHOICE {
                Rank::ONE
            } else {
                of_event(event)
            }
        };
        let is_choice = |arcs: &[Edge]| arcs.len() > 1 && floor(arcs[0].event) < Rank::ONE;
        let capped = &mut whole.capped;
        let mut rows = capped.rows.states().map(|state| capped.rows.row(state));
        let plain = match rows.any(|row| by_event(row).any(is_choice)) {
            true => Some(capped.add_choices(is_choice, budget)?),
            false => None,
        };
        capped.settle(Goal::Nonblocking, floor, budget)?;
        if let Some(rows) = plain {
            capped.remove_choices(rows);
        }
        Ok(Ok(whole))
    }

    /// What an initial state keeps.
    pub(super) fn kept_start(&self, &(state, rank, tolerance): &(StateId, Rank, Rank)) -> Rank {
        rank.min(tolerance).min(self.capped.caps[state as usize])
    }

    /// The arcs of a state in the closed loop.
    pub(super) fn closed_row(&self, state: StateId) -> impl Iterator<Item = Edge> {
        by_event(self.capped.rows.row(state)).flat_map(|arcs| {
            let cap = |edge: &Edge| self.capped.caps[edge.target as usize].if_below(edge.rank);
            let ceiling = arcs.iter().map(cap).min().unwrap_or(Rank::ONE);
            let open = arcs.iter().filter(move |_| !ceiling.is_zero());
            open.map(move |edge| edge.at(edge.rank.min(ceiling)))
        })
    }

    fn into_closed_loop(self, problem: Problem, budget: &Budget) -> Limited<Model> {
        let starts = self.starts.iter().map(|it| (it.0, self.kept_start(it)));
        let initial = Vec::from_iter(starts.filter(|it| !it.1.is_zero()));
        if initial.iter().all(|it| it.1 < Rank::ONE) {
            let empty = Automaton::empty(problem.alphabet());
            return Ok(Model::keeping(empty, &[problem.plant, problem.spec]));
        }
        let (mut rows, mut row) = (Rows::default(), Vec::new());
        for state in self.capped.rows.states() {
            row.clear();
            if !self.capped.caps[state as usize].is_zero() {
                row.extend(self.closed_row(state));
            }
            rows.push(&row, budget)?;
        }
        let CappedProduct { scale, marking, .. } = self.capped;
        let (renumbered, kept) = reachable(&rows, &initial, |_| true, budget)?;
        rows.retain(&renumbered, |edge| edge.rank);
        let initial = initial
            .iter()
            .map(|&(state, rank)| (renumbered[state as usize], rank));
        let marking = kept.iter().map(|&state| marking[state as usize]).collect();
        let closed =
            Automaton::new(problem.alphabet(), scale, initial, rows, marking).known_accessible();
        if closed.is_deterministic() && self.starts.len() == 1 {
            let closed = closed.named(self.network.names(self.tuples).picked(kept));
            return Ok(Model::keeping(closed, &[problem.plant, problem.spec]));
        }
        let mut seen = Vec::new();
        for &state in &kept {
            budget.extend(&mut seen, self.tuples.get(state))?;
        }
        let closed = closed.named(self.network.names(self.tuples).picked(kept));
        Ok(Body::Plain(
            closed,
            Some(Arc::new(self.network.kept_with_feedback(seen))),
        )
        .into())
    }
}

pub(super) fn by_event(row: &[Edge]) -> impl Iterator<Item = &[Edge]> {
    row.chunk_by(|one, next| one.event == next.event)
}

impl CappedProduct {
    /// Gives the rows as they were.
    fn add_choices(
        &mut self,
        is_choice: impl Fn(&[Edge]) -> bool,
        budget: &Budget,
    ) -> Limited<Rows> {
        let plain = std::mem::take(&mut self.rows);
        let (mut choices, mut row) = (Vec::new(), Vec::new());
        for state in plain.states() {
            row.clear();
            for arcs in by_event(plain.row(state)) {
                if is_choice(arcs) {
                    let extra = plain.len() + choices.len();
                    budget.states(extra + 1)?;
                    let best = arcs.iter().map(|it| it.rank).fold(Rank::ZERO, Rank::max);
                    row.push(Edge::new(arcs[0].event, extra as StateId, best));
                    budget.push(&mut choices, arcs)?;
                } else {
                    row.extend_from_slice(arcs);
                }
            }
            self.rows.push(&row, budget)?;
        }
        for arcs in choices {
            let arcs = Vec::from_iter(arcs.iter().map(|&edge| Edge {
                event: CHOICE,
                ..edge
            }));
            self.push(&arcs, Rank::ZERO, (Rank::ONE, Cause::None), budget)?;
        }
        Ok(plain)
    }

    /// An event with a degree can pass the cap of an extra state on. The cause is then the arc behind it.
    fn remove_choices(&mut self, plain: Rows) {
        for state in 0..plain.len() {
            if let Cause::Leads(extra) = self.causes[state]
                && extra as usize >= plain.len()
            {
                let cap = self.caps[state];
                let is_held = |it: &&Edge| it.rank > cap && self.caps[it.target as usize] == cap;
                self.causes[state] = match self.causes[extra as usize] {
                    Cause::Blocking
                        if let Some(arc) = self.rows.row(extra).iter().find(is_held) =>
                    {
                        Cause::Leads(arc.target)
                    }
                    cause => cause,
                };
            }
        }
        self.marking.truncate(plain.len());
        self.caps.truncate(plain.len());
        self.causes.truncate(plain.len());
        self.rows = plain;
    }
}

/// The specification must hold the plant's components.
pub(crate) fn state_feedback(
    problem: Problem,
    budget: &Budget,
) -> Limited<Result<Feedback, Ambivalence>> {
    let solved = match Exploration::solved(problem, budget)? {
        Ok(solved) => solved,
        Err(ambivalence) => return Ok(Err(ambivalence)),
    };
    let lowered = solved
        .starts
        .iter()
        .filter(|it| solved.kept_start(it) < it.1);
    let lowered_starts = lowered.clone().count().into();
    let best = lowered
        .rev()
        .max_by_key(|it| (it.1, solved.kept_start(it)))
        .copied();
    let lowered_start = match best {
        Some(start) => {
            let kept = solved.capped.scale.grade(solved.kept_start(&start));
            let mut caps = ListedCaps {
                solved: &solved,
                events: problem.events,
                budget,
            };
            Some((
                kept,
                start_fault(&mut caps, &solved.network, solved.tuples.get(start.0))?,
            ))
        }
        None => None,
    };
    Ok(Ok(Feedback {
        model: solved.into_closed_loop(problem, budget)?,
        lowered_starts,
        lowered_start,
    }))
}
