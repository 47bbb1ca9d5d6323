//! Replays every step of `explain`, as data and as text, through the definitions.

use serde_json::Value as Json;

use crate::harness::{Case, for_cases, grade, list, text, word};
use crate::observation::hidden_problem;
use crate::reference::control::Problem;
use crate::reference::{Grade, ONE, Set, ZERO, grade_of, spelt, split_last};

pub(crate) fn steps(answer: &Json) -> &[Json] {
    list(&answer["explanation"]["steps"])
}

fn unspelt(word: &str) -> &str {
    word.trim_matches('ε')
}

/// Checks each "w has g in K" of a sentence, and each "K(s) ∧ L(sa) = … > … = K(sa)".
fn replay_text(problem: &Problem, sentence: &str, case: &mut Case) {
    let sentence = sentence
        .replace("(K & L)", "Both")
        .replace("K within L", "Both")
        .replace("only ", "");
    let named = |name: &str| match name.trim_end_matches([',', '.', ';', ')']) {
        "K" => Some(&problem.stated),
        "L" => Some(&problem.plant),
        "Both" => Some(&problem.spec),
        _ => None,
    };
    let tokens: Vec<&str> = sentence.split(' ').collect();
    for (at, window) in tokens.windows(5).enumerate() {
        if let [word, "has", grade, "in", name] = *window
            && let Some(set) = named(name)
            && word != "it"
            && !tokens[..at].ends_with(&["uncontrollable"])
        {
            assert_eq!(set.at(unspelt(word)), grade_of(grade), "{sentence}");
            if let ["but", grade, "in", name, ..] = tokens[at + 5..] {
                assert_eq!(
                    named(name).map(|set| set.at(unspelt(word))),
                    Some(grade_of(grade))
                );
            }
        }
    }
    if let [terms, grades, inequality, last] = sentence.split(" = ").collect::<Vec<_>>()[..] {
        let value = |term: &str| {
            let (name, word) = term.trim_end_matches(')').split_once('(').expect("a term");
            match name {
                "Euc" => problem.events.degree(word.parse().expect("an event")),
                _ => named(name).expect("an operand").at(unspelt(word)),
            }
        };
        let grades: Vec<Grade> = grades.split(" ∧ ").map(grade_of).collect();
        assert_eq!(terms.split(" ∧ ").map(value).collect::<Vec<_>>(), grades);
        let least = grades.into_iter().fold(ONE, Grade::min);
        assert_eq!(inequality, format!("{least} > {}", value(last)));
        assert!(least > value(last));
        case.meets("inequality");
    }
}

/// A problem with the result of one operation on it.
#[derive(Clone)]
struct Solved {
    operation: &'static str,
    problem: Problem,
    result: Set,
}

impl Solved {
    fn random(case: &mut Case, operation: &'static str) -> Self {
        let problem = match operation {
            "supn" | "supcn" | "infco" => hidden_problem(case),
            _ => {
                case.observable_events();
                case.problem()
            }
        };
        let result = match operation {
            "supc" => problem.supc(),
            "supcon" => problem.supcon(),
            "infc" => problem.infc(),
            "supn" => problem.supn(),
            "supcn" => problem.supcn(),
            _ => problem.infco(),
        };
        Self {
            operation,
            problem,
            result,
        }
    }

    /// The most that control can leave each word, were its prefixes no obstacle.
    fn ceilings(&self) -> Set {
        let Self {
            operation, problem, ..
        } = self;
        problem.ceilings(if *operation == "supcon" {
            &problem.marked
        } else {
            &problem.spec
        })
    }

    fn replay(&self, step: &Json, case: &mut Case) {
        let Problem {
            spec,
            plant,
            events,
            stated,
            ..
        } = &self.problem;
        replay_text(&self.problem, text(&step["text"]), case);
        if !step["cap"].is_null() {
            assert!(self.result.is_empty() && grade(&step["cap"]) < ONE);
            case.meets("empty");
            if self.operation.starts_with("supc") && self.operation != "supcn" {
                assert_eq!(grade(&step["cap"]), self.ceilings().at(""));
            }
            return self.replay_reason(step, "", grade(&step["cap"]), case);
        }
        match text(&step["kind"]) {
            "lowered" | "raised" => {
                let (changed, to) = (word(&step["word"]), grade(&step["to"]));
                assert_eq!(
                    [grade(&step["from"]), to],
                    [spec.at(&changed), self.result.at(&changed)]
                );
                if step["kind"] == "lowered" {
                    assert!(to < spec.at(&changed));
                    return self.replay_reason(&step["because"], &changed, to, case);
                }
                let (s, a) = split_last(&changed);
                assert!(to > spec.at(&changed));
                assert_eq!(
                    [grade(&step["before"]), grade(&step["plant"])],
                    [self.result.at(s), plant.at(&changed)]
                );
                if step["twin"].is_null() {
                    case.meets("raised");
                    assert_eq!(
                        to,
                        self.result
                            .at(s)
                            .min(events.degree(a))
                            .min(plant.at(&changed))
                    );
                    assert_eq!(step.get("degree").map_or(ONE, grade), events.degree(a));
                } else {
                    case.meets("twin");
                    let twin = word(&step["twin"]);
                    let (t, b) = split_last(&twin);
                    assert!(a == b && events.seen(s) == events.seen(t) && spec.at(&twin) >= to);
                }
            }
            "unchanged" => assert!(self.result.equals(spec)),
            "empty_operand" => assert!(stated.is_empty() || plant.is_empty()),
            other => panic!("a step of the unknown kind {other}"),
        }
    }

