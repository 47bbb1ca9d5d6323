//! A priority queue of states by rank, which costs the same with two grades as with ten thousand.

use std::collections::BinaryHeap;

use super::rank::{Rank, Scale};
use super::rows::StateId;

pub(crate) struct RankQueue {
    scale: Scale,
    is_lowest_first: bool,
    buckets: Vec<Vec<StateId>>,
    /// The buckets that hold something.
    waiting: BinaryHeap<usize>,
}

impl RankQueue {
    pub(crate) fn highest_first(scale: &Scale) -> Self {
        let buckets = vec![Vec::new(); scale.len()];
        Self {
            scale: scale.clone(),
            is_lowest_first: false,
            buckets,
            waiting: BinaryHeap::new(),
        }
    }

    pub(crate) fn lowest_first(scale: &Scale) -> Self {
        Self {
            is_lowest_first: true,
            ..Self::highest_first(scale)
        }
    }

    /// Turns a place on the scale into a bucket, and back.
    fn flipped(&self, place: usize) -> usize {
        if self.is_lowest_first {
            self.buckets.len() - 1 - place
        } else {
            place
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, state: StateId, rank: Rank) {
        let bucket = self.flipped(self.scale.place(rank));
        if self.buckets[bucket].is_empty() {
            self.waiting.push(bucket);
        }
        self.buckets[bucket].push(state);
    }

    /// Moves all the states of the next rank into `batch`, in the order in which they came.
    pub(crate) fn pop(&mut self, batch: &mut Vec<StateId>) -> Option<Rank> {
        let bucket = self.waiting.pop()?;
        *batch = std::mem::take(&mut self.buckets[bucket]);
        Some(self.scale.rank_at(self.flipped(bucket)))
    }
}
