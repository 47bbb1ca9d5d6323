//! Runs the grammar on one phrase.

use std::borrow::Cow;
use std::ops::Range;

use lalrpop_util::{ParseError, lalrpop_mod};

use super::builder::{Item, MAX_DEPTH, NodeBuilder, too_deep};
use super::lexer::Lexeme;
use super::token::Token;
use crate::diagnostic::{Diagnostic, FileId, Span};
use crate::model::Watch;
use crate::text::visible;

lalrpop_mod!(
    #[allow(clippy::all, unreachable_pub)]
    grammar,
    "/fdes.rs"
);

/// Where a phrase stands, which decides what it may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Enclosure {
    Statements,
    Automaton,
    Supervisor,
    Requirement,
}

/// A statement, a line of a block, or the head of a block. It has at least one token.
#[derive(Clone, Copy)]
pub(super) struct Phrase<'a> {
    pub(super) file: FileId,
    /// The whole file.
    pub(super) text: &'a str,
    pub(super) code: &'a [Lexeme],
    pub(super) enclosure: Enclosure,
    /// How many blocks lie around it.
    pub(super) blocks: usize,
    pub(super) glossary: &'static Glossary,
    pub(super) watch: Option<&'a Watch>,
}

/// The little that guesses at a mistake need to know of the built-in names.
pub(crate) struct Glossary {
    pub(crate) usage_of: fn(&str) -> Option<&'static str>,
    pub(crate) is_property: fn(&str) -> bool,
}

impl Glossary {
    pub(super) const EMPTY: Self = Self {
        usage_of: |_| None,
        is_property: |_| false,
    };
}

pub(super) enum ParseFailure {
    /// The token at this index cannot stand there; past the last one, the phrase ended too soon.
    Stuck {
        at: usize,
        expected: Vec<String>,
    },
    Limit(Diagnostic),
}

/// Whether the token that the grammar spells `terminal` is among those that it `expected`.
pub(super) fn expects(expected: &[String], terminal: &str) -> bool {
    expected
        .iter()
        .any(|quoted| quoted.trim_matches('"') == terminal)
}

impl<'a> Phrase<'a> {
    pub(super) fn parse(&self) -> Result<Item, ParseFailure> {
        self.check_brackets().map_err(ParseFailure::Limit)?;
        let start = self.code[0].start;
        let enclosure = match self.enclosure {
            Enclosure::Statements => Token::AmongStatements,
            Enclosure::Automaton => Token::InAutomaton,
            Enclosure::Supervisor => Token::InSupervisor,
            Enclosure::Requirement => Token::InRequirement,
        };
        let first = (start, self.first_token(), self.code[0].end);
        let rest = (self.code.iter().enumerate().skip(1))
            .take_while(|_| self.goes_on())
            .map(|(index, next)| (next.start, self.later_token(index), next.end));
        let tokens = [(start, enclosure, start), first].into_iter().chain(rest);
        let mut builder = NodeBuilder::new(self.file, self.text, self.blocks);
        grammar::PhraseParser::new()
            .parse(&mut builder, tokens)
            .map_err(|error| self.failure(error))
    }

    /// False once a limit is reached. It is asked for each token.
    pub(super) fn goes_on(&self) -> bool {
        const BYTES_PER_TOKEN: usize = 64;
        self.watch.is_none_or(|watch| watch.allows(BYTES_PER_TOKEN))
    }

    /// These are keywords at the start of a block's line that is no arc and no `needs`.
    pub(super) fn first_token(&self) -> Token {
        let first = self.code[0];
        if self.enclosure == Enclosure::Requirement
            && self.spelling(0) == "never"
            && !self.has(Token::Needs)
        {
            return Token::Never;
        }
        if self.enclosure != Enclosure::Automaton || first.token != Token::Name {
            return first.token;
        }
        match &*self.spelling(0) {
            "initial" if !self.has(Token::Arrow) => Token::Initial,
            "marked" if !self.has(Token::Arrow) => Token::Marked,
            "states" if !self.has(Token::Arrow) => Token::States,
            _ => Token::Name,
        }
    }

