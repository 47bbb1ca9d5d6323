//! Smaller automata for the same set, where those are cheap to find.

use super::finiteness::is_finite;
use super::minimize::minimize;
use crate::model::{
    Alphabet, Automaton, Budget, Limited, Model, Rows, StateId, StateNames, StateSpace, Subsets,
    explored, if_small,
};

/// Below this, a set costs too little to be worth the attempt.
const SMALL_STATES: usize = 200;
/// How much work the attempt may take, as a multiple of the set's size.
const EFFORT: usize = 8;

/// A smaller automaton with the same marked language, if one is found in about linear time. It
/// keeps a formula that is applied again and again from doubling a named set each time.
pub(crate) fn compacted(set: &Model, budget: &Budget) -> Limited<Option<Automaton>> {
    if set.is_composition() {
        return Ok(None);
    }
    let set = &set.build(budget)?;
    if set.len() <= SMALL_STATES || set.is_deterministic() {
        return Ok(None);
    }
    let trim = set.trimmed(budget)?;
    let smallest = match if_small(determinized_cheaply(&trim, budget))?.flatten() {
        Some(deterministic) => minimize(&deterministic.into(), budget)?,
        None => trim,
    };
    Ok((size(&smallest) < size(set)).then_some(smallest))
}

fn size(automaton: &Automaton) -> usize {
    automaton.len() + automaton.rows().edges().len()
}

fn determinized_cheaply(set: &Automaton, budget: &Budget) -> Limited<Option<Automaton>> {
    let mut subsets = Subsets::new(
        Box::new(set.clone()),
        Alphabet::default(),
        &set.scale,
        budget,
    )?;
    let (mut rows, mut work) = (Rows::default(), 0);
    while rows.len() < subsets.known() {
        let state = rows.len() as StateId;
        let members = subsets.members(state).iter();
        work += (members.map(|&(member, _)| 1 + set.row(member).len())).sum::<usize>();
        if work > EFFORT * size(set) {
            return Ok(None);
        }
        rows.push(subsets.row(state, budget)?, budget)?;
    }
    let (alphabet, scale) = (set.alphabet.clone(), set.scale.clone());
    Ok(Some(explored(&subsets, rows, alphabet, scale)))
}

/// The shape that the set operations leave means nothing to a user. So a finite set becomes a tree
/// of its words and an infinite one a minimal automaton, unless that would be much larger.
pub(crate) fn tidy_generator(set: &Model, budget: &Budget) -> Limited<Automaton> {
    let set = set.build(budget)?;
    let trim = Model::from(set.trimmed(budget)?);
    let determinized = if_small(trim.determinized(&budget.narrowed(1000 + 2 * set.len())))?;
    let Some(determinized) = determinized else {
        return set.generator(budget);
    };
    let generator = determinized.generator(budget)?;
    if is_finite(&generator.clone().into(), budget)? {
        return Ok(generator);
    }
    Ok(minimize(&generator.into(), budget)?.named(StateNames::Numbered))
}
