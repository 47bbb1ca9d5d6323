//! Output for terminals and fonts that have only ASCII.

/// Spells our symbols in ASCII. Names, which are quoted or part of an identifier, stay as they are.
/// A longer spelling takes its room from the padding after it, so that columns stay lined up.
pub(crate) fn to_ascii(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let (mut letters, mut previous, mut is_quoted) = (text.chars().peekable(), ' ', false);
    let mut overhang = 0;
    while let Some(letter) = letters.next() {
        is_quoted = (is_quoted != (letter == '"')) && letter != '\n';
        let stands_alone = ![previous, letters.peek().copied().unwrap_or(' ')]
            .into_iter()
            .any(unicode_ident::is_xid_continue);
        match spelling(letter).filter(|_| !is_quoted && (stands_alone || !letter.is_alphabetic())) {
            Some(replacement) => {
                plain.push_str(replacement);
                overhang += replacement.len() - 1;
            }
            None if letter == ' ' && overhang > 0 && !is_quoted && plain.ends_with("  ") => {
                overhang -= 1
            }
            None => plain.push(letter),
        }
        if letter == '\n' {
            overhang = 0;
        }
        previous = letter;
    }
    plain
}

fn spelling(symbol: char) -> Option<&'static str> {
    Some(match symbol {
        'ε' | 'ϵ' => "eps",
        '∅' => "{}",
        '∧' => "/\\",
        '⊆' | '≤' => "<=",
        '⊇' | '≥' => ">=",
        '≠' => "!=",
        '→' => "->",
        '—' => "-",
        '…' => "...",
        '×' => "x",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn symbols_change_and_names_do_not() {
        assert_eq!(
            super::to_ascii("1/ε + 1/\"ε → a\" + 1/βεta + …"),
            "1/eps + 1/\"ε → a\" + 1/βεta + ..."
        );
    }

    #[test]
    fn columns_stay_lined_up() {
        assert_eq!(
            super::to_ascii("after  a\nε      1\nab     0\nε  \"x   y\"\nb      0"),
            "after  a\neps    1\nab     0\neps  \"x   y\"\nb      0"
        );
    }
}
