//! `fdes convert IN OUT`.

use std::path::Path;

use super::console::Console;
use crate::check::{Options, Scope};
use crate::diagnostic::Diagnostic;
use crate::eval::command::bad_command;
use crate::eval::interpreter::{ExitStatus, Input};
use crate::formats::Format;
use crate::host::Disk;
use crate::ide::opener::opener;
use crate::text::{quoted, spell};
use crate::values::Type;

/// Conversion is an import and an export, and its messages show those two statements.
pub(super) fn convert(
    input: &Path,
    output: &Path,
    console: &mut Console,
) -> Result<ExitStatus, Diagnostic> {
    let (mut interpreter, options) = (console.interpreter(), console.settings.check_options());
    let statement = |text: String| vec![Input::text("<convert>", text, Options::default())];
    let import = if Format::of(input) == Some(Format::Fdes) {
        vec![Input::file(
            &Disk,
            input,
            Options {
                declarations_only: true,
                ..options
            },
        )?]
    } else {
        statement(opener(input, console.interpreter()).statement)
    };
    let status = interpreter.run(import, console);
    if status.is_fatal() {
        return Ok(status);
    }
    let name = only_model(&interpreter.state.scope, input, output)?;
    Ok(interpreter.run(
        statement(format!(
            "export {name} to {}",
            quoted(&output.display().to_string())
        )),
        console,
    ))
}

/// The file's one automaton, or else its one set or supervisor.
fn only_model(scope: &Scope, input: &Path, output: &Path) -> Result<String, Diagnostic> {
    let of_type = |types: &[Type]| -> Vec<String> {
        scope
            .values()
            .filter(|(_, _, ty, _)| types.contains(ty))
            .map(|(name, ..)| spell(name).into())
            .collect()
    };
    let all = of_type(&[Type::Automaton, Type::Set, Type::Supervisor]);
    let (input, output) = (input.display(), output.display());
    match (of_type(&[Type::Automaton]).as_slice(), all.as_slice()) {
        (_, [only]) | ([only], _) => Ok(only.clone()),
        (_, []) => Err(bad_command(format!(
            "`{input}` defines no automaton, set or supervisor to convert"
        ))),
        (_, [.., last]) => Err(bad_command(format!(
            "`{input}` defines {} models, so it is not clear which to convert",
            all.len()
        ))
        .help(format!(
            "name one: fdes {input} -e 'export {last} to \"{output}\"'"
        ))),
    }
}
