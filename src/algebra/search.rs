//! Breadth-first search for shortest witnesses.
//!
//! A witness needs one grade to be high and another low. A path to a place is dropped when an
//! earlier one, which is no longer, did as well on both, so few places are visited twice. Where
//! many grades make many paths all the same, one is also dropped for a later one of its length.

use std::hash::Hash;

use crate::model::{Budget, Edge, EventId, Limited, Numbering, Rank, StateId};

const NONE: u32 = u32::MAX;
/// Up to this many paths, and a few for each place, the witness is the first in order of events.
const FEW_PATHS: usize = 4096;

/// Where a path has got to.
#[derive(Clone, Copy)]
pub(crate) struct Visit<K> {
    pub(crate) key: K,
    pub(crate) high: Rank,
    /// `ONE` unless it is below `high`, as only then can it matter.
    pub(crate) low: Rank,
}

impl<K> Visit<K> {
    pub(crate) fn new(key: K, high: Rank, low: Rank) -> Self {
        Self {
            key,
            high,
            low: low.if_below(high),
        }
    }

    pub(crate) fn high(key: K, high: Rank) -> Self {
        Self {
            key,
            high,
            low: Rank::ONE,
        }
    }
}

struct Node<L> {
    key: u32,
    high: Rank,
    low: Rank,
    parent: u32,
    label: Option<L>,
    /// The next node with this key that no other beats.
    rival: u32,
}

/// Gives each path in turn, for the caller to judge and to `follow` further. Paths are numbered in
/// the order added, and so in order of length.
pub(crate) struct Search<'a, K, L> {
    keys: Numbering<K>,
    newest: Vec<u32>,
    nodes: Vec<Node<L>>,
    /// How many paths have been given. The last of them is the current one.
    pub(crate) given: usize,
    /// The paths from this one on are equally long, and none of them has been given.
    longest: usize,
    budget: &'a Budget,
}

impl<K: Copy + Hash + Eq, L: Copy> Iterator for Search<'_, K, L> {
    type Item = Visit<K>;

    fn next(&mut self) -> Option<Visit<K>> {
        self.next_before(usize::MAX)
    }
}

impl<'a, K: Copy + Hash + Eq, L: Copy> Search<'a, K, L> {
    pub(crate) fn new(
        starts: impl IntoIterator<Item = Visit<K>>,
        budget: &'a Budget,
    ) -> Limited<Self> {
        let mut search = Self {
            keys: Numbering::default(),
            newest: Vec::new(),
            nodes: Vec::new(),
            given: 0,
            longest: 0,
            budget,
        };
        for start in starts {
            search.add(NONE, None, start)?;
        }
        Ok(search)
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    fn get(&self, node: usize) -> Option<Visit<K>> {
        let &Node { key, high, low, .. } = self.nodes.get(node)?;
        let key = self.keys.keys[key as usize];
        Some(Visit { key, high, low })
    }

    /// The next path, if its number is below `end`.
    pub(crate) fn next_before(&mut self, end: usize) -> Option<Visit<K>> {
        while self.given < end {
            if self.given >= self.longest {
                self.longest = self.len();
            }
            let visit = self.get(self.given)?;
            self.given += 1;
            if !visit.high.is_zero() {
                return Some(visit);
            }
        }
        None
    }

    /// Where the current path was before its last step.
    pub(crate) fn previous(&self) -> Option<Visit<K>> {
        self.get(self.nodes[self.given - 1].parent as usize)
    }

    /// Goes on from the current path by one labelled step.
    pub(crate) fn follow(&mut self, label: L, visit: Visit<K>) -> Limited<()> {
        self.add(self.given as u32 - 1, Some(label), visit)
    }

    fn add(&mut self, parent: u32, label: Option<L>, visit: Visit<K>) -> Limited<()> {
        let (Visit { key, high, low }, budget) = (visit, self.budget);
        if high.is_zero() {
            return Ok(());
        }
        let key = self.keys.number(key, budget)?;
        if key as usize == self.newest.len() {
            budget.push(&mut self.newest, NONE)?;
        }
        let (mut before, mut rival) = (NONE, self.newest[key as usize]);
        while let Some(other) = self.nodes.get(rival as usize) {
            budget.tick(1)?;
            if other.high >= high && other.low <= low {
                return Ok(());
            }
            let after = other.rival;
            if other.high > high || other.low < low {
                before = rival;
                rival = after;
                continue;
            }
            if rival as usize >= self.longest && self.len() > FEW_PATHS + 4 * self.newest.len() {
                self.nodes[rival as usize].high = Rank::ZERO;
            }
            if before == NONE {
                self.newest[key as usize] = after;
            } else {
                self.nodes[before as usize].rival = after;
            }
            rival = after;
        }
        let rival = std::mem::replace(&mut self.newest[key as usize], self.nodes.len() as u32);
        let node = Node {
            key,
            high,
            low,
            parent,
            label,
            rival,
        };
        budget.push(&mut self.nodes, node)
    }

    /// The labels of the current path.
    pub(crate) fn path(&self) -> Vec<L> {
        self.path_to(self.given - 1)
    }

    pub(crate) fn path_to(&self, node: usize) -> Vec<L> {
        let parent = |node: &&Node<L>| self.nodes.get(node.parent as usize);
        let way_back = std::iter::successors(self.nodes.get(node), parent);
        let mut labels: Vec<L> = way_back.filter_map(|node| node.label).collect();
        labels.reverse();
        labels
    }
}

/// The paths of one automaton, each at its grade.
impl<'a> Search<'a, StateId, EventId> {
    pub(crate) fn from_states(starts: &[(StateId, Rank)], budget: &'a Budget) -> Limited<Self> {
        let visits = starts.iter().map(|&(state, rank)| Visit::high(state, rank));
        Self::new(visits, budget)
    }

    pub(crate) fn follow_row(&mut self, row: &[Edge]) -> Limited<()> {
        let high = self.nodes[self.given - 1].high;
        let visit = |edge: &Edge| Visit::high(edge.target, high.min(edge.rank));
        row.iter()
            .try_for_each(|edge| self.follow(edge.event, visit(edge)))
    }
}
