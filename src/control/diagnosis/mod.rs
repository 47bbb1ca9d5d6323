//! Whether and when an observer can tell that a fault has happened.

pub(super) mod diagnoser;
pub(super) mod faulty_plant;
pub(super) mod twin_plant;
