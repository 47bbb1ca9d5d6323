//! Control under partial observation.

pub(super) mod reasons;
pub(super) mod verdicts;
