//! The arcs of an automaton in one flat array, a row for each state.

use super::budget::Budget;
use super::events::EventId;
use super::rank::Rank;
use super::stop::Limited;

pub(crate) type StateId = u32;

/// No state: where a word that an automaton cannot follow leads.
pub(crate) const NOWHERE: StateId = StateId::MAX;

/// An arc, without its source. Its rank is never zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Edge {
    pub(crate) event: EventId,
    pub(crate) target: StateId,
    pub(crate) rank: Rank,
}

impl Edge {
    pub(crate) fn new(event: EventId, target: StateId, rank: Rank) -> Self {
        Self {
            event,
            target,
            rank,
        }
    }

    pub(crate) fn at(self, rank: Rank) -> Self {
        Self { rank, ..self }
    }
}

/// Each row is sorted by event and then target, with no two arcs alike in both.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rows {
    starts: Vec<u32>,
    edges: Vec<Edge>,
}

impl Default for Rows {
    fn default() -> Self {
        Self {
            starts: vec![0],
            edges: Vec::new(),
        }
    }
}

impl Rows {
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn states(&self) -> std::ops::Range<StateId> {
        0..self.len() as StateId
    }

    pub(crate) fn edges(&self) -> &[Edge] {
        &self.edges
    }

    #[inline]
    pub(crate) fn row(&self, state: StateId) -> &[Edge] {
        let state = state as usize;
        &self.edges[self.starts[state] as usize..self.starts[state + 1] as usize]
    }

    /// Adds the next state's row, which is already in order.
    #[inline]
    pub(crate) fn push(&mut self, row: &[Edge], budget: &Budget) -> Limited<()> {
        budget.extend(&mut self.edges, row)?;
        budget.push(&mut self.starts, self.edges.len() as u32)?;
        budget.tick(row.len() + 1)
    }

    /// Adds several rows, each of which ends at one of `ends` in `edges`.
    pub(crate) fn push_all(
        &mut self,
        edges: &[Edge],
        ends: &[u32],
        budget: &Budget,
    ) -> Limited<()> {
        let offset = self.edges.len() as u32;
        budget.extend(&mut self.edges, edges)?;
        budget.reserve(&mut self.starts, ends.len())?;
        self.starts.extend(ends.iter().map(|end| offset + end));
        budget.tick(edges.len() + ends.len())
    }

    pub(crate) fn is_deterministic(&self) -> bool {
        self.states()
            .all(|state| first_choice(self.row(state)).is_none())
    }

    /// Keeps the states that `renumbered` does not send `NOWHERE`, which must stay in order, and
    /// gives each arc between them the rank that `ranked` says. It works in place.
    pub(crate) fn retain(&mut self, renumbered: &[StateId], ranked: impl Fn(&Edge) -> Rank) {
        let (mut kept_states, mut kept_edges, mut start) = (0, 0, 0);
        for (state, &number) in renumbered.iter().enumerate() {
            let end = self.starts[state + 1] as usize;
            if number != NOWHERE {
                for place in start..end {
                    let edge = self.edges[place];
                    let (target, rank) = (renumbered[edge.target as usize], ranked(&edge));
                    self.edges[kept_edges] = Edge {
                        target,
                        rank,
                        ..edge
                    };
                    kept_edges += usize::from(target != NOWHERE && !rank.is_zero());
                }
                kept_states += 1;
                self.starts[kept_states] = kept_edges as u32;
            }
            start = end;
        }
        self.starts.truncate(kept_states + 1);
        self.edges.truncate(kept_edges);
        self.starts.shrink_to_fit();
        self.edges.shrink_to_fit();
    }
}

/// Puts a row in order, drops arcs of grade 0 and keeps the best of arcs that differ only in grade.
pub(crate) fn tidy(row: &mut Vec<Edge>) {
    row.retain(|edge| !edge.rank.is_zero());
    row.sort_unstable_by_key(|edge| (edge.event, edge.target, std::cmp::Reverse(edge.rank)));
    row.dedup_by_key(|edge| (edge.event, edge.target));
}

/// The arcs of a row that have this event.
#[inline]
pub(crate) fn on_event(row: &[Edge], event: EventId) -> &[Edge] {
    let rest = &row[row.partition_point(|edge| edge.event < event)..];
    &rest[..rest.iter().take_while(|edge| edge.event == event).count()]
}

/// The first two arcs of a row that share an event.
pub(crate) fn first_choice(row: &[Edge]) -> Option<&[Edge]> {
    row.windows(2).find(|pair| pair[0].event == pair[1].event)
}
