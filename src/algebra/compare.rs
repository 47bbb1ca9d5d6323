//! Inclusion and equality of fuzzy sets of words, with a shortest word that breaks them.

use super::lockstep::{Lockstep, StatePair};
use super::search::{Search, Visit};
use crate::model::{Budget, EventId, Limited, Model, Word};

/// Looks for a word that has more in one set than in another, one length at a time.
struct Excess<'a> {
    lockstep: Lockstep,
    search: Search<'a, StatePair, EventId>,
}

impl<'a> Excess<'a> {
    fn new(more: &Model, less: &Model, budget: &'a Budget) -> Limited<Self> {
        let lockstep = Lockstep::by_paths(more, less, budget)?;
        let starts =
            (lockstep.starts()).map(|start| Visit::new(start.to, start.leader, start.follower));
        Ok(Self {
            search: Search::new(starts, budget)?,
            lockstep,
        })
    }

    fn is_exhausted(&self) -> bool {
        self.search.given == self.search.len()
    }

    fn try_next_length(&mut self, budget: &Budget) -> Limited<Option<Word>> {
        let Self { lockstep, search } = self;
        let (end, mut moves) = (search.len(), Vec::new());
        while let Some(Visit { key, high, low }) = search.next_before(end) {
            if high.min(lockstep.leader_mark(key)) > low.min(lockstep.follower_mark(key)) {
                return Ok(Some(search.path()));
            }
            lockstep.moves(key, &mut moves, budget)?;
            for &(event, arc) in &moves {
                let (high, low) = (high.min(arc.leader), low.min(arc.follower));
                search.follow(event, Visit::new(arc.to, high, low))?;
            }
        }
        Ok(None)
    }
}

fn first_found(searches: &mut [Excess], budget: &Budget) -> Limited<Option<Word>> {
    while !searches.iter().all(Excess::is_exhausted) {
        for search in &mut *searches {
            if let Some(word) = search.try_next_length(budget)? {
                return Ok(Some(word));
            }
        }
    }
    Ok(None)
}

/// Whether the parts of `outer` are all parts of `inner`, which then lies within it unexplored.
pub(crate) fn is_within_by_construction(inner: &Model, outer: &Model) -> bool {
    if inner.alphabet() != outer.alphabet() {
        return false;
    }
    match outer.automata().filter(|_| !inner.is_linked()) {
        Some(mut automata) => {
            let parts = inner.absorbed();
            automata.all(|part| parts.contains(&part.identity()))
        }
        None => outer.marks_all() && inner.extends(outer),
    }
}

/// A shortest word whose grade in `left` is above its grade in `right`.
pub(crate) fn excess(left: &Model, right: &Model, budget: &Budget) -> Limited<Option<Word>> {
    if is_within_by_construction(left, right) {
        return Ok(None);
    }
    first_found(&mut [Excess::new(left, right, budget)?], budget)
}

/// A shortest word whose grades differ.
pub(crate) fn disagreement(left: &Model, right: &Model, budget: &Budget) -> Limited<Option<Word>> {
    let mut searches = Vec::new();
    for (more, less) in [(left, right), (right, left)] {
        if !is_within_by_construction(more, less) {
            searches.push(Excess::new(more, less, budget)?);
        }
    }
    first_found(&mut searches, budget)
}
