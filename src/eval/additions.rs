//! What a large supervisor adds to its specification, as the lines of a requirement.

use serde_json::{Value as Json, json};

use crate::engine::{Addition, Additions, additions};
use crate::model::Limited;
use crate::render::printed::Printed;
use crate::render::terms::TermWriter;
use crate::values::{Context, Value};

const MOST_LINES: usize = 150;

/// `None` unless the value is a symbolic result that is `printed` as its counts.
pub(super) fn added_by(
    value: &Value,
    printed: &Printed,
    context: &Context,
) -> Limited<Option<Additions>> {
    match value {
        Value::Words(words)
            if let Some(origin) = &words.origin
                && words.is_automaton
                && words.model.is_symbolic()
                && printed.remark.is_some() =>
        {
            let goal = origin.kind.goal().filter(|_| !origin.sees_state);
            additions(origin.problem.bare(), goal, MOST_LINES, context.budget)
        }
        _ => Ok(None),
    }
}

/// Each is to be printed as a comment.
pub(super) fn lines(added: &Additions, context: &Context) -> Vec<String> {
    if added.first.is_empty() && added.is_whole {
        return vec!["The supervisor adds nothing to the specification.".into()];
    }
    let notation = context.env.notation();
    let writer = TermWriter::new(&notation);
    let mut lines = vec!["The supervisor adds these conditions to the specification:".into()];
    let mut long = Vec::new();
    for Addition {
        event,
        tolerance,
        condition,
    } in &added.first
    {
        match condition.as_ref().map(|it| writer.text(it)) {
            Some(text) => lines.push(format!("  {}", writer.demand(&[*event], &text, tolerance))),
            None => long.push(*event),
        }
    }
    long.dedup();
    lines.extend((!long.is_empty()).then(|| {
        format!(
            "  conditions too long to print, on {}",
            notation.event_list(&long)
        )
    }));
    lines.extend((!added.is_whole).then(|| "  … and perhaps more, on other events".into()));
    lines
}

pub(super) fn add_json(added: &Additions, object: &mut Json, context: &Context) {
    let notation = context.env.notation();
    let conditions = added.first.iter().map(|it| {
        json!({
            "event": context.env.events.name(it.event),
            "needs": it.condition.as_ref().map(|it| TermWriter::new(&notation).text(it)),
            "tolerance": it.tolerance,
        })
    });
    object["conditions"] = conditions.collect();
    object["more_conditions"] = (!added.is_whole).into();
}
