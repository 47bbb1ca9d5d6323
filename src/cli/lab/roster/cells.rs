//! The text, number or ID in one cell of a roster, however a spreadsheet has changed it.

use crate::cli::lab::download::platform::is_digits;
use crate::diagnostic::plain_letters;
use crate::model::Number;

/// For comparing names and headings: only the letters and digits, in lower case.
pub(super) fn letters(text: &str) -> String {
    plain_letters(text).replace(|letter: char| !letter.is_alphanumeric(), "")
}

/// Without what keeps a spreadsheet from reading it as a number.
pub(super) fn text_of(cell: &str) -> &str {
    let cell = cell.trim().trim_start_matches('\'');
    let formula = cell.strip_prefix("=\"").and_then(|it| it.strip_suffix('"'));
    formula.unwrap_or(cell)
}

/// Reads `10`, `10.00`, `10,00`, `1.0E+01` or `1,000.00`.
pub(super) fn number(cell: &str) -> Option<Number> {
    let text = plain_letters(text_of(cell)).replace(char::is_whitespace, "");
    let (whole, fraction) = text.rsplit_once(['.', ',']).unwrap_or((&text, ""));
    Number::from_scientific(&format!("{}.{fraction}", whole.replace(['.', ','], ""))).ok()
}

/// An ID without the `.0` or the thousands' separators of a spreadsheet. `None` if it was rounded.
pub(super) fn id(cell: &str) -> Option<String> {
    let text = text_of(cell);

    if let Some((mantissa, exponent)) = text.split_once("E+")
        && is_digits(exponent)
        && number(mantissa).is_some()
    {
        return None;
    }
    let mut groups = Vec::from_iter(text.split(['.', ',', ' ', '\'', '\u{a0}', '\u{202f}']));
    if groups.len() > 1 && matches!(groups.last(), Some(&("0" | "00"))) {
        groups.pop();
    }
    let is_number = groups.iter().all(|group| is_digits(group))
        && groups[1..].iter().all(|group| group.len() == 3);
    Some(if is_number {
        groups.concat()
    } else {
        text.into()
    })
}

/// One form for an ID, whether or not a spreadsheet has dropped its leading zeros.
pub(crate) fn id_key(id: &str) -> String {
    let id = crate::text::composed(id.trim()).to_lowercase();
    id.parse::<u128>().map_or(id, |number| number.to_string())
}
