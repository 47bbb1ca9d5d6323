//! What can be told from typed text alone: where it ends, and what it goes on from.

use crate::ide::help::symbol;
use crate::syntax::{Class, highlight, is_incomplete};

/// The tokens, without comments.
pub(crate) fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let code = highlight(text).into_iter();
    code.filter(|(_, class)| *class != Class::Comment)
        .map(|(range, _)| &text[range])
}

/// Puts in the symbol for each `\eps` that cannot be a difference, as no operand stands before it.
pub(super) fn with_symbols(text: &str) -> String {
    let (pieces, mut result, mut done) = (highlight(text), String::new(), 0);
    let mut follows_operand = false;
    for (index, (range, class)) in pieces.iter().enumerate() {
        let token = &text[range.clone()];
        if range.start < done || *class == Class::Comment {
            continue;
        }
        let name = pieces.get(index + 1).map(|(name, _)| name.clone());
        if token == "\\"
            && !follows_operand
            && let Some(name) = name.filter(|name| name.start == range.end)
            && let Some(symbol) = symbol(&text[name.clone()])
        {
            result.extend([&text[done..range.start], symbol]);
            (done, follows_operand) = (name.end, true);
            continue;
        }
        follows_operand = matches!(class, Class::Name | Class::Number | Class::Quoted)
            || matches!(token, ")" | "]" | "}" | "*" | "eps");
    }
    result + &text[done..]
}

pub(super) fn is_blank(text: &str) -> bool {
    text.lines()
        .map(str::trim)
        .all(|line| line.is_empty() || line.starts_with('#'))
}

/// Whether a file would read these lines as going on from the one before.
pub(super) fn goes_on(text: &str) -> bool {
    let first = tokens(text).next();
    matches!(first, Some("+" | "∪" | "&" | "∩" | "||" | "∥" | "wrt"))
}

pub(crate) fn is_command(line: &str) -> bool {
    line.trim_start().starts_with(':')
}

/// A command, or the statements up to the next command; and the rest.
pub(super) fn first_piece(text: &str, is_one_line: bool) -> (&str, &str) {
    let mut lines = text.split_inclusive('\n');
    let first = lines.next().unwrap_or_default();
    let mut end = first.len();
    if !is_one_line && !is_command(first) {
        end += (lines.take_while(|line| !is_command(line)))
            .map(str::len)
            .sum::<usize>();
    }
    (text[..end].trim_end(), &text[end..])
}

/// Whether Enter should start another line. Outside braces, an empty line says that nothing
/// follows.
pub(crate) fn wants_more(text: &str) -> bool {
    let (mut last, mut rest) = (text, text);
    while !rest.is_empty() {
        (last, rest) = first_piece(rest, false);
    }
    let count = |brace| tokens(last).filter(|token| *token == brace).count();
    let gives_up = || text.trim_end_matches(' ').ends_with('\n') && count("{") <= count("}");
    !is_command(last) && is_incomplete(&with_symbols(last)) && !gives_up()
}

/// The start of a statement, on one line.
pub(super) fn abridged(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut words = text.lines().filter(|line| !is_blank(line));
    let first = words.next().unwrap_or_default().trim();
    let shown: String = first.chars().take(LONGEST).collect();
    match shown.len() < first.len() || words.next().is_some() {
        true => format!("{} …", shown.trim_end()),
        false => shown,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_backslash_after_an_operand_stays_a_difference() {
        assert_eq!(
            with_symbols(r#"1/\eps + \alpha \eps + K \eps + "\eps" # \eps"#),
            r#"1/ε + α \eps + K \eps + "\eps" # \eps"#
        );
    }

    #[test]
    fn an_empty_line_ends_an_open_bracket_but_not_a_block() {
        assert!(wants_more(":list\ncut(K,"));
        assert!(!wants_more("cut(K,\n"));
        assert!(wants_more("automaton G {\n  initial 0\n"));
        assert!(!wants_more(":type cut(K,"));
    }
}
