//! `fdes fmt`. Works on tokens, and changes only the blanks, line breaks and `;` between them.
//!
//! The writer's line breaks are kept. Those added to a long line are kept in turn by the next run,
//! which is why formatting twice changes nothing.

mod matrices;
mod page;
mod spacing;

use super::block::in_context;
use super::layout;
use super::lexer::{self, Lexeme};
use super::parser::parse;
use super::phrase::{Enclosure, Glossary, Phrase};
use super::token::Token;
use crate::diagnostic::{Diagnostic, FileId};
use page::{INDENT, Piece, Row, RowKind};

/// The text laid out in the standard way, or the errors that keep it from being parsed.
pub(crate) fn format(
    file: FileId,
    text: &str,
    glossary: &'static Glossary,
) -> Result<String, Vec<Diagnostic>> {
    let mut errors = parse(file, text, glossary).diagnostics;
    errors.retain(Diagnostic::is_fatal);
    if !errors.is_empty() {
        return Err(errors);
    }
    let mut lexed = lexer::lex(text);
    let phrases = layout::phrases(&mut lexed.code);
    let phrases: Vec<_> = in_context(file, text, &lexed.code, phrases).collect();
    let mut writer = Writer {
        text,
        comments: &lexed.comments,
        rows: Vec::new(),
        previous: None,
    };
    let mut rest = &phrases[..];
    while let [phrase, after @ ..] = rest {
        writer.write_rows(phrase);
        rest = &after[writer.write_short_block(phrase, after).unwrap_or(0)..];
    }
    writer.write_comments(text.len(), 0, true);
    Ok(page::render(writer.rows))
}

struct Writer<'a> {
    text: &'a str,
    /// Those not written yet.
    comments: &'a [Lexeme],
    rows: Vec<Row<'a>>,
    /// The last token or comment written.
    previous: Option<Lexeme>,
}

impl<'a> Writer<'a> {
    /// Adds a block to the line of its `head`, if it was written there and fits.
    /// Returns how many of the phrases `after` the head that took.
    fn write_short_block(&mut self, head: &Phrase, after: &[Phrase<'a>]) -> Option<usize> {
        let mut previous = Some(head.last().token).filter(|&last| last == Token::OpenBlock)?;
        let row = self.rows.last_mut()?;
        let mut room = row.room()?;
        let mut pieces = Vec::new();
        for (phrase, count) in after.iter().zip(1..) {
            if phrase.code.iter().any(|lexeme| lexeme.starts_line) {
                break;
            }
            let is_first = previous == Token::OpenBlock;
            let closes = phrase.last().token == Token::CloseBlock;
            let mut added = spacing::pieces(phrase, 0);
            added[0].blanks = usize::from(!(is_first && closes));
            if !is_first && !closes {
                added.insert(0, Piece::new(";".into()));
            }
            room = room.checked_sub(added.iter().map(Piece::width).sum())?;
            pieces.extend(added);
            previous = phrase.last().token;
            if closes && phrase.blocks == head.blocks + 1 {
                row.pieces.extend(pieces);
                self.previous = Some(phrase.last());
                return Some(count);
            }
        }
        None
    }

    fn write_rows(&mut self, phrase: &Phrase<'a>) {
        let indent = phrase.blocks * INDENT;
        let closes = phrase.last().token == Token::CloseBlock;
        let is_tabular = phrase.enclosure != Enclosure::Statements && phrase.has(Token::Colon);
        for (index, piece) in spacing::pieces(phrase, indent).into_iter().enumerate() {
            let lexeme = phrase.code[index];
            let follows_comment = self
                .comments
                .first()
                .is_some_and(|next| next.start < lexeme.start);
            if index == 0 {
                self.write_comments(lexeme.start, indent, true);
                if closes {
                    self.rows
                        .push(Row::new(RowKind::Plain, indent.saturating_sub(INDENT)));
                } else {
                    self.keep_blank_line(lexeme);
                    self.rows.push(Row::new(
                        if is_tabular {
                            RowKind::Tabular
                        } else {
                            RowKind::Plain
                        },
                        indent,
                    ));
                }
            } else if follows_comment || (lexeme.starts_line && lexeme.token != Token::OpenBlock) {
                self.write_comments(lexeme.start, piece.indent.max(indent + INDENT), false);
                self.rows.push(Row::new(RowKind::Continued, piece.indent));
            }
            self.push(piece);
            self.previous = Some(lexeme);
        }
    }

    fn push(&mut self, piece: Piece<'a>) {
        let row = self
            .rows
            .last_mut()
            .expect("a phrase starts a row, or is in a block that did");
        row.pieces.push(piece);
    }

    /// Writes the comments that start before `end`.
    fn write_comments(&mut self, end: usize, indent: usize, keeps_blank_lines: bool) {
        while let [comment, rest @ ..] = self.comments
            && comment.start < end
        {
            self.comments = rest;
            // In an encoding that fdes misreads, any other blank may be half of a letter.
            let line = self.text[comment.start..].lines().next();
            let text = line.unwrap_or_default().trim_ascii_end();
            if comment.starts_line || self.rows.last().is_none_or(|row| row.comment.is_some()) {
                if keeps_blank_lines {
                    self.keep_blank_line(*comment);
                }
                self.rows.push(Row::new(RowKind::Continued, indent));
            }
            if let Some(row) = self.rows.last_mut() {
                row.comment = Some(text);
            }
            self.previous = Some(*comment);
        }
    }

    fn keep_blank_line(&mut self, next: Lexeme) {
        if let Some(previous) = self.previous
            && previous.token != Token::OpenBlock
            && self.text[previous.end..next.start].matches('\n').count() > 1
        {
            self.rows.push(Row::new(RowKind::Plain, 0));
        }
    }
}
