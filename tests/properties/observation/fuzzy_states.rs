//! Vectors and matrices, and fuzzy states against the products of those.

use std::collections::BTreeMap;

use num_rational::BigRational;
use serde_json::Value as Json;

use crate::harness::{Case, assert_same, for_cases, grade, list, text, under, word};
use crate::random::Branching;
use crate::reference::{Automaton, Grade, Machine, ONE, Set, ZERO, best, spelt};

/// What `after` gives each word, with states by name.
pub(super) type Members = BTreeMap<String, Grade>;

fn members(answer: &Json) -> Members {
    members_by(answer, grade)
}

/// A product need not be a grade of any operand.
fn products(answer: &Json) -> BTreeMap<String, BigRational> {
    members_by(answer, |it| rational(text(it)))
}

fn members_by<T>(answer: &Json, read: impl Fn(&Json) -> T) -> BTreeMap<String, T> {
    let member = |it: &Json| {
        (
            text(&it["state"]).trim_matches(['(', ')']).into(),
            read(&it["grade"]),
        )
    };
    list(&answer["members"]).iter().map(member).collect()
}

fn named(automaton: &Automaton, paths: impl IntoIterator<Item = (usize, Grade)>) -> Members {
    let mut members = Members::new();
    for (state, grade) in paths {
        let known = members.entry(automaton.names[state].clone()).or_default();
        *known = grade.max(*known);
    }
    members
}

/// The union of the fuzzy states of the words that are seen as each.
pub(super) fn estimates(automaton: &Automaton, hidden: &[char]) -> Machine<Members> {
    let paths = automaton.paths();
    paths.observed(hidden, |all| {
        named(
            automaton,
            all.iter().flat_map(|&it| paths.output[it].clone()),
        )
    })
}

/// ε has 1, whatever the initial grades.
pub(super) fn language(automaton: &Automaton) -> Set {
    automaton.generated().union(&Set::of_word(""))
}

impl Case {
    /// Declares an automaton by a vector and matrices, each in some program's spelling.
    pub(super) fn matrix_automaton(&mut self, name: &str) -> Automaton {
        let (events, count) = (self.events.all.clone(), self.random.usize(1..=4));
        let mut automaton = self.automaton_over(&events, count, 70, Branching::Nondeterministic);
        if self.chance(60) {
            let ceiling = self.grade();
            automaton
                .initial
                .iter_mut()
                .for_each(|it| *it = ceiling.min(*it));
        }
        let mut lines = vec![
            format!("states {}", automaton.names.join(", ")),
            format!("initial {}", self.spelling(&[automaton.initial.clone()])),
            format!("marked {}", self.spelling(&[automaton.marking.clone()])),
        ];
        for event in events {
            let mut rows = vec![vec![ZERO; count]; count];
            for (row, arcs) in rows.iter_mut().zip(&automaton.arcs) {
                (arcs.iter().filter(|it| it.event == event))
                    .for_each(|it| row[it.target] = it.grade);
            }
            lines.push(format!("{event} = {}", self.spelling(&rows)));
        }
        self.random.shuffle(&mut lines);
        self.state(format!("automaton {name} {{\n{}\n}}", lines.join("\n")));
        automaton
    }

    fn spelling(&mut self, rows: &[Vec<Grade>]) -> String {
        let [open, between, next_row, close] = self.pick(&[
            ["[", " ", "; ", "]"],
            ["[", ", ", ";\n", ";]"],
            ["[\n", "\t", "\n", "\n]"],
            ["[", " ...\n", "; ", "]"],
            ["[[", ", ", "], [", "]]"],
            ["[[", "  ", "]\n [", "]]"],
            ["np.array([[", ", ", "],\n [", "]], dtype=float)"],
        ]);
        let row = |row: &Vec<Grade>| Vec::from_iter(row.iter().map(Grade::to_string)).join(between);
        format!(
            "{open}{}{close}",
            Vec::from_iter(rows.iter().map(row)).join(next_row)
        )
    }

    /// Declares `P` and `G`, which is `P` or its composition with another.
    pub(super) fn matrix_plant(&mut self) -> Automaton {
        let first = self.matrix_automaton("P");
        if first.initial.iter().all(|&it| it < ONE) {
            self.meets("a low start");
        }
        if self.chance(75) {
            self.state("let G = P");
            return first;
        }
        let second = self.matrix_automaton("Q");
        self.state("let G = P || Q");
        first.parallel(&second)
    }
}

/// The best grade of the states in which `P` is at 0, and of the others.
pub(super) fn at_zero(members: &Members) -> [Grade; 2] {
    [true, false].map(|is_zero| {
        best(
            members
                .iter()
                .filter(|it| it.0.starts_with('0') == is_zero)
                .map(|it| *it.1),
        )
    })
}

#[test]
fn matrices_mean_their_arcs_and_read_back_in_every_form() {
    for_cases(60, |case| {
        case.observable_events();
        let plant = case.matrix_plant();
        case.expect_set("G", &language(&plant));
        let reached = plant
            .paths()
            .map(|paths| at_zero(&named(&plant, paths.clone()))[0]);
        case.expect_value("possibility(G, P at 0)", best(reached.levels()).to_string());
        let (word, form) = (
            case.word(3),
            case.pick(&["P", "matrices(P)", "accessible(P)"]),
        );
        let query = format!("after_product(P, {})", spelt(&word));
        case.then(&query.clone(), move |reply, case| {
            let expected = products(&reply.json);
            case.restart_from(form, move |case| {
                let name = case.last_automaton();
                case.ask(&query.replace('P', &name), move |answer| {
                    assert_eq!(products(answer), expected)
                });
            });
        });
    })
    .must_meet(&["a low start"]);
}

