//! Observability and normality, by following two words that look alike. No observer is built.

use crate::algebra::{Arrival, Search, StatePair, Visit};
use crate::engine::Problem;
use crate::model::{Budget, EventId, Limited, Word};

/// `word` has too little in K, given what K grants `twin`, which looks the same. For observability
/// both end in the controllable event on which they differ. No shorter `word` will do.
pub(crate) struct LookAlikes {
    pub(crate) word: Word,
    pub(crate) twin: Word,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Test {
    /// `K(sa) = K(s) ∧ L(sa) ∧ S(P(s))(a)` for controllable `a`.
    Observable,
    /// `K(s) = L(s) ∧ P(K)(P(s))`.
    Normal,
}

/// Which of the two words takes an event.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mover {
    Word,
    Twin,
    Both,
}

type Moves = Vec<(EventId, Arrival)>;
type Twins = Visit<(StatePair, StatePair)>;

impl Test {
    /// `high` bounds the right side of the equation; for normality `low` is the left side.
    fn move_word(self, from: Twins, arc: Arrival) -> Twins {
        let key = (arc.to, from.key.1);
        match self {
            Self::Observable => Visit::high(key, from.high.min(arc.both())),
            Self::Normal => Visit::new(key, from.high.min(arc.leader), from.low.min(arc.follower)),
        }
    }
}

fn move_twin(from: Twins, arc: Arrival) -> Twins {
    Visit::new((from.key.0, arc.to), from.high.min(arc.both()), from.low)
}

fn with_event(moves: &Moves, event: EventId) -> impl Iterator<Item = Arrival> {
    let rest = &moves[moves.partition_point(|&(other, _)| other < event)..];
    rest.iter()
        .take_while(move |&&(other, _)| other == event)
        .map(|&(_, arc)| arc)
}

pub(crate) fn look_alikes(
    problem: Problem,
    test: Test,
    budget: &Budget,
) -> Limited<Option<LookAlikes>> {
    if problem.hidden().is_empty() {
        return Ok(None);
    }
    let events = problem.events;
    let mut lockstep = problem.lockstep_by_paths(budget)?;
    let starts = lockstep.starts();
    let both_starts = starts.clone().flat_map(|own| {
        let whole = Visit::high((own.to, own.to), own.leader);
        (starts.clone()).map(move |twin| move_twin(test.move_word(whole, own), twin))
    });
    let mut search = Search::new(both_starts, budget)?;
    let (mut own_moves, mut twin_moves) = (Moves::new(), Moves::new());
    while search.given < search.len() {
        // The twin's unobservable events leave `word` as long as it was, so they come first.
        let layer_start = search.given;
        while let Some(visit) = search.next() {
            if visit.low < visit.high {
                return Ok(Some(words_of(search.path())));
            }
            lockstep.moves(visit.key.1, &mut twin_moves, budget)?;
            for &(event, arc) in twin_moves
                .iter()
                .filter(|(event, _)| !events.is_observable(*event))
            {
                search.follow((event, Mover::Twin), move_twin(visit, arc))?;
            }
        }
        let layer_end = std::mem::replace(&mut search.given, layer_start);
        while let Some(visit) = search.next_before(layer_end) {
            lockstep.moves(visit.key.0, &mut own_moves, budget)?;
            lockstep.moves(visit.key.1, &mut twin_moves, budget)?;
            for &(event, arc) in &own_moves {
                let moved = test.move_word(visit, arc);
                if !events.is_observable(event) {
                    search.follow((event, Mover::Word), moved)?;
                }
                for twin in with_event(&twin_moves, event) {
                    let is_held_down = arc.follower < visit.high.min(arc.leader).min(twin.both());
                    if test == Test::Observable && is_held_down && events.can_be_lowered(event) {
                        return Ok(Some(words_of(
                            [search.path(), vec![(event, Mover::Both)]].concat(),
                        )));
                    }
                    if events.is_observable(event) {
                        search.follow((event, Mover::Both), move_twin(moved, twin))?;
                    }
                }
            }
        }
    }
    Ok(None)
}

fn words_of(steps: Vec<(EventId, Mover)>) -> LookAlikes {
    let without = |absent| {
        steps
            .iter()
            .filter(|&&(_, mover)| mover != absent)
            .map(|&(event, _)| event)
            .collect()
    };
    LookAlikes {
        word: without(Mover::Twin),
        twin: without(Mover::Word),
    }
}
