//! Reading a name such as `aab` as a run of events.

use crate::model::{SharedMap, SharedSet};
use crate::text::is_identifier;

/// Longer names take no part in runs, which keeps splitting linear in the length of the run.
const LONGEST_PIECE: usize = 256;

/// A trie of the names that a run can be made of. Node 0 is the root.
#[derive(Clone, Debug, Default)]
pub(crate) struct Vocabulary {
    edges: SharedMap<(u32, u8), u32>,
    ends: SharedSet<u32>,
}

impl Vocabulary {
    pub(crate) fn add(&mut self, name: &str) {
        if name.len() > LONGEST_PIECE || !is_identifier(name) {
            return;
        }
        let end = name.bytes().fold(0, |node, byte| {
            let fresh = self.edges.len() as u32 + 1;
            *self.edges.entry((node, byte)).or_insert(fresh)
        });
        self.ends.insert(end);
    }

    /// The lengths of the names that `text` starts with.
    fn prefixes<'a>(&'a self, text: &'a [u8]) -> impl Iterator<Item = usize> + 'a {
        text.iter()
            .scan(0, |node, &byte| {
                *node = *self.edges.get(&(*node, byte))?;
                Some(*node)
            })
            .zip(1..)
            .filter(|(node, _)| self.ends.contains(node))
            .map(|(_, length)| length)
    }
}

/// The ways to cut a name into pieces from some vocabularies.
pub(crate) struct Splits<'a> {
    name: &'a str,
    /// For each offset, where the last piece starts in up to two readings that end there.
    starts: Vec<[Option<u32>; 2]>,
}

impl<'a> Splits<'a> {
    pub(crate) fn of(name: &'a str, vocabularies: &[&Vocabulary]) -> Self {
        let mut starts = vec![[None; 2]; name.len() + 1];
        for start in 0..name.len() {
            if start > 0 && starts[start][0].is_none() {
                continue;
            }
            let rest = &name.as_bytes()[start..];
            for length in vocabularies.iter().flat_map(|names| names.prefixes(rest)) {
                let found = &mut starts[start + length];
                let place = usize::from(found[0].is_some_and(|first| first != start as u32));
                found[place].get_or_insert(start as u32);
            }
        }
        Self { name, starts }
    }

    /// One reading of the whole name.
    pub(crate) fn first(&self) -> Option<Vec<&'a str>> {
        self.reading(None)
    }

    /// A reading that differs from the first. Any other one joins the first at some offset.
    pub(crate) fn second(&self) -> Option<Vec<&'a str>> {
        let mut end = self.name.len();
        while self.starts[end][1].is_none() {
            end = self.starts[end][0]? as usize;
        }
        self.reading(Some(end))
    }

    /// The end of the name that is left when as much as possible has been read.
    pub(crate) fn unread(&self) -> &'a str {
        let reached = self.starts.iter().rposition(|found| found[0].is_some());
        &self.name[reached.unwrap_or(0)..]
    }

    fn reading(&self, fork: Option<usize>) -> Option<Vec<&'a str>> {
        let mut pieces = Vec::new();
        let mut end = self.name.len();
        while end > 0 {
            let start = self.starts[end][usize::from(fork == Some(end))]? as usize;
            pieces.push(&self.name[start..end]);
            end = start;
        }
        pieces.reverse();
        Some(pieces)
    }
}
