//! `supconnorm`: `supcon` whose closure is also normal.
//!
//! It works on the product with the plant's observer, where the states that look alike form a cell.
//! To the caps of `supcon` it adds one rule: a state that is capped below the plant's grade for it
//! caps its whole cell.

use super::normal::{Observations, Spot};
use crate::algebra::Arrival;
use crate::control::observation::reasons::held_twin;
use crate::engine::explicit::{CappedProduct, Cause, Cells};
use crate::engine::{Emptiness, Goal, Problem, Synthesised};
use crate::model::{
    Budget, Edge, EventId, Limited, Number, Rank, StateId, StateNames, Word, on_event,
};

pub(super) fn supremal_nonblocking_normal(
    problem: Problem,
    budget: &Budget,
) -> Limited<Synthesised> {
    let capped = solved(problem, budget)?;
    if capped.initial_cap() == Rank::ONE {
        return Ok(capped.into_lowered(problem.alphabet(), budget)?.into());
    }
    let cap = capped.scale.grade(capped.initial_cap());
    let word = twin_in(capped, problem, &[], &cap, budget)?.unwrap_or_default();
    Ok(Synthesised::empty(
        problem,
        Emptiness::LookAlike { cap, word },
    ))
}

/// As `held_twin`, where the twin may also be one that cannot be completed above `cap`.
pub(crate) fn held_or_blocked_twin(
    problem: Problem,
    word: &[EventId],
    cap: &Number,
    budget: &Budget,
) -> Limited<Option<Word>> {
    twin_in(solved(problem, budget)?, problem, word, cap, budget)
}

fn twin_in(
    mut capped: CappedProduct,
    problem: Problem,
    word: &[EventId],
    cap: &Number,
    budget: &Budget,
) -> Limited<Option<Word>> {
    if let Some(twin) = held_twin(problem, word, cap, true, budget)? {
        return Ok(Some(twin));
    }
    // Every other cap follows from those that blocking sets.
    for (cap, &cause) in capped.caps.iter_mut().zip(&capped.causes) {
        *cap = if cause == Cause::Blocking {
            *cap
        } else {
            Rank::ONE
        };
    }
    let spec = &capped.into_lowered(problem.alphabet(), budget)?.into();
    held_twin(Problem { spec, ..problem }, word, cap, true, budget)
}

fn solved(problem: Problem, budget: &Budget) -> Limited<CappedProduct> {
    let mut lockstep = problem.lockstep_by_words(budget)?;
    let seen = Observations::of(problem, &mut lockstep, budget)?;
    let (mut cells, mut places) = (Cells::default(), Vec::new());
    for cell in seen.capped.rows.states() {
        let members = seen.observer.members(cell).iter();
        let members = Vec::from_iter(members.filter_map(|&(member, in_plant)| {
            let Spot::At(place) = seen.spots[member as usize] else {
                return None;
            };
            places.push(place);
            Some(in_plant)
        }));
        cells.push(&members, budget)?;
    }
    // By place within each cell, to find a state by halves.
    let mut sorted = Vec::from_iter(0..places.len() as StateId);
    sorted.sort_by_key(|&it| (cells.cell_of(it), places[it as usize]));
    let find = |cell, place| {
        let key = |&it: &StateId| (cells.cell_of(it), places[it as usize]);
        sorted[sorted.partition_point(|it| key(it) < (cell, place))]
    };
    let mut capped = CappedProduct {
        scale: lockstep.scale.clone(),
        ..CappedProduct::default()
    };
    let floor = problem.events.floors(&capped.scale);
    let (mut moves, mut row) = (Vec::new(), Vec::new());
    for (state, &place) in (0..).zip(&places) {
        let cell = cells.cell_of(state);
        lockstep.moves(place, &mut moves, budget)?;
        let of_cell = seen.capped.caps[cell as usize];
        let cap = CappedProduct::own_cap(&moves, &floor);
        let is_open = |(_, arc): &&(_, Arrival)| arc.to.is_followed() && !of_cell.is_zero();
        row.clear();
        for &(event, arc) in moves.iter().filter(is_open) {
            let next = on_event(seen.capped.rows.row(cell), event).first();
            let target = find(next.map_or(cell, |it| it.target), arc.to);
            row.push(Edge::new(event, target, arc.both()));
        }
        let mark = (lockstep.leader_mark(place)).min(lockstep.follower_mark(place));
        let cap = if cap.0 <= of_cell {
            cap
        } else {
            (of_cell, Cause::None)
        };
        capped.push(&row, mark, cap, budget)?;
    }
    capped.cells = cells.clone();
    let parts = vec![lockstep.into_names(places), StateNames::Numbered];
    capped.names = StateNames::tuples(parts, move |state, part| {
        Some([state, cells.cell_of(state)][part])
    });
    capped.settled(problem, Goal::Nonblocking, budget)
}
