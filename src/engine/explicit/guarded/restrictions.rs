//! Where the supervisor of `supstate` holds an event down. Worked out only when asked for.

use rustc_hash::FxHashSet;

use super::exploration::Exploration;
use super::faults::ListedCaps;
use crate::algebra::{Search, Visit};
use crate::engine::findings::{Restriction, Sample};
use crate::engine::problem::Problem;
use crate::engine::restriction::{self, ceiling, restriction};
use crate::model::{Budget, Edge, EventId, Limited, Rank, StateId, on_event};

impl Exploration {
    fn closed_starts(&self) -> Vec<(StateId, Rank)> {
        let starts = self.starts.iter().map(|it| (it.0, self.kept_start(it)));
        starts.filter(|it| !it.1.is_zero()).collect()
    }

    /// Whether the cap of some target holds a path of this rank down.
    fn is_capped(&self, arcs: &[Edge], rank: Rank) -> bool {
        (arcs.iter()).any(|edge| self.capped.caps[edge.target as usize] < edge.rank.min(rank))
    }
}

/// Nearest to the start first, and what foresight adds before what the specification says outright.
pub(crate) fn restrictions(
    problem: Problem,
    most: usize,
    budget: &Budget,
) -> Limited<Sample<Restriction>> {
    let (mut found, mut seen) = ([Vec::new(), Vec::new()], FxHashSet::default());
    if let Ok(solved) = Exploration::solved(problem, budget)? {
        let mut search = Search::from_states(&solved.closed_starts(), budget)?;
        let mut caps = ListedCaps {
            solved: &solved,
            events: problem.events,
            budget,
        };
        let mut room = solved.network.room(|_| true);
        while let Some(Visit { key, high, .. }) = search.next() {
            solved
                .network
                .expand(solved.tuples.get(key), &mut room, budget)?;
            for steps in room.steps.chunk_by(|one, next| one.event == next.event) {
                let event = steps[0].event;
                let is_direct =
                    !solved.is_capped(on_event(solved.capped.rows.row(key), event), high);
                let list = &mut found[usize::from(is_direct)];
                if (!is_direct || ceiling(steps) < high)
                    && seen.insert((key, event))
                    && list.len() < most
                {
                    let at = (solved.tuples.get(key), high);
                    let found = restriction(&mut caps, &solved.network, at, event, budget)?;
                    list.extend(found.map(|it| Restriction {
                        word: search.path(),
                        ..it
                    }));
                }
            }
            search.follow_row(&Vec::from_iter(solved.closed_row(key)))?;
        }
    }
    Ok(Sample {
        first: found.into_iter().flatten().take(most).collect(),
        count: seen.len(),
    })
}

/// The lowest restriction on any path for a word.
pub(crate) fn restriction_on(
    problem: Problem,
    word: &[EventId],
    budget: &Budget,
) -> Limited<Option<Restriction>> {
    let Ok(solved) = Exploration::solved(problem, budget)? else {
        return Ok(None);
    };
    let mut caps = ListedCaps {
        solved: &solved,
        events: problem.events,
        budget,
    };
    restriction::restriction_on(&mut caps, &solved.network, word, budget)
}
