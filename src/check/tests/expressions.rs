//! Types, folding, and the slips that people make in expressions.

use super::{Run, in_mode, run};
use crate::check::source_file::Mode;
use crate::operations::EXAMPLE_PRELUDE;
use crate::values::Type;

/// `text` after definitions of L, K, the automaton G, the supervisor S and the unknown X.
fn query(text: &str) -> Run {
    let options = in_mode(Mode::Checks);
    let prelude = format!("{EXAMPLE_PRELUDE}let S = supervisor K wrt L\nsubmitted X\n");
    Run::default().then(&prelude, &options).then(text, &options)
}

#[test]
fn results_have_the_types_of_the_reference() {
    let cases = [
        (
            Type::Automaton,
            "K || L; K × L; product(K, L); G & G; intersection(G, G); parallel(); supcon K wrt L; \
             supc G wrt L; infc K wrt G; supn X wrt G; S / G; cut(G, 0.5); supp(G); \
             project(G, {a}); trim(K); automaton(K); rename(K, a, b); X || X",
        ),
        (
            Type::Set,
            "G & K; G + G; G . G; G*; G^2; G \\ G; 0.5/G; G / G; S / L; supc K wrt L; S(a); \
             union(G); union(); cut(K, 1); closure(G); {}; {a, b}; X & K; X + a; X / L; K / X",
        ),
        (
            Type::Number,
            "K(a); G(ε); S(a)(a); states(K); K(a) + 1; 1 - K(a); K(a) / 2; X + 1; X / 2",
        ),
        (
            Type::Verdict,
            "scp K, K wrt L; K is nonblocking; K is not deterministic; G <= K; 1 < K(a); \
             true == (K is empty); levels(K) == {0.5, 1}; levels(O) == {}; X == 1; \
             freedom(K, L, a, a) != freedom(K, L, ε, a); not X or true",
        ),
        (
            Type::Supervisor,
            "supervisor K wrt G; supervisor K, K wrt L",
        ),
        (
            Type::Unknown,
            "X(a); X / G; S / X; 0.5/X; X & G; X + X; supc X wrt L; supp(X)",
        ),
    ];
    for (ty, texts) in cases {
        for text in texts.split(';') {
            assert_eq!(query(text).has(&[]).last().ty, ty, "{text}");
        }
    }
}

#[test]
fn operands_of_the_wrong_type_are_refused() {
    let texts = "K + 1; S + S; S || G; K and true; not K; 2^3; K(a)*; K - L; -K; K == 1; S == S; \
                 true < false; levels(K) < levels(L); K(G); K(1); states(S); cut(K, K); \
                 project(K, G); assert K; language M = 1; S / S; true / K; 0.5/S; 1 is empty; \
                 supc S wrt L; supc K wrt 1; 0.5/a . 0.7/b; {a, 1}; supervisor T { a : 1 }";
    for text in texts.split(';') {
        query(text).only("E0210");
    }
}

#[test]
fn numbers_and_words_are_folded() {
    for (text, shape) in [
        ("1/3/a", "Slash((1/3), <a>)"),
        ("let g = 0.2; (g + 0.5 - 0.1)/a", "Slash(0.6, <a>)"),
        ("a.ε.(b.a).ab", "<a b a a b>"),
        ("ab^3", "<a b b b>"),
        ("ab^0", "<a>"),
        ("(ab)^2", "<a b a b>"),
        ("ab^100", "Concatenation(<a>, Power100(<b>))"),
        ("aab*", "Concatenation(<a a>, Star(<b>))"),
        ("ab^2*", "Concatenation(<a>, Star(<b b>))"),
        ("(ab)*", "Star(<a b>)"),
        ("a.b.K.b.a", "Concatenation(<a b>, K, <b a>)"),
        ("K is not empty", "Not(empty(K))"),
    ] {
        assert_eq!(query(text).has(&[]).shape(), shape, "{text}");
    }
}

