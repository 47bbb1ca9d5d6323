//! A document's analysis, with the protocol's names for its files and places.

use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use lsp_types::{Location, Position, Uri};
use rustc_hash::FxHashMap;

use super::lines::Lines;
use super::uri;
use crate::check::{Import, Occurrence, Options};
use crate::diagnostic::{FileId, Sources, Span};
use crate::eval::interpreter::{Input, Interpreter};
use crate::host::{Disk, FileSystem};
use crate::ide::analysis::{Analysis, Depth};
use crate::model::Limits;

/// A file to be checked as a program of its own.
#[derive(Clone)]
pub(super) struct Root {
    pub(super) uri: Uri,
    /// The same however the file is reached: its canonical path, or if it has none, its name.
    pub(super) key: PathBuf,
    /// With LF line ends, which changes no position.
    pub(super) text: Arc<str>,
}

impl Root {
    pub(super) fn new(uri: Uri, text: Arc<str>) -> Self {
        let key = match uri::to_path(uri.as_str()) {
            Some(path) => Disk.canonical(&path).unwrap_or(path),
            None => uri.as_str().into(),
        };
        Self { uri, key, text }
    }

    pub(super) fn folder(&self) -> Option<PathBuf> {
        Some(uri::to_path(self.uri.as_str())?.parent()?.into())
    }
}

pub(super) struct DocumentFile {
    pub(super) root: Root,
    pub(super) lines: Lines,
}

pub(super) struct DocumentAnalysis {
    analysis: Analysis,
    pub(super) files: FxHashMap<FileId, DocumentFile>,
}

impl std::ops::Deref for DocumentAnalysis {
    type Target = Analysis;

    fn deref(&self) -> &Analysis {
        &self.analysis
    }
}

impl DocumentAnalysis {
    /// Imports read the first of the `known` texts that is of their file, or else the disk.
    pub(super) fn new(
        root: &Root,
        known: &[&Root],
        options: &Options,
        limits: &Limits,
        depth: Depth,
    ) -> Self {
        let texts = known.iter().rev();
        let options = Options {
            unsaved: texts.map(|it| (it.key.clone(), it.text.clone())).collect(),
            ..options.clone()
        };
        let path = uri::to_path(root.uri.as_str());
        let name = path.as_deref().unwrap_or(&root.key).display().to_string();
        let mut input = Input::text(name, &*root.text, options);
        input.path = path;
        let analysis = Analysis::new(input, Interpreter::new(limits.clone()), depth);
        let imported = (analysis.checked.index.imports.iter())
            .map(|import| (import.file, imported(import, known, &analysis.sources)));
        let files = imported
            .chain([(FileId::MAIN, root.clone())])
            .map(|(id, root)| {
                let lines = Lines::new(root.text.clone());
                (id, DocumentFile { root, lines })
            });
        let files = files.collect();
        Self { analysis, files }
    }

    pub(super) fn root(&self) -> &Root {
        &self.files[&FileId::MAIN].root
    }

    pub(super) fn lines(&self) -> &Lines {
        &self.files[&FileId::MAIN].lines
    }

    pub(super) fn reads(&self, key: &Path) -> bool {
        self.files.values().any(|file| file.root.key == key)
    }

    pub(super) fn range(&self, span: Span) -> lsp_types::Range {
        self.files[&span.file].lines.range(span.range())
    }

    pub(super) fn location(&self, span: Span) -> Location {
        Location::new(self.files[&span.file].root.uri.clone(), self.range(span))
    }

    /// A place as a sentence gives it: `plant.fdes:3`.
    pub(super) fn place(&self, span: Span) -> String {
        let name = self.files[&span.file].root.key.file_name();
        let line = self.range(span).start.line + 1;
        format!("{}:{line}", name.unwrap_or_default().display())
    }

    pub(super) fn occurrence_under(&self, position: Position) -> Option<&Occurrence> {
        self.occurrence_at(self.lines().offset(position))
    }
}

fn imported(import: &Import, known: &[&Root], sources: &Sources) -> Root {
    // The path as written keeps to the folder that the editor has open, even if that is a link.
    let written = Path::new(sources.name(import.file));
    let is_plain =
        written.is_absolute() && !written.components().any(|it| it == Component::ParentDir);
    let path = if is_plain { written } else { &import.canonical };
    let open = known.iter().find(|it| it.key == import.canonical);
    Root {
        uri: open.map_or_else(|| uri::of_path(path), |open| open.uri.clone()),
        key: import.canonical.clone(),
        text: sources.text(import.file).clone(),
    }
}
