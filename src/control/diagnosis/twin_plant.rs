//! Diagnosability, through the twin plant: the pairs of states that a word and a fault-free word
//! which looks like it can reach.
//!
//! A fault can stay hidden for ever at some grade just when the pairs have a cycle of that grade,
//! after a fault, on which the faulty word grows. A cycle at one grade is one at each lower grade, so
//! the highest is found by halves. For n states that is n² pairs, and a few passes over them.

use super::faulty_plant::FaultyPlant;
use crate::algebra::strong_components;
use crate::model::{
    Alphabet, Automaton, Budget, Edge, EventId, Limited, Number, Rank, StateId, Word, explore,
    holds, on_event,
};

/// `before` and then `cycle`, any number of times.
pub(crate) struct Lasso {
    pub(crate) before: Word,
    pub(crate) cycle: Word,
}

/// Two words that look alike however often both go round their cycles, and keep this grade.
pub(crate) struct Ambiguity {
    pub(crate) grade: Number,
    /// It has a fault before its cycle, which is not empty.
    pub(crate) faulty: Lasso,
    pub(crate) fault_free: Lasso,
}

/// An arc of the twin plant has one of these in place of an event.
#[derive(Clone, Copy)]
struct Move {
    event: EventId,
    /// Whether the fault-free word takes it alone.
    is_of_twin: bool,
}

impl Move {
    fn label(self) -> EventId {
        EventId(2 * self.event.0 + u32::from(self.is_of_twin))
    }

    fn of(label: EventId) -> Self {
        Self {
            event: EventId(label.0 / 2),
            is_of_twin: label.0 % 2 == 1,
        }
    }
}

impl FaultyPlant {
    /// At the highest grade that has any. `None` if the plant is diagnosable.
    pub(crate) fn ambiguity(&self, budget: &Budget) -> Limited<Option<Ambiguity>> {
        if !self.can_fail() {
            return Ok(None);
        }
        let pairs = self.twin_plant(budget)?;
        let (scale, reach) = (&pairs.scale, pairs.reach(budget)?);
        let (mut low, mut high, mut best) = (1, scale.len(), None);
        while low < high {
            // Most plants are diagnosable, and the lowest grade shows that at once.
            let place = if best.is_none() {
                low
            } else {
                low.midpoint(high)
            };
            match Level::of(&pairs, &reach, scale.rank_at(place), budget)? {
                Some(level) => (low, best) = (place + 1, Some(level)),
                None => high = place,
            }
        }
        best.map_or(Ok(None), |level| self.witness(&level, budget))
    }

    /// It marks the pairs in which the first word has a fault.
    fn twin_plant(&self, budget: &Budget) -> Limited<Automaton> {
        let plant = &self.automaton;
        budget.states(plant.initial.len().saturating_pow(2))?;
        let starts = plant.initial.iter().flat_map(|&(own, rank)| {
            (plant.initial.iter()).map(move |&(twin, its)| ((own, twin), rank.min(its)))
        });
        let expand = |(own, twin): (StateId, StateId), arcs: &mut Vec<_>| {
            let label = |event, is_of_twin| Move { event, is_of_twin }.label();
            let is_sound = |edge: &&Edge| !self.has_failed(edge.target);
            for edge in plant.row(own) {
                if holds(&self.hidden, edge.event) {
                    arcs.push((label(edge.event, false), (edge.target, twin), edge.rank));
                    continue;
                }
                for its in on_event(plant.row(twin), edge.event)
                    .iter()
                    .filter(is_sound)
                {
                    budget.push(
                        arcs,
                        (
                            label(edge.event, false),
                            (edge.target, its.target),
                            edge.rank.min(its.rank),
                        ),
                    )?;
                }
            }
            let unseen = plant
                .row(twin)
                .iter()
                .filter(|it| holds(&self.hidden, it.event));
            arcs.extend(
                unseen
                    .filter(is_sound)
                    .map(|it| (label(it.event, true), (own, it.target), it.rank)),
            );
            budget.tick(plant.row(own).len() + plant.row(twin).len())?;
            Ok(plant.mark(own))
        };
        Ok(explore(
            Alphabet::default(),
            plant.scale.clone(),
            starts,
            budget,
            expand,
        )?
        .0)
    }

    /// A shortest way to such a cycle, and a shortest way round it from there.
    fn witness(&self, level: &Level, budget: &Budget) -> Limited<Option<Ambiguity>> {
        let (pairs, is_pivot) = (&level.pairs, |pair| level.growing_arc(pair).is_some());
        let way_in = pairs.way_to(is_pivot, budget)?;
        let Some((before, pivot, first)) =
            way_in.and_then(|(way, it)| Some((way, it, level.growing_arc(it)?)))
        else {
            return Ok(None);
        };
        let onward = pairs.clone().with_initial([(first.target, level.rank)]);
        let (back, _) = onward
            .way_to(|pair| pair == pivot, budget)?
            .unwrap_or_default();
        let cycle = [vec![first.event], back].concat();
        let lasso = |takes: &dyn Fn(&Move) -> bool| {
            let word = |labels: &Word| {
                labels
                    .iter()
                    .map(|&it| Move::of(it))
                    .filter(takes)
                    .map(|it| it.event)
                    .collect()
            };
            Lasso {
                before: word(&before),
                cycle: word(&cycle),
            }
        };
        Ok(Some(Ambiguity {
            grade: level.pairs.scale.grade(level.rank),
            faulty: lasso(&|it| !it.is_of_twin),
            fault_free: lasso(&|it| it.is_of_twin || !holds(&self.hidden, it.event)),
        }))
    }
}

/// The twin plant, with only its starts and arcs of at least one rank.
struct Level {
    rank: Rank,
    pairs: Automaton,
    /// Pairs that lie on one cycle have the same.
    components: Vec<StateId>,
}

impl Level {
    /// `None` if no fault stays hidden at this rank. `reach` has the best rank of a path to each pair.
    fn of(all: &Automaton, reach: &[Rank], rank: Rank, budget: &Budget) -> Limited<Option<Self>> {
        let kept = all.map_rows(budget, |pair, row| {
            row.extend(
                all.row(pair)
                    .iter()
                    .filter(|it| it.rank.min(reach[pair as usize]) >= rank),
            );
        })?;
        let pairs = kept.with_initial(
            all.initial
                .iter()
                .filter(|it| it.1 >= rank)
                .map(|it| (it.0, rank)),
        );
        let components = strong_components(&pairs, budget)?;
        let level = Self {
            rank,
            pairs,
            components,
        };
        Ok(all
            .states()
            .any(|pair| level.growing_arc(pair).is_some())
            .then_some(level))
    }

    /// An arc on a cycle after a fault, by which the faulty word grows.
    fn growing_arc(&self, pair: StateId) -> Option<Edge> {
        let is_on_cycle =
            |it: &Edge| self.components[it.target as usize] == self.components[pair as usize];
        let row = self
            .pairs
            .row(pair)
            .iter()
            .filter(|_| !self.pairs.mark(pair).is_zero());
        row.copied()
            .find(|it| !Move::of(it.event).is_of_twin && is_on_cycle(it))
    }
}
