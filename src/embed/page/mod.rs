//! What the web page can ask. `web/src/engine/protocol.ts` has the same requests and their replies.

mod editing;
mod marks;
mod messages;
mod prompting;
mod results;

use std::path::PathBuf;
use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value as Json, json};

use super::JsonLimits;
use crate::eval::interpreter::Interpreter;
use crate::formats::foreign_extensions;
use crate::host::Activity;
use crate::host::{Host, MemoryFiles, normal_path};
use crate::ide::help::SYMBOLS;
use crate::model::Limits;
use crate::prompt::document::Typed;
use crate::prompt::input::wants_more;
use crate::values::listing_notice;
use prompting::Conversation;

/// Sends word to the page while a request is still under way.
#[derive(Clone, Copy)]
struct News(fn(&str));

impl News {
    fn send(self, news: Json) {
        self.0(&news.to_string());
    }
}

#[derive(Deserialize)]
#[serde(
    tag = "kind",
    rename_all = "camelCase",
    rename_all_fields = "camelCase"
)]
enum Request {
    About,
    Tokens {
        text: String,
    },
    IsUnfinished {
        text: String,
    },
    Opener {
        file: PathBuf,
    },
    Analyse {
        file: PathBuf,
    },
    Complete {
        file: PathBuf,
        at: usize,
    },
    CompleteInput {
        file: PathBuf,
        text: String,
        names: Vec<String>,
        is_simulating: bool,
    },
    Hover {
        file: PathBuf,
        at: usize,
    },
    Format {
        file: PathBuf,
    },
    Run {
        file: PathBuf,
        limits: JsonLimits,
    },
    Report {
        file: PathBuf,
        limits: JsonLimits,
    },
    Input {
        file: PathBuf,
        limits: JsonLimits,
        text: String,
        typed: Typed,
    },
    Mark {
        file: PathBuf,
        limits: JsonLimits,
        checks: PathBuf,
        allowed: Vec<PathBuf>,
    },
}

/// The interpreter and its tools, over files in memory.
pub struct Workbench {
    host: Host,
    files: Arc<MemoryFiles>,
    news: News,
    conversation: Conversation,
}

impl Workbench {
    /// `gauge` gives the bytes in use, and `send` takes news as JSON.
    pub fn new(gauge: fn() -> usize, send: fn(&str)) -> Self {
        let (files, news) = (Arc::<MemoryFiles>::default(), News(send));
        let host = Host {
            files: files.clone(),
            memory: Arc::new(move || Some(gauge())),
            ..Host::default()
        };
        Self {
            host,
            files,
            news,
            conversation: Conversation::default(),
        }
    }

    /// Adds or replaces a file, or with no content removes it.
    pub fn put(&mut self, path: &str, content: Option<Vec<u8>>) {
        let path = normal_path(path.as_ref());
        self.conversation.note_change(&path);
        match content {
            Some(content) => self.files.insert(&path, content),
            None => drop(self.files.remove(&path)),
        }
    }

    /// A file's content, whatever its size.
    pub fn get(&self, path: &str) -> Option<Vec<u8>> {
        self.files.get(path.as_ref())
    }

    /// The files that requests have written since this was last asked.
    pub fn take_written(&mut self) -> Vec<String> {
        Vec::from_iter(
            self.files
                .take_written()
                .iter()
                .map(|path| path.display().to_string()),
        )
    }

    /// Text from a file as people save it. A binary model is given as messages show it.
    pub fn decode(bytes: &[u8]) -> String {
        crate::formats::decode(bytes)
    }

    /// The error is that the request has the wrong shape.
    pub fn ask(&mut self, request: &str) -> Result<String, serde_json::Error> {
        let reply = match serde_json::from_str(request)? {
            Request::About => json!({
                "version": env!("CARGO_PKG_VERSION"),
                "symbols": SYMBOLS,
                "foreignExtensions": Vec::from_iter(foreign_extensions()),
            }),
            Request::Tokens { text } => editing::tokens(&text),
            Request::IsUnfinished { text } => wants_more(&text).into(),
            Request::Opener { file } => self.opener(&file),
            Request::Analyse { file } => self.analyse(&file).into(),
            Request::Complete { file, at } => self.complete(&file, at).into(),
            Request::CompleteInput {
                file,
                text,
                names,
                is_simulating,
            } => self.complete_input(&file, &text, names, is_simulating),
            Request::Hover { file, at } => self.hover(&file, at).into(),
            Request::Format { file } => self.format(&file).into(),
            Request::Run { file, limits } => self.run(&file, limits.limits()),
            Request::Report { file, limits } => self.report(&file, limits.limits()),
            Request::Input {
                file,
                limits,
                text,
                typed,
            } => self.input(&file, limits.limits(), &text, typed),
            Request::Mark {
                file,
                limits,
                checks,
                allowed,
            } => self.mark(&file, limits.limits(), &checks, &allowed),
        };
        Ok(reply.to_string())
    }

    /// One that has read nothing yet.
    fn interpreter(&self, limits: Limits) -> Interpreter {
        Interpreter {
            host: self.host.clone(),
            ..Interpreter::new(limits)
        }
    }

    /// The same, for work that somebody waits for.
    fn watched_interpreter(&self, limits: Limits) -> Interpreter {
        let (mut interpreter, news) = (self.interpreter(limits), self.news);
        interpreter.host.progress = Some(Arc::new(move |activity| {
            news.send(match activity {
                Activity::States(count) => {
                    json!({"kind": "progress", "count": count, "of": "state"})
                }
                Activity::Nodes(count) => {
                    json!({"kind": "progress", "count": count, "of": "diagram node"})
                }
                Activity::Listing(count) => {
                    json!({"kind": "line", "tone": "remark", "text": listing_notice(count)})
                }
            });
        }));
        interpreter
    }
}
