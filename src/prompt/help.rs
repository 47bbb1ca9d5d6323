//! `:help`.

use super::commands::{Command, MAIN, SIMULATION};
use super::screen::{Screen, Tone};
use crate::diagnostic::{Diagnostic, closest};
use crate::eval::command::bad_command;
use crate::ide::catalogue::{self, catalogue};
use crate::ide::help::{self, SECTIONS, SYMBOLS, Section, Topic};
use crate::operations::EXAMPLE_PRELUDE;
use crate::render::table::aligned;

const WIDTH: usize = 78;

const FIRST_STEPS: &str = "\
events a, b
uncontrollable b
language L = 1/eps + 0.9/a + 0.7/ab
language K = 1/eps + 0.8/a + 0.6/ab
K is controllable wrt L
supc K wrt L";

/// The pages that belong to the prompt itself.
const PAGES: [&str; 3] = ["keys", "symbols", "examples"];

/// All that `:help` can be asked for by a word.
pub(super) fn subjects() -> impl Iterator<Item = &'static str> {
    let words = help::topics().flat_map(Topic::names);
    (words.filter(|name| name.starts_with(|letter: char| letter.is_ascii_alphabetic())))
        .chain(SECTIONS.iter().map(|section| section.name))
        .chain(MAIN.iter().map(Command::name))
        .chain(PAGES)
}

pub(super) fn show(subject: &str, screen: &mut Screen) -> Result<(), Diagnostic> {
    // `is controllable`, `cut(X, g)` and `:load` ask for their main word.
    let name = subject.strip_prefix("is ").unwrap_or(subject).trim();
    let head = name
        .split([' ', '('])
        .next()
        .filter(|head| !head.is_empty());
    let name = head.unwrap_or(name);
    let is_meant = |command: &&Command<_>| command.name() == name.trim_start_matches(':');
    let topics: Vec<&Topic> = help::find(name).collect();
    if let Some(section) = SECTIONS.iter().find(|section| section.name == name) {
        index(section, screen);
    } else if !topics.is_empty() {
        for topic in topics {
            explain(topic, screen);
        }
        screen.print(
            Tone::Faint,
            "`:help examples` shows what the examples take as given.",
        );
    } else if let Some(command) = MAIN.iter().find(is_meant) {
        commands(std::slice::from_ref(command), screen);
        if command.name() == "simulate" {
            simulation(screen);
        }
    } else if (catalogue().iter()).any(|code| code.id.eq_ignore_ascii_case(name)) {
        screen.line(&catalogue::page(Some(name))?);
    } else {
        page(name, screen)?;
    }
    Ok(())
}

fn page(name: &str, screen: &mut Screen) -> Result<(), Diagnostic> {
    match name {
        "" | "commands" => overview(screen),
        "keys" => table(screen.terminal.keys().iter().copied(), screen),
        "symbols" => symbols(screen),
        "examples" => screen.code(EXAMPLE_PRELUDE.trim_end()),
        _ => {
            let help = match closest(name, subjects()) {
                Some(meant) => format!("did you mean `:help {meant}`?"),
                None => "`:help` lists the topics".into(),
            };
            return Err(bad_command(format!("there is no help on `{name}`")).help(help));
        }
    }
    Ok(())
}

fn indented(text: &str) -> String {
    textwrap::indent(text, "  ")
}

fn table<'a>(rows: impl Iterator<Item = [&'a str; 2]>, screen: &mut Screen) {
    let rows: Vec<Vec<String>> = rows.map(|row| row.map(String::from).into()).collect();
    screen.line(&indented(&aligned(&rows)));
}

fn commands<A>(commands: &[Command<A>], screen: &mut Screen) {
    table(commands.iter().map(|each| [each.usage, each.doc]), screen);
}

pub(super) fn simulation(screen: &mut Screen) {
    screen.line("In a simulation, type an event, its number, or a word of several events. Also:");
    commands(SIMULATION, screen);
}

fn overview(screen: &mut Screen) {
    screen.print(
        Tone::Heading,
        "Type statements as in a file. To start, try these one by one:",
    );
    screen.code(&indented(FIRST_STEPS));
    screen.print(
        Tone::Heading,
        "Commands (X left out is _, the last result):",
    );
    commands(MAIN, screen);
    screen.print(Tone::Heading, "More help:");
    let names: Vec<&str> = (SECTIONS.iter().map(|section| section.name).chain(PAGES)).collect();
    let text = format!(
        "Ask for a word, a symbol or an error code, as in `:help supc` or `:help /`, or for one \
         of: {}.",
        names.join(", ")
    );
    screen.line(&indented(&textwrap::fill(&text, WIDTH - 2)));
}

fn index(section: &Section, screen: &mut Screen) {
    screen.print(Tone::Heading, section.title);
    let usages = section
        .topics
        .iter()
        .map(|topic| topic.usage.chars().count());
    let widest = usages.max().unwrap_or(0);
    let margin = " ".repeat(widest + 4);
    for topic in &section.topics {
        let head = format!("  {:widest$}  ", topic.usage);
        let layout = textwrap::Options::new(WIDTH)
            .initial_indent(&head)
            .subsequent_indent(&margin);
        screen.line(&textwrap::fill(topic.summary(), layout));
    }
    let first = section.topics.first().map_or("", Topic::name);
    let more = format!("Each has a page with an example, such as `:help {first}`.");
    screen.print(Tone::Faint, &more);
}

fn explain(topic: &Topic, screen: &mut Screen) {
    screen.print(Tone::Heading, topic.usage);
    screen.line(&indented(&textwrap::fill(topic.doc, WIDTH - 2)));
    screen.line("");
    for exchange in topic.transcript() {
        screen.code(&format!("  > {}", exchange.input.replace('\n', "\n    ")));
        for reply in exchange.reply {
            screen.line(&indented(&reply));
        }
    }
    screen.line("");
}

fn symbols(screen: &mut Screen) {
    screen.line("Type the name and then Tab. Plain spellings such as eps, + and <= do as well.");
    let cell = |(name, symbol): &(&str, &str)| format!("\\{name} {symbol}");
    let row = |symbols: &[(&str, &str)]| symbols.iter().map(cell).collect();
    let rows: Vec<Vec<String>> = SYMBOLS.chunks(5).map(row).collect();
    screen.line(&indented(&aligned(&rows)));
}