    /// Whether the reason does hold `start` down to `cap`.
    fn replay_reason(&self, reason: &Json, start: &str, cap: Grade, case: &mut Case) {
        let Problem {
            spec,
            plant,
            marked,
            events,
            ..
        } = &self.problem;
        let is_unstoppable = |word: &str| word.chars().all(|event| events.degree(event) > cap);
        if reason["kind"] == "prefix" {
            let prefix = word(&reason["prefix"]);
            assert!(
                start.starts_with(&prefix) && start != prefix && self.result.at(&prefix) == cap
            );
            return case.meets("prefix");
        }
        let end = match reason["kind"] == "look_alike" {
            true => word(&reason["twin"]),
            false => start.to_string() + &word(&reason["continuation"]),
        };
        assert_eq!(
            [grade(&reason["plant"]), grade(&reason["spec"])],
            [plant.at(&end), spec.at(&end)]
        );
        assert!(plant.at(&end) > cap);
        if reason["kind"] == "look_alike" {
            let (prefix, seen) = (word(&reason["prefix"]), events.seen(&end));
            let rest = seen
                .strip_prefix(&events.seen(&prefix))
                .expect("a look-alike");
            assert!(start.starts_with(&prefix) && spec.at(&end) == cap);
            assert!(rest.is_empty() || self.operation == "supcn" && is_unstoppable(rest));
            return case.meets("look_alike");
        }
        assert!(is_unstoppable(&end[start.len()..]));
        match text(&reason["kind"]) {
            "forbidden" => {
                case.meets("forbidden");
                assert_eq!(spec.at(&end), cap);
            }
            "dead_end" => {
                case.meets("dead_end");
                assert!(marked.closure().at(&end) <= cap);
            }
            "cut_off" => {
                assert!(self.ceilings().at(&end) <= cap);
                if let Some(barrier) = reason.get("barrier") {
                    case.meets("barrier");
                    let (barred, its_cap) = (word(&barrier["word"]), grade(&barrier["cap"]));
                    assert!(barred.starts_with(&end) && its_cap <= cap && spec.at(&barred) > cap);
                    self.replay_reason(barrier, &barred, its_cap, case);
                }
            }
            other => panic!("a reason of the unknown kind {other}"),
        }
    }

    fn expect_explained(self, case: &mut Case) {
        case.then(
            &format!("explain {} K wrt L", self.operation),
            move |reply, case| {
                let steps = steps(&reply.json);
                assert!((1..=10).contains(&steps.len()));
                steps.iter().for_each(|step| self.replay(step, case));
            },
        );
    }

    fn expect_word_explained(self, case: &mut Case) {
        let changed = self
            .result
            .zip(&self.problem.spec)
            .map(|(after, before)| if after == before { ZERO } else { ONE });
        let source = if case.chance(70) {
            &changed
        } else {
            &self.problem.plant
        };
        let word = case.word_near(source);
        case.then(
            &format!("explain ({} K wrt L)({})", self.operation, spelt(&word)),
            move |reply, case| {
                let (result, plant, stated) = (
                    self.result.at(&word),
                    self.problem.plant.at(&word),
                    self.problem.stated.at(&word),
                );
                assert_eq!(grade(&reply.json["value"]), result);
                let steps = steps(&reply.json);
                let at = steps
                    .iter()
                    .position(|step| step["kind"] == "set_by")
                    .expect("who set it");
                assert_eq!(
                    [grade(&steps[at]["plant"]), grade(&steps[at]["spec"])],
                    [plant, stated]
                );
                replay_text(&self.problem, text(&steps[at]["text"]), case);
                match text(&steps[at]["by"]) {
                    "plant" => assert_eq!(result, plant),
                    "specification" => assert_eq!(result, stated),
                    _ => {
                        assert_ne!(result, plant.min(stated));
                        let reason = &steps[at + 1];
                        self.replay(reason, case);
                        if !reason["word"].is_null() {
                            assert!(
                                word.starts_with(&self::word(&reason["word"]))
                                    && grade(&reason["to"]) == result
                            );
                        }
                    }
                }
            },
        );
    }
}

