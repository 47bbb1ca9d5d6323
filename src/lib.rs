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

mod algebra;
mod api;
mod builtins;
mod check;
mod cli;
mod control;
mod diagnostic;
mod engine;
mod eval;
mod formats;
#[cfg(fuzzing)]
pub mod fuzzing;
mod ide;
mod model;
mod render;
mod report;
mod syntax;
mod text;

pub use api::Answer;
pub use api::Automaton;
pub use api::Builder;
pub use api::Error;
pub use api::Events;
pub use api::Grade;
pub use api::Interpreter;
pub use api::Output;
pub use api::Problem;
pub use api::Supervisor;
pub use cli::command_line;
pub use model::Limits;
