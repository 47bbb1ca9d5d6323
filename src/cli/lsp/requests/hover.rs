//! Hover.

use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};

use super::asked::{Asked, Reply};
use crate::ide::hover;

pub(super) fn hover(Asked { analysis, .. }: Asked, params: HoverParams) -> Reply<Hover> {
    let offset = (analysis.lines()).offset(params.text_document_position_params.position);
    Ok(hover::hover(analysis, offset).map(|(span, value)| Hover {
        contents: HoverContents::Markup(markdown(value)),
        range: Some(analysis.range(span)),
    }))
}

pub(super) fn markdown(value: String) -> MarkupContent {
    MarkupContent {
        kind: MarkupKind::Markdown,
        value,
    }
}
