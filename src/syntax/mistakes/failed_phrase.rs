//! A phrase that did not parse, and the means to try edits on it.

use std::ops::{Deref, Range};

use crate::diagnostic::{Code, Diagnostic, Span, code};
use crate::syntax::phrase::{Enclosure, Phrase, expects};
use crate::syntax::token::Token;
use crate::syntax::{layout, lexer, matrix};

/// Bytes of the file, and what to put in their place.
pub(super) type Edit = (Range<usize>, String);

pub(super) struct FailedPhrase<'a> {
    phrase: Phrase<'a>,
    /// The first token that cannot stand where it does, or the count of tokens.
    pub(super) at: usize,
    /// The keyword that starts the condition or the assignments in which it is stuck.
    pub(super) clause: Option<Token>,
    expected: &'a [String],
    pub(super) partners: Vec<Option<usize>>,
}

impl<'a> Deref for FailedPhrase<'a> {
    type Target = Phrase<'a>;

    fn deref(&self) -> &Phrase<'a> {
        &self.phrase
    }
}

impl<'a> FailedPhrase<'a> {
    pub(super) fn new(phrase: &Phrase<'a>, at: usize, expected: &'a [String]) -> Self {
        use Token::*;
        let rest = phrase.code[..at].iter().skip(1).map(|lexeme| lexeme.token);
        let before = (at > 0)
            .then(|| phrase.first_token())
            .into_iter()
            .chain(rest);
        Self {
            phrase: *phrase,
            at,
            clause: before
                .rev()
                .find(|token| matches!(token, When | Do | Never | Needs | If)),
            expected,
            partners: layout::partners(phrase.code),
        }
    }

    pub(super) fn expects(&self, terminal: &str) -> bool {
        expects(self.expected, terminal)
    }

    /// Whether a whole value has just been read. The grammar may by then have closed the tighter
    /// rules, or the whole statement.
    pub(super) fn follows_value(&self) -> bool {
        let ends_in_value = self.enclosure != Enclosure::Automaton
            && !matches!(
                self.code[0].token,
                Token::Import | Token::Export | Token::Submitted
            )
            && !self.code[0].token.declares_events()
            && !self.has(Token::OpenBlock);
        self.expects("&") || self.expects("or") || (self.expected.is_empty() && ends_in_value)
    }

    /// By custom, sets and automata have capitals, and events do not.
    pub(super) fn is_capitalised(&self, index: usize) -> bool {
        self.spelling(index).starts_with(char::is_uppercase)
    }

    pub(super) fn found(&self) -> Option<Token> {
        self.token(self.at)
    }

    /// The last token that was understood.
    pub(super) fn before(&self) -> Option<Token> {
        self.token(self.at.checked_sub(1)?)
    }

    /// The index after the token at `index`, or after the brackets that it opens.
    pub(super) fn skip(&self, index: usize) -> usize {
        self.partners[index].map_or(index, |partner| partner.max(index)) + 1
    }

    /// The innermost bracket that is open at `index`.
    pub(super) fn opener_around(&self, index: usize) -> Option<usize> {
        (0..index).rfind(|&place| {
            self.code[place].token.opens()
                && self.partners[place].is_none_or(|closer| closer >= index)
        })
    }

    /// The bytes of these tokens, of which there is at least one.
    pub(super) fn bytes(&self, tokens: Range<usize>) -> Range<usize> {
        self.code[tokens.start].start..self.code[tokens.end - 1].end
    }

