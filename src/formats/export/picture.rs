//! Drawings, and what the user is told of one that is not quite what was asked for.

use std::fmt;

use super::exported::{Exported, Unwritten};
use crate::diagnostic::{Diagnostic, code, listed};
use crate::engine::{Listing, Size};
use crate::formats::codes::{DRAWN_AS_TABLE, LETTERS_NOT_IN_FONT, TOO_LARGE_TO_DRAW};
use crate::render::drawing::{self, Medium, Outcome};
use crate::render::sink::Sink;

const SHRINK: &str = "shrink it with `minimize`, `project`, `cut` or `words`";

pub(super) fn write(
    listing: &Listing,
    medium: Medium,
    out: &mut Sink,
) -> Result<Exported, Unwritten> {
    if listing.size().exceeds(&medium.most()) {
        return Err(too_large(listing.size(), medium).into());
    }
    let (outcome, missing) = drawing::write(listing, medium, out)?;
    let mut warnings = Vec::new();
    match outcome {
        Outcome::Picture => {}
        Outcome::Table { pages } => warnings.push(as_table(listing, pages, medium)),
        Outcome::TooLong => {
            let message = "this automaton fits no page, and its table is too long for one image";
            let error = Diagnostic::new(&TOO_LARGE_TO_DRAW, message);
            return Err(error
                .help("export it to a .pdf file, which has pages")
                .into());
        }
    }
    if let Some(&first) = missing.first() {
        let letters = listed(missing.iter().map(|letter| code(&letter.to_string())));
        let message = format!("the font of .pdf and .png files has no {letters}");
        let code = u32::from(first);
        warnings.push(
            Diagnostic::new(&LETTERS_NOT_IN_FONT, message)
                .note(format!("each is written as its code, as in [U+{code:04X}]"))
                .help(
                    "export to .svg, which uses the viewer's fonts, and print that from a browser",
                ),
        );
    }
    Ok(Exported { warnings })
}

fn as_table(listing: &Listing, pages: usize, medium: Medium) -> Diagnostic {
    let message = format!(
        "no readable picture of these {} fits a page, so the file has a table",
        listing.size()
    );
    let mut warning = Diagnostic::new(&DRAWN_AS_TABLE, message);
    if pages > 1 && !medium.has_pages() {
        warning = warning.note(format!(
            "it is {pages} pages long, and a .pdf file would divide it"
        ));
    }
    warning.help(match drawing::fits(listing) {
        true => format!("for a picture, {SHRINK}; `fdes report` and a .dot file draw all of it"),
        false => format!("for a picture, {SHRINK}, or export it to a .dot file for Graphviz"),
    })
}

pub(crate) fn too_large(size: Size<impl fmt::Display>, medium: Medium) -> Diagnostic {
    let most = medium.most();
    let message = format!(
        "this automaton is too large to draw (states: {}, limit {}; transitions: {}, limit {}); \
         {SHRINK}, or export it to a .dot file for Graphviz",
        size.states, most.states, size.transitions, most.transitions
    );
    let error = Diagnostic::new(&TOO_LARGE_TO_DRAW, message);
    match medium.has_pages() {
        true => error,
        false => error.note(format!(
            "a .pdf or .tex file takes up to {}, as a table",
            Medium::Pdf.most()
        )),
    }
}
