//! Gives each slot of each model its level. Two models share the levels of what they have in common.

use rustc_hash::FxHashSet;

use super::graph::Graph;
use super::order::{extended, ordered};
use crate::model::{Budget, Guarded, Label, Limited, Links, Network, Part, Slot, Variable};

/// A node has a child for each value, and a relation on a variable has a node for each.
const MOST_STATES: u64 = 1 << 16;
const MOST_VALUES: u64 = 1 << 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sharing {
    /// What is sure to be in the same state in both after the same word.
    WhereSafe,
    /// Everything of the first, which the second holds.
    Whole,
}

pub(super) struct Columns {
    /// For each model, the level of each slot that has more than one value.
    pub(super) levels: Vec<Vec<Option<u32>>>,
    pub(super) sizes: Vec<u32>,
}

/// Whether the blocks and variables that both have behave alike in both.
pub(crate) fn are_compatible(one: &Links, other: &Links) -> bool {
    fits_beside(one, other) && fits_beside(other, one)
}

fn fits_beside(own: &Links, other: &Links) -> bool {
    let namesake = |it: &Variable| {
        Some(&*other.variables[other.variable_slot(&it.label)? - other.parts().len()])
    };
    let is_one_component = |label: &Label| {
        let part = own
            .components
            .called(label)
            .first()
            .map(|&it| &own.parts()[it]);
        part.and_then(|it| other.components.find(it))
            == other.components.called(label).first().copied()
    };
    // A block that only one has may neither change a shared variable nor say where it starts.
    let leaves_alone = |guarded: &Guarded| {
        let block = &guarded.block;
        let narrows_start =
            block.invariant.is_some() || block.initial.iter().any(|it| !it.condition.is_true());
        let mut shared = guarded
            .readings
            .variables
            .iter()
            .filter_map(|it| namesake(it));
        guarded.assigned().all(|it| namesake(it).is_none())
            && (!narrows_start
                || shared.all(|it| it.initial.as_ref().is_some_and(|all| all.len() == 1)))
    };
    let mut blocks = own
        .parts()
        .iter()
        .filter_map(|it| Some((it, it.guarded()?)));
    (own.variables.iter()).all(|it| namesake(it).is_none_or(|other| *other == **it))
        && blocks.all(|(part, guarded)| match other.components.find(part) {
            Some(_) => guarded
                .readings
                .components
                .iter()
                .all(|it| is_one_component(&it.0)),
            None => leaves_alone(guarded),
        })
}

/// The slot of `first` that a slot of `own` can share.
fn counterpart(own: &Links, slot: Slot, first: &Links, shares_blocks: bool) -> Option<Slot> {
    match own.parts().get(slot) {
        Some(part) => {
            (first.components.find(part)).filter(|_| shares_blocks || part.plain().is_some())
        }
        None => {
            let variable = &own.variables[slot - own.parts().len()];
            (first.variable_slot(&variable.label)).filter(|_| shares_blocks)
        }
    }
}

impl Columns {
    /// `None` if a slot has too many values.
    pub(super) fn of(
        networks: &[Network],
        sharing: Sharing,
        budget: &Budget,
    ) -> Limited<Option<Self>> {
        let (mut columns, mut sizes) = (Vec::<Vec<Option<u32>>>::new(), Vec::new());
        for network in networks {
            let (own, first) = (&*network.links, &*networks[0].links);
            let shares_blocks =
                !columns.is_empty() && (sharing == Sharing::Whole || are_compatible(own, first));
            let mut of_slots = Vec::new();
            for (slot, (least, most)) in network.ranges.iter().enumerate() {
                let size = most.abs_diff(*least) + 1;
                if size
                    > own
                        .parts()
                        .get(slot)
                        .map_or(MOST_VALUES, |_: &Part| MOST_STATES)
                {
                    return Ok(None);
                }
                let shared = (columns.first())
                    .and_then(|it| it[counterpart(own, slot, first, shares_blocks)?]);
                let is_new = shared.is_none() && size > 1;
                of_slots.push(shared.or(is_new.then_some(sizes.len() as u32)));
                sizes.extend(is_new.then_some(size as u32));
            }
            columns.push(of_slots);
        }
        let graph = Graph::new(networks, &columns, sizes.len());
        // The diagrams of a result were small in its own order.
        let results = networks.iter().zip(&columns).flat_map(|(network, own)| {
            let governors = network.plant.governors.iter();
            governors.map(|it| Vec::from_iter(it.slots.iter().filter_map(|&slot| own[slot])))
        });
        let order = match results.max_by_key(Vec::len) {
            Some(mut known) if known.len() * 3 >= sizes.len() => {
                let mut seen = FxHashSet::default();
                known.retain(|&it| seen.insert(it));
                extended(&graph, &known)
            }
            _ => ordered(&graph, budget)?,
        };
        let mut levels = vec![0; order.len()];
        (order.iter().zip(0..)).for_each(|(&column, level)| levels[column as usize] = level);
        (columns.iter_mut().flatten().flatten()).for_each(|it| *it = levels[*it as usize]);
        Ok(Some(Self {
            levels: columns,
            sizes: order.iter().map(|&it| sizes[it as usize]).collect(),
        }))
    }
}
