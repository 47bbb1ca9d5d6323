//! Determinization and observers, on demand.
//!
//! A state is the vector of grades of the original states. The best grade in it moves onto the arc
//! that leads there and is stored as 1, so a deterministic automaton keeps its own states.

use std::collections::BinaryHeap;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::automaton::{Alphabet, holds, keep_best};
use super::budget::Budget;
use super::builder::insert_next;
use super::rank::{Rank, Scale};
use super::rows::{Edge, StateId};
use super::state_names::StateNames;
use super::state_space::StateSpace;
use super::stop::Limited;

/// A larger vector is named by its number.
const MOST_NAMED_MEMBERS: usize = 8;

type Member = (StateId, Rank);

pub(crate) struct Subsets {
    pub(crate) inner: Box<dyn StateSpace>,
    /// Events that are erased.
    hidden: Alphabet,
    scale: Scale,
    initial: Vec<Member>,
    starts: Vec<u32>,
    members: Vec<Member>,
    table: HashTable<u32>,
    /// Where each state's row lies in `edges`, once it has been made.
    made: Vec<Option<(u32, u32)>>,
    edges: Vec<Edge>,
    /// Where the hidden arcs of each inner state lie in `silent`, once they have been looked for.
    /// Otherwise a state with many arcs would be searched again for each vector that holds it.
    silent_places: Vec<Option<(u32, u32)>>,
    silent: Vec<Edge>,
}

fn slice<'a>(members: &'a [Member], starts: &[u32], state: StateId) -> &'a [Member] {
    &members[starts[state as usize] as usize..starts[state as usize + 1] as usize]
}

impl Subsets {
    pub(crate) fn new(
        inner: Box<dyn StateSpace>,
        hidden: Alphabet,
        scale: &Scale,
        budget: &Budget,
    ) -> Limited<Self> {
        let mut first = inner.initial().to_vec();
        let mut subsets = Self {
            inner,
            hidden,
            scale: scale.clone(),
            initial: Vec::new(),
            starts: vec![0],
            members: Vec::new(),
            table: HashTable::new(),
            made: Vec::new(),
            edges: Vec::new(),
            silent_places: Vec::new(),
            silent: Vec::new(),
        };
        if !first.is_empty() {
            subsets.initial = vec![subsets.number(&mut first, budget)?];
        }
        Ok(subsets)
    }

    pub(crate) fn members(&self, state: StateId) -> &[Member] {
        slice(&self.members, &self.starts, state)
    }

    /// Adds what hidden events lead to.
    fn close(&mut self, vector: &mut Vec<Member>, budget: &Budget) -> Limited<()> {
        let mut waiting: BinaryHeap<_> = vector
            .drain(..)
            .map(|(state, rank)| (rank, state))
            .collect();
        let mut settled = FxHashSet::default();
        while let Some((rank, state)) = waiting.pop() {
            if settled.insert(state) {
                vector.push((state, rank));
                let silent = self.silent_arcs(state, budget)?;
                waiting.extend((silent.iter()).map(|edge| (edge.rank.min(rank), edge.target)));
                budget.tick(silent.len() + 1)?;
            }
        }
        Ok(())
    }

    fn silent_arcs(&mut self, state: StateId, budget: &Budget) -> Limited<&[Edge]> {
        while self.silent_places.len() <= state as usize {
            budget.push(&mut self.silent_places, None)?;
        }
        let (start, end) = match &mut self.silent_places[state as usize] {
            Some(place) => *place,
            unknown => {
                let (start, row) = (self.silent.len() as u32, self.inner.row(state, budget)?);
                for &edge in row.iter().filter(|edge| holds(&self.hidden, edge.event)) {
                    budget.push(&mut self.silent, edge)?;
                }
                budget.tick(row.len())?;
                *unknown.insert((start, self.silent.len() as u32))
            }
        };
        Ok(&self.silent[start as usize..end as usize])
    }

