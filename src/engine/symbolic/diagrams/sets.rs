//! Union, intersection and difference, and single states.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::cache::{Key, tag};
use super::forest::{Forest, Set, State};
use crate::model::{Limited, Node};

impl Forest {
    /// `OPERATION` is the tag of `AND`, `OR` or `MINUS`.
    #[inline]
    pub(super) fn apply<const OPERATION: u32>(&mut self, one: Node, other: Node) -> Limited<Node> {
        let (low, high) = (one.min(other), one.max(other));
        Ok(match OPERATION {
            tag::AND if low == Node::EMPTY || low == high => low,
            tag::AND if low == Node::FULL => high,
            tag::OR if low == Node::FULL || low == high => low,
            tag::OR if low == Node::EMPTY => high,
            tag::MINUS if one == Node::EMPTY || other == Node::FULL || one == other => Node::EMPTY,
            tag::MINUS if other == Node::EMPTY => one,
            tag::MINUS => self.descend::<OPERATION>(one, other)?,
            _ => self.descend::<OPERATION>(low, high)?,
        })
    }

    fn descend<const OPERATION: u32>(&mut self, one: Node, other: Node) -> Limited<Node> {
        let key = Key::new(OPERATION, one, other, 0);
        if let Some(known) = self.cache.get(key) {
            return Ok(known);
        }
        let (level, base) = (self.level(one).min(self.level(other)), self.stack.len());
        for value in 0..self.size(level) {
            let [one, other] = [one, other].map(|it| self.child(it, level, value));
            let child = self.apply::<OPERATION>(one, other)?;
            self.stack.push(child);
        }
        let node = self.make(level, base)?;
        Ok(self.cache.put(key, node))
    }

    fn combine<const OPERATION: u32>(&mut self, one: &Set, other: &Set) -> Limited<Set> {
        self.collect_if_due()?;
        self.tick(2)?;
        let node = self.apply::<OPERATION>(one.node(), other.node())?;
        Ok(self.keep(node))
    }

    pub(crate) fn and(&mut self, one: &Set, other: &Set) -> Limited<Set> {
        self.combine::<{ tag::AND }>(one, other)
    }

    pub(crate) fn or(&mut self, one: &Set, other: &Set) -> Limited<Set> {
        self.combine::<{ tag::OR }>(one, other)
    }

    pub(crate) fn minus(&mut self, one: &Set, other: &Set) -> Limited<Set> {
        self.combine::<{ tag::MINUS }>(one, other)
    }

    pub(crate) fn not(&mut self, set: &Set) -> Limited<Set> {
        self.minus(&Set::full(), set)
    }

    pub(crate) fn meet(&mut self, one: &Set, other: &Set) -> Limited<bool> {
        Ok(!self.and(one, other)?.is_empty())
    }

    /// From the bottom up, so that each set costs only the levels that it spans.
    fn fold<const OPERATION: u32>(&mut self, first: Set, mut sets: Vec<Set>) -> Limited<Set> {
        sets.sort_by_key(|set| Reverse(self.level(set.node())));
        (sets.iter()).try_fold(first, |all, set| self.combine::<OPERATION>(&all, set))
    }

    pub(crate) fn all(&mut self, sets: Vec<Set>) -> Limited<Set> {
        self.fold::<{ tag::AND }>(Set::full(), sets)
    }

    pub(crate) fn any(&mut self, sets: Vec<Set>) -> Limited<Set> {
        self.fold::<{ tag::OR }>(Set::empty(), sets)
    }

    /// The states whose value at this level passes a test. With no level, the one value is 0.
    pub(crate) fn among(&mut self, level: Option<u32>, test: impl Fn(u32) -> bool) -> Limited<Set> {
        let leaf = |value| Node(test(value).into());
        let Some(level) = level else {
            return Ok(self.keep(leaf(0)));
        };
        let base = self.stack.len();
        self.stack.extend((0..self.size(level)).map(leaf));
        let node = self.make(level, base)?;
        Ok(self.keep(node))
    }

    pub(crate) fn single(&mut self, state: &[u32]) -> Limited<Set> {
        let mut node = Node::FULL;
        for level in (0..self.depth()).rev() {
            let base = self.stack.len();
            (self.stack).resize(base + self.size(level) as usize, Node::EMPTY);
            self.stack[base + state[level as usize] as usize] = node;
            node = self.make(level, base)?;
        }
        Ok(self.keep(node))
    }

    pub(crate) fn holds(&self, set: &Set, state: &[u32]) -> bool {
        (self.diagram).holds(set.node(), |level| state[level as usize])
    }

    /// Whether some state of the set has only values that pass a test of level and value.
    pub(crate) fn has_passing(
        &mut self,
        set: &Set,
        passes: impl Fn(u32, u32) -> bool,
    ) -> Limited<bool> {
        let (mut waiting, mut seen) = (vec![set.node()], FxHashSet::default());
        while let Some(node) = waiting.pop() {
            if node == Node::FULL {
                return Ok(true);
            } else if node != Node::EMPTY && seen.insert(node) {
                let (level, children) = (self.level(node), (0..).zip(self.diagram.children(node)));
                waiting.extend(children.filter(|it| passes(level, it.0)).map(|it| it.1));
                self.tick(3)?;
            }
        }
        Ok(false)
    }

    /// The state with the lowest values, from the top down.
    pub(crate) fn first(&self, set: &Set) -> Option<State> {
        let (mut state, mut node) = (vec![0; self.depth() as usize], set.node());
        while !node.is_leaf() {
            let mut children = (0..).zip(self.diagram.children(node));
            let level = self.level(node) as usize;
            (state[level], node) = children.find(|it| it.1 != Node::EMPTY)?;
        }
        (node == Node::FULL).then_some(state)
    }

    /// Whether its states differ at none of these levels. It must not depend on any other.
    pub(crate) fn is_single(&self, set: &Set, levels: usize) -> bool {
        let (mut node, mut fixed) = (set.node(), 0);
        while !node.is_leaf() {
            let mut children = self.diagram.children(node).filter(|&it| it != Node::EMPTY);
            let (Some(only), None) = (children.next(), children.next()) else {
                return false;
            };
            (node, fixed) = (only, fixed + 1);
        }
        node == Node::EMPTY || fixed == levels
    }
}