#[test]
fn after_and_estimate_follow_every_path() {
    under("auto", 150, |case| {
        case.partly_hidden_events();
        let (plant, events) = (case.matrix_plant(), case.events.clone());
        let taken = case.word_near(&plant.generated());
        let seen = events.seen(&taken);
        for (query, expected) in [
            (
                format!("after(G, {})", spelt(&taken)),
                named(&plant, plant.paths().at(&taken)),
            ),
            (
                format!("estimate(G, {})", spelt(&seen)),
                estimates(&plant, &events.hidden).at(&seen),
            ),
        ] {
            case.meets(if expected.len() > 1 {
                "several"
            } else {
                "at most one"
            });
            case.expect_value(
                &format!("possibility({query}, P at 0)"),
                at_zero(&expected)[0].to_string(),
            );
            let (plant, events, seen) = (plant.clone(), events.clone(), seen.clone());
            case.then(&format!("explain {query}"), move |reply, case| {
                assert_eq!(members(&reply.json), expected);
                case.expect_true(&format!("{query} == {}", text(&reply.json["value"])));
                let steps = list(&reply.json["explanation"]["steps"]).iter();
                for step in steps.filter(|it| it["kind"] == "membership") {
                    let (path, state) = (
                        word(&step["word"]),
                        text(&step["state"]).trim_matches(['(', ')']),
                    );
                    assert_eq!(events.seen(&path), seen);
                    assert_eq!(
                        named(&plant, plant.paths().at(&path))[state],
                        expected[state]
                    );
                }
            });
        }
    })
    .must_meet(&["several", "at most one", "a low start"]);
}

#[test]
fn there_is_a_state_for_each_fuzzy_state() {
    under("auto", 100, |case| {
        case.observable_events();
        let plant = case.matrix_plant();
        let paths = plant.paths();
        case.inspect("fuzzy_states(G)", move |found| {
            assert!(found.is_deterministic());
            assert_eq!(found.names.len(), paths.next.len());
            assert_same(&found.generated(), &language(&plant));
        });
        case.expect_true("marked(fuzzy_states(P)) == marked(P)");
        let word = case.word_near(&Set::of_word("ab"));
        case.then(
            &format!("after(P, {})", spelt(&word)),
            move |reply, case| {
                let name = text(&reply.json["value"]).to_string();
                case.ask(
                    &format!("after(fuzzy_states(P), {})", spelt(&word)),
                    move |answer| {
                        assert_eq!(
                            list(&answer["members"])
                                .first()
                                .map_or("O", |it| text(&it["state"])),
                            name
                        );
                    },
                );
            },
        );
    });
}

fn rational(text: &str) -> BigRational {
    let text = text.trim_matches(['(', ')']);
    let (whole, places) = text.split_once('.').unwrap_or((text, ""));
    let digits: BigRational = format!("{whole}{places}").parse().expect("a number");
    digits / BigRational::from_integer(10.into()).pow(places.len() as i32)
}

/// The vector times each event's matrix in turn.
fn product(automaton: &Automaton, word: &str) -> Vec<BigRational> {
    let exact = |grade: Grade| rational(&grade.to_string());
    let start = Vec::from_iter(automaton.initial.iter().copied().map(exact));
    word.chars().fold(start, |vector, event| {
        let mut next = vec![exact(ZERO); vector.len()];
        for (before, arcs) in vector.iter().zip(&automaton.arcs) {
            for arc in arcs.iter().filter(|it| it.event == event) {
                next[arc.target] = (before * exact(arc.grade)).max(next[arc.target].clone());
            }
        }
        next
    })
}

#[test]
fn max_product_multiplies_along_each_path() {
    under("auto", 100, |case| {
        case.observable_events();
        let (plant, zero) = (case.matrix_plant(), rational("0"));
        let taken = case.word_near(&plant.generated());
        let mut expected =
            BTreeMap::from_iter(plant.names.iter().cloned().zip(product(&plant, &taken)));
        expected.retain(|_, grade| *grade > zero);
        case.ask(
            &format!("after_product(G, {})", spelt(&taken)),
            move |answer| assert_eq!(products(answer), expected),
        );
        let best = |word: &str| {
            product(&plant, word)
                .into_iter()
                .max()
                .filter(|_| !word.is_empty())
        };
        let mut terms = BTreeMap::from_iter(
            case.events
                .words(3)
                .into_iter()
                .map(|it| (it.clone(), best(&it).unwrap_or(rational("1")))),
        );
        terms.retain(|_, grade| *grade > zero);
        case.ask("words_product(G, 3)", move |answer| {
            let term = |it: &Json| (word(&it["word"]), rational(text(&it["grade"])));
            assert_eq!(
                BTreeMap::from_iter(list(&answer["terms"]).iter().map(term)),
                terms
            );
        });
    })
    .must_meet(&["a low start"]);
}
