//! Loading, reloading, and the files that commands write.

use crate::common::Folder;
use crate::terminal::Terminal;

#[test]
fn reload_reads_files_and_imports_again_and_redoes_definitions() {
    let folder = Folder::new();
    folder.write("lab/common.fdes", "let base = 10");
    folder.write(
        "lab/m.fdes",
        "import \"common.fdes\"\nlet n = 1\nlet m = 2\nlet gone = 3\nbase + n",
    );
    let mut terminal = Terminal::open(folder.at_home(&["repl", "lab/m.fdes", "--set", "n=5"]));
    assert!(
        terminal.opening.contains("> base + n\n15\n"),
        "{}",
        terminal.opening
    );
    for input in [
        "base + n",
        "0",
        "base + n",
        "_ + 1",
        "let sum = _",
        "let m = 9",
        "let also = gone",
    ] {
        terminal.enter(input);
    }
    folder.write("lab/common.fdes", "let base = 20");
    folder.write("lab/m.fdes", "import \"common.fdes\"\nlet n = 1\nlet m = 4");
    let reply = terminal.enter(":reload");
    assert!(
        reply.contains("Left out `let m = 9`, as a file defines m."),
        "{reply}"
    );
    assert!(
        reply.contains("Left out `let also = gone`, as it no longer works."),
        "{reply}"
    );
    terminal.expect("sum; m", "26\n4");
    terminal.expect_part("gone", "error");

    folder.write("lab/m.fdes", "let n = = 1");
    terminal.expect_part(":reload", "Not reloaded");
    terminal.expect("sum", "26");
    terminal.expect(":undo", "Took back `:reload`.");
    terminal.expect("sum; m; also", "16\n9\n3");
}

#[test]
fn a_file_with_mistakes_can_be_mended_and_reloaded() {
    let folder = Folder::new();
    folder.write("model.fdes", "let n = 1\nlet n = 2");
    let mut terminal = Terminal::open(folder.at_home(&["repl", "model.fdes"]));
    assert!(
        terminal.opening.contains("defined twice"),
        "{}",
        terminal.opening
    );
    terminal.expect_part(":load modle.fdes", "did you mean `model.fdes`?");
    folder.write("model.fdes", "let n = 2");
    terminal.expect(":reload", "Reloaded.\nDefined n, a number.");
    terminal.expect_part(":load ~/model", "Reloaded.");
}

#[test]
fn save_asks_before_it_replaces_what_it_did_not_write() {
    let folder = Folder::new();
    folder.write("work.fdes", "# mine");
    let mut terminal = folder.prompt();
    terminal.enter("let n = 1");
    terminal.expect(":save work", "work.fdes exists already.");
    terminal.expect("", "Nothing was written.");
    assert_eq!(folder.read("work.fdes"), "# mine");
    terminal.enter(":save work.fdes");
    terminal.expect("y", "Saved in work.fdes.");
    terminal.enter("let m = n");
    terminal.expect(":save", "Saved in work.fdes.");
    assert_eq!(folder.read("work.fdes"), "let n = 1\nlet m = n\n");

    folder.write("work.fdes", "# edited since");
    terminal.expect(":save", "work.fdes exists already.");
    terminal.enter("y");
    terminal.enter(":reset");
    terminal.enter("let other = 1");
    terminal.expect(":save work", "work.fdes exists already.");
    terminal.enter("n");
    terminal.expect_part(":save absent/work", "cannot write");
}

#[test]
fn draw_keeps_clear_of_users_files() {
    let folder = Folder::new();
    folder.write("K.svg", "mine");
    let mut terminal = folder.paper();
    for _ in 0..2 {
        terminal.expect_part(":draw K", "K-2.svg");
    }
    assert!(folder.read("K-2.svg").contains("<svg"));
    terminal.expect_part(":draw K k.pdf", "k.pdf");
    assert!(
        std::fs::read(folder.path("k.pdf"))
            .unwrap()
            .starts_with(b"%PDF")
    );
    terminal.expect(":draw L to K.svg", "K.svg exists already.");
    terminal.enter("no");
    assert_eq!(folder.read("K.svg"), "mine");
    terminal.expect_part(":draw supc K wrt L to \"the best.dot\"", "the best.dot");
    assert!(folder.read("the best.dot").contains("digraph"));
    terminal.expect_part(":draw K(a)", "a number cannot be drawn");
}

#[test]
fn a_file_that_asks_nothing_says_so_on_a_terminal_only() {
    let folder = Folder::new().and("quiet.fdes", "let n = 1");
    let session = rexpect::session::spawn_command(folder.at_home(&["quiet.fdes"]), Some(60_000));
    assert!(session.unwrap().exp_eof().unwrap().contains("asks nothing"));
    assert_eq!(folder.fdes(&["quiet.fdes"]).stderr, "");
}
