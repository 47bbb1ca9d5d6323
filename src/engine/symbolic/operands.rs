//! Makes the operands of a synthesis or a comparison fit for diagrams.

use super::diagrams::Direction;
use super::encoding::{Sharing, States, Strategy, System, are_compatible};
use super::inquiry::Inquiry;
use crate::algebra::determinized_parts;
use crate::engine::problem::Problem;
use crate::model::{Automaton, Budget, Components, Limited, Model, Part, alphabet_of};

/// The sides of a system that holds a control problem.
pub(super) const PLANT: usize = 0;
/// The plant composed with its specification.
pub(super) const WHOLE: usize = 1;

/// Whether `supc` and `supcon` would give the same languages in more states here. A fuzzy state of
/// one component keeps grades apart that another has already lowered the word below.
pub(crate) fn is_counted_otherwise(problem: Problem) -> bool {
    let has_fuzzy_choice = |it: &Part| !it.is_deterministic() && !it.scale().is_crisp();
    [problem.spec, problem.plant]
        .iter()
        .any(|it| !it.has_deterministic_parts() && it.parts().iter().any(has_fuzzy_choice))
}

/// With the sides `PLANT` and `WHOLE`. `None` if composing the two would change one of them.
fn composed(spec: &Model, plant: &Model, budget: &Budget) -> Limited<Option<System>> {
    let mut parts = [spec.parts(), plant.parts()].concat();
    let unshared = [spec.events_beyond(plant), plant.events_beyond(spec)].concat();
    if !unshared.is_empty() {
        parts.push(Automaton::forbidding(alphabet_of(unshared), budget)?.into());
    }
    // Each part once, and only then a model, or a shared one would choose twice.
    let whole = Model::of_parts(Components::of(&parts).parts);
    let (own, of_plant) = (whole.links(), plant.links());
    let fits = |it: &Part| it.supervised().is_none() || own.admits(it);
    let is_sound = of_plant.lines.is_empty()
        && own.gap.is_none()
        && own.lines.len() == spec.links().lines.len()
        && parts.iter().all(fits)
        && of_plant
            .parts()
            .iter()
            .all(|it| own.components.find(it).is_some())
        && (spec.extends(plant) || are_compatible(spec.links(), of_plant));
    match is_sound {
        true => System::new(vec![plant.clone(), whole], Sharing::Whole, budget),
        false => Ok(None),
    }
}

/// For a supervisor that sees events. The whole must have one path for each word.
pub(super) fn by_words<T: Send>(
    problem: Problem,
    mut ask: impl FnMut(&mut System, Problem) -> Limited<Option<T>> + Send + 'static,
) -> Inquiry<T> {
    let (stated, own) = (problem.owned(), problem.owned());
    Inquiry::new(
        move |budget| match determinized_parts([&own.spec, &own.plant], budget)? {
            Some([spec, plant]) => composed(&spec, &plant, budget),
            None => Ok(None),
        },
        move |system| {
            let lowest = system.lowest();
            let starts = system.states(PLANT, lowest)?.starts;
            match system.is_single(PLANT, &starts)
                && system.is_deterministic(WHOLE, |it| it.reached(WHOLE, lowest))?
            {
                true => ask(system, stated.borrowed()),
                false => Ok(None),
            }
        },
    )
    .also_trying(Strategy::ReachFirst)
}

/// For a supervisor that sees the state. Only the plant may have a choice.
pub(super) fn by_state<T: Send>(
    problem: Problem,
    mut ask: impl FnMut(&mut System, Problem) -> Limited<Option<T>> + Send + 'static,
) -> Inquiry<T> {
    let (stated, own) = (problem.owned(), problem.owned());
    Inquiry::new(
        move |budget| composed(&own.spec, &own.plant, budget),
        move |system| match may_specification_choose(system)? {
            true => Ok(None),
            false => ask(system, stated.borrowed()),
        },
    )
    .also_trying(Strategy::ReachFirst)
}

fn may_specification_choose(system: &mut System) -> Limited<bool> {
    let (whole, plant) = (system.models[WHOLE].clone(), system.models[PLANT].clone());
    let parts = whole.links().parts().iter();
    let is_added = Vec::from_iter(
        parts
            .clone()
            .map(|it| plant.links().components.find(it).is_none()),
    );
    let doubtful = parts
        .zip(&is_added)
        .filter(|(part, is_added)| **is_added && !part.is_deterministic());
    let (lowest, mut choices) = (system.lowest(), Vec::new());
    for &event in alphabet_of(doubtful.flat_map(|it| it.0.alphabet()).copied()).iter() {
        let own = system.sides[WHOLE].step_of(
            &mut system.forest,
            &mut system.relations,
            (event, lowest),
            |slot| is_added[slot],
        )?;
        let sources = system.choices(&[own])?;
        if !sources.is_empty() {
            let step = system.step(PLANT, lowest, system.place(event))?;
            let possible = system.domain(step)?;
            choices.push(system.forest.and(&sources, &possible)?);
        }
    }
    let choices = system.forest.any(choices)?;
    if choices.is_empty() {
        return Ok(false);
    }
    let (States { starts, within, .. }, steps) =
        (system.states(WHOLE, lowest)?, system.steps(WHOLE, lowest)?);
    let reached = system.reach(&steps, Direction::Forward, &starts, &within)?;
    system.forest.meet(&choices, &reached)
}
