//! Whether a set is empty, crisp or a fuzzy language, and an automaton deterministic.
//! Each gives `None` for yes, and otherwise a shortest witness.

use super::compare::excess;
use super::search::{Search, Visit};
use crate::model::{
    Automaton, Budget, Limited, Model, Number, Rank, StateId, StateSpace, Word, first_choice,
};

/// A shortest word that leads from one of `starts` to a state that `is_goal` accepts, and that state.
pub(super) fn shortest(
    space: &mut dyn StateSpace,
    starts: &[(StateId, Rank)],
    budget: &Budget,
    mut is_goal: impl FnMut(&mut dyn StateSpace, StateId, Rank) -> Limited<bool>,
) -> Limited<Option<(Word, StateId)>> {
    let mut search = Search::from_states(starts, budget)?;
    while let Some(Visit { key, high, .. }) = search.next() {
        if is_goal(space, key, high)? {
            return Ok(Some((search.path(), key)));
        }
        search.follow_row(space.row(key, budget)?)?;
    }
    Ok(None)
}

impl Automaton {
    /// A shortest word that leads to a state that `is_goal` accepts, and that state.
    pub(crate) fn way_to(
        &self,
        is_goal: impl Fn(StateId) -> bool,
        budget: &Budget,
    ) -> Limited<Option<(Word, StateId)>> {
        shortest(&mut self.clone(), &self.initial, budget, |_, state, _| {
            Ok(is_goal(state))
        })
    }
}

pub(super) fn some_word(set: &Model, budget: &Budget) -> Limited<Option<Word>> {
    excess(set, &Model::empty(), budget)
}

/// Why a set is not a fuzzy language.
pub(crate) enum Flaw {
    /// The set is not empty, and ε has less than 1.
    Epsilon,
    /// `word` has more than its first `prefix` events.
    Outranks { word: Word, prefix: usize },
}

pub(crate) fn language_flaw(set: &Model, budget: &Budget) -> Limited<Option<Flaw>> {
    if !set.grade(&[], budget)?.is_one() {
        return Ok(some_word(set, budget)?.map(|_| Flaw::Epsilon));
    }
    if set.marks_all() {
        return Ok(None);
    }
    let built = set.build(budget)?;
    if built.coreach(budget)? == built.marks() {
        return Ok(None);
    }
    let Some(word) = first_rise(set, budget)? else {
        return Ok(None);
    };
    let mut at = built.initial.to_vec();
    let mut ranks = vec![built.vector_mark(&at)];
    for &event in &word {
        at = built.after(&at, event);
        ranks.push(built.vector_mark(&at));
    }
    let prefix = ranks.iter().position(|&rank| rank < ranks[word.len()]);
    Ok(prefix.map(|prefix| Flaw::Outranks { word, prefix }))
}

/// A shortest word that has more than it had before its last event.
fn first_rise(set: &Model, budget: &Budget) -> Limited<Option<Word>> {
    let mut space = set.deterministic_space(&set.scale(), budget)?;
    let (starts, mut rising) = (space.initial().to_vec(), None);
    let found = shortest(&mut *space, &starts, budget, |space, state, rank| {
        let row = space.row(state, budget)?.to_vec();
        rising = row
            .into_iter()
            .find(|edge| rank.min(edge.rank).min(space.mark(edge.target)) > space.mark(state));
        Ok(rising.is_some())
    })?;
    Ok(found
        .zip(rising)
        .map(|((word, _), edge)| [word, vec![edge.event]].concat()))
}

/// Where an automaton has a choice.
pub(crate) enum Choice {
    Initial([String; 2]),
    /// The word's last event leads from one state to two.
    Arcs(Word, String, [String; 2]),
}

pub(crate) fn choice(model: &Model, budget: &Budget) -> Limited<Option<Choice>> {
    if model.has_deterministic_parts() {
        return Ok(None);
    }
    let mut space = model.space(&model.scale(), budget)?;
    let initial = space.initial().to_vec();
    if let [first, second, ..] = initial[..] {
        let names = space.into_names();
        return Ok(Some(Choice::Initial([
            names.of(first.0),
            names.of(second.0),
        ])));
    }
    let mut arcs = None;
    let found = shortest(&mut *space, &initial, budget, |space, state, _| {
        arcs = first_choice(space.row(state, budget)?).map(|pair| [pair[0], pair[1]]);
        Ok(arcs.is_some())
    })?;
    let names = space.into_names();
    Ok(found.zip(arcs).map(|((mut word, state), arcs)| {
        word.push(arcs[0].event);
        Choice::Arcs(
            word,
            names.of(state),
            arcs.map(|edge| names.of(edge.target)),
        )
    }))
}

/// The grades above 0 that words of the set have, lowest first.
pub(crate) fn levels(set: &Model, budget: &Budget) -> Limited<Vec<Number>> {
    let words = set.determinized(budget)?;
    let (reach, coreach) = (words.reach(budget)?, words.coreach(budget)?);
    // A grade is some word's just when it is the weakest on a path.
    let mut is_level = vec![false; words.scale.len()];
    let mut note = |rank: Rank, rest: Rank| is_level[words.scale.place(rank)] |= rank <= rest;
    words
        .initial
        .iter()
        .for_each(|&(state, rank)| note(rank, coreach[state as usize]));
    for state in words.states() {
        let before = reach[state as usize];
        note(words.mark(state), before);
        words
            .row(state)
            .iter()
            .for_each(|edge| note(edge.rank, before.min(coreach[edge.target as usize])));
    }
    let places = (1..is_level.len()).filter(|&place| is_level[place]);
    Ok(places
        .map(|place| words.scale.grade(words.scale.rank_at(place)))
        .collect())
}
