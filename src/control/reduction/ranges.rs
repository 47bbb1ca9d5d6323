//! The grades that a controller may give in each state of the closed loop: the paper's freedom.
//!
//! Let a word reach a state at r, and an event have l in the plant and k in the specification. If
//! k is below r ∧ l the controller must give exactly k, and otherwise anything from r ∧ l up will
//! do. The best r gives the narrowest range, so that one serves every word. Marking is the same.

use crate::algebra::{Arrival, StatePair};
use crate::engine::Problem;
use crate::model::{
    Automaton, Budget, EventId, Limited, NOWHERE, Rank, StateId, explore, on_event,
};

/// Stands for the marking, after every event.
pub(super) const MARKING: EventId = EventId(u32::MAX);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Range {
    pub(super) event: EventId,
    pub(super) low: Rank,
    pub(super) high: Rank,
    /// `NOWHERE` if the event does not happen.
    pub(super) target: StateId,
}

impl Range {
    pub(super) fn holds_event_down(&self) -> bool {
        self.event != MARKING && self.high < Rank::ONE
    }

    fn new(event: EventId, uncontrolled: Rank, specified: Rank, target: StateId) -> Self {
        Self {
            event,
            low: specified.min(uncontrolled),
            high: specified.if_below(uncontrolled),
            target,
        }
    }
}

/// States are in breadth-first order. An event that the plant cannot do in one has no range there.
pub(super) struct Ranges {
    pub(super) closed: Automaton,
    /// By state, and then by event.
    pub(super) all: Vec<Range>,
    /// Where each state's begin, and where the last one's end.
    pub(super) starts: Vec<usize>,
    /// For each state, that of the observer if there is one, or else of the specification.
    pub(super) groups: Vec<StateId>,
}

impl Ranges {
    /// An event that it may not restrict can have any grade. `observer` follows the closed loop.
    pub(super) fn of(
        problem: Problem,
        may_restrict: &dyn Fn(EventId) -> bool,
        observer: Option<&Automaton>,
        budget: &Budget,
    ) -> Limited<Self> {
        let mut lockstep = problem.lockstep_by_words(budget)?;
        let (scale, mut moves) = (lockstep.scale.clone(), Vec::new());
        let seen_after = |seen, event| {
            let arc = observer.and_then(|it| on_event(it.row(seen), event).first());
            arc.map_or(seen, |it| it.target)
        };
        let starts = (lockstep.starts()).map(|start| ((start.to, 0), start.both()));
        let expand = |(place, seen): (StatePair, StateId), arcs: &mut Vec<_>| {
            lockstep.moves(place, &mut moves, budget)?;
            let arc = |&(event, arc): &(_, Arrival)| {
                (event, (arc.to, seen_after(seen, event)), arc.both())
            };
            arcs.extend(moves.iter().map(arc));
            Ok(Rank::ONE)
        };
        let (closed, keys) = explore(problem.alphabet(), scale, starts, budget, expand)?;
        let (mut all, mut starts) = (Vec::new(), vec![0]);
        for ((state, &(place, _)), reach) in (0..).zip(&keys).zip(closed.reach(budget)?) {
            lockstep.moves(place, &mut moves, budget)?;
            for &(event, arc) in &moves {
                let followed = on_event(closed.row(state), event).first();
                let target = followed.map_or(NOWHERE, |it| it.target);
                let range = match may_restrict(event) {
                    true => Range::new(event, reach.min(arc.leader), arc.follower, target),
                    false if target == NOWHERE => continue,
                    false => Range::new(event, Rank::ZERO, Rank::ZERO, target),
                };
                budget.push(&mut all, range)?;
            }
            let marked = reach.min(lockstep.leader_mark(place));
            if !marked.is_zero() {
                let range = Range::new(MARKING, marked, lockstep.follower_mark(place), NOWHERE);
                budget.push(&mut all, range)?;
            }
            budget.push(&mut starts, all.len())?;
        }
        let group = |&(place, seen): &(StatePair, _)| observer.map_or(place.follower, |_| seen);
        Ok(Self {
            groups: keys.iter().map(group).collect(),
            closed,
            all,
            starts,
        })
    }

    pub(super) fn of_state(&self, state: StateId) -> &[Range] {
        &self.all[self.starts[state as usize]..self.starts[state as usize + 1]]
    }
}
