//! "Did you mean", for every kind of name.

use unicode_normalization::UnicodeNormalization;

use crate::text::is_invisible;

/// Longer names are not typed by hand, and comparing them is quadratic.
const LONGEST: usize = 64;

/// Cyrillic and Greek letters, and the Latin ones that they look like.
const LOOKALIKES: (&str, &str) = (
    "аеорсухіАВЕКМНОРСТХΑΒΕΚΜΝΟΡΤΧο",
    "aeopcyxiABEKMHOPCTXABEKMNOPTXo",
);

/// `text` as it strikes the eye: in small letters, and without hidden or disguised characters.
pub(crate) fn plain_letters(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let latin = |letter: char| {
        let mut pairs = LOOKALIKES.0.chars().zip(LOOKALIKES.1.chars());
        pairs
            .find(|pair| pair.0 == letter)
            .map_or(letter, |pair| pair.1)
    };
    let seen = text.nfkc().filter(|&letter| !is_invisible(letter));
    seen.map(latin).flat_map(char::to_lowercase).collect()
}

/// The candidate most like `name`: one that differs only in case or looks, else a near misspelling.
pub(crate) fn closest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let length = name.chars().count();
    if length > LONGEST {
        return None;
    }
    let allowed = (length / 3).min(3);
    let lowered = plain_letters(name);
    candidates
        .into_iter()
        .filter(|&candidate| candidate != name && candidate.len() <= 4 * LONGEST)
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= allowed)
        .map(|candidate| {
            (
                strsim::osa_distance(&lowered, &plain_letters(candidate)),
                candidate,
            )
        })
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}
