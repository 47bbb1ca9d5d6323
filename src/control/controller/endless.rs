//! Whether controllable events alone can go on for ever. A program that fires whatever it may would
//! then never look at its inputs again.

use rustc_hash::FxHashSet;

use crate::engine::{Endless, endless_run};
use crate::model::{Body, Budget, Components, EventId, Events, Limited, Model, Part, holds};

/// Of looking at each component alone, which settles most models without a search.
const ROUNDS: usize = 3;

/// In the closed loop of `model` with the plants that its supervisors were made for.
pub(crate) fn controllable_run(
    model: &Model,
    events: &Events,
    budget: &Budget,
) -> Limited<Option<Endless>> {
    let plants = model
        .parts()
        .iter()
        .flat_map(|it| it.plant.as_deref().unwrap_or_default());
    let parts = Components::of(model.parts().iter().chain(plants)).parts;
    let each = Vec::from_iter(parts.iter().map(|it| Model::from(Part::generated(it))));
    let whole = Model::parallel(&each, budget)?;
    let closed = if whole.gap().is_none() { &whole } else { model };
    let mut repeatable = closed
        .events_where(|it| events.is_controllable(it))
        .to_vec();
    for _ in 0..ROUNDS {
        for part in closed.links().parts() {
            let ending = ending_events(part, &repeatable, budget)?;
            repeatable.retain(|it| !ending.contains(it));
        }
    }
    match repeatable.is_empty() {
        true => Ok(None),
        false => endless_run(closed, &repeatable, budget),
    }
}

/// Those of `events` that a component cannot repeat, as none of their arcs lies between two others.
fn ending_events(part: &Part, events: &[EventId], budget: &Budget) -> Limited<FxHashSet<EventId>> {
    let mut arcs = match &part.body {
        Body::Plain(it, _) => {
            let row = |state| {
                it.row(state)
                    .iter()
                    .map(move |it| (state, it.event, it.target))
            };
            Vec::from_iter(it.states().flat_map(row))
        }
        Body::Guarded(it, _) => Vec::from_iter(
            it.block
                .arcs
                .iter()
                .map(|it| (it.source, it.event, it.target)),
        ),
        Body::Requirement(_) | Body::Supervised(..) => return Ok(FxHashSet::default()),
    };
    budget.tick(arcs.len() + events.len() / 16)?;
    arcs.retain(|it| holds(events, it.1));
    let (sources, targets): (FxHashSet<_>, FxHashSet<_>) =
        arcs.iter().map(|it| (it.0, it.2)).unzip();
    let mut ending = FxHashSet::from_iter(part.alphabet().iter().copied());
    for (_, event, _) in arcs
        .iter()
        .filter(|it| targets.contains(&it.0) && sources.contains(&it.2))
    {
        ending.remove(event);
    }
    Ok(ending)
}
