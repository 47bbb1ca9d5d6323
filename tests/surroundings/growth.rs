//! Long programs whose cost must not grow with the square of their length. Memory stands for the
//! cost, since it does not depend on the machine's speed.

use super::Folder;

#[track_caller]
fn holds_in_80_mib(program: &str) {
    (Folder::with_model(program).run("$FDES model.fdes --max-memory 80M")).expect(0, &[]);
}

#[test]
fn results_share_the_table_of_events() {
    holds_in_80_mib(
        "for i in 1..3000 { uncontrollable e[i]; let X[i] = supc ε + e[i] wrt ε + e[i] }
        assert X[3000] == ε + e[3000]",
    );
}

#[test]
fn a_composition_shares_the_one_that_it_extends() {
    holds_in_80_mib(
        "events a; automaton G { initial 0; 0 -> 0 : a | 0.9 }
        let P[0] = G; for i in 1..10000 { let P[i] = P[i - 1] || G }
        assert P[10000](a) == 0.9",
    );
}

#[test]
fn optional_factors_are_not_linked_in_pairs() {
    let same = vec!["(ε + a)"; 4000].join(" . ");
    holds_in_80_mib(&format!(
        "events a; let X = {same}; assert X(a^4000) == 1 and X(a^4001) == 0"
    ));
    let different = Vec::from_iter((1..=4000).map(|i| format!("(ε + e[{i}])"))).join(" . ");
    holds_in_80_mib(&format!(
        "for i in 1..4000 {{ events e[i] }}; let X = {different}
        assert X(e[7].e[3999]) == 1 and X(e[8].e[7]) == 0"
    ));
}

#[test]
fn a_comparison_keeps_few_paths_however_many_the_grades() {
    let chain = |name: &str, last: &str| {
        format!(
            "automaton {name} {{
              initial 0; for i in 0..3000 {{ i -> i + 1 : a | (3001 - i)/3001, b }}
              3001 -> 3002 : b | {last}
            }}\n"
        )
    };
    holds_in_80_mib(&format!(
        "events a, b\n{}{}
        assert G == determinize(rename(G, a, a)) and H < G and not G <= H",
        chain("G", "1"),
        chain("H", "0.9999")
    ));
}

/// Solving each rule locally costs the whole chain, so that stops long before the last rule.
#[test]
fn specifications_that_are_not_solved_locally_still_count() {
    let folder = Folder::with_model(
        "for i in 0..1500 { events t[i] }; events x; uncontrollable t[1500], t[3]
        automaton P { initial 0; for i in 0..1500 { i -> i + 1 : t[i] } }
        automaton Q { initial 0; for i in 0..4 { i -> i + 1 : x } }
        for i in 1..1499 { automaton S[i] { initial 0; 0 -> 1 : t[i - 1]; 1 -> 0 : t[i] } }
        automaton Last { initial 0; events t[1500] }
        let Rules = parallel(S[i] for i in 1..1499) || Last
        assert states(supcon P || Q || Rules wrt P || Q) == 9000",
    );
    folder.run("$FDES model.fdes").expect(0, &[]);
}
