//! Statements that give a name a value without computing it.

use super::draft::SavedFile;
use super::labels::{Labels, readings};
use super::names::Names;
use crate::diagnostic::{Diagnostic, Span};
use crate::engine::has_at_most;
use crate::eval::command::bad_command;
use crate::eval::export::unfolded;
use crate::eval::program::component;
use crate::formats::{Absent, Format, Program, Unwritten};
use crate::model::{Label, Model, Part};
use crate::prompt::journal::Definition;
use crate::render::sink::Sink;
use crate::text::spell;
use crate::values::{Context, Evaluated, Type, Value};

pub(super) fn unsavable(name: &str, statement: Span) -> Diagnostic {
    bad_command(format!("cannot save `{}`", spell(name)))
        .label(
            statement,
            "this no longer gives its value, and the value cannot be written out",
        )
        .help("define it again, and then save; nothing was written")
}

/// A composition with more states is written as its components.
const MOST_COMPOSED_STATES: usize = 1000;

/// The statements for a value that has conditions or is read by one, with each of its components.
/// `None` for any other, and for one that only `text` can write.
pub(super) fn in_parts(
    (name, value): (&str, &Value),
    (names, labels): (&mut Names, &Labels),
    program: &mut Program,
    context: &Context,
) -> Evaluated<Option<String>> {
    let is_read = |part: &Part| {
        part.label
            .as_ref()
            .is_some_and(|it| labels.read.contains(it))
    };
    let has_parts = |model: &Model| {
        let parts = || model.parts().iter();
        Program::takes(model) || (parts().any(is_read) && parts().all(|it| it.kept().is_none()))
    };
    let is_whole = value.ty() == Type::Set || !value.model().is_some_and(has_parts);
    if is_whole && !matches!(value, Value::Term(_)) {
        return Ok(None);
    }
    let read = readings(value);
    let absent = |label: &Label| match component(label, context.env) {
        Absent::Found(part) if label.origin.is_empty() => {
            let tests = read.iter().flat_map(|it| &it.components);
            let mut states = tests.filter(|it| it.0 == *label).map(|it| &it.1);
            let holder = (names.of.iter()).find(|(_, name)| **name == *label.name);
            let holder = holder.and_then(|(&slot, _)| context.env.get(slot)?.model()?.component());
            let is_named = holder.is_some_and(|it| it.label.as_ref() == Some(label));
            match is_named && states.all(|state| part.state_names().any(|it| it == *state)) {
                true => Absent::Defined,
                false => Absent::Unknown,
            }
        }
        other => other,
    };
    names.taken.iter().for_each(|it| program.reserve(it));
    let mut out = Sink::new(context.budget);
    let outcome = match (value, value.model()) {
        (Value::Term(term), _) => program.define_term(name, term, &absent, &mut out),
        (_, Some(model)) => program.define(name, model, &absent, &mut out),
        _ => return Ok(None),
    };
    names.taken.extend(program.taken().cloned());
    match outcome {
        Ok(()) => Ok(Some(out.into_text())),
        Err(Unwritten::Refused(_)) => Ok(None),
        Err(Unwritten::Stopped(stop)) => Err(stop.into()),
    }
}

pub(super) fn text(
    context: &Context,
    definition: &Definition,
    name: &str,
    names: &mut Names,
    draft: &mut SavedFile,
) -> Evaluated<String> {
    let (events, span) = (&context.env.events, definition.statement);
    let cannot = || unsavable(name, span);
    let value = context.env.get(definition.slot).ok_or_else(cannot)?;
    let written = |value: &Value, name: &str| -> Evaluated<String> {
        let mut out = Sink::new(context.budget);
        unfolded(value, name, Format::Fdes, span, context, &mut out)?.map_err(|_| cannot())?;
        Ok(without_declarations(&out.into_text()))
    };
    let defining = |expression: &str| format!("let {} = {expression}\n", spell(name));
    match value {
        Value::Words(words) if words.is_automaton => {
            let is_small = has_at_most(MOST_COMPOSED_STATES, &words.model, context.budget)?;
            if is_small || words.model.parts().len() == 1 || words.model.is_linked() {
                return written(value, name);
            }
            let (mut text, mut parts) = (String::new(), Vec::new());
            for part in words.model.parts() {
                let own = names.fresh(name, "_part");
                text += &written(&Value::automaton(part.clone()), &own)?;
                parts.push(own);
            }
            Ok(text + &defining(&parts.join(" || ")))
        }
        Value::Words(_) | Value::Supervisor(_) => {
            if matches!(value, Value::Supervisor(_)) {
                // Its table speaks of every event.
                draft.declare(events.len() as u32)?;
            }
            // The export may define helpers, whose names start with the one that it is given.
            let (mut own, mut alias) = (name.to_string(), String::new());
            while (names.taken.iter()).any(|taken| taken.starts_with(&format!("{own}_"))) {
                own = names.fresh(name, "_value");
                alias = defining(&own);
            }
            Ok(written(value, &own)? + &alias)
        }
        Value::Interval(low, high) => {
            // Only `freedom` gives a range: up to 1 where the plant allows no more than is wanted.
            draft.declare(events.len() as u32)?;
            let mut usable = events.ids().filter(|&event| events.degree(event) <= *low);
            let event = spell(events.name(usable.next().ok_or_else(cannot)?));
            let in_plant = if high.is_one() {
                low.to_string()
            } else {
                "1".into()
            };
            Ok(defining(&format!(
                "freedom(ε + {low}/{event}, ε + {in_plant}/{event}, ε, {event})"
            )))
        }
        Value::Template(_) | Value::FuzzyState(..) => Err(cannot().into()),
        _ => Ok(defining(&value.simple_text().ok_or_else(cannot)?)),
    }
}

/// An export starts by declaring its events, which the draft has done.
fn without_declarations(text: &str) -> String {
    let declares = |line: &&str| {
        let keyword = line.split(' ').next().unwrap_or_default();
        matches!(
            keyword.trim_end(),
            "" | "events" | "controllable" | "uncontrollable" | "observable" | "unobservable"
        )
    };
    text.split_inclusive('\n').skip_while(declares).collect()
}
