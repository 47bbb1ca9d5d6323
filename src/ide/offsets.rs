//! Between our offsets, in bytes, and those of editors and JavaScript, in units of UTF-16.

use std::ops::Range;

/// Both offsets, at the start and after each letter that is not ASCII. With these a conversion
/// costs no more in a very long text.
pub(crate) struct Offsets(Vec<(usize, usize)>);

impl Offsets {
    pub(crate) fn of(text: &str) -> Self {
        let (mut marks, mut surplus) = (vec![(0, 0)], 0);
        for (at, letter) in text.char_indices().filter(|(_, letter)| !letter.is_ascii()) {
            let end = at + letter.len_utf8();
            surplus += letter.len_utf8() - letter.len_utf16();
            marks.push((end, end - surplus));
        }
        Self(marks)
    }

    pub(crate) fn unit(&self, byte: usize) -> usize {
        let (bytes, units) = self.0[self.0.partition_point(|mark| mark.0 <= byte) - 1];
        units + (byte - bytes)
    }

    pub(crate) fn units(&self, bytes: Range<usize>) -> [usize; 2] {
        [bytes.start, bytes.end].map(|byte| self.unit(byte))
    }
}

/// An offset inside a letter, or past the end, goes back to where a letter starts.
pub(crate) fn byte_at(text: &str, unit: usize) -> usize {
    let mut units = 0;
    let is_past = |letter: char| {
        units += letter.len_utf16();
        units > unit
    };
    text.find(is_past).unwrap_or(text.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ways_agree_with_counting() {
        let text = "aε∪\n😀😀b·";
        let offsets = Offsets::of(text);
        for byte in (0..=text.len()).filter(|&byte| text.is_char_boundary(byte)) {
            let unit = text[..byte].encode_utf16().count();
            assert_eq!((offsets.unit(byte), byte_at(text, unit)), (unit, byte));
        }
        assert_eq!((byte_at(text, 5), byte_at(text, 99)), (7, text.len()));
    }
}
