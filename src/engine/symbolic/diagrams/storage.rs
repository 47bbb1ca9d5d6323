//! Copies sets out of a forest, to outlive it, and into another.

use rustc_hash::FxHashMap;

use super::forest::{Forest, Set};
use crate::model::{Diagram, Limited, Node};

/// A diagram that sets are being copied to.
pub(crate) struct Store {
    pub(crate) diagram: Diagram,
    copies: FxHashMap<Node, Node>,
}

impl Store {
    /// No nodes may be collected while it is in use.
    pub(crate) fn new(forest: &Forest) -> Self {
        Self {
            diagram: Diagram::new(forest.diagram.sizes.clone()),
            copies: FxHashMap::default(),
        }
    }

    pub(crate) fn copy(&mut self, forest: &Forest, node: Node) -> Limited<Node> {
        if node.is_leaf() {
            return Ok(node);
        } else if let Some(&known) = self.copies.get(&node) {
            return Ok(known);
        }
        let mut words = vec![forest.level(node)];
        for child in forest.diagram.children(node) {
            words.push(self.copy(forest, child)?.0);
        }
        let copy = Node(self.diagram.words.len() as u32);
        forest.budget.extend(&mut self.diagram.words, &words)?;
        self.copies.insert(node, copy);
        Ok(copy)
    }
}

impl Forest {
    /// A stored set, whose levels are `levels` here. `known` has the nodes that were loaded before.
    pub(crate) fn load(
        &mut self,
        stored: &Diagram,
        node: Node,
        levels: &[u32],
        known: &mut FxHashMap<Node, Set>,
    ) -> Limited<Set> {
        if node.is_leaf() {
            return Ok(self.keep(node));
        } else if let Some(set) = known.get(&node) {
            return Ok(set.clone());
        }
        let level = levels[stored.level(node) as usize];
        let children = stored
            .children(node)
            .map(|it| self.load(stored, it, levels, known));
        let children = children.collect::<Limited<Vec<_>>>()?;
        let set = if children.iter().all(|it| self.level(it.node()) > level) {
            let base = self.stack.len();
            self.stack.extend(children.iter().map(Set::node));
            let node = self.make(level, base)?;
            self.keep(node)
        } else {
            let mut cases = Vec::new();
            for (value, child) in (0..).zip(&children).filter(|it| !it.1.is_empty()) {
                let own = self.among(Some(level), |it| it == value)?;
                cases.push(self.and(&own, child)?);
            }
            self.any(cases)?
        };
        known.insert(node, set.clone());
        Ok(set)
    }
}
