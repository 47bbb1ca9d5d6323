//! Explores the product of deterministic components, breadth first and a batch of states at a time.
//!
//! Batches are numbered in order whichever thread expands them, so the result does not depend on
//! the number of cores.

use super::batch::Batch;
use super::capped_product::CappedProduct;
use super::components::Components;
use super::lookahead::Lookahead;
use crate::host::with_threads;
use crate::model::{Budget, EventId, Limited, Product, Rank, Reached, Tuples};

const MOST_BATCH_STATES: usize = 256;
/// Bounds a batch's targets where tuples are wide and events are many.
const MOST_BATCH_WORDS: usize = 1 << 18;
/// A second thread pays only for a problem that has grown past this.
const STATES_BEFORE_LOOKAHEAD: usize = 4096;

impl CappedProduct {
    pub(super) fn of_components(
        components: &Components,
        floor: &dyn Fn(EventId) -> Rank,
        budget: &Budget,
    ) -> Limited<Self> {
        let product = Product::new(&components.specs, &components.plants, budget)?;
        let (mut tuples, initial) = product.start(budget)?;
        let mut capped = Self {
            scale: components.scale.clone(),
            ..Self::default()
        };
        let uncontrollable = product.mask_of(|event| !floor(event).is_zero());
        let floors = Vec::from_iter(product.alphabet.iter().map(|&event| floor(event)));
        let expand = |batch: &mut Batch| batch.expand(&product, &uncontrollable, &floors);
        with_threads(|threads| {
            let start_lookahead = || Lookahead::start(threads, &expand);
            capped.explore(&product, &mut tuples, expand, start_lookahead, budget)
        })?;
        capped.names = product.names(tuples, components.naming_order.iter().copied());
        // A component that has been solved on its own may start below 1.
        if let (Some(cap), Some(&(_, rank))) = (capped.caps.first_mut(), initial.first()) {
            *cap = rank.min(*cap);
        }
        Ok(capped)
    }

    fn explore(
        &mut self,
        product: &Product,
        tuples: &mut Tuples,
        expand: impl Fn(&mut Batch),
        start_lookahead: impl Fn() -> Option<Lookahead>,
        budget: &Budget,
    ) -> Limited<()> {
        let most_words_per_state = product.alphabet.len().max(1) * product.width();
        let size = (MOST_BATCH_WORDS / most_words_per_state).clamp(1, MOST_BATCH_STATES);
        let (mut lookahead, mut batch) = (None, Batch::default());
        while self.rows.len() < tuples.len() {
            let (first, mut is_ready) = (self.rows.len(), false);
            if tuples.len() > STATES_BEFORE_LOOKAHEAD
                && let Some(lookahead) = lookahead.get_or_insert_with(&start_lookahead)
            {
                is_ready = lookahead.take(first, &mut batch);
                lookahead.work_beyond(first, size, tuples);
            }
            if !is_ready {
                batch.load(tuples, first..tuples.len().min((first / size + 1) * size));
                expand(&mut batch);
            }
            if batch.is_cut_short {
                return Err(budget.stop(Reached::SystemMemory));
            }
            let numbers = batch.edges.iter_mut().map(|edge| &mut edge.target);
            tuples.number_all(&batch.targets, numbers, budget)?;
            self.append(&batch, budget)?;
            budget.tick(batch.ends.len() * product.work_per_state() + batch.targets.len())?;
        }
        Ok(())
    }

    fn append(&mut self, batch: &Batch, budget: &Budget) -> Limited<()> {
        budget.extend(&mut self.marking, &batch.marking)?;
        budget.extend(&mut self.caps, &batch.caps)?;
        budget.extend(&mut self.causes, &batch.causes)?;
        self.rows.push_all(&batch.edges, &batch.ends, budget)
    }
}
