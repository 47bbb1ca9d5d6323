//! Go to definition, find references, and the highlights of the name under the cursor.

use lsp_types::{
    DocumentHighlight, DocumentHighlightKind, DocumentHighlightParams, GotoDefinitionParams,
    GotoDefinitionResponse, Location, Range, ReferenceParams,
};

use super::uses::Uses;
use super::{Asked, Reply};
use crate::check::Occurrence;
use crate::cli::lsp::analysis::{Analysis, ROOT};
use crate::syntax::ast::StatementKind;

pub(super) fn definition(
    asked: Asked,
    params: GotoDefinitionParams,
) -> Reply<GotoDefinitionResponse> {
    let Asked { analysis, .. } = asked;
    let offset = analysis
        .lines()
        .offset(params.text_document_position_params.position);
    let found = match analysis.occurrence_at(offset) {
        Some(name) => definition_of(analysis, name).map(|it| analysis.location(it.span)),
        None => imported_file(analysis, offset),
    };
    Ok(found.map(GotoDefinitionResponse::Scalar))
}

/// In a family whose members are defined one by one, the one with the same indices.
pub(super) fn definition_of<'a>(
    analysis: &'a Analysis,
    name: &'a Occurrence,
) -> Option<&'a Occurrence> {
    let mut all = analysis
        .occurrences_of(&name.symbol)
        .filter(|it| it.defines);
    let wanted = indices(analysis, name);
    let same = all.clone().find(|it| indices(analysis, it) == wanted);
    same.or_else(|| all.next())
}

/// The `[2]` after a name, as written.
pub(super) fn indices<'a>(analysis: &'a Analysis, name: &Occurrence) -> &'a str {
    let after = &analysis.files[&name.span.file].root.text[name.span.range().end..];
    let mut depth = 0;
    let length = after.find(|letter| {
        depth += i32::from(letter == '[');
        let is_outside = depth == 0;
        depth -= i32::from(letter == ']');
        is_outside
    });
    &after[..length.unwrap_or(after.len())]
}

fn imported_file(analysis: &Analysis, offset: usize) -> Option<Location> {
    let path = analysis.statements().iter().find_map(|it| match &it.kind {
        StatementKind::Import { path, .. } if path.span.range().contains(&offset) => Some(path),
        _ => None,
    })?;
    let key = analysis
        .root()
        .folder()?
        .join(&path.text)
        .canonicalize()
        .ok()?;
    let file = analysis.files.values().find(|file| file.root.key == key)?;
    Some(Location::new(file.root.uri.clone(), Range::default()))
}

pub(super) fn references(asked: Asked, params: ReferenceParams) -> Reply<Vec<Location>> {
    let name = asked
        .analysis
        .occurrence_under(params.text_document_position.position);
    Ok(name.map(|name| Uses::of(asked, name).locations(params.context.include_declaration)))
}

pub(super) fn highlights(
    Asked { analysis, .. }: Asked,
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
        all.filter(|it| it.span.file == ROOT)
            .map(highlight)
            .collect()
    }))
}
