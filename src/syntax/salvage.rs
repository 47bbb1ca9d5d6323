//! Finds the names that a broken statement meant to introduce, so that their uses stay silent.

use super::ast::{Expr, ExprKind, Name, Statement, StatementKind};
use super::builder::{Item, NodeBuilder};
use super::mistakes::{intended_keyword, is_bare_list};
use super::phrase::{Enclosure, Phrase};
use super::token::Token;

/// The `Error` statements that stand in for `phrase`: at least one.
pub(super) fn from_phrase(phrase: &Phrase) -> Vec<StatementKind> {
    let keyword = intended_keyword(phrase);
    let before = |token| phrase.code.iter().position(|lexeme| lexeme.token == token);
    let value = match keyword {
        _ if phrase.has(Token::Arrow) && phrase.enclosure == Enclosure::Automaton => None,
        _ if let names @ [_, ..] = &variables(phrase)[..] => {
            return names.iter().cloned().map(Some).map(of_value).collect();
        }
        _ if phrase.enclosure != Enclosure::Statements && phrase.spelling(1) == ":" => None,
        _ if phrase.spelling(1) == ":" && phrase.spelling(2) == "=" => name_at(phrase, 0),
        _ if is_alphabet(phrase) => {
            return vec![of_events(listed(phrase)), of_value(name_at(phrase, 0))];
        }
        Token::Let if phrase.has(Token::Comma) && phrase.has(Token::Assign) => {
            let is_defined =
                |index: usize| index == 1 || phrase.token(index + 1) == Some(Token::Assign);
            let places = (1..phrase.code.len()).filter(|&index| is_defined(index));
            return places
                .map(|index| of_value(name_at(phrase, index)))
                .collect();
        }
        _ if phrase.token(phrase.end_of_name(0)) == Some(Token::Assign)
            && phrase.code[0].token.is_name() =>
        {
            name_at(phrase, 0)
        }
        Token::Submitted if phrase.code.len() > 1 => {
            let names = listed(phrase).into_iter().map(Some);
            return names.chain([None]).map(of_value).collect();
        }
        // An automaton's `events` line adds to an alphabet, and declares nothing.
        Token::Events if phrase.enclosure != Enclosure::Statements => None,
        _ if keyword.declares_events() => return vec![of_events(listed(phrase))],
        Token::Let | Token::Language | Token::Automaton | Token::Supervisor
            if !phrase.has(Token::Wrt) =>
        {
            name_at(phrase, 1)
        }
        Token::Let | Token::Language | Token::Variable | Token::Requirement => name_at(phrase, 1),
        Token::Import => name_at(
            phrase,
            before(Token::As).map_or(phrase.code.len() - 1, |word| word + 1),
        )
        .filter(|name| !name.quoted),
        Token::For | Token::If => None,
        _ if is_bare_list(phrase) => {
            return vec![of_events(
                name_at(phrase, 0)
                    .into_iter()
                    .chain(listed(phrase))
                    .collect(),
            )];
        }
        _ if matches!(
            phrase.token(phrase.end_of_name(1)),
            Some(Token::Assign | Token::OpenBlock)
        ) =>
        {
            name_at(phrase, 1)
        }
        _ if phrase.token(phrase.end_of_name(0)) == Some(Token::OpenBlock) => name_at(phrase, 0),
        _ if matches!(&*phrase.spelling(1), "automaton" | "def") => name_at(phrase, 2),
        _ if phrase.token(2) == Some(Token::OpenParen) && phrase.has(Token::OpenBlock) => {
            name_at(phrase, 1)
        }
        _ => None,
    };
    vec![of_value(value)]
}

/// The names in `variable x, y in 0..3`, and in another language's `disc int[0..3] x`.
fn variables(phrase: &Phrase) -> Vec<Name> {
    let is_type = |index| {
        matches!(
            &*phrase.spelling(index),
            "variable" | "disc" | "int" | "bool" | "boolean"
        )
    };
    let mut index = 0;
    while is_type(index) {
        index = phrase.end_of_name(index);
    }
    let mut names = Vec::new();
    while index > 0
        && let Some(name) = name_at(phrase, index)
    {
        names.push(name);
        let end = phrase.end_of_name(index);
        if phrase.token(end) != Some(Token::Comma) {
            break;
        }
        index = end + 1;
    }
    names
}

/// Whether `phrase` is `E = {a, b}`, which is how a book declares events.
fn is_alphabet(phrase: &Phrase) -> bool {
    phrase.spelling(0).starts_with(['E', 'Σ'])
        && phrase.token(1) == Some(Token::Assign)
        && phrase.token(2) == Some(Token::OpenBrace)
}

/// Adds stand-ins for the `body` of a loop whose head is broken.
pub(super) fn from_body(body: Vec<Statement>, stand_ins: &mut Vec<StatementKind>) {
    for statement in body {
        match statement.kind {
            StatementKind::Events { names, .. } => {
                stand_ins.push(of_events(names.into_iter().map(|it| it.item).collect()))
            }
            StatementKind::Let { name, .. }
            | StatementKind::Language { name, .. }
            | StatementKind::Automaton { name, .. }
            | StatementKind::Supervisor { name, .. }
            | StatementKind::Requirement { name, .. }
            | StatementKind::Variable { name, .. }
            | StatementKind::Import {
                name: Some(name), ..
            } => stand_ins.push(of_value(Some(name))),
            StatementKind::Submitted { names, .. } => {
                stand_ins.extend(names.into_iter().map(Some).map(of_value))
            }
            StatementKind::For { body, .. } | StatementKind::If { body, .. } => {
                from_body(body, stand_ins)
            }
            error @ StatementKind::Error { .. } => stand_ins.push(error),
            _ => {}
        }
    }
}

fn of_value(value: Option<Name>) -> StatementKind {
    StatementKind::Error {
        value,
        events: Vec::new(),
    }
}

fn of_events(events: Vec<Name>) -> StatementKind {
    StatementKind::Error {
        value: None,
        events,
    }
}

/// Every name after the first word.
fn listed(phrase: &Phrase) -> Vec<Name> {
    let mut names = Vec::new();
    let mut index = if phrase.code[0].token.is_name() {
        phrase.end_of_name(0)
    } else {
        1
    };
    while index < phrase.code.len() {
        let name = name_at(phrase, index);
        index = if name.is_some() {
            phrase.end_of_name(index)
        } else {
            index + 1
        };
        names.extend(name);
    }
    names
}

/// The name at `index`, with its indices if they parse. What needed quotes counts as a name too.
fn name_at(phrase: &Phrase, index: usize) -> Option<Name> {
    let first = phrase.code.get(index)?;
    let alone = || phrase.part(index..phrase.end_of_name(index));
    if first.token.is_name()
        && let Ok(Item::Statement(StatementKind::Query(Expr {
            kind: ExprKind::Name(name),
            ..
        }))) = alone().parse()
    {
        return Some(name);
    }
    let mut name = NodeBuilder::new(phrase.file, phrase.text, 0).word(first.range());
    match first.token {
        Token::ForeignQuoted => {
            name.text.pop();
            name.text.remove(0);
        }
        token if token.is_word() || token.is_reserved() || token == Token::Number => {}
        _ => return None,
    }
    Some(name)
}
