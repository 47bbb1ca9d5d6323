//! The formatter's layout, and that it changes nothing else.

use super::{codes_of, generate, parse, shape};
use crate::diagnostic::FileId;
use crate::operations::GLOSSARY;
use crate::syntax::formatter::format;
use crate::syntax::lexer::lex;

fn formatted(text: &str) -> String {
    format(FileId::default(), text, &GLOSSARY).unwrap_or_else(|errors| {
        panic!("{} at {:?} in\n{text}", errors[0].message, errors[0].span())
    })
}

#[test]
fn lays_out_blocks_arcs_and_comments() {
    let messy = "\n\nevents start,finish;let n=2 # two\n\n\nautomaton M[ n*2 ]\n{\n\ninitial idle\n\
        idle→busy:start|0.9 # go\n\t# then\nbusy->k*-1:finish | 1-g # end\n 0->1:a,b|.5 #last\n\n\
        }\nsupervisor S{\nε:1 / a\naa+ab:0.5/a.b *\n}\nautomaton G{initial 0;0->1:a;}\n\
        assert S/G==K .Euc∩ union(\na^ (i+1)for i in 1 .. n\n)\n";
    let neat = "\
events start, finish
let n = 2  # two

automaton M[n * 2] {
  initial idle
  idle → busy    : start  | 0.9  # go
  # then
  busy -> k * -1 : finish | 1 - g  # end
  0    -> 1      : a, b | .5       #last
}
supervisor S {
  ε       : 1/a
  aa + ab : 0.5/a.b*
}
automaton G { initial 0; 0 -> 1 : a }
assert S/G == K . Euc ∩ union(
  a^(i + 1) for i in 1..n
)
";
    assert_eq!(formatted(messy), neat);
}

#[test]
fn wraps_a_long_sum_between_its_terms() {
    let text = formatted(&format!(
        "language K = {}",
        vec!["0.5/(a + b)"; 20_000].join("+")
    ));
    let lines: Vec<_> = text.lines().collect();
    assert!(lines[1..].iter().all(|line| line.starts_with("  + 0.5/(a")));
    assert!(
        lines[..lines.len() - 1]
            .iter()
            .all(|line| (88..=100).contains(&line.len()))
    );
}

#[test]
fn opens_a_block_that_is_too_long_for_its_line() {
    let arcs = |count| vec!["0 -> 1 : a | 0.55"; count].join("; ");
    let fitting = format!("automaton Longer {{ {} }}\n", arcs(4));
    assert_eq!(formatted(&fitting), fitting);
    assert_eq!(
        formatted(&format!(
            "for i in 1..2 {{ automaton G[i] {{ {} }}; for j in 1..2 {{ j }} }} # end",
            arcs(5)
        )),
        format!(
            "for i in 1..2 {{\n  automaton G[i] {{\n{}  }}\n  for j in 1..2 {{ j }}\n}}  # end\n",
            "    0 -> 1 : a | 0.55\n".repeat(5)
        )
    );
}

#[test]
fn wraps_between_conditions_rather_than_inside_one() {
    let condition = "supc Specification wrt Plant == 1/ε + 0.8/a + 0.7/aa + 0.6/ab";
    assert_eq!(
        formatted(&format!("assert {condition} and {condition}")),
        format!("assert {condition} and\n  {condition}\n")
    );
}

#[test]
fn refuses_text_that_does_not_parse() {
    let errors = format(FileId::default(), "let K = (a", &GLOSSARY).unwrap_err();
    assert_eq!(errors[0].code.id, "E0124");
    assert_eq!(formatted(""), "");
}

#[test]
fn keeps_meaning_and_comments_and_is_idempotent() {
    let comments = |text: &str| -> Vec<String> {
        lex(text)
            .comments
            .iter()
            .map(|comment| text[comment.range()].trim_end().to_owned())
            .collect()
    };
    let tree = |text: &str| shape::statements(&parse(text).statements);
    for seed in 0..200 {
        let text = generate::program(seed);
        let once = formatted(&text);
        assert_eq!(codes_of(&once), [""; 0], "seed {seed}");
        assert_eq!(tree(&once), tree(&text), "seed {seed}");
        assert_eq!(comments(&once), comments(&text), "seed {seed}");
        assert_eq!(formatted(&once), once, "seed {seed}");
    }
}
