//! The operations that take a specification and a plant.

mod blocking;
mod feedback;
pub(super) mod modular;
pub(super) mod problem;
pub(super) mod roles;
pub(super) mod sites;
pub(super) mod supervisors;
pub(super) mod synthesis;
