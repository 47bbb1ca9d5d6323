//! The `BlockChecker`, which reads the lines of an automaton.

pub(super) mod block;
pub(super) mod warnings;
