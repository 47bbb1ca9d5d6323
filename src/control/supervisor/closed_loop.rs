//! The closed loop: `(S/G)(sa) = (S/G)(s) ∧ L(sa) ∧ S(s)(a)`.

use super::rules::{Memory, Supervisor};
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
    let starts: Vec<_> = space
        .initial()
        .iter()
        .map(|&(state, rank)| ((supervisor.start(), state), rank))
        .collect();
    let (automaton, keys) = explore(
        plant.alphabet().clone(),
        scale,
        starts,
        budget,
        |(memory, state), arcs| {
            for edge in space.row(state, budget)? {
                let rank = edge.rank.min(supervisor.permit(memory, edge.event, events));
                let next = supervisor.after(memory, edge.event, events);
                // The supervisor's grade need not be remembered once the word has fallen to it.
                arcs.push((
                    edge.event,
                    (
                        Memory {
                            rank: next.rank.if_below(rank),
                            ..next
                        },
                        edge.target,
                    ),
                    rank,
                ));
            }
            budget.tick(arcs.len())?;
            Ok(space.mark(state))
        },
    )?;
    let parts = vec![supervisor.tracker.names.clone(), space.into_names()];
    Ok(
        automaton.named(StateNames::tuples(parts, move |state, part| {
            let (memory, in_plant) = keys[state as usize];
            Some([memory.state, in_plant][part]).filter(|&member| member != NOWHERE)
        })),
    )
}
