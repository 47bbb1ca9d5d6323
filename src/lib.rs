//! Supervisory control of fuzzy discrete event systems, with exact grades.
//!
//! There are two ways in. [`Interpreter`] runs source text, which reaches everything that the
//! language can do. [`Builder`] makes an [`Automaton`] from data, and [`Problem`] synthesises:
//!
//! ```
//! use fdes::{Builder, Events, Limits, Problem};
//!
//! let events = Events::new().controllable(["start1", "start2"]).uncontrollable(["end1", "end2"]);
//! let cycle = |up, down| {
//!     let builder = Builder::new(&events).initial("0").marked("0");
//!     builder.arc("0", up, "1").arc("1", down, "0").build()
//! };
//! let plant = cycle("start1", "end1")?.parallel(&cycle("start2", "end2")?)?;
//! let buffer = cycle("end1", "start2")?;
//!
//! let best = Problem::new(&plant.parallel(&buffer)?, &plant)?.supcon()?;
//! assert_eq!(best.states(&Limits::default())?, 6);
//! // The first machine may not start while the buffer is full.
//! assert_eq!(best.grade(&["start1", "end1", "start1"])?, fdes::Grade::zero());
//! # Ok::<(), fdes::Error>(())
//! ```

// clippy.toml lists what only `host` and `cli` may ask of the system.
#![cfg_attr(not(test), deny(clippy::disallowed_methods))]
// Some of the core serves only front ends.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod algebra;
mod api;
mod check;
#[cfg(feature = "cli")]
#[allow(clippy::disallowed_methods)]
mod cli;
mod control;
mod diagnostic;
#[cfg_attr(
    not(feature = "unstable"),
    allow(dead_code, unreachable_pub, unused_imports)
)]
mod embed;
mod engine;
mod eval;
mod explain;
mod formats;
#[cfg(fuzzing)]
pub mod fuzzing;
mod host;
mod ide;
mod marking;
mod model;
mod operations;
mod prompt;
mod render;
mod report;
mod syntax;
mod text;
mod values;

pub use crate::api::*;
#[cfg(feature = "cli")]
pub use crate::cli::command_line;
pub use crate::model::Limits;

/// For the crates in `bindings/` alone.
#[cfg(feature = "unstable")]
#[doc(hidden)]
pub mod unstable {
    pub use crate::embed::*;
}
