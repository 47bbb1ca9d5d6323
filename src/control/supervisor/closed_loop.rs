//! The closed loop: `(S/G)(sa) = (S/G)(s) ∧ L(sa) ∧ S(s)(a)`.

use super::rules::Supervisor;
use crate::model::{
    Automaton, Budget, Events, Limited, Model, NOWHERE, Scale, StateNames, explore,
};

/// It has the plant's alphabet and marking, and keeps its components.
pub(crate) fn closed_loop(
    supervisor: &Supervisor,
    plant: &Model,
    events: &Events,
    budget: &Budget,
) -> Limited<Model> {
    match supervisor.tracker.achieved_in(plant, events) {
        Some(allowed) => Model::parallel(&[allowed.clone(), plant.clone()], budget),
        None => Ok(Model::keeping(
            listed_closed_loop(supervisor, plant, events, budget)?,
            &[plant],
        )),
    }
}

pub(crate) fn listed_closed_loop(
    supervisor: &Supervisor,
    plant: &Model,
    events: &Events,
    budget: &Budget,
) -> Limited<Automaton> {
    let degrees = events.scale_of_degrees(plant.alphabet());
    let scale = Scale::merge([supervisor.tracker.scale(), &plant.scale(), &degrees]);
    let (supervisor, floor) = (supervisor.on_scale(&scale, budget)?, events.floors(&scale));
    let mut space = plant.space(&scale, budget)?;
    let start = |&(state, rank): &_| ((supervisor.start(), state), rank);
    let starts = Vec::from_iter(space.initial().iter().map(start));
    let expand = |(memory, state), arcs: &mut Vec<_>| {
        for edge in space.row(state, budget)? {
            let permit = supervisor.permit(memory, edge.event, budget)?;
            let rank = edge.rank.min(permit.max(floor(edge.event)));
            let mut next = supervisor.after(memory, edge.event, events, budget)?;
            // The supervisor's grade need not be remembered once the word has fallen to it.
            next.rank = next.rank.if_below(rank);
            arcs.push((edge.event, (next, edge.target), rank));
        }
        budget.tick(arcs.len())?;
        Ok(space.mark(state))
    };
    let (automaton, keys) = explore(plant.alphabet().clone(), scale, starts, budget, expand)?;
    let parts = vec![
        supervisor.tracker.listed(budget)?.steps.names,
        space.into_names(),
    ];
    let names = StateNames::tuples(parts, move |state, part| {
        let (memory, in_plant) = keys[state as usize];
        Some([memory.state, in_plant][part]).filter(|&member| member != NOWHERE)
    });
    Ok(automaton.named(names))
}
