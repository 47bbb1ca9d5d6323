//! "Check my answers": the marks of `fdes grade --hide-expected`.

use std::path::{Path, PathBuf};

use serde_json::{Value as Json, json};

use super::Workbench;
use super::messages::Errors;
use crate::check::Options;
use crate::diagnostic::Style;
use crate::host::file_name;
use crate::marking::checks::Checks;
use crate::marking::judge::Judge;
use crate::marking::marks::{Mark, Outcome, SUBMISSION_TIME, decimal, out_of, points};
use crate::marking::starter::{self, Starter};
use crate::marking::student::{Handouts, Student};
use crate::model::{Budget, Limits};
use crate::text::printable;

impl Workbench {
    /// `errors` are those of the checks, which then mark nothing.
    pub(super) fn mark(
        &self,
        file: &Path,
        limits: Limits,
        checks: &Path,
        allowed: &[PathBuf],
    ) -> Json {
        let (interpreter, mut errors) =
            (self.watched_interpreter(limits.clone()), Errors::default());
        let (host, starter) = (interpreter.host.clone(), starter::beside(checks));
        let loaded = Checks::load(checks, Options::default(), interpreter, &mut errors)
            .and_then(|mut checks| checks.rehearse(&mut errors).map(|()| checks));
        let Ok(mut checks) = loaded else {
            return json!({"errors": errors.messages});
        };
        checks.conceal();
        // Each question has its own, so that an endless answer costs no other its mark.
        let limits = Limits {
            timeout: limits.timeout.min(SUBMISSION_TIME),
            ..limits
        };
        let budget = || Budget::on(&host, &limits);
        let (questions, mut notes) = (checks.questions.clone(), Vec::new());
        let starter = Starter::read(&*host.files, &starter, Some(file));
        let (handouts, bytes) = (Handouts { allowed, starter }, host.files.read(file));
        let marks = match Student::load(&file_name(file), bytes, handouts, &mut checks, &budget()) {
            Err(setback) => vec![setback.into_mark(&limits); questions.len()],
            Ok(student) => {
                let mut judge = Judge {
                    checks,
                    student,
                    hides_expected: true,
                };
                let mark = |number| match judge.ask(number, &budget()) {
                    Ok(()) => Mark::new(Outcome::Passed, ""),
                    Err(setback) => setback.into_mark(&limits),
                };
                let marks = (0..questions.len()).map(mark).collect();
                notes = judge.student.messages(Style::default());
                marks
            }
        };
        let rows = questions.iter().zip(&marks).map(|(question, mark)| {
            json!({
                "label": printable(&question.label),
                "passes": mark.passes(),
                "points": decimal(&mark.earned(question)),
                "outOf": decimal(&question.points),
                "feedback": printable(&mark.feedback),
                "hint": mark.hint(question).map(printable),
            })
        });
        json!({
            "points": decimal(&points(&questions, &marks)),
            "outOf": decimal(&out_of(&questions)),
            "questions": Vec::from_iter(rows),
            "notes": notes,
        })
    }
}
