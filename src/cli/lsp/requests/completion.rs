//! Completion: the names, keywords, symbols or files that could stand at the cursor.

use std::path::Path;

use lsp_types::{
    CompletionItem, CompletionItemKind as ItemKind, CompletionList, CompletionParams,
    CompletionResponse, Documentation, TextEdit,
};
use rustc_hash::FxHashSet;

use super::hover::{about_topic, markdown};
use super::meaning::{Meanings, Sort};
use super::{Asked, Reply};
use crate::check::{Occurrence, Symbol};
use crate::cli::lsp::analysis::{Analysis, ROOT};
use crate::formats::{Format, is_foreign};
use crate::ide::help::{self, Topic};
use crate::operations::{self, Form, all_properties};
use crate::syntax::Class;
use crate::syntax::ast::{Statement, StatementKind};
use crate::text::{RESERVED, spell};
use crate::values::Type;

/// Past this the list is marked incomplete, and the editor asks again as more is typed.
const MOST_ITEMS: usize = 500;

/// What the place of the cursor calls for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Anything,
    Property,
    Event,
    State,
    Number,
}

pub(super) fn complete(asked: Asked, params: CompletionParams) -> Reply<CompletionResponse> {
    let (analysis, lines) = (asked.analysis, asked.analysis.lines());
    let cursor = lines.offset(params.text_document_position.position);
    let tokens = analysis.tokens();
    let tokens = &tokens[..tokens.partition_point(|(bytes, _)| bytes.start < cursor)];
    let line_start = lines.line_start(cursor);
    let on_line = tokens
        .iter()
        .rev()
        .take_while(|(bytes, _)| bytes.start >= line_start);
    let mut words: Vec<&str> = on_line
        .map(|(bytes, _)| &lines.text[bytes.clone()])
        .collect();
    let (start, class) = match tokens.last().filter(|(bytes, _)| cursor <= bytes.end) {
        Some((_, Class::Comment)) => return Ok(None),
        Some((bytes, class)) if *class != Class::Operator => (bytes.start, Some(*class)),
        _ => (cursor, None),
    };
    words.drain(..usize::from(class.is_some()).min(words.len()));
    let typed = &lines.text[start..cursor];
    let (mut replaced, mut items) = (start..cursor, Vec::new());
    let mut symbols = help::SYMBOLS
        .iter()
        .filter(|(name, _)| name.starts_with(typed))
        .peekable();
    let follows_backslash = lines.text[..start].ends_with('\\');
    // `K\L` is a difference, and Enter after it should not give `\Lambda`.
    let is_capital = matches!(typed.as_bytes(), [b'A'..=b'Z']);
    let is_symbol = follows_backslash && !is_capital && symbols.peek().is_some();
    if class == Some(Class::Quoted) && matches!(words[..], ["import" | "from", ..]) {
        let folder_end = typed.rfind('/').map_or(1, |slash| slash + 1);
        replaced.start += folder_end;
        items.extend(files(analysis, &typed[1..folder_end]).into_iter().flatten());
    } else if is_symbol {
        replaced.start -= 1;
        items.extend(symbols.map(|&(name, symbol)| symbol_item(name, symbol)));
    } else if class == Some(Class::Quoted) {
        // An editor may have put in the closing quote already.
        replaced.end += usize::from(lines.text[cursor..].starts_with('"'));
        items = names(analysis, cursor, wanted(analysis, cursor, &words));
        items.retain(|item| item.label.starts_with(typed));
    } else {
        let wanted = wanted(analysis, cursor, &words);
        items = names(analysis, cursor, wanted);
        items.extend(language_items(wanted, &words));
    }
    let is_incomplete = follows_backslash || items.len() > MOST_ITEMS;
    if items.len() > MOST_ITEMS {
        let typed = lines.text[replaced.start..cursor].to_lowercase();
        items.retain(|item| item.label.to_lowercase().starts_with(&typed));
        items.truncate(MOST_ITEMS);
    }
    let items = replacing(items, lines.range(replaced));
    Ok(Some(CompletionResponse::List(CompletionList {
        is_incomplete,
        items,
    })))
}

/// Editors differ on where a word starts, so each item says what it replaces.
fn replacing(mut items: Vec<CompletionItem>, range: lsp_types::Range) -> Vec<CompletionItem> {
    for item in &mut items {
        let text = item.insert_text.take().unwrap_or(item.label.clone());
        item.text_edit = Some(TextEdit::new(range, text).into());
    }
    items
}

/// `words` are the tokens before the one being typed on its line, nearest first.
fn wanted(analysis: &Analysis, cursor: usize, words: &[&str]) -> Wanted {
    if matches!(words, ["is", ..] | ["not", "is", ..]) {
        return Wanted::Property;
    }
    if !is_in_automaton(analysis.statements(), cursor) {
        return Wanted::Anything;
    }
    let phrase = words.split(|word| matches!(*word, ";" | "{")).next();
    let phrase = phrase.unwrap_or_default();
    let item = phrase.split(|word| *word == ",").next().unwrap_or_default();
    let count = |wanted| item.iter().filter(|word| **word == wanted).count();
    if item.contains(&"|") || count("[") > count("]") || phrase.contains(&"for") {
        Wanted::Number
    } else if phrase.contains(&":") || phrase.contains(&"events") {
        Wanted::Event
    } else {
        Wanted::State
    }
}

