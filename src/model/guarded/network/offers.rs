//! The arcs that components offer for one event, and each way to pick one arc of each.

use std::ops::Range;

use super::{CompiledArc, Mover, Network};
use crate::model::events::EventId;
use crate::model::guarded::code::Slot;
use crate::model::rank::Rank;
use crate::model::rows::{StateId, on_event};

/// An arc whose guard holds.
#[derive(Clone, Copy)]
struct Offer {
    slot: Slot,
    target: StateId,
    rank: Rank,
    /// Its places in `Offers::writes`.
    writes: (u32, u32),
}

/// What the components of one side offer for one event, and which of it is being tried.
#[derive(Default)]
pub(super) struct Offers {
    offers: Vec<Offer>,
    writes: Vec<(Slot, i64)>,
    /// For each component, its places in `offers`, and the one that is picked.
    picks: Vec<(Range<usize>, usize)>,
    /// What the picked arcs have overwritten in the next state.
    undo: Vec<(Slot, i64)>,
}

impl Offers {
    /// Whether each of the `movers` has an arc.
    #[inline]
    pub(super) fn collect(
        &mut self,
        network: &Network,
        movers: &[Slot],
        event: EventId,
        now: &[i64],
    ) -> bool {
        self.offers.clear();
        self.writes.clear();
        self.picks.clear();
        for &slot in movers {
            let (first, state) = (self.offers.len(), now[slot] as StateId);
            match &network.movers[slot] {
                Mover::Plain(automaton) => {
                    let arcs = on_event(automaton.row(state), event).iter();
                    self.offers.extend(arcs.map(|edge| Offer {
                        slot,
                        target: edge.target,
                        rank: edge.rank,
                        writes: (0, 0),
                    }));
                }
                Mover::Guarded(compiled) => {
                    for arc in compiled.on_event(state as usize, event) {
                        self.offer_if_enabled(slot, arc, now);
                    }
                }
                Mover::Still => {}
            }
            if self.offers.len() == first {
                return false;
            }
            self.picks.push((first..self.offers.len(), first));
        }
        true
    }

    /// How many components take part.
    #[inline]
    pub(super) fn mover_count(&self) -> usize {
        self.picks.len()
    }

    /// Whether some component has several arcs.
    #[inline]
    pub(super) fn has_choice(&self) -> bool {
        self.offers.len() > self.picks.len()
    }

    #[inline]
    fn offer_if_enabled(&mut self, slot: Slot, arc: &CompiledArc, now: &[i64]) {
        if arc.guard.holds(now) {
            let first = self.writes.len() as u32;
            (self.writes).extend(
                arc.assignments
                    .iter()
                    .map(|(it, code)| (*it, code.value(now))),
            );
            self.offers.push(Offer {
                slot,
                target: arc.target,
                rank: arc.rank,
                writes: (first, self.writes.len() as u32),
            });
        }
    }

    /// Goes on to the next way to pick one offer of each, or back to the first if there is none.
    #[inline]
    pub(super) fn advance(&mut self) -> bool {
        for (range, pick) in self.picks.iter_mut().rev() {
            *pick += 1;
            if *pick < range.end {
                return true;
            }
            *pick = range.start;
        }
        false
    }

    /// Writes the picked arcs into `next`. It fails with a slot and a value that does not fit it.
    #[inline]
    pub(super) fn apply(
        &mut self,
        network: &Network,
        next: &mut [i64],
    ) -> Result<Rank, (Slot, i64)> {
        let mut rank = Rank::ONE;
        for &(_, pick) in &self.picks {
            let offer = self.offers[pick];
            rank = rank.min(offer.rank);
            self.undo.push((offer.slot, next[offer.slot]));
            next[offer.slot] = offer.target.into();
            for &(slot, value) in &self.writes[offer.writes.0 as usize..offer.writes.1 as usize] {
                let (first, last) = network.ranges[slot];
                let is_taken = || self.undo.iter().any(|&(written, _)| written == slot);
                if !(first..=last).contains(&value) || (next[slot] != value && is_taken()) {
                    return Err((slot, value));
                }
                self.undo
                    .push((slot, std::mem::replace(&mut next[slot], value)));
            }
        }
        Ok(rank)
    }

    #[inline]
    pub(super) fn revert(&mut self, next: &mut [i64]) {
        while let Some((slot, value)) = self.undo.pop() {
            next[slot] = value;
        }
    }

    #[inline]
    pub(super) fn pack(&self, network: &Network, next: &[i64], tuple: &mut [u64]) {
        for &(slot, _) in &self.undo {
            network.fields[slot].set(tuple, network.offset(slot, next));
        }
    }
}
