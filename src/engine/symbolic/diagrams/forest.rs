//! The nodes of all sets, each stored once, with the collection of those that are no longer used.

use std::sync::Arc;

use hashbrown::HashTable;
use rustc_hash::FxHashMap;

use super::cache::Cache;
use crate::model::{Budget, Diagram, Limited, Node, Reached};

/// Collecting costs results that may be wanted again, so a small forest is left alone.
const WORDS_BEFORE_COLLECTING: usize = 1 << 22;
const WORK_BETWEEN_CHECKS: usize = 1 << 11;

/// A value for each level.
pub(crate) type State = Vec<u32>;

/// A set of states. Its nodes are kept for as long as it is. Equal sets compare equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Set(Arc<Node>);

impl Set {
    pub(crate) fn empty() -> Self {
        Self(Node::EMPTY.into())
    }

    pub(crate) fn full() -> Self {
        Self(Node::FULL.into())
    }

    pub(crate) fn node(&self) -> Node {
        *self.0
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.node() == Node::EMPTY
    }

    pub(crate) fn is_full(&self) -> bool {
        self.node() == Node::FULL
    }
}

pub(crate) struct Forest {
    pub(crate) diagram: Diagram,
    pub(crate) budget: Budget,
    pub(super) cache: Cache,
    /// The children of the nodes that are being made. They are kept as sets are.
    pub(super) stack: Vec<Node>,
    table: HashTable<Node>,
    /// Places that are free again, by the number of children that fit.
    free: FxHashMap<usize, Vec<Node>>,
    sets: Vec<Set>,
    words_in_use: usize,
    collect_at: usize,
    /// How many times over what was left may grow before the next collection.
    growth: usize,
    /// In units of about one child of one node.
    work: usize,
    check_at: usize,
    turn_ends_at: usize,
}

