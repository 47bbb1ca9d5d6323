//! Brings a model into a form in which the events so far tell the state of every component.

use crate::algebra::determinized_parts;
use crate::model::{Body, Budget, Guarded, Limited, Model, Network, Part, Rank, Scale, if_small};

/// A table with more states is of no use on a device.
const MOST_DETERMINIZED_STATES: usize = 200_000;

/// Why a model gives no controller. A name is that of a component with a choice or several starts.
pub(crate) enum Unfit {
    Empty,
    SeesState,
    Chooses(Option<String>),
}

/// A network, and the value at which each slot starts.
pub(super) type Started = (Network, Vec<i64>);

pub(super) fn deterministic(model: &Model, budget: &Budget) -> Limited<Result<Started, Unfit>> {
    if (model.parts().iter()).any(|it| it.sees_state() && !it.is_deterministic()) {
        return Ok(Err(Unfit::SeesState));
    } else if model.has_no_states() {
        return Ok(Err(Unfit::Empty));
    }
    let by_parts = determinized_parts([model], budget)?.map(|[own]| {
        // A component keeps its name, and a result on its own needs none of those that it kept.
        let tidied = |(new, old): (&Part, &Part)| match new.plain() {
            Some(it) if !own.is_linked() || !old.is_deterministic() && new.is_deterministic() => {
                old.with_body(Body::Plain(it.clone(), None))
            }
            _ => new.clone(),
        };
        Model::of_parts(own.parts().iter().zip(model.parts()).map(tidied).collect())
    });
    let own = by_parts.as_ref().unwrap_or(model);
    let chooser = chooser(own);
    if chooser.is_none()
        && let Some(started) = started(own, budget)?
    {
        return Ok(started);
    }
    let small = budget.narrowed(MOST_DETERMINIZED_STATES);
    let whole = match if_small(model.determinized(&small))? {
        Some(whole) => started(&whole.into(), budget)?,
        None => None,
    };
    let name = chooser.and_then(Part::name).map(String::from);
    Ok(whole.unwrap_or(Err(Unfit::Chooses(name))))
}

/// A component of which the first arc that applies may not be the one that the model takes.
fn chooser(model: &Model) -> Option<&Part> {
    let (parts, held) = (model.links().parts(), model.links().held_to_one_way());
    // Under a deterministic result there is one step, but another's assignment may decide which.
    let shares_assignments = |own: &Guarded| {
        let others = parts.iter().filter_map(Part::guarded);
        let others = others.filter(|&it| !std::ptr::eq(it, own));
        let mut rivals = others.filter(|it| it.alphabet.iter().any(|it| own.alphabet.contains(it)));
        rivals.any(|it| it.assigned().any(|it| own.assigned().any(|own| own == it)))
    };
    parts.iter().find(|part| match &part.body {
        _ if part.feedback().is_some() => true,
        Body::Plain(it, _) => !it.rows().is_deterministic() && held.find(part).is_none(),
        Body::Guarded(it, _) => {
            !it.has_no_choice() && (held.find(part).is_none() || shares_assignments(it))
        }
        Body::Requirement(_) | Body::Supervised(..) => !part.is_deterministic(),
    })
}

/// `None` if it has several starts.
fn started(model: &Model, budget: &Budget) -> Limited<Option<Result<Started, Unfit>>> {
    let scales = Vec::from_iter(model.links().parts().iter().map(Part::scale));
    let scale = Scale::merge(&scales);
    let network = Network::new(model.links(), &scale, |_| false, budget)?;
    let (mut starts, only_one) = (Vec::new(), budget.narrowed(1));
    let visited = network.for_each_start(budget, |start| {
        starts.push((network.values(start.tuple), start.rank.min(start.tolerance)));
        only_one.states(starts.len())
    });
    Ok(if_small(visited)?.map(|()| match starts.pop() {
        Some((values, Rank::ONE)) => Ok((network, values)),
        _ => Err(Unfit::Empty),
    }))
}
