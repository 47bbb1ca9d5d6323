//! Hover: what a name is and how it was defined, or the help on a keyword, operator or built-in.

use super::analysis::{Analysis, definition_of, indices};
use super::help::{self, Topic};
use super::meaning::{Meanings, Sort};
use crate::check::{Action, Expr, Kind, Occurrence, Symbol};
use crate::diagnostic::{FileId, Span, counted, cut_short};
use crate::model::{Domain, Shape};
use crate::operations::builtin;
use crate::syntax::Class;
use crate::text::{printable, spell};
use crate::values::Slot;

const MOST_LINES: usize = 16;
const MOST_BYTES: usize = 1200;

/// What stands at this byte of the document, and Markdown about it.
pub(crate) fn hover(analysis: &Analysis, offset: usize) -> Option<(Span, String)> {
    let name = analysis.occurrence_at(offset);
    let about_name = || name.and_then(|name| Some((name.span, about_name(analysis, name)?)));
    match name {
        Some(name) if name.span.range().contains(&offset) => about_name(),
        _ => about_token(analysis, offset).or_else(about_name),
    }
}

/// All of the user's text goes in here, where nothing is markup.
fn code_block(text: &str) -> String {
    let longest = text.split(|letter| letter != '`').map(str::len).max();
    let fence = "`".repeat(longest.unwrap_or(0).max(2) + 1);
    format!("{fence}fdes\n{}\n{fence}", printable(text))
}

pub(crate) fn about_topic(topic: &Topic) -> String {
    format!("{}\n\n{}", code_block(topic.usage), topic.doc)
}

fn about_token(analysis: &Analysis, offset: usize) -> Option<(Span, String)> {
    let tokens = analysis.tokens();
    let before = &tokens[..tokens.partition_point(|(bytes, _)| bytes.start <= offset)];
    let (bytes, class) = before.last().filter(|(bytes, _)| offset < bytes.end)?;
    let mut words = before
        .iter()
        .rev()
        .map(|(bytes, _)| &analysis.source(FileId::MAIN)[bytes.clone()]);
    let word = words.next()?;
    let is_property = words.find(|&word| word != "not") == Some("is");
    let usage = builtin(word).map(|builtin| builtin.usage);
    let topics = help::find(word).filter(|topic| match class {
        Class::Name => usage == Some(topic.usage),
        Class::Keyword if is_property => topic.usage.contains(" is "),
        Class::Keyword if word == "is" => true,
        Class::Keyword if word == "states" => usage != Some(topic.usage),
        Class::Keyword => !topic.usage.contains(" is "),
        Class::Operator => !"()[]{},;=".contains(word),
        Class::Number => true,
        Class::Quoted | Class::Comment => false,
    });
    let parts: Vec<String> = topics.map(about_topic).collect();
    (!parts.is_empty()).then(|| {
        (
            Span::new(FileId::MAIN, bytes.clone()),
            parts.join("\n\n---\n\n"),
        )
    })
}

fn about_name(analysis: &Analysis, name: &Occurrence) -> Option<String> {
    let meanings = Meanings::of(analysis);
    let members = meanings.members(&name.symbol);
    let written = [analysis.text(name.span), indices(analysis, name)].concat();
    let member = members.iter().find(|(full, _)| *full == written);
    let (sort, mut facts) = match member {
        Some(&(_, sort)) => (sort, meanings.sort_described(sort)),
        None => (
            meanings.sort(&name.symbol)?,
            meanings.described(&name.symbol)?,
        ),
    };
    let is_single = member.is_some() || members.len() < 2;
    let source = match (sort, members) {
        (Sort::Value(slot, _), _) => {
            let (statement, value) = definition(analysis, slot)?;
            facts.extend(value.filter(|_| is_single).and_then(size));
            with_comments(analysis, statement)
        }
        (_, [(first, _), .., (last, _)]) if !is_single => {
            format!("{}, …, {}", spell(first), spell(last))
        }
        (Sort::LoopVariable | Sort::Parameter | Sort::NamedValue, _) => {
            line_of(analysis, definition_of(analysis, name)?.span).into()
        }
        _ => written,
    };
    if let Symbol::State { block, .. } = name.symbol
        && let Some((head, _)) = analysis.text(block).split_once('{')
    {
        return Some(format!(
            "{}\n\nA state.",
            code_block(&format!("{source}  # of {}", head.trim()))
        ));
    }
    facts[..1].make_ascii_uppercase();
    Some(format!("{}\n\n{facts}.", code_block(&shortened(&source))))
}

/// The statement that defines a slot, and its value unless a submission gives that.
fn definition(analysis: &Analysis, wanted: Slot) -> Option<(Span, Option<&Expr>)> {
    let mut steps = analysis.checked.steps.iter();
    steps.find_map(|step| match &step.action {
        Action::Define { slot, value, .. } if *slot == wanted => Some((step.span, Some(value))),
        Action::Submitted { slot, .. } if *slot == wanted => Some((step.span, None)),
        _ => None,
    })
}

/// What is known of a value without working it out.
fn size(value: &Expr) -> Option<String> {
    match &value.kind {
        Kind::Number(number) => Some(format!(": {number}")),
        Kind::Term(it) if let Shape::Variable(variable) = it.shape() => match variable.domain {
            Domain::Range(first, last) => Some(format!(" from {first} to {last}")),
            Domain::Named(_) | Domain::Boolean => None,
        },
        Kind::Requirement(it) => Some(format!(" with {}", counted(it.demands.len(), "demand"))),
        Kind::Automaton(block) => Some(format!(
            " with {} and {}",
            counted(block.states.len(), "state"),
            counted(block.arcs.len(), "arc")
        )),
        _ => None,
    }
}

fn line_of(analysis: &Analysis, span: Span) -> &str {
    let rest = &analysis.source(span.file)[analysis.line_start(span)..];
    rest.lines().next().unwrap_or_default().trim()
}

/// A statement with the comments just above and after it, and without its loop's indentation.
fn with_comments(analysis: &Analysis, statement: Span) -> String {
    let (text, bytes) = (analysis.source(statement.file), statement.range());
    let (above, indent) = text[..bytes.start].split_at(analysis.line_start(statement));
    let comments = above.lines().rev().map(str::trim).take(MOST_LINES / 2);
    let mut shown: Vec<&str> = comments.take_while(|line| line.starts_with('#')).collect();
    shown.reverse();
    let after = text[bytes.end..].lines().next().unwrap_or_default();
    let comment = if after.trim_start().starts_with('#') {
        after
    } else {
        ""
    };
    let own = text[bytes.start..bytes.end + comment.len()].lines();
    shown.extend(
        own.take(MOST_LINES + 1)
            .map(|line| line.strip_prefix(indent).unwrap_or(line)),
    );
    shown.join("\n")
}

fn shortened(text: &str) -> String {
    let lines = text.split_inclusive('\n').take(MOST_LINES);
    cut_short(
        text,
        lines.map(str::len).sum::<usize>().min(MOST_BYTES),
        "…",
    )
}
