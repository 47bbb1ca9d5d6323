//! Reductions and local plants that could mislead.

use crate::run;

#[test]
fn a_reduction_uses_the_freedom_of_grades() {
    // After a the word has only 0.5, so holding b to 0.5 from the start of it changes nothing.
    let ended = run("events a, b
        let L = automaton(ε + 0.5/a + b + 0.5/ab)
        let R = reduce(ε + 0.5/a + 0.5/b + 0.5/ab, L)
        assert states(R) == 1 and alphabet(R) == b and R(b) == 0.5");
    assert_eq!(ended.says(&[], &[]).status, 0);
}

#[test]
fn a_reduction_that_needs_an_unobservable_event_says_so() {
    let model = "events a, u; unobservable u
        automaton G { initial 0; 0 -> 1 : u; 0 -> 2 : a; 1 -> 2 : a }
        automaton K { initial 0; marked 0; 0 -> 1 : u }";
    run(&format!("{model}\nreduce(G || K, G)")).says(&["W0306"], &["must see unobservable u"]);
    run(&format!("{model}\nreduce(generated(G || K), G)")).says(&[], &[]);
    run(&format!("{model}\nsupcon G wrt G")).says(&["W0306"], &["`supconnorm(K, G)`"]);
}

#[test]
fn the_order_of_tct_is_corrected() {
    let model =
        "events a\nautomaton G { initial 0; 0 -> 0 : a }\nautomaton K { initial 0; 0 -> 1 : a }";
    run(&format!("{model}\nsupreduce(G, K)")).says(&["E0201"], &["`reduce(K, G)`"]);
    run(&format!("{model}\nreduce(G, K)")).says(&["W0303"], &["G exceeds K"]);
}

#[test]
fn the_new_functions_reserve_no_name() {
    let ended = run("events reduce, involved
        let localize = reduce.involved
        automaton supconnorm { initial 0; 0 -> 0 : reduce }
        assert localize(reduce.involved) == 1 and supconnorm(reduce) == 1");
    assert_eq!(ended.status, 0, "{}", ended.stderr);
}
