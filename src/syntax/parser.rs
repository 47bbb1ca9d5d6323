//! Nests the phrases of a file into blocks, going on after each mistake.

use std::ops::Range;

use super::ast::Parsed;
use super::block::{self, Body, Interpretation};
use super::builder::MAX_DEPTH;
use super::lexer::{self, Lexed, Lexeme, MAX_TOKENS};
use super::mistakes::{Mistakes, blocks, decimal_comma, foreign_comment, not_plain_text};
use super::phrase::{Enclosure, Glossary, ParseFailure, Phrase, expects};
use super::token::Token;
use super::{codes, layout, matrix, salvage};
use crate::diagnostic::{Diagnostic, FileId, MAX_MESSAGES, Span};
use crate::model::Watch;

/// Reads a whole file. Each mistake is reported, and leaves an `Error` node in the tree.
pub(crate) fn parse(file: FileId, text: &str, glossary: &'static Glossary) -> Parsed {
    parse_counting(file, text, glossary, &mut 0, &Watch::default())
}

/// For a file and its imports, which share one limit: `tokens` is how many they have had so far.
/// If `watch` stops it, the result means nothing.
pub(crate) fn parse_counting(
    file: FileId,
    text: &str,
    glossary: &'static Glossary,
    tokens: &mut usize,
    watch: &Watch,
) -> Parsed {
    if let Some(diagnostic) = not_plain_text(file, text) {
        return Parsed::refused(diagnostic);
    }
    let mut lexed = lexer::lex_counting(text, tokens, watch);
    if let Some(excess) = lexed.excess {
        return Parsed::refused(too_long(Span::new(file, excess.range())));
    }
    if !watch.allows(lexed.code.len() * size_of::<Option<usize>>()) {
        lexed = Lexed::default();
    }
    let phrases = layout::phrases(&mut lexed.code);
    let mut parser = Parser {
        file,
        text,
        glossary,
        watch,
        code: &lexed.code,
        top: Body::new(Enclosure::Statements),
        open: Vec::new(),
        mistakes: Mistakes::default(),
        indent: 0,
        previous: 0..0,
        current: 0..0,
    };
    parser.read_all(&phrases);
    let mut diagnostics = parser.mistakes.diagnostics;
    let comments = lexed.comments.iter();
    let is_read = diagnostics.len() < MAX_MESSAGES;
    let foreign = comments.filter_map(|comment| foreign_comment(file, text, comment));
    diagnostics.extend(foreign.take(MAX_MESSAGES));
    parser.top.statements.shrink_to_fit();
    diagnostics.sort_by_key(|diagnostic| diagnostic.span().map(|span| span.start));
    Parsed {
        statements: parser.top.statements,
        diagnostics,
        is_read,
    }
}

fn too_long(span: Span) -> Diagnostic {
    let message = format!(
        "this program has more than {} million names, numbers and symbols",
        MAX_TOKENS / 1_000_000
    );
    Diagnostic::new(&codes::TOO_LONG, message)
        .label(span, "the limit is passed here")
        .help("write what repeats with `for` or `^`, or compose the model from smaller automata")
}

struct Parser<'a> {
    file: FileId,
    text: &'a str,
    glossary: &'static Glossary,
    watch: &'a Watch,
    code: &'a [Lexeme],
    top: Body,
    open: Vec<OpenBlock<'a>>,
    mistakes: Mistakes,
    /// Of the line being read, in characters.
    indent: usize,
    /// The tokens of the phrase before, and of the one being read.
    previous: Range<usize>,
    current: Range<usize>,
}

struct OpenBlock<'a> {
    head: Phrase<'a>,
    reading: Interpretation,
    body: Body,
    indent: usize,
    /// Whether a line of the body was indented further than the head.
    is_indented: bool,
    /// A `}` is missing from this block or from one inside it.
    lacks_brace: bool,
}

/// What a phrase does to the nesting of blocks.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Nesting {
    Plain,
    /// With the index of the phrase that closes it, counting braces alone.
    Opens(Option<usize>),
    Closes,
}

fn roles(code: &[Lexeme], phrases: &[Range<usize>]) -> Vec<Nesting> {
    let mut roles = vec![Nesting::Plain; phrases.len()];
    let mut open = Vec::new();
    for (index, range) in phrases.iter().enumerate() {
        if code[range.start].token == Token::CloseBlock {
            roles[index] = Nesting::Closes;
            if let Some(head) = open.pop() {
                roles[head] = Nesting::Opens(Some(index));
            }
        } else if block::is_head(&code[range.clone()], &code[range.end..]) {
            roles[index] = Nesting::Opens(None);
            open.push(index);
        }
    }
    roles
}

