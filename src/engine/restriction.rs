//! Why the supervisor of `supstate` holds an event down, given the caps that either engine found.

use rustc_hash::FxHashMap;

use super::findings::{Fault, Obstacle, Restriction};
use crate::model::{Budget, EventId, Limited, Network, Rank, Step, Steps, Word};

/// States are the tuples of a network that has the plant apart from its specification.
pub(super) trait Caps {
    fn cap(&mut self, tuple: &[u64]) -> Limited<Rank>;
    /// Why a state has its cap.
    fn fault(&mut self, network: &Network, tuple: &[u64]) -> Limited<Fault>;
}

/// What the steps of one event may have at most.
pub(super) fn ceiling(steps: &[Step]) -> Rank {
    let held = steps.iter().map(|step| step.allowed.if_below(step.rank));
    held.min().unwrap_or(Rank::ONE)
}

fn best_rank(steps: &[Step]) -> Rank {
    steps.iter().map(|it| it.rank).max().unwrap_or(Rank::ZERO)
}

fn steps(network: &Network, tuple: &[u64], event: EventId, budget: &Budget) -> Limited<Steps> {
    let mut room = network.room(|it| it == event);
    network.expand_by(tuple, event, &mut room, budget)?;
    Ok(room)
}

/// If one of the steps from `tuple` is held down: what it is allowed, and why.
fn held_step(network: &Network, tuple: &[u64], room: &Steps) -> Option<(Rank, Fault)> {
    let held = room.steps.iter().filter(|step| step.allowed < step.rank);
    let step = held.min_by_key(|step| step.allowed)?;
    let (end, continuation, obstacle) = match network.line_of(step).cloned() {
        Some(line) if line.is_never() => {
            (room.target(step), vec![step.event], Obstacle::Never(line))
        }
        Some(line) => (tuple, Word::new(), Obstacle::Needs(line, step.event)),
        None => (tuple, Word::new(), Obstacle::Refused(step.event)),
    };
    let (state, end) = (network.name(tuple), network.name(end));
    Some((
        step.allowed,
        Fault {
            state,
            continuation,
            end,
            obstacle,
        },
    ))
}

/// `way` leads from `start` to `end`, which holds the event `refused` down, or else blocks.
pub(super) fn fault(
    network: &Network,
    [start, end]: [&[u64]; 2],
    way: Word,
    refused: Option<EventId>,
    budget: &Budget,
) -> Limited<Fault> {
    let room = refused.map(|event| steps(network, end, event, budget));
    let (continuation, end, obstacle) = match room
        .transpose()?
        .and_then(|it| held_step(network, end, &it))
    {
        Some((_, last)) => ([way, last.continuation].concat(), last.end, last.obstacle),
        None => (way, network.name(end), Obstacle::Blocking),
    };
    let state = network.name(start);
    Ok(Fault {
        state,
        continuation,
        end,
        obstacle,
    })
}

/// For an initial state that loses grade.
pub(super) fn start_fault(caps: &mut dyn Caps, network: &Network, tuple: &[u64]) -> Limited<Fault> {
    let cap = caps.cap(tuple)?;
    match (network.broken_never(tuple)).filter(|it| network.scale.rank(&it.tolerance) <= cap) {
        Some(line) => Ok(Fault {
            state: network.name(tuple),
            continuation: Word::new(),
            end: network.name(tuple),
            obstacle: Obstacle::Never(line.clone()),
        }),
        None => caps.fault(network, tuple),
    }
}

/// Of the steps of one event, the one whose target has the lowest cap that holds it down further
/// than the specification does, with that cap.
fn capped_step(caps: &mut dyn Caps, room: &Steps) -> Limited<Option<(Rank, Step)>> {
    let (ceiling, mut lowest) = (ceiling(&room.steps), None);
    for step in room.steps.iter().filter(|_| !ceiling.is_zero()) {
        let cap = caps.cap(room.target(step))?;
        if cap
            < lowest.map_or(step.rank.min(ceiling), |(lowest, _): (Rank, _)| {
                lowest.min(step.rank)
            })
        {
            lowest = Some((cap, *step));
        }
    }
    Ok(lowest)
}

/// If a path that is in this state at this rank loses grade by the event. It has no word yet.
pub(super) fn restriction(
    caps: &mut dyn Caps,
    network: &Network,
    (tuple, rank): (&[u64], Rank),
    event: EventId,
    budget: &Budget,
) -> Limited<Option<Restriction>> {
    let room = steps(network, tuple, event, budget)?;
    let capped = capped_step(caps, &room)?.filter(|it| it.0 < rank);
    let (from, (to, fault)) = match capped {
        Some((cap, step)) => (
            ceiling(&room.steps),
            (cap, caps.fault(network, room.target(&step))?),
        ),
        None => match held_step(network, tuple, &room) {
            Some(held) if held.0 < rank => (Rank::ONE, held),
            _ => return Ok(None),
        },
    };
    Ok(Some(Restriction {
        word: Word::new(),
        state: network.name(tuple),
        event,
        from: network.scale.grade(from.min(best_rank(&room.steps))),
        to: network.scale.grade(to),
        is_direct: capped.is_none(),
        fault,
    }))
}

/// The lowest restriction on any path for a word.
pub(super) fn restriction_on(
    caps: &mut dyn Caps,
    network: &Network,
    word: &[EventId],
    budget: &Budget,
) -> Limited<Option<Restriction>> {
    let (mut vector, mut held) = (Vec::new(), Vec::new());
    network.for_each_start(budget, |start| {
        let rank = start.rank.min(start.tolerance).min(caps.cap(start.tuple)?);
        budget.states(vector.len())?;
        vector.extend((!rank.is_zero()).then(|| (start.tuple.to_vec(), rank)));
        Ok(())
    })?;
    for (length, &event) in word.iter().enumerate() {
        let (mut next, mut places) = (Vec::<(Vec<u64>, Rank)>::new(), FxHashMap::default());
        for (tuple, rank) in vector {
            let room = steps(network, &tuple, event, budget)?;
            let most = capped_step(caps, &room)?.map_or(ceiling(&room.steps), |it| it.0);
            for step in room.steps.iter().filter(|_| !most.is_zero()) {
                let target = room.target(step).to_vec();
                let place = *places.entry(target.clone()).or_insert(next.len());
                next.extend((place == next.len()).then_some((target, Rank::ZERO)));
                next[place].1 = next[place].1.max(step.rank.min(most).min(rank));
            }
            held.extend((most < rank).then_some((most, tuple, rank, length)));
        }
        vector = next;
    }
    // The word has the grade of its best path, so that path's restriction is the one that counts.
    let best = vector.iter().map(|it| it.1).max().unwrap_or(Rank::ZERO);
    let Some((_, tuple, rank, length)) = held.into_iter().rfind(|it| it.0 == best) else {
        return Ok(None);
    };
    let found = restriction(caps, network, (&tuple, rank), word[length], budget)?;
    let word = word[..length].to_vec();
    Ok(found.map(|it| Restriction { word, ..it }))
}
