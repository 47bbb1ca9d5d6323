//! Computed and written supervisors, their tables, the closed loop and `freedom`.

use std::collections::BTreeMap;

use serde_json::Value as Json;

use crate::harness::{Case, for_cases, grade, list, text};
use crate::observation::hidden_problem;
use crate::reference::control::{Problem, Supervisor, closed_loop, permit};
use crate::reference::finite::Finite;
use crate::reference::{Grade, ONE, ZERO, spelt};

/// From an exported `.json` document.
fn table(document: &Json) -> Supervisor {
    fn by_event<T>(object: &Json, read: impl Fn(&Json) -> T) -> BTreeMap<char, T> {
        let entries = object.as_object().expect("an object").iter();
        entries
            .map(|(event, value)| (event.parse().expect("one letter"), read(value)))
            .collect()
    }
    let number = |row: &Json| row.as_u64().expect("a row's number") as usize;
    let rows = list(&document["rows"]);
    Supervisor {
        next: rows
            .iter()
            .map(|row| by_event(&row["next"], number).into_iter().collect())
            .collect(),
        output: rows
            .iter()
            .map(|row| by_event(&row["grades"], grade))
            .collect(),
    }
}

/// What a person would get by following the printed table.
fn printed_table(printed: &str) -> Supervisor {
    let mut lines = printed.lines().filter(|line| !line.starts_with('#'));
    let heading: Vec<&str> = lines
        .next()
        .expect("a heading")
        .split_whitespace()
        .collect();
    let rows: Vec<Vec<&str>> = lines
        .map(|line| line.split_whitespace().collect())
        .collect();
    let letter = |name: &str| name.parse::<char>().ok();
    let grades = |row: &Vec<&str>| {
        let cells = heading.iter().zip(row);
        cells
            .filter_map(|(name, cell)| Some((letter(name)?, crate::reference::grade_of(cell))))
            .collect()
    };
    let next = |row: &Vec<&str>| match heading[0] {
        "state" => {
            let arrows = row.windows(3).filter(|cells| cells[1] == "→");
            let target = |cell: &str| cell.trim_end_matches(',').parse().expect("a state");
            arrows
                .map(|cells| (letter(cells[0]).expect("an event"), target(cells[2])))
                .collect()
        }
        _ => {
            let added =
                |other: &Vec<&str>| letter(other[0].strip_prefix(row[0].trim_matches('ε'))?);
            let longer = rows.iter().enumerate().skip(1);
            longer
                .filter_map(|(index, other)| Some((added(other)?, index)))
                .collect()
        }
    };
    Supervisor {
        next: rows.iter().map(next).collect(),
        output: rows.iter().map(grades).collect(),
    }
}

/// `S(w)`, its tables and its closed loop.
fn expect_supervisor(case: &mut Case, expected: &Supervisor, problem: &Problem) {
    let closed = closed_loop(expected, &problem.plant, &case.events);
    case.expect_set("S / L", &closed);
    let (word, events) = (case.word_near(&closed), case.events.clone());
    let state = expected.state_after(&events.seen(&word));
    let grades = events
        .all
        .iter()
        .map(|&event| (event.to_string(), permit(expected, state, event, &events)));
    let grades = Finite(grades.filter(|term| term.1 > ZERO).collect());
    case.expect_value(&format!("S({})", spelt(&word)), grades.sum());
    let event = case.event();
    case.expect_value(
        &format!("S({})({event})", spelt(&word)),
        grades.at(&event.to_string()).to_string(),
    );
    let expected = expected.clone();
    let assert_agrees = move |found: Supervisor| {
        let differ = |(found, expected): &(BTreeMap<char, Grade>, BTreeMap<char, Grade>)| {
            events.all.iter().any(|event| {
                let least = events.degree(*event);
                *found.get(event).unwrap_or(&least)
                    != least.max(*expected.get(event).unwrap_or(&ZERO))
            })
        };
        assert_eq!(found.zip(&expected).first_word(differ), None);
    };
    let also_agrees = assert_agrees.clone();
    case.export("S", move |document| assert_agrees(table(document)));
    case.then("S", move |reply, case| {
        if reply.json["remark"].is_null() {
            let printed = text(&reply.json["value"]);
            case.meets(if printed.starts_with("state") {
                "states"
            } else {
                "words"
            });
            also_agrees(printed_table(printed));
        }
    });
}

