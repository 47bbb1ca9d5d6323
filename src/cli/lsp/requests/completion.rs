//! Completion, in the protocol's terms.

use lsp_types::{
    CompletionItem, CompletionItemKind as ItemKind, CompletionList, CompletionParams,
    CompletionResponse, Documentation, MarkupKind, Range, TextEdit,
};

use super::target::{Reply, Target};
use crate::cli::lsp::client::Client;
use crate::cli::lsp::uri;
use crate::host::Disk;
use crate::ide::completion::{self, Candidate, Category, Wanted};
use crate::ide::cursor::Cursor;
use crate::ide::hover::about_topic;

/// Past this the list is marked incomplete, and the editor asks again as more is typed.
const MOST_ITEMS: usize = 500;

pub(super) fn complete(target: Target, params: CompletionParams) -> Reply<CompletionResponse> {
    let (analysis, lines) = (target.analysis, target.analysis.lines());
    let offset = lines.offset(params.text_document_position.position);
    let path = uri::to_path(analysis.root().uri.as_str());
    let cursor = Cursor {
        analysis,
        offset,
        path: path.as_deref(),
        files: &Disk,
    };
    let line = &lines.text[cursor.line_start()..offset];
    let Some(mut found) = completion::complete(line, &cursor) else {
        return Ok(None);
    };
    let (candidates, start) = (&mut found.candidates, offset - found.typed.len());
    let follows_backslash = found.wanted == Wanted::Symbol || lines.text[..start].ends_with('\\');
    let is_incomplete = follows_backslash || candidates.len() > MOST_ITEMS;
    if candidates.len() > MOST_ITEMS {
        let typed = found.typed.to_lowercase();
        candidates.retain(|it| it.label.to_lowercase().starts_with(&typed));
        candidates.truncate(MOST_ITEMS);
    }
    // An editor may have put in the closing quote already.
    let is_closed = found.typed.starts_with('"') && lines.text[offset..].starts_with('"');
    let replaced = lines.range(start..offset + usize::from(is_closed));
    let client = &target.workspace.client;
    let items = candidates
        .drain(..)
        .map(|it| item(it, replaced, client))
        .collect();
    Ok(Some(CompletionResponse::List(CompletionList {
        is_incomplete,
        items,
    })))
}

/// Editors differ on where a word starts, so each item says what it replaces.
fn item(candidate: Candidate, replaced: Range, client: &Client) -> CompletionItem {
    let Candidate { label, detail, .. } = candidate;
    // The user's own names come first.
    let (kind, group) = match candidate.category {
        Category::Event => (ItemKind::EVENT, Some(0)),
        Category::State => (ItemKind::FIELD, Some(0)),
        Category::Value => (ItemKind::VARIABLE, Some(0)),
        Category::Keyword => (ItemKind::KEYWORD, Some(1)),
        Category::Function => (ItemKind::FUNCTION, Some(1)),
        Category::Set => (ItemKind::CONSTANT, Some(1)),
        Category::Symbol => (ItemKind::OPERATOR, None),
        Category::File => (ItemKind::FILE, None),
        Category::Folder => (ItemKind::FOLDER, None),
    };
    let symbol = detail.clone().filter(|_| kind == ItemKind::OPERATOR);
    let documentation = |topic| {
        let formats = "completion/completionItem/documentationFormat";
        match client.markup(formats, about_topic(&topic)) {
            plain if plain.kind == MarkupKind::PlainText => Documentation::String(plain.value),
            markdown => Documentation::MarkupContent(markdown),
        }
    };
    CompletionItem {
        text_edit: Some(TextEdit::new(replaced, symbol.unwrap_or(label.clone())).into()),
        sort_text: group.map(|group| format!("{group}{label}")),
        label,
        kind: Some(client.kind("completion/completionItemKind", kind, ItemKind::VALUE)),
        detail,
        documentation: candidate.topic.map(documentation),
        ..CompletionItem::default()
    }
}
