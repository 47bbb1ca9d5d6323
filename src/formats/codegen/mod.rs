//! A controller as a program in C, Python or Structured Text.
//!
//! The three have the same functions. `statements` and `expressions` write what is in those, and
//! each language's file the rest. Users' text gets in only through `names` and `comments`.

mod c;
mod c_header;
mod comments;
mod expressions;
mod lines;
mod names;
mod python;
mod statements;
mod structured_text;
mod tables;
mod writer;

use super::codes::DOES_NOT_FIT;
use super::export::exported::{Exported, Unwritten};
use super::format::Language;
use crate::control::Controller;
use crate::diagnostic::Diagnostic;
use crate::model::Events;
use crate::render::sink::Sink;
pub(crate) use c_header::is_own_header;
use names::Names;

/// Python reads 200 nested brackets, and a level may take two.
const MOST_DEPTH: usize = 90;

/// What to write, and what to call it.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub(crate) controller: &'a Controller,
    pub(crate) events: &'a Events,
    /// Of the value.
    pub(crate) name: &'a str,
    /// Of the file. The names that a program shares with others start with it.
    pub(crate) stem: &'a str,
}

/// Only C writes to `header`.
pub(crate) fn write_controller(
    job: Job,
    language: Language,
    out: &mut Sink,
    header: &mut Sink,
) -> Result<Exported, Unwritten> {
    if job.controller.codes().any(|it| it.depth() > MOST_DEPTH) {
        let message = format!(
            "a condition is nested more than {MOST_DEPTH} deep, which not every compiler reads"
        );
        let help = "simplify it, or export `accessible(G)`, which is a table";
        return Err(Diagnostic::new(&DOES_NOT_FIT, message).help(help).into());
    }
    let (names, mut exported) = (Names::new(job, language), Exported::default());
    if language != Language::Python && !names.has_common_denominator {
        exported.warn(
            "the grades have no common denominator below 2^31, so the controller gives their places in order",
            "compare a grade with the named constants; the comment beside each has its exact value",
        );
    }
    match language {
        Language::C => c::write(job, &names, out, header)?,
        Language::Python => python::write(job, &names, out)?,
        Language::StructuredText => structured_text::write(job, &names, out)?,
    }
    Ok(exported)
}