fn is_in_automaton(statements: &[Statement], cursor: usize) -> bool {
    let mut around = statements
        .iter()
        .filter(|it| it.span.range().contains(&cursor));
    around.any(|statement| match &statement.kind {
        StatementKind::Automaton { name, .. } => name.span.range().end < cursor,
        StatementKind::For { body, .. } => is_in_automaton(body, cursor),
        _ => false,
    })
}

fn names(analysis: &Analysis, cursor: usize, wanted: Wanted) -> Vec<CompletionItem> {
    let meanings = Meanings::of(analysis);
    let line = analysis.lines().line_start(cursor)..cursor;
    let statements = analysis.statements().iter().map(|it| it.span.range());
    let statement = statements
        .rev()
        .find(|it| it.start <= line.end && line.start <= it.end);
    let is_visible = |name: &&Occurrence| {
        let (place, is_here) = (name.span.range(), name.span.file == ROOT);
        let is_being_typed = is_here && place.start <= cursor && cursor <= place.end;
        !is_being_typed
            && match name.symbol {
                Symbol::State { block, .. } => is_here && block.range().contains(&cursor),
                Symbol::LoopVariable(_) => {
                    is_here
                        && statement
                            .as_ref()
                            .is_some_and(|it| it.contains(&place.start))
                }
                _ => analysis.place_in_root(name.span).range().end < cursor,
            }
    };
    let mut seen = FxHashSet::default();
    let definitions = analysis.occurrences().iter().filter(|it| it.defines);
    let items = definitions.filter(is_visible).filter_map(|name| {
        let sort = meanings.sort(&name.symbol)?;
        let kind = match (sort, wanted) {
            (Sort::Event(_), Wanted::Anything | Wanted::Event) => ItemKind::EVENT,
            (Sort::State, Wanted::State) => ItemKind::FIELD,
            (Sort::Value(..) | Sort::LoopVariable, Wanted::Anything) => ItemKind::VARIABLE,
            (Sort::Value(_, Type::Number) | Sort::LoopVariable, Wanted::Number | Wanted::State) => {
                ItemKind::VARIABLE
            }
            _ => return None,
        };
        let label = match name.symbol {
            // Another tool's file spells its events in its own way.
            Symbol::Event(event) => spell(analysis.scope.events().name(event)),
            _ => analysis.text(name.span).into(),
        };
        seen.insert(label.clone()).then(|| CompletionItem {
            sort_text: Some(format!("0{label}")),
            label: label.into(),
            kind: Some(kind),
            detail: meanings.described(&name.symbol),
            ..CompletionItem::default()
        })
    });
    items.collect()
}

/// The keywords, properties and built-ins.
fn language_items(wanted: Wanted, words: &[&str]) -> Vec<CompletionItem> {
    let keyword = |word: &'static str| {
        let is_property = wanted == Wanted::Property;
        let fitting = help::find(word).find(|topic| topic.usage.contains(" is ") == is_property);
        documented(word, ItemKind::KEYWORD, fitting.or(help::find(word).next()))
    };
    let builtins = operations::builtins().map(|builtin| {
        let kind = match builtin.form {
            Form::EmptySet | Form::Events(_) => ItemKind::CONSTANT,
            _ => ItemKind::FUNCTION,
        };
        documented(builtin.name, kind, Some(&builtin.into()))
    });
    match (wanted, words) {
        (Wanted::Property, _) => {
            let properties = all_properties().map(|row| row.name);
            let not = (words[0] == "is").then_some("not");
            properties.chain(not).map(keyword).collect()
        }
        (Wanted::Anything, ["import"]) => ["plants", "specs"].map(keyword).into(),
        (Wanted::Anything, _) => RESERVED
            .iter()
            .copied()
            .map(keyword)
            .chain(builtins)
            .collect(),
        (Wanted::State, [] | [";" | "{", ..]) => {
            ["initial", "marked", "events", "for"].map(keyword).into()
        }
        _ => Vec::new(),
    }
}

fn documented(label: &str, kind: ItemKind, topic: Option<&Topic>) -> CompletionItem {
    CompletionItem {
        label: label.into(),
        kind: Some(kind),
        sort_text: Some(format!("1{label}")),
        detail: topic.map(|topic| topic.usage.into()),
        documentation: topic.map(|it| Documentation::MarkupContent(markdown(about_topic(it)))),
        ..CompletionItem::default()
    }
}

fn symbol_item(name: &str, symbol: &str) -> CompletionItem {
    CompletionItem {
        label: format!("\\{name}"),
        kind: Some(ItemKind::OPERATOR),
        detail: Some(symbol.into()),
        insert_text: Some(symbol.into()),
        ..CompletionItem::default()
    }
}

/// What can be imported from `folder`, which is relative to the document.
fn files(analysis: &Analysis, folder: &str) -> Option<Vec<CompletionItem>> {
    let entries = analysis.root().folder()?.join(folder).read_dir().ok()?;
    let is_model = |path: &Path| {
        (is_foreign(path) || Format::of(path) == Some(Format::Fdes))
            && path
                .canonicalize()
                .is_ok_and(|key| key != analysis.root().key)
    };
    let items = entries.flatten().filter_map(|entry| {
        let name = entry.file_name().into_string().ok()?.replace('"', "\"\"");
        let (label, kind) = match entry.path() {
            _ if name.starts_with('.') => return None,
            path if path.is_dir() => (name + "/", ItemKind::FOLDER),
            path if is_model(&path) => (name, ItemKind::FILE),
            _ => return None,
        };
        Some(CompletionItem {
            label,
            kind: Some(kind),
            ..CompletionItem::default()
        })
    });
    Some(items.collect())
}