#[inline]
fn hash(level: u32, children: impl Iterator<Item = Node>) -> u64 {
    let mix = |hash: u64, child: Node| {
        (hash.rotate_left(23) ^ u64::from(child.0)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    let hash = children.fold(u64::from(level) << 20, mix);
    hash ^ hash >> 32
}

impl Forest {
    /// `sizes` are the numbers of values of the levels, from the top down.
    pub(crate) fn new(sizes: Vec<u32>, budget: &Budget) -> Self {
        Self {
            diagram: Diagram::new(sizes),
            budget: budget.for_nodes(),
            cache: Cache::new(),
            stack: Vec::new(),
            table: HashTable::new(),
            free: FxHashMap::default(),
            sets: Vec::new(),
            words_in_use: 0,
            collect_at: WORDS_BEFORE_COLLECTING.min(budget.memory_limit() / 64),
            growth: 3,
            work: 0,
            check_at: 0,
            turn_ends_at: usize::MAX,
        }
    }

    /// Goes on until the work of all turns together is `total`.
    pub(crate) fn start_turn(&mut self, total: usize) {
        self.stack.clear();
        self.turn_ends_at = total;
    }

    /// Lets this turn go on to the end, where what is left is no search.
    pub(crate) fn prolong_turn(&mut self) {
        self.turn_ends_at = usize::MAX;
    }

    pub(crate) fn work(&self) -> usize {
        self.work
    }

    pub(crate) fn depth(&self) -> u32 {
        self.diagram.sizes.len() as u32
    }

    #[inline]
    pub(crate) fn size(&self, level: u32) -> u32 {
        self.diagram.sizes[level as usize]
    }

    #[inline]
    pub(crate) fn level(&self, node: Node) -> u32 {
        self.diagram.level(node)
    }

    #[inline]
    pub(crate) fn child(&self, node: Node, level: u32, value: u32) -> Node {
        self.diagram.child(node, level, value)
    }

    #[inline]
    pub(crate) fn tick(&mut self, work: usize) -> Limited<()> {
        self.work += work;
        match self.work < self.check_at {
            true => Ok(()),
            false => self.check(),
        }
    }

    #[cold]
    fn check(&mut self) -> Limited<()> {
        let done = self.work - self.check_at + WORK_BETWEEN_CHECKS;
        self.check_at = self.work + WORK_BETWEEN_CHECKS;
        self.budget.tick(done)?;
        self.cache.grow_if_full(&self.budget)?;
        match self.work > self.turn_ends_at {
            true => Err(self.budget.stop(Reached::Turn)),
            false => Ok(()),
        }
    }

    pub(super) fn keep(&mut self, node: Node) -> Set {
        if self.sets.len() == self.sets.capacity() {
            self.sets.retain(|set| Arc::strong_count(&set.0) > 1);
            self.sets.reserve(self.sets.len());
        }
        let set = Set(node.into());
        self.sets.extend((!node.is_leaf()).then(|| set.clone()));
        set
    }

    /// The node whose children are on the stack from `base` on. It takes them off.
    #[inline]
    pub(super) fn make(&mut self, level: u32, base: usize) -> Limited<Node> {
        let (children, words) = (&self.stack[base..], &self.diagram.words);
        let (size, mut node) = (children.len(), children[0]);
        if children[1..].iter().any(|&child| child != node) {
            let hash = hash(level, children.iter().copied());
            let is_it = |known: &Node| {
                let own = &words[known.0 as usize..];
                own[0] == level && (children.iter().zip(&own[1..])).all(|(it, &word)| it.0 == word)
            };
            node = match self.table.find(hash, is_it) {
                Some(&known) => known,
                None => self.add(level, base, hash)?,
            };
        }
        self.stack.truncate(base);
        self.tick(size)?;
        Ok(node)
    }

    fn add(&mut self, level: u32, base: usize, own_hash: u64) -> Limited<Node> {
        let (children, words) = (&self.stack[base..], &mut self.diagram.words);
        self.budget.states(self.table.len() + 1)?;
        let node = match self.free.get_mut(&children.len()).and_then(Vec::pop) {
            Some(free) => free,
            None => {
                let end = words.len();
                self.budget.reserve(words, 1 + children.len())?;
                words.resize(end + 1 + children.len(), 0);
                Node(end as u32)
            }
        };
        let own = &mut words[node.0 as usize..];
        own[0] = level;
        (own[1..].iter_mut().zip(children)).for_each(|(word, child)| *word = child.0);
        self.words_in_use += 1 + children.len();
        if self.table.len() == self.table.capacity() {
            (self.budget).allocating(self.table.len() * 2 * size_of::<Node>())?;
        }
        let diagram = &self.diagram;
        let rehash = |&node: &Node| hash(diagram.level(node), diagram.children(node));
        self.table.insert_unique(own_hash, node, rehash);
        Ok(node)
    }

    /// Frees unused nodes if there are many. Any node that the caller still needs must be under a
    /// `Set` or on the stack.
    #[inline]
    pub(super) fn collect_if_due(&mut self) -> Limited<()> {
        match self.words_in_use < self.collect_at {
            true => Ok(()),
            false => self.collect(),
        }
    }

    #[cold]
    fn collect(&mut self) -> Limited<()> {
        self.sets.retain(|set| Arc::strong_count(&set.0) > 1);
        self.budget.make_room(self.diagram.words.len())?;
        let mut is_alive = vec![false; self.diagram.words.len()];
        let leaves = [Node::EMPTY, Node::FULL];
        leaves.iter().for_each(|it| is_alive[it.0 as usize] = true);
        let mut waiting = Vec::from_iter(self.sets.iter().map(Set::node));
        waiting.extend(&self.stack);
        while let Some(node) = waiting.pop() {
            if !std::mem::replace(&mut is_alive[node.0 as usize], true) {
                waiting.extend(self.diagram.children(node));
            }
        }
        let (diagram, before) = (&self.diagram, self.table.len());
        for node in self.table.extract_if(|it| !is_alive[it.0 as usize]) {
            let size = diagram.sizes[diagram.level(node) as usize] as usize;
            self.free.entry(size).or_default().push(node);
            self.words_in_use -= 1 + size;
        }
        self.cache.retain(|node| is_alive[node.0 as usize]);
        self.collect_at = self.collect_at.max(self.words_in_use * self.growth);
        self.tick(before)
    }

    #[cfg(test)]
    pub(super) fn collect_always(&mut self) {
        (self.collect_at, self.growth) = (0, 0);
    }

    #[cfg(test)]
    pub(super) fn node_count(&self) -> usize {
        self.table.len()
    }
}
