//! Writes an export to its file, whole or not at all.

use std::path::Path;

use super::controller::write_controller;
use super::{Outcome, exported, outcome};
use crate::diagnostic::{Diagnostic, Span, reason};
use crate::eval::evaluator::Evaluator;
use crate::eval::program;
use crate::formats::{self, Exported, Format, Language, is_own_header};
use crate::model::Model;
use crate::render::sink::Sink;
use crate::values::{Evaluated, Value, codes};

const NOTHING_WRITTEN: &str = "nothing was written";

fn unwritable(path: &Path, reason: &str, help: &str) -> Diagnostic {
    let message = format!("cannot write `{}`: {reason}", path.display());
    Diagnostic::new(&codes::UNWRITABLE, message).help(help)
}

fn commit(out: Sink, path: &Path) -> Result<(), Diagnostic> {
    let help = "check that the folder exists, that you may write there, and that the disk has room";
    out.commit()
        .map_err(|error| unwritable(path, &reason(&error), help))
}

impl Evaluator<'_> {
    /// Messages point at `span`.
    pub(crate) fn write(
        &self,
        value: &Value,
        name: &str,
        path: &Path,
        span: Span,
    ) -> Evaluated<()> {
        let context = &self.context();
        let Some(language) = Format::of(path).and_then(Format::language) else {
            return self.write_with(path, span, |format, out| {
                exported(value, name, format, span, context, out)
            });
        };
        let header_path = path.with_extension("h");
        // The statement does not name this file, so its writer may not know that it would go.
        if language == Language::C
            && self.files.exists(&header_path)
            && !self
                .files
                .read(&header_path)
                .is_ok_and(|it| is_own_header(&it))
        {
            let help = "export to another name, or move that file away";
            let error = unwritable(
                &header_path,
                "it is there already, and no export wrote it",
                help,
            );
            return Err(error.label(span, NOTHING_WRITTEN).into());
        }
        let mut header = Sink::to_file(self.files, &header_path, self.budget);
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        self.write_with(path, span, |_, out| {
            write_controller(value, [name, &stem], language, context, (out, &mut header))
        })?;
        if language == Language::C {
            commit(header, &header_path)
                .map_err(|it| it.label(span, "this was written without its header"))?;
        }
        Ok(())
    }

    /// Writes a .fdes file in which these models share their variables and components.
    pub(crate) fn write_models(
        &self,
        models: &[(&str, &Model)],
        path: &Path,
        span: Span,
    ) -> Evaluated<()> {
        self.write_with(path, span, |_, out| {
            outcome(program::write(models, &self.context(), out).map(|()| Exported::default()))
        })
    }

    fn write_with(
        &self,
        path: &Path,
        span: Span,
        write: impl FnOnce(Format, &mut Sink) -> Outcome,
    ) -> Evaluated<()> {
        let placed = |error: Diagnostic| error.label(span, NOTHING_WRITTEN);
        if self.env.read_files.has(self.files, path) {
            let help = "export to another name, so that the original is kept";
            return Err(placed(unwritable(path, "this run has read it", help)).into());
        }
        formats::check_export_path(path, span)?;
        let format = Format::of(path).unwrap_or(Format::Fdes);
        let mut out = Sink::to_file(self.files, path, self.budget);
        let Exported { warnings } = write(format, &mut out)?.map_err(placed)?;
        commit(out, path).map_err(placed)?;
        let warnings = (warnings.into_iter()).map(|warning| warning.label(span, "in this file"));
        self.warnings.pending.borrow_mut().extend(warnings);
        Ok(())
    }
}
