//! Sorts the pieces of any text into classes, for colouring.

use std::ops::Range;

use super::keywords::LISTS_STATES;
use super::lexer::{self, Lexeme};
use super::token::Token;
use crate::text::visible;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Class {
    Keyword,
    Name,
    /// Also `ε` and `∅`.
    Number,
    Quoted,
    Comment,
    /// Also brackets and punctuation.
    Operator,
}

/// The pieces in order. Blanks, and characters that the language lacks, are left out.
pub(crate) fn highlight(text: &str) -> Vec<(Range<usize>, Class)> {
    let lexed = lexer::lex(text);
    let comments = lexed
        .comments
        .iter()
        .map(|comment| (comment.range(), Class::Comment));
    let mut pieces: Vec<_> = (0..lexed.code.len())
        .filter_map(|index| Some((lexed.code[index].range(), class(text, &lexed.code, index)?)))
        .chain(comments)
        .collect();
    pieces.sort_by_key(|(range, _)| range.start);
    pieces
}

fn class(text: &str, code: &[Lexeme], index: usize) -> Option<Class> {
    Some(match code[index].token {
        Token::Unknown => return None,
        Token::Number | Token::Epsilon | Token::EmptySet => Class::Number,
        Token::Quoted | Token::UnclosedQuote | Token::ForeignQuoted => Class::Quoted,
        token
            if token.is_reserved()
                || token.is_contextual()
                || acts_as_keyword(text, code, index) =>
        {
            Class::Keyword
        }
        token if token.is_word() || token == Token::Underscore => Class::Name,
        _ => Class::Operator,
    })
}

/// Whether a word that is not reserved is a keyword here.
fn acts_as_keyword(text: &str, code: &[Lexeme], index: usize) -> bool {
    use Token::*;
    let this = code[index];
    let back = |steps| index.checked_sub(steps).map(|place| code[place].token);
    let next = code
        .get(index + 1)
        .filter(|next| !next.starts_line)
        .map(|next| next.token);
    let follows_operand = !this.starts_line && back(1).is_some_and(Token::ends_operand);
    let is_word = |index: usize, word| {
        code.get(index)
            .is_some_and(|it| visible(&text[it.range()]) == word)
    };
    let is_property = back(1) == Some(Is) || (back(1), back(2)) == (Some(Not), Some(Is));
    match this.token {
        token if token.is_word() && is_property => true,
        In => {
            matches!(back(2), Some(For | Variable))
                || (follows_operand && back(1) == Some(CloseBracket))
        }
        To => follows_operand && matches!(next, Some(Quoted | UnclosedQuote)),
        As => follows_operand && back(1) == Some(Quoted),
        From => follows_operand && back(2) == Some(Import),
        Plants | Specs => back(1) == Some(Import),
        Name if back(1) == Some(Comma) && next == Some(Quoted) && is_word(index, "hint") => true,
        Name if follows_operand => [index, index - 1]
            .into_iter()
            .any(|at| is_word(at, "by") && is_word(at + 1, "hand")),
        Name => {
            (this.starts_line || matches!(back(1), Some(OpenBrace | Semicolon)))
                && next.is_none_or(|next| {
                    let is_vector = next == OpenBracket && code[index + 1].start > this.end;
                    next.is_operand() || is_vector || matches!(next, Semicolon | CloseBrace)
                })
                && LISTS_STATES.contains(&&*visible(&text[this.range()]))
        }
        _ => false,
    }
}
