//! One state of a compiled composition: how it is packed, and what holds in it.

use std::sync::Arc;

use super::{Constraint, Governor, Mover, Network};
use crate::model::guarded::code::Slot;
use crate::model::guarded::requirement::Line;
use crate::model::permits::Node;
use crate::model::product::tuples::Tuples;
use crate::model::rank::Rank;
use crate::model::rows::StateId;

impl Network {
    /// A state, given how far each slot is from its least value.
    pub(crate) fn pack(&self, offset: impl Fn(Slot) -> u32) -> Vec<u64> {
        let mut tuple = vec![0; self.width];
        for (slot, field) in self.fields.iter().enumerate() {
            field.set(&mut tuple, offset(slot));
        }
        tuple
    }

    pub(crate) fn unpack(&self, tuple: &[u64], slot: Slot) -> u32 {
        self.fields[slot].get(tuple)
    }

    pub(crate) fn new_tuples(&self) -> Tuples {
        Tuples::new(self.width)
    }

    #[inline]
    pub(super) fn offset(&self, slot: Slot, values: &[i64]) -> u32 {
        values[slot].wrapping_sub(self.ranges[slot].0) as u32
    }

    pub(crate) fn values(&self, tuple: &[u64]) -> Vec<i64> {
        let slots = self.fields.iter().zip(&self.ranges);
        slots
            .map(|(it, range)| range.0 + i64::from(it.get(tuple)))
            .collect()
    }

    /// Lowers `least` by those of the lines whose condition is `breaking` in this state.
    #[inline]
    pub(super) fn least_tolerance(
        &self,
        lines: &[u32],
        breaking: bool,
        values: &[i64],
        mut least: (Rank, Option<u32>),
    ) -> (Rank, Option<u32>) {
        for &place in lines {
            let line = &self.lines[place as usize];
            if line.tolerance < least.0 && line.code.holds(values) == breaking {
                least = (line.tolerance, Some(place));
            }
        }
        least
    }

    /// Of the `never` lines that hold in a state, one that tolerates the least.
    pub(crate) fn broken_never(&self, tuple: &[u64]) -> Option<&Arc<Line>> {
        let values = self.values(tuple);
        let broken = self.never_lines().filter(|it| it.code.holds(&values));
        broken.min_by_key(|it| it.tolerance).map(|it| &it.line)
    }

    pub(crate) fn mark(&self, tuple: &[u64]) -> Rank {
        self.mark_of(&self.values(tuple))
    }

    pub(super) fn mark_of(&self, values: &[i64]) -> Rank {
        let mut mark = Rank::ONE;
        for (mover, &state) in self.movers.iter().zip(values) {
            mark = mark.min(match mover {
                Mover::Plain(automaton) => automaton.mark(state as StateId),
                Mover::Guarded(compiled) if let Some(marking) = &compiled.marking => {
                    let holding = marking[state as usize]
                        .iter()
                        .filter(|it| it.1.holds(values));
                    holding.map(|it| it.0).max().unwrap_or(Rank::ZERO)
                }
                _ => Rank::ONE,
            });
            if mark.is_zero() {
                break;
            }
        }
        mark
    }
}

impl Governor {
    /// That of the last of its nested `sets` to hold a state.
    pub(super) fn rank(&self, network: &Network, sets: &[Node], values: &[i64]) -> Rank {
        let value = |level: u32| network.offset(self.slots[level as usize], values);
        let holding = sets.partition_point(|&set| self.result.permits.diagram.holds(set, value));
        (holding.checked_sub(1)).map_or(Rank::ZERO, |last| self.ranks[last])
    }
}

impl Constraint {
    pub(super) fn holds(&self, network: &Network, values: &[i64]) -> bool {
        match self {
            Self::Invariant(code) => code.holds(values),
            Self::Agrees(own, kept, columns) => kept.feedback.iter().all(|feedback| {
                let seen = feedback.seen(values[*own] as usize);
                (columns.iter())
                    .all(|&(slot, field)| field.get(seen) == network.offset(slot, values))
            }),
        }
    }
}
