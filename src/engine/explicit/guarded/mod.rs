//! What the explicit engine does with guards, variables and requirements.

pub(super) mod exploration;
mod faults;
pub(in crate::engine) mod feedback;
pub(in crate::engine) mod restrictions;
pub(in crate::engine) mod searches;
