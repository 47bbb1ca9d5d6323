//! A model with variables, guards or requirements is exported as source that reads back.

use fastrand::Rng;

use crate::common::Folder;

/// The text of `out.fdes`, once it is known to be laid out and to give the same `queries` of `name`.
#[track_caller]
fn exported(source: &str, name: &str, queries: &str) -> String {
    let program = format!("{source}\nexport {name} to \"out.fdes\"\n");
    let folder = Folder::in_memory().and("in.fdes", program);
    let run = folder.fdes(&["in.fdes"]);
    assert_eq!(run.status, 0, "{source}\n{}", run.stderr);
    let before = folder.fdes(&["in.fdes", "-e", queries]);
    assert_eq!(before.status, 0, "{source}\n{}", before.stderr);
    let (text, after) = (
        folder.read("out.fdes"),
        folder.fdes(&["out.fdes", "-e", queries]),
    );
    assert_eq!(
        after.stdout, before.stdout,
        "{source}\n{text}\n{}",
        after.stderr
    );
    assert_eq!(
        folder.fdes(&["fmt", "--check", "out.fdes"]).status,
        0,
        "{text}"
    );
    text
}

const CELL: &str = "controllable cut, drill; uncontrollable sawn
    automaton Machine(start, finish) { initial idle; marked idle; idle -> busy : start; busy -> idle : finish | 0.9 }
    let Saw = Machine(cut, sawn)
    variable parts in 0..3; variable mode in {auto, manual} = {auto, manual}
    automaton Buffer {
      initial s; marked s when parts == 0
      s -> s : sawn do parts := parts + 1
      s -> s : drill when mode at auto and Saw at idle do parts := parts - 1
    }
    requirement Safe { never parts == 3 and Saw at busy | 0.3; drill needs parts > 1 }
    let Cell = Saw || Buffer || Safe";

#[test]
fn a_composition_is_written_part_by_part() {
    let due = "controllable cut, drill
uncontrollable sawn

variable mode in {auto, manual} = {auto, manual}
variable parts in 0..3

automaton Saw {
  initial idle
  marked idle
  idle -> busy : cut
  busy -> idle : sawn | 0.9
}

automaton Buffer {
  initial s
  marked s when parts == 0
  s -> s : sawn do parts := parts + 1
  s -> s : drill when mode at auto and Saw at idle do parts := parts - 1
}

requirement Safe {
  never parts == 3 and Saw at busy | 0.3
  drill needs parts > 1
}

let Cell = Saw || Buffer || Safe
";
    assert_eq!(exported(CELL, "Cell", "Cell"), due);
}

#[test]
fn what_lacks_a_component_is_written_with_it() {
    let text = exported(CELL, "Buffer", "Buffer; Saw || Buffer");
    assert!(!text.contains("let "), "{text}");
    exported(CELL, "Safe", "Safe");
}

#[test]
fn a_result_brings_the_components_that_are_read() {
    let source = format!(
        "{CELL}\nrequirement Idle {{ drill needs Saw at idle and parts > 2 }}
        let Best = (supcon Cell wrt Saw || Buffer) || Idle
        let Seen = supstate(Cell, Saw || Buffer) || Idle"
    );
    for name in ["Best", "Seen"] {
        let queries = format!("states({name}); words({name}, 7); words(marked({name}), 7)");
        exported(&source, name, &queries);
    }
}

const EVENTS: [&str; 4] = ["a", "b", "\"never\"", "\"x.y\""];
const STATES: [&str; 5] = ["0", "k", "\"when\"", "\"marked\"", "\"(p, 1)\""];
const NUMBERS: [&str; 2] = ["\"ab\"", "\"do\""];
const BLOCKS: [&str; 3] = ["A", "B[1]", "\"at\""];
const VALUES: [&str; 3] = ["a", "\"true\"", "A"];

fn one_of<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

fn number(random: &mut Rng, depth: u8) -> String {
    let inner = |random: &mut Rng| number(random, depth - 1);
    match random.u8(..if depth == 0 { 3 } else { 8 }) {
        0 => format!("({})", random.i8(-2..3)),
        1 | 2 => one_of(random, &NUMBERS).into(),
        3 => format!("count({}, flag)", condition(random, depth - 1)),
        4 => format!(
            "{}({}, {})",
            one_of(random, &["min", "max"]),
            inner(random),
            inner(random)
        ),
        5 => format!("(({} + \"do\") % 3)", inner(random)),
        _ => format!(
            "({} {} {})",
            inner(random),
            one_of(random, &["+", "-", "*"]),
            inner(random)
        ),
    }
}

