//! Keeps a named set small, so that a formula applied again and again does not double it each time.

use super::minimize::minimize;
use crate::model::{
    Alphabet, Automaton, Budget, Limited, Rows, StateId, StateSpace, Subsets, explored, if_small,
};

/// Below this, a set costs too little to be worth the attempt.
const SMALL_STATES: usize = 200;
/// How much work the attempt may take, as a multiple of the set's size.
const EFFORT: usize = 8;

/// A smaller automaton with the same marked language, if one is found in about linear time.
pub(crate) fn compacted(set: &Automaton, budget: &Budget) -> Limited<Option<Automaton>> {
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
