//! The moves of a composition from one packed tuple, with sets of events as bit masks.

use std::ops::Range;
use std::sync::Arc;

use super::fields::Field;
use super::tables::{Ranks, Tables};
use super::tuples::Tuples;
use crate::model::automaton::{Alphabet, Automaton, alphabet_of};
use crate::model::budget::Budget;
use crate::model::events::EventId;
use crate::model::rank::Rank;
use crate::model::rows::{Edge, StateId, on_event};
use crate::model::state_names::StateNames;
use crate::model::stop::Limited;

/// The states that one component may go to.
type Targets = (Field, Vec<(StateId, Rank)>);

/// Events are bits, in the order of `alphabet`. Components are on one scale.
pub(crate) struct Product {
    pub(crate) alphabet: Alphabet,
    parts: Vec<Automaton>,
    first_plant: usize,
    fields: Vec<Field>,
    width: usize,
    /// A mask with every event.
    all_events: Vec<u64>,
    tables: Tables,
    /// The parts without tables, each with its alphabet as a mask.
    untabled: Vec<(usize, Vec<u64>)>,
    /// For each event, the parts without tables that move on it.
    untabled_movers: Vec<Vec<usize>>,
    /// Of the parts that do not mark every state.
    markings: Vec<(Field, Arc<Vec<Rank>>)>,
}

/// A tuple as the state of each component.
pub(crate) struct Unpacked(Vec<StateId>);

impl Product {
    pub(crate) fn new(specs: &[Automaton], plants: &[Automaton], budget: &Budget) -> Limited<Self> {
        let parts = [specs, plants].concat();
        let alphabet = alphabet_of(parts.iter().flat_map(|part| part.alphabet.iter().copied()));
        let (fields, width) = Field::pack(parts.iter().map(|part| part.len() as u64));
        let mut tables = Tables::new(parts.len(), alphabet.len());
        let (mut untabled, mut untabled_movers) = (Vec::new(), vec![Vec::new(); alphabet.len()]);
        let bit_of = |event| bit_of(&alphabet, event);
        for (index, part) in parts.iter().enumerate() {
            if !tables.add(part, fields[index], index >= specs.len(), bit_of, budget)? {
                let mut mask = budget.filled(0, alphabet.len().div_ceil(64))?;
                for bit in part.alphabet.iter().copied().map(bit_of) {
                    mask[bit / 64] |= 1 << (bit % 64);
                    untabled_movers[bit].push(index);
                }
                untabled.push((index, mask));
            }
        }
        Ok(Self {
            markings: (parts.iter().zip(&fields))
                .filter_map(|(part, &field)| Some((field, part.marking.clone()?)))
                .collect(),
            all_events: mask_of(&alphabet, |_| true),
            first_plant: specs.len(),
            alphabet,
            parts,
            fields,
            width,
            tables,
            untabled,
            untabled_movers,
        })
    }

    pub(crate) fn mask_of(&self, is_in: impl Fn(EventId) -> bool) -> Vec<u64> {
        mask_of(&self.alphabet, is_in)
    }

    pub(crate) fn specs(&self) -> Range<usize> {
        0..self.first_plant
    }

