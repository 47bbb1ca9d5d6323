//! Synthesis and supervisors under full observation.

mod design;
mod exhaustive;
mod feedback;
mod modular;
mod supervisors;
pub(crate) mod synthesis;
