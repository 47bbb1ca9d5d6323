//! Every stage's codes, and the page of each as `fdes explain` and `:help` show it.

use crate::diagnostic::{Code, Diagnostic, Example, Role, closest};
use crate::eval::command::bad_command;

const WIDTH: usize = 80;

/// The page of one code, or the list of them all.
pub(crate) fn page(id: Option<&str>) -> Result<String, Diagnostic> {
    let codes = catalogue();
    let Some(id) = id else {
        return Ok(codes
            .iter()
            .map(|code| format!("{}  {}", code.id, code.title))
            .collect::<Vec<_>>()
            .join("\n"));
    };
    if let Some(code) = codes.iter().find(|code| code.id.eq_ignore_ascii_case(id)) {
        return Ok(described(code));
    }
    let meant = closest(id, codes.iter().map(|code| code.id))
        .map_or(String::new(), |meant| format!("did you mean {meant}? "));
    Err(bad_command(format!("there is no code `{id}`"))
        .help(format!("{meant}`fdes explain` lists them all")))
}

fn described(code: &Code) -> String {
    let explanation = textwrap::fill(code.explanation, WIDTH);
    format!(
        "{}: {}\n\n{explanation}\n\n{}\n\n{}",
        code.id,
        code.title,
        example("Wrong", &code.wrong),
        example("Right", &code.right)
    )
}

fn example(heading: &str, example: &Example) -> String {
    let indented = |text: &str| textwrap::indent(text.trim_end(), "    ");
    let options = if example.options.is_empty() {
        String::new()
    } else {
        format!(", run with {}", example.options.join(" "))
    };
    let role = match example.role {
        Role::Program => "",
        Role::Submission => ", as a submission to `fdes grade`",
        Role::Checks => ", as the checks of `fdes grade`",
    };
    let repeat = example.repeat.map_or(String::new(), |(text, count)| {
        format!(", where … is {text:?} {count} times")
    });
    let files = example
        .files
        .iter()
        .map(|(name, text)| format!("\n\n  with {name}:\n\n{}", indented(text)));
    format!(
        "{heading}{role}{options}{repeat}:\n\n{}{}",
        indented(example.source),
        files.collect::<String>()
    )
}

/// Every code, in order of id.
pub(crate) fn catalogue() -> Vec<&'static Code> {
    let mut all = [
        crate::eval::command::ALL,
        crate::syntax::codes::ALL,
        crate::check::codes::ALL,
        crate::check::codes::warnings::ALL,
        crate::values::codes::ALL,
        crate::formats::codes::ALL,
    ]
    .concat();
    all.sort_by_key(|code| code.id);
    all
}
