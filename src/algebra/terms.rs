//! The terms of a set in printing order: by length, then by event name.
//!
//! A prefix is visited only when the shortest word that it begins is due, so the first few terms of
//! `E^1000` cost little.

use std::collections::{BTreeMap, VecDeque};

use crate::model::{
    Automaton, Budget, Edge, EventId, Events, Limited, Model, Number, Rank, Reversed, Vector, Word,
    keep_best,
};

const ROOT: u32 = u32::MAX;

/// A prefix still to be visited.
struct Pending {
    /// Its place in `Terms::prefixes`.
    prefix: u32,
    length: usize,
    vector: Vector,
}

pub(crate) struct Terms<'a> {
    set: Automaton,
    events: &'a Events,
    /// How many events each state is from a marked one.
    distance: Vec<u32>,
    /// Each prefix as the one before it and its last event.
    prefixes: Vec<(u32, EventId)>,
    /// Prefixes from this one on are needed only while they are in `now`.
    lasting: usize,
    /// One for each place on the scale, so that the terms share them.
    grades: Vec<Number>,
    /// By the length of the shortest word that they begin.
    later: BTreeMap<usize, Vec<Pending>>,
    /// Those that begin a word of the length now due, the next one last.
    now: Vec<Pending>,
}

impl<'a> Terms<'a> {
    pub(crate) fn new(set: &Model, events: &'a Events, budget: &Budget) -> Limited<Self> {
        let set = set.build(budget)?.trimmed(budget)?;
        let distance = distances(&set, budget)?;
        let root = Pending {
            prefix: ROOT,
            length: 0,
            vector: set.initial.to_vec(),
        };
        let now = Vec::from_iter((!root.vector.is_empty()).then_some(root));
        let grade = |place| set.scale.grade(set.scale.rank_at(place));
        Ok(Self {
            grades: (0..set.scale.len()).map(grade).collect(),
            lasting: 0,
            set,
            events,
            distance,
            prefixes: Vec::new(),
            later: BTreeMap::new(),
            now,
        })
    }

    fn word(&self, &Pending { prefix, length, .. }: &Pending) -> Word {
        let links = std::iter::successors(self.prefixes.get(prefix as usize), |link| {
            self.prefixes.get(link.0 as usize)
        });
        let mut word = Word::with_capacity(length);
        word.extend(links.map(|link| link.1));
        word.reverse();
        word
    }

    fn due(&self, pending: &Pending) -> usize {
        let nearest = pending
            .vector
            .iter()
            .map(|&(state, _)| self.distance[state as usize])
            .min();
        pending.length + nearest.unwrap_or(0) as usize
    }

    pub(crate) fn next(&mut self, budget: &Budget) -> Limited<Option<(Word, Number)>> {
        loop {
            let Some(mut pending) = self.now.pop() else {
                let Some((_, batch)) = self.later.pop_first() else {
                    return Ok(None);
                };
                self.begin_length(batch, budget)?;
                continue;
            };
            let own = pending.prefix.wrapping_add(1) as usize;
            self.prefixes.truncate(self.lasting.max(own));
            self.follow_single_arcs(&mut pending, budget)?;
            self.expand(&pending, budget)?;
            let rank = self.set.vector_mark(&pending.vector);
            if !rank.is_zero() {
                budget.tick(pending.length)?;
                let grade = self.grades[self.set.scale.place(rank)].clone();
                return Ok(Some((self.word(&pending), grade)));
            }
        }
    }

    /// Goes on for as long as there is no choice and no term.
    fn follow_single_arcs(&mut self, pending: &mut Pending, budget: &Budget) -> Limited<()> {
        while let [(state, rank)] = &mut pending.vector[..]
            && let [edge] = self.set.row(*state)
            && self.distance[*state as usize] > 0
        {
            budget.push(&mut self.prefixes, (pending.prefix, edge.event))?;
            (*state, *rank) = (edge.target, edge.rank.min(*rank));
            pending.prefix = self.prefixes.len() as u32 - 1;
            pending.length += 1;
        }
        Ok(())
    }

    fn begin_length(&mut self, batch: Vec<Pending>, budget: &Budget) -> Limited<()> {
        let mut with_words = Vec::with_capacity(batch.len());
        for pending in batch {
            budget.tick(pending.length)?;
            with_words.push((self.word(&pending), pending));
        }
        with_words.sort_by(|(left, _), (right, _)| {
            match left.iter().zip(right).find(|(own, other)| own != other) {
                Some((&own, &other)) => self.events.name(own).cmp(self.events.name(other)),
                None => left.len().cmp(&right.len()),
            }
        });
        self.now = with_words.into_iter().rev().map(|it| it.1).collect();
        Ok(())
    }

    fn expand(&mut self, pending: &Pending, budget: &Budget) -> Limited<()> {
        let mut arcs: Vec<Edge> = Vec::new();
        for &(state, ceiling) in &pending.vector {
            arcs.extend(
                self.set
                    .row(state)
                    .iter()
                    .map(|&edge| edge.at(edge.rank.min(ceiling))),
            );
        }
        budget.tick(arcs.len() * 4 + 1)?;
        arcs.sort_by_key(|edge| std::cmp::Reverse(self.events.name(edge.event)));
        let due = self.due(pending);
        for group in arcs.chunk_by(|left, right| left.event == right.event) {
            let mut vector = group.iter().map(|edge| (edge.target, edge.rank)).collect();
            keep_best(&mut vector);
            let child = Pending {
                prefix: self.prefixes.len() as u32,
                length: pending.length + 1,
                vector,
            };
            budget.push(&mut self.prefixes, (pending.prefix, group[0].event))?;
            match self.due(&child) {
                same if same == due => self.now.push(child),
                later => {
                    self.lasting = self.prefixes.len();
                    self.later.entry(later).or_default().push(child);
                }
            }
        }
        Ok(())
    }
}

fn distances(set: &Automaton, budget: &Budget) -> Limited<Vec<u32>> {
    let at_first = |mark: Rank| if mark.is_zero() { u32::MAX } else { 0 };
    let mut distance: Vec<u32> = set.marks().into_iter().map(at_first).collect();
    if !distance.contains(&u32::MAX) {
        return Ok(distance);
    }
    let reversed = Reversed::new(set.rows(), set.len(), |_| false, budget)?;
    let mut queue: VecDeque<u32> = set
        .states()
        .filter(|&state| distance[state as usize] == 0)
        .collect();
    while let Some(state) = queue.pop_front() {
        for source in reversed.arcs_into(state).map(|arc| arc.source()) {
            if distance[source as usize] == u32::MAX {
                distance[source as usize] = distance[state as usize] + 1;
                queue.push_back(source);
            }
        }
    }
    Ok(distance)
}
