//! A vector or a matrix where none can stand, or without its brackets.

use crate::diagnostic::Diagnostic;
use crate::syntax::codes;
use crate::syntax::mistakes::failed_phrase::FailedPhrase;
use crate::syntax::phrase::Enclosure;
use crate::syntax::token::Token;

pub(in crate::syntax) fn misplaced(failed: &FailedPhrase) -> Option<Diagnostic> {
    let open = (failed.at.saturating_sub(3)..failed.code.len().min(failed.at + 6))
        .find(|&it| opens_grades(failed, it))?;
    let place = failed.place(open).to(failed.place(failed.skip(open) - 1));
    let help = match open.checked_sub(1).and_then(|it| failed.token(it)) {
        // Those are compared with braces, and a later guess says so.
        _ if matches!(
            &*failed.spelling(usize::from(failed.first_token() == Token::Assert)),
            "levels" | "freedom"
        ) =>
        {
            return None;
        }
        Some(Token::Equal | Token::NotEqual) => {
            "a fuzzy state is written as it prints, as in `after(G, a) == 0.4/poor + 0.8/good`"
        }
        _ => {
            "write it as in `automaton G { states poor, good; initial [0.9, 0.1]; a = [0.4 0.8; 0.2 0.2] }`"
        }
    };
    let message = "a vector or a matrix stands only on a line of its own in an automaton";
    Some(
        Diagnostic::new(&codes::MATRIX, message)
            .label(place, "it is no value by itself")
            .help(help),
    )
}

/// `a : […]` or `a […]`
pub(in crate::syntax) fn without_equals(failed: &FailedPhrase) -> Option<Diagnostic> {
    let open = 1 + usize::from(failed.token(1) == Some(Token::Colon));
    if failed.enclosure != Enclosure::Automaton || !opens_grades(failed, open) {
        return None;
    }
    let error = failed
        .report(
            &codes::MATRIX,
            "an event and its matrix are joined by `=`",
            1,
            "`=` is needed here",
        )
        .help("write it as in `a = [0.4 0.8; 0.2 0.2]`");
    failed.mended(
        error,
        [(failed.code[0].end..failed.code[open].start, " = ".into())],
    )
}

/// Whether a line of an automaton has nothing but numbers, as a row of a matrix does.
pub(in crate::syntax) fn is_bare_row(failed: &FailedPhrase) -> bool {
    let is_part = |token| matches!(token, Token::Number | Token::Comma | Token::CloseBracket);
    failed.enclosure == Enclosure::Automaton && failed.code.iter().all(|it| is_part(it.token))
}

/// Whether a `[` holds a row of several numbers, and is no range and no index.
fn opens_grades(failed: &FailedPhrase, index: usize) -> bool {
    let is_part =
        |it: &usize| failed.is(*it, |token| !matches!(token, Token::DotDot | Token::Colon));
    let inside = || (index + 1..failed.skip(index)).take(64);
    let numbers = || inside().filter(|&it| failed.token(it) == Some(Token::Number));
    let before = index.checked_sub(1).and_then(|it| failed.token(it));
    failed.token(index) == Some(Token::OpenBracket)
        && before != Some(Token::In)
        && (!failed.touches(index)
            || !before.is_some_and(Token::ends_operand)
            || failed.spelling(index - 1) == "initial")
        && inside().all(|it| {
            is_part(&it)
                && !failed.is(it, Token::is_name)
                && failed.token(it) != Some(Token::Epsilon)
        })
        && numbers().count() > 1
}

/// `a = 0.4 0.8`, as MATLAB displays a matrix.
pub(in crate::syntax) fn without_brackets(failed: &FailedPhrase) -> Option<Diagnostic> {
    let first = failed.end_of_name(0) + 1;
    let is_row = failed.enclosure == Enclosure::Automaton
        && failed.token(first - 1) == Some(Token::Assign)
        && [first, first + 1]
            .iter()
            .all(|&it| failed.token(it) == Some(Token::Number));
    is_row.then(|| {
        failed
            .report(
                &codes::MATRIX,
                "a matrix stands in square brackets",
                first,
                "its first row starts here",
            )
            .help("put `[` before the first row, and `]` after the last")
    })
}
