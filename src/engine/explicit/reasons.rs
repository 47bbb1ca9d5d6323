//! What `supc` and `supcon` lowered, and what forced it. Worked out only when asked for.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::capped_product::{CappedProduct, Cause};
use crate::algebra::{Search, Visit};
use crate::engine::findings::{Barrier, Forcing, Lowering, Sample, Trouble, Why};
use crate::engine::problem::{Goal, Problem};
use crate::model::{Budget, EventId, Events, Limited, Rank, Reversed, StateId, Word, on_event};

pub(crate) struct Tracer<'a> {
    capped: &'a CappedProduct,
    events: &'a Events,
    /// At least each state's best completion before any control. Empty if nothing blocks.
    completion: Vec<Rank>,
}

impl CappedProduct {
    pub(crate) fn tracer<'a>(&'a self, events: &'a Events, budget: &Budget) -> Limited<Tracer<'a>> {
        let mut completion = Vec::new();
        if self.causes.contains(&Cause::Blocking) {
            // Nothing is known beyond a lost state, so it may complete at any grade.
            let is_unexplored = |state: usize| {
                self.caps[state].is_zero() && matches!(self.causes[state], Cause::Forbidden(_))
            };
            let mut marks = self.marking.clone();
            for state in (0..marks.len()).filter(|&state| is_unexplored(state)) {
                marks[state] = Rank::ONE;
            }
            let reversed = Reversed::new(&self.rows, marks.len(), |_| false, budget)?;
            completion = reversed.spread(marks, &self.scale, budget)?;
        }
        Ok(Tracer {
            capped: self,
            events,
            completion,
        })
    }
}

impl Tracer<'_> {
    /// Why a state has its cap.
    pub(crate) fn forcing(&self, state: StateId) -> Forcing {
        let (mut forcing, end) = self.followed(state);
        if let Trouble::CutOff(barrier) = &mut forcing.trouble {
            *barrier = self.barrier(end).map(Box::new);
        }
        forcing
    }

    fn barrier(&self, start: StateId) -> Option<Barrier> {
        let (rows, caps, causes) = (&self.capped.rows, &self.capped.caps, &self.capped.causes);
        let cap = caps[start as usize];
        let mut ways_in = FxHashMap::from_iter([(start, None)]);
        let mut waiting = VecDeque::from([start]);
        let found = loop {
            let state = waiting.pop_front()?;
            if caps[state as usize] <= cap && causes[state as usize] != Cause::Blocking {
                break state;
            }
            for edge in rows.row(state) {
                if edge.rank.min(*self.completion.get(edge.target as usize)?) > cap {
                    ways_in.entry(edge.target).or_insert_with(|| {
                        waiting.push_back(edge.target);
                        Some((state, edge.event))
                    });
                }
            }
        };
        let back = std::iter::successors(ways_in[&found], |(source, _)| ways_in[source]);
        let mut way: Word = back.map(|(_, event)| event).collect();
        way.reverse();
        Some(Barrier {
            way,
            cap: self.capped.scale.grade(caps[found as usize]),
            forcing: self.followed(found).0,
        })
    }

    /// Follows the uncontrollable arcs that set a state's cap. Also gives the state where they end.
    fn followed(&self, mut state: StateId) -> (Forcing, StateId) {
        let (causes, floor) = (&self.capped.causes, self.events.floors(&self.capped.scale));
        let (cap, mut continuation) = (self.capped.caps[state as usize], Vec::new());
        let trouble = loop {
            match causes[state as usize] {
                Cause::Leads(target) => {
                    continuation.extend(self.capped.forced_event([state, target], &floor));
                    state = target;
                }
                Cause::Forbidden(event) => {
                    continuation.push(event);
                    break Trouble::Forbidden;
                }
                Cause::Blocking if self.completion[state as usize] <= cap => {
                    break Trouble::DeadEnd;
                }
                Cause::Blocking | Cause::None => break Trouble::CutOff(None),
            }
        };
        (
            Forcing {
                continuation,
                trouble,
            },
            state,
        )
    }

    /// How a word was lowered, or if a prefix of it was removed, how that was. `None` if it was not.
    fn lowering(&self, word: &[EventId]) -> Option<Lowering> {
        let capped = self.capped;
        let (mut state, mut before, mut length) = (0, Rank::ONE, 0);
        // An initial cap below 1 removes everything.
        let mut lowest = (Rank::crisp(*capped.caps.first()? == Rank::ONE), 0, state);
        while length < word.len() && !lowest.0.is_zero() {
            let edge = on_event(capped.rows.row(state), word[length]).first()?;
            (state, before, length) = (edge.target, before.min(edge.rank), length + 1);
            if capped.caps[state as usize] < lowest.0 {
                lowest = (capped.caps[state as usize], length, state);
            }
        }
        let (after, capped_length, capped_state) = lowest;
        (after < before).then(|| Lowering {
            word: word[..length].to_vec(),
            state: capped.names.of(state),
            from: capped.scale.grade(before),
            to: capped.scale.grade(after),
            why: if capped_length == length {
                Why::Forced(self.forcing(capped_state))
            } else {
                Why::Prefix(capped_length)
            },
        })
    }
}

