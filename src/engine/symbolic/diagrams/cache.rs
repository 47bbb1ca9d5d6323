//! Results of operations on diagrams. It is bounded: a new result takes the place of an old one.

use crate::model::{Budget, Limited, Node};

const FIRST_ENTRIES: usize = 1 << 11;
const MOST_ENTRIES: usize = 1 << 23;

/// Tags from `FIRST_FREE` on are given to groups of relations.
pub(super) mod tag {
    pub(in super::super) const AND: u32 = 1;
    pub(in super::super) const OR: u32 = 2;
    pub(in super::super) const MINUS: u32 = 3;
    pub(in super::super) const IMAGE: u32 = 4;
    pub(in super::super) const DOMAIN: u32 = 5;
    pub(in super::super) const CHOICES: u32 = 6;
    pub(in super::super) const FIRST_FREE: u32 = 7;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Key {
    pub(super) tag: u32,
    pub(super) sets: [Node; 2],
    pub(super) relation: u32,
}

impl Key {
    #[inline]
    pub(super) fn new(tag: u32, one: Node, other: Node, relation: u32) -> Self {
        let sets = [one, other];
        Self {
            tag,
            sets,
            relation,
        }
    }

    #[inline]
    fn hash(self) -> u64 {
        let pair = |high: u32, low: u32| u64::from(high) << 32 | u64::from(low);
        let sets = pair(self.sets[0].0, self.sets[1].0).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (sets.rotate_left(29) ^ pair(self.tag, self.relation)).wrapping_mul(0xd6e8_feb8_6659_fd93)
    }
}

const UNUSED: (Key, Node) = (
    Key {
        tag: 0,
        sets: [Node::EMPTY; 2],
        relation: 0,
    },
    Node::EMPTY,
);

pub(super) struct Cache {
    /// Their number is a power of two.
    entries: Vec<(Key, Node)>,
    shift: u32,
    /// Since it last grew.
    additions: usize,
}

impl Cache {
    pub(super) fn new() -> Self {
        Self::of(vec![UNUSED; FIRST_ENTRIES])
    }

    fn of(entries: Vec<(Key, Node)>) -> Self {
        Self {
            shift: u64::BITS - entries.len().trailing_zeros(),
            additions: 0,
            entries,
        }
    }

    #[inline]
    pub(super) fn get(&self, key: Key) -> Option<Node> {
        let (own, result) = self.entries[(key.hash() >> self.shift) as usize];
        (own == key).then_some(result)
    }

    #[inline]
    pub(super) fn put(&mut self, key: Key, result: Node) -> Node {
        self.entries[(key.hash() >> self.shift) as usize] = (key, result);
        self.additions += 1;
        result
    }

    /// Grows if it has been filled, as long as that takes no more than a share of the memory.
    pub(super) fn grow_if_full(&mut self, budget: &Budget) -> Limited<()> {
        let length = self.entries.len() * 4;
        let is_affordable = length * size_of_val(&UNUSED) <= budget.memory_limit() / 8;
        if self.additions > self.entries.len() && length <= MOST_ENTRIES && is_affordable {
            let old = std::mem::replace(self, Self::of(budget.filled(UNUSED, length)?));
            for (key, result) in old.entries.into_iter().filter(|it| it.0.tag != 0) {
                self.put(key, result);
            }
        }
        Ok(())
    }

    pub(super) fn retain(&mut self, is_alive: impl Fn(Node) -> bool) {
        for entry in &mut self.entries {
            if !(entry.0.sets.into_iter().chain([entry.1])).all(&is_alive) {
                *entry = UNUSED;
            }
        }
    }
}
