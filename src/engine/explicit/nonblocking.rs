//! Whether every path can go on to a marked state without losing grade.
//!
//! A composition is explored in growing rounds. Counting the unexplored states first as dead and
//! then as marked bounds each state's best completion, which often settles a witness early.

use crate::algebra::Search;
use crate::engine::findings::Blocked;
use crate::model::{
    Budget, Limited, Model, Rank, Reversed, Rows, Scale, StateId, StateSpace, Word, extend,
};

const FIRST_ROUND: usize = 256;
const GROWTH: usize = 8;
/// Past this many states a certain witness is given even if a shorter one is not yet ruled out.
const ENOUGH: usize = 1 << 20;

pub(crate) fn blocked_path(model: &Model, budget: &Budget) -> Limited<Option<Blocked>> {
    if model.marks_all() {
        return Ok(None);
    }
    let scale = model.scale();
    if !model.is_composition() {
        let built = model.build(budget)?;
        let coreach = built.coreach(budget)?;
        let (reach, bounds) = (built.reach(budget)?, [&coreach[..]; 2]);
        if reach.iter().zip(&coreach).all(|(to, on)| to <= on) {
            return Ok(None);
        }
        let found = first_blocked(built.rows(), &built.initial, bounds, true, budget)?;
        return Ok(found.map(|found| found.described(Box::new(built), &scale)));
    }
    let mut space = model.space(&scale, budget)?;
    let (mut rows, mut quota) = (Rows::default(), FIRST_ROUND);
    loop {
        extend(&mut *space, &mut rows, quota, budget)?;
        let is_whole = rows.len() == space.known();
        let reversed = Reversed::new(&rows, space.known(), |_| false, budget)?;
        let mut marks: Vec<Rank> = (0..space.known() as StateId)
            .map(|state| space.mark(state))
            .collect();
        let least = reversed.spread(marks.clone(), &scale, budget)?;
        marks[rows.len()..].fill(Rank::ONE);
        let most = if is_whole {
            least.clone()
        } else {
            reversed.spread(marks, &scale, budget)?
        };
        drop(reversed);
        let (initial, bounds) = (space.initial(), [&least[..], &most]);
        let found = first_blocked(&rows, initial, bounds, quota < ENOUGH, budget)?;
        if found.is_some() || is_whole {
            return Ok(found.map(|found| found.described(space, &scale)));
        }
        quota = quota.saturating_mul(GROWTH);
    }
}

struct Found {
    word: Word,
    state: StateId,
    rank: Rank,
    completion: Rank,
}

impl Found {
    fn described(self, space: Box<dyn StateSpace>, scale: &Scale) -> Blocked {
        Blocked {
            word: self.word,
            state: space.into_names().of(self.state),
            grade: scale.grade(self.rank),
            completion: scale.grade(self.completion),
        }
    }
}

/// The first path that is blocked for certain. If it `must_be_shortest`, a doubt ends the search.
fn first_blocked(
    rows: &Rows,
    initial: &[(StateId, Rank)],
    [least, most]: [&[Rank]; 2],
    must_be_shortest: bool,
    budget: &Budget,
) -> Limited<Option<Found>> {
    let mut search = Search::from_states(initial, budget)?;
    while let Some(visit) = search.next() {
        let (state, rank) = (visit.key, visit.high);
        let completion = least[state as usize];
        if rank > completion && completion == most[state as usize] {
            return Ok(Some(Found {
                word: search.path(),
                state,
                rank,
                completion,
            }));
        }
        if rank > completion && must_be_shortest {
            break;
        }
        if rows.states().contains(&state) {
            search.follow_row(rows.row(state))?;
        }
    }
    Ok(None)
}
