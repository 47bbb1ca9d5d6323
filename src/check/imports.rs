//! Reading a source file, and finding the files that it imports.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::outline::Outline;
use super::weight::Weight;
use super::{Checker, ImportPolicy, Mode, codes};
use crate::diagnostic::suggest::closest;
use crate::diagnostic::wording::{self, code, listed};
use crate::diagnostic::{Diagnostic, FileId, Span};
use crate::formats::{self, Format};
use crate::operations::GLOSSARY;
use crate::syntax;
use crate::syntax::ast::{Name, Selection, Statement, StatementKind, Text};
use crate::text::{decode, quoted};

const MAX_IMPORT_DEPTH: usize = 64;

/// The source file being checked.
#[derive(Default)]
pub(super) struct OpenFile {
    pub(super) id: FileId,
    pub(super) folder: PathBuf,
    pub(super) declarations_only: bool,
    pub(super) has_imports: bool,
    pub(super) outline: Outline,
    /// The innermost statement being checked.
    pub(super) statement: Span,
    /// Each with the offset by which it is sorted.
    pub(super) diagnostics: Vec<(u32, Diagnostic)>,
}

/// Whether a file does nothing but declare events, as one that is meant for importing may.
fn only_declares_events(statements: &[Statement]) -> bool {
    statements.iter().all(|statement| match &statement.kind {
        StatementKind::For { body, .. } => only_declares_events(body),
        kind => matches!(kind, StatementKind::Events { .. }),
    })
}

