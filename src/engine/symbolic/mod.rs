//! The engine that works on sets of states, as decision diagrams, one grade at a time.
//!
//! Each question becomes an `Inquiry`, which can be worked on in turns. Its answer is `None` where
//! only the explicit engine can give one.

mod additions;
mod comparison;
mod continuations;
mod diagrams;
mod encoding;
mod inquiry;
mod operands;
mod paths;
mod permissions;
mod reasons;
mod result;
mod separation;
mod synthesis;
mod verdicts;
mod words;

pub(super) use additions::{additions, lowerings, restrictions};
pub(super) use comparison::{disagreement, excess, levels, uncontrollable_word};
pub(super) use continuations::{can_complete, endless_run};
#[cfg(test)]
pub(super) use encoding::Strategy;
pub(super) use inquiry::Inquiry;
pub(super) use operands::is_counted_otherwise;
pub(super) use permissions::permissions;
pub(super) use reasons::{restriction_on, root_lowering};
pub(super) use result::{state_feedback, supremal};
pub(super) use verdicts::{blocked_path, overflow, possibility, size};
pub(super) use words::{first_terms, is_finite};
