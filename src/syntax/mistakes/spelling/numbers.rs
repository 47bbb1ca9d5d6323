//! Numbers written in ways that the language does not read.

use crate::diagnostic::{Diagnostic, code};
use crate::syntax::codes;
use crate::syntax::mistakes::failed_phrase::{FailedPhrase, commas_in_grades, joins_digits};
use crate::syntax::phrase::Phrase;
use crate::syntax::token::Token;

/// Past this, writing the zeros out is no help.
const LARGEST_EXPONENT: isize = 30;

/// A decimal comma in a phrase that parses, because the comma can be read as part of a list.
pub(in crate::syntax) fn decimal_comma(phrase: &Phrase) -> Option<Diagnostic> {
    let commas: Vec<_> = commas_in_grades(phrase).collect();
    let first = *commas.first()?;
    let diagnostic = report_commas(&FailedPhrase::new(phrase, first, &[]), &commas);
    Some(diagnostic.note("if two separate items are meant, put a space after the comma"))
}

pub(in crate::syntax) fn comma_in_broken_phrase(failed: &FailedPhrase) -> Option<Diagnostic> {
    let mut commas: Vec<_> = commas_in_grades(failed).collect();
    let near = [failed.at, failed.at.saturating_sub(1)];
    if commas.is_empty() && !failed.expects("]") && !failed.expects("block") {
        commas.extend(
            near.into_iter()
                .filter(|&index| joins_digits(failed, index)),
        );
    }
    commas.first().filter(|&&first| first <= failed.at)?;
    Some(report_commas(failed, &commas))
}

fn with_point(phrase: &Phrase, comma: usize) -> String {
    format!(
        "{}.{}",
        phrase.spelling(comma - 1),
        phrase.spelling(comma + 1)
    )
}

/// For the token at `comma`, which has digits on both sides.
pub(in crate::syntax) fn misplaced_comma(phrase: &Phrase, comma: usize) -> Diagnostic {
    let message = "a decimal number is written with a point, not a comma";
    Diagnostic::new(&codes::DECIMAL_COMMA, message)
        .label(
            phrase.place(comma - 1).to(phrase.place(comma + 1)),
            "a comma separates the items of a list",
        )
        .help(format!("write {}", code(&with_point(phrase, comma))))
}

fn report_commas(failed: &FailedPhrase, commas: &[usize]) -> Diagnostic {
    let first = commas[0];
    let diagnostic = misplaced_comma(failed, first);
    if failed.spelling(first + 1).len() == 3 && failed.spelling(first - 1) != "0" {
        let meant = with_point(failed, first);
        let whole = code(&meant.replace('.', ""));
        return diagnostic.help(format!(
            "write {}, or {whole} if it groups thousands",
            code(&meant)
        ));
    }
    failed.offering(
        diagnostic,
        commas.iter().map(|&comma| failed.replace(comma, ".")),
    )
}

/// `1e-3`, `50%`, `1.`, `O.5` and `1_000`.
pub(in crate::syntax) fn foreign_notation(failed: &FailedPhrase) -> Option<Diagnostic> {
    let mut found =
        (0..failed.code.len()).filter_map(|index| Some((index, notation(failed, index)?)));
    let (start, first) =
        found.find(|(index, notation)| (*index..=notation.end).contains(&failed.at))?;
    let written = code(failed.source(start..first.end));
    let message = format!("{written} is not a number in this language");
    let diagnostic = Diagnostic::new(&codes::NUMBER_NOTATION, message)
        .label(
            failed.place(start).to(failed.place(first.end - 1)),
            first.cause,
        )
        .help(match &first.meant {
            Some(meant) => format!("write {}", code(meant)),
            None => "write a decimal such as `0.001`, or a fraction such as `1/1000`".into(),
        });
    let edits = [(start, first)].into_iter().chain(found);
    let edits = edits
        .filter_map(|(index, notation)| Some((failed.bytes(index..notation.end), notation.meant?)));
    Some(failed.offering(diagnostic, edits))
}

struct ForeignNumber {
    /// The index after its last token.
    end: usize,
    cause: &'static str,
    meant: Option<String>,
}

fn notation(failed: &FailedPhrase, index: usize) -> Option<ForeignNumber> {
    let (digits, next) = (failed.spelling(index), failed.spelling(index + 1));
    if failed.token(index + 1) == Some(Token::Number) && next.starts_with('.') {
        let cause = match (&*digits, failed.touches(index + 1)) {
            ("O" | "o", true) => Some("it starts with the letter O, not with zero"),
            ("0", false) => Some("a number has no space in it"),
            _ => None,
        };
        if let Some(cause) = cause {
            return Some(ForeignNumber {
                end: index + 2,
                cause,
                meant: Some(format!("0{next}")),
            });
        }
    }
    if failed.code[index].token != Token::Number || !failed.touches(index + 1) {
        return None;
    }
    let is_last = !failed.is(index + 2, Token::starts_operand);
    let (tokens, cause, meant) = match failed.code[index + 1].token {
        Token::Percent if is_last => (2, "there are no percentages", shifted(&digits, -2)),
        Token::Dot if is_last => (
            2,
            "a decimal point needs a digit after it",
            Some(digits.to_string()),
        ),
        Token::Number => (2, "a number has at most one decimal point", None),
        Token::Name
            if next.starts_with('_')
                && next
                    .bytes()
                    .all(|byte| byte == b'_' || byte.is_ascii_digit()) =>
        {
            (
                2,
                "digits are not grouped",
                Some(format!("{digits}{}", next.replace('_', ""))),
            )
        }
        Token::Name => {
            let unsigned = next.strip_prefix(['e', 'E'])?;
            let (tokens, exponent) =
                if unsigned.is_empty() && failed.touches(index + 2) && failed.touches(index + 3) {
                    (
                        4,
                        [failed.spelling(index + 2), failed.spelling(index + 3)].concat(),
                    )
                } else {
                    (2, unsigned.to_owned())
                };
            (
                tokens,
                "there is no notation for powers of ten",
                shifted(&digits, exponent.parse().ok()?),
            )
        }
        _ => return None,
    };
    Some(ForeignNumber {
        end: index + tokens,
        cause,
        meant,
    })
}

/// The decimal `number` times ten to the `exponent`.
fn shifted(number: &str, exponent: isize) -> Option<String> {
    if !(-LARGEST_EXPONENT..=LARGEST_EXPONENT).contains(&exponent) {
        return None;
    }
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    let zeros = "0".repeat(exponent.unsigned_abs());
    let digits = [&zeros, whole, fraction, &zeros].concat();
    let (whole, fraction) =
        digits.split_at((zeros.len() + whole.len()).checked_add_signed(exponent)?);
    let decimal = format!(
        "{:0>1}.{}",
        whole.trim_start_matches('0'),
        fraction.trim_end_matches('0')
    );
    Some(decimal.trim_end_matches('.').to_owned())
}