#[test]
fn known_numbers_are_checked() {
    for (text, code) in [
        ("let g = 2; g/a", "E0211"),
        ("3/2/a", "E0211"),
        ("(0 - 0.1)/a", "E0211"),
        ("cut(K, 0)", "E0211"),
        ("{0.5, 2}", "E0211"),
        ("K(a)/(1 - 1)", "E0220"),
        ("a^(3 % 0)", "E0220"),
        ("a^(0 - 1)", "E0221"),
        ("words(K, 1.5)", "E0221"),
        ("a^1000001", "L0202"),
        ("a^99999999999999999999999", "L0203"),
    ] {
        query(text).only(code);
    }
    query("a^1000000; 0/a; 1/a").has(&[]);
}

#[test]
fn slips_get_a_fix_that_works() {
    for (text, code, fixed) in [
        ("1/ε + ab/0.9", "E0212", "1/ε + 0.9/ab"),
        ("G / S", "E0212", "S / G"),
        ("a(ba)*", "E0214", "a.(ba)*"),
        ("ab(a + b)", "E0214", "ab.(a + b)"),
        ("S / G || G", "E0213", "S / (G || G)"),
        ("G || S / G", "E0213", "G || (S / G)"),
        ("L / b.a", "E0213", "L / (b.a)"),
        ("L - K", "E0210", "L \\ K"),
        ("K == 0", "E0210", "K == O"),
        ("0.5(a + b)", "E0210", "0.5/(a + b)"),
        ("0.5\\a", "E0210", "0.5/a"),
        ("L(a, b)", "E0215", "L(a.b)"),
        ("L()", "E0215", "L(ε)"),
        ("{ε, a, ab}", "E0216", "ε + a + ab"),
        ("K is Empty", "E0218", "K is empty"),
        ("G is blocking", "E0218", "G is not nonblocking"),
        ("G is nonblocking wrt L", "E0219", "G is nonblocking"),
        ("clossure(K)", "E0201", "closure(K)"),
        ("True", "E0201", "true"),
        ("1/epsilon", "E0201", "1/ε"),
        ("K . EUC", "E0201", "K . Euc"),
    ] {
        assert_eq!(query(text).fixed(code), fixed);
        query(fixed).has(&[]);
    }
    query("(S / G) || G; 0.5/a.b; S / a.b; 0.5/G || G").has(&[]);
}

#[test]
fn arguments_are_judged_by_their_shape() {
    for (text, code) in [
        ("K(a + b)", "E0215"),
        ("S(ab*)", "E0215"),
        ("K(0.5/a)", "E0215"),
        ("K(O)", "E0215"),
        ("rename(G, ab, a)", "E0216"),
        ("project(K, a + ab)", "E0216"),
        ("freedom(K, L, a, ε)", "E0216"),
        ("product(G)", "E0217"),
        ("closure", "E0217"),
        ("closure(a^k for k in 1..2)", "E0217"),
    ] {
        query(text).only(code);
    }
    query("K(1/a); K((ab)^40); K(ε*); project(K, Eo \\ a); let w = ab; K(w)").has(&[]);
}

#[test]
fn a_broken_definition_gets_one_message_and_still_has_a_step() {
    let run = run("events a\nlet A = 2/a\nlet B = A(a) + A / A\nA^A\nassert A\nlet C = aa");
    run.only("E0211");
    assert_eq!(run.checked.steps.len(), 5);
    assert_eq!(run.type_of("A"), Type::Unknown);
    assert_eq!(run.shape(), "<a a>");
}

#[test]
fn every_mistake_of_a_statement_is_found() {
    query("2/a + Nothing + 3/b").has(&["E0211", "E0201", "E0211"]);
}

#[test]
fn a_long_sum_stays_flat_and_its_one_repeat_is_found() {
    let term = |k: u32| format!("{k:017b}").replace('0', "a").replace('1', "b");
    let terms: Vec<String> = (0..20_000)
        .chain([7])
        .map(|k| format!("0.5/{}", term(k)))
        .collect();
    let run = query(&terms.join(" + "));
    run.only("W0203");
    let mut count = 0;
    run.last().for_each_child(|_| count += 1);
    assert_eq!(count, 20_001);
}

#[test]
fn the_deepest_nesting_that_parses_is_checked() {
    let nested = format!("{}a{}", "closure(".repeat(250), ")".repeat(250));
    assert_eq!(query(&nested).has(&[]).last().ty, Type::Set);
}
