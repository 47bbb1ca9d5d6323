//! What a student is told about the file as a whole.

use super::definitions::expression;
use crate::check::{Kind, Step};
use crate::diagnostic::{Diagnostic, FileId, Span, named};
use crate::model::{Aspect, Events};

pub(super) const MOST_MESSAGES: usize = 10;

/// The checker's label for the call of a template in whose lines it found an error.
const IN_CALL: &str = "in this call";

/// What an error is charged to. One call's mistake costs the template's other calls nothing.
pub(super) fn place_of(error: &Diagnostic) -> Option<Span> {
    let call = error.labels.iter().rfind(|label| label.text == IN_CALL);
    call.map(|label| label.span).or(error.span())
}

/// Marks the call, if the step failed in the lines of a template.
pub(super) fn with_call(error: Diagnostic, step: &Step) -> Diagnostic {
    let mut parts = expression(step).into_iter().flat_map(|it| it.parts());
    let call = parts.find(|part| match (&part.kind, error.span()) {
        (Kind::Automaton(block), Some(span)) if block.template.is_some() => {
            span.file == block.statement.file
                && block.statement.range().contains(&span.range().start)
        }
        _ => false,
    });
    match call {
        Some(call) => error.label(call.span, IN_CALL),
        None => error,
    }
}

/// Without the lines of imported files, which are the instructor's.
pub(super) fn in_own_file(diagnostic: &Diagnostic) -> Diagnostic {
    let mut own = Diagnostic::new(diagnostic.code, &diagnostic.message);
    for label in (diagnostic.labels.iter()).filter(|label| label.span.file == FileId::MAIN) {
        own = own.label(label.span, &label.text);
    }
    own = diagnostic.notes.iter().fold(own, Diagnostic::note);
    own = diagnostic.help.iter().fold(own, Diagnostic::help);
    match &diagnostic.fix {
        Some(fix) if fix.span.file == FileId::MAIN => own.fix(fix.span, &fix.replacement),
        _ => own,
    }
}

/// Where the student's events are not the instructor's, which would make a witness baffling.
pub(super) fn status_notes(own: &Events, instructors: &Events) -> Vec<String> {
    let mut notes = Vec::new();
    for event in own.ids() {
        let name = named(own.name(event));
        let Some(theirs) = instructors.find(own.name(event)) else {
            notes.push(format!("note: the checks have no event {name}"));
            continue;
        };
        for aspect in [Aspect::Control, Aspect::Observation] {
            let (mine, marked) = (
                own.status(event, aspect),
                instructors.status(theirs, aspect),
            );
            if mine != marked {
                notes.push(format!(
                    "note: {name} is {mine} in your file, but the checks take it to be {marked}"
                ));
            }
        }
    }
    notes.truncate(MOST_MESSAGES);
    notes
}
