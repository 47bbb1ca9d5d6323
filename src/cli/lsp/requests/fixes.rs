//! Quick fixes: the corrected lines of the diagnostics, as edits.

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, TextEdit, WorkspaceEdit,
};

use super::target::{Reply, Target};
use crate::cli::lsp::diagnostics;
use crate::diagnostic::FileId;
use crate::ide::fixes::title;

const MOST_FIXES: usize = 50;

pub(super) fn quick_fixes(target: Target, params: CodeActionParams) -> Reply<CodeActionResponse> {
    let Target { analysis, .. } = target;
    let (only, client) = (params.context.only, &target.workspace.client);
    if only.is_some_and(|kinds| !kinds.contains(&CodeActionKind::QUICKFIX)) {
        return Ok(None);
    }
    let actions = analysis
        .checked
        .diagnostics
        .iter()
        .filter_map(|diagnostic| {
            let fix = diagnostic
                .fix
                .as_ref()
                .filter(|fix| fix.span.file == FileId::MAIN)?;
            // Anywhere on the line will do, since a mistake may be a single character wide.
            let shown = analysis.range(analysis.place_of(diagnostic));
            if shown.end.line < params.range.start.line || params.range.end.line < shown.start.line
            {
                return None;
            }
            let text = fix.replacement.replace('\n', target.line_end);
            let edit = TextEdit::new(analysis.range(fix.span), text);
            let changes = [(analysis.root().uri.clone(), vec![edit])];
            let action = CodeAction {
                title: title(analysis.text(fix.span), &fix.replacement),
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![diagnostics::convert(analysis, diagnostic, client)]),
                edit: Some(WorkspaceEdit::new(changes.into())),
                // An editor may apply a preferred fix unseen, and a file with only warnings runs.
                is_preferred: client
                    .supports("codeAction/isPreferredSupport")
                    .then(|| diagnostic.is_fatal()),
                ..CodeAction::default()
            };
            Some(action.into())
        });
    Ok(Some(actions.take(MOST_FIXES).collect()))
}
