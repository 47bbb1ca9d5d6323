//! A matrix keeps the blanks that line its columns up, and moves as a whole.

use unicode_width::UnicodeWidthStr;

use super::page::{INDENT, Piece};
use crate::syntax::phrase::Phrase;
use crate::text::visible;

/// Changes the pieces of a phrase from `start` on, where its matrix begins.
pub(super) fn keep_layout(phrase: &Phrase, start: usize, indent: usize, pieces: &mut [Piece]) {
    let column = |index: usize| {
        let before = &phrase.text[..phrase.code[index].start];
        visible(before.rsplit('\n').next().unwrap_or(before)).width()
    };
    pieces[start].blanks = 1;
    let (old, is_hanging) = (column(start), phrase.code[start + 1].starts_line);
    let new = match phrase.code[start].starts_line {
        true => pieces[start].indent,
        false => indent + pieces[..start].iter().map(Piece::width).sum::<usize>() + 1,
    };
    for (index, piece) in pieces.iter_mut().enumerate() {
        (piece.break_cost, piece.starts_column) = (None, false);
        let lexeme = phrase.code[index];
        if index <= start {
            continue;
        } else if !lexeme.starts_line {
            piece.blanks = visible(&phrase.text[phrase.code[index - 1].end..lexeme.start])
                .chars()
                .count();
        } else if is_hanging {
            piece.indent = indent + if lexeme.token.closes() { 0 } else { INDENT };
        } else {
            piece.indent = (new + column(index))
                .saturating_sub(old)
                .max(indent + INDENT);
        }
    }
}
