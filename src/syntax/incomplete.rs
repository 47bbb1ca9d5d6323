//! Tells input that merely ran out from input that is finished or wrong.

use super::block::in_context;
use super::mistakes::blocks::is_misplaced_statement;
use super::phrase::{ParseFailure, Phrase, expects};
use super::token::Token;
use super::{layout, lexer};
use crate::diagnostic::FileId;

/// Whether a prompt should ask for another line. An open block is read to its end even if it holds
/// a mistake, or its other lines would be taken for statements.
pub(crate) fn is_incomplete(text: &str) -> bool {
    let mut code = lexer::lex(text).code;
    let ranges = layout::phrases_so_far(&mut code);
    let Some(last) = in_context(FileId::default(), text, &code, ranges).last() else {
        return false;
    };
    let ends_in_semicolon = code.last().is_some_and(|end| end.token == Token::Semicolon);
    match last.last().token {
        Token::OpenBlock => true,
        Token::CloseBlock => last.blocks > 1,
        _ if ends_in_semicolon => last.blocks > 0,
        _ if last.blocks == 0 => ran_out(&last),
        token => {
            // A new statement shows that the `}` was forgotten.
            let is_new = last.code[0].token.starts_statement() && is_misplaced_statement(&last);
            !is_new || token.wants_more()
        }
    }
}

/// Whether `phrase` is right so far, and a new line would not end it.
fn ran_out(phrase: &Phrase) -> bool {
    let Err(ParseFailure::Stuck { at, expected }) = phrase.parse() else {
        return false;
    };
    let count = |test: fn(Token) -> bool| {
        phrase
            .code
            .iter()
            .filter(|lexeme| test(lexeme.token))
            .count()
    };
    at == phrase.code.len()
        && (phrase.last().token.wants_more()
            || count(Token::opens) > count(Token::closes)
            || expects(&expected, "block")
            || expects(&expected, "wrt"))
}
