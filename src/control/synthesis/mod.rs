//! The nearest language that a supervisor can achieve.

pub(super) mod infimal;
pub(super) mod normal;
