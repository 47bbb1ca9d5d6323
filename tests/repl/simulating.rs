//! `:simulate`.

use crate::common::Folder;
use crate::piped::piped;

#[test]
fn a_closed_loop_shows_plant_and_supervisor_and_goes_back() {
    let folder = Folder::new();
    let mut terminal = folder.paper();
    terminal.enter("let S = supervisor (supc K wrt L) wrt L; let Loop = S / L");
    let start = terminal.enter(":simulate Loop");
    let after_a = "\
word    a
grade   0.6
states  1 at 0.6
     next  plant  supervisor  closed loop
  1  a     0.7    0.6         0.6
  2  b     0.7    1           0.6          uncontrollable";
    terminal.expect("a", after_a);
    terminal.expect_part("2", "a     0.5    0           0            disabled");
    terminal.expect_part("a", "`a` cannot happen after ab");
    terminal.expect(":back", after_a);
    terminal.expect_part("bb", "`b` cannot happen after ab");
    assert!(start.ends_with(&terminal.enter("back")));
    terminal.expect_part(":back", "this is the start");
    terminal.press("\x04");
    terminal.taken();
    assert_eq!(terminal.reply(), "The simulation is over.");
    terminal.expect_part(":simulate S", "`:simulate S / G`");
    terminal.expect_part(":simulate O", "nothing to step through");
}

#[test]
fn a_random_trace_is_saved_and_replayed() {
    let folder = Folder::new();
    let mut terminal = folder.prompt();
    terminal.paste(
        "events \"go #1.\", back
         automaton G { initial p; marked q; p -> p : \"go #1.\", back; p -> q : back | 0.4 }",
    );
    terminal.enter(":simulate G");
    terminal.expect_part("back", "grade   1, marked at 0.4\nstates  p at 1, q at 0.4");
    terminal.enter("\"g\t");
    let end = terminal.enter(":random 28");
    assert!(end.contains("(30 events)"), "{end}");
    let steps = terminal.enter(":trace");
    terminal.expect_part(":save run", "Saved 30 steps in run.trace");
    terminal.expect(":save run", "run.trace exists already.");
    terminal.enter("n");
    terminal.expect_part(":restart", "word    ε");
    terminal.expect(":replay run", &format!("{steps}\n\n{end}"));
    folder.write("bad.trace", "back # fine\nbakc\n");
    terminal.expect_part(":replay bad", "bad.trace:2:1");
    terminal.expect(":trace", &steps);
}

#[test]
fn events_that_are_numbers_are_not_taken_for_rows() {
    let input = "events \"2\", \"1\"\n:simulate \"2\" . \"1\"\n1\n2\n";
    let (output, errors, _) = piped(&Folder::new(), input);
    assert!(errors.contains("`\"1\"` cannot happen"), "{errors}");
    assert!(output.contains("word    \"2\""), "{output}");
}

#[test]
fn a_composition_too_large_to_build_can_be_walked() {
    let input =
        "for i in 1..80 { events go[i]; automaton M[i] { initial 0; 0 -> 1 : go[i] | 0.9 } }
        :simulate parallel(M[i] for i in 1..80)\n:random 200\n";
    let (output, errors, status) = piped(&Folder::new(), input);
    assert_eq!(status, 0, "{errors}");
    assert!(
        output.contains("(80 events)\ngrade   0.9\nstates  (1, 1, "),
        "{output}"
    );
}

/// The simulator follows components, and the evaluator builds the whole: two ways to one grade.
#[test]
fn every_word_has_the_grade_that_a_query_gives_it() {
    let model = "events a, b, c; uncontrollable c; unobservable b
        automaton G { initial 0, 1 | 0.5; 0 -> 0 : a | 0.9, b; 0 -> 1 : a, c | 0.7; 1 -> 0 : b | 0.8 }
        automaton H { initial 0; 0 -> 1 : a | 0.85; 0 -> 0 : a | 0.3; 1 -> 0 : c | 0.6, a }
        supervisor S { eps : 0.8/a + 0.75/b; Eo* . a : 0.4/a + b }
        let Under = S / (G || H); let Both = G || H; let Best = infc closure(eps + 0.8/aaa) wrt Both\n";
    let letters = |number: usize| [1, 3, 9].map(|place| ["a", "b", "c"][number / place % 3]);
    for subject in ["Under", "Both", "Best"] {
        let (mut walks, mut queries) = (format!("{model}:simulate {subject}\n"), model.to_string());
        for word in (0..27).map(letters) {
            walks += &format!(":restart\n{}\n:trace\n", word.join(" "));
            queries += &format!("{subject}({})\n", word.join("."));
        }
        let (walked, _, _) = piped(&Folder::new(), &walks);
        let grades = walked.split("step  event").skip(1).map(|table| {
            let last = table.lines().find(|line| line.starts_with("3 "));
            last.map_or("0", |line| line.split_whitespace().nth(2).unwrap())
        });
        let (due, _, _) = piped(&Folder::new(), &queries);
        assert!(due.lines().any(|grade| grade != "0"));
        assert_eq!(
            grades.collect::<Vec<_>>(),
            due.lines().collect::<Vec<_>>(),
            "{subject}"
        );
    }
}

#[test]
fn a_low_start_is_shown_as_it_was_written() {
    let input =
        "events a\nautomaton G { states p, q; initial [0.9, 0.1]; a = [0 1; 0 0] }\n:simulate G\n";
    let (output, _, _) = piped(&Folder::new(), input);
    assert!(
        output.contains("grade   1\nstates  p at 0.9, q at 0.1"),
        "{output}"
    );
}
