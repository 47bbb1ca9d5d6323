//! What an unknown name probably stands for, where it is more than a slip of one letter.

use unicode_normalization::UnicodeNormalization;

use super::guesser::Guesser;
use crate::check::names::words::Splits;
use crate::diagnostic::{Diagnostic, Span, plain_letters};
use crate::syntax::ast::Name;
use crate::text::spell;

/// What becomes of ε when UTF-8, a Greek code page or a Japanese one is read as Windows-1252.
const GARBLED_EPSILON: &[&str] = &["Îµ", "å", "ƒÃ"];

/// Our spellings, and others.
const CONSTANTS: &[(&str, &[&str])] = &[
    (
        "ε",
        &["", "epsilon", "Epsilon", "varepsilon", "є", "ɛ", "ε"],
    ),
    ("ε", GARBLED_EPSILON),
    ("∅", &["Ø", "ø", "empty", "emptyset"]),
    ("E", &["Σ", "Sigma"]),
    ("Euc", &["Eu", "Σu"]),
    ("Eo*", &["else", "otherwise"]),
];

/// In a word these are more likely events.
const TRUTHS: [(&str, &[&str]); 2] = [("true", &["yes", "true"]), ("false", &["no", "false"])];

/// These mean the empty word in some books, but only after `1/` are they unlikely to be events.
const LIKE_EPSILON: &[&str] = &["e", "λ", "lambda"];

impl Guesser<'_> {
    /// Source text for a constant, a closure, a word or a member of a family that `name` spells
    /// another way.
    pub(crate) fn other_spelling(&self, name: &Name) -> Option<String> {
        if !name.indices.is_empty() {
            return None;
        }
        let text = name.text.as_str();
        let plain: String = text.nfkc().collect();
        let spells = |others: &[&str]| others.contains(&text) || others.contains(&&*plain);
        let before = self.file.text(Span {
            start: 0,
            ..name.span.before()
        });
        if spells(LIKE_EPSILON) && before.ends_with("1/") && !before.ends_with(".1/") {
            return Some("ε".into());
        }
        let is_whole_value = ["=", "assert", " and", " or", "not"]
            .iter()
            .any(|it| before.trim_end().ends_with(it));
        let truth = TRUTHS
            .iter()
            .find(|(_, others)| others.contains(&&*text.to_lowercase()));
        if let Some((truth, _)) = truth.filter(|_| is_whole_value) {
            return Some((*truth).into());
        }
        if let Some(set) = text
            .strip_suffix(['\u{304}', '\u{305}'])
            .filter(|set| self.scope.find(set).is_some())
        {
            return Some(format!("closure({set})"));
        }
        let constant = CONSTANTS.iter().find(|(_, others)| spells(others));
        (constant.map(|&(ours, _)| ours.to_owned()))
            .or_else(|| self.as_member(text))
            .or_else(|| self.as_word(text))
    }

    /// `start1` and `start_i` for `start[1]` and `start[i]`.
    fn as_member(&self, text: &str) -> Option<String> {
        let (base, index) = text
            .rsplit_once('_')
            .unwrap_or_else(|| split_off_digits(text));
        self.scope.family(base)?;
        let is_index = index.parse::<u32>().is_ok() || self.loops.place_of(index).is_some();
        is_index.then(|| format!("{}[{index}]", spell(base)))
    }

    /// `"ab"`, `AB`, `a_b`, `εa` and `a2` for words of declared events.
    fn as_word(&self, text: &str) -> Option<String> {
        let (start, exponent) = split_off_digits(text);
        let letters = plain_letters(start).replace(['_', 'ε', ' ', '.'], "");
        let pieces = Splits::of(&letters, &[&self.scope.vocabulary]).first()?;
        let joint = if pieces.iter().all(|piece| piece.chars().count() == 1) {
            ""
        } else {
            "."
        };
        match exponent {
            _ if pieces.is_empty() => None,
            // One event with a number may well be a new event, and one alone is found by spelling.
            "" if pieces.len() > 1 || text.contains('ε') => Some(pieces.join(joint)),
            "2" | "3" if joint.is_empty() && start == letters => {
                Some(format!("{start}^{exponent}"))
            }
            _ => None,
        }
    }
}

fn split_off_digits(text: &str) -> (&str, &str) {
    text.split_at(
        text.trim_end_matches(|letter: char| letter.is_ascii_digit())
            .len(),
    )
}

/// Points out a character that makes `written` differ from `meant` though they look the same.
pub(crate) fn note_lookalike(diagnostic: Diagnostic, written: &str, meant: &str) -> Diagnostic {
    if meant == "ε" && GARBLED_EPSILON.contains(&written) {
        return diagnostic.note("this is how ε looks in another encoding: save the file as UTF-8");
    }
    let stranger = written.chars().find(|&letter| {
        !letter.is_ascii() && !meant.contains(letter.to_lowercase().next().unwrap_or(letter))
    });
    match stranger.filter(|_| plain_letters(written) == plain_letters(meant.trim_matches('"'))) {
        Some(letter) => diagnostic.note(format!(
            "they look alike, but this one has the character U+{:04X}",
            u32::from(letter)
        )),
        None => diagnostic,
    }
}
