//! Models that only the symbolic engine can hold.

use num_bigint::BigUint;

use super::Folder;

/// `Best` has 3 × 4^(n - 1) states.
fn line(machines: usize) -> String {
    format!(
        "let n = {machines}
        for i in 1..n {{
          controllable start[i], repair[i]; uncontrollable finish[i], fail[i]
          automaton M[i] {{
            initial 0; marked 0
            0 -> 1 : start[i]; 1 -> 0 : finish[i]; 1 -> 2 : fail[i]; 2 -> 0 : repair[i]
          }}
        }}
        for i in 1..n - 1 {{ automaton B[i] {{ initial 0; marked 0; 0 -> 1 : finish[i]; 1 -> 0 : start[i + 1] }} }}
        let Plant = parallel(M[i] for i in 1..n)
        let Spec = parallel(B[i] for i in 1..n - 1)
        let Best = supcon Plant || Spec wrt Plant\n"
    )
}

/// 3 × 4^29
const STATES_OF_30: &str = "864691128455135232";

#[track_caller]
fn expect_output(source: &str, options: &str, parts: &[&str]) {
    let ended = Folder::with_model(source).run(&format!("$FDES model.fdes {options}"));
    ended.expect(0, &[]);
    for part in parts {
        assert!(
            ended.stdout.contains(part),
            "no `{part}` in {:.3000}",
            ended.stdout
        );
    }
}

#[test]
fn the_symbolic_engine_answers_where_the_explicit_one_cannot() {
    let source = line(30) + "states(Best)";
    for engine in ["auto", "symbolic"] {
        expect_output(
            &source,
            &format!("--max-states 50000 --engine {engine}"),
            &[STATES_OF_30],
        );
    }
    let ended =
        Folder::with_model(&source).run("$FDES model.fdes --max-states 50000 --engine explicit");
    ended.expect(3, &["L0301"]);
}

#[test]
fn a_symbolic_result_is_used_without_a_list_of_its_states() {
    let source = line(30)
        + &format!(
            "requirement Calm {{ never M[1] at 2 and M[30] at 2 }}
            let S = supervisor Best wrt Plant
            assert Best is nonblocking and Best is controllable wrt Plant
            assert Best < Plant || Spec and marked(Best) is not empty and levels(Best) == levels(Plant)
            assert words(Best, 1) == ε + start[1] and Best(start[1].finish[1].start[1]) == 0
            assert S(start[1].finish[1])(start[1]) == 0 and states(S / Plant) == {STATES_OF_30}
            assert possibility(Best, M[1] at 2 and M[30] at 2) == 1
            assert possibility(supcon Best || Calm wrt Plant, M[1] at 2 and M[30] at 2) == 0
            Best; marked(Best); explain Best; explain Best(start[1].finish[1].start[1])
            Plant || Spec is controllable wrt Plant"
        );
    let expected = [
        "#   start[29] needs B[29] at 0\n",
        "1/ε + 1/start[1].fail[1].repair[1] + ",
        "leads to state (M[1] at 1, B[1] at 1, all else as at the start), is removed",
        "… and 19 more like these",
        "false: after start[1].finish[1].start[1] ",
    ];
    expect_output(&source, "--max-states 500000", &expected);
}

#[test]
fn large_counts_and_conditions_are_data() {
    let condition = r#"{"event":"start[1]","needs":"B[1] at 0","tolerance":"0"}"#;
    let states = format!(r#""states":"{STATES_OF_30}""#);
    expect_output(
        &(line(30) + "Best"),
        "--json",
        &[&states, condition, r#""more_conditions":false"#],
    );
}

#[test]
fn an_empty_symbolic_result_has_its_reason() {
    let source = line(30)
        + "uncontrollable surge
        automaton Mains { initial 0; marked 0; 0 -> 0 : surge | 0.7 }
        automaton Fuse { initial 0; marked 0; 0 -> 0 : surge | 0.4 }
        supcon Plant || Mains || Spec || Fuse wrt Plant || Mains";
    expect_output(
        &source,
        "",
        &["uncontrollable surge can follow", "could keep only 0.4"],
    );
}

#[test]
fn local_supervisors_are_tested_for_conflict() {
    let source = line(30)
        + "for i in 1..n - 1 { let Local[i] = supcon M[i] || M[i + 1] || B[i] wrt M[i] || M[i + 1] }
        let All = parallel(Local[i] for i in 1..n - 1)
        assert All is nonblocking and All == Best";
    expect_output(&source, "--max-states 500000", &[]);
}

#[test]
fn what_must_list_states_says_how_many_before_it_starts() {
    for query in [
        "minimize(Best)",
        "infc Best wrt Plant",
        "marked(Best) \\ ε",
        "project(Best, {start[1]})",
        "export cut(Best, 1) || Spec to \"all.gen\"",
    ] {
        let refused = Folder::with_model(&(line(30) + query)).run("$FDES model.fdes");
        refused.expect(
            3,
            &["L0301", "would have to list about 8.64 × 10^17 states"],
        );
    }
    let begun =
        Folder::with_model(&(line(11) + "minimize(Best)")).run("$FDES model.fdes --max-memory 50M");
    begun.expect(3, &["This has to list all 3145728 states", "L0302"]);
}

#[test]
fn each_limit_stops_the_symbolic_engine() {
    // Whatever the order, some pair of its many conditions lies far apart.
    let folder = Folder::with_model(
        "for i in 1..210 { events on[i]; automaton M[i] { initial 0; 0 -> 1 : on[i] } }
        requirement R { for i in 1..210 { for k in {2, 37, 61} { never M[i] at 1 and M[i * k % 211] at 1 } } }
        states(parallel(M[i] for i in 1..210) || R)",
    );
    for (option, code) in [
        ("--max-states 20000", "L0301"),
        ("--max-memory 36M", "L0302"),
        ("--timeout 1.5", "L0303"),
    ] {
        (folder.run(&format!("$FDES model.fdes --engine symbolic {option}"))).expect(3, &[code]);
    }
}

#[test]
fn a_thousand_components_in_any_order_need_no_deep_stack() {
    // 211 and 500 have no common factor, so this names each philosopher once.
    let folder = Folder::with_model(
        "let n = 500
        for i in 1..n { controllable left[i], right[i]; uncontrollable drop[i] }
        for i in 1..n {
          automaton P[i] { initial 0; marked 0; 0 -> 1 : left[i]; 1 -> 2 : right[i]; 2 -> 0 : drop[i] }
          automaton F[i] {
            initial 0; marked 0
            0 -> 1 : left[i]; 1 -> 0 : drop[i]; 0 -> 2 : right[i % n + 1]; 2 -> 0 : drop[i % n + 1]
          }
        }
        let Plant = parallel(P[i * 211 % n + 1] for i in 1..n)
        states(supcon Plant || parallel(F[i * 211 % n + 1] for i in 1..n) wrt Plant)",
    );
    let ended = folder.run("ulimit -s 512; $FDES model.fdes");
    ended.expect(0, &[]);
    // The Pell-Lucas number counts the states of the table, and one of them is the deadlock.
    let (mut before, mut count) = (BigUint::from(2u8), BigUint::from(2u8));
    for _ in 1..500 {
        (before, count) = (count.clone(), count * 2u8 + before);
    }
    assert!(
        ended.stdout.ends_with(&format!("\n{}\n", count - 1u8)),
        "{}",
        ended.stdout
    );
}
