//! The operators and functions on fuzzy sets of words.

use crate::harness::{Case, for_cases};
use crate::reference::{Grade, ONE, Set, ZERO, best, crisp, listed, spelt};

fn operands(case: &mut Case) -> (Set, Set) {
    case.observable_events();
    (case.set("X").minimal(), case.set("Y").minimal())
}

/// Also holds the reference itself against the definition, on every short word.
fn expect_defined(
    case: &mut Case,
    value: &str,
    expected: &Set,
    definition: impl Fn(&str) -> Grade,
) {
    for word in case.events.words(3) {
        assert_eq!(expected.at(&word), definition(&word), "{value} at `{word}`");
    }
    case.expect_set(value, expected);
}

#[test]
fn pointwise_operators() {
    for_cases(60, |case| {
        let ((x, y), grade) = (operands(case), Grade(case.random.u8(1..=ONE.0)));
        case.expect_set("X + Y", &x.union(&y));
        case.expect_set("X & Y", &x.intersection(&y));
        case.expect_set("X \\ Y", &x.difference(&y));
        case.expect_set(&format!("{grade}/X"), &x.map(|&own| own.min(grade)));
        case.expect_set(&format!("cut(X, {grade})"), &x.cut(grade));
        case.expect_set("supp(X)", &x.support());
        case.expect_set("0/X", &Set::empty());
    });
}

#[test]
fn concatenation_takes_the_best_split() {
    for_cases(60, |case| {
        let (x, y) = operands(case);
        expect_defined(case, "X . Y", &x.concatenation(&y), |word| {
            best((0..=word.len()).map(|at| x.at(&word[..at]).min(y.at(&word[at..]))))
        });
        let middle = case.finite_set();
        let expected = x.concatenation(&middle.set()).concatenation(&y);
        case.expect_set(&format!("X . ({}) . Y", middle.sum()), &expected);
    });
}

/// Past 32 different factors that can be skipped, the chain is made by halves.
#[test]
fn a_long_chain_of_optional_factors() {
    for_cases(16, |case| {
        case.observable_events();
        let kinds = case.pick(&[2, 5, 60]);
        let mut optional = |_| {
            let (set, grade) = (case.finite_set(), case.grade());
            let skip = if case.chance(80) { ONE } else { grade };
            (format!("({skip}/ε + {})", set.sum()), set.set(), skip)
        };
        let kinds = Vec::from_iter((0..kinds).map(&mut optional));
        let count = if kinds.len() > 32 { 70 } else { 9 };
        let chain = Vec::from_iter((0..count).map(|_| &kinds[case.random.usize(..kinds.len())]));
        let written = Vec::from_iter(chain.iter().map(|(text, ..)| &**text));
        case.state(format!("let X = {}", written.join(" . ")));
        for length in (0..12).chain((20..120).step_by(10)) {
            let letter = |_| case.events.all[case.random.usize(..case.events.all.len())];
            let word: Vec<char> = (0..length).map(letter).collect();
            // The best grade with which the factors so far make each beginning of the word.
            let mut made = Vec::from_iter((0..=length).map(|end| crisp(end == 0)));
            for (_, set, skip) in &chain {
                let part = |start, end| set.at(&String::from_iter(&word[start..end]));
                let through = |end: usize| {
                    let splits = (0..=end).map(|start| made[start].min(part(start, end)));
                    best(splits).max(made[end].min(*skip))
                };
                made = (0..=length).map(through).collect();
            }
            let word = String::from_iter(word);
            case.expect_true(&format!("X({}) == {}", spelt(&word), made[length]));
        }
    });
}

fn starred(set: &Set, word: &str) -> Grade {
    let split = |at| set.at(&word[..at]).min(starred(set, &word[at..]));
    if word.is_empty() {
        ONE
    } else {
        best((1..=word.len()).map(split))
    }
}

#[test]
fn star_and_power_repeat() {
    for_cases(60, |case| {
        case.observable_events();
        let (x, exponent) = (case.set("X"), case.random.usize(..4));
        expect_defined(case, "X*", &x.star(), |word| starred(&x, word));
        case.expect_set(&format!("X^{exponent}"), &x.power(exponent));
    });
}

