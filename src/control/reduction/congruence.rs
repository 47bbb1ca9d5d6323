//! A partition of the closed loop in which the ranges of a class overlap, and its successors under
//! each event lie in one class. On crisp input it is Su and Wonham's control congruence.
//!
//! Classes are trees of states. A merge can be rolled back, so a failed try costs only what it touched.

use super::ranges::{MARKING, Range, Ranges};
use crate::model::{Budget, EventId, Limited, NOWHERE, Rank, StateId};

#[derive(Clone, Copy)]
struct Class {
    parent: StateId,
    size: u32,
    /// Its lowest state.
    first: StateId,
    /// Its places in `ranges`.
    row: (usize, usize),
}

pub(super) struct Congruence<'a> {
    /// By state. All but `parent` mean something only at a root.
    classes: Vec<Class>,
    /// A row that changes is added at the end.
    ranges: Vec<Range>,
    committed_ranges: usize,
    /// A root that got a parent, and what that parent was before.
    undo: Vec<(StateId, Class)>,
    waiting: Vec<(StateId, StateId)>,
    /// The classes whose first state is below this are known not to merge with each other.
    pub(super) settled: StateId,
    /// In ranges compared.
    pub(super) work: usize,
    budget: &'a Budget,
}

impl<'a> Congruence<'a> {
    /// Each state in a class of its own.
    pub(super) fn new(ranges: &Ranges, budget: &'a Budget) -> Limited<Self> {
        let (mut classes, mut all) = (Vec::new(), Vec::new());
        for (state, row) in (0..).zip(ranges.starts.windows(2)) {
            let class = Class {
                parent: state,
                size: 1,
                first: state,
                row: (row[0], row[1]),
            };
            budget.push(&mut classes, class)?;
        }
        budget.extend(&mut all, &ranges.all)?;
        Ok(Self {
            classes,
            committed_ranges: all.len(),
            ranges: all,
            undo: Vec::new(),
            waiting: Vec::new(),
            settled: 0,
            work: 0,
            budget,
        })
    }

    fn root(&self, mut state: StateId) -> StateId {
        while self.classes[state as usize].parent != state {
            state = self.classes[state as usize].parent;
        }
        state
    }

    /// The lowest state of its class.
    pub(super) fn first(&self, state: StateId) -> StateId {
        self.classes[self.root(state) as usize].first
    }

    pub(super) fn firsts(&self) -> impl Iterator<Item = StateId> {
        (0..self.classes.len() as StateId).filter(|&it| self.first(it) == it)
    }

    /// Those that some class holds down or leaves by, each perhaps many times.
    pub(super) fn needed_events(&self) -> impl Iterator<Item = EventId> {
        self.firsts().flat_map(move |state| {
            let events = self.ranges(state).iter().filter(|it| it.event != MARKING);
            let needed =
                events.filter(move |it| it.high < Rank::ONE || self.first(it.target) != state);
            needed.map(|it| it.event)
        })
    }

    /// What the ranges of its class have in common.
    pub(super) fn ranges(&self, state: StateId) -> &[Range] {
        let (start, end) = self.classes[self.root(state) as usize].row;
        &self.ranges[start..end]
    }

    /// Merges two classes, and all that must follow. After `false`, only `roll_back` may be called.
    fn merge(&mut self, one: StateId, other: StateId) -> Limited<bool> {
        self.waiting.clear();
        self.waiting.push((one, other));
        let mut next = 0;
        // Breadth first, since a conflict is usually near.
        while let Some(&(one, other)) = self.waiting.get(next) {
            next += 1;
            let (one, other) = (self.root(one), self.root(other));
            if one != other && !self.join(one, other)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn join(&mut self, one: StateId, other: StateId) -> Limited<bool> {
        let [mut large, mut small] = [one, other].map(|it| self.classes[it as usize]);
        if large.size < small.size {
            (large, small) = (small, large);
        }
        if large.first.max(small.first) < self.settled {
            self.work += 1;
            return Ok(false);
        }
        let Some(row) = self.common_row(large.row, small.row)? else {
            return Ok(false);
        };
        self.budget.push(&mut self.undo, (small.parent, large))?;
        self.classes[small.parent as usize].parent = large.parent;
        self.classes[large.parent as usize] = Class {
            size: large.size + small.size,
            first: large.first.min(small.first),
            row,
            ..large
        };
        Ok(true)
    }

    /// `None` if some ranges do not overlap. The pairs of successors are left waiting.
    fn common_row(
        &mut self,
        one: (usize, usize),
        other: (usize, usize),
    ) -> Limited<Option<(usize, usize)>> {
        let (start, length) = (self.ranges.len(), one.1 - one.0 + other.1 - other.0);
        self.work += length + 1;
        self.budget.tick(length + 1)?;
        self.budget.reserve(&mut self.ranges, length)?;
        self.budget.reserve(&mut self.waiting, length)?;
        let mut next = other.0;
        for place in one.0..one.1 {
            let mut own = self.ranges[place];
            while next < other.1 && self.ranges[next].event <= own.event {
                let its = self.ranges[next];
                next += 1;
                if its.event < own.event {
                    self.ranges.push(its);
                    continue;
                }
                (own.low, own.high) = (own.low.max(its.low), own.high.min(its.high));
                if own.low > own.high {
                    return Ok(None);
                } else if own.target != its.target {
                    // Overlapping ranges both hold 0, or neither does, so both have a target.
                    debug_assert!(own.target != NOWHERE && its.target != NOWHERE);
                    self.waiting.push((own.target, its.target));
                }
            }
            self.ranges.push(own);
        }
        self.ranges.extend_from_within(next..other.1);
        if self.ranges[start..] == self.ranges[one.0..one.1] {
            self.ranges.truncate(start);
            return Ok(Some(one));
        }
        Ok(Some((start, self.ranges.len())))
    }

    /// How many classes fewer there would be if these two were merged.
    pub(super) fn gain(&mut self, one: StateId, other: StateId) -> Limited<Option<usize>> {
        let gain = self.merge(one, other)?.then_some(self.undo.len());
        self.roll_back();
        Ok(gain)
    }

    fn roll_back(&mut self) {
        while let Some((child, parent)) = self.undo.pop() {
            self.classes[child as usize].parent = child;
            self.classes[parent.parent as usize] = parent;
        }
        self.ranges.truncate(self.committed_ranges);
    }

    /// Merges every pair, or else none.
    pub(super) fn merge_all(
        &mut self,
        pairs: impl IntoIterator<Item = (StateId, StateId)>,
    ) -> Limited<bool> {
        for (one, other) in pairs {
            if !self.merge(one, other)? {
                self.roll_back();
                return Ok(false);
            }
        }
        self.undo.clear();
        self.committed_ranges = self.ranges.len();
        Ok(true)
    }
}
