//! Supervisors, and what they make of a plant.

pub(super) mod closed_loop;
mod decentralized;
pub(super) mod rules;
pub(super) mod table;
mod tracker;
