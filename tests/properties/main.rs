//! Seeded property tests: the real program against a naive reference that shares no code with it.
//!
//! `FDES_CASES=20` runs twenty times as many cases, and `FDES_SEED=7` runs different ones. Each
//! runs under both engines, unless `FDES_ENGINE` names one.

mod algebra;
mod automata;
#[path = "../common/mod.rs"]
mod common;
mod control;
mod engines;
mod explanations;
mod guards;
mod harness;
mod history;
mod observation;
mod paper;
mod paths;
mod printing;
mod random;
mod reference;
mod verdicts;
