//! Solves each specification against just the plants that it touches, before the whole problem.
//!
//! A local cap is never below the true cap of any state that contains the local one: a path of the
//! whole is a path of the part at no lower grade, and an event counts as uncontrollable here only
//! if no other plant could hold it down. So putting the local solution in the specification's place
//! changes no result, and keeps the exploration out of states that are already known to be lost.

use rustc_hash::FxHashMap;

use super::capped_product::CappedProduct;
use super::components::Components;
use crate::engine::problem::Goal;
use crate::model::{Budget, EventId, Limited, Rank, alphabet_of, if_small};

/// A larger local problem would cost more than it is likely to save.
const MOST_LOCAL_STATES: usize = 20_000;

/// How far the specifications have been solved, one after another.
#[derive(Default)]
pub(super) struct LocalSolver {
    /// The places of the plants that have each event.
    plants_with: FxHashMap<EventId, Vec<usize>>,
    solved: usize,
    /// Whether a local solution stands in for some specification.
    pub(super) has_replaced: bool,
}

impl LocalSolver {
    pub(super) fn new(whole: &Components) -> Self {
        let mut solver = Self::default();
        for (index, plant) in whole.plants.iter().enumerate() {
            for &event in plant.alphabet.iter() {
                solver.plants_with.entry(event).or_default().push(index);
            }
        }
        solver
    }

    /// Goes on for about `allowance` units of work, and says whether it has reached the end.
    pub(super) fn advance(
        &mut self,
        whole: &mut Components,
        (goal, floor): (Goal, &dyn Fn(EventId) -> Rank),
        allowance: usize,
        budget: &Budget,
    ) -> Limited<bool> {
        let mut work = 0;
        while self.solved < whole.specs.len() && work < allowance {
            let own = self.solve_next(whole, goal, floor, budget)?;
            budget.tick(own)?;
            work += own;
            self.solved += 1;
        }
        Ok(self.solved == whole.specs.len())
    }

    /// Replaces the next specification if it loses states locally, and gives the work that it took.
    fn solve_next(
        &mut self,
        whole: &mut Components,
        goal: Goal,
        floor: &dyn Fn(EventId) -> Rank,
        budget: &Budget,
    ) -> Limited<usize> {
        let spec = &mut whole.specs[self.solved];
        let plants_with = |event| self.plants_with.get(&event).into_iter().flatten().copied();
        let mut touched = Vec::from_iter(spec.alphabet.iter().flat_map(|&it| plants_with(it)));
        touched.sort_unstable();
        touched.dedup();
        let local = Components {
            scale: whole.scale.clone(),
            specs: vec![spec.clone()],
            plants: Vec::from_iter(touched.iter().map(|&index| whole.plants[index].clone())),
            naming_order: vec![0],
        };
        let is_local = |event| plants_with(event).all(|it| touched.binary_search(&it).is_ok());
        let floor = |event| match floor(event) {
            own if !own.is_zero() && is_local(event) => own,
            _ => Rank::ZERO,
        };
        let parts = local.specs.iter().chain(&local.plants);
        let alphabet = alphabet_of(parts.flat_map(|part| part.alphabet.iter().copied()));
        let (setting_up, per_state) = (alphabet.len(), 4 + touched.len() + alphabet.len() / 64);
        let small = budget.narrowed(MOST_LOCAL_STATES);
        let explored = CappedProduct::of_components(&local, &floor, &small);
        budget.check(0)?;
        let Some(mut capped) = if_small(explored)? else {
            return Ok(setting_up + MOST_LOCAL_STATES * per_state);
        };
        let work = setting_up + capped.rows.len() * per_state + capped.rows.edges().len();
        capped.settle(goal, floor, budget)?;
        if capped.caps.contains(&Rank::ZERO) {
            *spec = capped.into_lowered(alphabet, budget)?;
            self.has_replaced = true;
        }
        Ok(work)
    }
}
