//! Everything that many relations can reach, by saturation (Ciardo, Lüttgen and Siminiceanu), with
//! the search confined to a set (Zhao and Ciardo).
//!
//! Each relation is fired at the highest level that it touches, on a child that is already closed
//! under those below. So the diagrams on the way stay close to the last one. What a firing adds is
//! closed together with the child that it joins, and not alone, which on models with wide guards
//! takes a fifth of the work.

use super::cache::Key;
use super::forest::{Forest, Set};
use super::groups::{Group, Groups};
use super::relations::Relations;
use crate::model::{Limited, Node};

impl Groups {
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
        let mut saturation = Saturation {
            forest,
            relations,
            group,
            waiting: Vec::new(),
        };
        let node = saturation.saturate(0, key.1.node(), within.node())?;
        let reached = forest.keep(node);
        self.searches.insert(key, reached.clone());
        Ok(reached)
    }
}

struct Saturation<'a> {
    forest: &'a mut Forest,
    relations: &'a Relations,
    group: &'a Group,
    /// The values whose children have grown, of each node that is being closed.
    waiting: Vec<u32>,
}

impl Saturation<'_> {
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
