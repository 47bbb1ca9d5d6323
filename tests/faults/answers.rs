//! Results that must not depend on earlier ones, and right answers that need a warning.

use crate::{Folder, run};

#[test]
fn whether_a_composition_was_built_never_shows() {
    let check = "assert ((supc H wrt generated(P)) || B)(b) == 1";
    run(&format!(
        "events a, b
        automaton G {{ initial 0; 0 -> 0 : a; events b }}
        automaton H {{ initial 0; 0 -> 0 : a }}
        automaton B {{ initial 0; 0 -> 0 : b }}
        let P = G || H
        {check}; states(P); {check}"
    ))
    .says(&[], &[]);
}

#[test]
fn supcon_names_the_word_and_state_at_which_a_nondeterministic_plant_blocks() {
    let plant = |more: &str| {
        format!(
            "controllable a, b; uncontrollable u
            automaton G {{ initial 0; marked 0; 0 -> 1 : a; 0 -> 2 : a; 1 -> 0 : u; 0 -> 0 : b; {more} }}
            explain supcon G wrt G"
        )
    };
    let blocking = run(&plant(""));
    blocking.says(&["W0310"], &["a reaches state 2"]);
    assert!(blocking.stdout.contains("Yet the plant can block"));
    run(&plant("2 -> 0 : b")).says(&[], &[]);
}

#[test]
fn a_local_supervisor_over_a_larger_plant_keeps_its_value_and_warns() {
    let machines = "controllable a1, a2; uncontrollable b1, b2
        automaton M1 { initial 0; marked 0; 0 -> 1 : a1; 1 -> 0 : b1 }
        automaton M2 { initial 0; marked 0; 0 -> 1 : a2; 1 -> 0 : b2 }
        let T1 = supervisor (supcon M1 wrt M1) wrt M1\n";
    run(&format!("{machines}assert (T1 / (M1 || M2))(a2) == 0"))
        .says(&["W0312"], &["without a2", "(T1 / G) || Rest"]);
    run(&format!("{machines}assert states((T1 / M1) || M2) == 4")).says(&[], &[]);
}

#[test]
fn an_empty_synthesis_warns_when_it_is_kept() {
    let plant = "events go, arrive
        automaton G { initial a; marked c; a -> b : go; b -> c : arrive | 0.9 }\n";
    let reason = "only at 0.9 or less";
    for kept in [
        "let Ref = supcon G wrt G",
        "export supcon G wrt G to \"a.json\"",
    ] {
        run(&format!("{plant}{kept}")).says(&["W0313"], &[reason]);
    }
    run(&format!("{plant}assert (supcon G wrt G) is empty")).says(&[], &[]);

    let folder = Folder::new().and("student.fdes", "let Sup = O");
    for reference in [
        "let Ref = supcon G wrt G; submitted Sup; assert Sup == Ref",
        "submitted Sup; assert Sup == (supcon G wrt G)",
    ] {
        folder.write("checks.fdes", format!("{plant}{reference}"));
        let marked = folder.fdes(&["grade", "checks.fdes", "student.fdes"]);
        marked.says(&["W0313"], &[reason]);
    }
}

#[test]
fn a_report_shows_that_only_the_marking_changed() {
    let folder = Folder::new().and(
        "main.fdes",
        "controllable a, c; uncontrollable b
        automaton P { initial 0; marked 0, 2 | 0.4; 0 -> 1 : a; 1 -> 2 : b; 2 -> 0 : c }
        automaton K { initial x; marked x, y, z; x -> y : a; y -> z : b; z -> x : c }
        let R = supcon K wrt P",
    );
    folder
        .fdes(&["report", "main.fdes", "-o", "out.html"])
        .says(&[], &[]);
    let page = folder.read("out.html");
    assert!(page.contains("the marking of 2 states lowered") && !page.contains("as it is"));
}

#[test]
fn a_misspelt_dead_end_is_told_from_one_that_is_meant() {
    let ward = |last: &str| {
        run(&format!(
            "events dose, recover
            automaton W {{ initial ill; ill -> well1 : dose; well1 -> {last} : recover }}"
        ))
    };
    ward("il").says(&["W0214"], &["did you mean `ill`?"]);
    for meant in ["\"il\"", "well2", "home"] {
        ward(meant).says(&[], &[]);
    }
}

#[test]
fn a_setting_is_read_exactly_as_python_prints_it() {
    let folder = Folder::new().and("main.fdes", "let tol = 0.5\ntol");
    for (written, value) in [("1e-05", "0.00001"), ("2.5E+3", "2500")] {
        let ended = folder.fdes(&["main.fdes", "--set", &format!("tol={written}")]);
        assert_eq!(ended.stdout, format!("> tol\n{value}\n"));
    }
    let huge = folder.fdes(&["main.fdes", "--set", "tol=1e999999999"]);
    assert_eq!((huge.status, &*huge.stdout), (2, ""));
}

#[test]
fn supn_and_supcn_warn_when_they_make_a_nonblocking_language_block() {
    let plant = "events a, c; unobservable u
        automaton G { initial 0; marked 0, 3; 0 -> 1 : a; 1 -> 2 : u; 1 -> 3 : c; 2 -> 4 : c }
        automaton K { initial 0; marked 0, 3; 0 -> 1 : a; 1 -> 2 : u; 1 -> 3 : c; 2 -> 3 : a }\n";
    for form in ["supn", "supcn"] {
        let blocks = |spec| {
            run(&format!(
                "{plant}assert ({form} {spec} wrt G) is not nonblocking"
            ))
        };
        blocks("K").says(&["W0311"], &["K is nonblocking", "a reaches state"]);
        // G blocks by itself, so nothing has been lost.
        blocks("G").says(&[], &[]);
    }
}

#[test]
fn the_advice_for_unobservable_events_leads_to_a_nonblocking_result() {
    run("controllable a, c; uncontrollable u, d; unobservable u
        automaton G {
          initial 0; marked 0, 3; 0 -> 1 : a; 1 -> 2 : u; 1 -> 3 : c; 2 -> 4 : c; 2 -> 3 : d
        }
        let Seeing = supcon G wrt G
        let Best = supconnorm(G, G)
        assert Best is nonblocking and marked(Best) == ε + aud")
    .says(&["W0306"], &["`supconnorm(K, G)`"]);
}
