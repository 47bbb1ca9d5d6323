//! A value as the text of a file.

use super::answer::{all_terms, too_long};
use crate::diagnostic::{Diagnostic, Span};
use crate::engine::{list, list_all};
use crate::formats::{self, Exported, Format, Subject, Unwritten};
use crate::model::Limited;
use crate::render::printed::MOST_LISTED;
use crate::render::sink::Sink;
use crate::render::source;
use crate::values::{Context, Evaluated, Value, codes};

/// In a supervisor with cycles each row takes an automaton with all the rows.
const MOST_CYCLIC_ROWS: usize = 300;

/// Writes the file to `out`. The inner error says why the format cannot hold the value, and has no place yet.
pub(crate) fn exported(
    value: &Value,
    name: &str,
    format: Format,
    span: Span,
    context: &Context,
    out: &mut Sink,
) -> Evaluated<Result<Exported, Diagnostic>> {
    let (events, notation) = (&context.env.events, context.env.notation());
    let mut export =
        |subject: Subject, as_source: &dyn Fn(&mut Sink) -> Limited<()>| match formats::export(
            format, subject, events, as_source, out,
        ) {
            Ok(exported) => Ok(Ok(exported)),
            Err(Unwritten::Refused(refusal)) => Ok(Err(refusal)),
            Err(Unwritten::Stopped(stop)) => Err(stop.into()),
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
        other => {
            let message = format!(
                "only a set, an automaton or a supervisor can be written, and this is {}",
                other.ty().described()
            );
            return Ok(Err(Diagnostic::new(&codes::WRONG_VALUE, message)));
        }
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
