//! Models too large to solve are refused, and the questions that need no product are not.

use super::Folder;

/// Its determinization has 2^40 states.
const SUFFIX: &str = "events a, b
automaton N {
  initial 0; marked 40
  0 -> 0 : a, b; 0 -> 1 : a
  for k in 1..39 { k -> k + 1 : a, b }
}
";

/// `Plant` has 2^100 states.
const SWITCHES: &str = "for i in 1..100 {
  controllable on[i]; uncontrollable off[i]
  automaton M[i] { initial 0; marked 0; 0 -> 1 : on[i] | 0.9; 1 -> 0 : off[i] }
}
let Plant = parallel(M[i] for i in 1..100)
";

#[test]
fn each_limit_names_the_query_the_count_and_the_flag() {
    for (model, query) in [
        (SUFFIX, "determinize(N)"),
        (SWITCHES, "supcon Plant wrt Plant"),
    ] {
        let folder = Folder::with_model(&format!("{model}{query}\n"));
        for (flag, value, code) in [
            ("--max-states", "20000", "L0301"),
            ("--max-memory", "40M", "L0302"),
            ("--timeout", "0.5", "L0303"),
        ] {
            let ended = folder.run(&format!(
                "$FDES model.fdes {flag} {value} --engine explicit"
            ));
            ended.expect(3, &[code, flag, query, " state"]);
        }
    }
}

#[test]
fn memory_that_the_system_refuses_is_a_limit_too() {
    let folder = Folder::with_model(&format!("{SWITCHES}supcon Plant wrt Plant\n"));
    (folder.run("ulimit -v 200000; $FDES model.fdes --engine explicit")).expect(3, &["L0302"]);
}

#[test]
fn grades_and_early_witnesses_need_no_product() {
    let folder = Folder::with_model(&format!(
        "{SWITCHES}automaton Stuck {{ initial 0; events off[7] }}
        assert Plant(on[3].on[100].off[3]) == 0.9
        assert (Plant || Stuck) is not controllable wrt Plant
        assert Plant != Plant || Stuck"
    ));
    (folder.run("$FDES model.fdes --max-states 50000")).expect(0, &[]);
}

/// Each event is a word of X, or with itself again, at grades that differ from event to event.
fn wide_set(events: usize) -> String {
    format!(
        "let n = {events}
        for k in 1..n {{ events e[k] }}
        let X = union((1/k)/e[k] + (1/(k + 3))/(e[k].e[k]) for k in 1..n)
        let Pairs = union(union((1/j)/((1/k)/(e[j].e[k])) for j in 1..30) for k in 1..30)
        let Few = union(e[k] for k in 1..30)\n"
    )
}

#[test]
fn concatenation_links_no_pair_of_an_end_and_a_first_arc() {
    let folder = Folder::with_model(&format!(
        "{}
        assert words(X . X, 2) & Few^2 == Pairs and words(X^2, 2) & Few^2 == Pairs
        assert words(X*, 2) & Few* == ε + Pairs + (X & Few*)
        assert words((0.2/ε + X) . X, 2) & Few* == Pairs + 0.2/(X & Few*)
        assert (X*)(e[2].e[5].e[5].e[3]) == 1/5 and (X^3)(e[2].e[5].e[5].e[3]) == 1/8",
        wide_set(3000)
    ));
    (folder.run("$FDES model.fdes --max-memory 100M")).expect(0, &[]);
}

#[test]
fn reasons_that_need_more_states_than_the_result_are_left_out() {
    // Once `go` is known to block, the machines behind it are never explored.
    let folder = Folder::with_model(
        "events go
        for i in 1..12 { events on[i]; automaton M[i] { initial 0; 0 -> 1 : on[i] } }
        automaton Gate { initial 0; marked 0; 0 -> 1 : go; for i in 1..12 { 1 -> 1 : on[i] } }
        automaton Rule { initial 0; 0 -> 0 : go }
        let Plant = Gate || parallel(M[i] for i in 1..12)
        explain supcon Plant || Rule wrt Plant",
    );
    let traced = folder.run("$FDES model.fdes");
    assert!(traced.stdout.contains("is removed"), "{}", traced.stdout);
    let untraced = folder.run("$FDES model.fdes --max-states 2000");
    untraced.expect(0, &[]);
    assert!(untraced.stdout.contains("too large to trace"));
}

#[test]
fn a_formula_applied_again_and_again_stays_as_small_as_its_value() {
    let folder = Folder::with_model(
        "events a, b
        let X[0] = ε; let Y[0] = 0.9/(a.b*)
        for i in 1..40 {
          let X[i] = X[i - 1] + (1/i)/(X[i - 1] . a)
          let Y[i] = Y[i - 1] + (Y[i - 1] & a.(bb)*) + 0.5/(b.Y[i - 1])
        }
        assert X[40] == ε + union((1/i)/a^i for i in 1..40)
        assert Y[40] == 0.9/(a.b*) + 0.5/(words(b*, 40).a.b*)",
    );
    (folder.run("$FDES model.fdes --max-states 5000")).expect(0, &[]);
}

#[test]
fn xml_entities_are_never_expanded() {
    let folder = Folder::with_model("import \"laughs.xml\" as G\n");
    let entities: String = (1..30)
        .map(|level| {
            format!(
                "<!ENTITY e{level} \"{}\">",
                format!("&e{};", level - 1).repeat(10)
            )
        })
        .collect();
    folder.write(
        "laughs.xml",
        format!("<!DOCTYPE Automata [<!ENTITY e0 \"ha\">{entities}]><Automata name=\"&e29;\"/>"),
    );
    let ended = folder.run("$FDES model.fdes --error-format short");
    assert!(matches!(ended.status, 2 | 3), "{}", ended.stderr);
    assert!(ended.stderr.starts_with("laughs.xml:1:") && ended.stderr.contains("entit"));
}

#[test]
fn a_result_is_the_same_on_one_core() {
    let folder = Folder::with_model(
        "for i in 1..7 {
          controllable start[i], repair[i]; uncontrollable finish[i], fail[i]
          automaton M[i] {
            initial 0; marked 0
            0 -> 1 : start[i] | 0.9; 1 -> 0 : finish[i]; 1 -> 2 : fail[i] | 0.3; 2 -> 0 : repair[i] | 0.8
          }
        }
        for i in 1..6 { automaton B[i] { initial 0; marked 0; 0 -> 1 : finish[i]; 1 -> 0 : start[i + 1] } }
        let Plant = parallel(M[i] for i in 1..7)
        let Best = supcon Plant || parallel(B[i] for i in 1..6) wrt Plant
        assert states(Best) == 12288
        transitions(Best); transitions(cut(Best, 0.5))",
    );
    let allowed_core = "$(taskset -cp $$ | sed 's/.*: //; s/[,-].*//')";
    let alone = folder.run(&format!(
        "taskset -c {allowed_core} $FDES model.fdes --engine explicit"
    ));
    alone.expect(0, &[]);
    assert_eq!(
        folder.run("$FDES model.fdes --engine explicit").stdout,
        alone.stdout
    );
}
