//! The states of a composition, as packed tuples.

pub(super) mod fields;
pub(super) mod lazy;
pub(super) mod moves;
pub(super) mod tables;
pub(super) mod tuples;
