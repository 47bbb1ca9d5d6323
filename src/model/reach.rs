//! The best grade at which each state is reached, or reaches a marked state, and trimming by these.

use super::automaton::Automaton;
use super::budget::Budget;
use super::queue::RankQueue;
use super::rank::{Rank, Scale};
use super::rows::{Edge, NOWHERE, Rows, StateId};
use super::stop::Limited;

const FLAG: u32 = 1 << 31;

/// An arc seen from its target.
#[derive(Clone, Copy)]
pub(crate) struct Incoming {
    flagged_source: u32,
    pub(crate) rank: Rank,
}

impl Incoming {
    pub(crate) fn source(self) -> StateId {
        self.flagged_source & !FLAG
    }

    pub(crate) fn is_flagged(self) -> bool {
        self.flagged_source & FLAG != 0
    }
}

/// The arcs into each state.
pub(crate) struct Reversed {
    starts: Vec<u32>,
    flagged_sources: Vec<u32>,
    /// Empty if every arc has grade 1.
    ranks: Vec<Rank>,
}

impl Reversed {
    /// `count` may exceed the number of rows, where arcs lead to states not yet explored.
    pub(crate) fn new(
        rows: &Rows,
        count: usize,
        is_flagged: impl Fn(&Edge) -> bool,
        budget: &Budget,
    ) -> Limited<Self> {
        let mut starts = budget.filled(0u32, count + 2)?;
        let mut lowest = Rank::ONE;
        for edge in rows.edges() {
            starts[edge.target as usize + 2] += 1;
            lowest = lowest.min(edge.rank);
        }
        for state in 2..starts.len() {
            starts[state] += starts[state - 1];
        }
        let mut flagged_sources = budget.filled(0, rows.edges().len())?;
        let graded = if lowest < Rank::ONE {
            rows.edges()
        } else {
            &[]
        };
        let mut ranks = budget.filled(Rank::ONE, graded.len())?;
        for source in rows.states() {
            let row = rows.row(source);
            for edge in row {
                let next = &mut starts[edge.target as usize + 1];
                flagged_sources[*next as usize] = source | (u32::from(is_flagged(edge)) * FLAG);
                if let Some(rank) = ranks.get_mut(*next as usize) {
                    *rank = edge.rank;
                }
                *next += 1;
            }
            budget.tick(row.len())?;
        }
        Ok(Self {
            starts,
            flagged_sources,
            ranks,
        })
    }

    #[inline]
    pub(crate) fn arcs_into(&self, state: StateId) -> impl Iterator<Item = Incoming> {
        let start = self.starts[state as usize] as usize;
        let sources = &self.flagged_sources[start..self.starts[state as usize + 1] as usize];
        (sources.iter().zip(start..)).map(|(&flagged_source, place)| Incoming {
            flagged_source,
            rank: self.ranks.get(place).copied().unwrap_or(Rank::ONE),
        })
    }

    /// For each state, the best over paths from it of the weakest arc and the last state's mark.
    pub(crate) fn spread(
        &self,
        marks: Vec<Rank>,
        scale: &Scale,
        budget: &Budget,
    ) -> Limited<Vec<Rank>> {
        spread(marks, scale, budget, |state| {
            self.arcs_into(state).map(|arc| (arc.source(), arc.rank))
        })
    }
}

/// Widest paths from every state that starts with a rank.
fn spread<I: Iterator<Item = (StateId, Rank)>>(
    mut best: Vec<Rank>,
    scale: &Scale,
    budget: &Budget,
    neighbours: impl Fn(StateId) -> I,
) -> Limited<Vec<Rank>> {
    let mut queue = RankQueue::highest_first(scale);
    for (state, &rank) in best.iter().enumerate().filter(|(_, rank)| !rank.is_zero()) {
        queue.push(state as StateId, rank);
    }
    let mut batch = Vec::new();
    while let Some(level) = queue.pop(&mut batch) {
        for &state in &batch {
            if best[state as usize] != level {
                continue;
            }
            budget.tick(4)?;
            for (next, rank) in neighbours(state) {
                let rank = rank.min(level);
                if rank > best[next as usize] {
                    best[next as usize] = rank;
                    queue.push(next, rank);
                }
            }
        }
    }
    Ok(best)
}

