//! Operations on fuzzy sets of words, minimization and comparisons.

mod compact;
mod compare;
mod cut;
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
pub(crate) use compare::{disagreement, excess, is_within_by_construction};
pub(crate) use finiteness::{
    Repetition, endless, is_finite, repetition, strong_components, surely_exceeds,
};
pub(crate) use idle::without_idle_events;
pub(crate) use lockstep::{Arrival, Lockstep, StatePair};
pub(crate) use minimize::{first_equivalents, minimize};
pub(crate) use prefix_tree::{from_terms, unrolled};
pub(crate) use properties::{Choice, Flaw, choice, language_flaw, levels};
pub(crate) use regular::{concatenation, power, star, union};
pub(crate) use search::{Search, Visit};
pub(crate) use sets::{closure, difference, lowered, quotient, truncated};
pub(crate) use terms::Terms;
pub(crate) use transform::determinized_parts;
