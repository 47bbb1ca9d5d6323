//! Modular design: the part of a plant that one specification needs, and who is to blame for a conflict.

pub(super) mod conflict;
pub(super) mod involved;
