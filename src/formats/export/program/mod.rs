//! Models with variables, guards or requirements as fdes source, part by part and not unfolded.

mod blocks;
mod contents;
mod invariants;
mod known;
mod names;
mod refusal;
mod rewriting;
mod writer;

pub(crate) use contents::Absent;
pub(crate) use refusal::unsayable_model;
pub(crate) use writer::Program;
