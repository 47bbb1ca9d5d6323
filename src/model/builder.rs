//! Two ways to make an automaton: from arcs in any order, or by exploring from its initial states.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::automaton::{Alphabet, Automaton, alphabet_of};
use super::budget::Budget;
use super::events::EventId;
use super::number::Number;
use super::rank::{Rank, Scale};
use super::rows::{Edge, Rows, StateId, tidy};
use super::state_names::StateNames;
use super::stop::{Limited, Reached};

/// States and arcs in any order, with ranks on one scale.
#[derive(Default)]
pub(crate) struct Builder {
    pub(crate) initial: Vec<(StateId, Rank)>,
    pub(crate) marking: Vec<Rank>,
    arcs: Vec<(StateId, Edge)>,
}

impl Builder {
    pub(crate) fn add_state(&mut self, mark: Rank, budget: &Budget) -> Limited<StateId> {
        budget.push(&mut self.marking, mark)?;
        budget.states(self.marking.len())?;
        Ok(self.marking.len() as StateId - 1)
    }

    pub(crate) fn add_arc(&mut self, source: StateId, edge: Edge, budget: &Budget) -> Limited<()> {
        budget.tick(1)?;
        budget.push(&mut self.arcs, (source, edge))
    }

    /// Copies an automaton's states, marking and arcs, and gives what was added to its states' numbers.
    pub(crate) fn add_copy(&mut self, automaton: &Automaton, budget: &Budget) -> Limited<StateId> {
        let offset = self.marking.len() as StateId;
        for state in automaton.states() {
            let copy = self.add_state(automaton.mark(state), budget)?;
            self.add_row(copy, Rank::ONE, automaton.row(state), offset, budget)?;
        }
        Ok(offset)
    }

    /// Gives `source` these arcs of a copy at `offset`, lowered to `ceiling`.
    pub(crate) fn add_row(
        &mut self,
        source: StateId,
        ceiling: Rank,
        row: &[Edge],
        offset: StateId,
        budget: &Budget,
    ) -> Limited<()> {
        budget.reserve(&mut self.arcs, row.len())?;
        let copy = |it: &Edge| Edge::new(it.event, it.target + offset, it.rank.min(ceiling));
        self.arcs.extend(row.iter().map(|it| (source, copy(it))));
        budget.tick(row.len())
    }

    pub(crate) fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    /// Gives each arc into one of `ends` a twin that leads to `hub`, lowered to that end's rank.
    pub(crate) fn fork_arcs_into(
        &mut self,
        ends: &[(StateId, Rank)],
        hub: StateId,
        budget: &Budget,
    ) -> Limited<()> {
        let mut ceilings = budget.filled(Rank::ZERO, self.marking.len())?;
        for &(end, rank) in ends {
            ceilings[end as usize] = rank;
        }
        for place in 0..self.arcs.len() {
            let (source, edge) = self.arcs[place];
            let rank = edge.rank.min(ceilings[edge.target as usize]);
            if !rank.is_zero() {
                self.add_arc(source, Edge::new(edge.event, hub, rank), budget)?;
            }
        }
        Ok(())
    }

    /// The automaton, whose alphabet is the events on its arcs.
    pub(crate) fn finish(mut self, scale: Scale, budget: &Budget) -> Limited<Automaton> {
        self.arcs.sort_unstable_by_key(|&(source, _)| source);
        let alphabet = alphabet_of(self.arcs.iter().map(|(_, edge)| edge.event));
        let (mut rows, mut row) = (Rows::default(), Vec::new());
        let mut arcs = self.arcs.into_iter().peekable();
        for state in 0..self.marking.len() as StateId {
            row.clear();
            while let Some((_, edge)) = arcs.next_if(|&(source, _)| source == state) {
                row.push(edge);
            }
            tidy(&mut row);
            rows.push(&row, budget)?;
        }
        let (initial, marking) = (self.initial, self.marking);
        Ok(Automaton::new(alphabet, scale, initial, rows, marking))
    }
}

/// An automaton as a person writes it, with grades as numbers. States are places in `states`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Description {
    pub(crate) states: Vec<String>,
    /// In the alphabet, whether or not on an arc.
    pub(crate) events: Vec<EventId>,
    pub(crate) initial: Vec<(StateId, Number)>,
    /// `None` marks every state.
    pub(crate) marked: Option<Vec<(StateId, Number)>>,
    pub(crate) arcs: Vec<(StateId, EventId, StateId, Number)>,
}

