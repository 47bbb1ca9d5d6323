//! Opacity: after no observation is a condition more possible than its negation.

use crate::algebra::{Search, Visit};
use crate::model::{Alphabet, Budget, Limited, Model, Number, Rank, Scale, StateSpace, Term, Word};

/// An observation that gives a secret away.
pub(crate) struct Leak {
    pub(crate) observed: Word,
    /// How possible the condition is then, and how possible its negation.
    pub(crate) grades: [Number; 2],
}

/// A shortest one. The observer is made only as far as the search goes.
pub(crate) fn leak(
    model: &Model,
    secret: &Term,
    hidden: Alphabet,
    budget: &Budget,
) -> Limited<Option<Leak>> {
    let (marked, start_grade) = (model.marking(secret, budget)?, model.start_grade());
    let scale = Scale::merge([&marked.scale(), &Scale::new([&start_grade])]);
    let mut observer = marked.observer(hidden, &scale, budget)?;
    let starts = observer.initial().iter();
    let starts =
        starts.map(|&(state, rank)| Visit::high(state, rank.min(scale.rank(&start_grade))));
    let mut search = Search::new(starts, budget)?;
    while let Some(Visit { key, high, .. }) = search.next() {
        let mut ranks = [Rank::ZERO; 2];
        for &(member, rank) in observer.members(key) {
            let side = &mut ranks[usize::from(observer.inner.mark(member).is_zero())];
            *side = rank.min(high).max(*side);
        }
        budget.tick(observer.members(key).len())?;
        if ranks[0] > ranks[1] {
            let grades = ranks.map(|rank| scale.grade(rank));
            return Ok(Some(Leak {
                observed: search.path(),
                grades,
            }));
        }
        search.follow_row(observer.row(key, budget)?)?;
    }
    Ok(None)
}
