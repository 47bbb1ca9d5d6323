//! Everything that many relations can reach, by saturation (Ciardo, Lüttgen and Siminiceanu), with
//! the search confined to a set (Zhao and Ciardo).
//!
//! Each relation is fired at the highest level that it touches, on a child that is already closed
//! under those below. So the diagrams on the way stay close to the last one. What a firing adds is
//! closed together with the child that it joins, and not alone, which on models with wide guards
//! takes a fifth of the work.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::cache::{Key, tag};
use super::forest::{Forest, Set};
use super::relations::{Relation, Relations};
use crate::model::{Limited, Node, Reached};

const MOST_GROWTH: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

/// Relations, by the highest level that they touch.
pub(crate) struct Group {
    /// One more than there are levels. The last has those that touch none.
    by_level: Vec<Vec<Relation>>,
    /// For each level, the first from there down that has a relation.
    next_level: Vec<u32>,
    /// From this one on it has two tags for each level: for closures, and for single steps.
    tag: u32,
}

impl Group {
    /// The first level from `level` down that has a relation, or a node of one of the sets.
    #[inline]
    fn top(&self, forest: &Forest, level: u32, [one, other]: [Node; 2]) -> u32 {
        (self.next_level[level as usize]).min(forest.level(one).min(forest.level(other)))
    }
}

/// Relations of one level share their way down if they are one, but a union can be far larger than
/// its parts.
fn merged(
    forest: &mut Forest,
    relations: &mut Relations,
    separate: &[Relation],
) -> Limited<Vec<Relation>> {
    let (mut merged, mut parts_size) = (Vec::new(), 0);
    for &next in separate {
        let own_size = relations.nodes_of(next).len();
        if let Some(last) = merged.last_mut() {
            let both = relations.union(forest, *last, next)?;
            let size = relations.nodes_of(both).len();
            forest.tick(size)?;
            // Guards that together allow every value leave a union that belongs further down.
            if size <= MOST_GROWTH * (parts_size + own_size)
                && relations.level(both) == relations.level(next)
            {
                (*last, parts_size) = (both, parts_size + own_size);
                continue;
            }
        }
        merged.push(next);
        parts_size = own_size;
    }
    Ok(merged)
}

/// The same relations make the same group, and so find their earlier results.
#[derive(Default)]
pub(crate) struct Groups {
    known: FxHashMap<(Direction, Vec<Relation>), Arc<Group>>,
    /// Whole searches, which no later turn should have to do again.
    searches: FxHashMap<(u32, Set, Set), Set>,
}

impl Groups {
    pub(crate) fn of(
        &mut self,
        forest: &mut Forest,
        relations: &mut Relations,
        steps: &[Relation],
        direction: Direction,
    ) -> Limited<Arc<Group>> {
        let mut key = (direction, steps.to_vec());
        key.1.retain(|&it| it != Relation::NEVER);
        key.1.sort_unstable();
        key.1.dedup();
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let levels = forest.depth() as usize + 1;
        let mut by_level = vec![Vec::new(); levels];
        for &step in &key.1 {
            let step = match direction {
                Direction::Forward => step,
                Direction::Backward => relations.reversed(forest, step)?,
            };
            by_level[relations.level(step) as usize].push(step);
        }
        for own in by_level.iter_mut().filter(|it| it.len() > 1) {
            *own = merged(forest, relations, own)?;
        }
        let mut next_level = vec![forest.depth(); levels];
        for level in (0..levels - 1).rev() {
            next_level[level] = match by_level[level].is_empty() {
                true => next_level[level + 1],
                false => level as u32,
            };
        }
        let tags = |groups: usize| {
            u32::try_from(groups.checked_mul(2 * levels)?)
                .ok()?
                .checked_add(tag::FIRST_FREE)
        };
        let (Some(tag), Some(_)) = (tags(self.known.len()), tags(self.known.len() + 1)) else {
            return Err(forest.budget.stop(Reached::SystemMemory));
        };
        (forest.budget).allocating(levels * 32 + steps.len() * 8)?;
        let group = Arc::new(Group {
            by_level,
            next_level,
            tag,
        });
        self.known.insert(key, group.clone());
        Ok(group)
    }

    /// The states of `within` that steps inside it lead to from those of `start`.
    pub(crate) fn reach(
        &mut self,
        forest: &mut Forest,
        relations: &Relations,
        group: &Group,
        start: &Set,
        within: &Set,
    ) -> Limited<Set> {
        let key = (group.tag, forest.and(start, within)?, within.clone());
        if let Some(known) = self.searches.get(&key) {
            return Ok(known.clone());
        }
        let mut search = Search {
            forest,
            relations,
            group,
            waiting: Vec::new(),
        };
        let node = search.saturate(0, key.1.node(), within.node())?;
        let reached = forest.keep(node);
        self.searches.insert(key, reached.clone());
        Ok(reached)
    }
}

