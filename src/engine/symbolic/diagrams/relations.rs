//! Relations between a state and the next, each stored once. They are few and small, and are kept
//! for good.
//!
//! A level that a path skips may have any value, and keeps it.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::forest::{Forest, Set};
use crate::model::{Limited, Node};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Relation(pub(super) u32);

impl Relation {
    pub(crate) const NEVER: Self = Self(0);
    pub(crate) const STAY: Self = Self(1);
}

/// What happens at one level, and below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Change {
    pub(crate) from: u32,
    pub(crate) to: u32,
    pub(crate) rest: Relation,
}

impl Change {
    /// In place of `to`, where nothing is assigned. It gives way to an assignment in a `join`.
    pub(crate) const UNASSIGNED: u32 = u32::MAX;

    #[inline]
    pub(super) fn target(self) -> u32 {
        match self.to {
            Self::UNASSIGNED => self.from,
            to => to,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Join,
    Union,
    Settle,
    Reverse,
}

pub(crate) struct Relations {
    /// The level of each, and where its changes start and end. They are sorted.
    nodes: Vec<[u32; 3]>,
    changes: Vec<Change>,
    table: HashTable<Relation>,
    known: FxHashMap<(Operation, Relation, Relation), Relation>,
}

impl Relations {
    pub(crate) fn new(forest: &Forest) -> Self {
        Self {
            nodes: vec![[forest.depth(), 0, 0]; 2],
            changes: Vec::new(),
            table: HashTable::new(),
            known: FxHashMap::default(),
        }
    }

    #[inline]
    pub(super) fn level(&self, relation: Relation) -> u32 {
        self.nodes[relation.0 as usize][0]
    }

    #[inline]
    pub(super) fn own_changes(&self, relation: Relation) -> &[Change] {
        let [_, start, end] = self.nodes[relation.0 as usize];
        &self.changes[start as usize..end as usize]
    }

    /// At a level with `size` values, which is not below its own.
    #[inline]
    pub(super) fn changes(
        &self,
        relation: Relation,
        level: u32,
        size: u32,
    ) -> impl Iterator<Item = Change> {
        let (own, skipped) = match self.level(relation) == level {
            true => (self.own_changes(relation), 0),
            false => (&[][..], size),
        };
        own.iter()
            .copied()
            .chain((0..skipped).map(move |from| Change {
                from,
                to: Change::UNASSIGNED,
                rest: relation,
            }))
    }

    /// Those of its own that leave one value.
    #[inline]
    pub(super) fn changes_from(
        &self,
        relation: Relation,
        value: u32,
    ) -> impl Iterator<Item = Change> {
        let all = self.own_changes(relation);
        let rest = all[all.partition_point(|it| it.from < value)..].iter();
        rest.copied().take_while(move |it| it.from == value)
    }

    /// Itself and all that lie below it.
    pub(super) fn nodes_of(&self, relation: Relation) -> FxHashSet<Relation> {
        let (mut waiting, mut seen) = (vec![relation], FxHashSet::default());
        while let Some(next) = waiting.pop() {
            if next > Relation::STAY && seen.insert(next) {
                waiting.extend(self.own_changes(next).iter().map(|it| it.rest));
            }
        }
        seen
    }

    /// Those that it reads or changes.
    pub(crate) fn levels(&self, relation: Relation) -> BTreeSet<u32> {
        (self.nodes_of(relation).into_iter().map(|it| self.level(it))).collect()
    }

    /// Any of these changes, in any order.
    pub(crate) fn make(
        &mut self,
        forest: &mut Forest,
        level: u32,
        mut listed: Vec<Change>,
    ) -> Limited<Relation> {
        forest.tick(8 + 2 * listed.len())?;
        listed.retain(|it| it.rest != Relation::NEVER);
        listed.sort_unstable();
        let mut length = 0usize;
        for place in 0..listed.len() {
            let next = listed[place];
            match listed[..length].last_mut() {
                Some(last) if (last.from, last.to) == (next.from, next.to) => {
                    last.rest = self.union(forest, last.rest, next.rest)?;
                }
                _ => (listed[length], length) = (next, length + 1),
            }
        }
        let listed = &listed[..length];
        let Some(first) = listed.first() else {
            return Ok(Relation::NEVER);
        };
        let is_idle = |it: &Change| it.to == Change::UNASSIGNED && it.rest == first.rest;
        if length == forest.size(level) as usize && listed.iter().all(is_idle) {
            return Ok(first.rest);
        }
        let hash = FxBuildHasher.hash_one((level, listed));
        let is_it = |&it: &Relation| self.level(it) == level && self.own_changes(it) == listed;
        if let Some(&known) = self.table.find(hash, is_it) {
            return Ok(known);
        }
        let (relation, start) = (Relation(self.nodes.len() as u32), self.changes.len() as u32);
        forest.budget.extend(&mut self.changes, listed)?;
        (forest.budget).push(&mut self.nodes, [level, start, self.changes.len() as u32])?;
        self.table.insert_unique(hash, relation, |it| {
            let [level, start, end] = self.nodes[it.0 as usize];
            FxBuildHasher.hash_one((level, &self.changes[start as usize..end as usize]))
        });
        Ok(relation)
    }

    /// `listed` gives the changes of the result at the higher of the operands' levels.
    fn remembered(
        &mut self,
        forest: &mut Forest,
        key: (Operation, Relation, Relation),
        listed: impl FnOnce(&mut Self, &mut Forest, [Vec<Change>; 2]) -> Limited<Vec<Change>>,
    ) -> Limited<Relation> {
        if let Some(&known) = self.known.get(&key) {
            return Ok(known);
        }
        let level = self.level(key.1).min(self.level(key.2));
        let size = |it| {
            if it == Relation::NEVER {
                0
            } else {
                forest.size(level)
            }
        };
        let operands = [key.1, key.2].map(|it| self.changes(it, level, size(it)).collect());
        let listed = listed(self, forest, operands)?;
        let relation = self.make(forest, level, listed)?;
        forest.budget.allocating(2 * size_of_val(&key))?;
        self.known.insert(key, relation);
        Ok(relation)
    }

    pub(crate) fn union(
        &mut self,
        forest: &mut Forest,
        one: Relation,
        other: Relation,
    ) -> Limited<Relation> {
        let (low, high) = (one.min(other), one.max(other));
        if low == Relation::NEVER || low == high {
            return Ok(high);
        }
        self.remembered(forest, (Operation::Union, low, high), |_, _, both| {
            Ok(both.concat())
        })
    }

    /// Both at once. Where they assign different values there is no step.
    pub(crate) fn join(
        &mut self,
        forest: &mut Forest,
        one: Relation,
        other: Relation,
    ) -> Limited<Relation> {
        let (low, high) = (one.min(other), one.max(other));
        match low {
            Relation::NEVER => return Ok(low),
            Relation::STAY => return Ok(high),
            _ => {}
        }
        self.remembered(
            forest,
            (Operation::Join, low, high),
            |this, forest, [own, others]| {
                let mut listed = Vec::new();
                for one in own {
                    let rest = &others[others.partition_point(|it| it.from < one.from)..];
                    for other in rest.iter().take_while(|it| it.from == one.from) {
                        forest.tick(1)?;
                        if one.to == other.to || one.to.max(other.to) == Change::UNASSIGNED {
                            let (to, rest) = (
                                one.to.min(other.to),
                                this.join(forest, one.rest, other.rest)?,
                            );
                            forest
                                .budget
                                .push(&mut listed, Change { to, rest, ..one })?;
                        }
                    }
                }
                Ok(listed)
            },
        )
    }

    /// From the bottom up, so that each costs only the levels that it spans.
    pub(crate) fn join_all(
        &mut self,
        forest: &mut Forest,
        mut all: Vec<Relation>,
    ) -> Limited<Relation> {
        all.sort_by_key(|&it| Reverse(self.level(it)));
        (all.into_iter()).try_fold(Relation::STAY, |joined, it| self.join(forest, joined, it))
    }

    /// In pairs, so that no relation is copied many times.
    pub(crate) fn union_all(
        &mut self,
        forest: &mut Forest,
        mut all: Vec<Relation>,
    ) -> Limited<Relation> {
        while all.len() > 1 {
            let pairs = all
                .chunks(2)
                .map(|it| self.union(forest, it[0], it[it.len() - 1]));
            all = pairs.collect::<Limited<_>>()?;
        }
        Ok(all.pop().unwrap_or(Relation::NEVER))
    }

    fn mapped(
        &mut self,
        forest: &mut Forest,
        operation: Operation,
        relation: Relation,
    ) -> Limited<Relation> {
        if relation <= Relation::STAY {
            return Ok(relation);
        }
        let key = (operation, relation, Relation::NEVER);
        self.remembered(forest, key, |this, forest, [mut listed, _]| {
            for change in &mut listed {
                change.rest = this.mapped(forest, operation, change.rest)?;
                if change.target() == change.from {
                    change.to = Change::UNASSIGNED;
                } else if operation == Operation::Reverse {
                    (change.from, change.to) = (change.to, change.from);
                }
            }
            Ok(listed)
        })
    }

    /// With an assignment that changes nothing as no assignment, so that each step is there once.
    pub(crate) fn settled(&mut self, forest: &mut Forest, relation: Relation) -> Limited<Relation> {
        self.mapped(forest, Operation::Settle, relation)
    }

    pub(crate) fn reversed(
        &mut self,
        forest: &mut Forest,
        relation: Relation,
    ) -> Limited<Relation> {
        self.mapped(forest, Operation::Reverse, relation)
    }

    /// The steps from the states of a set.
    pub(crate) fn restricted(
        &mut self,
        forest: &mut Forest,
        relation: Relation,
        sources: &Set,
    ) -> Limited<Relation> {
        if relation == Relation::NEVER {
            return Ok(relation);
        }
        let guard = self.staying(forest, sources.node(), &mut FxHashMap::default())?;
        self.join(forest, relation, guard)
    }

    fn staying(
        &mut self,
        forest: &mut Forest,
        set: Node,
        known: &mut FxHashMap<Node, Relation>,
    ) -> Limited<Relation> {
        if set.is_leaf() {
            return Ok(Relation(set.0));
        } else if let Some(&relation) = known.get(&set) {
            return Ok(relation);
        }
        let (level, mut listed) = (forest.level(set), Vec::new());
        for from in 0..forest.size(level) {
            let rest = self.staying(forest, forest.child(set, level, from), known)?;
            let to = Change::UNASSIGNED;
            listed.push(Change { from, to, rest });
        }
        let relation = self.make(forest, level, listed)?;
        known.insert(set, relation);
        Ok(relation)
    }
}
