//! The `BlockChecker`, which reads the lines of an automaton.

pub(super) mod block;
mod guards;
mod matrices;
mod requirement;
mod states;
mod template;
pub(super) mod warnings;
