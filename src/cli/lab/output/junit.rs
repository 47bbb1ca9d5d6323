//! JUnit XML: a suite for each submission, and a case for each question.

use super::text::reason;
use crate::cli::lab::sheet::Sheet;
use crate::marking::marks::{Mark, Outcome, decimal};
use crate::text::escaped;

pub(super) fn document(sheets: &[Sheet]) -> String {
    let totals = counts(sheets.iter().flat_map(|sheet| &sheet.marks));
    let suites: String = sheets.iter().map(suite).collect();
    let declaration = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
    format!("{declaration}\n<testsuites name=\"fdes grade\" {totals}>\n{suites}</testsuites>\n")
}

/// The element that reports a lost mark: JUnit tells a wrong result from a test that could not run.
fn element(mark: &Mark) -> Option<&'static str> {
    match mark.outcome {
        Outcome::Passed => None,
        Outcome::Wrong | Outcome::Missing | Outcome::WrongType | Outcome::Computed => {
            Some("failure")
        }
        Outcome::Error | Outcome::Limit | Outcome::Crashed => Some("error"),
    }
}

fn counts<'a>(marks: impl Iterator<Item = &'a Mark>) -> String {
    let elements: Vec<_> = marks.map(element).collect();
    let count = |name| elements.iter().filter(|&&it| it == Some(name)).count();
    let (tests, failures, errors) = (elements.len(), count("failure"), count("error"));
    format!(r#"tests="{tests}" failures="{failures}" errors="{errors}""#)
}

fn suite(sheet: &Sheet) -> String {
    let name = match sheet.submission.is_absent() {
        true => escape(&sheet.submission.title()),
        false => escape(&sheet.submission.name),
    };
    let counts = counts(sheet.marks.iter());
    let mut lines = vec![format!(r#"  <testsuite name="{name}" {counts}>"#)];
    lines.push("    <properties>".into());
    for (key, points) in [("points", sheet.points()), ("out_of", sheet.out_of())] {
        let value = decimal(&points);
        lines.push(format!(r#"      <property name="{key}" value="{value}"/>"#));
    }
    lines.push("    </properties>".into());
    for (question, mark) in sheet.lines() {
        let label = escape(&question.label);
        let case = format!(r#"    <testcase classname="{name}" name="{label}""#);
        let (kind, why) = (mark.outcome.described(), escape(&reason(question, mark)));
        lines.push(match element(mark) {
            Some(tag) => {
                format!(r#"{case}><{tag} type="{kind}" message="{why}">{why}</{tag}></testcase>"#)
            }
            None => case + "/>",
        });
    }
    if !sheet.messages.is_empty() {
        let messages = escape(&sheet.messages.join("\n\n"));
        lines.push(format!("    <system-err>{messages}</system-err>"));
    }
    lines.push("  </testsuite>\n".into());
    lines.join("\n")
}

/// XML has no way to write most control characters, or the last two of the basic plane.
fn escape(text: &str) -> String {
    escaped(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