#[test]
fn supc_says_what_it_lowered_and_why() {
    for_cases(120, |case| {
        Solved::random(case, "supc").expect_explained(case)
    })
    .must_meet(&["empty", "forbidden", "prefix"]);
}

#[test]
fn supcon_says_what_it_lowered_and_why() {
    for_cases(250, |case| {
        Solved::random(case, "supcon").expect_explained(case)
    })
    .must_meet(&["empty", "forbidden", "prefix", "dead_end", "barrier"]);
}

#[test]
fn infc_says_what_it_raised_and_why() {
    for_cases(60, |case| {
        Solved::random(case, "infc").expect_explained(case)
    })
    .must_meet(&["raised"]);
}

#[test]
fn on_a_finite_language_every_change_is_listed_or_counted() {
    for_cases(60, |case| {
        case.observable_events();
        let plant = case.finite_language(30);
        let spec = case.sublanguage(&plant);
        case.state(format!(
            "language L = {}\nlanguage K = {}",
            plant.sum(),
            spec.sum()
        ));
        let problem = Problem::new(&spec.set().into(), &plant.set().into(), &case.events);
        // A minimal automaton has several words in one state.
        let operands = case.pick(&[
            "K wrt L",
            "generated(minimize(K)) wrt generated(minimize(L))",
        ]);
        for (operation, result) in [("supc", problem.supc()), ("infc", problem.infc())] {
            // The words beyond a removed one go without saying.
            let is_changed = |word: &&String| {
                result.at(word) != spec.at(word) && result.at(split_last(word).0) > ZERO
            };
            let count = plant.0.keys().skip(1).filter(is_changed).count();
            if count > 0 {
                case.meets(if count > 10 { "counted" } else { "listed" });
                case.ask(&format!("explain {operation} {operands}"), move |answer| {
                    assert_eq!(steps(answer).len(), count.min(10));
                    assert_eq!(answer["explanation"]["omitted"], count.saturating_sub(10));
                });
            }
        }
    })
    .must_meet(&["listed", "counted"]);
}

#[test]
fn a_word_of_a_result_says_who_set_its_grade() {
    for_cases(300, |case| {
        let operation = case.pick(&["supc", "supcon", "infc", "supn", "supcn", "infco"]);
        Solved::random(case, operation).expect_word_explained(case);
    })
    .must_meet(&["empty", "forbidden", "raised", "twin", "look_alike"]);
}

#[test]
fn a_false_verdict_fills_in_its_inequality() {
    for_cases(80, |case| {
        let problem = hidden_problem(case);
        for property in ["controllable", "observable", "normal"] {
            let problem = problem.clone();
            case.then(
                &format!("explain K is {property} wrt L"),
                move |reply, case| {
                    for step in steps(&reply.json)
                        .iter()
                        .chain(reply.json.get("witness"))
                        .filter(|it| it.is_object())
                    {
                        replay_text(&problem, text(&step["text"]), case);
                    }
                },
            );
        }
    })
    .must_meet(&["inequality"]);
}

#[test]
fn scp_shows_both_bounds_or_why_they_cross() {
    for_cases(80, |case| {
        case.observable_events();
        let plant = case.finite_language(9);
        let upper = case.sublanguage(&plant);
        let lower = case.sublanguage(&upper);
        for (name, language) in [("L", &plant), ("K", &upper), ("La", &lower)] {
            case.state(format!("language {name} = {}", language.sum()));
        }
        let problem = Problem::new(&upper.set().into(), &plant.set().into(), &case.events);
        let least = problem.with_spec(lower.set()).infc();
        let solved = Solved {
            operation: "supc",
            result: problem.supc(),
            problem,
        };
        case.then("explain scp La, K wrt L", move |reply, case| {
            let steps = steps(&reply.json);
            if reply.json["value"] == false {
                let crossing = word(&reply.json["witness"]["word"]);
                if solved.result.at(&crossing) < solved.problem.spec.at(&crossing) {
                    solved.replay(&steps[steps.len() - 1], case);
                }
                return;
            }
            case.meets("bounds");
            for (step, bound) in steps[steps.len() - 2..].iter().zip([least, solved.result]) {
                case.expect_set(text(&step["value"]), &bound);
            }
        });
    })
    .must_meet(&["bounds", "forbidden", "empty"]);
}
