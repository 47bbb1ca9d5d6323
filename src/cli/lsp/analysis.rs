//! What the checker makes of one document and its imports.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use lsp_types::{Location, Position, Uri};
use rustc_hash::FxHashMap;

use super::lines::Lines;
use super::uri;
use crate::check::{Checked, Import, Mode, Occurrence, Options, Outlines, Scope, Symbol};
use crate::diagnostic::{Diagnostic, FileId, Sources, Span};
use crate::eval::answer::Answer;
use crate::eval::interpreter::{Input, Interpreter, Listener};
use crate::model::Limits;
use crate::syntax::ast::Statement;
use crate::syntax::{self, Class};
use crate::values::{Context, Evaluated};

/// The document itself, which is the first file that its analysis reads.
pub(super) const ROOT: FileId = FileId(0);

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
            Some(path) => path.canonicalize().unwrap_or(path),
            None => uri.as_str().into(),
        };
        Self { uri, key, text }
    }

    pub(super) fn folder(&self) -> Option<PathBuf> {
        Some(uri::to_path(self.uri.as_str())?.parent()?.into())
    }
}

pub(super) struct File {
    pub(super) root: Root,
    pub(super) lines: Lines,
}

#[derive(Clone, Copy)]
pub(super) enum Depth {
    Names,
    /// Also tests each `language`, as `fdes check` does.
    Languages,
}

pub(super) struct Analysis {
    pub(super) checked: Checked,
    pub(super) scope: Scope,
    pub(super) files: FxHashMap<FileId, File>,
    outlines: Outlines,
    tokens: OnceCell<Vec<(Range<usize>, Class)>>,
}

/// The diagnostics are read from the result instead.
struct Silent;

impl Listener for Silent {
    fn diagnostic(&mut self, _: &Diagnostic, _: &Sources) {}

    fn answer(&mut self, _: &Answer, _: &Context) -> Evaluated<()> {
        Ok(())
    }
}

impl Analysis {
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
            mode: Mode::FileOrChecks,
            wants_index: true,
            unsaved: texts.map(|it| (it.key.clone(), it.text.clone())).collect(),
            ..options.clone()
        };
        let path = uri::to_path(root.uri.as_str());
        let name = path.as_deref().unwrap_or(&root.key).display().to_string();
        let mut input = Input::text(name, &*root.text, options);
        input.path = path;
        let mut interpreter = Interpreter::new(limits.clone());
        let budget = interpreter.budget();
        let checked = match depth {
            Depth::Names => interpreter.check(vec![input]),
            Depth::Languages => interpreter.prepare(vec![input], &budget, &mut Silent).0,
        };
        let imported = (checked.index.imports.iter())
            .map(|import| (import.file, imported(import, known, &interpreter.sources)));
        let files = imported.chain([(ROOT, root.clone())]).map(|(id, root)| {
            let lines = Lines::new(root.text.clone());
            (id, File { root, lines })
        });
        Self {
            files: files.collect(),
            checked,
            scope: interpreter.state.scope,
            outlines: interpreter.outlines,
            tokens: OnceCell::new(),
        }
    }

    pub(super) fn root(&self) -> &Root {
        &self.files[&ROOT].root
    }

    pub(super) fn lines(&self) -> &Lines {
        &self.files[&ROOT].lines
    }

    pub(super) fn reads(&self, key: &Path) -> bool {
        self.files.values().any(|file| file.root.key == key)
    }

    pub(super) fn statements(&self) -> &[Statement] {
        &self.outlines[&ROOT]
    }

    pub(super) fn tokens(&self) -> &[(Range<usize>, Class)] {
        (self.tokens).get_or_init(|| syntax::highlight(&self.root().text))
    }

    pub(super) fn text(&self, span: Span) -> &str {
        let text = &self.files[&span.file].root.text;
        text.get(span.range()).unwrap_or_default()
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

    /// The place in the document that `span` is, or that imports its file.
    pub(super) fn place_in_root(&self, mut span: Span) -> Span {
        let imports = &self.checked.index.imports;
        while let Ok(found) = imports.binary_search_by_key(&span.file, |import| import.file) {
            span = imports[found].written;
        }
        span
    }

    /// In order of file and place, so those of the document come first.
    pub(super) fn occurrences(&self) -> &[Occurrence] {
        &self.checked.index.occurrences
    }

    pub(super) fn occurrences_of<'a>(
        &'a self,
        symbol: &'a Symbol,
    ) -> impl Iterator<Item = &'a Occurrence> + Clone {
        self.occurrences().iter().filter(|it| it.symbol == *symbol)
    }

    /// The name that starts at or holds this byte, or else one that ends there.
    pub(super) fn occurrence_at(&self, offset: usize) -> Option<&Occurrence> {
        let all = self.occurrences();
        let count =
            all.partition_point(|it| it.span.file == ROOT && it.span.range().start <= offset);
        all[..count]
            .last()
            .filter(|it| offset <= it.span.range().end)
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