fn condition(random: &mut Rng, depth: u8) -> String {
    let inner = |random: &mut Rng| condition(random, depth - 1);
    match random.u8(..if depth == 0 { 4 } else { 9 }) {
        0 => "flag".into(),
        1 => format!(
            "mode {} {}",
            one_of(random, &["at", "!="]),
            one_of(random, &VALUES)
        ),
        2 => format!(
            "{} at {{{}, k}}",
            one_of(random, &BLOCKS),
            one_of(random, &STATES)
        ),
        3 => format!("{} >= {}", one_of(random, &NUMBERS), random.i8(-1..2)),
        4 => format!("not ({})", inner(random)),
        5 => {
            let order = one_of(random, &["==", "!=", "<", "<=", ">"]);
            format!(
                "{} {order} \"ab\" - {}",
                number(random, depth),
                number(random, 1)
            )
        }
        _ => format!(
            "({}) {} ({})",
            inner(random),
            one_of(random, &["and", "or", "or", "=="]),
            inner(random)
        ),
    }
}

fn block(random: &mut Rng, name: &str) -> String {
    let mut text = format!(
        "automaton {name} {{\nstates {}\ninitial 0\n",
        STATES.join(", ")
    );
    let is_plain = name != "A" && random.u8(..3) == 0;
    for keyword in ["initial", "marked", "marked"] {
        let guard = format!(" when {}", condition(random, 1));
        let guard = if is_plain || random.bool() {
            ""
        } else {
            &guard
        };
        text += &format!("{keyword} {} | 0.8{guard}\n", one_of(random, &STATES[..3]));
    }
    if name == "A" {
        text += "k -> 0 : a when flag or mode at a do \"ab\" := \"do\"\n";
    }
    for _ in 0..random.u8(4..10) {
        let [source, target] = [(); 2].map(|()| one_of(random, &STATES[..3]));
        let grade = one_of(random, &["", "", " | 0.5", " | 1/3"]);
        text += &format!("{source} -> {target} : {}{grade}", one_of(random, &EVENTS));
        if !is_plain && random.bool() {
            text += &format!(" when {}", condition(random, 2));
        }
        text += &match random.u8(..6) {
            0 if !is_plain => format!(" do \"do\" := \"ab\" + {}\n", number(random, 2)),
            1 if !is_plain => format!(
                " do flag := {}, mode := {}\n",
                condition(random, 1),
                one_of(random, &VALUES)
            ),
            _ => "\n".into(),
        };
    }
    text + "}\n"
}

#[test]
fn random_models_read_back_as_themselves() {
    let mut with_states = 0;
    for seed in 0..60 {
        let random = &mut Rng::with_seed(seed);
        let mut source = format!(
            "events {}; uncontrollable b\nvariable \"ab\" in -1..2 = 0..2\nvariable \"do\" in -2..2 = {{-1, 1}}
            variable flag in {{true, false}}\nvariable mode in {{{}}} = A\n",
            EVENTS.join(", "),
            VALUES.join(", ")
        );
        source.extend(BLOCKS.map(|name| block(random, name)));
        source += &format!(
            "requirement R {{\nnever A at k and ({}) | 0.5\n{} needs {} | 0.25\n}}\nlet M = {} || R",
            condition(random, 2),
            one_of(random, &EVENTS),
            condition(random, 2),
            BLOCKS.join(" || ")
        );
        let queries = "states(M); transitions(M); words(M, 3); words(marked(M), 3)";
        let text = exported(&source, "M", queries);
        let counted =
            Folder::with(&[("m.fdes", &text)]).fdes(&["m.fdes", "-e", "assert states(M) > 3"]);
        with_states += usize::from(counted.status == 0);
    }
    assert!(with_states > 30, "{with_states}");
}

#[test]
fn a_low_start_and_a_degree_stay_beside_guards() {
    let source = "uncontrollable a | 0.7
        automaton G { states p, q; initial [0.9, 0.1]; a = [0.4 1; 0.2 0.2] }
        automaton C { initial s; s -> s : a when G at p }
        let All = G || C";
    let text = exported(source, "All", "Euc; after(All, ε); after_product(All, aa)");
    assert!(text.contains("initial [0.9, 0.1]"), "{text}");
}

#[test]
fn matrices_are_typeset_with_what_they_do_not_show() {
    let folder = Folder::new().and(
        "main.fdes",
        "uncontrollable \"a_1\" | 1/3; unobservable \"a_1\"
        automaton G { states p, q; initial [0.9, 0.1]; \"a_1\" = [0.4 1; 1/3 0] }
        export matrices(G) to \"g.tex\"",
    );
    assert_eq!(folder.fdes(&["main.fdes"]).status, 0);
    let text = folder.read("g.tex");
    for part in [
        "\\textit{a\\_1} is uncontrollable to degree 1/3 and unobservable.",
        "\\text{initial} = \\begin{bmatrix}\n  0.9 & 0.1\n",
        "\\textit{a\\_1} = \\begin{bmatrix}\n  0.4 & 1 \\\\\n  1/3 & 0\n",
    ] {
        assert!(text.contains(part), "{part}\n{text}");
    }
}
