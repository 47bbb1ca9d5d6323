//! What the server can be asked, with a file for each kind of request.

mod colours;
mod completion;
mod fixes;
mod formatting;
mod hover;
mod navigation;
mod rename;
mod symbols;
mod target;
mod uses;

use lsp_server::ErrorCode;
use lsp_types::Uri;
use lsp_types::request::{self as kinds, Request};
use serde_json::{Value, json};

use super::client::Client;
use super::workspace::Workspace;
use target::Target;

pub(super) struct RequestError {
    pub(super) code: ErrorCode,
    pub(super) reason: String,
}

impl RequestError {
    pub(super) fn new(code: ErrorCode, reason: impl Into<String>) -> Self {
        Self {
            code,
            reason: reason.into(),
        }
    }
}

pub(super) fn capabilities(client: &Client) -> Value {
    let mut offered = json!({
        "positionEncoding": "utf-16",
        // With whole texts, one lost message cannot put later edits in the wrong place.
        "textDocumentSync": {
            "openClose": true,
            "change": lsp_types::TextDocumentSyncKind::FULL,
            "save": true,
        },

        "completionProvider": { "triggerCharacters": ["\\", "\""] },
        "definitionProvider": true,
        "documentFormattingProvider": true,
        "documentHighlightProvider": true,
        "documentSymbolProvider": true,
        "hoverProvider": true,
        "referencesProvider": true,
        "renameProvider": true,
    });
    if client.supports("codeAction/codeActionLiteralSupport") {
        offered["codeActionProvider"] = json!({ "codeActionKinds": ["quickfix"] });
    }
    if client.supports("rename/prepareSupport") {
        offered["renameProvider"] = json!({ "prepareProvider": true });
    }
    if client.supports("semanticTokens") {
        offered["semanticTokensProvider"] = json!({ "legend": colours::legend(), "full": true });
    }
    offered
}

pub(super) fn answer(
    workspace: &Workspace,
    method: &str,
    params: Value,
) -> Result<Value, RequestError> {
    macro_rules! route {
        ($($kind:ident => $handler:path,)*) => {
            match method {
                $(kinds::$kind::METHOD => call::<kinds::$kind>(workspace, params, $handler),)*
                _ => Err(RequestError::new(ErrorCode::MethodNotFound, format!("fdes has no `{method}`"))),
            }
        };
    }
    route! {
        CodeActionRequest => fixes::quick_fixes,
        Completion => completion::complete,
        DocumentHighlightRequest => navigation::highlights,
        DocumentSymbolRequest => symbols::outline,
        Formatting => formatting::format,
        GotoDefinition => navigation::definition,
        HoverRequest => hover::hover,
        PrepareRenameRequest => rename::prepare,
        References => navigation::references,
        Rename => rename::rename,
        SemanticTokensFullRequest => colours::tokens,
    }
}

fn call<R: Request>(
    workspace: &Workspace,
    params: Value,
    handler: impl FnOnce(Target, R::Params) -> Result<R::Result, String>,
) -> Result<Value, RequestError> {
    let invalid =
        |error| RequestError::new(ErrorCode::InvalidParams, format!("{}: {error}", R::METHOD));
    let uri = params["textDocument"]["uri"].clone();
    let params = serde_json::from_value(params).map_err(invalid)?;
    let uri: Uri = serde_json::from_value(uri).map_err(invalid)?;
    let Some((document, analysis)) = workspace.document(&uri).zip(workspace.analysis(&uri)) else {
        return Ok(Value::Null);
    };
    let target = Target {
        workspace,
        analysis,
        line_end: document.line_end,
    };
    match handler(target, params) {
        Ok(result) => Ok(json!(result)),
        Err(reason) => Err(RequestError::new(ErrorCode::RequestFailed, reason)),
    }
}