    /// The state for a vector that is not empty, and the vector's best rank.
    fn number(&mut self, vector: &mut Vec<Member>, budget: &Budget) -> Limited<Member> {
        if !self.hidden.is_empty() {
            self.close(vector, budget)?;
        }
        keep_best(vector);
        let best = vector
            .iter()
            .map(|&(_, rank)| rank)
            .max()
            .unwrap_or(Rank::ZERO);
        vector
            .iter_mut()
            .for_each(|(_, rank)| *rank = rank.if_below(best));
        let Self {
            members,
            starts,
            table,
            ..
        } = self;
        let hash = FxBuildHasher.hash_one(vector.as_slice());
        if let Some(&known) = table.find(hash, |&known| {
            slice(members, starts, known) == vector.as_slice()
        }) {
            return Ok((known, best));
        }
        budget.subsets(table.len() + 1)?;
        budget.extend(members, vector)?;
        starts.push(members.len() as u32);
        self.made.push(None);
        let rehash = |&known: &u32| FxBuildHasher.hash_one(slice(members, starts, known));
        Ok((insert_next(table, hash, rehash, budget)?, best))
    }

    /// Every arc that leaves a member, lowered to the member's grade, in order of event.
    pub(crate) fn member_arcs(&mut self, state: StateId, budget: &Budget) -> Limited<Vec<Edge>> {
        let mut arcs = Vec::new();
        for &(member, ceiling) in slice(&self.members, &self.starts, state) {
            let row = self.inner.row(member, budget)?;
            budget.reserve(&mut arcs, row.len())?;
            arcs.extend(row.iter().map(|&edge| edge.at(edge.rank.min(ceiling))));
            budget.tick(row.len() + 1)?;
        }
        arcs.sort_by_key(|edge| edge.event);
        Ok(arcs)
    }

    fn make_row(&mut self, state: StateId, budget: &Budget) -> Limited<(u32, u32)> {
        let start = self.edges.len() as u32;
        let mut vector = Vec::new();
        for group in self
            .member_arcs(state, budget)?
            .chunk_by(|left, right| left.event == right.event)
        {
            let event = group[0].event;
            if !holds(&self.hidden, event) {
                vector.clear();
                vector.extend(group.iter().map(|edge| (edge.target, edge.rank)));
                let (target, rank) = self.number(&mut vector, budget)?;
                budget.push(&mut self.edges, Edge::new(event, target, rank))?;
            }
        }
        Ok(*self.made[state as usize].insert((start, self.edges.len() as u32)))
    }
}

impl StateSpace for Subsets {
    fn initial(&self) -> &[Member] {
        &self.initial
    }

    fn row(&mut self, state: StateId, budget: &Budget) -> Limited<&[Edge]> {
        let (start, end) = match self.made[state as usize] {
            Some(place) => place,
            None => self.make_row(state, budget)?,
        };
        Ok(&self.edges[start as usize..end as usize])
    }

    fn mark(&self, state: StateId) -> Rank {
        let marks = self
            .members(state)
            .iter()
            .map(|&(member, rank)| rank.min(self.inner.mark(member)));
        marks.max().unwrap_or(Rank::ZERO)
    }

    fn known(&self) -> usize {
        self.table.len()
    }

    fn into_names(self: Box<Self>) -> StateNames {
        let Self {
            inner,
            scale,
            starts,
            members,
            ..
        } = *self;
        let names = inner.into_names();
        StateNames::derived(&vec![names.clone(); MOST_NAMED_MEMBERS], move |state| {
            let graded = |&(member, rank): &Member| match rank {
                Rank::ONE => names.of(member),
                _ => format!("{}|{}", names.of(member), scale.grade(rank)),
            };
            match slice(&members, &starts, state) {
                [only] => graded(only),
                many if many.len() > MOST_NAMED_MEMBERS => format!("{{…}}{state}"),
                few => format!(
                    "{{{}}}",
                    few.iter().map(graded).collect::<Vec<_>>().join(", ")
                ),
            }
        })
    }
}
