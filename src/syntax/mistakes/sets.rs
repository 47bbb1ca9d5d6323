//! Fuzzy sets and their operators in other notations than Zadeh's.

use super::failed_phrase::{Edit, FailedPhrase};
use crate::diagnostic::{Diagnostic, code};
use crate::syntax::codes;
use crate::syntax::phrase::Enclosure;
use crate::syntax::token::Token;

/// Our operators, and the words that people put between two sets instead.
const OPERATORS: &[(&str, &[&str])] = &[
    ("+", &["U", "union", "cup"]),
    ("&", &["intersect", "intersection", "cap"]),
    ("×", &["x", "X", "times"]),
    ("||", &["parallel", "sync"]),
    ("\\", &["minus", "without"]),
];

/// `1/?` where an editor could not save the ε, its look-alikes, and what Chinese and Korean code
/// pages make of it.
pub(super) fn lost_epsilon(failed: &FailedPhrase) -> Option<Diagnostic> {
    let at = failed.at;
    if failed.found()? != Token::Unknown {
        return None;
    }
    let rest = failed.source(at..failed.code.len());
    let is_word = failed.before() == Some(Token::Slash);
    let (theirs, cause) = match &*failed.spelling(at) {
        "?" | "\u{fffd}" if is_word => (
            failed.source(at..at + 1),
            "an editor writes this for a letter that its encoding lacks",
        ),
        "∈" | "∊" | "€" if is_word => (failed.source(at..at + 1), "this only looks like ε"),
        _ => (
            ["¦Å", "¥å", "£`"]
                .into_iter()
                .find(|garbled| rest.starts_with(garbled))?,
            "this is how ε looks in another encoding",
        ),
    };
    let message = format!("`{theirs}` stands where the empty word should");
    let diagnostic = failed
        .report(&codes::FOREIGN_SYMBOL, message, at, cause)
        .help("write `eps`, or write `ε` and save the file as UTF-8");
    let start = failed.code[at].start;
    Some(failed.offering(diagnostic, [(start..start + theirs.len(), "eps".into())]))
}

fn in_zadeh_notation(
    failed: &FailedPhrase,
    edits: impl IntoIterator<Item = Edit>,
) -> Option<Diagnostic> {
    let message = "a fuzzy set is written as a sum of terms, each a grade, a slash and a word";
    let diagnostic = failed
        .report(
            &codes::OTHER_NOTATION,
            message,
            failed.at,
            "not written that way",
        )
        .help("write it as in `1/ε + 0.9/a`");
    failed.mended(diagnostic, edits)
}

/// `{(ε, 1), (a, 0.9)}` and `{ε: 1, a: 0.9}`.
pub(super) fn list_of_pairs(failed: &FailedPhrase) -> Option<Diagnostic> {
    let open = (0..failed.at).rfind(|&index| failed.code[index].token == Token::OpenBrace)?;
    let close = failed.partners[open].filter(|&close| close > failed.at)?;
    let is_punctuation = |token| {
        matches!(
            token,
            Token::OpenParen | Token::CloseParen | Token::Comma | Token::Colon
        )
    };
    let items: Vec<_> = (open + 1..close)
        .filter(|&index| !failed.is(index, is_punctuation))
        .collect();
    let is_number = |index| failed.token(index) == Some(Token::Number);
    let term = |pair: &[usize]| match *pair {
        [one, other] if is_number(one) != is_number(other) => {
            let (grade, word) = if is_number(one) {
                (one, other)
            } else {
                (other, one)
            };
            Some([failed.spelling(grade), failed.spelling(word)].join("/"))
        }
        _ => None,
    };
    let terms: Vec<_> = items.chunks(2).map(term).collect::<Option<_>>()?;
    let is_operand = (open > 0 && failed.is(open - 1, Token::is_tight_operator))
        || failed.is(close + 1, Token::binds_what_precedes);
    let sum = match is_operand {
        true => format!("({})", terms.join(" + ")),
        false => terms.join(" + "),
    };
    in_zadeh_notation(failed, [(failed.bytes(open..close + 1), sum)])
}

/// `0.9|a`, `a|0.9`, `(a|b)*` and `G | H`.
pub(super) fn bar(failed: &FailedPhrase) -> Option<Diagnostic> {
    let at = failed.at;
    if failed.found()? != Token::Bar || at == 0 || failed.enclosure == Enclosure::Automaton {
        return None;
    }
    let bars =
        || (at..failed.code.len() - 1).filter(|&index| failed.code[index].token == Token::Bar);
    let is_number = |index| failed.token(index) == Some(Token::Number);
    if is_number(at - 1) || is_number(at + 1) {
        let term = |bar: usize| {
            let (grade, word) = if is_number(bar - 1) {
                (bar - 1, bar + 1)
            } else {
                (bar + 1, bar - 1)
            };
            (
                failed.bytes(bar - 1..bar + 2),
                [failed.spelling(grade), failed.spelling(word)].join("/"),
            )
        };
        return in_zadeh_notation(failed, bars().map(term));
    }

    let diagnostic = failed
        .report(
            &codes::FOREIGN_SYMBOL,
            "a single `|` is not an operator",
            at,
            "this only gives a grade in an automaton",
        )
        .help("write `+` for either of two sets, or `||` for automata in parallel");
    let edits = bars().map(|bar| failed.splice(bar..bar + 1, " + "));
    let mended = failed.mended(diagnostic.clone(), edits)?;
    // Between events it is a choice. Between sets or automata there is no telling.
    Some(if failed.is_capitalised(at - 1) {
        diagnostic
    } else {
        mended
    })
}

/// `K union L`.
pub(super) fn word_for_operator(failed: &FailedPhrase) -> Option<Diagnostic> {
    let (at, word) = (failed.at, failed.spelling(failed.at));
    let (ours, _) = OPERATORS
        .iter()
        .find(|(_, words)| words.contains(&&*word))?;
    if at == 0 || !failed.is_capitalised(at - 1) {
        return None;
    }
    let message = format!("`{word}` is written `{ours}` in this language");
    let diagnostic = failed
        .report(
            &codes::FOREIGN_SYMBOL,
            message,
            at,
            "this is read as a name",
        )
        .help(match *ours {
            "×" => {
                let call = code(&format!(
                    "product({}, {})",
                    failed.spelling(at - 1),
                    failed.spelling(at + 1)
                ));
                format!("replace it with `×`, or write {call}")
            }
            _ => format!("replace it with `{ours}`"),
        });
    let uses = (at..failed.code.len()).filter(|&index| failed.spelling(index) == word);
    failed.mended(diagnostic, uses.map(|index| failed.replace(index, *ours)))
}

/// `0.7/a,b` and `0.7/a->b`.
pub(super) fn separator_in_word(failed: &FailedPhrase) -> Option<Diagnostic> {
    let joins_events = |index: usize| {
        matches!(failed.code[index].token, Token::Comma | Token::Arrow)
            && failed.is(index - 1, Token::is_name)
            && failed.is(index + 1, Token::is_name)
    };
    let at = failed.at;
    failed.found()?;
    if at < 3
        || failed.code[at - 2].token != Token::Slash
        || !joins_events(at)
        || !failed.follows_value()
    {
        return None;
    }
    let message = "the events of a word are joined by dots";
    let diagnostic = failed
        .report(&codes::MISSING_OPERATOR, message, at, "write `.` here")
        .help("write `a.b` for one after the other, or `(a + b)` for either of them");
    let joints = (at..failed.code.len()).filter(|&index| joins_events(index));
    failed.mended(
        diagnostic,
        joints.map(|index| failed.splice(index..index + 1, ".")),
    )
}
