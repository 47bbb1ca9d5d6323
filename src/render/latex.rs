//! Finite sets and supervisors as LaTeX documents whose body is easy to copy out.

pub(super) mod escape;

use crate::engine::{ListedEvent, ListedSet, ListedSupervisor};
use crate::text::spell;
use escape::escape;

/// TeX holds a whole paragraph in memory, so a long sum is set as several.
const TERMS_PER_PARAGRAPH: usize = 200;
/// About the characters that fit across a page.
const LINE_LENGTH: usize = 60;

/// A set in Zadeh notation: a sum of fractions, each a grade over a word.
pub(crate) fn set(set: &ListedSet) -> String {
    let mut body = String::from(
        "\\begin{flushleft}\n\\setlength{\\lineskiplimit}{6pt}\\setlength{\\lineskip}{6pt}\n$",
    );
    if !set.name.is_empty() {
        body += &format!("{} =\n", italic(&set.name));
    }
    if set.terms.is_empty() {
        body += r"\emptyset";
    }
    for (index, (events, value)) in set.terms.iter().enumerate() {
        if index > 0 {
            body += if index % TERMS_PER_PARAGRAPH == 0 {
                " + {}$\\par\n$"
            } else {
                " +\n"
            };
        }
        body += &format!(
            r"\dfrac{{{}}}{{{}}}",
            value.plain_text(),
            denominator(events, &set.events)
        );
    }
    document(&["amsmath"], &(body + "$\n\\end{flushleft}\n"))
}

/// A supervisor as a table with one row for each of its states.
pub(crate) fn supervisor(supervisor: &ListedSupervisor) -> String {
    let events = &supervisor.events;
    let ragged = r">{\raggedright\arraybackslash\lineskiplimit=3pt\lineskip=3pt }";
    let columns = [24, 32, 22].map(|share| format!(r"{ragged}p{{0.{share}\linewidth}}"));
    let mut body = format!("\\begin{{longtable}}{{r\n  {}}}\n", columns.join("\n  "));
    if !supervisor.name.is_empty() {
        body += &format!(
            "\\multicolumn{{4}}{{l}}{{Supervisor ${}$}} \\\\\n",
            italic(&supervisor.name)
        );
    }
    body += "\\hline\nRow & First reached by & Controllable events & Next row \\\\\n\\hline\n\
        \\endhead\n";
    for (index, row) in supervisor.rows.iter().enumerate() {
        let grades = (row.grades.iter()).map(|(event, value)| {
            format!(
                r"\dfrac{{{}}}{{{}}}",
                value.plain_text(),
                word(&[*event], events)
            )
        });
        let grades = grades.collect::<Vec<_>>().join(" +\n    ");
        let next = row.next.iter().map(|&(event, next)| {
            let is_listed = (next as usize) < supervisor.rows.len();
            let next = if is_listed {
                (next + 1).to_string()
            } else {
                r"\dots".into()
            };
            format!(r"${} \to\nobreak {next}$", word(&[event], events))
        });
        body += &format!(
            "{} & ${}$ & \\rule[-2.4ex]{{0pt}}{{6ex}}${}$ & {} \\\\ \\noalign{{\\smallskip}}\n",
            index + 1,
            word(&supervisor.word(index), events),
            if grades.is_empty() {
                r"\emptyset"
            } else {
                &grades
            },
            next.collect::<Vec<_>>().join(",\n    "),
        );
    }
    body += "\\hline\n\\end{longtable}\n\
        \\noindent The supervisor starts in row 1. Uncontrollable events have grade 1.\n\
        A controllable event has grade 0 where a row omits it, and from then on once\n\
        an event is observed that has no next row.\n";
    if supervisor.is_cut_short {
        body += "The table is cut short: the dots stand for rows that are left out.\n";
    }
    document(&["amsmath", "array", "longtable"], &body)
}

fn document(packages: &[&str], body: &str) -> String {
    format!(
        "\\documentclass{{article}}\n\\usepackage[T1]{{fontenc}}\n\\usepackage{{{}}}\n\
         \\IfFileExists{{lmodern.sty}}{{\\usepackage{{lmodern}}}}{{}}\n\
         \\begin{{document}}\n{body}\\end{{document}}\n",
        packages.join(", ")
    )
}

fn italic(name: &str) -> String {
    format!(r"\textit{{{}}}", escape(name))
}

/// A word in math mode, where it may break between events.
fn word(word: &[u32], events: &[ListedEvent]) -> String {
    if word.is_empty() {
        return r"\varepsilon".into();
    }
    let written = word
        .iter()
        .map(|&event| italic(&spell(&events[event as usize].name)));
    // The line break keeps a long word within TeX's input buffer.
    written.collect::<Vec<_>>().join("\\;\\allowbreak\n")
}

/// A fraction cannot break, so a word too long for a line becomes a paragraph under the bar.
fn denominator(letters: &[u32], events: &[ListedEvent]) -> String {
    let length: usize = letters
        .iter()
        .map(|&event| events[event as usize].name.chars().count() + 1)
        .sum();
    let word = word(letters, events);
    if length > LINE_LENGTH {
        format!(r"\parbox[t]{{0.85\linewidth}}{{\centering ${word}$}}")
    } else {
        word
    }
}

#[cfg(test)]
mod tests;
