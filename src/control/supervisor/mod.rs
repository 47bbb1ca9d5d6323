//! Supervisors, and what they make of a plant.

pub(super) mod closed_loop;
pub(super) mod rules;
pub(super) mod table;
mod tracker;
