//! What text means: grouping, the ends of statements, names, and what is left of a mistake.

use unicode_normalization::UnicodeNormalization;

use super::{codes_of, parse, shape};
use crate::syntax::lexer::lex;
use crate::syntax::token::Token;
use crate::text::{RESERVED, is_identifier};

#[track_caller]
fn check(cases: &[(&str, &str)], errors: usize) {
    for (text, expected) in cases {
        assert_eq!(
            shape::statements(&parse(text).statements),
            *expected,
            "{text}"
        );
        assert_eq!(codes_of(text).len(), errors, "{text}");
    }
}

#[test]
fn operators_group_as_the_reference_says() {
    check(
        &[
            (
                "1/ε + .5/a.b* + c",
                "‹Plus ‹1 Slash ε› ‹0.5 Slash ‹Concatenation a ‹b*››› c›",
            ),
            ("1/3/a", "‹‹1 Slash 3› Slash a›"),
            (
                "K . Euc & L <= K",
                "‹‹Intersection ‹Concatenation K Euc› L› LessOrEqual K›",
            ),
            (
                "S / G || H & K \\ L",
                "‹‹Intersection ‹Parallel ‹S Slash G› H› K› Difference L›",
            ),
            ("a + b - c + d", "‹Plus ‹‹Plus a b› Minus c› d›"),
            ("supc K + M wrt L == K", "‹‹supc ‹Plus K M› wrt L› Equal K›"),
            (
                "f(scp A, B wrt L, supervisor K wrt L)",
                "f(‹scp A, B wrt L›, ‹supervisor K wrt L›)",
            ),
            (
                "not K is not normal wrt L and x or y",
                "‹Or ‹And ‹not ‹K is not normal wrt L›› x› y›",
            ),
            (
                "(ab)^2 + a^(n * 2 - 1)",
                "‹Plus ‹(ab)^2› ‹a^‹‹n Multiply 2› Subtract 1›››",
            ),
            ("automaton(_)(a)(b)", "automaton(_)(a)(b)"),
            (
                "union(s[i][j] for i in 1..n for j in -1..i)",
                "union(s[i][j] for i in 1..n for j in ‹-1›..i)",
            ),
            (
                "a ∪ b ∩ c ∥ d · ϵ ≠ ∅",
                "‹‹Plus a ‹Intersection b ‹Parallel c ‹Concatenation d ε›››› NotEqual ∅›",
            ),
        ],
        0,
    );
}

#[test]
fn statements_end_where_the_reference_says() {
    check(
        &[
            ("a +\n b\n\n # why\n + c; d", "‹Plus a b c›; d"),
            ("a*\nb\n(c\n.d)", "‹a*›; b; (‹Concatenation c d›)"),
            ("supc K\n wrt\n L", "‹supc K wrt L›"),
            ("let x =\n {a,\n b\n}\n{c}", "let x = {a, b}; {c}"),
            ("K is\n controllable wrt L", "‹K is controllable wrt L›"),
            (
                "automaton G\n{\n initial\n marked\n}",
                "automaton G {initial(); marked()}",
            ),
            (
                "supervisor S[1]\n{ {a} : 1/b }",
                "supervisor S[1] {{a} : ‹1 Slash b›}",
            ),
            ("supervisor K wrt {a}", "‹supervisor K wrt {a}›"),
            ("for i in 1..2 { {a} }", "for i in 1..2 {{a}}"),
        ],
        0,
    );
}

#[test]
fn blocks_and_unreserved_words() {
    check(
        &[
            (
                "automaton G { initial 0,1; marked 0 | 1 - g, 1 | L(a); k -> k + 1 : a | 1/3, b }",
                "automaton G {initial(0, 1); marked(0|‹1 Minus g›, 1|L(a)); k -> ‹k Add 1› : a|‹1 \
                 Slash 3›, b}",
            ),
            (
                "automaton G { initial initial; initial -> marked : in,\n to }",
                "automaton G {initial(initial); initial -> marked : in, to}",
            ),
            (
                "export to to \"x\"; import plants from \"p\" as as",
                "export to to «x»; import Plants «p» as as",
            ),
            (
                "assert cut(X,1) == cut(a^0,1),\"l\",2",
                "assert ‹cut(X, 1) Equal cut(‹a^0›, 1)›, «l», 2",
            ),
        ],
        0,
    );
}

#[test]
fn names_are_composed_and_zero_width_characters_vanish() {
    check(
        &[
            ("e\u{301}' + \"e\u{301}\"\"\\\"", "‹Plus é' «é\"\\»›"),
            ("import \"e\u{301}\u{200b}\"", "import «e\u{301}\u{200b}»"),
            (
                "\u{feff}l\u{200b}et\u{a0}x\u{ad}y\t=\u{2003}0\u{200b}.5 <\u{200d}= 1\u{200b}",
                "let xy = ‹0.5 LessOrEqual 1›",
            ),
            ("a·b =\u{338} c", "‹‹Concatenation a b› NotEqual c›"),
        ],
        0,
    );
}

#[test]
fn the_lexer_agrees_with_is_identifier() {
    let letters = ('\0'..='\u{33ff}').chain('\u{fe00}'..='\u{ffff}');
    let texts = letters.flat_map(|letter| {
        [
            format!("{letter}"),
            format!("a{letter}"),
            format!("{letter}'"),
        ]
    });
    for text in texts.chain(RESERVED.iter().map(|&word| word.to_owned())) {
        let text: String = text.nfc().collect();
        let is_name = matches!(lex(&text).code[..], [only] if only.token.is_word() && only.range() == (0..text.len()));
        assert_eq!(is_name, is_identifier(&text), "{text:?}");
    }
    assert!(
        RESERVED
            .iter()
            .all(|word| Token::of_word(word).is_reserved())
    );
}

#[test]
fn a_mistake_costs_one_phrase_and_keeps_its_names() {
    check(
        &[
            ("let K = (a +\nlet L = b", "error value K; let L = b"),
            ("cut(K, 1\nsupp(K)\nL", "error; supp(K); L"),
            ("K[1] = a", "error value K[1]"),
            ("a[1], b", "error a[1] b"),
            ("langauge K = a", "error value K"),
            ("Uncontrollable a[1], b", "error a[1] b"),
            ("events a b, “c d”", "error a b c d"),
            ("events a, or\nb", "error a or; b"),
            ("import m.gen as G", "error value G"),
            ("submitted K S", "error value K; error value S; error"),
            ("automata G {\n 0 -> 1 : a\n}\nG", "error value G; G"),
            (
                "automaton G {\n 0 -> 1 :\n 1 -> 0 : a\n}",
                "automaton G {error; 1 -> 0 : a}",
            ),
            (
                "automaton G {\n controllable a\n}",
                "error a; automaton G {error}",
            ),
            (
                "automaton G {\n 0 -> 1 : a\nG",
                "automaton G {0 -> 1 : a}; G",
            ),
            (
                "supervisor S { a b; b : a }",
                "supervisor S {error : error; b : a}",
            ),
            ("for i in 1..2 { a +; b }", "for i in 1..2 {error; b}"),
            (
                "for i 1..2 { events a[i]; let M[i] = a }",
                "error; error a[i]; error value M[i]",
            ),
        ],
        1,
    );
}
