//! The quirks and mistakes of .fsm files.

use super::*;

#[test]
fn umdes_blocks() {
    let text =
        "2\n\n('a', 1)\t0\t2 \ngo\tend\tc\to\nhop\tend\tuc\tuo\n\nend 1 0\nEVENTS\nrest\tuc\to\n";
    assert_eq!(
        read(text),
        "go:c:o hop:uc:uo rest:uc:o / >('a', 1) end* ('a', 1)-go-end ('a', 1)-hop-end"
    );
    assert_eq!(summary(&open("e.FSM", "0\n\n", Pick::All).unwrap()), " / ");
}

#[test]
fn umdes_quirks_are_warned_of() {
    assert_eq!(
        read("1\nx\t0\t3\na\tx\tuc\t0\na\tx\tc\to\nepsilon\tx\tc\tuo\t0.5\n"),
        "a:uc:o epsilon:c:uo / >x x-a-x x-epsilon-x / \
         the import leaves out the probabilities of `epsilon` / \
         this file contradicts itself on the status of `a` / \
         `o` or `uo` belongs where this file has `0` / \
         read `epsilon` as an ordinary event, not as a silent move"
    );
}

#[test]
fn umdes_mistakes() {
    for (text, expected, at) in [
        ("\n\n", "E0402 this file is empty", ""),
        (
            "two\n",
            "E0402 expected the number of states, found `two`",
            "two",
        ),
        (
            "99999999999999999999999\nx\t0\t0",
            "E0402 the number of states does not match the states that follow",
            "99999999999999999999999",
        ),
        (
            "2\nx\t0\t3\na\ty\tc\to\n\ny\t0\t0",
            "E0402 state `x` has fewer transitions than it says",
            "3",
        ),
        (
            "1\nx\t0\t0\na\tx\tc\to",
            "E0402 expected a state",
            "a\tx\tc\to",
        ),
        (
            "1\nx\t0\t1\na\ty\tc\to",
            "E0402 state `y` is not defined",
            "y",
        ),
    ] {
        refused("g.fsm", text, expected, at);
    }
}

#[test]
fn umdes_first_line_may_count_the_initial_states() {
    let blocks = "\n\nx\t0\t0\n\ny\t1\t0\n\nz\t0\t0\n";
    assert_eq!(read(&format!("3\t2{blocks}")), " / >x >y* z");
    assert_eq!(read(&format!("3  1{blocks}")), " / >x y* z");
    let expected = "E0402 expected the number of initial states, found `4`";
    refused("g", &format!("3 4{blocks}"), expected, "4");
}

#[test]
fn umdes_status_is_known_by_its_word() {
    assert_eq!(
        read("1\nx\t0\t4\na\tx\tuo\nb\tx\tuo\tuc\nc\tx\tUC uo\nd\tx\tuc\n\u{1a}"),
        "a:uo b:uc:uo c:uc:uo d:uc / >x x-a-x x-b-x x-c-x x-d-x"
    );
}

#[test]
fn umdes_extra_columns_of_a_state_are_warned_of() {
    assert_eq!(
        read("1\nx\t1\t1\tcritical\na\tx\tc\to\n"),
        "a:c:o / >x* x-a-x / the import leaves out the extra columns of the states `x`"
    );
}