impl Checker<'_> {
    /// Parses and checks a file, and returns its diagnostics in order.
    pub(super) fn source_file(
        &mut self,
        id: FileId,
        path: Option<&Path>,
        canonical: Option<PathBuf>,
        declarations_only: bool,
    ) -> Vec<Diagnostic> {
        let parsed = syntax::parse_counting(id, self.sources.text(id), &GLOSSARY, &mut self.tokens);
        let file = OpenFile {
            id,
            folder: path
                .and_then(Path::parent)
                .map(Path::to_path_buf)
                .unwrap_or_default(),
            declarations_only,
            outline: Outline::of(&parsed.statements),
            ..OpenFile::default()
        };
        let importer = std::mem::replace(&mut self.file, file);
        let importer_loops = std::mem::take(&mut self.loops.open);
        self.importers.push((canonical, id));
        self.guesses.excuses_all |= !parsed.is_read;
        for diagnostic in parsed.diagnostics {
            self.pass_on(diagnostic);
        }
        self.statements(&parsed.statements);
        self.report_missing_events_line();
        // A broken statement may hide a use, and so may a submission or a later prompt.
        if self.options.mode == Mode::File
            && !declarations_only
            && !self.reports.has_errors()
            && !only_declares_events(&parsed.statements)
        {
            self.warn_of_unused_events();
        }
        self.importers.pop();
        self.loops.open = importer_loops;
        let mut placed = std::mem::replace(&mut self.file, importer).diagnostics;
        placed.sort_by_key(|&(place, _)| place);
        placed
            .into_iter()
            .map(|(_, diagnostic)| diagnostic)
            .collect()
    }

    pub(super) fn import(
        &mut self,
        selection: Option<&Selection>,
        path: &Text,
        name: Option<&Name>,
    ) {
        let is_source = Format::of(Path::new(&path.text)) == Some(Format::Fdes);
        let statement = self.file.statement;
        self.file.has_imports |= is_source;
        let imported = match (is_source, name) {
            (true, None) if selection.is_none() => self.import_source(path),
            (false, Some(name)) => self.import_model(selection, path, name),
            (true, _) => self.fail(
                Diagnostic::new(&codes::IMPORT_FORM, "a .fdes file is imported whole")
                    .label(statement, "`as` and `from` are for other tools' files")
                    .help("its definitions keep the names that they have there")
                    .fix(statement, format!("import {}", self.text(path.span))),
            ),
            (false, None) => self.locate(path).and_then(|_| {
                self.fail(
                    Diagnostic::new(&codes::IMPORT_FORM, "the imported automaton needs a name")
                        .label(path.span, "only a .fdes file brings its own names")
                        .help("add `as` and a name")
                        .fix(path.span.after(), " as G"),
                )
            }),
        };
        if imported.is_none() {
            self.guesses.excuses_all = true;
            name.into_iter().for_each(|name| self.define_broken(name));
        }
    }

    fn import_source(&mut self, written: &Text) -> Option<()> {
        let (path, canonical) = self.locate(written)?;
        let mut importers = self.importers.iter();
        if let Some(start) = importers.position(|(open, _)| open.as_ref() == Some(&canonical)) {
            self.report(self.cycle(start, written.span));
            return Some(());
        }
        if self.importers.len() > MAX_IMPORT_DEPTH {
            return self.fail(
                Diagnostic::new(&codes::TOO_LARGE, "imports are nested too deeply")
                    .label(
                        written.span,
                        format!("the limit is {MAX_IMPORT_DEPTH} levels"),
                    )
                    .help("import the files side by side, from one file"),
            );
        }
        if self.scope.note_read(&canonical) {
            let text = match self.options.unsaved.get(&canonical) {
                Some(text) => text.clone(),
                None => decode(&self.read(&path, written)?).into(),
            };
            let id = self.sources.add(path.display().to_string(), text);
            self.index_import(written.span, id, &canonical);
            for diagnostic in self.source_file(id, Some(&path), Some(canonical), true) {
                self.place(diagnostic);
            }
        }
        Some(())
    }

    fn import_model(
        &mut self,
        selection: Option<&Selection>,
        written: &Text,
        name: &Name,
    ) -> Option<()> {
        let (path, canonical) = self.locate(written)?;
        self.scope.note_read(&canonical);
        let text = formats::decode(&self.read(&path, written)?);
        if !self.loops.open.is_empty() {
            self.spend(text.weight(), 1, written.span)?;
        }
        let id = self.sources.add(path.display().to_string(), text);
        self.index_import(written.span, id, &canonical);
        self.define_model(id, &path, selection, written.span, name)
    }

    fn cycle(&self, start: usize, span: Span) -> Diagnostic {
        let name = |&(_, file): &(_, FileId)| self.sources.name(file);
        let files = &self.importers[start..];
        let round: Vec<&str> = files.iter().chain(&files[..1]).map(name).collect();
        Diagnostic::new(&codes::IMPORT_CYCLE, "these imports go round in a circle")
            .label(span, "this file is still being read")
            .note(round.join(" → "))
            .help("move what the files share into one that imports none of them")
    }

    /// The path of an import as messages show it, and its canonical form.
    fn locate(&mut self, written: &Text) -> Option<(PathBuf, PathBuf)> {
        let path = match &self.options.imports {
            ImportPolicy::Anywhere => self.file.folder.join(&written.text),
            ImportPolicy::Only(allowed) => self.allowed_path(allowed, written)?,
        };
        // Reading a pipe or a device might never end.
        let canonical = self.files.canonical(&path).and_then(|canonical| {
            match self.files.is_file(&canonical) {
                true => Ok(canonical),
                false => Err(io::Error::other("it is a folder or a device, not a file")),
            }
        });
        match canonical {
            Ok(canonical) => Some((path, canonical)),
            Err(error) => self.unreadable(&path, written, &error),
        }
    }

    fn allowed_path(&mut self, allowed: &[PathBuf], written: &Text) -> Option<PathBuf> {
        let wanted = file_name(&written.text);
        let name = |path: &PathBuf| path.file_name().unwrap_or_default().display().to_string();
        if let Some(path) = allowed.iter().find(|path| name(path) == wanted) {
            return Some(path.clone());
        }
        let help = match allowed {
            [] => "no files are allowed; copy what you need into this one".into(),
            _ => {
                let names = listed(allowed.iter().map(|path| code(&name(path))));
                format!("a submission may import {names}")
            }
        };
        let message = format!("{} may not be imported here", code(wanted));
        self.fail(
            Diagnostic::new(&codes::IMPORT_NOT_ALLOWED, message)
                .label(written.span, "not among the files given with `--allow`")
                .help(help),
        )
    }

    fn read(&mut self, path: &Path, written: &Text) -> Option<Vec<u8>> {
        self.files
            .read(path)
            .map_or_else(|error| self.unreadable(path, written, &error), Some)
    }

    fn unreadable<T>(&mut self, path: &Path, written: &Text, error: &io::Error) -> Option<T> {
        let (kind, reason) = match error.kind() {
            ErrorKind::FileTooLarge => (&codes::TOO_LARGE, error.to_string()),
            ErrorKind::NotFound => (&codes::UNREADABLE, "there is no such file".into()),
            ErrorKind::PermissionDenied => (&codes::UNREADABLE, "you may not read it".into()),
            _ => (&codes::UNREADABLE, wording::reason(error)),
        };
        let message = format!("cannot read `{}`", path.display());
        let diagnostic = Diagnostic::new(kind, message).label(written.span, reason);
        if error.kind() != ErrorKind::NotFound || self.is_reported(kind, written.span) {
            return self.fail(diagnostic);
        }
        if written.text.contains('\\') && !cfg!(windows) {
            let help = "write `/` between folders, starting from the folder of this file";
            return self.fail(diagnostic.help(help));
        }
        let diagnostic = match self.similar_path(path, &written.text) {
            Some(meant) => diagnostic.did_you_mean(written.span, &quoted(&meant)),
            None => diagnostic.help("a path starts from the folder of the file that imports it"),
        };
        self.fail(diagnostic)
    }

    /// `written` with its file name replaced by a similar one from the same folder.
    fn similar_path(&mut self, path: &Path, written: &str) -> Option<String> {
        if !self.guesses.may_compare(0) {
            return None;
        }
        let names = self.files.entries(path.parent()?);
        self.guesses.may_compare(names.len());
        let wanted = file_name(written);
        let names = names.iter().map(|(name, _)| name.as_str());
        let has_stem = |name: &&str| Path::new(name).file_stem() == Some(wanted.as_ref());
        let meant = names.clone().filter(has_stem).min();
        let meant = meant.or_else(|| closest(wanted, names))?;
        Some([written.strip_suffix(wanted)?, meant].concat())
    }
}

/// The last part of a path, whichever system it was written on.
fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}
