//! Decides the blanks between the tokens of a phrase, and where a line of it may be broken.

use super::matrices::keep_layout;
use super::page::{INDENT, Piece};
use crate::syntax::matrix;
use crate::syntax::phrase::{Enclosure, Phrase};
use crate::syntax::token::Token;

/// The phrase itself, or a bracket in it.
#[derive(Clone, Copy)]
struct Level {
    /// Here `*` multiplies, and lines are not broken.
    is_integer: bool,
    /// How many of the brackets up to this one end their line.
    hanging: usize,
}

/// One piece for each token of a phrase that parses and whose first line has this `indent`.
pub(super) fn pieces<'a>(phrase: &Phrase<'a>, indent: usize) -> Vec<Piece<'a>> {
    use Token::*;
    let first = phrase.first_token();
    let lists_states = matches!(first, Initial | Marked | States);
    let mut in_clause = false;
    let mut level = Level {
        is_integer: phrase.enclosure == Enclosure::Automaton && !matches!(first, Events | If),
        hanging: 0,
    };
    let mut outer: Vec<Level> = Vec::new();
    let mut previous = None;
    let mut ends_operand = false;
    let mut binds_next = true;
    let mut has_comma = false;
    let mut pieces = Vec::with_capacity(phrase.code.len());
    for (index, lexeme) in phrase.code.iter().enumerate() {
        let token = if index == 0 { first } else { lexeme.token };
        let is_star = token == Star && !level.is_integer && !multiplies(phrase, index);
        let is_tight = is_tight(phrase, index);
        let is_call = token == OpenParen && (ends_operand || previous == Some(Automaton));
        let binds_previous = is_tight
            || is_star
            || is_call
            || token.closes()
            || matches!(token, Comma | OpenBracket)
            || (token == Assign && previous == Some(Colon));
        let depth = outer.len();
        let steps = match token {
            OpenBlock => 0,
            _ if token.closes() => outer.last().map_or(0, |outside| outside.hanging),
            _ => level.hanging.max(1),
        };
        let text = if token == Quoted {
            phrase.text[lexeme.range()].into()
        } else {
            phrase.spelling(index)
        };
        pieces.push(Piece {
            text,
            blanks: usize::from(!binds_next && !binds_previous),
            break_cost: break_rank(phrase, index, level).map(|rank| (depth, rank)),
            indent: indent + steps * INDENT,
            starts_column: !in_clause
                && (matches!(token, Arrow | Colon) || (token == Bar && !has_comma)),
        });

        binds_next = is_tight || token.opens() || (token == Minus && !ends_operand);
        // The `in` of a range is no name.
        let is_keyword = token == In && ends_operand;
        ends_operand = is_star || (token != Star && token.ends_operand() && !is_keyword);
        in_clause |= matches!(token, When | Do);
        has_comma |= token == Comma && depth == 0;
        match token {
            For => level.is_integer = true,
            Colon | Bar | When | If => level.is_integer = false,
            Comma if depth == 0 => level.is_integer = lists_states && !in_clause,
            _ if token.opens() => {
                outer.push(level);
                level.is_integer |= token == OpenBracket || previous == Some(Caret);
                level.hanging += usize::from(
                    phrase
                        .code
                        .get(index + 1)
                        .is_some_and(|next| next.starts_line),
                );
            }
            _ if token.closes() => level = outer.pop().unwrap_or(level),
            _ => {}
        }
        previous = Some(token);
    }
    if let Some(start) = matrix::start(phrase) {
        keep_layout(phrase, start, indent, &mut pieces);
    }
    pieces
}

/// How tightly the token at `index` binds to the one before, if a line may be broken between them.
fn break_rank(phrase: &Phrase, index: usize, level: Level) -> Option<u8> {
    use Token::*;
    let previous = phrase.token(index.checked_sub(1)?);
    // Anywhere else, a `when` or `do` that starts a line would be a name.
    let may_start_line = || {
        let next = phrase.code.get(index + 1).filter(|next| !next.starts_line);
        next.is_some_and(|next| next.token.starts_condition()) && phrase.has(Arrow)
    };
    match phrase.code[index].token {
        When | Do if may_start_line() => Some(0),
        _ if previous == Some(Comma) => Some(1),
        _ if level.is_integer => None,
        _ if previous == Some(Or) => Some(2),
        _ if previous == Some(And) => Some(3),
        Plus | Wrt => Some(4),
        Ampersand => Some(5),
        Parallel => Some(6),
        _ => None,
    }
}

/// Whether a `*` stands for a product. Before `(` only types can tell, so the writer chooses
/// between `n * (k + 1)` and `X*(w)`.
fn multiplies(phrase: &Phrase, index: usize) -> bool {
    let follows_number = phrase.token(index - 1) == Some(Token::Number)
        && (index < 2 || phrase.code[index - 2].token != Token::Caret);
    phrase.token(index + 1) == Some(Token::OpenParen) && (follows_number || !phrase.touches(index))
}

/// Whether the token at `index` is an operator with no blank on either side. The writer chooses
/// between `a.b` and `K . L`, and between `g/a` and `S / G`.
fn is_tight(phrase: &Phrase, index: usize) -> bool {
    let was_tight = || phrase.touches(index) && phrase.touches(index + 1);
    match phrase.code[index].token {
        Token::Caret => true,
        // `1...5` and `a.5` would be read as other tokens.
        Token::DotDot => !phrase.spelling(index + 1).starts_with('.'),
        Token::Dot => was_tight() && phrase.token(index + 1) != Some(Token::Number),
        Token::Slash => was_tight() || phrase.code[index - 1].token == Token::Number,
        _ => false,
    }
}
