//! Users' names as LaTeX text: pure ASCII that pdflatex sets in the T1 encoding with no package.

use unicode_normalization::UnicodeNormalization;

/// From α (U+03B1) and from Α (U+0391). Math fonts lack the letters that look Latin.
#[rustfmt::skip]
const GREEK: [[&str; 25]; 2] = [
    [
        r"\alpha", r"\beta", r"\gamma", r"\delta", r"\varepsilon", r"\zeta", r"\eta", r"\theta",
        r"\iota", r"\kappa", r"\lambda", r"\mu", r"\nu", r"\xi", "o", r"\pi", r"\rho", r"\varsigma",
        r"\sigma", r"\tau", r"\upsilon", r"\varphi", r"\chi", r"\psi", r"\omega",
    ],
    [
        "A", "B", r"\Gamma", r"\Delta", "E", "Z", "H", r"\Theta", "I", "K", r"\Lambda", "M", "N",
        r"\Xi", "O", r"\Pi", "P", r"\Sigma", r"\Sigma", "T", r"\Upsilon", r"\Phi", "X", r"\Psi",
        r"\Omega",
    ],
];

/// `text` for use in text mode.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::new();
    let mut previous = None;
    for letter in typesettable(text).chars() {
        // Pairs such as `--` and `,,` would otherwise fuse into another character.
        if previous == Some(letter) && matches!(letter, '-' | ',' | ' ') {
            escaped += "{}";
        }
        escaped.extend(command(letter));
        previous = Some(letter);
    }
    escaped
}

/// `text` with each character that pdflatex has no glyph for spelt out, as in `[U+732B]`.
pub(crate) fn typesettable(text: &str) -> String {
    let written = |letter: char| match command(letter) {
        Some(_) => letter.to_string(),
        None => format!("[U+{:04X}]", u32::from(letter)),
    };
    text.nfc().map(written).collect()
}

fn command(letter: char) -> Option<String> {
    if let Some(name) = symbol(letter) {
        return Some(format!(r"\{name}{{}}"));
    }
    let math = |formula: &str| Some(format!(r"\ensuremath{{{formula}}}"));
    let offset = |first: char| letter as usize - first as usize;
    match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => Some(format!(r"\{letter}")),
        ' '..='~' => Some(letter.into()),
        'α'..='ω' => math(GREEK[0][offset('α')]),
        'Α'..='Ω' => math(GREEK[1][offset('Α')]),
        '₀'..='₉' => math(&format!("{{}}_{}", offset('₀'))),
        'ϵ' => math(r"\epsilon"),
        'µ' => math(r"\mu"),
        '→' => math(r"\rightarrow"),
        '×' => math(r"\times"),
        '∅' => math(r"\emptyset"),
        '·' => math(r"\cdot"),
        '′' => math("{}'"),
        _ => accented(letter),
    }
}

fn symbol(letter: char) -> Option<&'static str> {
    Some(match letter {
        '\\' => "textbackslash",
        '^' => "textasciicircum",
        '~' => "textasciitilde",
        '<' => "textless",
        '>' => "textgreater",
        '|' => "textbar",
        '"' => "textquotedbl",
        '\'' => "textquotesingle",
        '`' => "textasciigrave",
        '…' => "dots",
        '–' => "textendash",
        '—' => "textemdash",
        'ß' => "ss",
        'æ' => "ae",
        'Æ' => "AE",
        'œ' => "oe",
        'Œ' => "OE",
        'ø' => "o",
        'Ø' => "O",
        'ł' => "l",
        'Ł' => "L",
        'ı' => "i",
        _ => return None,
    })
}

/// A Latin letter with one accent.
fn accented(letter: char) -> Option<String> {
    let [base, mark] = std::iter::once(letter).nfd().collect::<Vec<_>>()[..] else {
        return None;
    };
    let accent = match mark {
        '\u{300}' => '`',
        '\u{301}' => '\'',
        '\u{302}' => '^',
        '\u{303}' => '~',
        '\u{304}' => '=',
        '\u{306}' => 'u',
        '\u{307}' => '.',
        '\u{308}' => '"',
        '\u{30a}' => 'r',
        '\u{30b}' => 'H',
        '\u{30c}' => 'v',
        '\u{323}' => 'd',
        '\u{327}' => 'c',
        '\u{328}' => 'k',
        _ => return None,
    };
    base.is_ascii_alphabetic()
        .then(|| format!(r"\{accent}{{{base}}}"))
}

#[cfg(test)]
mod tests {
    use super::escape;

    #[test]
    fn commands_become_text() {
        assert_eq!(escape(r"\input{x}%#"), r"\textbackslash{}input\{x\}\%\#");
        assert_eq!(
            escape("^^5c~"),
            r"\textasciicircum{}\textasciicircum{}5c\textasciitilde{}"
        );
        assert_eq!(escape("a--b"), "a-{}-b");
    }

    #[test]
    fn other_scripts_become_ascii() {
        assert_eq!(escape("é e\u{301} ß"), r"\'{e} \'{e} \ss{}");
        assert_eq!(
            escape("σ₁Ω"),
            r"\ensuremath{\sigma}\ensuremath{{}_1}\ensuremath{\Omega}"
        );
        assert_eq!(escape("猫\n"), "[U+732B][U+000A]");
    }
}
