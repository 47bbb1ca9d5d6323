//! What a run reports, as data.

use std::panic::{RefUnwindSafe, UnwindSafe};

use super::diagnostic::{Diagnostic, Place};
use super::value::Value;

/// What a run printed.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Output {
    /// One for each query and assertion, in order.
    pub answers: Vec<Answer>,
    /// Each as the command line shows it, without colour.
    pub warnings: Vec<String>,
    /// The same warnings as data.
    pub diagnostics: Vec<Diagnostic>,
}

/// The outcome of a query or an assertion.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// The statement as it was written.
    pub query: String,
    /// The value as the command line prints it, with any witness or explanation.
    pub text: String,
    /// The value, if it is a verdict.
    pub verdict: Option<bool>,
    /// Whether the statement was an `assert`. One that does not hold is no error.
    pub is_assertion: bool,
    /// Where the statement stands.
    pub place: Place,
    /// The events of the word that shows a verdict to be false, if one word does.
    pub witness: Option<Vec<String>>,
    /// The value as data, from an interpreter that is
    /// [keeping values](super::Interpreter::keeping_values).
    pub value: Option<Value>,
}

// Values never change, but for caches that are filled whole or not at all.
impl UnwindSafe for Answer {}
impl RefUnwindSafe for Answer {}
