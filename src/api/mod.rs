//! The public API. Everything here is promised for good, so it wraps the crate's own types and
//! exposes none of them.

mod automaton;
mod builder;
mod diagnostic;
mod error;
mod events;
mod files;
mod grade;
mod interpreter;
mod interrupter;
mod output;
mod problem;
mod value;

pub use crate::api::automaton::Automaton;
pub use crate::api::builder::Builder;
pub use crate::api::diagnostic::Diagnostic;
pub use crate::api::diagnostic::Place;
pub use crate::api::error::Error;
pub use crate::api::events::Events;
pub use crate::api::files::Files;
pub use crate::api::grade::Grade;
pub use crate::api::interpreter::Interpreter;
pub use crate::api::interrupter::Interrupter;
pub use crate::api::output::Answer;
pub use crate::api::output::Output;
pub use crate::api::problem::Problem;
pub use crate::api::problem::Supervisor;
pub use crate::api::value::Set;
pub use crate::api::value::Value;
