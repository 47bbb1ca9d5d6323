//! Automata whose states may be made only when they are asked for.

use super::automaton::{Alphabet, Automaton};
use super::budget::Budget;
use super::rank::{Rank, Scale};
use super::rows::{Edge, Rows, StateId};
use super::state_names::StateNames;
use super::stop::Limited;

pub(crate) trait StateSpace: Send {
    fn initial(&self) -> &[(StateId, Rank)];
    /// A state's arcs, in order. Their targets become known.
    fn row(&mut self, state: StateId, budget: &Budget) -> Limited<&[Edge]>;
    fn mark(&self, state: StateId) -> Rank;
    /// How many states have a number so far.
    fn known(&self) -> usize;
    fn into_names(self: Box<Self>) -> StateNames;
}

impl StateSpace for Automaton {
    fn initial(&self) -> &[(StateId, Rank)] {
        &self.initial
    }

    fn row(&mut self, state: StateId, _: &Budget) -> Limited<&[Edge]> {
        Ok(self.rows().row(state))
    }

    fn mark(&self, state: StateId) -> Rank {
        Automaton::mark(self, state)
    }

    fn known(&self) -> usize {
        self.len()
    }

    fn into_names(self: Box<Self>) -> StateNames {
        self.names
    }
}

/// Adds rows, in order of number, until every known state has one or there are `most`.
pub(crate) fn extend(
    space: &mut dyn StateSpace,
    rows: &mut Rows,
    most: usize,
    budget: &Budget,
) -> Limited<()> {
    while rows.len() < space.known().min(most) {
        rows.push(space.row(rows.len() as StateId, budget)?, budget)?;
    }
    Ok(())
}

/// All of a source that numbers its states as it meets them.
pub(crate) fn build(
    mut space: Box<dyn StateSpace>,
    alphabet: Alphabet,
    scale: Scale,
    budget: &Budget,
) -> Limited<Automaton> {
    let mut rows = Rows::default();
    extend(&mut *space, &mut rows, usize::MAX, budget)?;
    Ok(explored(&*space, rows, alphabet, scale).named(space.into_names()))
}

/// The automaton of a source whose every state has its row. Its states are only numbered.
pub(crate) fn explored(
    space: &dyn StateSpace,
    rows: Rows,
    alphabet: Alphabet,
    scale: Scale,
) -> Automaton {
    let marking = rows.states().map(|state| space.mark(state)).collect();
    Automaton::new(alphabet, scale, space.initial().to_vec(), rows, marking).known_accessible()
}