impl Description {
    pub(crate) fn build(self, budget: &Budget) -> Limited<Automaton> {
        let graded_states = self.initial.iter().chain(self.marked.iter().flatten());
        let grades = graded_states.map(|(_, grade)| grade);
        let scale = Scale::new(grades.chain(self.arcs.iter().map(|arc| &arc.3)));
        let ranked = |(state, grade): &(StateId, Number)| (*state, scale.rank(grade));
        let mut builder = Builder {
            initial: self.initial.iter().map(ranked).collect(),
            marking: vec![Rank::crisp(self.marked.is_none()); self.states.len()],
            arcs: Vec::new(),
        };
        for (state, grade) in self.marked.iter().flatten() {
            let mark = &mut builder.marking[*state as usize];
            *mark = scale.rank(grade).max(*mark);
        }
        for &(source, event, target, ref grade) in &self.arcs {
            builder.add_arc(source, Edge::new(event, target, scale.rank(grade)), budget)?;
        }
        let automaton = builder.finish(scale, budget)?;
        let alphabet = alphabet_of(automaton.alphabet.iter().copied().chain(self.events));
        Ok(automaton
            .with_alphabet(alphabet)
            .named(StateNames::listed(self.states)))
    }
}

/// Numbers keys in the order in which they are first met.
pub(crate) struct Numbering<K> {
    pub(crate) keys: Vec<K>,
    table: HashTable<u32>,
}

impl<K> Default for Numbering<K> {
    fn default() -> Self {
        Self {
            keys: Vec::new(),
            table: HashTable::new(),
        }
    }
}

impl<K: Hash + Eq> Numbering<K> {
    pub(crate) fn number(&mut self, key: K, budget: &Budget) -> Limited<StateId> {
        let Self { keys, table } = self;
        let hash = FxBuildHasher.hash_one(&key);
        if let Some(&known) = table.find(hash, |&known| keys[known as usize] == key) {
            return Ok(known);
        }
        budget.states(keys.len() + 1)?;
        budget.push(keys, key)?;
        let rehash = |&known: &u32| FxBuildHasher.hash_one(&keys[known as usize]);
        insert_next(table, hash, rehash, budget)
    }
}

/// Adds the next number to a table that holds 0, 1, 2 and so on, and gives it.
pub(crate) fn insert_next(
    table: &mut HashTable<u32>,
    hash: u64,
    rehash: impl Fn(&u32) -> u64,
    budget: &Budget,
) -> Limited<StateId> {
    let next = table.len() as StateId;
    if table.len() == table.capacity() {
        budget.allocating(table.len() * 12)?;
        // Refilling in order of number reads the keys in order, which growing in place would not.
        *table = HashTable::new();
        let room = (next as usize * 2).max(16);
        table
            .try_reserve(room, &rehash)
            .map_err(|_| budget.stop(Reached::SystemMemory))?;
        for known in 0..next {
            table.insert_unique(rehash(&known), known, &rehash);
        }
    }
    table.insert_unique(hash, next, rehash);
    Ok(next)
}

/// The automaton of the keys that can be reached, and the key of each of its states.
/// `expand` lists a key's arcs and gives its marking.
pub(crate) fn explore<K: Hash + Eq + Clone>(
    alphabet: Alphabet,
    scale: Scale,
    initial: impl IntoIterator<Item = (K, Rank)>,
    budget: &Budget,
    mut expand: impl FnMut(K, &mut Vec<(EventId, K, Rank)>) -> Limited<Rank>,
) -> Limited<(Automaton, Vec<K>)> {
    let mut numbering = Numbering::default();
    let mut starts = Vec::new();
    for (key, rank) in initial.into_iter().filter(|(_, rank)| !rank.is_zero()) {
        starts.push((numbering.number(key, budget)?, rank));
    }
    let (mut rows, mut marking) = (Rows::default(), Vec::new());
    let (mut arcs, mut row) = (Vec::new(), Vec::new());
    while let Some(key) = numbering.keys.get(rows.len()).cloned() {
        budget.push(&mut marking, expand(key, &mut arcs)?)?;
        row.clear();
        for (event, key, rank) in arcs.drain(..).filter(|(_, _, rank)| !rank.is_zero()) {
            row.push(Edge::new(event, numbering.number(key, budget)?, rank));
        }
        tidy(&mut row);
        rows.push(&row, budget)?;
    }
    let automaton = Automaton::new(alphabet, scale, starts, rows, marking);
    Ok((automaton.known_accessible(), numbering.keys))
}
