//! `initial […]`, `marked […]` and `a = […]`: what stands around the brackets.

use super::rows::rows;
use crate::diagnostic::{Diagnostic, Span, code};
use crate::syntax::ast::{Expr, ExprKind, LineKind, Matrix, MatrixOf, StatementKind};
use crate::syntax::builder::Item;
use crate::syntax::phrase::{Enclosure, Phrase};
use crate::syntax::token::Token;
use crate::syntax::{codes, layout};

/// What NumPy puts around its brackets.
const WRAPPERS: [&str; 3] = ["array", "asarray", "matrix"];

/// The place of the first token after the line's head, if a vector or a matrix begins there.
pub(in crate::syntax) fn start(phrase: &Phrase) -> Option<usize> {
    if phrase.enclosure != Enclosure::Automaton {
        return None;
    }
    let start = match phrase.first_token() {
        Token::Initial | Token::Marked => {
            1 + usize::from(matches!(&*phrase.spelling(1), "=" | ":"))
        }
        first if first.is_name() && !phrase.has(Token::Arrow) => {
            let end = phrase.end_of_name(0);
            (phrase.token(end) == Some(Token::Assign)).then_some(end + 1)?
        }
        _ => return None,
    };
    opener(phrase, start).map(|_| start)
}

/// The place of the first `[`, which may follow `np.array(`.
fn opener(phrase: &Phrase, start: usize) -> Option<usize> {
    let function = start + 2 * usize::from(phrase.token(start + 1) == Some(Token::Dot));
    let is_wrapped = WRAPPERS.contains(&&*phrase.spelling(function))
        && phrase.token(function + 1) == Some(Token::OpenParen);
    let place = if is_wrapped { function + 2 } else { start };
    (phrase.token(place) == Some(Token::OpenBracket)).then_some(place)
}

/// `None` if the phrase is no such line.
pub(in crate::syntax) fn read(phrase: &Phrase) -> Option<Result<Item, Diagnostic>> {
    let Some(start) = start(phrase) else {
        return without_brackets(phrase).map(Err);
    };
    Some(line(phrase, start, opener(phrase, start)?).map(Item::Line))
}

/// `initial (0.9, 0.1)` or `initial 0.9, 0.1`. No state is named by a decimal.
fn without_brackets(phrase: &Phrase) -> Option<Diagnostic> {
    let (count, head) = (phrase.code.len(), phrase.first_token());
    if phrase.enclosure != Enclosure::Automaton || !matches!(head, Token::Initial | Token::Marked) {
        return None;
    }
    let margin = usize::from(phrase.is(1, Token::opens) && phrase.is(count - 1, Token::closes));
    let inside = 1 + margin..count - margin;
    let is_part = |it| phrase.is(it, |token| matches!(token, Token::Number | Token::Comma));
    let is_decimal = |it| phrase.spelling(it).contains('.');
    if inside.len() < 2 || !inside.clone().all(is_part) || !inside.clone().any(is_decimal) {
        return None;
    }
    let grades = phrase.code[inside.start].start..phrase.code[inside.end - 1].end;
    let whole = phrase.place(1).to(phrase.place(count - 1));
    Some(
        Diagnostic::new(&codes::MATRIX, "a vector stands in square brackets")
            .label(whole, "these are grades, not states")
            .help("write a grade for each state, in the order of the `states` line")
            .fix(whole, format!("[{}]", &phrase.text[grades])),
    )
}

fn line(phrase: &Phrase, start: usize, open: usize) -> Result<LineKind, Diagnostic> {
    let (subject, partners) = (subject(phrase, start)?, layout::partners(phrase.code));
    let Some(close) = partners[open] else {
        return Err(
            Diagnostic::new(&codes::UNCLOSED_BRACKET, "this `[` is never closed")
                .label(phrase.place(open), "the grades start here")
                .help("add `]` after the last of them"),
        );
    };
    let is_vector = !matches!(subject, MatrixOf::Event(_));
    let rows = rows(phrase, open..close, &partners, is_vector)?;
    let end = match open > start {
        true => partners[open - 1]
            .filter(|&end| end == close + 1 || phrase.spelling(close + 2) == "dtype"),
        false => Some(close),
    };
    if end != Some(phrase.code.len() - 1) {
        return Err(trailing(phrase, end.unwrap_or(close) + 1));
    }
    let span = phrase.place(open).to(phrase.place(close));
    Ok(LineKind::Matrix(
        Matrix {
            subject,
            rows,
            span,
        }
        .into(),
    ))
}

fn subject(phrase: &Phrase, start: usize) -> Result<MatrixOf, Diagnostic> {
    let subject = match phrase.first_token() {
        Token::Initial => MatrixOf::Initial,
        Token::Marked => MatrixOf::Marked,
        _ => {
            return match phrase.part(0..start - 1).parse() {
                Ok(Item::Statement(StatementKind::Query(Expr {
                    kind: ExprKind::Name(name),
                    ..
                }))) => Ok(MatrixOf::Event(name)),
                _ => Err(
                    Diagnostic::new(&codes::MATRIX, "a matrix belongs to one event")
                        .label(
                            phrase.place(0).to(phrase.place(start - 2)),
                            "not the name of an event",
                        )
                        .help("write it as in `a = [0.4 0.8; 0.2 0.2]`"),
                ),
            };
        }
    };
    if start == 1 {
        return Ok(subject);
    }
    let (keyword, gap) = (
        code(&phrase.spelling(0)),
        phrase.code[0].end..phrase.code[start].start,
    );
    Err(Diagnostic::new(
        &codes::MATRIX,
        format!("the vector follows {keyword} directly"),
    )
    .label(phrase.place(1), "only an event's matrix takes `=`")
    .help("leave this out")
    .fix(Span::new(phrase.file, gap), " "))
}

/// For what follows the last bracket, from the token at `index` on.
fn trailing(phrase: &Phrase, index: usize) -> Diagnostic {
    let (first, place) = (phrase.spelling(index), phrase.place(index));
    let error = |help: &str| {
        Diagnostic::new(
            &codes::MATRIX,
            "nothing can follow a vector or a matrix on its line",
        )
        .label(
            place.to(phrase.place(phrase.code.len())),
            "the grades end before this",
        )
        .help(help)
    };
    match &*first {
        "%" => error("a comment starts with `#`").fix(place, "#"),
        "when" | "do" => error("an arc with a guard or an assignment is written with `->`"),
        _ if first.starts_with(['\'', '.', '^']) => error(
            "there is no transposition: write a row for each source, and a column for each target",
        ),
        "" => Diagnostic::new(
            &codes::UNCLOSED_BRACKET,
            "a `)` is missing after these grades",
        )
        .label(place, "they end here")
        .help("close the call around them")
        .fix(place.after(), ")"),
        _ => error("start a new line, or put `;` before it"),
    }
}
