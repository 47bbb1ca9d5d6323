//! Breadth-first search for shortest witnesses.
//!
//! A witness needs one grade to be high and another low. A path to a place is dropped when an
//! earlier one, which is no longer, did as well on both, so few places are visited twice.

use std::hash::Hash;

use crate::model::{Budget, Limited, Numbering, Rank};

const NONE: u32 = u32::MAX;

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

/// Nodes are numbered in the order added, which callers keep in order of length.
pub(crate) struct Search<K, L> {
    keys: Numbering<K>,
    newest: Vec<u32>,
    nodes: Vec<Node<L>>,
}

impl<K: Copy + Hash + Eq, L: Copy> Search<K, L> {
    pub(crate) fn new(
        starts: impl IntoIterator<Item = Visit<K>>,
        budget: &Budget,
    ) -> Limited<Self> {
        let mut search = Self {
            keys: Numbering::default(),
            newest: Vec::new(),
            nodes: Vec::new(),
        };
        for start in starts {
            search.add(NONE, None, start, budget)?;
        }
        Ok(search)
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn get(&self, node: usize) -> Option<Visit<K>> {
        let node = self.nodes.get(node)?;
        Some(Visit {
            key: self.keys.keys[node.key as usize],
            high: node.high,
            low: node.low,
        })
    }

    pub(crate) fn parent(&self, node: usize) -> Option<usize> {
        Some(self.nodes[node].parent)
            .filter(|&parent| parent != NONE)
            .map(|parent| parent as usize)
    }

    /// Goes on from `parent` by one labelled step.
    pub(crate) fn push(
        &mut self,
        parent: usize,
        label: L,
        visit: Visit<K>,
        budget: &Budget,
    ) -> Limited<()> {
        self.add(parent as u32, Some(label), visit, budget)
    }

    fn add(
        &mut self,
        parent: u32,
        label: Option<L>,
        visit: Visit<K>,
        budget: &Budget,
    ) -> Limited<()> {
        let Visit { key, high, low } = visit;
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
            } else if before == NONE {
                self.newest[key as usize] = after;
            } else {
                self.nodes[before as usize].rival = after;
            }
            rival = after;
        }
        let rival = std::mem::replace(&mut self.newest[key as usize], self.nodes.len() as u32);
        budget.push(
            &mut self.nodes,
            Node {
                key,
                high,
                low,
                parent,
                label,
                rival,
            },
        )
    }

    /// The labels on the way to a node.
    pub(crate) fn path(&self, node: usize) -> Vec<L> {
        let way_back = std::iter::successors(Some(node), |&node| self.parent(node));
        let mut labels: Vec<L> = way_back.filter_map(|node| self.nodes[node].label).collect();
        labels.reverse();
        labels
    }
}