/// The states that can be reached without entering one that `is_open` refuses, each with its new
/// number, and the old number of each new one.
pub(crate) fn reachable(
    rows: &Rows,
    initial: &[(StateId, Rank)],
    is_open: impl Fn(StateId) -> bool,
    budget: &Budget,
) -> Limited<(Vec<StateId>, Vec<StateId>)> {
    let mut renumbered = budget.filled(NOWHERE, rows.len())?;
    let mut found = Vec::new();
    let mut visit = |state: StateId, found: &mut Vec<StateId>| {
        if renumbered[state as usize] == NOWHERE && is_open(state) {
            renumbered[state as usize] = 0;
            found.push(state);
        }
    };
    initial
        .iter()
        .for_each(|&(state, _)| visit(state, &mut found));
    let mut next = 0;
    while let Some(&state) = found.get(next) {
        rows.row(state)
            .iter()
            .for_each(|edge| visit(edge.target, &mut found));
        budget.tick(4)?;
        next += 1;
    }
    found.clear();
    for (state, number) in renumbered
        .iter_mut()
        .enumerate()
        .filter(|(_, number)| **number == 0)
    {
        *number = found.len() as StateId;
        found.push(state as StateId);
    }
    Ok((renumbered, found))
}

impl Automaton {
    /// The best grade of a path to each state.
    pub(crate) fn reach(&self, budget: &Budget) -> Limited<Vec<Rank>> {
        let mut best = budget.filled(Rank::ZERO, self.len())?;
        for &(state, rank) in self.initial.iter() {
            best[state as usize] = rank;
        }
        spread(best, &self.scale, budget, |state| {
            self.row(state).iter().map(|edge| (edge.target, edge.rank))
        })
    }

    /// The best grade at which a marked word can be completed from each state.
    pub(crate) fn coreach(&self, budget: &Budget) -> Limited<Vec<Rank>> {
        if self.marking.is_none() {
            return Ok(self.marks());
        }
        Reversed::new(self.rows(), self.len(), |_| false, budget)?.spread(
            self.marks(),
            &self.scale,
            budget,
        )
    }

    pub(crate) fn accessible(&self, budget: &Budget) -> Limited<Self> {
        if self.is_accessible {
            Ok(self.clone())
        } else {
            self.restricted(|_| true, budget)
        }
    }

    /// Keeps the marked language, with only the states on a path to a marked state.
    pub(crate) fn trimmed(&self, budget: &Budget) -> Limited<Self> {
        let coreach = self.coreach(budget)?;
        if !coreach.contains(&Rank::ZERO) {
            return self.accessible(budget);
        }
        self.restricted(|state| !coreach[state as usize].is_zero(), budget)
    }

    fn restricted(&self, is_open: impl Fn(StateId) -> bool, budget: &Budget) -> Limited<Self> {
        let (renumbered, kept) = reachable(self.rows(), &self.initial, is_open, budget)?;
        if kept.len() == self.len() {
            return Ok(self.clone().known_accessible());
        }
        let automaton = self.with_both_forms(|it| it.with_only(&renumbered, &kept, budget))?;
        Ok(automaton.named(self.names.picked(kept)).known_accessible())
    }

    fn with_only(
        &self,
        renumbered: &[StateId],
        kept: &[StateId],
        budget: &Budget,
    ) -> Limited<Self> {
        budget.allocating(size_of_val(self.rows().edges()))?;
        let mut rows = self.rows().clone();
        rows.retain(renumbered, |edge| edge.rank);
        let initial = self
            .initial
            .iter()
            .map(|&(state, rank)| (renumbered[state as usize], rank));
        let initial = initial.filter(|&(state, _)| state != NOWHERE);
        let marking = kept.iter().map(|&state| self.mark(state)).collect();
        let (alphabet, scale) = (self.alphabet.clone(), self.scale.clone());
        Ok(Self::new(alphabet, scale, initial, rows, marking))
    }
}
