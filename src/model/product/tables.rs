//! Small deterministic components compiled to tables, so that a step of their composition is a few
//! loads with no search and hardly a branch.

use std::ops::Range;

use super::fields::Field;
use crate::model::automaton::Automaton;
use crate::model::budget::Budget;
use crate::model::events::EventId;
use crate::model::rank::Rank;
use crate::model::rows::{StateId, on_event};
use crate::model::stop::Limited;

/// A component whose tables would be larger than this is read from its arcs instead.
const MOST_ENTRIES: usize = 1 << 16;
/// Most events move at most this many components, and a loop of fixed length is never mispredicted.
const GROUP: usize = 4;

/// The events that one component forbids among 64 neighbouring ones, by its state.
struct MaskColumn {
    part: u32,
    word: u32,
    start: u32,
}

/// The grade of an arc of a composition, and its grade in the plant's components alone.
#[derive(Clone, Copy)]
pub(crate) struct Ranks {
    pub(crate) all: Rank,
    pub(crate) plant: Rank,
}

impl Ranks {
    const ONE: Self = Self {
        all: Rank::ONE,
        plant: Rank::ONE,
    };

    pub(super) fn of(rank: Rank, is_plant: bool) -> Self {
        Self {
            all: rank,
            plant: if is_plant { rank } else { Rank::ONE },
        }
    }

    #[inline]
    pub(super) fn min(self, other: Self) -> Self {
        Self {
            all: self.all.min(other.all),
            plant: self.plant.min(other.plant),
        }
    }
}

#[derive(Clone, Copy)]
struct TableEntry {
    /// The bits of the tuple's word that change.
    flips: u64,
    ranks: Ranks,
}

/// The first of the steps, which fills up a group.
const STAY: TableEntry = TableEntry {
    flips: 0,
    ranks: Ranks::ONE,
};

/// Components that move on one event and lie in one word of the tuple.
struct Group {
    word: u32,
    size: u32,
    /// Each component, and where its steps start.
    members: [(u32, u32); GROUP],
}

/// Its methods take each component's state, followed by a 0 for the members that fill up a group.
pub(super) struct Tables {
    part_count: usize,
    mask_columns: Vec<MaskColumn>,
    /// Where each part's columns start in `mask_columns`.
    first_mask_column: Vec<usize>,
    forbidden: Vec<u64>,
    /// By event.
    groups: Vec<Vec<Group>>,
    steps: Vec<TableEntry>,
}

impl Tables {
    pub(super) fn new(part_count: usize, event_count: usize) -> Self {
        Self {
            part_count,
            mask_columns: Vec::new(),
            first_mask_column: vec![0],
            forbidden: Vec::new(),
            groups: (0..event_count).map(|_| Vec::new()).collect(),
            steps: vec![STAY],
        }
    }

    /// Takes the next component, and says whether it got tables.
    pub(super) fn add(
        &mut self,
        part: &Automaton,
        field: Field,
        is_plant: bool,
        bit_of: impl Fn(EventId) -> usize,
        budget: &Budget,
    ) -> Limited<bool> {
        let fits = part.len() * part.alphabet.len() <= MOST_ENTRIES && part.is_deterministic();
        for &event in part.alphabet.iter().filter(|_| fits) {
            let bit = bit_of(event);
            self.join_group(bit, field);
            let start = self.mask_column(bit / 64, part.len(), budget)?;
            for state in part.states() {
                let edge = on_event(part.row(state), event).first();
                self.forbidden[start + state as usize] |= u64::from(edge.is_none()) << (bit % 64);
                let step = edge.map_or(STAY, |edge| TableEntry {
                    flips: field.flips(state, edge.target),
                    ranks: Ranks::of(edge.rank, is_plant),
                });
                budget.push(&mut self.steps, step)?;
            }
            budget.tick(part.len())?;
        }
        self.first_mask_column.push(self.mask_columns.len());
        Ok(fits)
    }

    fn current_part(&self) -> u32 {
        self.first_mask_column.len() as u32 - 1
    }

    fn join_group(&mut self, bit: usize, field: Field) {
        let member = (self.current_part(), self.steps.len() as u32);
        let groups = &mut self.groups[bit];
        match groups.last_mut() {
            Some(group) if group.word == field.word() && (group.size as usize) < GROUP => {
                group.members[group.size as usize] = member;
                group.size += 1;
            }
            _ => {
                let mut members = [(self.part_count as u32, 0); GROUP];
                members[0] = member;
                groups.push(Group {
                    word: field.word(),
                    size: 1,
                    members,
                });
            }
        }
    }

    /// Where the current part's column for this word of the mask starts.
    fn mask_column(&mut self, word: usize, states: usize, budget: &Budget) -> Limited<usize> {
        let (part, word) = (self.current_part(), word as u32);
        if (self.mask_columns.last()).is_none_or(|last| (last.part, last.word) != (part, word)) {
            let start = self.forbidden.len() as u32;
            self.mask_columns.push(MaskColumn { part, word, start });
            budget.reserve(&mut self.forbidden, states)?;
            self.forbidden.resize(self.forbidden.len() + states, 0);
        }
        Ok(self.forbidden.len() - states)
    }

    /// Sets `mask` to the `events` that none of these parts forbids.
    #[inline]
    pub(super) fn allowed(
        &self,
        states: &[StateId],
        parts: Range<usize>,
        events: &[u64],
        mask: &mut [u64],
    ) {
        let columns = &self.mask_columns
            [self.first_mask_column[parts.start]..self.first_mask_column[parts.end]];
        let forbids = |column: &MaskColumn| {
            self.forbidden[(column.start + states[column.part as usize]) as usize]
        };
        if let [only] = mask {
            *only = events[0] & !columns.iter().fold(0, |all, column| all | forbids(column));
        } else {
            mask.copy_from_slice(events);
            for column in columns {
                mask[column.word as usize] &= !forbids(column);
            }
        }
    }

    /// Moves `tuple` from `states` by an allowed event.
    #[inline(always)]
    pub(super) fn step(&self, states: &[StateId], bit: usize, tuple: &mut [u64]) -> Ranks {
        let mut ranks = Ranks::ONE;
        for group in &self.groups[bit] {
            let mut flips = 0;
            for (part, start) in group.members {
                let step = self.steps[(start + states[part as usize]) as usize];
                flips ^= step.flips;
                ranks = ranks.min(step.ranks);
            }
            tuple[group.word as usize] ^= flips;
        }
        ranks
    }
}
