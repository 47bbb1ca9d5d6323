//! The arcs, marks and caps of a run of product states, before their targets have numbers.
//!
//! Making a batch reads only the product, so another thread can do it.

use std::ops::Range;

use super::capped_product::Cause;
use crate::model::{Edge, NOWHERE, Product, Rank, Tuples, bits};

/// One state of a million components could otherwise ask for all the memory there is.
const MOST_TARGET_WORDS: usize = 1 << 25;

#[derive(Default)]
pub(super) struct Batch {
    /// The tuples to expand, one after another.
    sources: Vec<u64>,
    pub(super) edges: Vec<Edge>,
    /// The tuple that each edge leads to.
    pub(super) targets: Vec<u64>,
    /// For each source, where its edges end.
    pub(super) ends: Vec<u32>,
    pub(super) marking: Vec<Rank>,
    pub(super) caps: Vec<Rank>,
    pub(super) causes: Vec<Cause>,
    /// Whether the targets were too large to list.
    pub(super) is_cut_short: bool,
}

impl Batch {
    pub(super) fn load(&mut self, tuples: &Tuples, states: Range<usize>) {
        tuples.run(states).clone_into(&mut self.sources);
    }

    /// `floors` has one for each event of the product, and `uncontrollable` masks those above 0.
    pub(super) fn expand(&mut self, product: &Product, uncontrollable: &[u64], floors: &[Rank]) {
        // The same code with constant sizes has no inner loops.
        match (product.width(), uncontrollable) {
            (1, &[only]) => self.expand_each(1, product, &[only], floors),
            (1, _) => self.expand_each(1, product, uncontrollable, floors),
            (2, _) => self.expand_each(2, product, uncontrollable, floors),
            (width, _) => self.expand_each(width, product, uncontrollable, floors),
        }
    }

    #[inline(always)]
    fn expand_each(
        &mut self,
        width: usize,
        product: &Product,
        uncontrollable: &[u64],
        floors: &[Rank],
    ) {
        self.edges.clear();
        self.targets.clear();
        self.ends.clear();
        self.marking.clear();
        self.caps.clear();
        self.causes.clear();
        let mut at = product.blank();
        let mut masks = uncontrollable.repeat(3);
        let (possible, rest) = masks.split_at_mut(uncontrollable.len());
        let (allowed, rest) = rest.split_at_mut(uncontrollable.len());
        let forbidden = &mut rest[..uncontrollable.len()];
        for tuple in self.sources.chunks_exact(width) {
            product.unpack(tuple, &mut at);
            product.enabled(&at, product.specs(), allowed);
            product.enabled(&at, product.plants(), possible);
            for word in 0..uncontrollable.len() {
                forbidden[word] = possible[word] & uncontrollable[word] & !allowed[word];
                allowed[word] &= possible[word];
            }
            let (mut cap, mut cause) = (Rank::ONE, Cause::None);
            if let Some(bit) = bits(forbidden).next() {
                (cap, cause) = (Rank::ZERO, Cause::Forbidden(product.alphabet[bit]));
                allowed.fill(0);
            }
            for bit in bits(allowed) {
                let (event, start) = (product.alphabet[bit], self.targets.len());
                if start > MOST_TARGET_WORDS {
                    self.is_cut_short = true;
                    return;
                }
                self.targets.extend_from_slice(tuple);
                let ranks = product.step(&at, bit, &mut self.targets[start..]);
                if ranks.all < ranks.plant.min(cap) && ranks.all < floors[bit] {
                    (cap, cause) = (ranks.all, Cause::Forbidden(event));
                }
                self.edges.push(Edge::new(event, NOWHERE, ranks.all));
            }
            self.ends.push(self.edges.len() as u32);
            self.marking.push(product.mark(tuple));
            self.caps.push(cap);
            self.causes.push(cause);
        }
    }
}
