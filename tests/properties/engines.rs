//! The two engines against each other, on what is done with a result. The reference has no counts
//! for that, and these must not depend on the engine.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use serde_json::{Value as Json, json};

use crate::harness::{Case, Reply, list, text, under};
use crate::random::Branching;
use crate::reference::{ONE, spelt};

/// What may not differ. Two witnesses may, but neither may be the longer.
fn essence(reply: &Reply) -> Json {
    let answer = &reply.json;
    let codes = Vec::from_iter(reply.diagnostics.iter().map(|it| &it["code"]));
    match answer["type"].as_str() {
        Some("automaton") => json!([
            answer["states"],
            answer["transitions"],
            answer["reason"]["cap"],
            codes
        ]),
        _ => json!([
            answer["value"],
            answer["witness"]["word"].as_array().map(Vec::len),
            codes
        ]),
    }
}

/// `program` makes the declarations, and gives the queries.
fn agree(count: u64, program: impl Fn(&mut Case) -> Vec<String>) {
    let answers = Rc::new(RefCell::new(BTreeMap::new()));
    for engine in ["explicit", "symbolic"] {
        under(engine, count, |case| {
            let seed = case.random.get_seed();
            for (place, query) in program(case).iter().enumerate() {
                let answers = answers.clone();
                case.then(query, move |reply, case| {
                    let (mut answers, own) = (answers.borrow_mut(), essence(reply));
                    if own[0].as_u64().is_some_and(|states| states > 3) {
                        case.meets("several states");
                    }
                    assert_eq!(own, *answers.entry((seed, place)).or_insert(own.clone()));
                });
            }
        })
        .must_meet(&["several states"]);
    }
}

/// Of `S` and `T`, which are results in the plant `L`, and of another automaton `X`.
fn uses(case: &mut Case) -> Vec<String> {
    let (grade, word) = (
        case.pick(&case.grades.clone()),
        spelt(&case.word(4)).to_owned(),
    );
    let queries = [
        "S",
        "T",
        "S || T",
        "S || L",
        "S || X",
        "S & T",
        "S & L",
        "accessible(S)",
        "trim(S)",
        "minimize(S)",
        "rename(S, a, b, b, a) || S",
        "cut(S, @)",
        "cut(S || X, @)",
        "cut(S, @) || T",
        "cut(S, @) || cut(L, @)",
        "supp(S)",
        "levels(S)",
        "levels(marked(S))",
        "words(S, 3)",
        "marked(S)",
        "marked(S) is empty",
        "S is finite",
        "S is crisp",
        "S is deterministic",
        "S(#)",
        "marked(S)(#)",
        "S <= T",
        "S == L",
        "marked(S) >= marked(T)",
        "cut(S, @) <= T",
        "S || T is nonblocking",
        "S || X is nonblocking",
        "S is controllable wrt L",
        "S || X is controllable wrt L",
        "supcon S || X wrt L",
        "supc S || X wrt S",
        "supcon T wrt S",
        "supstate(S || X, S)",
    ];
    let filled = |query: &str| query.replace('@', &grade.to_string()).replace('#', &word);
    queries.map(filled).into()
}

fn declare_other(case: &mut Case) {
    let events = [case.event()];
    let other = case.automaton_over(&events, 2, 90, Branching::Deterministic);
    case.state(other.block("X"));
}

fn plain_problem(case: &mut Case, branching: Branching) {
    case.observable_events();
    for name in ["G0", "G1", "H0", "H1"] {
        let (events, is_plant) = (case.some_events(60), name.starts_with('G'));
        let events = if name == "G0" {
            case.events.all.clone()
        } else {
            events
        };
        let branching = if is_plant {
            branching
        } else {
            Branching::Deterministic
        };
        let mut part = case.automaton_over(&events, 3, if is_plant { 70 } else { 92 }, branching);
        part.marking[0] = ONE;
        case.state(part.block(name));
    }
    case.state("let L = G0 || G1");
    declare_other(case);
}

#[test]
fn results_of_plain_components() {
    agree(60, |case| {
        let branching = case.branching();
        plain_problem(case, branching);
        case.state("let S = supcon L || H0 wrt L\nlet T = supc H1 || L wrt L");
        uses(case)
    });
}

#[test]
fn results_of_components_with_guards() {
    agree(60, |case| {
        case.observable_events();
        let plant = case.guarded_plant(2, Branching::Deterministic);
        let whole = case.guarded_specification(&plant);
        case.requirement("R", &whole);
        case.requirement("Q", &plant);
        declare_other(case);
        case.state("let S = supcon L || H || R wrt L\nlet T = supc L || Q wrt L");
        let condition = case.condition(&whole, 1);
        let more = [
            "S || Q".into(),
            "supcon S || Q wrt L".into(),
            "supcon S || Q wrt S".into(),
            "L || Q <= L || H || R".into(),
            format!("possibility(S || X, {condition})"),
        ];
        [uses(case), more.into()].concat()
    });
}

#[test]
fn results_of_supervisors_that_see_the_state() {
    agree(60, |case| {
        case.observable_events();
        let plant = case.guarded_plant(2, Branching::Nondeterministic);
        case.requirement("R", &plant);
        case.requirement("Q", &plant);
        declare_other(case);
        case.state("let S = supstate(L || R, L)\nlet T = supstate(L || X, L)");
        let more = ["supstate(S || Q, L)", "supstate(S || Q, S)"].map(String::from);
        [uses(case), more.into()].concat()
    });
}

#[test]
fn supervisors_of_results_and_their_closed_loops() {
    agree(60, |case| {
        let branching = case.branching();
        plain_problem(case, branching);
        // Never empty, since it allows what cannot be stopped.
        case.state("let K = supc (infc L || H0 wrt L) wrt L");
        case.state("let S = supervisor K wrt L");
        let word = spelt(&case.word(3)).to_owned();
        [
            "S",
            "S / L",
            "S / L == K",
            "marked(S / L)",
            "S / (L || X)",
            &format!("S({word})"),
        ]
        .map(String::from)
        .into()
    });
}

/// The conditions are printed only for a result that is too large to print, so switches multiply it.
#[test]
fn the_printed_conditions_give_the_result() {
    under("symbolic", 150, |case| {
        case.observable_events();
        let plant = case.guarded_plant(3, Branching::Deterministic);
        case.requirement("R", &plant);
        case.state("for i in 1..6 {\ncontrollable flip[i]\nautomaton F[i] { initial 0; 0 -> 1 : flip[i]; 1 -> 0 : flip[i] }\n}");
        case.state("let G = L || parallel(F[i] for i in 1..6)");
        let synthesis = case.pick(&["supc G || R wrt G", "supcon G || R wrt G", "supstate(G || R, G)"]);
        case.state(format!("let S = {synthesis}"));
        case.then("S", |reply, case| {
            if reply.json["states"] == 0 {
                return;
            }
            let line = |it: &Json| format!("{} needs {} | {}\n", text(&it["event"]), text(&it["needs"]), text(&it["tolerance"]));
            let conditions = list(&reply.json["conditions"]);
            if conditions.iter().any(|it| it["tolerance"] != "0") {
                case.meets("a tolerance");
            }
            case.meets(if conditions.is_empty() { "none" } else { "some" });
            let lines = String::from_iter(conditions.iter().map(line));
            case.state(format!("requirement Added {{\nnever 1 == 2\n{lines}}}"));
            case.expect_true("G || R || Added == S");
        });
    })
    .must_meet(&["none", "some", "a tolerance"]);
}
