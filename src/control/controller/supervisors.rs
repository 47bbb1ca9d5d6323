//! What the symbolic results in a composition add to its components: short conditions where there
//! are any, and otherwise their own decision diagrams.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Check, Controller, Probe};
use crate::engine::permissions;
use crate::model::{Budget, EventId, Governor, Limited, Network, Node, Part, Rank, Slot};

const REASON: &str = "The supervisor's condition.";

impl Controller {
    /// Gives the places in `sets` that hold a slot, where the place of its register must go.
    pub(super) fn add_supervisors(
        &mut self,
        network: &Network,
        budget: &Budget,
    ) -> Limited<Vec<usize>> {
        let results = network
            .links
            .parts()
            .iter()
            .filter(|it| it.supervised().is_some());
        let mut slots = Vec::new();
        for (result, governor) in results.zip(&network.plant.governors) {
            let mut copier = Copier {
                governor,
                copies: FxHashMap::default(),
                slots: &mut slots,
            };
            for event in self.add_conditions(result, network, budget)? {
                self.add_diagrams(event, &mut copier, network, budget)?;
            }
        }
        Ok(slots)
    }

    /// Gives the events that have no short ones.
    fn add_conditions(
        &mut self,
        result: &Part,
        network: &Network,
        budget: &Budget,
    ) -> Limited<Vec<EventId>> {
        let Some(all) = permissions(result, &network.links, budget)? else {
            return Ok(result.alphabet().to_vec());
        };
        let long = all.iter().filter(|it| it.condition.is_none());
        let long = Vec::from_iter(long.map(|it| it.event));
        let is_long = FxHashSet::from_iter(&long);
        for it in all.into_iter().filter(|it| !is_long.contains(&it.event)) {
            let check = it.condition.map(|code| Check {
                test: Probe::Before(code),
                tolerance: self.scale.rank(&it.tolerance),
                reason: REASON.into(),
            });
            (self.rules[network.bit_of(it.event).unwrap_or_default()].checks).extend(check);
        }
        Ok(long)
    }

    fn add_diagrams(
        &mut self,
        event: EventId,
        copier: &mut Copier,
        network: &Network,
        budget: &Budget,
    ) -> Limited<()> {
        let permits = &copier.governor.result.permits;
        let sources = permits.sources.get(&event).map_or(&[][..], |it| it);
        for (sets, test) in [
            (sources, Probe::Leaves as fn(_) -> _),
            (&permits.targets, Probe::Enters),
        ] {
            for (place, &set) in sets.iter().enumerate() {
                if set == Node::FULL || (place > 0 && sets[place - 1] == set) {
                    continue;
                }
                let below = place
                    .checked_sub(1)
                    .map(|it| self.scale.rank(&permits.grades[it]));
                let check = Check {
                    test: test(copier.copy(set, &mut self.sets, budget)?),
                    tolerance: below.unwrap_or(Rank::ZERO),
                    reason: REASON.into(),
                };
                (self.rules[network.bit_of(event).unwrap_or_default()].checks).push(check);
            }
        }
        Ok(())
    }

    pub(super) fn number_registers_in_sets(&mut self, places: &[usize]) {
        let numbers = BTreeMap::<Slot, u32>::from_iter(self.registers.keys().copied().zip(0..));
        for &place in places {
            self.sets[place] = numbers[&(self.sets[place] as Slot)];
        }
    }
}

struct Copier<'a> {
    governor: &'a Governor,
    copies: FxHashMap<Node, u32>,
    slots: &'a mut Vec<usize>,
}

impl Copier<'_> {
    fn copy(&mut self, root: Node, words: &mut Vec<u32>, budget: &Budget) -> Limited<u32> {
        let (diagram, mut new) = (&self.governor.result.permits.diagram, Vec::new());
        if words.is_empty() {
            words.extend([Node::EMPTY.0, Node::FULL.0]);
        }
        let mut waiting = vec![root];
        while let Some(node) = waiting.pop() {
            if !node.is_leaf() && !self.copies.contains_key(&node) {
                self.copies.insert(node, words.len() as u32);
                self.slots.push(words.len());
                let slot = self.governor.slots[diagram.level(node) as usize];
                let children = diagram.children(node).map(|it| it.0);
                let own = Vec::from_iter([slot as u32].into_iter().chain(children));
                new.push(words.len() + 1..words.len() + own.len());
                budget.extend(words, &own)?;
                waiting.extend(diagram.children(node));
            }
        }
        let copy = |node| self.copies.get(&Node(node)).copied().unwrap_or(node);
        for place in new.into_iter().flatten() {
            words[place] = copy(words[place]);
        }
        Ok(copy(root.0))
    }
}
