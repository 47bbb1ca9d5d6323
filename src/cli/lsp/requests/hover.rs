//! Hover.

use lsp_types::{Hover, HoverContents, HoverParams};

use super::target::{Reply, Target};
use crate::ide::hover;

pub(super) fn hover(
    Target {
        analysis,
        workspace,
        ..
    }: Target,
    params: HoverParams,
) -> Reply<Hover> {
    let offset = (analysis.lines()).offset(params.text_document_position_params.position);
    Ok(hover::hover(analysis, offset).map(|(span, value)| Hover {
        contents: HoverContents::Markup(workspace.client.markup("hover/contentFormat", value)),
        range: Some(analysis.range(span)),
    }))
}
