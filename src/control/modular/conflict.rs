//! Which components are to blame where a composition blocks.
//!
//! Leaving a component out only adds ways on. So if some of them cannot complete their share of a
//! word, the whole cannot, and a search by halves finds a set from which none can be left out.

use crate::engine::can_complete;
use crate::model::{Budget, EventId, Limited, Model, Number, Part, holds, if_small};

/// Past this many, the rest are not narrowed down.
const MOST_SOUGHT: usize = 8;
/// For each question, which must not cost much more than the verdict did.
const MOST_STATES: usize = 1_000_000;

/// Places in `whole` of suspects that, with all who are not suspects, cannot complete `word` at
/// `grade`. `None` if the whole can, on another path, or is too large to ask.
pub(crate) fn culprits(
    whole: &Model,
    (word, grade): (&[EventId], &Number),
    is_suspect: impl Fn(&Part) -> bool,
    budget: &Budget,
) -> Limited<Option<Vec<usize>>> {
    let parts = whole.parts();
    let (mut suspects, others): (Vec<_>, Vec<_>) =
        (0..parts.len()).partition(|&it| is_suspect(&parts[it]));
    let blocks = |found: &[usize], more: &[usize]| {
        let mut places = [&others[..], found, more].concat();
        places.sort_unstable();
        let some = Model::of_parts(places.iter().map(|&it| parts[it].clone()).collect());
        // Without what they read, or what changes their variables, they would mean something else.
        if some.marks_all() || some.gap().is_some() || whole.disturbs(&some) {
            return Ok(Some(false));
        }
        let own = word.iter().filter(|&&it| holds(some.alphabet(), it));
        let (own, small) = (Vec::from_iter(own.copied()), budget.narrowed(MOST_STATES));
        Ok(if_small(can_complete(&some, &own, grade, &small))?.map(|it| !it))
    };
    let mut found = Vec::new();
    if blocks(&found, &suspects)? != Some(true) {
        return Ok(None);
    }
    'search: while found.len() < MOST_SOUGHT && !suspects.is_empty() {
        // The last of the shortest beginning that is enough is one that is needed.
        let (mut least, mut length) = (0, 0);
        while least < suspects.len() {
            match blocks(&found, &suspects[..length])? {
                Some(true) => suspects.truncate(length),
                Some(false) => least = length + 1,
                None => break 'search,
            }
            length = least.midpoint(suspects.len());
        }
        found.extend(suspects.pop());
    }
    found.append(&mut suspects);
    found.sort_unstable();
    Ok(Some(found))
}
