//! What Tab offers: names, keywords, commands, paths and symbols, by what stands before the cursor.

use std::path::{Path, is_separator};

use rustyline::completion::Pair;

use crate::check::Scope;
use crate::cli::repl::commands::{Command, MAIN, SIMULATION};
use crate::cli::repl::input::tokens;
use crate::cli::repl::{help, paths};
use crate::ide::help::{SYMBOLS, symbol};
use crate::operations::{self, all_properties};
use crate::syntax::{Class, highlight};
use crate::text::{RESERVED, is_command, spell};

/// Keywords that are not reserved.
const OTHER_KEYWORDS: [&str; 5] = ["initial", "marked", "from", "plants", "specs"];

pub(in crate::cli::repl) struct Vocabulary {
    /// Of events and values, as source text.
    names: Vec<String>,
    pub(super) is_simulating: bool,
}

/// The letters of a name with which `text` ends.
pub(super) fn last_word(text: &str) -> &str {
    let is_letter =
        |letter: char| (unicode_ident::is_xid_continue(letter) && letter != '·') || letter == '\'';
    &text[text.trim_end_matches(is_letter).len()..]
}

fn pair(display: &str, replacement: &str) -> Pair {
    Pair {
        display: display.into(),
        replacement: replacement.into(),
    }
}

/// The `words` that start with `typed`, each once and in order.
fn starting<S: AsRef<str>>(typed: &str, words: impl IntoIterator<Item = S>) -> (&str, Vec<Pair>) {
    let fits = |word: &S| word.as_ref().starts_with(typed) && !word.as_ref().contains(is_control);
    let mut pairs: Vec<Pair> = (words.into_iter().filter(fits))
        .map(|word| pair(word.as_ref(), word.as_ref()))
        .collect();
    pairs.sort_by(|one, other| one.display.cmp(&other.display));
    pairs.dedup_by(|one, other| one.display == other.display);
    (typed, pairs)
}

fn is_control(letter: char) -> bool {
    letter.is_control() || is_command(letter)
}

/// Completes the last part of a path. `closing` follows the name of a file.
fn paths<'t>(typed: &'t str, closing: &str) -> (&'t str, Vec<Pair>) {
    let (folder, name) = typed.split_at(typed.rfind(is_separator).map_or(0, |at| at + 1));
    let entries = Path::new(".").join(paths::path(folder)).read_dir();
    let names = entries.into_iter().flatten().flatten().filter_map(|entry| {
        let own = entry.file_name().into_string().ok()?;
        let end = if entry.path().is_dir() { "/" } else { closing };
        (!own.starts_with('.') || name.starts_with('.')).then(|| own + end)
    });
    starting(name, names)
}

fn symbols(line: &str) -> Option<(&str, Vec<Pair>)> {
    let typed = &line[line.rfind('\\')?..];
    if let Some(symbol) = symbol(&typed[1..]) {
        return Some((typed, vec![pair(symbol, symbol)]));
    }
    let mut found: Vec<_> = (SYMBOLS.iter())
        .filter(|(name, _)| name.starts_with(&typed[1..]))
        .collect();
    found.dedup_by_key(|(_, symbol)| *symbol);
    let pairs = found
        .iter()
        .map(|(name, symbol)| pair(&format!("\\{name} {symbol}"), symbol));
    (!found.is_empty()).then(|| (typed, pairs.collect()))
}

impl Vocabulary {
    pub(in crate::cli::repl) fn of(scope: &Scope) -> Self {
        let events = scope.events().ids().map(|event| scope.events().name(event));
        let names = events.chain(scope.values().map(|(name, ..)| name));
        Self {
            names: names.map(|name| spell(name).into()).collect(),
            is_simulating: false,
        }
    }

    pub(in crate::cli::repl) fn of_simulation(names: Vec<String>) -> Self {
        Self {
            names,
            is_simulating: true,
        }
    }

    /// The name of each command, and what it takes.
    fn commands(&self) -> Vec<(&'static str, &'static str)> {
        fn of<A>(table: &[Command<A>]) -> Vec<(&'static str, &'static str)> {
            (table.iter().map(|each| (each.name(), each.takes()))).collect()
        }
        if self.is_simulating {
            of(SIMULATION)
        } else {
            of(MAIN)
        }
    }

