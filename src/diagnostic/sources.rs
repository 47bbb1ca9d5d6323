//! The source files of a run, and places in them.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use codespan_reporting::files::{Error, Files, SimpleFiles};

use crate::text::{composed, visible};

/// Characters are counted ahead in pieces of this many bytes.
const STRIDE: usize = 1024;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FileId(pub(crate) u32);

impl FileId {
    /// The file that is run or edited, which is read before any that it imports.
    pub(crate) const MAIN: Self = Self(0);
}

/// A range of bytes in a file's decoded text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub(crate) file: FileId,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    pub(crate) fn new(file: FileId, range: Range<usize>) -> Self {
        Self {
            file,
            start: range.start as u32,
            end: range.end as u32,
        }
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The empty span just before this one.
    pub(crate) fn before(self) -> Span {
        Span {
            end: self.start,
            ..self
        }
    }

    /// The empty span just after this one.
    pub(crate) fn after(self) -> Span {
        Span {
            start: self.end,
            ..self
        }
    }

    /// From the start of this span to the end of `last`.
    pub(crate) fn to(self, last: Span) -> Span {
        Span {
            end: last.end,
            ..self
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Sources {
    files: SimpleFiles<String, Arc<str>>,
    /// For each file, the characters before each stride, so that a column in a very long line
    /// costs no more than any other.
    characters: Vec<OnceLock<Vec<usize>>>,
}

impl Sources {
    pub(crate) fn add(&mut self, name: impl Into<String>, text: impl Into<Arc<str>>) -> FileId {
        // A line break in a name would start what looks like another message.
        let name = name.into().replace('\n', "\u{fffd}");
        self.characters.push(OnceLock::new());
        FileId(self.files.add(name, text.into()) as u32)
    }

    /// Every file, in the order of reading.
    pub(crate) fn ids(&self) -> impl Iterator<Item = FileId> + use<> {
        (0..self.characters.len() as u32).map(FileId)
    }

    pub(crate) fn name(&self, file: FileId) -> &str {
        self.files
            .get(file.0 as usize)
            .expect("ids come from `add`")
            .name()
    }

    pub(crate) fn text(&self, file: FileId) -> &Arc<str> {
        self.files
            .get(file.0 as usize)
            .expect("ids come from `add`")
            .source()
    }

    pub(crate) fn snippet(&self, span: Span) -> &str {
        self.text(span.file).get(span.range()).unwrap_or_default()
    }

    /// The text at `span` as it strikes the eye, which is the same however the file was saved.
    pub(crate) fn spelling(&self, span: Span) -> String {
        composed(&visible(self.snippet(span))).replace(char::is_whitespace, " ")
    }

    /// The line on which `span` starts, counted from 1.
    pub(crate) fn line(&self, span: Span) -> usize {
        self.files
            .line_index(span.file.0 as usize, span.start as usize)
            .unwrap_or(0)
            + 1
    }

    /// The character of its line at which `span` starts, counted from 1.
    pub(crate) fn column(&self, span: Span) -> usize {
        let start = self.line_range(span.file, self.line(span)).start;
        let before = |offset| self.characters_before(span.file, offset);
        before(span.start as usize) - before(start) + 1
    }

    fn characters_before(&self, file: FileId, offset: usize) -> usize {
        let bytes = self.text(file).as_bytes();
        let count = |piece: &[u8]| piece.iter().filter(|&&byte| byte >> 6 != 0b10).count();
        let totals = self.characters[file.0 as usize].get_or_init(|| {
            let running = bytes.chunks(STRIDE).scan(0, |total, piece| {
                *total += count(piece);
                Some(*total)
            });
            std::iter::once(0).chain(running).collect()
        });
        let offset = offset.min(bytes.len());
        totals[offset / STRIDE] + count(&bytes[offset - offset % STRIDE..offset])
    }

    /// The bytes of a line, counted from 1, with its line ending.
    pub(crate) fn line_range(&self, file: FileId, line: usize) -> Range<usize> {
        let end = self.text(file).len();
        self.files
            .line_range(file.0 as usize, line - 1)
            .unwrap_or(end..end)
    }
}

impl<'a> Files<'a> for Sources {
    type FileId = FileId;
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, file: FileId) -> Result<&'a str, Error> {
        Ok(Sources::name(self, file))
    }

    fn source(&'a self, file: FileId) -> Result<&'a str, Error> {
        Ok(self.text(file))
    }

    fn line_index(&'a self, file: FileId, offset: usize) -> Result<usize, Error> {
        self.files.line_index(file.0 as usize, offset)
    }

    fn line_range(&'a self, file: FileId, index: usize) -> Result<Range<usize>, Error> {
        self.files.line_range(file.0 as usize, index)
    }

    fn column_number(&'a self, file: FileId, _: usize, offset: usize) -> Result<usize, Error> {
        Ok(self.column(Span::new(file, offset..offset)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters_across_strides() {
        let text = format!("first\n{}", "aε∅".repeat(STRIDE));
        let mut sources = Sources::default();
        let file = sources.add("long.fdes", text.as_str());
        for (column, (offset, _)) in (1..).zip(text.char_indices().skip("first\n".len())) {
            assert_eq!(sources.column(Span::new(file, offset..offset)), column);
        }
    }
}
