//! What can follow: a way to a marked state, or some events for ever.

use crate::algebra::{Search, Visit, endless};
use crate::engine::findings::Endless;
use crate::model::{Budget, EventId, Limited, Model, Number, holds, keep_best, on_event};

pub(crate) fn can_complete(
    model: &Model,
    word: &[EventId],
    grade: &Number,
    budget: &Budget,
) -> Limited<bool> {
    let scale = model.scale();
    let (mut space, least) = (model.space(&scale, budget)?, scale.rank(grade));
    let mut states = space.initial().to_vec();
    for &event in word {
        for (state, rank) in std::mem::take(&mut states) {
            let arcs = on_event(space.row(state, budget)?, event).iter();
            states.extend(arcs.map(|it| (it.target, it.rank.min(rank))));
        }
        keep_best(&mut states);
    }
    let high = states.into_iter().filter(|it| it.1 >= least);
    let mut search = Search::new(high.map(|it| Visit::high(it.0, least)), budget)?;
    while let Some(Visit { key, .. }) = search.next() {
        if space.mark(key) >= least {
            return Ok(true);
        }
        for edge in space.row(key, budget)?.iter().filter(|it| it.rank >= least) {
            search.follow((), Visit::high(edge.target, least))?;
        }
    }
    Ok(false)
}

pub(crate) fn endless_run(
    model: &Model,
    events: &[EventId],
    budget: &Budget,
) -> Limited<Option<Endless>> {
    let whole = model.build(budget)?.accessible(budget)?;
    let own = whole.map_rows(budget, |state, row| {
        row.extend(whole.row(state).iter().filter(|it| holds(events, it.event)));
    })?;
    let found = endless(&whole, &own, budget)?;
    Ok(found.map(|(before, cycle, _)| Endless { before, cycle }))
}
