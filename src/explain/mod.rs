//! Why an answer is what it is.
//!
//! An `Explainer` turns what the algorithms find into data: a `Fact` that settles a verdict, or the
//! `Finding`s of an explanation. `sentences` and `narration` word them, and `json` lists them.

mod changes;
mod citation;
mod design;
mod fact;
mod finding;
mod json;
mod narration;
mod observation;
mod paths;
mod problem;
mod results;
mod sentences;
mod states;
mod symbols;
mod witnesses;

pub(crate) use citation::{Cited, Disclosure, Explainer};
pub(crate) use fact::{Fact, Verdict};
pub(crate) use finding::{Explanation, Finding, Origin, WhyEmpty};
pub(crate) use json::JsonWriter;
pub(crate) use problem::NamedProblem;
pub(crate) use symbols::Symbols;
