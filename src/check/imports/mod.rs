//! Finding imported files, and bringing in what they define.

pub(super) mod foreign;
pub(super) mod locator;
pub(super) mod sources;
mod values;
