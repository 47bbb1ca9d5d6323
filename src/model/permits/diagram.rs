//! Multi-valued decision diagrams, as they are stored and read. The symbolic engine makes them.

/// The place of a node in its diagram. It stands for the set of states that it accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Node(pub(crate) u32);

impl Node {
    pub(crate) const EMPTY: Self = Self(0);
    pub(crate) const FULL: Self = Self(1);

    #[inline]
    pub(crate) fn is_leaf(self) -> bool {
        self.0 <= Self::FULL.0
    }
}

/// Level 0 is at the top. A level that a path skips may have any value.
#[derive(Clone)]
pub(crate) struct Diagram {
    /// How many values each level has.
    pub(crate) sizes: Vec<u32>,
    /// Each node is its level and then a child for each value. The leaves lie below every level.
    pub(crate) words: Vec<u32>,
}

impl Diagram {
    pub(crate) fn new(sizes: Vec<u32>) -> Self {
        let words = vec![sizes.len() as u32; 2];
        Self { sizes, words }
    }

    #[inline]
    pub(crate) fn level(&self, node: Node) -> u32 {
        self.words[node.0 as usize]
    }

    /// What is left of the set where `level`, which is not below its node, has this value.
    #[inline]
    pub(crate) fn child(&self, node: Node, level: u32, value: u32) -> Node {
        match self.level(node) == level {
            true => Node(self.words[(node.0 + 1 + value) as usize]),
            false => node,
        }
    }

    pub(crate) fn children(&self, node: Node) -> impl Iterator<Item = Node> + Clone {
        let size = self.sizes.get(self.level(node) as usize).copied();
        let words = &self.words[node.0 as usize + 1..][..size.unwrap_or(0) as usize];
        words.iter().map(|&word| Node(word))
    }

    #[inline]
    pub(crate) fn holds(&self, mut set: Node, value: impl Fn(u32) -> u32) -> bool {
        while !set.is_leaf() {
            set = Node(self.words[(set.0 + 1 + value(self.level(set))) as usize]);
        }
        set == Node::FULL
    }
}
