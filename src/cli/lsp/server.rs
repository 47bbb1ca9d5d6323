//! The life of a session, from `initialize` to `exit`.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as notices, Notification as Notice};
use lsp_types::request::{Initialize, Request as _, Shutdown};
use lsp_types::{LogMessageParams, MessageType, PublishDiagnosticsParams};
use serde_json::{Value, from_value, json};

use super::client::Client;
use super::requests::{self, RequestError};
use super::transport::{self, Inbox, Received};
use super::watchers::Watchers;
use super::workspace::Workspace;
use super::{diagnostics, uri};
use crate::eval::interpreter::ExitStatus;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

struct Server {
    phase: Phase,
    inbox: Inbox,
    workspace: Workspace,
    watchers: Watchers,
}

pub(super) fn serve(workspace: Workspace) -> io::Result<ExitStatus> {
    let mut server = Server {
        phase: Phase::Starting,
        inbox: Inbox::open(),
        watchers: Watchers::default(),
        workspace,
    };
    while let Some(incoming) = server.inbox.receive()? {
        match incoming {
            Received::Message(Message::Request(request)) => server.answer(request)?,
            Received::Message(Message::Notification(notice)) => match &*notice.method {
                notices::Exit::METHOD => break,
                _ if server.phase == Phase::Running => server.take_note(notice)?,
                _ => {}
            },
            Received::Message(Message::Response(_)) => {}
            Received::Malformed { id, code, reason } => transport::refuse(&id, code, &reason)?,
        }
        // While keystrokes are waiting, the text is already out of date.
        if server.inbox.is_idle() {
            server.publish()?;
        }
    }
    // The protocol asks for exit status 1 if `shutdown` did not come first.
    Ok(match server.phase {
        Phase::ShutDown => ExitStatus::Fine,
        _ => ExitStatus::AssertionFailed,
    })
}

impl Server {
    fn answer(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let result = if self.inbox.is_cancelled(&id) {
            Err(RequestError::new(ErrorCode::RequestCanceled, "cancelled"))
        } else {
            self.publish()?;
            self.result(&method, params)
        };
        transport::send(match result {
            Ok(value) => Response::new_ok(id, value),
            Err(RequestError { code, reason }) => Response::new_err(id, code as i32, reason),
        })
    }

    fn result(&mut self, method: &str, params: Value) -> Result<Value, RequestError> {
        let invalid = |reason| Err(RequestError::new(ErrorCode::InvalidRequest, reason));
        match (self.phase, method) {
            (Phase::Starting, Initialize::METHOD) => Ok(self.initialize(&params)),
            (Phase::Starting, _) => Err(RequestError::new(
                ErrorCode::ServerNotInitialized,
                "`initialize` must come first",
            )),
            (Phase::ShutDown, _) => invalid("only `exit` may follow `shutdown`"),
            (Phase::Running, Initialize::METHOD) => invalid("`initialize` may come only once"),
            (Phase::Running, Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running, _) => guarded(|| requests::answer(&self.workspace, method, params))
                .unwrap_or_else(|| Err(RequestError::new(ErrorCode::InternalError, FAULT))),
        }
    }

    /// Reads only what it needs, so that an odd capability elsewhere cannot stop the session.
    fn initialize(&mut self, params: &Value) -> Value {
        self.phase = Phase::Running;
        let folders = params["workspaceFolders"].as_array().into_iter().flatten();
        self.workspace.folders = (folders.map(|folder| &folder["uri"]))
            .chain([&params["rootUri"]])
            .filter_map(|folder| uri::to_path(folder.as_str()?))
            .collect();
        self.workspace.folders.dedup();
        self.workspace.client = Client(params["capabilities"].clone());
        json!({
            "capabilities": requests::capabilities(&self.workspace.client),
            "serverInfo": { "name": "fdes", "version": env!("CARGO_PKG_VERSION") },
        })
    }

    fn take_note(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        let workspace = &mut self.workspace;
        let outcome = match &*method {
            notices::Initialized::METHOD => {
                return self
                    .watchers
                    .for_folders(workspace)
                    .map_or(Ok(()), transport::send);
            }
            notices::DidOpenTextDocument::METHOD => from_value(params).map(|it| workspace.open(it)),
            notices::DidChangeTextDocument::METHOD => {
                from_value(params).map(|it| workspace.change(it))
            }
            notices::DidCloseTextDocument::METHOD => {
                from_value(params).map(|it| workspace.close(it))
            }
            notices::DidSaveTextDocument::METHOD | notices::DidChangeWatchedFiles::METHOD => {
                workspace.forget_imports();
                Ok(())
            }
            _ => Ok(()),
        };
        outcome.or_else(|error| log(format!("ignored a malformed {method}: {error}")))
    }

    fn publish(&mut self) -> io::Result<()> {
        for uri in std::mem::take(&mut self.workspace.unpublished) {
            let Self {
                workspace,
                watchers,
                ..
            } = self;
            let (analysis, client) = (|| workspace.analysis(&uri), &workspace.client);
            let Some(found) = guarded(|| analysis().map(|it| diagnostics::all(it, client))) else {
                log(FAULT.into())?;
                continue;
            };
            if let Some(request) = analysis().and_then(|it| watchers.for_imports(it, workspace)) {
                transport::send(request)?;
            }
            let version = workspace.document(&uri).map(|open| open.version);
            let params = PublishDiagnosticsParams::new(uri, found.unwrap_or_default(), version);
            notify::<notices::PublishDiagnostics>(params)?;
        }
        Ok(())
    }
}

const FAULT: &str = "a fault in fdes stopped this; please report it, with the file";

/// A fault on one half-typed text should not end the session. Work on a document changes nothing
/// but its cached analysis, which is set whole or not at all.
fn guarded<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}

fn notify<N: Notice>(params: N::Params) -> io::Result<()> {
    transport::send(Notification::new(N::METHOD.into(), params))
}

fn log(message: String) -> io::Result<()> {
    notify::<notices::LogMessage>(LogMessageParams {
        typ: MessageType::ERROR,
        message,
    })
}
