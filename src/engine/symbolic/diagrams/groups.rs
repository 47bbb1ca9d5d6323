//! Relations grouped by their highest level, and one step of a whole group.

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
    pub(super) by_level: Vec<Vec<Relation>>,
    /// For each level, the first from there down that has a relation.
    pub(super) next_level: Vec<u32>,
    /// From this one on it has two tags for each level: for closures, and for single steps.
    pub(super) tag: u32,
}

impl Group {
    /// The first level from `level` down that has a relation, or a node of one of the sets.
    #[inline]
    pub(super) fn top(&self, forest: &Forest, level: u32, [one, other]: [Node; 2]) -> u32 {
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
    pub(super) searches: FxHashMap<(u32, Set, Set), Set>,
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
