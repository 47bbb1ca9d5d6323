//! Names, word splitting, types, loop expansion and warnings: from a tree to a checked program.
//!
//! One `Checker` walks the tree once, and each file here adds the methods for one subject. A method
//! that returns `None` has found a mistake that is already reported, so its caller adds no message.

mod arguments;
mod block;
mod block_warnings;
mod calls;
pub(crate) mod codes;
mod comparisons;
mod control;
mod definitions;
mod dependence;
mod expressions;
mod extremes;
mod foreign;
mod foreign_calls;
mod imports;
pub(crate) mod index;
mod integers;
mod lookup;
mod loops;
mod operators;
mod outline;
pub(crate) mod program;
mod reports;
mod respelling;
mod scope;
mod slash;
mod statements;
mod status;
#[cfg(test)]
mod tests;
mod types;
mod unknown;
mod weight;
mod words;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, FileId, Sources, Span};
use crate::host::FileSystem;
use crate::model::Number;
use crate::operations::GLOSSARY;
use crate::syntax;
use crate::syntax::ast::{Statement, StatementKind};
pub(crate) use index::Index;
use program::Step;
pub(crate) use scope::Scope;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Mode {
    #[default]
    File,
    /// Names and statuses may be stated again, and `_` is the last query's value.
    Prompt,
    /// An instructor's file for `fdes grade`, which may say `submitted`.
    Checks,
}

impl Mode {
    /// `Checks` if the text has a `submitted` line, and otherwise `File`.
    pub(crate) fn of_file(text: &str) -> Self {
        fn submits(statements: &[Statement]) -> bool {
            statements.iter().any(|statement| match &statement.kind {
                StatementKind::For { body, .. } => submits(body),
                kind => matches!(kind, StatementKind::Submitted(_)),
            })
        }
        if text.contains("submitted")
            && submits(&syntax::parse(FileId::default(), text, &GLOSSARY).statements)
        {
            Self::Checks
        } else {
            Self::File
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) enum ImportPolicy {
    #[default]
    Anywhere,
    /// An import reads the one of these that has the same file name, and nothing else.
    Only(Vec<PathBuf>),
}

#[derive(Clone, Debug)]
pub(crate) struct Options {
    pub(crate) mode: Mode,
    /// From `--set`. Where a name comes twice, the last counts.
    pub(crate) overrides: Vec<(String, Number)>,
    pub(crate) imports: ImportPolicy,
    pub(crate) may_export: bool,
    /// Treats the file as `import` would: no queries, assertions or exports.
    pub(crate) declarations_only: bool,
    pub(crate) wants_index: bool,
    /// An editor's texts by canonical path, which imports read in place of those files.
    pub(crate) unsaved: FxHashMap<PathBuf, Arc<str>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            mode: Mode::File,
            overrides: Vec::new(),
            imports: ImportPolicy::Anywhere,
            may_export: true,
            declarations_only: false,
            wants_index: false,
            unsaved: FxHashMap::default(),
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Checked {
    /// There are steps even when there are errors; what is broken is `Kind::Error`.
    pub(crate) steps: Vec<Step>,
    /// In source order, with those of an imported file at the place of its import.
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Empty unless it was wanted.
    pub(crate) index: Index,
    /// The names in `Options::overrides` that were used.
    pub(crate) overridden: Vec<String>,
}

struct Checker<'a> {
    scope: &'a mut Scope,
    sources: &'a mut Sources,
    files: &'a dyn FileSystem,
    options: &'a Options,
    checked: Checked,
    reports: reports::Reports,
    loops: loops::Loops,
    guesses: unknown::Guesses,
    file: imports::OpenFile,
    /// The files being read, outermost first, by canonical path.
    importers: Vec<(Option<PathBuf>, FileId)>,
    /// The files that are written so far, and where each is named.
    exports: FxHashMap<PathBuf, Span>,
    /// In all the files read so far.
    tokens: usize,
}

/// Parses and checks `file` and its imports, and adds what they declare to `scope`.
/// Paths in it are relative to the folder of `path`, or else to the current one.
pub(crate) fn check(
    scope: &mut Scope,
    sources: &mut Sources,
    files: &dyn FileSystem,
    file: FileId,
    path: Option<&Path>,
    options: &Options,
) -> Checked {
    let mut checker = Checker {
        scope,
        sources,
        files,
        options,
        checked: Checked::default(),
        reports: reports::Reports::default(),
        loops: loops::Loops::default(),
        guesses: unknown::Guesses::default(),
        file: imports::OpenFile::default(),
        importers: Vec::new(),
        exports: FxHashMap::default(),
        tokens: 0,
    };
    let canonical = path.and_then(|path| files.canonical(path).ok());
    if let Some(canonical) = canonical.as_ref().filter(|_| options.declarations_only) {
        checker.scope.note_read(canonical);
    }
    let diagnostics = checker.source_file(file, path, canonical, options.declarations_only);
    let mut checked = checker.checked;
    checked.diagnostics = diagnostics;
    checked.index.finish();
    checked
}
