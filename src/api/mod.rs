//! The public API. Everything here is promised for good, so it wraps the crate's own types and
//! exposes none of them.

mod automaton;
mod builder;
mod diagnostic;
mod error;
mod events;
mod grade;
mod host;
mod interpreter;
mod output;
mod problem;
mod value;

pub use automaton::Automaton;
pub use builder::Builder;
pub use diagnostic::{Diagnostic, Place};
pub use error::Error;
pub use events::Events;
pub use grade::Grade;
pub use host::{Files, Interrupter};
pub use interpreter::Interpreter;
pub use output::{Answer, Output};
pub use problem::{Problem, Supervisor};
pub use value::{Set, Value};