    pub(super) fn takes(&self, command: &str) -> Option<&'static str> {
        let mut commands = self.commands().into_iter();
        Some(commands.find(|(name, _)| name.starts_with(command))?.1)
    }

    pub(super) fn takes_path(&self, command: &str) -> bool {
        matches!(self.takes(command), Some("FILE" | "[FILE]"))
    }

    /// The end of `text` that is to be replaced, and the candidates.
    pub(super) fn complete<'t>(&self, text: &'t str) -> (&'t str, Vec<Pair>) {
        let line = text.rsplit('\n').next().unwrap_or(text).trim_start();
        if line.is_empty() && !self.is_simulating {
            return ("", vec![pair("", "  ")]);
        }
        let Some(rest) = line.strip_prefix(':') else {
            return self.in_statement(line);
        };
        let Some((command, argument)) = rest.split_once(' ') else {
            let written = |(name, takes): (&str, &str)| match takes {
                "" => format!(":{name}"),
                _ => format!(":{name} "),
            };
            return starting(line, self.commands().into_iter().map(written));
        };
        let argument = argument.trim_start();
        let path = match argument.split_once(" to ") {
            Some((_, path)) if "draw".starts_with(command) => Some(path),
            _ => Some(argument).filter(|_| self.takes_path(command)),
        };
        match path.map(|path| (path, path.strip_prefix('"'))) {
            Some((_, Some(quoted))) => paths(quoted, "\""),
            Some((path, None)) => paths(path, ""),
            None if "help".starts_with(command) => starting(argument, help::subjects()),
            None => self.in_statement(argument),
        }
    }

    fn in_statement<'t>(&self, line: &'t str) -> (&'t str, Vec<Pair>) {
        match highlight(line).pop() {
            Some((_, Class::Comment)) => return ("", Vec::new()),
            Some((range, Class::Quoted)) if line[range.clone()].matches('"').count() % 2 == 1 => {
                let before = tokens(&line[..range.start]).last();
                return match before {
                    Some("import" | "from" | "to") => paths(&line[range.start + 1..], "\""),
                    _ => starting(&line[range.start..], &self.names),
                };
            }
            _ => {}
        }
        if let Some(found) = symbols(line) {
            return found;
        }
        let word = last_word(line);
        let before = &line[..line.len() - word.len()];
        let earlier: Vec<&str> = tokens(before).collect();
        if matches!(earlier[..], [.., "is"] | [.., "is", "not"]) {
            return starting(word, all_properties().map(|row| row.name));
        }
        if let Some(family) = before.strip_suffix('[') {
            let start = family.len() - last_word(family).len();
            return starting(&line[start..], &self.names);
        }
        if self.is_simulating {
            return starting(word, &self.names);
        }
        if word.is_empty() {
            // A tab between two words of a pasted file must not bring up a list.
            return ("", Vec::new());
        }
        let builtins = operations::builtins().map(|builtin| {
            let open = builtin.usage.find('(');
            open.map_or(builtin.name, |open| &builtin.usage[..=open])
        });
        let keywords = RESERVED.iter().copied().chain(OTHER_KEYWORDS);
        let names = self.names.iter().map(String::as_str);
        starting(word, names.chain(keywords).chain(builtins))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The text after each candidate is taken.
    fn completed(text: &str) -> Vec<String> {
        let vocabulary = Vocabulary {
            names: [
                "Plant",
                "start[1]",
                "start[2]",
                "\"belt on\"",
                "\"bell\u{7}\"",
            ]
            .map(String::from)
            .into(),
            is_simulating: false,
        };
        let (typed, pairs) = vocabulary.complete(text);
        let kept = &text[..text.len() - typed.len()];
        (pairs.iter().map(|pair| [kept, &pair.replacement].concat())).collect()
    }

    #[test]
    fn what_stands_before_the_cursor_chooses_the_candidates() {
        assert_eq!(completed("ε·Pl"), ["ε·Plant"]);
        assert_eq!(completed("start["), ["start[1]", "start[2]"]);
        assert_eq!(completed("a.\"bel"), ["a.\"belt on\""]);
        assert_eq!(completed("minim"), ["minimize("]);
        assert_eq!(completed("G is not non"), ["G is not nonblocking"]);
        assert_eq!(completed("K \\Pl"), ["K \\Plant"]);
        assert_eq!(completed("1/\\ep"), ["1/ε"]);
        assert_eq!(completed("K \\c"), ["K ∪", "K ∩", "K ·", "K χ"]);
        assert_eq!(completed(":re"), [":reload", ":reset"]);
        assert_eq!(completed(":help oper"), [":help operators"]);
        assert_eq!(completed(":draw Pl"), [":draw Plant"]);
        assert_eq!(completed("# Pl"), [""; 0]);
        assert_eq!(completed("for i in 1..2 {\n"), ["for i in 1..2 {\n  "]);
    }
}
