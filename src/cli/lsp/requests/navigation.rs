//! Go to definition, find references, and the highlights of the name under the cursor.

use lsp_types::{
    DocumentHighlight, DocumentHighlightKind, DocumentHighlightParams, GotoDefinitionParams,
    GotoDefinitionResponse, Location, Range, ReferenceParams,
};

use super::target::{Reply, Target};
use super::uses::Uses;
use crate::check::Occurrence;
use crate::cli::lsp::analysis::DocumentAnalysis;
use crate::diagnostic::FileId;
use crate::host::{Disk, FileSystem};
use crate::ide::analysis::definition_of;
use crate::syntax::ast::StatementKind;

pub(super) fn definition(
    target: Target,
    params: GotoDefinitionParams,
) -> Reply<GotoDefinitionResponse> {
    let Target { analysis, .. } = target;
    let offset = analysis
        .lines()
        .offset(params.text_document_position_params.position);
    let found = match analysis.occurrence_at(offset) {
        Some(name) => definition_of(analysis, name).map(|it| analysis.location(it.span)),
        None => imported_file(analysis, offset),
    };
    Ok(found.map(GotoDefinitionResponse::Scalar))
}

fn imported_file(analysis: &DocumentAnalysis, offset: usize) -> Option<Location> {
    let path = analysis.statements().iter().find_map(|it| match &it.kind {
        StatementKind::Import { path, .. } if path.span.range().contains(&offset) => Some(path),
        _ => None,
    })?;
    let key = Disk
        .canonical(&analysis.root().folder()?.join(&path.text))
        .ok()?;
    let file = analysis.files.values().find(|file| file.root.key == key)?;
    Some(Location::new(file.root.uri.clone(), Range::default()))
}

pub(super) fn references(target: Target, params: ReferenceParams) -> Reply<Vec<Location>> {
    let name = target
        .analysis
        .occurrence_under(params.text_document_position.position);
    Ok(name.map(|name| Uses::of(target, name).locations(params.context.include_declaration)))
}

pub(super) fn highlights(
    Target { analysis, .. }: Target,
    params: DocumentHighlightParams,
) -> Reply<Vec<DocumentHighlight>> {
    let name = analysis.occurrence_under(params.text_document_position_params.position);
    let highlight = |it: &Occurrence| DocumentHighlight {
        range: analysis.range(it.span),
        kind: Some(match it.defines {
            true => DocumentHighlightKind::WRITE,
            false => DocumentHighlightKind::READ,
        }),
    };
    Ok(name.map(|name| {
        let all = analysis.occurrences_of(&name.symbol);
        all.filter(|it| it.span.file == FileId::MAIN)
            .map(highlight)
            .collect()
    }))
}
