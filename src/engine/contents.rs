//! How many states a model has, and lists of them or of its words.

use num_bigint::BigUint;

use super::choice::without_listing;
use super::explicit::list::{first_terms, listed_set, listing_of};
use super::listing::{ListedSet, Listing, Size};
use super::symbolic;
use crate::algebra;
use crate::model::{Automaton, Budget, Events, Limited, Model, if_small};

/// A longer list of words is not worth finding one by one.
const MOST_SYMBOLIC_TERMS: usize = 1000;

/// Of the part that can be reached.
pub(crate) fn size(model: &Model, budget: &Budget) -> Limited<Size> {
    let explicit = |budget: &Budget| Ok(counts(&model.build(budget)?.accessible(budget)?));
    let count = || without_listing(model, explicit, || symbolic::size(model), budget);
    model.size(count).map(Size::from)
}

fn counts(automaton: &Automaton) -> [BigUint; 2] {
    [automaton.len(), automaton.rows().edges().len()].map(BigUint::from)
}

/// It costs no more than that many states.
pub(crate) fn has_at_most(states: usize, model: &Model, budget: &Budget) -> Limited<bool> {
    if model.is_symbolic() {
        return Ok(size(model, budget)?.states <= states.into());
    }
    let built = if_small(model.build(&budget.narrowed(states)))?;
    Ok(built.is_some_and(|built| built.len() <= states))
}

pub(crate) fn accessible(model: &Model, budget: &Budget) -> Limited<Model> {
    if model.is_symbolic() && model.component().is_some() {
        return Ok(model.parts()[0].body.clone().into());
    }
    let built = model.build(budget)?.accessible(budget)?;
    Ok(Model::keeping(built, &[model]))
}

/// Every state and arc, even those that a block leaves out of reach; or, if they are more than
/// `most`, how many they are.
pub(crate) fn list(
    name: &str,
    model: &Model,
    events: &Events,
    most: Size<usize>,
    budget: &Budget,
) -> Limited<Result<Listing, Size>> {
    let whole = match model.is_composition() {
        true => size(model, budget)?,
        false => counts(&model.build(budget)?).into(),
    };
    if whole.states > most.states.into() || whole.transitions > most.transitions.into() {
        return Ok(Err(whole));
    }
    list_all(name, model, events, budget).map(Ok)
}

/// For a file that must hold the whole automaton. Only the budget bounds it.
pub(crate) fn list_all(
    name: &str,
    model: &Model,
    events: &Events,
    budget: &Budget,
) -> Limited<Listing> {
    listing_of(name, &model.build(budget)?, events, budget)
}

pub(crate) fn is_finite(set: &Model, budget: &Budget) -> Limited<bool> {
    let explicit = |budget: &Budget| algebra::is_finite(set, budget);
    without_listing(set, explicit, || symbolic::is_finite(set), budget)
}

/// The first `most` terms, and whether there are more.
pub(crate) fn list_terms(
    name: &str,
    set: &Model,
    events: &Events,
    most: usize,
    budget: &Budget,
) -> Limited<(ListedSet, bool)> {
    let explicit = |budget: &Budget| first_terms(set, events, most + 1, budget);
    let mut terms = match most <= MOST_SYMBOLIC_TERMS {
        true => without_listing(
            set,
            explicit,
            || symbolic::first_terms(set, events, most + 1),
            budget,
        )?,
        false => explicit(budget)?,
    };
    let has_more = terms.len() > most;
    terms.truncate(most);
    Ok((listed_set(name, terms, events), has_more))
}
