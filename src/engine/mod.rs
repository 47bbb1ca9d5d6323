//! The questions that can be put to a model.

pub(crate) mod explicit;
mod problem;

pub(crate) use explicit::caps::Goal;
pub(crate) use explicit::controllable::uncontrollable_word;
pub(crate) use explicit::nonblocking::{Blocked, blocked_path};
pub(crate) use explicit::reasons::{Forcing, Lowering, Trouble, Why, lowerings, root_lowering};
pub(crate) use explicit::supremal::{Emptiness, Synthesised, supremal};
pub(crate) use problem::Problem;