impl Forest {
    /// The states of `within` that one step of a group leads to from `set`.
    pub(crate) fn step(
        &mut self,
        relations: &Relations,
        group: &Group,
        set: &Set,
        within: &Set,
    ) -> Limited<Set> {
        self.collect_if_due()?;
        let node = self.step_below(relations, group, 0, [set.node(), within.node()])?;
        Ok(self.keep(node))
    }

    fn step_below(
        &mut self,
        relations: &Relations,
        group: &Group,
        level: u32,
        sets: [Node; 2],
    ) -> Limited<Node> {
        let ([set, within], next) = (sets, group.next_level[level as usize]);
        if set == Node::EMPTY || within == Node::EMPTY {
            return Ok(Node::EMPTY);
        } else if next == self.depth() {
            let stays = group.by_level[next as usize].first();
            return self.image_node(relations, *stays.unwrap_or(&Relation::NEVER), set, within);
        }
        let level = group.top(self, level, sets);
        let key = Key::new(group.tag + 2 * level + 1, set, within, 0);
        if let Some(known) = self.cache.get(key) {
            return Ok(known);
        }
        let base = self.stack.len();
        for value in 0..self.size(level) {
            let below = sets.map(|it| self.child(it, level, value));
            let child = self.step_below(relations, group, level + 1, below)?;
            self.stack.push(child);
        }
        for &relation in &group.by_level[level as usize] {
            let changes = relations.own_changes(relation);
            self.tick(changes.len())?;
            self.add_images(relations, changes.iter().copied(), (level, base), sets)?;
        }
        let node = self.make(level, base)?;
        Ok(self.cache.put(key, node))
    }
}

struct Search<'a> {
    forest: &'a mut Forest,
    relations: &'a Relations,
    group: &'a Group,
    /// The values whose children have grown, of each node that is being closed.
    waiting: Vec<u32>,
}

impl Search<'_> {
    /// Closes `set`, which lies in `within`, under the relations from `level` down.
    #[inline]
    fn saturate(&mut self, level: u32, set: Node, within: Node) -> Limited<Node> {
        if set == Node::EMPTY
            || set == within
            || self.group.next_level[level as usize] == self.forest.depth()
        {
            return Ok(set);
        }
        let (own, key) = self.key(level, set, within);
        if let Some(known) = self.forest.cache.get(key) {
            return Ok(known);
        }
        let closed = self.close(own, set, within)?;
        self.forest
            .cache
            .put(self.key(level, closed, within).1, closed);
        Ok(self.forest.cache.put(key, closed))
    }

    /// With the first level from `level` down at which there is anything to do.
    #[inline]
    fn key(&self, level: u32, set: Node, within: Node) -> (u32, Key) {
        let level = self.group.top(self.forest, level, [set, within]);
        (level, Key::new(self.group.tag + 2 * level, set, within, 0))
    }

    /// Closes each child in turn and fires this level's relations on it, until they add nothing.
    fn close(&mut self, level: u32, set: Node, within: Node) -> Limited<Node> {
        let (own, size) = (
            &self.group.by_level[level as usize],
            self.forest.size(level),
        );
        let (base, first) = (self.forest.stack.len(), self.waiting.len());
        for value in 0..size {
            let child = self.forest.child(set, level, value);
            self.forest.stack.push(child);
            if child != Node::EMPTY {
                self.waiting.push(value);
            }
        }
        // After the children comes what each was when it was last fired.
        let (fired, mut next) = (base + size as usize, first);
        self.forest.stack.resize(fired + size as usize, Node::EMPTY);
        while let Some(&value) = self.waiting.get(next) {
            next += 1;
            let (child, last) = (base + value as usize, fired + value as usize);
            if self.forest.stack[child] == self.forest.stack[last] {
                continue;
            }
            self.forest.collect_if_due()?;
            let home = self.forest.child(within, level, value);
            let closed = self.saturate(level + 1, self.forest.stack[child], home)?;
            (self.forest.stack[child], self.forest.stack[last]) = (closed, closed);
            self.forest.tick(own.len())?;
            for &relation in own {
                for change in self.relations.changes_from(relation, value) {
                    let (place, room) = (
                        base + change.target() as usize,
                        self.forest.child(within, level, change.target()),
                    );
                    if self.forest.stack[place] != room {
                        let reached =
                            self.forest
                                .image_node(self.relations, change.rest, closed, room)?;
                        if self.forest.add_to_child(place, reached)? {
                            self.waiting.push(change.target());
                        }
                    }
                }
            }
        }
        self.waiting.truncate(first);
        self.forest.stack.truncate(fired);
        self.forest.make(level, base)
    }
}
