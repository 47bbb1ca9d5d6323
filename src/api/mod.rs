//! The public API. Everything here is promised for good, so it wraps the crate's own types and
//! exposes none of them.

mod automaton;
mod builder;
mod error;
mod events;
mod grade;
mod interpreter;
mod problem;

pub use automaton::Automaton;
pub use builder::Builder;
pub use error::Error;
pub use events::Events;
pub use grade::Grade;
pub use interpreter::Answer;
pub use interpreter::Interpreter;
pub use interpreter::Output;
pub use problem::Problem;
pub use problem::Supervisor;
