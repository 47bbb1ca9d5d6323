//! `reduce` and `localize`: a small automaton that does to the plant what the specification does.

mod congruence;
mod ranges;
mod search;

use rustc_hash::FxHashMap;

use crate::algebra::Search;
use crate::engine::{Problem, Sample};
use crate::model::{
    Automaton, Budget, EventId, Limited, NOWHERE, Number, Rank, StateId, Word, alphabet_of,
    explore, holds,
};
use congruence::Congruence;
use ranges::{MARKING, Ranges};
use search::{Attempt, best_attempt};

const MOST_WITHHELD: usize = 9;

/// An event that the plant can do, and that a reduced supervisor holds down in one of its states.
pub(crate) struct Withholding {
    /// A word of the closed loop that leads there.
    pub(crate) word: Word,
    pub(crate) state: StateId,
    pub(crate) event: EventId,
    pub(crate) to: Number,
}

pub(crate) struct Reduction {
    pub(crate) automaton: Automaton,
    pub(crate) withheld: Sample<Withholding>,
    /// Whether the search ran out of work before it had tried every pair of states.
    pub(crate) is_cut_short: bool,
}

/// The specification must be controllable. With `only`, the result restricts no other events.
pub(crate) fn reduce(
    problem: Problem,
    only: Option<&[EventId]>,
    budget: &Budget,
) -> Limited<Reduction> {
    problem.spec.announce_listing(budget)?;
    let may_restrict =
        |event| problem.events.can_be_lowered(event) && only.is_none_or(|it| holds(it, event));
    // What the plant cannot do needs no arc. A local controller must not count on the others, though.
    let is_always_allowed = |event| only.is_some() && !may_restrict(event);
    let is_seen = |event| problem.events.is_observable(event);
    let observer = (!problem.hidden().is_empty())
        .then(|| {
            problem
                .intersection(budget)?
                .generated()
                .projected(is_seen, budget)
        })
        .transpose()?;
    // If the specification is observable, the states that look alike can share a class.
    for observer in observer.iter().map(Some).chain([None]) {
        let ranges = Ranges::of(problem, &may_restrict, observer, budget)?;
        if ranges.groups.is_empty() {
            break;
        } else if let Some(attempt) = best_attempt(&ranges, budget)? {
            return quotient(&attempt, &ranges, &is_always_allowed, budget);
        }
    }
    Ok(Reduction {
        automaton: Automaton::empty(alphabet_of([])),
        withheld: Sample {
            first: Vec::new(),
            count: 0,
        },
        is_cut_short: false,
    })
}

/// A state for each class, which gives everything the top of its range.
fn quotient(
    attempt: &Attempt,
    ranges: &Ranges,
    is_always_allowed: &dyn Fn(EventId) -> bool,
    budget: &Budget,
) -> Limited<Reduction> {
    let congruence = &attempt.congruence;
    let alphabet = alphabet_of(congruence.needed_events());
    let expand = |state, arcs: &mut Vec<_>| {
        let own = congruence.ranges(state);
        let range = |event| Some(own[own.binary_search_by_key(&event, |it| it.event).ok()?]);
        budget.tick(alphabet.len())?;
        arcs.extend(alphabet.iter().filter_map(|&event| match range(event) {
            Some(it) if it.target == NOWHERE => None,
            Some(it) => Some((event, congruence.first(it.target), it.high)),
            None => is_always_allowed(event).then_some((event, state, Rank::ONE)),
        }));
        Ok(range(MARKING).map_or(Rank::ONE, |it| it.high))
    };
    let (scale, start) = (&ranges.closed.scale, [(0, Rank::ONE)]);
    let (automaton, firsts) = explore(alphabet.clone(), scale.clone(), start, budget, expand)?;
    Ok(Reduction {
        withheld: withheld(congruence, ranges, &firsts, budget)?,
        automaton,
        is_cut_short: attempt.is_cut_short(),
    })
}

/// Those that the shortest words of the closed loop meet. `firsts` are by state of the result.
fn withheld(
    congruence: &Congruence,
    ranges: &Ranges,
    firsts: &[StateId],
    budget: &Budget,
) -> Limited<Sample<Withholding>> {
    let all = firsts.iter().flat_map(|&it| congruence.ranges(it));
    let (count, mut first) = (
        all.filter(|it| it.holds_event_down()).count(),
        Vec::<Withholding>::new(),
    );
    let states = FxHashMap::from_iter(firsts.iter().zip(0..));
    let mut search = Search::from_states(&ranges.closed.initial, budget)?;
    while let Some(visit) = search
        .next()
        .filter(|_| first.len() < count.min(MOST_WITHHELD))
    {
        let (state, own) = (
            states[&congruence.first(visit.key)],
            ranges.of_state(visit.key).iter(),
        );
        for range in own.filter(|it| it.holds_event_down() && it.high < visit.high) {
            let is_new = |it: &Withholding| (it.state, it.event) != (state, range.event);
            if first.len() < MOST_WITHHELD && first.iter().all(is_new) {
                first.push(Withholding {
                    word: search.path(),
                    state,
                    event: range.event,
                    to: ranges.closed.scale.grade(range.high),
                });
            }
        }
        search.follow_row(ranges.closed.row(visit.key))?;
    }
    Ok(Sample { first, count })
}
