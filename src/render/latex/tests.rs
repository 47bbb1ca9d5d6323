//! What the LaTeX for sets and supervisors says.

use super::*;
use crate::engine::ListedRow;
use crate::model::Number;
use crate::render::sink::written;

fn events() -> Vec<ListedEvent> {
    let event = |name: &str| ListedEvent {
        name: name.into(),
        degree: None,
        controllable: true,
        observable: true,
    };
    vec![event("a"), event("go_1"), event("50% \\é")]
}

fn third() -> Number {
    Number::one().divided_by(&3.into()).unwrap()
}

fn sum(terms: Vec<(Vec<u32>, Number)>) -> String {
    let listed = ListedSet {
        name: "K".into(),
        events: events(),
        terms,
    };
    written(|out| set(&listed, out))
}

#[test]
fn a_set_is_a_sum_of_fractions() {
    let half = Number::from_decimal("0.5").unwrap();
    let text = sum(vec![
        (vec![], Number::one()),
        (vec![0, 1], half),
        (vec![2], third()),
    ]);
    assert!(text.contains(
        "\\dfrac{1}{\\varepsilon} +\n\\dfrac{0.5}{\\textit{a}\\;\\allowbreak\n\\textit{go\\_1}} +\n"
    ));
    assert!(text.contains(
        r"\dfrac{1/3}{\textit{\textquotedbl{}50\% \textbackslash{}\'{e}\textquotedbl{}}}$"
    ));
    assert!(sum(Vec::new()).contains("$\\textit{K} =\n\\emptyset$"));
}

#[test]
fn long_sums_and_words_are_broken_up() {
    let text = sum((0..450)
        .map(|length| (vec![1; length % 20], third()))
        .collect());
    assert_eq!(text.matches("\\par\n").count(), 2);
    assert_eq!(text.matches(r"\dfrac").count(), 450);
    assert!(text.contains(r"\parbox"));
    assert!(text.lines().all(|line| line.len() < 200));
}

#[test]
fn a_supervisor_has_a_row_for_each_state() {
    let rows = vec![
        ListedRow {
            reached_from: None,
            grades: vec![(0, third()), (1, Number::one())],
            next: vec![(0, 1), (1, 0)],
        },
        ListedRow {
            reached_from: Some((0, 0)),
            grades: Vec::new(),
            next: vec![(1, 2)],
        },
    ];
    let table = ListedSupervisor {
        name: "S".into(),
        events: events(),
        rows,
        is_cut_short: true,
    };
    let text = written(|out| supervisor(&table, out));
    assert!(text.contains(r"1 & $\varepsilon$ &"));
    assert!(text.contains(r"\dfrac{1/3}{\textit{a}} +"));
    assert!(text.contains(r"\textit{a} \to\nobreak 2$"));
    assert!(text.contains(r"$\emptyset$ & $\textit{go\_1} \to\nobreak \dots$"));
    assert!(text.contains("cut short"));
}