    pub(crate) fn plants(&self) -> Range<usize> {
        self.first_plant..self.parts.len()
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    /// The work of expanding one state, in the units of `Budget::tick`.
    pub(crate) fn work_per_state(&self) -> usize {
        (self.parts.len() + self.all_events.len()) / 4
    }

    /// Numbers the initial tuples.
    pub(crate) fn start(&self, budget: &Budget) -> Limited<(Tuples, Vec<(StateId, Rank)>)> {
        let (mut tuples, mut initial) = (Tuples::new(self.width), Vec::new());
        let choices: Vec<Targets> = (self.fields.iter().zip(&self.parts))
            .map(|(&field, part)| (field, part.initial.to_vec()))
            .collect();
        for_each_choice(&choices, &mut vec![0; self.width], |tuple, rank| {
            budget.push(&mut initial, (tuples.number(tuple, budget)?, rank))
        })?;
        Ok((tuples, initial))
    }

    /// Room for `unpack`.
    pub(crate) fn blank(&self) -> Unpacked {
        Unpacked(vec![0; self.parts.len() + 1])
    }

    #[inline]
    pub(crate) fn unpack(&self, tuple: &[u64], into: &mut Unpacked) {
        for (state, field) in into.0.iter_mut().zip(&self.fields) {
            *state = field.get(tuple);
        }
    }

    /// Sets `mask` to the events that none of these parts forbids.
    #[inline]
    pub(crate) fn enabled(&self, at: &Unpacked, parts: Range<usize>, mask: &mut [u64]) {
        (self.tables).allowed(&at.0, parts.clone(), &self.all_events, mask);
        for (index, alphabet) in (self.untabled.iter()).filter(|(index, _)| parts.contains(index)) {
            let row = self.parts[*index].row(at.0[*index]).iter();
            let mut bits = (row.map(|edge| bit_of(&self.alphabet, edge.event))).peekable();
            for (word, (mask, alphabet)) in mask.iter_mut().zip(alphabet).enumerate() {
                let mut allowed = !alphabet;
                while let Some(bit) = bits.next_if(|bit| bit / 64 == word) {
                    allowed |= 1 << (bit % 64);
                }
                *mask &= allowed;
            }
        }
    }

    /// Moves `tuple`, which is `at` packed, by an enabled event. Every part must be deterministic.
    #[inline(always)]
    pub(crate) fn step(&self, at: &Unpacked, bit: usize, tuple: &mut [u64]) -> Ranks {
        let mut ranks = self.tables.step(&at.0, bit, tuple);
        if !self.untabled.is_empty() {
            for &part in &self.untabled_movers[bit] {
                let edge = self.arcs(part, at, bit)[0];
                self.fields[part].set(tuple, edge.target);
                ranks = ranks.min(Ranks::of(edge.rank, part >= self.first_plant));
            }
        }
        ranks
    }

    /// As `step`, for any parts: visits each tuple that the event can lead to, with the arc's rank.
    pub(crate) fn for_each_step(
        &self,
        at: &Unpacked,
        bit: usize,
        tuple: &mut [u64],
        mut visit: impl FnMut(&[u64], Rank) -> Limited<()>,
    ) -> Limited<()> {
        let ceiling = self.tables.step(&at.0, bit, tuple).all;
        let choice = |&part: &usize| {
            let arcs = self.arcs(part, at, bit).iter();
            let options = arcs.map(|edge| (edge.target, edge.rank)).collect();
            (self.fields[part], options)
        };
        let choices: Vec<Targets> = self.untabled_movers[bit].iter().map(choice).collect();
        for_each_choice(&choices, tuple, |tuple, rank| {
            visit(tuple, rank.min(ceiling))
        })
    }

    fn arcs(&self, part: usize, at: &Unpacked, bit: usize) -> &[Edge] {
        on_event(self.parts[part].row(at.0[part]), self.alphabet[bit])
    }

    #[inline]
    pub(crate) fn mark(&self, tuple: &[u64]) -> Rank {
        let mut mark = Rank::ONE;
        for (field, marking) in &self.markings {
            mark = mark.min(marking[field.get(tuple) as usize]);
            if mark.is_zero() {
                break;
            }
        }
        mark
    }

    /// Names that list the parts in this order.
    pub(crate) fn names(&self, tuples: Tuples, order: impl Iterator<Item = usize>) -> StateNames {
        let (fields, names) = order
            .map(|part| (self.fields[part], self.parts[part].names.clone()))
            .unzip();
        tuples.into_names(fields, names)
    }
}

fn bit_of(alphabet: &[EventId], event: EventId) -> usize {
    alphabet.partition_point(|&other| other < event)
}

pub(in crate::model) fn mask_of(alphabet: &[EventId], is_in: impl Fn(EventId) -> bool) -> Vec<u64> {
    let word = |events: &[EventId]| {
        let bits = events.iter().enumerate();
        bits.map(|(bit, &event)| u64::from(is_in(event)) << bit)
            .sum()
    };
    alphabet.chunks(64).map(word).collect()
}

/// The places of the bits that are set.
#[inline]
pub(crate) fn bits(mask: &[u64]) -> impl Iterator<Item = usize> {
    let (mut word, mut rest) = (0, mask.first().copied().unwrap_or(0));
    std::iter::from_fn(move || {
        while rest == 0 {
            word += 1;
            rest = *mask.get(word)?;
        }
        let bit = word * 64 + rest.trailing_zeros() as usize;
        rest &= rest - 1;
        Some(bit)
    })
}

/// Visits `tuple` with each way to pick one state for every field, and the least rank picked.
fn for_each_choice(
    choices: &[Targets],
    tuple: &mut [u64],
    mut visit: impl FnMut(&[u64], Rank) -> Limited<()>,
) -> Limited<()> {
    if choices.iter().any(|(_, options)| options.is_empty()) {
        return Ok(());
    }
    let mut picks = vec![0; choices.len()];
    loop {
        let mut least = Rank::ONE;
        for ((field, options), &pick) in choices.iter().zip(&picks) {
            let (state, rank) = options[pick];
            field.set(tuple, state);
            least = least.min(rank);
        }
        visit(tuple, least)?;
        let Some(turning) =
            (0..picks.len()).rfind(|&place| picks[place] + 1 < choices[place].1.len())
        else {
            return Ok(());
        };
        picks[turning] += 1;
        picks[turning + 1..].fill(0);
    }
}
