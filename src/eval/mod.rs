//! Runs a checked program, and prints or exports what it comes to.

mod additions;
pub(crate) mod answer;
mod blocks;
pub(crate) mod command;
mod comparisons;
mod conditions;
pub(crate) mod evaluator;
pub(crate) mod export;
mod expression;
pub(crate) mod interpreter;
mod json;
pub(crate) mod program;
mod terms;