    pub(super) fn source(&self, tokens: Range<usize>) -> &'a str {
        &self.phrase.text[self.bytes(tokens)]
    }

    pub(super) fn shown(&self, index: usize) -> String {
        code(&self.spelling(index))
    }

    /// A message whose place is the token at `index`.
    pub(super) fn report(
        &self,
        code: &'static Code,
        message: impl Into<String>,
        index: usize,
        label: impl Into<String>,
    ) -> Diagnostic {
        Diagnostic::new(code, message).label(self.place(index), label)
    }

    pub(super) fn replace(&self, index: usize, text: impl Into<String>) -> Edit {
        (self.code[index].range(), text.into())
    }

    pub(super) fn insert_before(&self, index: usize, text: &str) -> Edit {
        let place = self.code[index].start;
        (place..place, text.to_owned())
    }

    pub(super) fn insert_after(&self, index: usize, text: &str) -> Edit {
        let place = self.code[index].end;
        (place..place, text.to_owned())
    }

    /// Puts `text` in place of some tokens, or none, and the blanks around them on their line.
    /// Not for the first token.
    pub(super) fn splice(&self, tokens: Range<usize>, text: &str) -> Edit {
        let on_line = |index: usize| self.code.get(index).filter(|lexeme| !lexeme.starts_line);
        let start = match on_line(tokens.start) {
            None if !tokens.is_empty() => self.code[tokens.start].start,
            _ => self.code[tokens.start - 1].end,
        };
        match on_line(tokens.end) {
            Some(next) => (start..next.start, text.to_owned()),
            None => (
                start..self.code[tokens.end - 1].end,
                text.trim_end().to_owned(),
            ),
        }
    }

    /// `diagnostic` with the edits as its fix, if they make the phrase parse.
    pub(super) fn mended(
        &self,
        diagnostic: Diagnostic,
        edits: impl IntoIterator<Item = Edit>,
    ) -> Option<Diagnostic> {
        let (range, replacement) = self.merge(edits.into_iter().collect())?;
        self.parses_with(range.clone(), &replacement)
            .then(|| diagnostic.fix(Span::new(self.file, range), replacement))
    }

    /// For a mistake that is certain: `diagnostic` in any case, with the fix if it is enough.
    pub(super) fn offering(
        &self,
        diagnostic: Diagnostic,
        edits: impl IntoIterator<Item = Edit>,
    ) -> Diagnostic {
        self.mended(diagnostic.clone(), edits).unwrap_or(diagnostic)
    }

    /// One edit that does the work of all. One that overlaps an earlier one is left out.
    fn merge(&self, mut edits: Vec<Edit>) -> Option<Edit> {
        edits.sort_by_key(|(range, _)| (range.start, range.end));
        let mut edits = edits.into_iter();
        let (mut whole, mut replacement) = edits.next()?;
        for (range, text) in edits {
            if range.start >= whole.end {
                replacement += &self.text[whole.end..range.start];
                replacement += &text;
                whole.end = range.end;
            }
        }
        Some((whole, replacement))
    }

    fn parses_with(&self, range: Range<usize>, replacement: &str) -> bool {
        let whole = self.span().range();
        let (Some(before), Some(after)) = (
            self.text.get(whole.start..range.start),
            self.text.get(range.end..whole.end),
        ) else {
            return false;
        };
        let text = [before, replacement, after].concat();
        let mut lexed = lexer::lex(&text);
        let phrases = layout::phrases(&mut lexed.code);
        let mut enclosure = self.enclosure;
        let opens_block = lexed
            .code
            .last()
            .is_some_and(|last| last.token == Token::OpenBlock);
        (opens_block || !self.has(Token::OpenBlock))
            && lexed
                .comments
                .iter()
                .all(|comment| comment.token == Token::Comment)
            && phrases.into_iter().all(|range| {
                let phrase = Phrase {
                    text: &text,
                    code: &lexed.code[range],
                    enclosure,
                    ..self.phrase
                };
                if phrase.code[0].token == Token::Requirement {
                    enclosure = Enclosure::Requirement;
                }
                phrase.code[0].token == Token::CloseBlock
                    || matrix::read(&phrase).is_some_and(|line| line.is_ok())
                    || (phrase.parse().is_ok() && commas_in_grades(&phrase).next().is_none())
            })
    }
}

/// Whether the token at `index` is a comma with digits close on both sides.
pub(in crate::syntax) fn joins_digits(phrase: &Phrase, index: usize) -> bool {
    let is_whole =
        |place| phrase.token(place) == Some(Token::Number) && !phrase.spelling(place).contains('.');
    phrase.token(index) == Some(Token::Comma)
        && index > 0
        && is_whole(index - 1)
        && is_whole(index + 1)
        && phrase.touches(index)
        && phrase.touches(index + 1)
}

/// The commas that make a grade of the digits around them, where a grade can stand.
pub(super) fn commas_in_grades<'a>(phrase: &'a Phrase) -> impl Iterator<Item = usize> + 'a {
    let lists_states = matches!(
        phrase.first_token(),
        Token::Initial | Token::Marked | Token::States
    );
    let mut in_state = lists_states;
    // In `X at {0,1}` and `variable x in {0,1}` the numbers are whole.
    let mut is_whole_list = false;
    let mut depth = 0usize;
    (1..phrase.code.len()).filter(move |&index| {
        let is_grade = || {
            let (whole, fraction) = (phrase.spelling(index - 1), phrase.spelling(index + 1));
            whole == "0" || (whole == "1" && fraction.bytes().all(|digit| digit == b'0'))
        };
        let is_exponent = index > 1 && phrase.code[index - 2].token == Token::Caret;
        let is_decimal = !in_state && joins_digits(phrase, index) && is_grade() && !is_exponent;
        let is_decimal = is_decimal && !is_whole_list;
        is_whole_list = match phrase.code[index].token {
            // A loop may list grades, but `{0,1,2}` has no comma that differs from the others.
            Token::OpenBrace
                if phrase.code[index - 1].token == Token::In
                    && phrase.code[0].token != Token::Variable =>
            {
                let is_inside = |&place: &usize| !phrase.is(place, |it| it.opens() || it.closes());
                (index + 1..phrase.code.len())
                    .take_while(is_inside)
                    .all(|place| {
                        phrase.code[place].token != Token::Comma || phrase.touches(place + 1)
                    })
            }
            Token::OpenBrace => {
                phrase.code[index - 1].token == Token::At || phrase.code[0].token == Token::Variable
            }
            token => is_whole_list && token != Token::CloseBrace,
        };
        match phrase.code[index].token {
            Token::Bar => in_state = false,
            Token::Comma if depth == 0 && !is_decimal => in_state = lists_states,
            token if token.opens() => depth += 1,
            token if token.closes() => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_decimal
    })
}
