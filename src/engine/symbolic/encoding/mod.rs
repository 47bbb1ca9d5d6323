//! From components to diagrams: a level for each component and variable, and for each grade the
//! steps and the states that have at least that grade.

mod columns;
mod conditions;
mod graph;
mod mishaps;
mod order;
mod side;
mod sifting;
mod system;

pub(super) use columns::{Sharing, are_compatible};
pub(crate) use system::Strategy;
pub(super) use system::{States, System};
