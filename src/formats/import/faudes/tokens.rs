//! libFAUDES's tokens. Its files only look like XML, so one reader of tokens serves every form.

use std::borrow::Cow;

use crate::diagnostic::Diagnostic;
use crate::formats::import::reading::{Bytes, Reading};
use crate::formats::name_table::NameTable;

/// Opens a word that is taken as it stands.
const VERBATIM: &str = "<![CDATA[";

pub(super) struct Tag<'a> {
    pub(super) name: &'a str,
    attributes: Vec<(&'a str, &'a str)>,
    pub(super) place: Bytes,
}

impl<'a> Tag<'a> {
    pub(super) fn attribute(&self, name: &str) -> Option<Cow<'a, str>> {
        let (_, value) = self.attributes.iter().find(|(key, _)| *key == name)?;
        Some(unescape(value))
    }

    /// The truth of a tag such as `<Marked/>` or `<Observable value="false"/>`.
    pub(super) fn is_true(&self) -> bool {
        let value = self.attribute("value").unwrap_or_default();
        value != "0" && !value.eq_ignore_ascii_case("false")
    }
}

pub(super) struct Word<'a> {
    pub(super) text: Cow<'a, str>,
    /// Bare digits are an index, and quoted ones a name.
    pub(super) is_bare: bool,
    pub(super) place: Bytes,
}

