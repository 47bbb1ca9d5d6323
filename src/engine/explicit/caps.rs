//! The greatest caps that obey two rules.
//!
//! Control: if an arc and its event's degree are above its target's cap, its source has that cap too.
//! Completion: a cap is at most the best grade at which a marked state can be reached within caps.
//! One pass settles the first rule, whatever the number of grades. The second is then mended only
//! where a state's way to a marked state has been cut.

use std::cell::Cell;

use super::capped_product::{CappedProduct, Cause};
use crate::engine::problem::{Goal, Problem};
use crate::model::{
    Budget, Edge, EventId, Limited, NOWHERE, Rank, RankQueue, Reversed, Rows, StateId, tidy,
};

impl CappedProduct {
    /// With the final caps of this problem.
    pub(crate) fn settled(
        mut self,
        problem: Problem,
        goal: Goal,
        budget: &Budget,
    ) -> Limited<Self> {
        self.settle(goal, problem.events.floors(&self.scale), budget)?;
        Ok(self)
    }

    pub(crate) fn settle(
        &mut self,
        goal: Goal,
        floor: impl Fn(EventId) -> Rank,
        budget: &Budget,
    ) -> Limited<()> {
        let is_capped = |&state: &StateId| self.caps[state as usize] < Rank::ONE;
        let capped: Vec<StateId> = self.rows.states().filter(is_capped).collect();
        if goal == Goal::Controllable && capped.is_empty() {
            return Ok(());
        }
        let has_partial = Cell::new(false);
        let is_flagged = |edge: &Edge| {
            let floor = floor(edge.event);
            has_partial.set(has_partial.get() || (!floor.is_zero() && floor < edge.rank));
            floor >= edge.rank
        };
        let mut solver = Solver {
            reversed: Reversed::new(&self.rows, self.rows.len(), is_flagged, budget)?,
            partial: (has_partial
                .get()
                .then(|| partial_arcs(&self.rows, floor, budget)))
            .transpose()?,
            lowest_first: RankQueue::lowest_first(&self.scale),
            highest_first: RankQueue::highest_first(&self.scale),
            capped: self,
            budget,
        };
        solver.control(capped)?;
        if goal == Goal::Nonblocking {
            solver.alternate()?;
        }
        Ok(())
    }
}

/// The arcs that a supervisor can lower only part of the way, each at its floor.
fn partial_arcs(
    rows: &Rows,
    floor: impl Fn(EventId) -> Rank,
    budget: &Budget,
) -> Limited<Reversed> {
    let (mut partial, mut row) = (Rows::default(), Vec::new());
    for state in rows.states() {
        let arcs = rows
            .row(state)
            .iter()
            .filter(|it| floor(it.event) < it.rank);
        row.clear();
        row.extend(arcs.map(|it| it.at(floor(it.event))));
        tidy(&mut row);
        partial.push(&row, budget)?;
    }
    Reversed::new(&partial, rows.len(), |_| true, budget)
}

/// A state's best way to a marked state.
#[derive(Clone, Copy)]
struct Way {
    rank: Rank,
    /// `NOWHERE` if the way ends here, or there is none.
    next: StateId,
}

const NO_WAY: Way = Way {
    rank: Rank::ZERO,
    next: NOWHERE,
};

struct Solver<'a> {
    capped: &'a mut CappedProduct,
    /// The arcs that no supervisor can lower are flagged.
    reversed: Reversed,
    partial: Option<Reversed>,
    lowest_first: RankQueue,
    highest_first: RankQueue,
    budget: &'a Budget,
}

