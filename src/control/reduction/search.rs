//! Looks for a congruence with few classes. The fewest is NP-hard to find, and no greedy order is
//! best on all models, so several are tried within an amount of work that is counted and not timed.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::congruence::Congruence;
use super::ranges::Ranges;
use crate::model::{Budget, EventId, Limited, StateId};

/// For the first attempt, for each state that the limits allow: by default a few seconds.
const WORK_PER_ALLOWED_STATE: usize = 32;
/// For all later attempts together.
const WORK_FOR_IMPROVING: usize = 1 << 26;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Order {
    /// Each state joins the earlier class that takes the most other states along.
    Joining,
    /// Each class takes in all the later states that it can, as Su and Wonham's algorithm does.
    Absorbing,
    /// The same, but first those that take the fewest others along.
    AbsorbingLightest,
}

/// Each with whether it first ignores as many events as it can.
const ATTEMPTS: [(Order, bool); 6] = [
    (Order::Joining, true),
    (Order::Absorbing, false),
    (Order::Absorbing, true),
    (Order::AbsorbingLightest, true),
    (Order::Joining, false),
    (Order::AbsorbingLightest, false),
];

pub(super) struct Attempt<'a> {
    pub(super) congruence: Congruence<'a>,
    most_work: usize,
}

impl<'a> Attempt<'a> {
    /// With each group in one class, unless that cannot be.
    fn new(ranges: &Ranges, work: usize, budget: &'a Budget) -> Limited<Option<Self>> {
        let (mut congruence, mut firsts) = (Congruence::new(ranges, budget)?, FxHashMap::default());
        let pairs = (0..).zip(&ranges.groups);
        let pairs = pairs.map(|(state, group)| (*firsts.entry(group).or_insert(state), state));
        Ok(congruence.merge_all(pairs)?.then(|| Self {
            most_work: congruence.work.saturating_add(work),
            congruence,
        }))
    }

    pub(super) fn is_cut_short(&self) -> bool {
        self.congruence.work > self.most_work
    }

    fn merge(&mut self, pairs: &[(StateId, StateId)]) -> Limited<()> {
        if !self.is_cut_short() {
            self.congruence.merge_all(pairs.iter().copied())?;
        }
        Ok(())
    }

    /// Those of `others` that a state could merge with, each with how many classes that would save.
    fn gains(&mut self, state: StateId, others: &[StateId]) -> Limited<Vec<(usize, StateId)>> {
        let mut gains = Vec::new();
        for &other in others {
            if self.is_cut_short() {
                break;
            }
            gains.extend(self.congruence.gain(other, state)?.zip(Some(other)));
        }
        Ok(gains)
    }

    fn join(&mut self) -> Limited<()> {
        let mut settled = Vec::new();
        for state in Vec::from_iter(self.congruence.firsts()) {
            if self.congruence.first(state) == state {
                self.congruence.settled = state;
                let gains = self.gains(state, &settled)?;
                match gains.iter().min_by_key(|it| Reverse(it.0)) {
                    Some(&(_, other)) => self.merge(&[(other, state)])?,
                    None => settled.push(state),
                }
            }
        }
        Ok(())
    }

    fn absorb(&mut self, is_lightest_first: bool) -> Limited<()> {
        let mut left = Vec::from_iter(self.congruence.firsts());
        while !left.is_empty() && !self.is_cut_short() {
            let state = left.remove(0);
            self.congruence.settled = state + 1;
            let mut others = left.clone();
            if is_lightest_first {
                let mut gains = self.gains(state, &left)?;
                gains.sort_unstable();
                others = gains.into_iter().map(|it| it.1).collect();
            }
            for other in others {
                if self.congruence.first(other) == other {
                    self.merge(&[(state, other)])?;
                }
            }
            left.retain(|&it| self.congruence.first(it) == it);
        }
        Ok(())
    }

    /// Its classes, and then the events that matter in them.
    fn cost(&self) -> (usize, usize) {
        let congruence = &self.congruence;
        let events = FxHashSet::from_iter(congruence.needed_events());
        (congruence.firsts().count(), events.len())
    }
}

/// The arcs of each event, the most common first.
fn arcs_by_event(ranges: &Ranges, budget: &Budget) -> Limited<Vec<Vec<(StateId, StateId)>>> {
    let mut arcs = FxHashMap::<EventId, Vec<_>>::default();
    for state in ranges.closed.states() {
        for edge in ranges.closed.row(state) {
            budget.push(arcs.entry(edge.event).or_default(), (state, edge.target))?;
        }
    }
    let mut arcs = Vec::from_iter(arcs);
    arcs.sort_by_key(|(event, own)| (Reverse(own.len()), *event));
    Ok(arcs.into_iter().map(|it| it.1).collect())
}

/// `None` if the states of a group cannot share a class.
pub(super) fn best_attempt<'a>(
    ranges: &Ranges,
    budget: &'a Budget,
) -> Limited<Option<Attempt<'a>>> {
    let arcs = arcs_by_event(ranges, budget)?;
    let mut work = budget.most_states().saturating_mul(WORK_PER_ALLOWED_STATE);
    let mut best: Option<Attempt> = None;
    for (order, ignores_events) in ATTEMPTS {
        let Some(mut attempt) = Attempt::new(ranges, work, budget)? else {
            break;
        };
        for own in arcs.iter().filter(|_| ignores_events) {
            attempt.merge(own)?;
        }
        match order {
            Order::Joining => attempt.join()?,
            _ => attempt.absorb(order == Order::AbsorbingLightest)?,
        }
        work = (work.min(WORK_FOR_IMPROVING)).saturating_sub(attempt.congruence.work);
        let is_better = |it: &Attempt| !attempt.is_cut_short() && attempt.cost() < it.cost();
        if best.as_ref().is_none_or(is_better) {
            best = Some(attempt);
        }
        if work == 0 {
            break;
        }
    }
    Ok(best)
}
