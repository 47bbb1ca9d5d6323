//! `export X to "file"`.

use std::path::Path;

use super::answer::{MOST_LISTED, UNNAMED, too_long};
use super::failure::Evaluated;
use super::operands::wrong_type;
use super::value::{Value, Words};
use super::{Evaluator, codes};
use crate::check::program::Expr;
use crate::diagnostic::wording::reason;
use crate::diagnostic::{Diagnostic, Span};
use crate::formats::{self, Exported, Format, Subject};
use crate::render::{drawing, list, source};
use crate::text::is_identifier;

/// In a supervisor with cycles each row takes an automaton with all the rows.
const MOST_CYCLIC_ROWS: usize = 300;

impl Evaluator<'_> {
    pub(super) fn export(&self, expr: &Expr, path: &Path, span: Span) -> Evaluated<()> {
        let stem = path
            .file_stem()
            .and_then(|stem| stem.to_str())
            .filter(|stem| is_identifier(stem));
        let value = self.value(expr)?;
        if !matches!(value, Value::Words(_) | Value::Supervisor(_)) {
            return Err(wrong_type(
                expr,
                &value,
                "a set, an automaton or a supervisor",
            ));
        }
        self.export_value(
            &value,
            &self.printed_name(expr, stem.unwrap_or(UNNAMED)),
            path,
            span,
        )
    }

    /// Writes the file whole or not at all. Messages point at `span`.
    pub(crate) fn export_value(
        &self,
        value: &Value,
        name: &str,
        path: &Path,
        span: Span,
    ) -> Evaluated<()> {
        let unwritable = |reason: String| {
            Diagnostic::new(
                &codes::UNWRITABLE,
                format!("cannot write `{}`: {reason}", path.display()),
            )
            .label(span, "nothing was written")
        };
        if self.env.has_read(path) {
            return Err(unwritable("this run has read it".into())
                .help("export to another name, so that the original is kept")
                .into());
        }
        formats::check_export_path(path, span)?;
        let format = Format::of(path).unwrap_or(Format::Fdes);
        let Exported { text, warnings } = self
            .exported(value, name, format, span)?
            .map_err(|error| error.label(span, "nothing was written"))?;
        formats::write_whole(path, text.as_bytes()).map_err(|error| {
            unwritable(reason(&error)).help(
                "check that the folder exists, that you may write there, and that the disk has \
                 room",
            )
        })?;
        self.warnings.borrow_mut().extend(
            warnings
                .into_iter()
                .map(|warning| warning.label(span, "in this file")),
        );
        Ok(())
    }

    pub(crate) fn exported(
        &self,
        value: &Value,
        name: &str,
        format: Format,
        span: Span,
    ) -> Evaluated<Result<Exported, Diagnostic>> {
        let (events, budget) = (self.events(), self.budget);
        let words = match value {
            Value::Words(words) => words,
            Value::Supervisor(supervisor) => {
                let mut table = self.env.table(name, supervisor, MOST_LISTED, budget)?;
                if table.is_cut_short {
                    return Err(too_long("rows", span).into());
                }
                table.is_cut_short = format == Format::Fdes
                    && table.rows.len() > MOST_CYCLIC_ROWS
                    && !table.is_tree();
                let as_source = || source::supervisor_file(&table, &self.env.notation());
                return Ok(formats::export(
                    format,
                    &Subject::Supervisor(&table),
                    events,
                    as_source,
                ));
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
            && let Some(set) = self.all_terms(&words.model.build(budget)?, name, span)?
        {
            return Ok(formats::export(format, &Subject::Set(&set), events, || {
                source::finite_set_file(&set)
            }));
        }
        self.exported_automaton(words, name, format)
    }

    /// A set goes as `automaton(X)`.
    fn exported_automaton(
        &self,
        words: &Words,
        name: &str,
        format: Format,
    ) -> Evaluated<Result<Exported, Diagnostic>> {
        let automaton = words.as_automaton(self.budget)?.build(self.budget)?;
        if matches!(format, Format::Svg | Format::Tex)
            && let Err(reason) =
                drawing::check_size(automaton.len(), automaton.rows().edges().len())
        {
            return Ok(Err(formats::too_large(reason)));
        }
        let is_marker = format == Format::Fdes && !words.is_automaton;
        let own_name = if is_marker {
            self.env.notation().value_name(&format!("{name}_automaton"))
        } else {
            name.into()
        };
        let listing = list::automaton(&own_name, &automaton, self.events(), self.budget)?;
        let as_source = || {
            if is_marker {
                source::regular_set_file(name, &listing, &self.env.notation())
            } else {
                source::automaton_file(&listing, &self.env.notation())
            }
        };
        Ok(formats::export(
            format,
            &Subject::Automaton(&listing),
            self.events(),
            as_source,
        ))
    }
}
