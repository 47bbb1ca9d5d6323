//! The statement that opens another tool's model.

use std::path::Path;

use crate::check::Options;
use crate::eval::interpreter::{Input, Interpreter};
use crate::text::{is_identifier, quoted};

pub(crate) struct Opener {
    pub(crate) name: String,
    pub(crate) statement: String,
}

/// The model is named after its file, unless one of its events is. `trial` has read nothing yet.
pub(crate) fn opener(path: &Path, mut trial: Interpreter) -> Opener {
    let import = |name: &str| format!("import {} as {name}", quoted(&path.display().to_string()));
    let stem = path.file_stem().and_then(|stem| stem.to_str());
    let mut name = stem
        .filter(|stem| is_identifier(stem))
        .unwrap_or("G")
        .to_string();
    let input = Input::text("", import("fdes_model"), Options::default());
    trial.check(vec![input], &trial.budget());
    while trial.state.scope.events().find(&name).is_some() {
        name.push('\'');
    }
    Opener {
        statement: import(&name),
        name,
    }
}
