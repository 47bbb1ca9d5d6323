//! Solves each specification against just the plants that it touches, before the whole problem.
//!
//! A local cap is never below the true cap of any state that contains the local one: a path of the
//! whole is a path of the part at no lower grade, and an event counts as uncontrollable here only
//! if no other plant could hold it down. So putting the local solution in the specification's place
//! changes no result, and keeps the exploration out of states that are already known to be lost.

use rustc_hash::FxHashMap;

use super::capped_product::CappedProduct;
use super::caps::Goal;
use super::components::Components;
use crate::model::{Budget, EventId, Events, Limited, Rank, alphabet_of, if_small};

/// A larger local problem would cost more than it is likely to save.
const MOST_LOCAL_STATES: usize = 20_000;

/// Replaces the specifications that lose states locally, and says whether there were any.
pub(super) fn solve_locally(
    whole: &mut Components,
    goal: Goal,
    events: &Events,
    budget: &Budget,
) -> Limited<bool> {
    let mut plants_with: FxHashMap<EventId, Vec<usize>> = FxHashMap::default();
    for (index, plant) in whole.plants.iter().enumerate() {
        for &event in plant.alphabet.iter() {
            plants_with.entry(event).or_default().push(index);
        }
    }
    let plants_with = |event| plants_with.get(&event).into_iter().flatten().copied();
    let mut is_changed = false;
    for spec in &mut whole.specs {
        let mut touched = Vec::from_iter(spec.alphabet.iter().flat_map(|&it| plants_with(it)));
        touched.sort_unstable();
        touched.dedup();
        let local = Components {
            scale: whole.scale.clone(),
            specs: vec![spec.clone()],
            plants: Vec::from_iter(touched.iter().map(|&index| whole.plants[index].clone())),
            naming_order: vec![0],
        };
        let is_uncontrollable = |event| {
            !events.is_controllable(event)
                && plants_with(event).all(|index| touched.binary_search(&index).is_ok())
        };
        let small = budget.narrowed(MOST_LOCAL_STATES);
        let explored = CappedProduct::of_components(&local, &is_uncontrollable, &small);
        budget.check(0)?;
        let Some(mut capped) = if_small(explored)? else {
            continue;
        };
        capped.settle(goal, is_uncontrollable, budget)?;
        if capped.caps.contains(&Rank::ZERO) {
            let parts = local.specs.iter().chain(&local.plants);
            let alphabet = alphabet_of(parts.flat_map(|part| part.alphabet.iter().copied()));
            *spec = capped.into_lowered(alphabet, budget)?;
            is_changed = true;
        }
    }
    Ok(is_changed)
}
