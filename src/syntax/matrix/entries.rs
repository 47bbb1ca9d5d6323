//! One entry of a matrix, and the decimal comma that would pass for two.

use std::ops::Range;

use crate::diagnostic::{Diagnostic, Span, code};
use crate::model::Number;
use crate::syntax::ast::{Expr, ExprKind, StatementKind};
use crate::syntax::builder::Item;
use crate::syntax::codes;
use crate::syntax::mistakes::{joins_digits, misplaced_comma};
use crate::syntax::phrase::{ParseFailure, Phrase};
use crate::syntax::token::Token;
use crate::text::visible;

/// Other programs print `0.` and `1e-3`, so a number may have those forms here.
pub(super) fn entry(phrase: &Phrase, tokens: Range<usize>) -> Result<Expr, Diagnostic> {
    let part = phrase.part(tokens);
    let (span, is_read) = (part.span(), phrase.goes_on());
    let text = visible(&phrase.text[span.range()]);
    let kind = match Number::from_scientific(&text) {
        _ if !is_read => ExprKind::Error,
        Ok(number) => ExprKind::Number(number),
        Err(_) => match part.parse() {
            Ok(Item::Statement(StatementKind::Query(value))) => return Ok(value),
            Err(ParseFailure::Limit(error)) => return Err(error),
            _ => {
                return Err(Diagnostic::new(&codes::MATRIX, format!("{} is not a grade", code(&text)))
                    .label(span, "this is read as one entry")
                    .help("write a decimal such as `0.4`, a fraction such as `1/3`, or the name of a number"));
            }
        },
    };
    Ok(Expr { kind, span })
}

/// `0,1` may be two entries. It is not where the second could be no grade, as in `0,9`, or where
/// blanks alone separate others in its row, as in `0,1 0,1`.
pub(super) fn require_decimal_points(
    phrase: &Phrase,
    rows: &[Vec<Range<usize>>],
) -> Result<(), Diagnostic> {
    let (mut commas, mut first) = (Vec::new(), None);
    for row in rows {
        let has_blanks = row
            .windows(2)
            .any(|pair| pair[0].end == pair[1].start && !phrase.code[pair[1].start].starts_line);
        let ends = row
            .iter()
            .filter(|entry| entry.len() == 1)
            .map(|entry| entry.end);
        for comma in ends
            .filter(|&it| joins_digits(phrase, it) && phrase.token(it + 2) != Some(Token::Slash))
        {
            let (whole, fraction) = (phrase.spelling(comma - 1), phrase.spelling(comma + 1));
            if whole == "0" || (whole == "1" && fraction.bytes().all(|digit| digit == b'0')) {
                commas.push(comma);
                first = first.or((has_blanks || !matches!(&*fraction, "0" | "1")).then_some(comma));
            }
        }
    }
    let Some(first) = first else {
        return Ok(());
    };
    let error = misplaced_comma(phrase, first);
    // In `0,9,0,1` there is no telling which commas separate.
    if commas.iter().any(|&comma| joins_digits(phrase, comma + 2)) {
        return Err(error);
    }
    let whole = phrase.code[commas[0]].start..phrase.code[commas[commas.len() - 1]].end;
    let between = commas
        .windows(2)
        .map(|pair| &phrase.text[phrase.code[pair[0]].end..phrase.code[pair[1]].start]);
    let mended = between.fold(String::from("."), |text, more| text + more + ".");
    Err(error.fix(Span::new(phrase.file, whole), mended))
}
