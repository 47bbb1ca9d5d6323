//! Walks the nested sections of a libFAUDES file.

use std::borrow::Cow;

use super::tokens::{Tag, Token, Tokens, Word};
use crate::diagnostic::{Diagnostic, code};
use crate::formats::import::concerns::Concern;
use crate::formats::import::reading::{Bytes, Reading, STEP_BYTES};

/// One thing inside a section. The reader of a `Section` must go on to its end.
pub(super) enum Item<'a> {
    Section(Tag<'a>),
    Word(Word<'a>),
    Flags(&'a str, Bytes),
}

impl Item<'_> {
    pub(super) fn place(&self) -> Bytes {
        match self {
            Self::Section(Tag { place, .. })
            | Self::Word(Word { place, .. })
            | Self::Flags(_, place) => place.clone(),
        }
    }
}

pub(super) struct Sections<'a, 'r> {
    pub(super) reading: &'r mut Reading<'a>,
    pub(super) tokens: Tokens<'a>,
    /// How many states ranges have stood for so far, in each kind of list.
    pub(super) in_ranges: [usize; 3],
}

impl<'a> Sections<'a, '_> {
    /// The next item of `section`, or `None` at its end. With no section, the file's next item.
    pub(super) fn next_in(
        &mut self,
        section: Option<&Tag>,
    ) -> Result<Option<Item<'a>>, Diagnostic> {
        self.reading.go_on(STEP_BYTES)?;
        let token = self
            .tokens
            .next()
            .map_err(|error| error.explain(self.reading))?;
        let (place, label) = match (token, section) {
            (Some(Token::Begin(tag)), _) => return Ok(Some(Item::Section(tag))),
            (Some(Token::Word(word)), _) => return Ok(Some(Item::Word(word))),
            (Some(Token::Flags(flags, place)), _) => return Ok(Some(Item::Flags(flags, place))),
            (Some(Token::End(name, _)), Some(open)) if name == open.name => return Ok(None),
            (None, None) => return Ok(None),
            (Some(Token::End(_, place)), _) => (place, "found this"),
            (None, Some(_)) => (self.reading.end(), "the file ends here"),
        };
        let Some(open) = section else {
            return Err(self
                .reading
                .malformed(place, "this closes no section", label));
        };
        let closing = code(&format!("</{}>", open.name));
        Err(self
            .reading
            .malformed(place, format!("expected {closing}"), label)
            .label(self.reading.span(open.place.clone()), "to close this")
            .help("close the section, and check that the file was not cut short"))
    }

    pub(super) fn next(&mut self, section: &Tag) -> Result<Option<Item<'a>>, Diagnostic> {
        self.next_in(Some(section))
    }

    /// Goes to the end of `section`.
    pub(super) fn skip(&mut self, section: &Tag) -> Result<(), Diagnostic> {
        let mut depth = 0usize;
        // Inner sections are counted, not stacked, so that nesting costs no memory.
        loop {
            if depth == 0 {
                match self.next(section)? {
                    None => return Ok(()),
                    Some(Item::Section(_)) => depth = 1,
                    Some(_) => {}
                }
                continue;
            }
            match self
                .tokens
                .next()
                .map_err(|error| error.explain(self.reading))?
            {
                Some(Token::Begin(_)) => depth += 1,
                Some(Token::End(..)) => depth -= 1,
                Some(_) => {}
                None => depth = 0,
            }
        }
    }

    /// Passes over a plug-in's section or flags with a warning. A stray word is an error.
    pub(super) fn leave_out(&mut self, item: Item) -> Result<(), Diagnostic> {
        match item {
            Item::Section(tag) => {
                self.skip(&tag)?;
                self.reading
                    .warn(Concern::Section, &format!("<{}>", tag.name), tag.place);
            }
            Item::Flags(flags, place) => self.reading.warn(Concern::Flag, flags, place),
            Item::Word(word) => {
                let message = format!("{} does not belong here", code(&word.text));
                return Err(self
                    .reading
                    .malformed(word.place, message, "expected a section"));
            }
        }
        Ok(())
    }

    /// Leaves out all that remains of `section`.
    pub(super) fn leave_out_rest(&mut self, section: &Tag) -> Result<(), Diagnostic> {
        while let Some(item) = self.next(section)? {
            self.leave_out(item)?;
        }
        Ok(())
    }

    /// The next word of `section`, which must be there.
    pub(super) fn word(
        &mut self,
        section: &Tag,
        after: &Word,
        what: &str,
    ) -> Result<Word<'a>, Diagnostic> {
        let (place, label) = match self.next(section)? {
            Some(Item::Word(word)) => return Ok(word),
            Some(other) => (other.place(), "found this"),
            None => (after.place.clone(), "the section ends after this"),
        };
        Err(self
            .reading
            .malformed(place, format!("expected {what}"), label)
            .help("a transition is three words: source, event and target"))
    }

    /// An attribute that `tag` must have, as if it were a bare word.
    pub(super) fn attribute<'t>(&self, tag: &Tag<'t>, name: &str) -> Result<Word<'t>, Diagnostic> {
        match tag.attribute(name) {
            Some(text) => Ok(word_in(tag, text, true)),
            None => {
                let message = format!("`<{}>` has no `{name}`", tag.name);
                Err(self
                    .reading
                    .malformed(tag.place.clone(), message, "in this tag")
                    .help(format!("add {name}=\"…\"")))
            }
        }
    }
}

pub(super) fn word_in<'a>(tag: &Tag, text: Cow<'a, str>, is_bare: bool) -> Word<'a> {
    let place = tag.place.clone();
    Word {
        text,
        is_bare,
        place,
    }
}