    /// `hint` and `by hand` are keywords only where an `assert` or a `submitted` could have no name.
    fn later_token(&self, index: usize) -> Token {
        let is_word =
            |index, word| self.token(index) == Some(Token::Name) && self.spelling(index) == word;
        let before = self.code[index - 1].token;
        match self.code[0].token {
            Token::Assert
                if before == Token::Comma
                    && is_word(index, "hint")
                    && self.is(index + 1, Token::is_name) =>
            {
                Token::Hint
            }
            Token::Submitted if before.ends_operand() && is_word(index, "by") => Token::By,
            Token::Submitted if is_word(index - 1, "by") && is_word(index, "hand") => Token::Hand,
            _ => self.code[index].token,
        }
    }

    /// Some of its tokens, at least one, to be read as an expression.
    pub(super) fn part(&self, tokens: Range<usize>) -> Self {
        Self {
            code: &self.code[tokens],
            enclosure: Enclosure::Statements,
            ..*self
        }
    }

    pub(super) fn parses_in(&self, enclosure: Enclosure) -> bool {
        Self { enclosure, ..*self }.parse().is_ok()
    }

    pub(super) fn token(&self, index: usize) -> Option<Token> {
        self.code.get(index).map(|lexeme| lexeme.token)
    }

    /// Whether there is a token at `index` and it passes `test`.
    pub(super) fn is(&self, index: usize, test: impl FnOnce(Token) -> bool) -> bool {
        self.token(index).is_some_and(test)
    }

    /// The text of a token; empty past the last one.
    pub(super) fn spelling(&self, index: usize) -> Cow<'a, str> {
        visible(
            self.code
                .get(index)
                .map_or("", |lexeme| &self.text[lexeme.range()]),
        )
    }

    /// Whether the token at `index` follows the one before it with no space between.
    pub(super) fn touches(&self, index: usize) -> bool {
        (1..self.code.len()).contains(&index)
            && visible(&self.text[self.code[index - 1].end..self.code[index].start]).is_empty()
    }

    /// The place of a token; past the last one, the place of that.
    pub(super) fn place(&self, index: usize) -> Span {
        Span::new(
            self.file,
            self.code.get(index).unwrap_or(&self.last()).range(),
        )
    }

    /// Where the name at `index` ends, with its indices.
    pub(super) fn end_of_name(&self, index: usize) -> usize {
        let mut depth = 0usize;
        for (place, lexeme) in self.code.iter().enumerate().skip(index + 1) {
            match lexeme.token {
                Token::OpenBracket => depth += 1,
                _ if depth == 0 => return place,
                Token::CloseBracket => depth -= 1,
                _ => {}
            }
        }
        self.code.len()
    }

    pub(super) fn has(&self, token: Token) -> bool {
        self.code.iter().any(|lexeme| lexeme.token == token)
    }

    pub(super) fn last(&self) -> Lexeme {
        self.code[self.code.len() - 1]
    }

    pub(super) fn span(&self) -> Span {
        Span::new(self.file, self.code[0].start..self.last().end)
    }

    /// Refuses deep brackets before the grammar piles them up, whether or not they are closed.
    fn check_brackets(&self) -> Result<(), Diagnostic> {
        let mut depth = self.blocks;
        for lexeme in self.code {
            if lexeme.token.opens() || lexeme.token == Token::OpenBlock {
                depth += 1;
                if depth > MAX_DEPTH {
                    return Err(too_deep(Span::new(self.file, lexeme.range())));
                }
            } else if lexeme.token.closes() {
                depth = depth.saturating_sub(1);
            }
        }
        Ok(())
    }

    fn failure(&self, error: ParseError<usize, Token, Diagnostic>) -> ParseFailure {
        let (offset, expected) = match error {
            ParseError::User { error } => return ParseFailure::Limit(error),
            ParseError::UnrecognizedToken { token, expected } => (token.0, expected),
            ParseError::UnrecognizedEof { expected, .. } => (usize::MAX, expected),
            ParseError::ExtraToken { token } => (token.0, Vec::new()),
            ParseError::InvalidToken { location } => (location, Vec::new()),
        };
        let at = self.code.partition_point(|lexeme| lexeme.start < offset);
        ParseFailure::Stuck { at, expected }
    }
}
