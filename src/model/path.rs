//! The grade of one word, and the best path that spells it. No product is built: each
//! component is followed on its own, or linked ones together along just that word.

use super::automaton::{Automaton, holds, keep_best};
use super::budget::Budget;
use super::composition::Model;
use super::events::EventId;
use super::guarded::walk::{Breach, Walk};
use super::number::Number;
use super::rank::Rank;
use super::rows::{StateId, on_event};
use super::state_names::StateNames;
use super::stop::Limited;

/// The grades of the states that a word leads to, sorted by state.
pub(crate) type Vector = Vec<(StateId, Rank)>;

impl Automaton {
    pub(crate) fn after(&self, vector: &[(StateId, Rank)], event: EventId) -> Vector {
        let from = |&(state, ceiling): &(StateId, Rank)| {
            on_event(self.row(state), event)
                .iter()
                .map(move |edge| (edge.target, edge.rank.min(ceiling)))
        };
        let mut next = vector.iter().flat_map(from).collect();
        keep_best(&mut next);
        next
    }

    /// As a component: an event outside its alphabet leaves it where it is.
    pub(crate) fn advance(
        &self,
        vector: Vector,
        event: EventId,
        budget: &Budget,
    ) -> Limited<Vector> {
        budget.tick(vector.len() + 1)?;
        Ok(if holds(&self.alphabet, event) {
            self.after(&vector, event)
        } else {
            vector
        })
    }

    /// The marked grade of the word that led to `vector`.
    pub(crate) fn vector_mark(&self, vector: &[(StateId, Rank)]) -> Rank {
        vector
            .iter()
            .map(|&(state, rank)| rank.min(self.mark(state)))
            .max()
            .unwrap_or(Rank::ZERO)
    }

    /// The state after each prefix on a best path, with the rank of the arc into it.
    fn best_states(&self, word: &[EventId], budget: &Budget) -> Limited<Vector> {
        let mut vectors = vec![self.initial.to_vec()];
        for &event in word {
            let last = vectors[vectors.len() - 1].clone();
            vectors.push(self.advance(last, event, budget)?);
        }
        let worth = |&(state, rank): &(StateId, Rank)| (rank.min(self.mark(state)), rank);
        let mut at = vectors[word.len()].iter().copied().rev().max_by_key(worth);
        let mut path = Vec::new();
        for (vector, &event) in vectors.iter().zip(word).rev() {
            let Some((state, _)) = at else { break };
            if !holds(&self.alphabet, event) {
                path.push((state, Rank::ONE));
                continue;
            }
            let ways_in = vector.iter().filter_map(|&(source, rank)| {
                let edge = on_event(self.row(source), event)
                    .iter()
                    .find(|edge| edge.target == state)?;
                Some(((source, rank), edge.rank))
            });
            let best = ways_in.rev().max_by_key(|&((_, rank), arc)| rank.min(arc));
            path.extend(best.map(|(_, arc)| (state, arc)));
            at = best.map(|(source, _)| source);
        }
        path.extend(at);
        path.reverse();
        Ok(path)
    }
}

/// A path that spells a word, or as much of it as any path does.
pub(crate) struct BestPath {
    /// The initial state with its grade, then the state after each event with the arc's grade.
    pub(crate) states: Vec<(String, Number)>,
    /// The marking of the last state.
    pub(crate) mark: Number,
}

impl Model {
    /// The grade of a word in the marked language.
    pub(crate) fn grade(&self, word: &[EventId], budget: &Budget) -> Limited<Number> {
        if !word.iter().all(|&event| holds(self.alphabet(), event)) {
            return Ok(Number::zero());
        }
        let Some(automata) = self.automata() else {
            return Ok(self.walk(budget)?.along(word, budget)?.marked());
        };
        let mut grade = Number::one();
        for part in automata {
            let end = word.iter().try_fold(part.initial.to_vec(), |at, &event| {
                part.advance(at, event, budget)
            })?;
            grade = grade.min(part.scale.grade(part.vector_mark(&end)));
        }
        Ok(grade)
    }

    /// The line of a requirement that holds a word down furthest, if any does.
    pub(crate) fn breach(&self, word: &[EventId], budget: &Budget) -> Limited<Option<Breach>> {
        if !self.is_linked() || self.links().lines.is_empty() {
            return Ok(None);
        }
        Ok(self.walk(budget)?.along(word, budget)?.breach)
    }

    /// The length of the longest prefix that some path spells.
    fn followed_length(&self, word: &[EventId], budget: &Budget) -> Limited<usize> {
        let mut length = word
            .iter()
            .take_while(|&&event| holds(self.alphabet(), event))
            .count();
        for part in self.automata().into_iter().flatten() {
            let mut at = part.initial.to_vec();
            for (done, &event) in word[..length].iter().enumerate() {
                at = part.advance(at, event, budget)?;
                if at.is_empty() {
                    length = done;
                    break;
                }
            }
        }
        Ok(length)
    }

    /// `None` if there is no initial state.
    pub(crate) fn best_path(&self, word: &[EventId], budget: &Budget) -> Limited<Option<BestPath>> {
        if self.has_no_states() {
            return Ok(None);
        }
        let Some(automata) = self.automata() else {
            return linked_path(self.walk(budget)?, word, budget);
        };
        let word = &word[..self.followed_length(word, budget)?];
        let mut grades = vec![Number::one(); word.len() + 1];
        let (mut mark, mut members) = (Number::one(), Vec::new());
        for part in automata.clone() {
            // A reader is shown the grades that were written. They give the same grade to a word.
            let is_moved = word.iter().any(|&event| holds(&part.alphabet, event));
            let part = &if is_moved {
                part.as_written()
            } else {
                part.clone()
            };
            let path = part.best_states(word, budget)?;
            for (grade, &(_, rank)) in grades.iter_mut().zip(&path) {
                *grade = part.scale.grade(rank).min(grade.clone());
            }
            mark = mark.min(part.scale.grade(part.mark(path[word.len()].0)));
            members.push(path);
        }
        let parts = automata.map(|part| part.names.clone()).collect();
        let names = StateNames::tuples(parts, move |step, part| {
            Some(members[part][step as usize].0)
        });
        let named = |(step, grade)| {
            let name = names.of(step);
            budget.allocating(name.len() + size_of::<(String, Number)>())?;
            Ok((name, grade))
        };
        let states = (0..).zip(grades).map(named).collect::<Limited<_>>()?;
        Ok(Some(BestPath { states, mark }))
    }
}

fn linked_path(start: Walk, word: &[EventId], budget: &Budget) -> Limited<Option<BestPath>> {
    let (network, mut walks) = (start.network.clone(), vec![start]);
    for &event in word {
        let next = walks[walks.len() - 1].after(event, budget)?;
        if next.arrivals.is_empty() {
            break;
        }
        budget.push(&mut walks, next)?;
    }
    let last = walks[walks.len() - 1].arrivals.iter().enumerate();
    let marks = last.map(|(place, it)| (place, it.rank, network.mark(&it.tuple)));
    let Some((mut place, _, mark)) = marks
        .rev()
        .max_by_key(|&(_, rank, mark)| (rank.min(mark), rank))
    else {
        return Ok(None);
    };
    let mut states = Vec::new();
    for walk in walks.iter().rev() {
        let arrival = &walk.arrivals[place];
        let name = network.name(&arrival.tuple);
        budget.allocating(name.len() + size_of::<(String, Number)>())?;
        states.push((name, network.scale.grade(arrival.arc.0)));
        place = arrival.arc.1;
    }
    states.reverse();
    let mark = network.scale.grade(mark);
    Ok(Some(BestPath { states, mark }))
}
