//! Sets of states and relations between them, as multi-valued decision diagrams.
//!
//! Operations recurse once for each level, so whoever calls them sees to a deep enough stack.

mod cache;
mod counting;
mod forest;
mod groups;
mod relations;
mod saturation;
mod sets;
mod steps;
mod storage;
#[cfg(test)]
mod tests;

pub(super) use forest::{Forest, Set, State};
pub(super) use groups::{Direction, Groups};
pub(super) use relations::{Change, Relation, Relations};
pub(super) use storage::Store;
