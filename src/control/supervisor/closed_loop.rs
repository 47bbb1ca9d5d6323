//! The closed loop: `(S/G)(sa) = (S/G)(s) ∧ L(sa) ∧ S(s)(a)`.

use super::rules::Supervisor;
use crate::model::{
    Automaton, Budget, Events, Limited, Model, NOWHERE, Scale, StateNames, explore,
};

/// It has the plant's alphabet and marking.
pub(crate) fn closed_loop(
    supervisor: &Supervisor,
    plant: &Model,
    events: &Events,
    budget: &Budget,
) -> Limited<Automaton> {
    let scale = Scale::merge([&supervisor.tracker.scale, &plant.scale()]);
    let supervisor = supervisor.on_scale(&scale, budget)?;
    let mut space = plant.space(&scale, budget)?;
    let start = |&(state, rank): &_| ((supervisor.start(), state), rank);
    let starts = Vec::from_iter(space.initial().iter().map(start));
    let expand = |(memory, state), arcs: &mut Vec<_>| {
        for edge in space.row(state, budget)? {
            let rank = edge.rank.min(supervisor.permit(memory, edge.event, events));
            let mut next = supervisor.after(memory, edge.event, events);
            // The supervisor's grade need not be remembered once the word has fallen to it.
            next.rank = next.rank.if_below(rank);
            arcs.push((edge.event, (next, edge.target), rank));
        }
        budget.tick(arcs.len())?;
        Ok(space.mark(state))
    };
    let (automaton, keys) = explore(plant.alphabet().clone(), scale, starts, budget, expand)?;
    let parts = vec![supervisor.tracker.names.clone(), space.into_names()];
    let names = StateNames::tuples(parts, move |state, part| {
        let (memory, in_plant) = keys[state as usize];
        Some([memory.state, in_plant][part]).filter(|&member| member != NOWHERE)
    });
    Ok(automaton.named(names))
}
