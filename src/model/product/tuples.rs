//! Numbers the states of a composition, which are packed tuples of any width.
//!
//! Most of the time of a large synthesis is spent waiting for this table's memory. It is not a
//! library's table because it must let the look-ups of a whole batch wait together.

use super::fields::Field;
use crate::model::budget::Budget;
use crate::model::rows::{NOWHERE, StateId};
use crate::model::state_names::StateNames;
use crate::model::stop::Limited;

const FIRST_SLOTS: usize = 16;
/// So many look-ups wait together, and what they fetch still fits the processor's caches.
const GROUP: usize = 128;
const VACANT: u32 = 0;

/// Tuples are numbered in the order in which they are first met.
pub(crate) struct Tuples {
    width: usize,
    count: usize,
    words: Vec<u64>,
    /// Linear probing, at most half full. The bits that index the table hold a tuple's number plus
    /// one, and the rest hold bits of its hash.
    slots: Vec<u32>,
}

#[inline]
fn hash(tuple: &[u64]) -> u64 {
    // Folding the halves of a wide product lets every bit of a tuple reach every bit of the hash.
    let mix = |word: u64| {
        let product = u128::from(word) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    };
    mix(tuple.iter().fold(0, |hash, &word| mix(hash ^ word)))
}

impl Tuples {
    pub(in crate::model) fn new(width: usize) -> Self {
        Self {
            width,
            count: 0,
            words: Vec::new(),
            slots: vec![VACANT; FIRST_SLOTS],
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub(crate) fn get(&self, state: StateId) -> &[u64] {
        &self.words[state as usize * self.width..][..self.width]
    }

    /// The tuples of these states, one after another.
    pub(crate) fn run(&self, states: std::ops::Range<usize>) -> &[u64] {
        &self.words[states.start * self.width..states.end * self.width]
    }

    #[inline]
    fn index_mask(&self) -> u32 {
        (self.slots.len() - 1) as u32
    }

    /// The first slot to try, and what the high bits of the tuple's slot hold.
    #[inline]
    fn home(&self, tuple: &[u64]) -> (u32, u32) {
        let (code, mask) = (hash(tuple), self.index_mask());
        (code as u32 & mask, (code >> 32) as u32 & !mask)
    }

    /// Its number, or else the vacant slot for it and the high bits to put there.
    #[inline(always)]
    fn probe(&self, tuple: &[u64]) -> Result<StateId, (u32, u32)> {
        let ((mut place, tag), mask) = (self.home(tuple), self.index_mask());
        loop {
            let slot = self.slots[place as usize];
            if slot == VACANT {
                return Err((place, tag));
            }
            let state = (slot & mask) - 1;
            let known = &self.words[state as usize * tuple.len()..];
            if slot & !mask == tag && tuple.iter().zip(known).all(|(new, old)| new == old) {
                return Ok(state);
            }
            place = place.wrapping_add(1) & mask;
        }
    }

    pub(crate) fn find(&self, tuple: &[u64]) -> Option<StateId> {
        self.probe(tuple).ok()
    }

    #[inline(always)]
    pub(crate) fn number(&mut self, tuple: &[u64], budget: &Budget) -> Limited<StateId> {
        (self.probe(tuple)).or_else(|(place, tag)| self.add(tuple, place, tag, budget))
    }

    /// Numbers tuples that lie one after another. Some tuple must have a number already.
    pub(crate) fn number_all<'a>(
        &mut self,
        tuples: &[u64],
        numbers: impl Iterator<Item = &'a mut StateId>,
        budget: &Budget,
    ) -> Limited<()> {
        // The same code with a constant width has no inner loops.
        match self.width {
            1 => self.number_each(1, tuples, numbers, budget),
            2 => self.number_each(2, tuples, numbers, budget),
            width => self.number_each(width, tuples, numbers, budget),
        }
    }

    #[inline(always)]
    fn number_each<'a>(
        &mut self,
        width: usize,
        tuples: &[u64],
        mut numbers: impl Iterator<Item = &'a mut StateId>,
        budget: &Budget,
    ) -> Limited<()> {
        for group in tuples.chunks(GROUP * width) {
            let found = self.at_home(width, group);
            for ((tuple, found), number) in group.chunks_exact(width).zip(found).zip(&mut numbers) {
                *number = match found {
                    NOWHERE => self.number(tuple, budget)?,
                    state => state,
                };
            }
        }
        Ok(())
    }

    /// The number of each tuple that is in the first slot to try. No load in these short loops
    /// decides a branch, so the processor waits for many at once.
    #[inline(always)]
    fn at_home(&self, width: usize, group: &[u64]) -> [StateId; GROUP] {
        let (mut found, mask) = ([0; GROUP], self.index_mask());
        let used = &mut found[..group.len() / width];
        for (place, tuple) in used.iter_mut().zip(group.chunks_exact(width)) {
            *place = self.home(tuple).0;
        }
        for place in used.iter_mut() {
            *place = (self.slots[*place as usize] & mask).saturating_sub(1);
        }
        for (state, tuple) in used.iter_mut().zip(group.chunks_exact(width)) {
            let known = &self.words[*state as usize * width..][..width];
            let difference = (tuple.iter().zip(known)).fold(0, |all, (new, old)| all | (new ^ old));
            *state |= NOWHERE * StateId::from(difference != 0);
        }
        found
    }

    #[inline(always)]
    fn add(&mut self, tuple: &[u64], place: u32, tag: u32, budget: &Budget) -> Limited<StateId> {
        budget.states(self.count + 1)?;
        budget.extend(&mut self.words, tuple)?;
        self.count += 1;
        self.slots[place as usize] = tag | self.count as u32;
        if self.count * 2 > self.slots.len() {
            self.grow(budget)?;
        }
        Ok(self.count as StateId - 1)
    }

    #[cold]
    fn grow(&mut self, budget: &Budget) -> Limited<()> {
        self.slots = budget.filled(VACANT, self.slots.len() * 2)?;
        let mask = self.index_mask();
        for (tuple, number) in self.words.chunks_exact(self.width).zip(1..) {
            let (mut place, tag) = self.home(tuple);
            while self.slots[place as usize] != VACANT {
                place = place.wrapping_add(1) & mask;
            }
            self.slots[place as usize] = tag | number;
        }
        Ok(())
    }

    pub(in crate::model) fn into_names(
        self,
        fields: Vec<Field>,
        parts: Vec<StateNames>,
    ) -> StateNames {
        let Self { width, words, .. } = self;
        StateNames::tuples(parts, move |state, part| {
            Some(fields[part].get(&words[state as usize * width..]))
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;
    use crate::model::budget::Limits;

    #[test]
    fn tuples_get_the_numbers_that_a_map_gives() {
        let (budget, mut random) = (Budget::new(&Limits::default()), fastrand::Rng::with_seed(1));
        for (width, values) in [(1, 40_000), (2, 200), (3, 34)] {
            let (mut tuples, mut map) = (Tuples::new(width), HashMap::new());
            map.insert(
                vec![0; width],
                tuples.number(&vec![0; width], &budget).unwrap(),
            );
            for _ in 0..100 {
                let word = |_| random.u64(..values).rotate_right(3);
                let batch: Vec<u64> = (0..300 * width).map(word).collect();
                let mut numbers = [0; 300];
                (tuples.number_all(&batch, numbers.iter_mut(), &budget)).unwrap();
                for (tuple, number) in batch.chunks(width).zip(numbers) {
                    let next = map.len() as StateId;
                    assert_eq!(number, *map.entry(tuple.to_vec()).or_insert(next));
                    assert_eq!(tuples.get(number), tuple);
                }
            }
        }
    }
}