impl<'a> Parser<'a> {
    fn read_all(&mut self, phrases: &[Range<usize>]) {
        let roles = roles(self.code, phrases);
        let mut index = 0;
        while let Some(range) = phrases.get(index) {
            if self.mistakes.diagnostics.len() >= MAX_MESSAGES || !self.watch.allows(0) {
                return;
            }
            self.current = range.clone();
            self.note_indent(self.code[range.start]);
            while self.ends_block_unclosed(&self.phrase(range)) {
                self.close_unclosed();
            }
            let phrase = self.phrase(range);
            match roles[index] {
                Nesting::Closes if self.open.is_empty() => self.mistakes.stray_brace(&phrase),
                Nesting::Closes => self.close(phrase.span()),
                Nesting::Opens(closer) if self.open.len() < MAX_DEPTH => {
                    self.open_block(phrase, &self.code[range.end..], closer);
                }
                role => {
                    let reading = self.read(&phrase, role);
                    self.body().add(reading, phrase.span());
                    // A block past the limit has been reported, and is skipped whole.
                    if let Nesting::Opens(closer) = role {
                        let Some(closer) = closer else {
                            while !self.open.is_empty() {
                                self.close(phrase.span());
                            }
                            return;
                        };
                        index = closer;
                    }
                }
            }
            self.previous = phrases[index].clone();
            index += 1;
        }
        while !self.open.is_empty() {
            self.close_unclosed();
        }
    }

    fn phrase(&self, range: &Range<usize>) -> Phrase<'a> {
        Phrase {
            glossary: self.glossary,
            watch: Some(self.watch),
            file: self.file,
            text: self.text,
            code: &self.code[range.clone()],
            enclosure: self
                .open
                .last()
                .map_or(&self.top, |block| &block.body)
                .enclosure,
            blocks: self.open.len(),
        }
    }

    fn body(&mut self) -> &mut Body {
        self.open
            .last_mut()
            .map_or(&mut self.top, |block| &mut block.body)
    }

    fn read(&mut self, phrase: &Phrase, role: Nesting) -> Interpretation {
        let joined = self.phrase(&(self.previous.start..self.current.end));
        if let Some(line) = matrix::read(phrase) {
            self.mistakes.settle(line.as_ref().err().cloned());
            return line.map_err(|_| Vec::new());
        }
        match phrase.parse() {
            Ok(item) => match decimal_comma(phrase) {
                None => {
                    self.mistakes.accept(phrase, &joined);
                    return Ok(item);
                }
                Some(diagnostic) => self.mistakes.diagnostics.push(diagnostic),
            },
            Err(_) if !self.watch.allows(0) => return Err(Vec::new()),
            Err(ParseFailure::Limit(diagnostic)) => self.mistakes.diagnostics.push(diagnostic),
            Err(ParseFailure::Stuck { at, expected }) => match role {
                Nesting::Opens(closer)
                    if expects(&expected, "block") && !phrase.has(Token::OpenBlock) =>
                {
                    self.mistakes
                        .diagnostics
                        .push(blocks::unopened(phrase, at, closer.is_some()));
                }
                Nesting::Opens(closer)
                    if let Some(open) = blocks::parenthesis_for_brace(phrase) =>
                {
                    let diagnostic = blocks::unopened(phrase, open, closer.is_some());
                    self.mistakes.diagnostics.push(diagnostic);
                }
                _ => self.mistakes.explain(phrase, at, &expected, &joined),
            },
        }
        Err(salvage::from_phrase(phrase))
    }

    fn open_block(&mut self, head: Phrase<'a>, after: &[Lexeme], closer: Option<usize>) {
        let block = OpenBlock {
            head,
            reading: self.read(&head, Nesting::Opens(closer)),
            body: Body::new(block::enclosure_inside(&head, after)),
            indent: self.indent,
            is_indented: false,
            lacks_brace: closer.is_none(),
        };
        self.open.push(block);
    }

    fn close(&mut self, end: Span) {
        if let Some(block) = self.open.pop() {
            block
                .body
                .close(block.reading, block.head.span().to(end), self.body());
        }
    }

    fn note_indent(&mut self, first: Lexeme) {
        if first.starts_line {
            self.indent = first.indent(self.text);
            if let Some(block) = self.open.last_mut() {
                block.is_indented |= self.indent > block.indent;
            }
        }
    }

    /// Whether a `}` is missing, and the layout or the content of `phrase` says that it belongs
    /// just before it.
    fn ends_block_unclosed(&self, phrase: &Phrase) -> bool {
        let Some(block) = self.open.last() else {
            return false;
        };
        if !phrase.code[0].starts_line || !self.open.iter().any(|block| block.lacks_brace) {
            return false;
        }
        if phrase.code[0].token == Token::CloseBlock {
            return self.indent < block.indent;
        }
        (block.is_indented && self.indent <= block.indent) || blocks::is_misplaced_statement(phrase)
    }

    fn close_unclosed(&mut self) {
        if let Some(block) = self.open.iter_mut().rfind(|block| block.lacks_brace) {
            block.lacks_brace = false;
        }
        let (Some(block), Some(&last)) =
            (self.open.last(), self.code[self.previous.clone()].last())
        else {
            return;
        };
        // A broken head has had its message, and may be the cause.
        if block.reading.is_ok() {
            let diagnostic = blocks::unclosed(&block.head, block.indent, last);
            self.mistakes.diagnostics.push(diagnostic);
        }
        self.close(Span::new(self.file, last.range()));
    }
}
