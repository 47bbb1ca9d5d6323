//! An automaton as a vector and a matrix for each event, in source text and in LaTeX.

use unicode_width::UnicodeWidthStr;

use super::latex::{begin, italic};
use super::notation::Notation;
use super::sink::Sink;
use super::source::{marked_line, vector_lines};
use crate::engine::{ListedEvent, Listing};
use crate::model::Limited;
use crate::text::spell;

/// With more, the grades would be too small to read on a page.
pub(crate) const MOST_TYPESET_STATES: usize = 30;

/// Each event's name and the text of its entries, row by row.
fn entries(listing: &Listing) -> impl Iterator<Item = (&str, Vec<String>)> {
    let (count, mut arcs) = (listing.states.len(), vec![Vec::new(); listing.events.len()]);
    listing
        .arcs
        .iter()
        .for_each(|arc| arcs[arc.event as usize].push(arc));
    listing.events.iter().zip(arcs).map(move |(event, arcs)| {
        let mut entries = vec![String::from("0"); count * count];
        for arc in arcs {
            entries[arc.source as usize * count + arc.target as usize] = arc.grade.plain_text();
        }
        (&*event.name, entries)
    })
}

/// The automaton must have a state.
pub(crate) fn block(listing: &Listing, notation: &Notation, out: &mut Sink) -> Limited<()> {
    let count = listing.states.len();
    writeln!(out, "automaton {} {{", spell(&listing.name))?;
    vector_lines(listing, notation, out)?;
    marked_line(listing, notation, out)?;
    for (event, entries) in entries(listing) {
        // These would start a vector.
        let name = if matches!(event, "initial" | "marked" | "states") {
            format!("\"{event}\"")
        } else {
            spell(event).into()
        };
        let widest = |column| {
            entries
                .iter()
                .skip(column)
                .step_by(count)
                .map(String::len)
                .max()
        };
        let widths = Vec::from_iter((0..count).map(|column| widest(column).unwrap_or(0)));
        write!(out, "  {name} = [")?;
        let next_row = format!("\n{}", " ".repeat(name.width() + 6));
        out.join(entries.chunks(count), &next_row, |out, row| {
            let cells = Vec::from_iter(
                row.iter()
                    .zip(&widths)
                    .map(|(entry, width)| format!("{entry:width$}")),
            );
            out.put(cells.join(" ").trim_end())
        })?;
        out.put("]\n")?;
    }
    out.put("}")
}

/// A document whose displays are easy to copy out. One that is too wide is scaled to the page.
pub(crate) fn latex(listing: &Listing, out: &mut Sink) -> Limited<()> {
    let count = listing.states.len();
    begin(&["amsmath", "graphicx"], out)?;
    writeln!(out, "\\setcounter{{MaxMatrixCols}}{{{}}}", count.max(10))?;
    out.put("\\newcommand{\\fitted}[1]{\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{$\\displaystyle #1$}}\n")?;
    write!(
        out,
        "\\begin{{flushleft}}\nThe states of {} are, in order, ",
        italic(&listing.name)
    )?;
    out.join(&listing.states, ",\n", |out, state| {
        out.put(&italic(&state.name))
    })?;
    out.put(".\nIn a matrix, the row is the source and the column the target.\n")?;
    statuses(&listing.events, out)?;
    out.put("\\end{flushleft}\n")?;
    let mut display = |name: &str, entries: Vec<String>| {
        write!(out, "\\[\\fitted{{{name} = \\begin{{bmatrix}}\n  ")?;
        out.join(entries.chunks(count.max(1)), " \\\\\n  ", |out, row| {
            out.put(&row.join(" & "))
        })?;
        out.put("\n\\end{bmatrix}}\\]\n")
    };
    let states = || listing.states.iter();
    display(
        r"\text{initial}",
        states().map(|it| it.initial.plain_text()).collect(),
    )?;
    if !states().all(|it| it.marking.is_one()) {
        display(
            r"\text{marked}",
            states().map(|it| it.marking.plain_text()).collect(),
        )?;
    }
    entries(listing).try_for_each(|(event, entries)| display(&italic(event), entries))?;
    out.put("\\end{document}\n")
}

/// A matrix does not show what a supervisor can do with its event.
fn statuses(events: &[ListedEvent], out: &mut Sink) -> Limited<()> {
    for event in events {
        let control = match &event.degree {
            Some(degree) => Some(format!("uncontrollable to degree {}", degree.plain_text())),
            None => (!event.controllable).then(|| "uncontrollable".into()),
        };
        let sight = (!event.observable).then(|| "unobservable".into());
        let status = Vec::from_iter(control.into_iter().chain(sight)).join(" and ");
        if !status.is_empty() {
            writeln!(out, "Event {} is {status}.", italic(&event.name))?;
        }
    }
    Ok(())
}
