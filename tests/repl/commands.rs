//! The commands that tell things.

use crate::common::Folder;

#[test]
fn help_has_first_steps_that_run_and_examples_with_results() {
    let folder = Folder::new();
    let mut terminal = folder.prompt();
    let overview = terminal.enter("help");
    let steps = overview
        .lines()
        .skip(1)
        .take_while(|line| line.starts_with(' '));
    let reply = terminal.paste(&steps.collect::<Vec<_>>().join("\n"));
    assert!(
        reply.starts_with("false: ") && reply.contains("\n1/ε + 0.6/a + 0.6/ab\n"),
        "{reply}"
    );
    terminal.expect_part(
        ":help supc",
        "> supc K wrt L\n  1/ε + 0.6/a + 0.6/aa + 0.6/ab",
    );
    terminal.expect_part(":help #", "A comment");
    terminal.expect_part(":help is finite", "X is finite");
    terminal.expect_part(":help functions", "minimize(G)");
    terminal.expect_part(":help :simulate", ":replay FILE");
    terminal.expect_part(":help e0001", "cannot be carried out");
    terminal.expect_part(":help minimise", "`:help minimize`");
    terminal.expect_part(":help K", "language K = 1/eps + 0.8/a");
    for (term, way) in [
        ("controllability", "K is controllable wrt L"),
        ("observability", "K is observable wrt L"),
        ("marking", "G is nonblocking"),
        ("supremal", "supc K wrt L"),
        ("plant", "let Plant = M || G"),
        ("specification", "automaton Once"),
        ("closed loop", "> S / L"),
        ("forbid", "events b"),
    ] {
        terminal.expect_part(&format!(":help {term}"), way);
    }
    terminal.expect_part(":help export", "g.svg");
    assert!(!folder.path("g.svg").exists());
}

#[test]
fn list_type_show_and_time() {
    let folder = Folder::new();
    let mut terminal = folder.paper();
    terminal.expect(
        ":list",
        "controllable a\nuncontrollable b\n\
         L  set  language L = 1/eps + 0.9/a + 0.7/aa + 0.7/ab + 0.5/aba\n\
         K  set  language K = 1/eps + 0.8/a + 0.7/aa + 0.6/ab",
    );
    terminal.expect(":type determinize(E* . a . E^40)", "automaton");
    terminal.expect_part(":type events c", "one expression is needed");
    terminal.expect_part("E^8", "…");
    assert_eq!(terminal.enter(":show").matches("1/").count(), 256);
    terminal.expect_part(":time K(a)", "0.8\nThat took ");
    terminal.enter(":time");
    terminal.expect_part("K(a)", "That took ");
    terminal.enter(":time");
    terminal.expect("K(a)", "0.8");
}

#[test]
fn a_wrong_command_gets_a_way_out() {
    let folder = Folder::new();
    let mut terminal = folder.prompt();
    terminal.expect_part(":laod x", "did you mean `:load`?");
    terminal.expect_part(":re", "`:reload` or `:reset`");
    terminal.expect_part(":load", "`:load FILE`");
    terminal.expect_part(":undo 2", "takes nothing");
    terminal.expect_part(":back", "only within a simulation");
    terminal.expect_part(":draw", "no last result");
    terminal.expect_part(":time time 1", "cannot time itself");
}

#[test]
fn a_users_word_is_never_taken_for_a_command() {
    let folder = Folder::new();
    let mut terminal = folder.prompt();
    terminal.enter("events reset, un, do");
    terminal.expect("reset", "1/reset");
    terminal.expect("undo", "1/un.do");
}
