//! Writing values as files: hands each kind of value to the writer of a format that holds it.

mod crisp;
pub(super) mod exported;
mod faudes;
pub(super) mod json;
pub(super) mod spreadsheet;
mod tct;
#[cfg(test)]
mod tests;
mod umdes;

use std::fmt;

use super::codes::{DOES_NOT_FIT, TOO_LARGE_TO_DRAW, WRONG_KIND_OF_VALUE};
use super::format::Format;
use crate::diagnostic::Diagnostic;
use crate::engine::Size;
use crate::model::{Events, Limited};
use crate::render::drawing::{self, MOST_DRAWN, Overlay};
use crate::render::latex;
use crate::render::sink::Sink;
use exported::{Exported, Subject, Unwritten};

/// `subject` as a file. `declared` is all the program's events, so that each has one number
/// in every .ads file that the program writes. `as_source` writes the .fdes format.
pub(crate) fn export(
    format: Format,
    subject: Subject,
    declared: &Events,
    as_source: impl FnOnce(&mut Sink) -> Limited<()>,
    out: &mut Sink,
) -> Result<Exported, Unwritten> {
    use Subject::{Automaton, Set, Supervisor};
    let budget = out.budget;
    match (format, subject) {
        (Format::Json | Format::Csv | Format::Fdes, Supervisor(table)) if table.is_cut_short => {
            let message = "this supervisor has too many rows to write whole";
            return Err(Diagnostic::new(&DOES_NOT_FIT, message)
                .help("export its closed loop, `S / G`, instead")
                .into());
        }
        (Format::Svg | Format::Tex, Automaton(listing)) if !drawing::fits(listing) => {
            return Err(too_large(listing.size()).into());
        }
        (Format::Fdes, _) => as_source(out),
        (Format::Json, _) => json::export_json(&subject, out),
        (Format::Gen, Automaton(listing)) => return faudes::write(listing, out),
        (Format::Fsm, Automaton(listing)) => return umdes::write(listing, out),
        (Format::Ads, Automaton(listing)) => return tct::write(listing, declared, out),
        (Format::Dot, Automaton(listing)) => drawing::dot(listing, out),
        (Format::Svg, Automaton(listing)) => {
            out.put(&drawing::svg(listing, &Overlay::default(), budget)?)
        }
        (Format::Tex, Automaton(listing)) => out.put(&drawing::tikz(listing, budget)?),
        (Format::Tex, Set(set)) => latex::set(set, out),
        (Format::Tex, Supervisor(table)) => latex::supervisor(table, out),
        (Format::Csv, Set(set)) => spreadsheet::set(set, out),
        (Format::Csv, Supervisor(table)) => spreadsheet::supervisor(table, out),
        _ => return Err(wrong_kind(format, &subject).into()),
    }?;
    Ok(Exported::default())
}

pub(crate) fn too_large(size: Size<impl fmt::Display>) -> Diagnostic {
    let message = format!(
        "this automaton is too large to draw (states: {}, limit {}; transitions: {}, limit {}); \
         shrink it with `minimize`, `project`, `cut` or `words`, or export it to a .dot file for \
         Graphviz",
        size.states, MOST_DRAWN.states, size.transitions, MOST_DRAWN.transitions
    );
    Diagnostic::new(&TOO_LARGE_TO_DRAW, message)
}

fn wrong_kind(format: Format, subject: &Subject) -> Diagnostic {
    let (what, help) = match subject {
        Subject::Automaton(_) => (
            "an automaton or an infinite set",
            "`words(X, 5)` is the finite set of its words of up to 5 events; .json holds all of it",
        ),
        Subject::Set(_) => ("a set", "`automaton(X)` is the automaton that marks it"),
        Subject::Supervisor(_) => (
            "a supervisor",
            "export its closed loop, `S / G`, or write its table to .csv",
        ),
    };
    let message = format!("a .{} file cannot hold {what}", format.extension());
    Diagnostic::new(&WRONG_KIND_OF_VALUE, message).help(help)
}
