//! The outline of a document: its events and values, in order.

use lsp_types::{DocumentSymbolParams, DocumentSymbolResponse, SymbolKind};

use super::target::{Reply, Target};
use crate::cli::lsp::analysis::DocumentAnalysis;
use crate::diagnostic::Span;
use crate::ide::meaning::{Meanings, Sort};
use crate::syntax::ast::{Name, Statement, StatementKind};
use crate::values::Type;

struct OutlineEntry {
    name: Span,
    whole: Span,
}

#[expect(deprecated, reason = "the field `deprecated` has no default")]
pub(super) fn outline(target: Target, _: DocumentSymbolParams) -> Reply<DocumentSymbolResponse> {
    let Target { analysis, .. } = target;
    let (meanings, client) = (Meanings::of(analysis), &target.workspace.client);
    let mut entries = Vec::new();
    collect(analysis.statements(), &mut entries);
    let symbols = entries.iter().filter_map(|entry| {
        let sort = defined_sort(analysis, &meanings, entry.name)?;
        Some(lsp_types::DocumentSymbol {
            name: analysis.text(entry.name).into(),
            detail: Some(meanings.sort_described(sort)),
            kind: match sort {
                Sort::Event(_) => client.kind(
                    "documentSymbol/symbolKind",
                    SymbolKind::EVENT,
                    SymbolKind::FIELD,
                ),
                Sort::Value(_, Type::Automaton | Type::Template | Type::Supervisor) => {
                    SymbolKind::CLASS
                }
                Sort::Value(_, Type::Requirement) => SymbolKind::INTERFACE,
                Sort::Value(_, Type::Number) => SymbolKind::CONSTANT,
                _ => SymbolKind::VARIABLE,
            },
            tags: None,
            deprecated: None,
            range: analysis.range(entry.whole),
            selection_range: analysis.range(entry.name),
            children: None,
        })
    });
    if client.supports("documentSymbol/hierarchicalDocumentSymbolSupport") {
        return Ok(Some(DocumentSymbolResponse::Nested(symbols.collect())));
    }
    let places = symbols.map(|symbol| lsp_types::SymbolInformation {
        name: symbol.name,
        kind: symbol.kind,
        tags: None,
        deprecated: None,
        location: lsp_types::Location::new(analysis.root().uri.clone(), symbol.range),
        container_name: None,
    });
    Ok(Some(DocumentSymbolResponse::Flat(places.collect())))
}

fn defined_sort(analysis: &DocumentAnalysis, meanings: &Meanings, name: Span) -> Option<Sort> {
    let found = analysis.occurrence_at(name.range().start)?;
    meanings.sort(&found.symbol).filter(|_| found.defines)
}

fn collect(statements: &[Statement], entries: &mut Vec<OutlineEntry>) {
    use StatementKind::*;
    let listed = |name: &Name| OutlineEntry {
        name: name.span,
        whole: name.span,
    };
    for Statement { kind, span } in statements {
        match kind {
            Events { names, .. } => entries.extend(names.iter().map(|it| listed(&it.item))),
            Submitted { names, .. }
            | Error {
                value: None,
                events: names,
            } => entries.extend(names.iter().map(listed)),
            Let { name, .. }
            | Language { name, .. }
            | Automaton { name, .. }
            | Supervisor { name, .. }
            | Requirement { name, .. }
            | Variable { name, .. }
            | Import {
                name: Some(name), ..
            }
            | Error {
                value: Some(name), ..
            } => entries.push(OutlineEntry {
                name: name.span,
                whole: *span,
            }),
            For { body, .. } | If { body, .. } => collect(body, entries),
            _ => {}
        }
    }
}
