//! Control under partial observation.

pub(super) mod reasons;
pub(super) mod sites;
pub(super) mod verdicts;
