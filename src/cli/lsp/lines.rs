//! Between byte offsets and the protocol's positions, which count lines and UTF-16 units.

use std::ops::Range;
use std::sync::Arc;

use lsp_types::Position;

use crate::ide::offsets::Offsets;

/// A text whose lines end in LF, CRLF or CR.
pub(super) struct Lines {
    pub(super) text: Arc<str>,
    starts: Vec<usize>,
    offsets: Offsets,
}

impl Lines {
    pub(super) fn new(text: Arc<str>) -> Self {
        let mut starts = vec![0];
        for (offset, ending) in text.match_indices(['\n', '\r']) {
            if ending == "\n" || !text[offset + 1..].starts_with('\n') {
                starts.push(offset + 1);
            }
        }
        Self {
            offsets: Offsets::of(&text),
            text,
            starts,
        }
    }

    fn line_of(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset) - 1
    }

    pub(super) fn position(&self, offset: usize) -> Position {
        let line = self.line_of(offset);
        let column = self.offsets.unit(offset) - self.offsets.unit(self.starts[line]);
        Position::new(line as u32, column as u32)
    }

    pub(super) fn range(&self, bytes: Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(bytes.start), self.position(bytes.end))
    }

    /// A position past the end of a line or of the text means that end.
    pub(super) fn offset(&self, position: Position) -> usize {
        let Some(&start) = self.starts.get(position.line as usize) else {
            return self.text.len();
        };
        let mut units = 0;
        let length = self.text[start..].find(|letter: char| {
            units += letter.len_utf16();
            matches!(letter, '\r' | '\n') || units > position.character as usize
        });
        length.map_or(self.text.len(), |length| start + length)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_units_across_every_line_end() {
        let lines = Lines::new("ε𝔸b\r\né\rx\n".into());
        for (offset, line, column) in [(2, 0, 1), (6, 0, 3), (7, 0, 4), (11, 1, 1), (14, 3, 0)] {
            assert_eq!(lines.position(offset), Position::new(line, column));
            assert_eq!(lines.offset(Position::new(line, column)), offset);
        }
        let odd = [(0, 2), (0, 99), (99, 0)];
        let offsets = odd.map(|(line, column)| lines.offset(Position::new(line, column)));
        assert_eq!(offsets, [2, 7, 14]);
    }
}
