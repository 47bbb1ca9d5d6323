//! A composition, explored only as far as it is asked about.

use rustc_hash::FxHashMap;

use super::moves::{Product, Unpacked, bits};
use super::tuples::Tuples;
use crate::model::automaton::Automaton;
use crate::model::budget::Budget;
use crate::model::rank::Rank;
use crate::model::rows::{Edge, StateId, tidy};
use crate::model::state_names::StateNames;
use crate::model::state_space::StateSpace;
use crate::model::stop::Limited;

/// A row with more arcs than this is kept once it has been asked for twice.
const SHORT_ROW: usize = 128;

pub(crate) struct LazyProduct {
    product: Product,
    is_deterministic: bool,
    tuples: Tuples,
    initial: Vec<(StateId, Rank)>,
    at: Unpacked,
    mask: Vec<u64>,
    next: Vec<u64>,
    row: Vec<Edge>,
    /// Empty for a row that has been asked for only once.
    long_rows: FxHashMap<StateId, Vec<Edge>>,
}

impl LazyProduct {
    pub(crate) fn new(parts: Vec<Automaton>, budget: &Budget) -> Limited<Self> {
        let is_deterministic = parts.iter().all(Automaton::is_deterministic);
        let product = Product::new(&[], &parts, budget)?;
        let (tuples, initial) = product.start(budget)?;
        let (mask, next) = (product.mask_of(|_| true), vec![0; product.width()]);
        Ok(Self {
            at: product.blank(),
            product,
            is_deterministic,
            tuples,
            initial,
            mask,
            next,
            row: Vec::new(),
            long_rows: FxHashMap::default(),
        })
    }

    fn make_row(&mut self, state: StateId, budget: &Budget) -> Limited<()> {
        let Self {
            product,
            tuples,
            at,
            mask,
            next,
            row,
            ..
        } = self;
        row.clear();
        product.unpack(tuples.get(state), at);
        product.enabled(at, product.plants(), mask);
        for bit in bits(mask) {
            let event = product.alphabet[bit];
            next.copy_from_slice(tuples.get(state));
            if self.is_deterministic {
                let rank = product.step(at, bit, next).all;
                row.push(Edge::new(event, tuples.number(next, budget)?, rank));
            } else {
                product.for_each_step(at, bit, next, |tuple, rank| {
                    budget.push(row, Edge::new(event, tuples.number(tuple, budget)?, rank))
                })?;
            }
        }
        if !self.is_deterministic {
            tidy(row);
        }
        budget.tick(product.work_per_state() + row.len() * product.width())
    }
}

impl StateSpace for LazyProduct {
    fn initial(&self) -> &[(StateId, Rank)] {
        &self.initial
    }

    fn row(&mut self, state: StateId, budget: &Budget) -> Limited<&[Edge]> {
        if self
            .long_rows
            .get(&state)
            .is_some_and(|kept| !kept.is_empty())
        {
            return Ok(&self.long_rows[&state]);
        }
        self.make_row(state, budget)?;
        if self.row.len() > SHORT_ROW {
            let kept = self.long_rows.entry(state);
            kept.and_modify(|kept| kept.clone_from(&self.row))
                .or_default();
        }
        Ok(&self.row)
    }

    fn mark(&self, state: StateId) -> Rank {
        self.product.mark(self.tuples.get(state))
    }

    fn known(&self) -> usize {
        self.tuples.len()
    }

    fn into_names(self: Box<Self>) -> StateNames {
        self.product.names(self.tuples, self.product.plants())
    }
}
