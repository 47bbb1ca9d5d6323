//! Names, paths and labels that lack their quotes, or the closing one.

use std::ops::Range;

use crate::diagnostic::{Diagnostic, code};
use crate::syntax::codes;
use crate::syntax::mistakes::failed_phrase::FailedPhrase;
use crate::syntax::phrase::Enclosure;
use crate::syntax::token::Token;
use crate::text::quoted;

pub(in crate::syntax) fn needs_quotes(failed: &FailedPhrase) -> Option<Diagnostic> {
    bare_path(failed)
        .or_else(|| bare_label(failed))
        .or_else(|| odd_name(failed))
}

/// Reports `tokens`, with a fix that quotes them and each of the `others`.
fn quote(
    failed: &FailedPhrase,
    tokens: Range<usize>,
    what: &str,
    others: Vec<Range<usize>>,
) -> Option<Diagnostic> {
    let has_quotes = failed
        .code
        .get(tokens.clone())?
        .iter()
        .any(|lexeme| lexeme.token == Token::Quoted);
    if tokens.is_empty() || has_quotes {
        return None;
    }
    let text = quoted(failed.source(tokens.clone()));
    let diagnostic = Diagnostic::new(&codes::NEEDS_QUOTES, format!("{what} is written in quotes"))
        .label(
            failed.place(tokens.start).to(failed.place(tokens.end - 1)),
            "this has none",
        )
        .help(format!("write {}", code(&text)));
    let runs = [tokens].into_iter().chain(others);
    failed.mended(
        diagnostic,
        runs.map(|run| (failed.bytes(run.clone()), quoted(failed.source(run)))),
    )
}

fn bare_path(failed: &FailedPhrase) -> Option<Diagnostic> {
    if !matches!(failed.before()?, Token::Import | Token::From | Token::To) || failed.expects("(") {
        return None;
    }
    let follower = (failed.at..failed.code.len())
        .find(|&index| matches!(failed.code[index].token, Token::As | Token::From));
    let what = match follower.map(|index| failed.code[index].token) {
        Some(Token::From) => "the name of an automaton in another file",
        _ => "the name of a file",
    };
    quote(
        failed,
        failed.at..follower.unwrap_or(failed.code.len()),
        what,
        Vec::new(),
    )
}

fn bare_label(failed: &FailedPhrase) -> Option<Diagnostic> {
    if failed.code[0].token != Token::Assert
        || failed.before()? != Token::Comma
        || failed.expects("(")
    {
        return None;
    }
    if failed.found()? == Token::Number && failed.at + 1 == failed.code.len() {
        let diagnostic = failed
            .report(
                &codes::MISSING_PIECE,
                "an assertion needs a label before its points",
                failed.at,
                "a label in quotes comes first",
            )
            .help("write `assert condition, \"label\", points`");
        return failed.mended(diagnostic, [failed.insert_before(failed.at, "\"label\", ")]);
    }
    let end = failed.code.len();
    let has_points =
        failed.last().token == Token::Number && failed.code[end - 2].token == Token::Comma;
    quote(
        failed,
        failed.at..if has_points { end - 2 } else { end },
        "the label of an assertion",
        Vec::new(),
    )
}

/// An event called `11` or `belt-on`.
fn odd_name(failed: &FailedPhrase) -> Option<Diagnostic> {
    let separates = |index: usize| {
        use Token::*;
        failed.is(index, |token| {
            matches!(token, Comma | Colon | Bar | Assign | Arrow | OpenBlock)
        })
    };
    let is_inside =
        |index: usize| failed.touches(index) && !separates(index) && !separates(index - 1);
    let run_from = |start: usize| {
        start
            ..(start + 1..)
                .find(|&index| !is_inside(index))
                .unwrap_or(start + 1)
    };
    let first = failed.code[0].token;
    let names_only = first.declares_events()
        || failed.enclosure == Enclosure::Automaton
        || !failed.expects("+") && !failed.expects("(");
    if !names_only || separates(failed.at) || failed.found()?.opens() || failed.found()?.closes() {
        return None;
    }
    let run = run_from((0..=failed.at).rfind(|&index| !is_inside(index))?);
    let is_number = failed.code[run.start].token == Token::Number;
    let is_full_stop = run.len() == 2 && failed.code[run.start + 1].token == Token::Dot;
    if !failed.code[run.start].token.is_operand() || is_full_stop || (run.len() == 1 && !is_number)
    {
        return None;
    }
    // On an arc `a*` is a repetition, and quoting it would make an event of it.
    let is_starred = run.len() == 2 && failed.code[run.start + 1].token == Token::Star;
    if is_starred && failed.enclosure == Enclosure::Automaton && !first.declares_events() {
        return None;
    }
    let what = if is_number {
        "a name that starts with a digit"
    } else {
        "a name with symbols in it"
    };
    let others = (run.end + 1..failed.code.len())
        .filter(|&index| first.declares_events() && failed.code[index - 1].token == Token::Comma)
        .map(run_from)
        .filter(|run| {
            !failed.code[run.start].token.is_name()
                || (run.len() > 1 && failed.code[run.start + 1].token != Token::OpenBracket)
        });
    quote(failed, run, what, others.collect())
}

/// `initial (0, 1)`.
pub(in crate::syntax) fn tuples_as_states(failed: &FailedPhrase) -> Option<Diagnostic> {
    if !matches!(failed.first_token(), Token::Initial | Token::Marked) {
        return None;
    }
    let next = |&index: &usize| Some(failed.skip(index)).filter(|&next| next < failed.code.len());
    let mut tuples = std::iter::successors(Some(0), next)
        .filter(|&index| index == 0 || failed.code[index].token == Token::Comma)
        .filter(|&index| failed.token(index + 1) == Some(Token::OpenParen))
        .map(|index| index + 1..failed.skip(index + 1))
        .filter(|tokens| {
            tokens
                .clone()
                .any(|index| failed.code[index].token == Token::Comma)
        });
    quote(
        failed,
        tuples.next()?,
        "a state that is named like a tuple",
        tuples.collect(),
    )
}

pub(in crate::syntax) fn unclosed_quote(failed: &FailedPhrase) -> Option<Diagnostic> {
    let index = failed
        .code
        .iter()
        .position(|lexeme| lexeme.token == Token::UnclosedQuote)?;
    let start = failed.code[index].start;
    let text = failed.source(index..index + 1).trim_end();
    let diagnostic = failed
        .report(
            &codes::UNCLOSED_QUOTE,
            "this quote is never closed",
            index,
            "the line ends before the closing `\"`",
        )
        .help(
            "end the text with a straight `\"` on the same line; for a quote inside it, write \
             `\"\"`",
        );
    let curly = text
        .find(['”', '“'])
        .map(|place| place..place + '”'.len_utf8());
    let mut ends: Vec<_> = [
        " as ", " from ", " ->", " :", " |", " =", " #", ",", ")", "}",
    ]
    .iter()
    .filter_map(|follower| text.find(follower))
    .chain([text.len()])
    .collect();
    ends.sort_unstable();
    let mut places = curly
        .into_iter()
        .chain(ends.into_iter().map(|end| end..end));
    let mended = places.find_map(|place| {
        failed.mended(
            diagnostic.clone(),
            [(start + place.start..start + place.end, "\"".into())],
        )
    });
    Some(mended.unwrap_or(diagnostic))
}
