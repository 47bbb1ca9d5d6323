//! Marks for people: the class's table, and a student's feedback.

use unicode_width::UnicodeWidthStr;

use crate::cli::lab::sheet::Sheet;
use crate::cli::lab::wording::one_line;
use crate::diagnostic::counted;
use crate::marking::marks::{Mark, Question, decimal};
use crate::model::Number;
use crate::text::printable;

/// A longer name pushes its own row out, and not every row.
const WIDEST_COLUMN: usize = 70;

fn score(points: &Number, out_of: &Number) -> String {
    format!("{}/{}", decimal(points), decimal(out_of))
}

pub(super) fn feedback(sheet: &Sheet) -> String {
    let scores = sheet.lines();
    let scores = scores.map(|(question, mark)| score(&mark.earned(question), &question.points));
    let scores: Vec<String> = scores.collect();
    let width = scores.iter().map(String::len).max().unwrap_or(0);
    let (name, total) = (
        one_line(&sheet.submission.title()),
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
        if let Some(hint) = mark.hint(question) {
            text += &format!("\n      {:width$}  hint: {}", "", one_line(hint));
        }
    }
    for message in &sheet.messages {
        text += &format!("\n\n{message}");
    }
    text
}

/// Why a question was lost, and its hint.
pub(super) fn reason(question: &Question, mark: &Mark) -> String {
    let hint = mark.hint(question).map(|hint| format!("\nhint: {hint}"));
    mark.feedback.clone() + &hint.unwrap_or_default()
}

/// The points, and the questions that were lost.
pub(super) fn comment(sheet: &Sheet) -> String {
    let total = format!("{} points", score(&sheet.points(), &sheet.out_of()));
    let lost = sheet.lines().filter(|(_, mark)| !mark.passes());
    let lines: Vec<String> = match &sheet.submission.files {
        Err(refusal) => vec![refusal.mark.feedback.clone()],
        Ok(_) => lost
            .map(|(question, mark)| format!("{}: {}", question.label, reason(question, mark)))
            .collect(),
    };
    // It is often the cause of the rest.
    let error = (sheet.first_error.as_ref())
        .map(|(line, cause)| format!("Your file has an error on line {line}: {cause}"));
    printable(
        &[vec![total], Vec::from_iter(error), lines]
            .concat()
            .join("\n"),
    )
    .into()
}

/// The students first, so that the pass rates stay on the screen.
pub(super) fn table(sheets: &[Sheet]) -> String {
    let students = sheets.iter().map(|sheet| {
        let total = score(&sheet.points(), &sheet.out_of());
        [
            one_line(&sheet.submission.title()),
            total,
            one_line(&sheet.problems().join(", ")),
        ]
    });
    let marked = Vec::from_iter(sheets.iter().filter(|sheet| !sheet.submission.is_absent()));
    let questions = sheets.iter().take(1).flat_map(|sheet| sheet.questions);
    let rates = questions.enumerate().map(|(number, question)| {
        let passed = marked.iter().filter(|sheet| sheet.marks[number].passes());
        let (passed, all) = (passed.count(), marked.len());
        let rate = format!("{:>3}%  ({passed} of {all})", percent(passed, all));
        [one_line(&question.label), decimal(&question.points), rate]
    });
    let complete = sheets.iter().filter(|sheet| sheet.passes_all()).count();
    let absent = match sheets.len() - marked.len() {
        0 => String::new(),
        count => format!(" {} handed in nothing.", counted(count, "student")),
    };
    format!(
        "{}\n{}\n{} marked; {complete} passed every question.{absent}",
        columns(["Submission", "Points", "Problems"], students),
        columns(["Question", "Points", "Passed"], rates),
        counted(marked.len(), "submission"),
    )
}

/// To the nearest, but 0 and 100 are kept for nobody and everybody.
fn percent(part: usize, whole: usize) -> usize {
    let nearest = (200 * part + whole) / (2 * whole);
    nearest.clamp(usize::from(part > 0), 100 - usize::from(part < whole))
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
