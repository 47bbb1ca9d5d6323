//! Works out what is simulated, and gives the walk at its start.

use super::walk::Walk;
use crate::check::{Action, Step};
use crate::eval::evaluator::Evaluator;
use crate::operations::warn_of_foreign_events;
use crate::prompt::journal::ClosedLoop;
use crate::prompt::session::answer;
use crate::values::{Evaluated, Failure, Value, Words};

pub(super) fn free_walk(evaluator: &mut Evaluator, step: &Step) -> Evaluated<Walk> {
    let words = words(evaluator, step)?;
    let model = words.as_automaton(evaluator.budget)?;
    let walk = Walk::new(model, evaluator.env.events.clone(), evaluator.budget)?;
    Ok(match &words.origin {
        Some(origin) => walk.within(origin, evaluator.budget)?,
        None => walk,
    })
}

pub(super) fn supervised_walk(evaluator: &mut Evaluator, sides: &ClosedLoop) -> Evaluated<Walk> {
    let Value::Supervisor(supervisor) = answer(evaluator, &sides.supervisor)?.value else {
        return Err(Failure::Unavailable(sides.supervisor.span));
    };
    let plant = words(evaluator, &sides.plant)?.as_automaton(evaluator.budget)?;
    if let [
        Action::Query { value: left, .. },
        Action::Query { value: right, .. },
    ] = [&sides.supervisor.action, &sides.plant.action]
    {
        let context = evaluator.context();
        warn_of_foreign_events(
            &supervisor,
            &plant,
            [left, right].map(|side| context.argument(side)),
        );
    }
    Ok(Walk::new(plant, evaluator.env.events.clone(), evaluator.budget)?.under(supervisor))
}

fn words(evaluator: &mut Evaluator, step: &Step) -> Evaluated<Words> {
    match answer(evaluator, step)?.value {
        Value::Words(words) => Ok(words),
        Value::Open(model) if let Action::Query { value, .. } = &step.action => Err(evaluator
            .context()
            .argument(value)
            .unfinished(&model)
            .into()),
        _ => Err(Failure::Unavailable(step.span)),
    }
}
