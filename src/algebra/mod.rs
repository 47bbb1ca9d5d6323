//! Operations on fuzzy sets of words, minimization and comparisons.

mod compact;
mod compare;
mod finiteness;
mod idle;
mod lockstep;
mod minimize;
mod prefix_tree;
mod properties;
mod regular;
mod search;
mod sets;
mod terms;
mod transform;

pub(crate) use compact::{compacted, tidy_generator};
pub(crate) use compare::{disagreement, excess};
pub(crate) use finiteness::{Repetition, is_finite, repetition, surely_exceeds};
pub(crate) use idle::without_idle_events;
pub(crate) use lockstep::{Arrival, Lockstep, StatePair};
pub(crate) use minimize::{first_equivalents, minimize};
pub(crate) use prefix_tree::{from_terms, unrolled};
pub(crate) use properties::{
    Choice, Flaw, choice, fractional_word, language_flaw, levels, some_word,
};
pub(crate) use regular::{concatenation, power, star, union};
pub(crate) use search::{Search, Visit};
pub(crate) use sets::{closure, difference, lowered, quotient, truncated};
pub(crate) use terms::Terms;
