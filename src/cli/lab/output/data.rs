//! Marks for other programs: a spreadsheet, JSON, and Gradescope's results.

use std::iter::once;

use serde_json::{Value, json};

use super::text::one_line;
use crate::cli::lab::sheet::Sheet;
use crate::formats::spreadsheet;
use crate::marking::checks::FIRST_COLUMNS;
use crate::marking::marks::decimal;
use crate::model::Number;
use crate::text::printable;

pub(super) fn csv(sheets: &[Sheet]) -> String {
    let questions = sheets.iter().take(1).flat_map(|sheet| sheet.questions);
    let labels = questions.map(|question| one_line(&question.label));
    let heading: Vec<String> = FIRST_COLUMNS
        .map(String::from)
        .into_iter()
        .chain(labels)
        .collect();
    let row = |sheet: &Sheet| {
        let earned = sheet.lines().map(|(question, mark)| mark.earned(question));
        let points = [sheet.points(), sheet.out_of()].into_iter().chain(earned);
        let name = one_line(&sheet.submission.name);
        once(name)
            .chain(points.map(|points| decimal(&points)))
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
        })
    });
    json!({
        "submission": sheet.submission.name,
        "file": sheet.submission.file.as_ref().ok().map(|file| file.to_string_lossy()),
        "points": number(&sheet.points()),
        "out_of": number(&sheet.out_of()),
        "questions": questions.collect::<Value>(),
        "messages": sheet.messages,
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
            "output": printable(&mark.feedback),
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