#[test]
fn a_computed_supervisor_is_the_least_that_achieves_the_language() {
    for_cases(100, |case| {
        let problem = match case.chance(50) {
            true => hidden_problem(case),
            false => {
                case.observable_events();
                case.problem()
            }
        };
        let (query, target) = match case.random.u32(..3) {
            0 => ("infco K wrt L", problem.infco()),
            1 => ("supcn K wrt L", problem.supcn()),
            _ => ("K", problem.spec.clone()),
        };
        let problem = problem.with_spec(target);
        let statement = format!("let S = supervisor ({query}) wrt L");
        let obstacle = problem
            .uncontrollable_word()
            .or(problem.unobservable_word());
        if obstacle.is_some() || problem.spec.is_empty() {
            case.meets("refused");
            return case.expect_error(&statement, "E0304");
        }
        case.state(statement);
        case.expect_set("S / L", &problem.spec);
        expect_supervisor(case, &problem.least_supervisor(), &problem);
    })
    .must_meet(&["refused", "states", "words"]);
}

#[test]
fn a_written_supervisor_follows_its_first_matching_line() {
    for_cases(80, |case| {
        let problem = hidden_problem(case);
        let events = case.events.clone();
        let mut expected = Supervisor::explore((), |()| (BTreeMap::new(), Vec::new()));
        let mut lines = Vec::new();
        for line in 0..case.random.usize(1..4) {
            let words = case
                .set(&format!("W{line}x"))
                .support()
                .erasing(&events.hidden)
                .minimal();
            let mut grade = |&event: &char| match events.can_be_lowered(event) {
                true => (
                    event,
                    events
                        .degree(event)
                        .max(if case.chance(20) { ZERO } else { case.grade() }),
                ),
                false => (event, ONE),
            };
            let grades: BTreeMap<char, Grade> = events.all.iter().map(&mut grade).collect();
            let terms: Vec<String> = grades
                .iter()
                .map(|(event, grade)| format!("{grade}/{event}"))
                .collect();
            lines.push(format!(
                "  supp(project(generated(W{line}x), Eo)) : {}",
                terms.join(" + ")
            ));
            expected = expected.zip(&words).map(|(earlier, matches)| {
                if earlier.is_empty() && *matches == ONE {
                    grades.clone()
                } else {
                    earlier.clone()
                }
            });
        }
        case.state(format!("supervisor S {{\n{}\n}}", lines.join("\n")));
        expect_supervisor(case, &expected, &problem);
    })
    .must_meet(&["states", "words"]);
}

#[test]
fn the_closed_loop_keeps_the_marking_of_the_plant() {
    for_cases(40, |case| {
        case.observable_events();
        let plant = case.automaton("G");
        let (event, ceiling) = (case.event(), case.grade());
        let grades = BTreeMap::from([(event, ceiling)]);
        let ceiling = ceiling.max(case.events.degree(event));
        case.state(format!("supervisor S {{ E* : {ceiling}/{event} }}"));
        let loops: Vec<_> = case.events.all.iter().map(|&event| (event, ())).collect();
        let supervisor = Supervisor::explore((), |()| (grades.clone(), loops.clone()));
        let closed = closed_loop(&supervisor, &plant.generated(), &case.events);
        case.expect_automaton("S / G", &closed, &closed.intersection(&plant.marked()));
    });
}

#[test]
fn freedom_is_every_grade_that_leaves_the_closed_loop_as_it_is() {
    for_cases(80, |case| {
        case.observable_events();
        let problem = case.problem();
        let spec = problem.infc();
        if spec.is_empty() {
            return case.expect_error("freedom(K, L, ε, a)", "E0304");
        }
        for _ in 0..3 {
            let (s, a) = (case.word_near(&spec), case.event());
            let sa = format!("{s}{a}");
            let achieves =
                |grade: &Grade| spec.at(&s).min(problem.plant.at(&sa)).min(*grade) == spec.at(&sa);
            let lowest = case.events.degree(a);
            let grades: Vec<Grade> = (lowest.0..=ONE.0).map(Grade).filter(achieves).collect();
            case.meets(if grades.len() == 1 { "fixed" } else { "free" });
            let interval = format!("[{}, {}]", grades[0], grades[grades.len() - 1]);
            case.expect_value(
                &format!("freedom(infc K wrt L, L, {}, {a})", spelt(&s)),
                interval,
            );
        }
    })
    .must_meet(&["fixed", "free"]);
}
