//! Marks for other programs: a spreadsheet, JSON, and Gradescope's results.

use std::iter::once;

use serde_json::{Value, json};

use super::text::reason;
use crate::cli::lab::sheet::Sheet;
use crate::cli::lab::submission::Submission;
use crate::cli::lab::wording::one_line;
use crate::formats::spreadsheet;
use crate::marking::checks::FIRST_COLUMNS;
use crate::marking::marks::decimal;
use crate::model::Number;
use crate::text::printable;

pub(super) fn csv(sheets: &[Sheet]) -> String {
    let questions = sheets.iter().take(1).flat_map(|sheet| sheet.questions);
    let labels = questions.map(|question| one_line(&question.label));
    let mut heading = Vec::from_iter(FIRST_COLUMNS.map(String::from).into_iter().chain(labels));
    // They come last, so that each question keeps the place and the heading that it has always had.
    for mut last in ["name", "id", "problems"].map(String::from) {
        while heading.contains(&last) {
            last += " (student)";
        }
        heading.push(last);
    }
    let row = |sheet: &Sheet| {
        let earned = sheet.lines().map(|(question, mark)| mark.earned(question));
        let points = [sheet.points(), sheet.out_of()].into_iter().chain(earned);
        let Submission {
            name, student, id, ..
        } = &sheet.submission;
        let last = [
            student.clone(),
            id.clone(),
            Some(sheet.problems().join(", ")),
        ];
        once(one_line(name))
            .chain(points.map(|points| decimal(&points)))
            .chain(last.map(|cell| one_line(&cell.unwrap_or_default())))
            .collect()
    };
    spreadsheet(once(heading).chain(sheets.iter().map(row)))
}

fn number(points: &Number) -> Value {
    let text = decimal(points);
    text.parse().unwrap_or(Value::String(text))
}

pub(super) fn json(sheet: &Sheet) -> Value {
    let questions = sheet.lines().map(|(question, mark)| {
        json!({
            "label": question.label,
            "points": number(&mark.earned(question)),
            "out_of": number(&question.points),
            "outcome": mark.outcome,
            "feedback": (!mark.passes()).then_some(&mark.feedback),
            "hint": mark.hint(question),
            "answered": mark.is_answered(),
        })
    });
    json!({
        "submission": sheet.submission.name,
        "file": sheet.work.as_ref().map(|work| work.path.to_string_lossy()),
        "points": number(&sheet.points()),
        "out_of": number(&sheet.out_of()),
        "questions": questions.collect::<Value>(),
        "messages": sheet.messages,
        "name": sheet.submission.student,
        "id": sheet.submission.id,
        "problems": sheet.problems(),
    })
}

/// Every format is given as `text`, so that nothing a student wrote is shown as HTML.
pub(super) fn gradescope(sheet: &Sheet) -> Value {
    let tests = sheet.lines().map(|(question, mark)| {
        json!({
            "name": question.label,
            "name_format": "text",
            "score": number(&mark.earned(question)),
            "max_score": number(&question.points),
            "status": if mark.passes() { "passed" } else { "failed" },
            "output": printable(&reason(question, mark)),
            "output_format": "text",
        })
    });
    json!({
        "score": number(&sheet.points()),
        "output": printable(&sheet.messages.join("\n\n")),
        "output_format": "text",
        "tests": tests.collect::<Value>(),
    })
}
