//! Typing: colours, several lines, Tab, pasting, history and Ctrl-C.

use crate::common::Folder;
use crate::terminal::{PAPER, Terminal};

const UP: &str = "\x1b[A";
const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";

#[test]
fn input_and_verdicts_are_coloured_unless_that_is_refused() {
    let folder = Folder::new();
    let mut command = folder.at_home(&[]);
    command.env_remove("NO_COLOR");
    for (command, has_color) in [(command, true), (folder.at_home(&[]), false)] {
        let mut terminal = Terminal::open(command);
        terminal.press("not 0.5 == 1\r");
        let typed = terminal.taken();
        assert_eq!(
            typed.contains("\x1b[35mnot\x1b[0m \x1b[36m0.5"),
            has_color,
            "{typed:?}"
        );
        assert_eq!(terminal.reply() == "\x1b[32mtrue\x1b[0m", has_color);
    }
}

#[test]
fn a_dumb_terminal_gets_no_escape_code() {
    let folder = Folder::new().and("model.fdes", "1 + 1\nassert 1 == 2");
    for (name, has_codes) in [("xterm", true), ("dumb", false)] {
        let mut command = folder.at_home(&["model.fdes"]);
        command.env_remove("NO_COLOR").env("TERM", name);
        let mut session = rexpect::session::spawn_command(command, Some(180_000)).unwrap();
        let printed = session.exp_eof().unwrap();
        assert!(printed.contains("assertion failed"), "{printed}");
        assert_eq!(printed.contains('\x1b'), has_codes, "{printed:?}");
    }
}

#[test]
fn an_unfinished_input_goes_on_and_can_be_given_up() {
    let folder = Folder::new();
    let mut terminal = folder.paper();
    terminal.expect(
        "automaton G {\rinitial 0\r\r0 -> 1 : a | 0.4\r}",
        "Defined G, an automaton.",
    );
    terminal.expect("G(a) +\r0.1", "0.5");
    terminal.expect_part("cut(K\r", "never closed");
    terminal.press(&format!("automaton H {{\r{CTRL_C}"));
    terminal.taken();
    terminal.reply();
    terminal.expect("let x = 1\x1b\rx + 1", "2\nDefined x, a number.");
    terminal.leave(CTRL_D);
}

#[test]
fn tab_completes_live_names_keywords_commands_paths_and_symbols() {
    let folder = Folder::new();
    folder.write("my models/boiler.fdes", "let pressure = 7");
    let mut terminal = folder.prompt();
    terminal.expect_part("unco\t overheat", "overheat is uncontrollable");
    terminal.expect(
        "let Plant = 1/\\eps\t \\cup\t 0.5/ov\t",
        "Defined Plant, a set of words.",
    );
    terminal.expect("Pl\t", "1/ε + 0.5/overheat");
    terminal.expect("Plant(\\eps)", "1");
    terminal.expect("Plant is fin\t", "true");
    terminal.expect_part(":lo\tmy\tb\t", "Loaded my models/boiler.fdes.");
    terminal.expect("pres\t", "7");
    terminal.enter(":undo");
    terminal.expect_part("pres\t", "`pres`");
    terminal.expect("import \"my\tb\t", "Defined pressure, a number.");
}

const FILE: &str = "\
# A model
events a, b

language K = 1/ε + 0.8/a
  # the rest
  + 0.6/ab
automaton G {
\tinitial 0

\t0 -> 1 : a | 0.9
}
K(ab)
G(a) + 41
";

#[test]
fn a_whole_file_can_be_pasted() {
    let folder = Folder::new();
    let mut terminal = folder.prompt();
    assert_eq!(
        terminal.paste(&FILE.replace('\n', "\r\n")),
        "0.6\n41.9\nDeclared the events a and b.\nDefined K and G."
    );
    let reply = terminal.paste("K(a)\n:type G\nK(c)\n:reset");
    assert!(
        reply.starts_with("0.8\nautomaton\n") && reply.ends_with("were not run."),
        "{reply}"
    );
}

#[test]
fn a_file_can_be_pasted_where_the_terminal_sends_it_as_keys() {
    let folder = Folder::new();
    let mut terminal = folder.prompt();
    terminal.press(&FILE.replace('\n', "\r"));
    let printed = terminal.until("41.9");
    assert!(
        printed.contains("\n0.6\n") && !printed.contains("error"),
        "{printed}"
    );
    terminal.reply();
    terminal.enter(":undo");
    terminal.expect(":undo", "Took back `language K = 1/ε + 0.8/a …`.");
    terminal.expect(":list", "controllable a, b");
}

#[test]
fn history_lasts_from_one_session_to_the_next() {
    let folder = Folder::new();
    let mut first = folder.prompt();
    first.expect("0.25 +\r0.5", "0.75");
    first.leave(CTRL_D);
    folder.prompt().expect(UP, "0.75");
}

#[test]
fn history_needs_no_home_folder() {
    let folder = Folder::new();
    folder.write("a file", "");
    let mut command = folder.at_home(&[]);
    command.env("HOME", folder.path("a file/home"));
    let mut terminal = Terminal::open(command);
    assert_eq!(terminal.opening.lines().count(), 1);
    terminal.expect("1 + 1", "2");
    terminal.expect(UP, "2");
    terminal.leave(":quit\r");
}

#[test]
fn long_work_shows_progress_and_ctrl_c_stops_only_that() {
    let folder = Folder::new();
    let mut terminal = Terminal::open(folder.at_home(&["--max-states", "1000000000"]));
    terminal.paste(PAPER);
    terminal.expect("K(a)", "0.8");
    for _ in 0..2 {
        terminal.press("let K = a; determinize(E* . a . E^40)\r");
        terminal.until("Ctrl-C stops");
        terminal.press(CTRL_C);
        terminal.until("Stopped.");
        terminal.reply();
        terminal.expect("_", "0.8");
        terminal.expect("K(a)", "0.8");
    }
    terminal.leave("exit\r");
}

#[test]
fn ctrl_c_stops_an_export_and_a_layout() {
    let folder = Folder::new();
    let mut terminal = folder.prompt();
    let [x, y] = ["x", "y"].map(|letter| letter.repeat(300));
    terminal.paste(&format!(
        "events a, b, {x}, {y}; let Words = ({x} + {y})^19
        automaton G {{ initial 0; for i in 0..11 {{ i -> (i + 1) % 12 : a, b; i -> (i*5 + 3) % 12 : b }} }}"
    ));
    for input in [
        "export Words to \"words.json\"",
        "for i in 1..30000 { export G to \"g.svg\" }",
    ] {
        terminal.press(&format!("{input}\r"));
        terminal.until("Ctrl-C stops");
        terminal.press(CTRL_C);
        terminal.until("Stopped.");
        terminal.reply();
        terminal.expect("states(G)", "12");
    }
    assert!(
        !folder
            .names()
            .iter()
            .any(|name| name.contains("words") || name.contains(".fdes-"))
    );
}