#[test]
fn quotient_takes_the_best_suffix() {
    for_cases(120, |case| {
        let ((x, y), suffixes) = (operands(case), case.finite_set());
        case.expect_set("X / Y", &x.quotient(&y));
        expect_defined(
            case,
            &format!("X / ({})", suffixes.sum()),
            &x.quotient(&suffixes.set()),
            |s| {
                best(
                    suffixes
                        .0
                        .iter()
                        .map(|(t, &grade)| x.at(&format!("{s}{t}")).min(grade)),
                )
            },
        );
    });
}

#[test]
fn functions_of_one_set() {
    for_cases(80, |case| {
        case.observable_events();
        let (x, length, hidden) = (case.set("X"), case.random.usize(..4), case.some_events(40));
        case.expect_set("closure(X)", &x.closure());
        case.expect_set(&format!("words(X, {length})"), &x.up_to(length));
        let kept = listed(
            case.events
                .all
                .iter()
                .copied()
                .filter(|event| !hidden.contains(event)),
        );
        case.expect_set(&format!("project(X, {{{kept}}})"), &x.erasing(&hidden));
        let levels: Vec<String> = x.levels().iter().map(Grade::to_string).collect();
        case.expect_value("levels(X)", format!("{{{}}}", levels.join(", ")));
        for word in [case.word_near(&x), case.word(4)] {
            case.expect_value(&format!("X({})", spelt(&word)), x.at(&word).to_string());
        }
    });
}

/// A random expression over `X`, `Y`, words and the built-in sets.
fn expression(case: &mut Case, leaves: &[(String, Set)], depth: usize) -> (String, Set) {
    if depth == 0 {
        let (word, grade) = (case.word(2), case.grade());
        let term = (
            format!("({grade}/{})", spelt(&word)),
            Set::of_word(&word).map(|&own| own.min(grade)),
        );
        return if case.chance(35) {
            term
        } else {
            case.pick(leaves)
        };
    }
    let (left, x) = expression(case, leaves, depth - 1);
    let shallower = case.random.usize(..depth);
    let (right, y) = expression(case, leaves, shallower);
    let (text, set) = match case.random.u32(..10) {
        0 => (format!("{left} + {right}"), x.union(&y)),
        1 => (format!("union({left}, {right}, O)"), x.union(&y)),
        2 => (format!("intersection({left}, {right})"), x.intersection(&y)),
        3 => (format!("{left} \\ {right}"), x.difference(&y)),
        4 => (format!("{left} / {right}"), x.quotient(&y)),
        5 => (format!("{left}*"), x.star()),
        6 => (format!("{left}^2"), x.power(2)),
        7 => (format!("closure({left})"), x.closure()),
        _ => (format!("{left} . {right}"), x.concatenation(&y)),
    };
    (format!("({text})"), set.minimal())
}

#[test]
fn nested_expressions() {
    for_cases(120, |case| {
        case.partly_hidden_events();
        let mut leaves = Vec::new();
        for name in ["X", "Y"] {
            let set = case.finite_set();
            case.state(format!("let {name} = {}", set.sum()));
            leaves.push((name.to_string(), set.set()));
        }
        let events = case.events.clone();
        let (name, grade): (_, &dyn Fn(char) -> Grade) = match case.random.u32(..5) {
            0 => ("E", &|_| ONE),
            1 => ("Ec", &|event| crisp(events.can_be_lowered(event))),
            2 => ("Euc", &|event| events.degree(event)),
            3 => ("Eo", &|event| crisp(!events.hidden.contains(&event))),
            _ => ("Euo", &|event| crisp(events.hidden.contains(&event))),
        };
        let members = events.all.iter().filter(|&&event| grade(event) > ZERO);
        leaves.push((
            name.into(),
            Set::of_terms(
                &members
                    .map(|event| (event.to_string(), grade(*event)))
                    .collect(),
            ),
        ));
        let (text, expected) = expression(case, &leaves, 3);
        case.meets(if expected.is_finite() {
            "finite"
        } else {
            "infinite"
        });
        case.expect_set(&text, &expected);
    })
    .must_meet(&["finite", "infinite"]);
}
