//! The open documents, whose text counts in place of what is on disk.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, Uri,
};

use super::analysis::{DocumentAnalysis, Root};
use super::client::Client;
use super::lines::Lines;
use super::uri;
use crate::check::Options;
use crate::host::{Disk, FileSystem};
use crate::ide::analysis::Depth;
use crate::model::Limits;
use crate::text::{decode, line_end_of, with_line_feeds};

pub(super) struct Document {
    pub(super) root: Root,
    pub(super) version: i32,
    pub(super) line_end: &'static str,
    /// Made when first needed, and dropped when the text or an import changes.
    analysis: OnceCell<DocumentAnalysis>,
}

pub(super) struct Workspace {
    limits: Limits,
    options: Options,
    documents: Vec<Document>,
    /// The documents, open or just closed, whose diagnostics the editor has yet to be told.
    pub(super) unpublished: Vec<Uri>,
    pub(super) folders: Vec<PathBuf>,
    pub(super) client: Client,
}

impl Workspace {
    pub(super) fn new(limits: Limits, options: Options) -> Self {
        Self {
            limits,
            options,
            documents: Vec::new(),
            unpublished: Vec::new(),
            folders: Vec::new(),
            client: Client::default(),
        }
    }

    pub(super) fn document(&self, uri: &Uri) -> Option<&Document> {
        self.documents.iter().find(|open| open.root.uri == *uri)
    }

    pub(super) fn open_roots(&self) -> impl Iterator<Item = &Root> {
        self.documents.iter().map(|open| &open.root)
    }

    pub(super) fn analysis(&self, uri: &Uri) -> Option<&DocumentAnalysis> {
        let Document { root, analysis, .. } = self.document(uri)?;
        Some(analysis.get_or_init(|| self.analyse(root, &[], Depth::Languages)))
    }

    /// The texts in `edited` count in place of both the editor's and the disk's.
    pub(super) fn analyse(&self, root: &Root, edited: &[Root], depth: Depth) -> DocumentAnalysis {
        let known: Vec<&Root> = edited.iter().chain(self.open_roots()).collect();
        DocumentAnalysis::new(root, &known, &self.options, &self.limits, depth)
    }

    /// The file as the editor has it, or else as the disk does.
    pub(super) fn root_at(&self, path: &Path) -> Option<Root> {
        let key = Disk.canonical(path).ok()?;
        let open = self.open_roots().find(|open| open.key == key).cloned();
        let read = || Some(decode(&Disk.read(path).ok()?));
        open.or_else(|| Some(Root::new(uri::of_path(path), read()?.into())))
    }

    pub(super) fn open(&mut self, params: DidOpenTextDocumentParams) {
        let item = params.text_document;
        self.set(item.uri, item.version, &item.text, "\n");
        self.forget_imports();
    }

    pub(super) fn change(&mut self, params: DidChangeTextDocumentParams) {
        let item = params.text_document;
        let Some(open) = self.document(&item.uri) else {
            return;
        };
        let mut text = open.root.text.clone();
        for change in params.content_changes {
            text = match change.range {
                None => change.text.into(),
                Some(range) => {
                    let lines = Lines::new(text.clone());
                    let start = lines.offset(range.start);
                    let end = lines.offset(range.end).max(start);
                    [&text[..start], &change.text, &text[end..]].concat().into()
                }
            };
        }
        self.set(item.uri, item.version, &text, open.line_end);
    }

    pub(super) fn close(&mut self, params: DidCloseTextDocumentParams) {
        let uri = params.text_document.uri;
        self.documents.retain(|open| open.root.uri != uri);
        self.mark_unpublished(uri);
        self.forget_imports();
    }

    /// Files on disk may have changed, or come to exist.
    pub(super) fn forget_imports(&mut self) {
        self.forget(|open| open.root.text.contains("import"));
    }

    fn set(&mut self, uri: Uri, version: i32, text: &str, earlier_line_end: &'static str) {
        let root = Root::new(uri, Arc::from(with_line_feeds(text)));
        self.documents.retain(|open| open.root.uri != root.uri);
        self.forget(|open| open.analysis.get().is_some_and(|it| it.reads(&root.key)));
        self.mark_unpublished(root.uri.clone());
        self.documents.push(Document {
            root,
            version,
            line_end: match text.contains('\r') {
                true => line_end_of(text),
                false => earlier_line_end,
            },
            analysis: OnceCell::new(),
        });
    }

    fn forget(&mut self, is_stale: impl Fn(&Document) -> bool) {
        for index in 0..self.documents.len() {
            if is_stale(&self.documents[index]) {
                self.documents[index].analysis.take();
                self.mark_unpublished(self.documents[index].root.uri.clone());
            }
        }
    }

    fn mark_unpublished(&mut self, uri: Uri) {
        if !self.unpublished.contains(&uri) {
            self.unpublished.push(uri);
        }
    }
}