impl Solver<'_> {
    /// Spreads these states' caps backwards, and gives the other states that this lowers.
    fn control(&mut self, capped: Vec<StateId>) -> Limited<Vec<StateId>> {
        let CappedProduct {
            caps,
            causes,
            cells,
            ..
        } = self.capped;
        for state in capped {
            self.lowest_first.push(state, caps[state as usize]);
        }
        let (mut batch, mut lowered) = (Vec::new(), Vec::new());
        while let Some(cap) = self.lowest_first.pop(&mut batch) {
            for &state in &batch {
                if caps[state as usize] != cap {
                    continue;
                }
                self.budget.tick(4)?;
                let partial = self.partial.iter().flat_map(|it| it.arcs_into(state));
                let arcs = self.reversed.arcs_into(state).chain(partial);
                let forced = arcs.filter(|arc| arc.is_flagged() && arc.rank > cap);
                for other in (forced.map(|arc| arc.source())).chain(cells.capped_with(state, cap)) {
                    if caps[other as usize] > cap {
                        (caps[other as usize], causes[other as usize]) = (cap, Cause::Leads(state));
                        self.lowest_first.push(other, cap);
                        lowered.push(other);
                    }
                }
            }
        }
        Ok(lowered)
    }

    fn alternate(&mut self) -> Limited<()> {
        let mut ways = self.budget.filled(NO_WAY, self.capped.rows.len())?;
        let mut doubtful: Vec<StateId> = self.capped.rows.states().collect();
        while !doubtful.is_empty() {
            self.find_ways(&doubtful, &mut ways)?;
            let CappedProduct { caps, causes, .. } = self.capped;
            doubtful.retain(|&state| ways[state as usize].rank < caps[state as usize]);
            for state in doubtful.iter().map(|&state| state as usize) {
                (caps[state], causes[state]) = (ways[state].rank, Cause::Blocking);
            }
            let lowered = self.control(doubtful)?;
            doubtful = self.cut_ways(&lowered, &mut ways)?;
            doubtful.sort_unstable();
        }
        Ok(())
    }

    /// Widest paths for these states, which have no way yet, given the ways of all the others.
    fn find_ways(&mut self, doubtful: &[StateId], ways: &mut [Way]) -> Limited<()> {
        let (caps, marking, rows) = (&self.capped.caps, &self.capped.marking, &self.capped.rows);
        let has_others = doubtful.len() < rows.len();
        for &state in doubtful {
            let cap = caps[state as usize];
            let mut best = Way {
                rank: marking[state as usize].min(cap),
                next: NOWHERE,
            };
            for edge in if has_others { rows.row(state) } else { &[] } {
                let rank = cap.min(edge.rank).min(ways[edge.target as usize].rank);
                if rank > best.rank {
                    (best.rank, best.next) = (rank, edge.target);
                }
            }
            if !best.rank.is_zero() {
                ways[state as usize] = best;
                self.highest_first.push(state, best.rank);
            }
        }
        let mut batch = Vec::new();
        while let Some(level) = self.highest_first.pop(&mut batch) {
            // States with near numbers have their arcs near each other in memory.
            batch.sort_unstable();
            for &state in &batch {
                if ways[state as usize].rank != level {
                    continue;
                }
                self.budget.tick(4)?;
                for arc in self.reversed.arcs_into(state) {
                    let (source, offered) = (arc.source() as usize, arc.rank.min(level));
                    if offered > ways[source].rank && caps[source] > ways[source].rank {
                        ways[source] = Way {
                            rank: offered.min(caps[source]),
                            next: state,
                        };
                        self.highest_first.push(arc.source(), ways[source].rank);
                    }
                }
            }
        }
        Ok(())
    }

    /// Forgets the ways that passed through a lowered state above its new cap, and gives their states.
    fn cut_ways(&self, lowered: &[StateId], ways: &mut [Way]) -> Limited<Vec<StateId>> {
        for &state in lowered {
            ways[state as usize].rank = self.capped.caps[state as usize];
        }
        let (mut cut, mut wave) = (Vec::new(), lowered.to_vec());
        while !wave.is_empty() {
            wave.sort_unstable();
            let known = cut.len();
            for state in wave {
                self.budget.tick(4)?;
                let left = ways[state as usize].rank;
                for source in self.reversed.arcs_into(state).map(|arc| arc.source()) {
                    let way = &mut ways[source as usize];
                    if way.next == state && way.rank > left {
                        *way = NO_WAY;
                        cut.push(source);
                    }
                }
            }
            wave = cut[known..].to_vec();
        }
        Ok(cut)
    }
}
