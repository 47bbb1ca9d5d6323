//! The `Guesser`, which says what a name that means nothing was probably meant to be.

pub(super) mod foreign_calls;
pub(super) mod guesser;
pub(super) mod introductions;
pub(super) mod respelling;
mod tests_of_state;
mod too_early;
pub(super) mod unknown;