/// Why control lowered one word: the lowering of the prefix that set its grade.
pub(crate) fn root_lowering(
    problem: Problem,
    goal: Goal,
    word: &[EventId],
    budget: &Budget,
) -> Limited<Option<Lowering>> {
    let capped = solved(problem, goal, budget)?;
    let tracer = capped.tracer(problem.events, budget)?;
    Ok(match tracer.lowering(word) {
        Some(Lowering {
            why: Why::Prefix(length),
            ..
        }) => tracer.lowering(&word[..length]),
        other => other,
    })
}

/// One lowered word for each state that has any, where the result is not empty. Those that force
/// others down are preferred, and the words beyond a removed one are not counted.
pub(crate) fn lowerings(
    problem: Problem,
    goal: Goal,
    most: usize,
    budget: &Budget,
) -> Limited<Sample<Lowering>> {
    let capped = solved(problem, goal, budget)?;
    let start = (capped.initial_cap() == Rank::ONE).then_some(Visit::high(0, Rank::ONE));
    // `high` is a word's grade before control, and `low` its grade after.
    let mut search = Search::new(start, budget)?;
    let mut found: FxHashMap<StateId, (bool, usize)> = FxHashMap::default();
    while let Some(Visit { key, high, low }) = search.next() {
        if low < high {
            let (parent, node) = (search.previous(), search.given - 1);
            let is_inherited = parent.is_some_and(|parent| parent.low == low);
            let entry = found.entry(key).or_insert((is_inherited, node));
            *entry = (is_inherited, node).min(*entry);
        }
        for edge in capped.rows.row(key).iter().filter(|_| !low.is_zero()) {
            let low = low.min(capped.caps[edge.target as usize]);
            let visit = Visit::new(edge.target, high.min(edge.rank), low);
            search.follow(edge.event, visit)?;
        }
    }
    let mut chosen: Vec<(bool, usize)> = found.into_values().collect();
    let count = chosen.len();
    chosen.sort_unstable();
    chosen.truncate(most);
    chosen.sort_unstable_by_key(|&(_, node)| node);
    let tracer = capped.tracer(problem.events, budget)?;
    Ok(Sample {
        first: chosen
            .iter()
            .filter_map(|&(_, node)| tracer.lowering(&search.path_to(node)))
            .collect(),
        count,
    })
}

/// The problem as it was stated, with its final caps.
pub(crate) fn solved(problem: Problem, goal: Goal, budget: &Budget) -> Limited<CappedProduct> {
    CappedProduct::of(problem, budget)?.settled(problem, goal, budget)
}