pub(super) enum Token<'a> {
    Begin(Tag<'a>),
    End(&'a str, Bytes),
    Word(Word<'a>),
    /// `+Co+` or `0x03`.
    Flags(&'a str, Bytes),
}

/// A token that cannot be read, and why.
pub(super) struct Unreadable(Bytes, &'static str);

impl Unreadable {
    pub(super) fn explain(self, reading: &Reading) -> Diagnostic {
        reading.malformed(self.0, self.1, "it starts here")
    }
}

pub(super) struct Tokens<'a> {
    text: &'a str,
    position: usize,
    /// The end that `<Tag/>` implies.
    pending: Option<Token<'a>>,
    /// What the comments passed so far say of names.
    pub(super) table: NameTable<'a>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            text,
            position: 0,
            pending: None,
            table: NameTable::default(),
        }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn take_until(&mut self, is_end: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(is_end).unwrap_or(rest.len());
        self.position += length;
        &rest[..length]
    }

    fn take(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.position += if is_there { prefix.len() } else { 0 };
        is_there
    }

    /// What stands before `end`, which closes the markup that opens at `start`.
    fn take_through(&mut self, end: &str, start: usize) -> Result<&'a str, Unreadable> {
        let found = self.rest().split_once(end);
        let (inside, _) = found.ok_or(Unreadable(start..start + 2, "this is never closed"))?;
        self.position += inside.len() + end.len();
        Ok(inside)
    }

    /// Letters between plus signs, if they come next. They need no blank after them.
    fn letter_flags(&mut self) -> Option<&'a str> {
        let rest = self.rest();
        let inside = rest.strip_prefix('+')?;
        let length = inside.find(|letter| letter == '+' || ends_word(letter))?;
        inside[length..].starts_with('+').then(|| {
            self.position += length + 2;
            &rest[..length + 2]
        })
    }

    fn skip_blanks(&mut self) {
        self.take_until(|letter| !is_blank(letter));
    }

    fn skip_comments(&mut self) -> Result<(), Unreadable> {
        let markup = [("<!--", "-->"), ("<?", "?>"), ("<!", ">")];
        loop {
            self.skip_blanks();
            let start = self.position;
            if self.take("%") {
                let comment = self.take_until(|letter| letter == '\n');
                self.table.read(comment, start..self.position);
            } else if self.rest().starts_with('<')
                && !self.rest().starts_with(VERBATIM)
                && let Some((_, end)) = markup.iter().find(|(opening, _)| self.take(opening))
            {
                self.take_through(end, start)?;
            } else {
                return Ok(());
            }
        }
    }

    pub(super) fn next(&mut self) -> Result<Option<Token<'a>>, Unreadable> {
        if let Some(token) = self.pending.take() {
            return Ok(Some(token));
        }
        self.skip_comments()?;
        let start = self.position;
        if self.rest().is_empty() {
            return Ok(None);
        }
        if self.take(VERBATIM) {
            return Ok(Some(Token::Word(Word {
                text: self.take_through("]]>", start)?.into(),
                is_bare: false,
                place: start..self.position,
            })));
        }
        if self.take("<") {
            return self.tag(start).map(Some);
        }
        if let Some(flags) = self.letter_flags() {
            return Ok(Some(Token::Flags(flags, start..self.position)));
        }
        let quoted = self.quoted()?;
        let text = quoted.unwrap_or_else(|| self.take_until(ends_word));
        let (is_bare, place) = (quoted.is_none(), start..self.position);
        Ok(Some(if is_bare && hexadecimal(text).is_some() {
            Token::Flags(text, place)
        } else {
            let text = unescape(text);
            Token::Word(Word {
                text,
                is_bare,
                place,
            })
        }))
    }

    /// What stands between quotes, if a quote comes next.
    fn quoted(&mut self) -> Result<Option<&'a str>, Unreadable> {
        let start = self.position;
        let Some(quote) = ["\"", "'"].into_iter().find(|quote| self.take(quote)) else {
            return Ok(None);
        };
        let text = self.take_until(|letter| quote.starts_with(letter) || letter == '\n');
        if !self.take(quote) {
            return Err(Unreadable(
                start..start + 1,
                "this quote is not closed on its line",
            ));
        }
        Ok(Some(text))
    }

    fn tag(&mut self, start: usize) -> Result<Token<'a>, Unreadable> {
        let ends_name = |letter| is_blank(letter) || matches!(letter, '<' | '>' | '/' | '=');
        let unreadable = || Unreadable(start..start + 1, "this tag is not closed with `>`");
        let is_end = self.take("/");
        let name = self.take_until(ends_name);
        let mut attributes = Vec::new();
        loop {
            self.skip_blanks();
            let is_empty = !is_end && self.take("/>");
            if is_empty || self.take(">") {
                let place = start..self.position;
                if is_end {
                    return Ok(Token::End(name, place));
                }
                self.pending = is_empty.then(|| Token::End(name, place.clone()));
                return Ok(Token::Begin(Tag {
                    name,
                    attributes,
                    place,
                }));
            }
            let key = self.take_until(ends_name);
            self.skip_blanks();
            if !self.take("=") {
                return Err(unreadable());
            }
            self.skip_blanks();
            let value = self.quoted()?.unwrap_or_else(|| self.take_until(ends_name));
            attributes.push((key, value));
        }
    }
}

fn is_blank(letter: char) -> bool {
    letter.is_whitespace() || letter.is_control()
}

fn ends_word(letter: char) -> bool {
    is_blank(letter) || letter == '<'
}

pub(super) fn hexadecimal(text: &str) -> Option<u64> {
    u64::from_str_radix(text.strip_prefix("0x")?, 16).ok()
}

/// Replaces XML's own entities. Any other `&` is itself, as in files older than that rule.
fn unescape(text: &str) -> Cow<'_, str> {
    let Some((first, rest)) = text.split_once('&') else {
        return text.into();
    };
    let mut plain = first.to_string();
    for part in rest.split('&') {
        let known = part
            .split_once(';')
            .and_then(|(name, after)| Some((entity(name)?, after)));
        let (letter, after) = known.unwrap_or(('&', part));
        plain.push(letter);
        plain += after;
    }
    plain.into()
}

fn entity(name: &str) -> Option<char> {
    match name {
        "lt" => Some('<'),
        "gt" => Some('>'),
        "amp" => Some('&'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => char::from_u32(match name.strip_prefix("#x") {
            Some(digits) => u32::from_str_radix(digits, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        }),
    }
}
