//! Writing values as files: hands each kind of value to the writer of a format that holds it.

mod crisp;
pub(super) mod exported;
mod faudes;
pub(super) mod json;
pub(super) mod picture;
pub(super) mod program;
pub(super) mod spreadsheet;
mod tct;
#[cfg(test)]
mod tests;
mod umdes;

use super::codes::{DOES_NOT_FIT, WRONG_KIND_OF_VALUE};
use super::format::Format;
use crate::diagnostic::Diagnostic;
use crate::engine::Listing;
use crate::model::{Events, Limited};
use crate::render::matrices::{self, MOST_TYPESET_STATES};
use crate::render::notation::Notation;
use crate::render::sink::Sink;
use crate::render::{drawing, latex, source};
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
    if let (Some(medium), Automaton(listing)) = (format.medium(), subject) {
        return picture::write(listing, medium, out);
    }
    match (format, subject) {
        (Format::Json | Format::Csv | Format::Fdes, Supervisor(table)) if table.is_cut_short => {
            let message = "this supervisor has too many rows to write whole";
            return Err(Diagnostic::new(&DOES_NOT_FIT, message)
                .help("export its closed loop, `S / G`, instead")
                .into());
        }
        (Format::Fdes, _) => as_source(out),
        (Format::Json, _) => json::export_json(&subject, out),
        (Format::Gen, Automaton(listing)) => return faudes::write(listing, out),
        (Format::Fsm, Automaton(listing)) => return umdes::write(listing, out),
        (Format::Ads, Automaton(listing)) => return tct::write(listing, declared, out),
        (Format::Dot, Automaton(listing)) => drawing::dot(listing, out),
        (Format::Tex, Set(set)) => latex::set(set, out),
        (Format::Tex, Supervisor(table)) => latex::supervisor(table, out),
        (Format::Csv, Set(set)) => spreadsheet::set(set, out),
        (Format::Csv, Supervisor(table)) => spreadsheet::supervisor(table, out),
        _ => return Err(wrong_kind(format, &subject).into()),
    }?;
    Ok(Exported::default())
}

/// An automaton as a vector and matrices, in a .tex or a .fdes file.
pub(crate) fn export_matrices(
    format: Format,
    listing: &Listing,
    notation: &Notation,
    out: &mut Sink,
) -> Result<Exported, Unwritten> {
    let count = listing.states.len();
    if format == Format::Fdes {
        source::declarations(&listing.events, out)?;
        matrices::block(listing, notation, out)?;
        out.put("\n")?;
    } else if count <= MOST_TYPESET_STATES {
        matrices::latex(listing, out)?;
    } else {
        let message =
            format!("a matrix of {count} states fits no page; the limit is {MOST_TYPESET_STATES}");
        let help = "export its components one at a time, or write it to a .fdes file";
        return Err(Diagnostic::new(&DOES_NOT_FIT, message).help(help).into());
    }
    Ok(Exported::default())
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
            "export its closed loop, `S / G`, or write its table to .csv or .tex",
        ),
    };
    let message = format!("a .{} file cannot hold {what}", format.extension());
    Diagnostic::new(&WRONG_KIND_OF_VALUE, message).help(help)
}
