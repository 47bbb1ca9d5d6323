//! Finite sets and supervisors as LaTeX documents whose body is easy to copy out.

pub(super) mod escape;

use super::sink::Sink;
use crate::engine::{ListedEvent, ListedSet, ListedSupervisor};
use crate::model::Limited;
use crate::text::spell;
use escape::escape;

/// TeX holds a whole paragraph in memory, so a long sum is set as several.
const TERMS_PER_PARAGRAPH: usize = 200;
/// About the characters that fit across a page.
const LINE_LENGTH: usize = 60;

/// A set in Zadeh notation: a sum of fractions, each a grade over a word.
pub(crate) fn set(set: &ListedSet, out: &mut Sink) -> Limited<()> {
    let names = Names::of(&set.events);
    begin(&["amsmath"], out)?;
    out.put(
        "\\begin{flushleft}\n\\setlength{\\lineskiplimit}{6pt}\\setlength{\\lineskip}{6pt}\n$",
    )?;
    if !set.name.is_empty() {
        writeln!(out, "{} =", italic(&set.name))?;
    }
    if set.terms.is_empty() {
        out.put(r"\emptyset")?;
    }
    out.join(
        set.terms.chunks(TERMS_PER_PARAGRAPH),
        " + {}$\\par\n$",
        |out, terms| {
            out.join(terms, " +\n", |out, (word, grade)| {
                write!(out, r"\dfrac{{{}}}{{", grade.plain_text())?;
                names.denominator(word, out)?;
                out.put("}")
            })
        },
    )?;
    out.put("$\n\\end{flushleft}\n\\end{document}\n")
}

/// A supervisor as a table with one row for each of its states.
pub(crate) fn supervisor(supervisor: &ListedSupervisor, out: &mut Sink) -> Limited<()> {
    let names = Names::of(&supervisor.events);
    let ragged = r">{\raggedright\arraybackslash\lineskiplimit=3pt\lineskip=3pt }";
    let columns = [24, 32, 22].map(|share| format!(r"{ragged}p{{0.{share}\linewidth}}"));
    begin(&["amsmath", "array", "longtable"], out)?;
    writeln!(out, "\\begin{{longtable}}{{r\n  {}}}", columns.join("\n  "))?;
    if !supervisor.name.is_empty() {
        let name = italic(&supervisor.name);
        writeln!(out, "\\multicolumn{{4}}{{l}}{{Supervisor ${name}$}} \\\\")?;
    }
    out.put(
        "\\hline\nRow & First reached by & Controllable events & Next row \\\\\n\\hline\n\
         \\endhead\n",
    )?;
    for (index, row) in supervisor.rows.iter().enumerate() {
        write!(out, "{} & $", index + 1)?;
        names.word(&supervisor.word(index), out)?;
        out.put("$ & \\rule[-2.4ex]{0pt}{6ex}$")?;
        if row.grades.is_empty() {
            out.put(r"\emptyset")?;
        }
        out.join(&row.grades, " +\n    ", |out, (event, grade)| {
            write!(
                out,
                r"\dfrac{{{}}}{{{}}}",
                grade.plain_text(),
                names.event(*event)
            )
        })?;
        out.put("$ & ")?;
        out.join(&row.next, ",\n    ", |out, &(event, next)| {
            let next = match (next as usize) < supervisor.rows.len() {
                true => (next + 1).to_string(),
                false => r"\dots".into(),
            };
            write!(out, r"${} \to\nobreak {next}$", names.event(event))
        })?;
        out.put(" \\\\ \\noalign{\\smallskip}\n")?;
    }
    out.put(
        "\\hline\n\\end{longtable}\n\
         \\noindent The supervisor starts in row 1. Uncontrollable events have grade 1.\n\
         A controllable event has grade 0 where a row omits it, and from then on once\n\
         an event is observed that has no next row.\n",
    )?;
    for (place, event) in (0..).zip(&supervisor.events) {
        if let Some(degree) = &event.degree {
            let (name, degree) = (names.event(place), degree.plain_text());
            writeln!(out, "But ${name}$ has {degree} unless a row gives it more.")?;
        }
    }
    if supervisor.is_cut_short {
        out.put("The table is cut short: the dots stand for rows that are left out.\n")?;
    }
    out.put("\\end{document}\n")
}

pub(super) fn begin(packages: &[&str], out: &mut Sink) -> Limited<()> {
    preamble(packages, out)?;
    out.put("\\begin{document}\n")
}

pub(super) fn preamble(packages: &[&str], out: &mut Sink) -> Limited<()> {
    write!(
        out,
        "\\documentclass{{article}}\n\\usepackage[T1]{{fontenc}}\n\\usepackage{{{}}}\n\
         \\IfFileExists{{lmodern.sty}}{{\\usepackage{{lmodern}}}}{{}}\n",
        packages.join(", ")
    )
}

pub(super) fn italic(name: &str) -> String {
    format!(r"\textit{{{}}}", escape(name))
}

/// Each event in math mode, and the characters in its name.
struct Names(Vec<(String, usize)>);

impl Names {
    fn of(events: &[ListedEvent]) -> Self {
        let name = |event: &ListedEvent| (italic(&spell(&event.name)), event.name.chars().count());
        Self(events.iter().map(name).collect())
    }

    fn event(&self, event: u32) -> &str {
        &self.0[event as usize].0
    }

    /// It may break between events.
    fn word(&self, word: &[u32], out: &mut Sink) -> Limited<()> {
        if word.is_empty() {
            return out.put(r"\varepsilon");
        }
        // The line break keeps a long word within TeX's input buffer.
        out.join(word, "\\;\\allowbreak\n", |out, &event| {
            out.put(self.event(event))
        })
    }

    /// A fraction cannot break, so a word too long for a line becomes a paragraph under the bar.
    fn denominator(&self, word: &[u32], out: &mut Sink) -> Limited<()> {
        let length: usize = word.iter().map(|&event| self.0[event as usize].1 + 1).sum();
        if length <= LINE_LENGTH {
            return self.word(word, out);
        }
        out.put(r"\parbox[t]{0.85\linewidth}{\centering $")?;
        self.word(word, out)?;
        out.put("$}")
    }
}

#[cfg(test)]
mod tests;
