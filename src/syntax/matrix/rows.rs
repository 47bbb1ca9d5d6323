//! Cuts what stands between the brackets into rows and entries.

use std::ops::Range;

use super::entries::{entry, require_decimal_points};
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::MatrixRow;
use crate::syntax::codes;
use crate::syntax::phrase::Phrase;
use crate::syntax::token::Token;

/// For each bracket, the place of the one that it pairs with.
type Partners = [Option<usize>];

/// `brackets` runs from the `[` to the `]`. The lines of a vector are all one row.
pub(super) fn rows(
    phrase: &Phrase,
    brackets: Range<usize>,
    partners: &Partners,
    is_vector: bool,
) -> Result<Vec<MatrixRow>, Diagnostic> {
    let inside = brackets.start + 1..brackets.end;
    if let Some(mark) = inside.clone().find(|&it| starts_comment(phrase, it)) {
        return Err(
            Diagnostic::new(&codes::FOREIGN_COMMENT, "a comment starts with `#`")
                .label(phrase.place(mark), "MATLAB's mark for one")
                .help("write `#` in its place")
                .fix(phrase.place(mark), "#"),
        );
    }
    let rows = match phrase.token(inside.start) {
        Some(Token::OpenBracket) => bracketed_rows(phrase, inside, partners)?,
        _ => plain_rows(phrase, inside, is_vector),
    };
    if rows.is_empty() || rows.iter().any(Range::is_empty) {
        let whole = phrase.place(brackets.start).to(phrase.place(brackets.end));
        return Err(
            Diagnostic::new(&codes::MATRIX, "there are no grades in these brackets")
                .label(whole, "a row needs a grade for each state")
                .help("write 0 where there is no arc"),
        );
    }
    let places = rows
        .iter()
        .map(|row| entry_places(phrase, row.clone(), partners));
    let places = places.collect::<Result<Vec<_>, _>>()?;
    require_decimal_points(phrase, &places)?;
    let row = |(row, places): (Range<usize>, Vec<_>)| {
        Ok(MatrixRow {
            entries: (places.into_iter().map(|it| entry(phrase, it))).collect::<Result<_, _>>()?,
            span: phrase.place(row.start).to(phrase.place(row.end - 1)),
        })
    };
    rows.into_iter().zip(places).map(row).collect()
}

fn starts_comment(phrase: &Phrase, index: usize) -> bool {
    phrase.token(index) == Some(Token::Percent)
        && !phrase.touches(index)
        && !phrase.is(index + 1, |next| {
            matches!(next, Token::Number | Token::OpenParen)
        })
}

/// Whether the token is MATLAB's `...`, which carries a row on to the next line.
fn carries_on(phrase: &Phrase, index: usize) -> bool {
    phrase.token(index) == Some(Token::Unknown)
        && phrase.spelling(index) == "..."
        && phrase.code[index + 1].starts_line
}

/// `1 2; 3 4`, or a row on each line.
fn plain_rows(phrase: &Phrase, inside: Range<usize>, is_vector: bool) -> Vec<Range<usize>> {
    let (mut rows, mut start) = (Vec::new(), inside.start);
    for index in inside.clone() {
        let lexeme = phrase.code[index];
        let is_end = lexeme.token == Token::Semicolon;
        if is_end || (lexeme.starts_line && !is_vector && !carries_on(phrase, index - 1)) {
            rows.push(start..index);
            start = index + usize::from(is_end);
        }
    }
    rows.push(start..inside.end);
    rows.retain(|row| !row.is_empty());
    rows
}

/// `[1, 2], [3, 4]`, with or without the commas.
fn bracketed_rows(
    phrase: &Phrase,
    inside: Range<usize>,
    partners: &Partners,
) -> Result<Vec<Range<usize>>, Diagnostic> {
    let (mut rows, mut index) = (Vec::new(), inside.start);
    while index < inside.end {
        match (phrase.code[index].token, partners[index]) {
            (Token::Comma | Token::Semicolon, _) => index += 1,
            (Token::OpenBracket, Some(close)) => {
                rows.push(index + 1..close);
                index = close + 1;
            }
            _ => {
                return Err(
                    Diagnostic::new(&codes::MATRIX, "this stands outside the rows")
                        .label(phrase.place(index), "the first row has brackets of its own")
                        .help("put every row in brackets, as in `[[0.4, 0.8], [0.2, 0.2]]`"),
                );
            }
        }
    }
    Ok(rows)
}

/// As in MATLAB, a blank separates two entries unless an operator joins them.
fn entry_places(
    phrase: &Phrase,
    row: Range<usize>,
    partners: &Partners,
) -> Result<Vec<Range<usize>>, Diagnostic> {
    let starts_entry = |index: usize| {
        let (before, token) = (phrase.code[index - 1].token, phrase.code[index].token);
        let is_sign = token == Token::Minus && phrase.touches(index + 1);
        !phrase.touches(index)
            && (before.ends_operand() || before == Token::Dot)
            && (token.starts_operand() || is_sign)
    };
    let (mut entries, mut start, mut index) = (Vec::new(), row.start, row.start);
    while index < row.end {
        let is_comma = phrase.code[index].token == Token::Comma;
        if is_comma && index == start {
            return Err(
                Diagnostic::new(&codes::MATRIX, "a grade is missing before this comma")
                    .label(phrase.place(index), "nothing stands before it")
                    .help("write 0 where there is no arc"),
            );
        }
        let is_separator = is_comma || carries_on(phrase, index);
        if is_separator || starts_entry(index) {
            entries.push(start..index);
            start = index + usize::from(is_separator);
        }
        index = partners[index].map_or(index, |partner| partner.max(index)) + 1;
    }
    entries.push(start..row.end);
    entries.retain(|entry| !entry.is_empty());
    Ok(entries)
}
