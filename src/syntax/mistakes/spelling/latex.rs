//! LaTeX pasted from the source of a paper.

use super::Respelling;
use crate::diagnostic::Diagnostic;
use crate::syntax::codes;
use crate::syntax::mistakes::failed_phrase::FailedPhrase;
use crate::syntax::token::Token;

const LATEX_COMMANDS: &[(&str, &[&str])] = &[
    ("ε", &["epsilon", "varepsilon", "eps"]),
    ("∅", &["emptyset", "varnothing"]),
    ("+", &["cup"]),
    ("&", &["cap"]),
    (".", &["cdot"]),
    ("\\", &["setminus", "backslash"]),
    ("||", &["parallel"]),
    ("×", &["times"]),
    ("<=", &["subseteq", "le", "leq"]),
    (">=", &["supseteq", "ge", "geq"]),
    ("<", &["subsetneq"]),
    ("!=", &["ne", "neq"]),
    ("->", &["to", "rightarrow"]),
    ("", &["left", "right"]),
];

pub(super) fn latex(failed: &FailedPhrase, index: usize) -> Option<Respelling> {
    match failed.code[index].token {
        Token::Unknown if failed.spelling(index) == "$" => Some(Respelling {
            diagnostic: report(failed, index, index).help("leave out the dollar signs"),
            edits: vec![failed.replace(index, "")],
        }),
        Token::Caret if failed.token(index + 2) != Some(Token::Star) => power(failed, index),
        Token::Backslash if !failed.touches(index + 1) => None,
        Token::Backslash if failed.spelling(index + 1).ends_with("frac") => fraction(failed, index),
        Token::Backslash => command(failed, index),
        _ => None,
    }
}

fn report(failed: &FailedPhrase, first: usize, last: usize) -> Diagnostic {
    let span = failed.place(first).to(failed.place(last));
    Diagnostic::new(&codes::LATEX, "this is LaTeX, which a model cannot contain")
        .label(span, "written as in the source of a paper")
}

/// The `}` of a group that starts at `open`.
fn end_of_group(failed: &FailedPhrase, open: usize) -> Option<usize> {
    (failed.token(open)? == Token::OpenBrace).then(|| failed.partners[open])?
}

fn power(failed: &FailedPhrase, caret: usize) -> Option<Respelling> {
    let close = end_of_group(failed, caret + 1)?;
    let (left, right) = parentheses(close - caret > 3);
    Some(Respelling {
        diagnostic: report(failed, caret, close).help("write a power as `a^2` or `a^(n + 1)`"),
        edits: vec![
            failed.replace(caret + 1, left),
            failed.replace(close, right),
        ],
    })
}

fn fraction(failed: &FailedPhrase, backslash: usize) -> Option<Respelling> {
    let middle = end_of_group(failed, backslash + 2)?;
    let close = end_of_group(failed, middle + 1)?;
    let has_operator = |tokens: std::ops::Range<usize>| {
        // Bounded, because fractions may be nested.
        let mut tokens = failed.code[tokens].iter().take(64);
        tokens.any(|inside| matches!(inside.token, Token::Plus | Token::Minus | Token::Slash))
    };
    let top = parentheses(has_operator(backslash + 3..middle));
    let bottom = parentheses(has_operator(middle + 2..close));
    let slash = format!("{}/{}", top.1, bottom.0);
    Some(Respelling {
        diagnostic: report(failed, backslash, close)
            .help("write the grade, a slash and the word, as in `0.9/a`"),
        edits: vec![
            (failed.bytes(backslash..backslash + 3), top.0.into()),
            (failed.bytes(middle..middle + 2), slash),
            failed.replace(close, bottom.1),
        ],
    })
}

fn command(failed: &FailedPhrase, backslash: usize) -> Option<Respelling> {
    let name = failed.spelling(backslash + 1);
    let &(ours, _) = LATEX_COMMANDS
        .iter()
        .find(|(_, names)| names.contains(&&*name))?;
    let help = match ours {
        "" => format!("leave out `\\{name}`"),
        _ => format!("write `{ours}` for `\\{name}`"),
    };
    Some(Respelling {
        diagnostic: report(failed, backslash, backslash + 1).help(help),
        edits: vec![(failed.bytes(backslash..backslash + 2), ours.into())],
    })
}

fn parentheses(are_needed: bool) -> (&'static str, &'static str) {
    if are_needed { ("(", ")") } else { ("", "") }
}
