//! The questions that can be put to a model: count, synthesise, decide, step, and list a bounded part.
//!
//! Models go in, and models, words and numbers come out, so no caller knows how states are held.
//! Nothing above `control` names `explicit` or `symbolic`, which makes this the one place to choose.

mod choice;
mod contents;
pub(crate) mod explicit;
mod findings;
mod listing;
mod problem;
mod restriction;
mod symbolic;
mod synthesis;
#[cfg(test)]
mod tests;
mod verdicts;

pub(crate) use crate::algebra::surely_exceeds;
pub(crate) use contents::{accessible, has_at_most, is_finite, list, list_all, list_terms, size};
pub(crate) use explicit::position::Position;
pub(crate) use findings::{
    Addition, Additions, Ambivalence, Attained, Blocked, Emptiness, Endless, Fault, Feedback,
    Forcing, Lowering, Obstacle, Overflow, Restriction, Sample, Synthesised, Trouble, Why,
};
pub(crate) use listing::{
    Conditions, ListedArc, ListedEvent, ListedRow, ListedSet, ListedState, ListedSupervisor,
    Listing, Size, listed_events,
};
pub(crate) use problem::{Goal, Problem};
pub(crate) use synthesis::{
    additions, lowerings, permissions, restriction_on, restrictions, root_lowering, state_feedback,
    supremal,
};
pub(crate) use verdicts::{
    blocked_path, can_complete, disagreement, endless_run, excess, fractional_word, levels,
    overflow, possibility, some_word, uncontrollable_word,
};
