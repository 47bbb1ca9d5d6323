//! Marks one submission against an instructor's checks. One interpreter runs the student's file,
//! and another the checks.

mod by_hand;
pub(crate) mod checks;
mod definitions;
mod fit;
mod given;
pub(crate) mod judge;
pub(crate) mod marks;
mod messages;
mod operand;
mod possibility;
pub(crate) mod starter;
pub(crate) mod student;
mod witness;
mod wrong_type;
