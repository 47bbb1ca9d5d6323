//! Lines that were meant to continue the statement above, and do not.
//!
//! `joined` is always the phrase before and this one, taken as one.

use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::codes;
use crate::syntax::phrase::{Enclosure, Phrase};
use crate::syntax::token::Token;

/// Whether `phrase` starts its line with something that needs an operand on its left.
pub(super) fn starts_with_operator(phrase: &Phrase) -> bool {
    let first = phrase.code[0];
    first.starts_line && first.token.wants_more() && !first.token.opens() && phrase.code.len() > 1
}

/// A line that starts with `and`, `.` or `==`.
pub(super) fn leading_operator(phrase: &Phrase, joined: &Phrase) -> Option<Diagnostic> {
    let message = format!("a line cannot start with `{}`", phrase.spelling(0));
    let diagnostic = Diagnostic::new(&codes::LEADING_OPERATOR, message)
        .label(phrase.place(0), "the statement above has already ended");
    moved_up(diagnostic, phrase, joined)
}

/// A line that starts with `- x` parses, but hardly as it was meant.
pub(super) fn leading_minus(phrase: &Phrase, joined: &Phrase) -> Option<Diagnostic> {
    if phrase.code[0].token != Token::Minus || !starts_with_operator(phrase) || phrase.touches(1) {
        return None;
    }
    let message = "this line is a new statement, and subtracts nothing from the one above";
    let diagnostic = Diagnostic::new(&codes::LEADING_MINUS, message)
        .label(phrase.place(0), "read as the sign of a negative number");
    moved_up(diagnostic, phrase, joined)
}

/// Adds the fix that moves the operator to the end of the line above, if the two lines then parse.
fn moved_up(diagnostic: Diagnostic, phrase: &Phrase, joined: &Phrase) -> Option<Diagnostic> {
    let above = *joined.code.iter().rev().nth(phrase.code.len())?;
    joined.parse().ok()?;
    let between = &phrase.text[above.end..phrase.code[0].start];
    let blank = if phrase.code[0].token == Token::Comma {
        ""
    } else {
        " "
    };
    let span = Span::new(phrase.file, above.end..phrase.code[1].start);
    let diagnostic = diagnostic
        .help(
            "to go on with the statement above, end its line with the operator; only `+`, `&`, \
             `||` and `wrt` may start the next line",
        )
        .fix(span, format!("{blank}{}{between}", phrase.spelling(0)));
    Some(diagnostic)
}

/// An indented line such as `0.7/ab` below a definition, which has lost the `+` between them.
pub(super) fn detached_term(phrase: &Phrase, joined: &Phrase) -> Option<Diagnostic> {
    let above = &joined.code[..joined.code.len() - phrase.code.len()];
    let is_term = phrase.code[0].token == Token::Number
        && phrase.token(1) == Some(Token::Slash)
        && phrase.token(2) != Some(Token::Number);
    let (first, term) = (above.first()?, phrase.code[0]);
    let is_detached = is_term
        && matches!(first.token, Token::Let | Token::Language)
        && (first.starts_line && term.starts_line)
        && term.indent(phrase.text) > first.indent(phrase.text);
    is_detached.then(|| {
        let message = "this line is a new statement, and adds nothing to the set above";
        Diagnostic::new(&codes::DETACHED_TERM, message)
            .label(phrase.place(0), "no `+` joins this term to the line above")
            .help("start the line with `+`, or remove its indentation if it is a query")
            .fix(phrase.place(0).before(), "+ ")
    })
}

/// Whether `phrase` is just what the broken one before it lacked, as after `events` alone on its
/// line, or after a `;` typed for the `:` of an arc.
pub(super) fn is_rest_of_above(phrase: &Phrase, joined: &Phrase) -> bool {
    let is_cut_from_arc = phrase.enclosure == Enclosure::Automaton
        && !phrase.code[0].starts_line
        && !phrase.has(Token::Arrow);
    is_cut_from_arc || (joined.code.len() == phrase.code.len() + 1 && joined.parse().is_ok())
}
