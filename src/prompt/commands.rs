//! The tables of `:commands`, and reading a line as one of them.

use crate::diagnostic::{Diagnostic, closest};
use crate::eval::command::bad_command;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Directive {
    Help,
    Load,
    Reload,
    Save,
    List,
    Type,
    Show,
    Draw,
    Simulate,
    Time,
    Undo,
    Reset,
    Quit,
}

/// What can be done within a simulation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Move {
    Back,
    Random,
    Restart,
    Trace,
    Save,
    Replay,
    Help,
    Quit,
}

pub(super) struct Command<A> {
    action: A,
    /// Its name, and after a blank what it takes.
    pub(super) usage: &'static str,
    pub(super) doc: &'static str,
}

impl<A> Command<A> {
    /// Without the colon.
    pub(super) fn name(&self) -> &'static str {
        self.usage[1..].split(' ').next().unwrap_or_default()
    }

    pub(super) fn takes(&self) -> &'static str {
        self.usage.split_once(' ').map_or("", |(_, rest)| rest)
    }
}

const fn command<A>(action: A, usage: &'static str, doc: &'static str) -> Command<A> {
    Command { action, usage, doc }
}

#[rustfmt::skip]
pub(super) const MAIN: &[Command<Directive>] = &[
    command(Directive::Help, ":help [TOPIC]", "Explain a keyword, operator or function"),
    command(Directive::Load, ":load FILE", "Run a file and keep what it defines"),
    command(Directive::Reload, ":reload", "Read the files again, then redo your definitions"),
    command(Directive::Save, ":save [FILE]", "Write a file that rebuilds all definitions"),
    command(Directive::List, ":list [PREFIX]", "List the events and the named values"),
    command(Directive::Type, ":type [X]", "Say what kind of value X is, without computing it"),
    command(Directive::Show, ":show [X]", "Print X in full, however large"),
    command(Directive::Draw, ":draw [X] [to FILE]", "Draw X in a .svg, .png, .pdf, .tex or .dot file"),
    command(Directive::Simulate, ":simulate [X]", "Step through an automaton or a closed loop S / G"),
    command(Directive::Time, ":time [X]", "Time X; alone, turn timing on or off"),
    command(Directive::Undo, ":undo", "Take back the last change"),
    command(Directive::Reset, ":reset", "Forget all events and values"),
    command(Directive::Quit, ":quit", "Leave; Ctrl-D does the same"),
];

#[rustfmt::skip]
pub(super) const SIMULATION: &[Command<Move>] = &[
    command(Move::Back, ":back [N]", "Take back one step, or N"),
    command(Move::Random, ":random [N]", "Take one random step, or N"),
    command(Move::Restart, ":restart", "Go back to the start"),
    command(Move::Trace, ":trace", "List the steps so far"),
    command(Move::Save, ":save FILE", "Write the steps so far to a file"),
    command(Move::Replay, ":replay FILE", "Take a file's steps, from the start"),
    command(Move::Help, ":help", "Show this list"),
    command(Move::Quit, ":quit", "End the simulation; Ctrl-D does the same"),
];

/// What people try before they know the names.
fn usual_name(name: &str) -> &str {
    match name {
        "?" | "h" => "help",
        "exit" | "exit()" | "quit()" => "quit",
        other => other,
    }
}

/// The command that `line` gives and its argument, or `None` if it is not meant as a command.
/// A first word that means nothing else needs no colon.
pub(super) fn parse<'t, A: Copy>(
    line: &'t str,
    table: &[Command<A>],
    is_taken: impl FnOnce(&str) -> bool,
) -> Option<Result<(A, &'t str), Diagnostic>> {
    let line = line.trim();
    let body = line.strip_prefix(':').map_or(line, str::trim_start);
    let (word, argument) = body.split_once(char::is_whitespace).unwrap_or((body, ""));
    let argument = argument.trim();
    let found = if line.starts_with(':') {
        find(word, table)
    } else {
        let is_meant = word != "h" && !line.contains('\n') && !argument.starts_with('=');
        let is_named = |command: &&Command<A>| command.name() == usual_name(word);
        Ok(table
            .iter()
            .find(is_named)
            .filter(|_| is_meant && !is_taken(word))?)
    };
    Some(found.and_then(|command| {
        let (name, takes) = (command.name(), command.takes());
        let argument = if argument.starts_with('#') && name != "help" {
            ""
        } else {
            argument
        };
        let problem = match (takes, argument) {
            ("", "") => None,
            ("", _) => Some("takes nothing after it"),
            ("FILE", "") => Some("needs the name of a file"),
            _ => None,
        };
        match problem {
            Some(problem) => Err(bad_command(format!("`:{name}` {problem}"))
                .help(format!("write it as `{}`", command.usage))),
            None => Ok((command.action, argument)),
        }
    }))
}

/// By its name, or by a start that no other has.
fn find<'c, A>(word: &str, table: &'c [Command<A>]) -> Result<&'c Command<A>, Diagnostic> {
    let lowered = word.to_lowercase();
    let name = usual_name(&lowered);
    let starts = |command: &&Command<A>| !name.is_empty() && command.name().starts_with(name);
    let matches: Vec<_> = table.iter().filter(starts).collect();
    match matches[..] {
        [only] => Ok(only),
        [] if MAIN.iter().any(|command| command.name() == name) => Err(bad_command(format!(
            "`:{name}` does not work within a simulation"
        ))
        .help("end the simulation first, with `:quit`")),
        [] if SIMULATION.iter().any(|command| command.name() == name) => Err(bad_command(format!(
            "`:{name}` works only within a simulation"
        ))
        .help("start one with `:simulate X`")),
        [] => {
            let help = match closest(name, table.iter().map(Command::name)) {
                Some(meant) => format!("did you mean `:{meant}`?"),
                None => "`:help` lists the commands".into(),
            };
            Err(bad_command(format!("there is no command `:{word}`")).help(help))
        }
        _ => {
            let written = |command: &&Command<A>| format!("`:{}`", command.name());
            let names: Vec<String> = matches.iter().map(written).collect();
            let message = format!("`:{word}` could be {}", names.join(" or "));
            Err(bad_command(message).help("type more of the name"))
        }
    }
}
