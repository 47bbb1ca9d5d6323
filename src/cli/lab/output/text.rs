//! Marks for people: the class's table, and a student's feedback.

use std::collections::BTreeSet;

use unicode_width::UnicodeWidthStr;

use crate::cli::lab::sheet::Sheet;
use crate::diagnostic::counted;
use crate::marking::marks::{Outcome, decimal};
use crate::model::Number;
use crate::text::printable;

/// A longer name pushes its own row out, and not every row.
const WIDEST_COLUMN: usize = 70;

/// A file's name can hold anything, even what looks like another row.
pub(super) fn one_line(text: &str) -> String {
    printable(text).replace(['\n', '\t'], " ")
}

fn score(points: &Number, out_of: &Number) -> String {
    format!("{}/{}", decimal(points), decimal(out_of))
}

pub(super) fn feedback(sheet: &Sheet) -> String {
    let scores = sheet.lines();
    let scores = scores.map(|(question, mark)| score(&mark.earned(question), &question.points));
    let scores: Vec<String> = scores.collect();
    let width = scores.iter().map(String::len).max().unwrap_or(0);
    let (name, total) = (
        one_line(&sheet.submission.name),
        score(&sheet.points(), &sheet.out_of()),
    );
    let mut text = format!("{name}: {total} points\n");
    for ((question, mark), score) in sheet.lines().zip(scores) {
        let verdict = if mark.passes() { "pass" } else { "FAIL" };
        text += &format!(
            "\n{verdict}  {score:>width$}  {}",
            one_line(&question.label)
        );
        if !mark.passes() {
            text += &format!("\n      {:width$}  {}", "", one_line(&mark.feedback));
        }
    }
    for message in &sheet.messages {
        text += &format!("\n\n{message}");
    }
    text
}

/// The students first, so that the pass rates stay on the screen.
pub(super) fn table(sheets: &[Sheet]) -> String {
    let students = sheets.iter().map(|sheet| {
        let total = score(&sheet.points(), &sheet.out_of());
        [one_line(&sheet.submission.name), total, troubles(sheet)]
    });
    let questions = sheets.iter().take(1).flat_map(|sheet| sheet.questions);
    let rates = questions.enumerate().map(|(number, question)| {
        let passed = sheets.iter().filter(|sheet| sheet.marks[number].passes());
        let (passed, all) = (passed.count(), sheets.len());
        let rate = format!("{:>3}%  ({passed} of {all})", percent(passed, all));
        [one_line(&question.label), decimal(&question.points), rate]
    });
    let complete = sheets.iter().filter(|sheet| sheet.passes_all()).count();
    format!(
        "{}\n{}\n{} marked; {complete} passed every question.",
        columns(["Submission", "Points", "Problems"], students),
        columns(["Question", "Points", "Passed"], rates),
        counted(sheets.len(), "submission"),
    )
}

/// To the nearest, but 0 and 100 are kept for nobody and everybody.
fn percent(part: usize, whole: usize) -> usize {
    let nearest = (200 * part + whole) / (2 * whole);
    nearest.clamp(usize::from(part > 0), 100 - usize::from(part < whole))
}

/// What an instructor may want to look at, beyond wrong answers.
fn troubles(sheet: &Sheet) -> String {
    let outcomes: BTreeSet<Outcome> = sheet.marks.iter().map(|mark| mark.outcome).collect();
    let troubles = outcomes.range(Outcome::Missing..);
    let troubles: Vec<&str> = troubles.map(|outcome| outcome.described()).collect();
    troubles.join(", ")
}

/// The middle column is aligned to the right.
fn columns(heading: [&str; 3], rows: impl Iterator<Item = [String; 3]>) -> String {
    let rows: Vec<_> = [heading.map(String::from)]
        .into_iter()
        .chain(rows)
        .collect();
    let widest = |column: usize| {
        rows.iter()
            .map(|row| row[column].width())
            .max()
            .unwrap_or(0)
    };
    let (first, second) = (widest(0).min(WIDEST_COLUMN), widest(1));
    let line = |[name, points, rest]: &[String; 3]| {
        let padding = " ".repeat(first.saturating_sub(name.width()));
        let line = format!("{name}{padding}  {points:>second$}  {rest}");
        format!("{}\n", line.trim_end())
    };
    rows.iter().map(line).collect()
}
