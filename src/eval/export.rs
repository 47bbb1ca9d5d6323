//! A value as the text of a file.

use super::answer::{all_terms, too_long};
use crate::diagnostic::{Diagnostic, Span};
use crate::engine::{list, list_all};
use crate::formats::{self, Exported, Format, Subject};
use crate::render::drawing::MOST_DRAWN;
use crate::render::printed::MOST_LISTED;
use crate::render::source;
use crate::values::{Context, Evaluated, Value, codes};

/// In a supervisor with cycles each row takes an automaton with all the rows.
const MOST_CYCLIC_ROWS: usize = 300;

/// The inner error says why the format cannot hold the value, and has no place yet.
pub(crate) fn exported(
    value: &Value,
    name: &str,
    format: Format,
    span: Span,
    context: &Context,
) -> Evaluated<Result<Exported, Diagnostic>> {
    let (events, notation) = (&context.env.events, context.env.notation());
    let export = |subject: Subject, as_source: &dyn Fn() -> String| {
        Ok(formats::export(format, subject, events, as_source))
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
            let as_source = || source::supervisor_file(&table, &notation);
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
        let as_source = || source::finite_set_file(&set);
        return export(Subject::Set(&set), &as_source);
    }
    // Any other set goes as `automaton(X)`.
    let is_marker = format == Format::Fdes && !words.is_automaton;
    let own_name = match is_marker {
        true => &notation.value_name(&format!("{name}_automaton")),
        false => name,
    };
    let (model, budget) = (words.as_automaton(context.budget)?, context.budget);
    let listing = match format {
        Format::Svg | Format::Tex => match list(own_name, &model, events, MOST_DRAWN, budget)? {
            Ok(listing) => listing,
            Err(size) => return Ok(Err(formats::too_large(size))),
        },
        _ => list_all(own_name, &model, events, budget)?,
    };
    let as_source = || match is_marker {
        true => source::regular_set_file(name, &listing, &notation),
        false => source::automaton_file(&listing, &notation),
    };
    export(Subject::Automaton(&listing), &as_source)
}
