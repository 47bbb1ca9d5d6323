//! A symbolic result as conditions: where it lets each event happen that its components could do.

use super::encoding::{Sharing, System};
use super::inquiry::Inquiry;
use super::operands::{PLANT, WHOLE};
use super::separation::{Cover, shortest_cover};
use crate::engine::findings::Permission;
use crate::model::{Code, Limited, Links, Model, Part, Slot};

/// Code can hold a longer condition than a reader of a printed result would want.
const MOST_TESTS: usize = 48;
/// After so much work on conditions that proved too long, about half a second, no more are sought.
const MOST_WASTED_WORK: usize = 1 << 23;

/// `whole` holds the result, and the conditions are on its slots.
pub(crate) fn permissions(result: &Part, whole: &Links) -> Inquiry<Vec<Permission>> {
    let alone = Model::from(result.clone());
    let own = alone.links();
    let parts = own.parts().iter().map(|it| whole.components.find(it));
    let variables = own
        .variables
        .iter()
        .map(|it| whole.variable_slot(&it.label));
    let slots = Vec::from_iter(parts.chain(variables));
    let models = vec![Model::of_parts(result.members().to_vec()), alone];
    Inquiry::new(
        |budget| System::new(models, Sharing::Whole, budget),
        move |system| all_permissions(system, &slots).map(Some),
    )
}

fn all_permissions(system: &mut System, slots: &[Option<Slot>]) -> Limited<Vec<Permission>> {
    let (reached, mut found) = (system.reached(WHOLE, system.lowest())?, Vec::new());
    system.forest.prolong_turn();
    let mut wasted = 0;
    for (place, &event) in system.alphabet.clone().iter().enumerate() {
        // What a lower grade has refused needs no second condition.
        let mut open = reached.clone();
        for (below, rank) in system.ranks().into_iter().enumerate() {
            let kept = system.states(WHOLE, rank)?.within;
            let (own, possible) = (
                system.step(PLANT, rank, place)?,
                system.states(PLANT, rank)?,
            );
            let offered = system.before(own, &possible.within, &open)?;
            let step = system.step(WHOLE, rank, place)?;
            let allowed = system.before(step, &kept, &offered)?;
            let refused = system.forest.minus(&offered, &allowed)?;
            if refused.is_empty() {
                continue;
            }
            open = system.forest.minus(&open, &refused)?;
            let (touched, sets) = (system.relations.levels(own), [&allowed, &refused]);
            let begun = system.forest.work();
            let cover = match wasted < MOST_WASTED_WORK {
                true => {
                    shortest_cover(system, sets, &touched, MOST_TESTS, |it| slots[it].is_some())?
                }
                false => None,
            };
            found.push(Permission {
                event,
                tolerance: system.scale.grade(system.scale.rank_at(below)),
                condition: cover.map(|it| code(&it, system, slots)),
            });
            if found.last().is_some_and(|it| it.condition.is_none()) {
                wasted += system.forest.work() - begun;
                break;
            }
        }
    }
    Ok(found)
}

fn code(cover: &Cover, system: &System, slots: &[Option<Slot>]) -> Code {
    let ranges = &system.sides[WHOLE].network.ranges;
    let test = |(slot, passes): &(Slot, Vec<bool>)| {
        let values = (ranges[*slot].0..).zip(passes).filter(|it| *it.1);
        Code::Among(
            slots[*slot].unwrap_or_default(),
            values.map(|it| it.0).collect(),
        )
    };
    let groups = cover.groups.iter().map(|it| it.iter().map(test));
    match cover.is_conjunction {
        true => Code::all(groups.map(Code::any)),
        false => Code::any(groups.map(Code::all)),
    }
}
