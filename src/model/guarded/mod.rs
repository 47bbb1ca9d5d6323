//! Variables, the conditions on them, and the components that have guards or are requirements.
//!
//! `links` works out who reads whom in a composition, and `network` compiles that and moves one
//! packed state. No variable is unfolded: a state is made only when a step leads to it.

pub(super) mod block;
pub(super) mod code;
pub(super) mod every_path;
pub(super) mod links;
pub(super) mod network;
pub(super) mod operator;
pub(super) mod part;
pub(super) mod readings;
pub(super) mod requirement;
pub(super) mod satisfy;
pub(super) mod space;
pub(super) mod term;
pub(super) mod variable;
pub(super) mod walk;
