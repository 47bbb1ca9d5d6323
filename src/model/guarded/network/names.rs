//! What the states of a compiled composition are called.

use rustc_hash::FxHashSet;

use super::{Mover, Network};
use crate::model::guarded::code::Slot;
use crate::model::guarded::part::{Body, Part};
use crate::model::product::tuples::Tuples;
use crate::model::state_names::StateNames;

/// Nobody can find the one that matters among more components and variables.
const MOST_SPELLED_OUT: usize = 48;

impl Network {
    /// The names of each slot's values. What a result keeps is in that result's own names.
    fn slot_names(&self) -> Vec<StateNames> {
        let links = &self.links;
        let of_part = |(slot, part): (Slot, &Part)| match &part.body {
            Body::Plain(automaton, _) if slot < links.written => automaton.names.clone(),
            Body::Guarded(guarded, _) if slot < links.written && !guarded.block.is_hidden => {
                let guarded = guarded.clone();
                StateNames::derived(&[], move |state| {
                    guarded.block.states[state as usize].clone()
                })
            }
            _ => StateNames::Hidden,
        };
        let mut names = Vec::from_iter(links.parts().iter().enumerate().map(of_part));
        let kept = links.parts()[links.written..]
            .iter()
            .filter_map(Part::guarded);
        let kept = FxHashSet::from_iter(
            kept.flat_map(|it| &it.readings.variables)
                .map(|it| &it.label),
        );
        for variable in links.variables.iter().cloned() {
            if kept.contains(&variable.label) {
                names.push(StateNames::Hidden);
                continue;
            }
            names.push(StateNames::derived(&[], move |offset| {
                let value = variable.domain.values().start() + i64::from(offset);
                format!("{} = {}", variable.label.name, variable.domain.text(value))
            }));
        }
        names
    }

    pub(crate) fn names(&self, tuples: Tuples) -> StateNames {
        tuples.into_names(self.fields.clone(), self.slot_names())
    }

    /// For a message. A wide state goes by what has changed since the start.
    pub(crate) fn name(&self, tuple: &[u64]) -> String {
        let states = Vec::from_iter(self.fields.iter().map(|field| field.get(tuple)));
        let names = self.slot_names();
        let shown = (0..names.len()).filter(|&slot| !names[slot].is_hidden());
        if shown.clone().count() <= MOST_SPELLED_OUT {
            return StateNames::tuples(names, move |_, slot| Some(states[slot])).of(0);
        }
        let changed = shown
            .zip(1..)
            .filter(|&(slot, _)| self.only_start(slot) != Some(states[slot]));
        let changed = String::from_iter(changed.map(|(slot, number)| {
            let own = names[slot].of(states[slot]);
            match self.links.parts().get(slot).map(Part::name) {
                Some(Some(name)) => format!("{name} at {own}, "),
                Some(None) => format!("component {number} at {own}, "),
                None => format!("{own}, "),
            }
        }));
        format!(
            "({changed}all{} as at the start)",
            if changed.is_empty() { "" } else { " else" }
        )
    }

    /// How far from its least value a slot starts, if it has one start.
    fn only_start(&self, slot: Slot) -> Option<u32> {
        match self.movers.get(slot) {
            Some(Mover::Plain(it)) if let [only] = it.initial[..] => Some(only.0),
            Some(Mover::Guarded(it)) if let [only] = &it.initial[..] => Some(only.0),
            Some(_) => None,
            None => match self.links.variables[slot - self.movers.len()]
                .initial
                .as_deref()?
            {
                [only] => Some(only.abs_diff(self.ranges[slot].0) as u32),
                _ => None,
            },
        }
    }
}
