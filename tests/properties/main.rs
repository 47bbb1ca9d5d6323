//! Seeded property tests: the real program against a naive reference that shares no code with it.
//!
//! `FDES_CASES=20` runs twenty times as many cases, and `FDES_SEED=7` runs different ones. Each
//! runs under both engines, unless `FDES_ENGINE` names one.

mod algebra;
mod automata;
#[path = "../common/mod.rs"]
mod common;
mod design;
mod engines;
mod exhaustive;
mod explanations;
mod feedback;
mod guards;
mod harness;
mod history;
mod modular;
mod observation;
mod paper;
mod paths;
mod printing;
mod random;
mod random_guards;
mod reference;
mod supervisors;
mod synthesis;
mod verdicts;
