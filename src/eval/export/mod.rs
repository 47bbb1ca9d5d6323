//! A value as the text of a file.

mod controller;
mod files;

use super::answer::{all_terms, too_long};
use super::program::{self, without_lapsed_lines};
use crate::diagnostic::{Diagnostic, Span};
use crate::engine::{list, list_all};
use crate::formats::{self, Exported, Format, Program, Subject, Unwritten};
use crate::model::{Limited, Model};
use crate::render::outline::outline;
use crate::render::printed::MOST_LISTED;
use crate::render::sink::Sink;
use crate::render::source;
use crate::values::{Context, Evaluated, Value, Words, codes};

/// In a supervisor with cycles each row takes an automaton with all the rows.
const MOST_CYCLIC_ROWS: usize = 300;

/// The inner error says why the format cannot hold the value, and has no place yet.
pub(crate) type Outcome = Evaluated<Result<Exported, Diagnostic>>;

fn outcome(result: Result<Exported, Unwritten>) -> Outcome {
    match result {
        Ok(exported) => Ok(Ok(exported)),
        Err(Unwritten::Refused(refusal)) => Ok(Err(refusal)),
        Err(Unwritten::Stopped(stop)) => Err(stop.into()),
    }
}

/// Whether a file in this format has the model as it is written, so that it need have no states.
pub(crate) fn is_kept_as_written(model: &Model, format: Format) -> bool {
    match format {
        Format::Fdes => Program::takes(model),
        _ => format.is_drawing() && model.component().is_some_and(|it| it.guarded().is_some()),
    }
}

/// Writes the file to `out`.
pub(crate) fn exported(
    value: &Value,
    name: &str,
    format: Format,
    span: Span,
    context: &Context,
    out: &mut Sink,
) -> Outcome {
    let model = match value {
        Value::Words(words) if words.is_automaton && words.model.is_linked() => &words.model,
        Value::Open(model) => model,
        _ => return unfolded(value, name, format, span, context, out),
    };
    // An imported automaton has its forbidden states as dead ends, and is written with them.
    let bare = model.without_optional_lines();
    if !bare.is_linked() {
        let bare = Value::Words(Words::new(bare, true));
        return unfolded(&bare, name, format, span, context, out);
    }
    let (events, notation) = (&context.env.events, context.env.notation());
    if format == Format::Fdes && Program::takes(model) {
        let written = program::write(&[(name, &without_lapsed_lines(model))], context, out);
        outcome(written.map(|()| Exported::default()))
    } else if format.is_drawing()
        && let Some(listing) = outline(name, model, &notation, context.budget)?
    {
        let subject = Subject::Automaton(&listing);
        outcome(formats::export(format, subject, events, |_| Ok(()), out))
    } else {
        unfolded(value, name, format, span, context, out)
    }
}

/// As `exported`, with every state of an automaton listed.
pub(crate) fn unfolded(
    value: &Value,
    name: &str,
    format: Format,
    span: Span,
    context: &Context,
    out: &mut Sink,
) -> Outcome {
    let (events, notation) = (&context.env.events, context.env.notation());
    let mut export = |subject: Subject, as_source: &dyn Fn(&mut Sink) -> Limited<()>| {
        outcome(formats::export(format, subject, events, as_source, out))
    };
    let words = match value {
        Value::Words(words) => words,
        Value::Supervisor(supervisor) => {
            let mut table = context.table(name, supervisor, MOST_LISTED)?;
            if table.is_cut_short {
                return Err(too_long("rows", span).into());
            }
            table.is_cut_short =
                format == Format::Fdes && table.rows.len() > MOST_CYCLIC_ROWS && !table.is_tree();
            let as_source = |out: &mut Sink| source::supervisor_file(&table, &notation, out);
            return export(Subject::Supervisor(&table), &as_source);
        }
        other => return Ok(Err(unwritable_value(other))),
    };
    if !words.is_automaton
        && format.holds_sets()
        && let Some(set) = all_terms(&words.model, name, span, context)?
    {
        let as_source = |out: &mut Sink| source::finite_set_file(&set, out);
        return export(Subject::Set(&set), &as_source);
    }
    // Any other set goes as `automaton(X)`.
    let is_marker = format == Format::Fdes && !words.is_automaton;
    let own_name = match is_marker {
        true => &notation.value_name(&format!("{name}_automaton")),
        false => name,
    };
    let (model, budget) = (words.as_automaton(context.budget)?, context.budget);
    if words.has_matrices && matches!(format, Format::Tex | Format::Fdes) && !model.has_no_states()
    {
        return outcome(formats::export_matrices(
            format,
            &list_all(name, &model, events, budget)?,
            &notation,
            out,
        ));
    }
    let listing = match format.medium() {
        Some(medium) => match list(own_name, &model, events, medium.most(), budget)? {
            Ok(listing) => listing,
            Err(size) => return Ok(Err(formats::too_large(size, medium))),
        },
        None => list_all(own_name, &model, events, budget)?,
    };
    let as_source = |out: &mut Sink| match is_marker {
        true => source::regular_set_file(name, &listing, &notation, out),
        false => source::automaton_file(&listing, &notation, out),
    };
    export(Subject::Automaton(&listing), &as_source)
}

/// For a value that has no states.
fn unwritable_value(value: &Value) -> Diagnostic {
    if matches!(value, Value::Open(model) if !model.is_requirement()) {
        let message = "this lacks a component that it reads, and so has no states to write";
        let error = Diagnostic::new(&codes::LACKS_COMPONENT, message);
        return error.help("compose it, by `||`, with each automaton that it reads");
    }
    let message = format!(
        "only a set, an automaton or a supervisor can be written, and this is {}",
        value.ty().described()
    );
    Diagnostic::new(&codes::WRONG_VALUE, message)
}
