//! Reading a source file, and the files that it imports.

use std::mem::replace;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::locator::Locator;
use super::neighbours::ModelFiles;
use crate::check::checker::Checker;
use crate::check::codes;
use crate::check::hints::introductions::Introductions;
use crate::check::names::weight::Weight;
use crate::check::source_file::{Mode, SourceFile};
use crate::diagnostic::{Diagnostic, FileId, Span};
use crate::formats::model::Pick;
use crate::formats::{self, Format};
use crate::operations::GLOSSARY;
use crate::syntax;
use crate::syntax::ast::{Name, Selection, Statement, StatementKind, Text};
use crate::text::decode;

const MAX_IMPORT_DEPTH: usize = 64;

fn submits(statements: &[Statement]) -> bool {
    statements.iter().any(|statement| match &statement.kind {
        StatementKind::For { body, .. } | StatementKind::If { body, .. } => submits(body),
        kind => matches!(kind, StatementKind::Submitted { .. }),
    })
}

/// Whether a file does nothing but declare events, as one that is meant for importing may.
fn only_declares_events(statements: &[Statement]) -> bool {
    statements.iter().all(|statement| match &statement.kind {
        StatementKind::For { body, .. } | StatementKind::If { body, .. } => {
            only_declares_events(body)
        }
        kind => matches!(kind, StatementKind::Events { .. }),
    })
}

impl Checker<'_> {
    /// Parses and checks a file, and returns its diagnostics in order.
    pub(crate) fn source_file(
        &mut self,
        id: FileId,
        path: Option<&Path>,
        canonical: Option<PathBuf>,
        declarations_only: bool,
    ) -> Vec<Diagnostic> {
        let (text, watch) = (self.sources.text(id), &self.file.tally.watch);
        let parsed = syntax::parse_counting(id, text, &GLOSSARY, &mut self.tokens, watch);
        let mode = match self.file.mode {
            Mode::FileOrChecks if submits(&parsed.statements) => Mode::Checks,
            Mode::FileOrChecks => Mode::File,
            mode => mode,
        };
        let file = Rc::new(SourceFile {
            id,
            text: self.sources.text(id).clone(),
            folder: path.and_then(Path::parent).unwrap_or(Path::new("")).into(),
            mode,
            declarations_only,
            importers: [&self.file.importers[..], &[(canonical, id)]].concat(),
            tally: self.file.tally.clone(),
            ..SourceFile::default()
        });
        self.names.file = file.clone();
        let importer = replace(&mut self.file, file);
        let introductions = Introductions::of(&parsed.statements);
        let importer_introductions = replace(&mut self.names.guesses.introductions, introductions);
        let importer_loops = std::mem::take(&mut self.names.loops.open);
        self.names.guesses.excuses_all |= !parsed.is_read;
        for diagnostic in parsed.diagnostics {
            self.file.pass_on(diagnostic);
        }
        let importer_readings = std::mem::take(&mut self.names.later);
        self.statements(&parsed.statements);
        let readings = replace(&mut self.names.later, importer_readings);
        self.names.settle_later(readings);
        self.names.guesser().report_missing_events_line();
        // A broken statement may hide a use, and so may a submission or a later prompt.
        if self.file.mode == Mode::File
            && !declarations_only
            && !self.file.has_errors()
            && !only_declares_events(&parsed.statements)
        {
            self.warn_of_unused_events();
        }
        self.names.loops.open = importer_loops;
        self.names.guesses.introductions = importer_introductions;
        self.names.file = importer.clone();
        let mut placed = replace(&mut self.file, importer).diagnostics.take();
        let mut outline = parsed.statements;
        outline.iter_mut().for_each(Statement::keep_only_outline);
        self.checked.outlines.insert(id, outline);
        placed.sort_by_key(|&(place, _)| place);
        placed.into_iter().map(|(_, found)| found).collect()
    }

    fn locator(&self) -> Locator<'_> {
        Locator {
            files: self.files,
            policy: &self.options.imports,
            file: &self.file,
        }
    }

    pub(crate) fn import(
        &mut self,
        selection: Option<&Selection>,
        path: &Text,
        name: Option<&Name>,
    ) {
        let is_source = Format::of(Path::new(&path.text)) == Some(Format::Fdes);
        let statement = self.file.statement.get();
        self.file.has_imports.update(|had| had || is_source);
        let imported = match (is_source, name) {
            (true, None) if selection.is_none() => self.import_source(path),
            (false, Some(name)) => self.import_model(selection, path, name),
            (true, _) => self.file.fail(
                Diagnostic::new(&codes::IMPORT_FORM, "a .fdes file is imported whole")
                    .label(statement, "`as` and `from` are for other tools' files")
                    .help("its definitions keep the names that they have there")
                    .fix(statement, format!("import {}", self.file.text(path.span))),
            ),
            (false, None) => self.locator().locate(path).and_then(|_| {
                self.file.fail(
                    Diagnostic::new(&codes::IMPORT_FORM, "the imported automaton needs a name")
                        .label(path.span, "only a .fdes file brings its own names")
                        .help("add `as` and a name")
                        .fix(
                            path.span.after(),
                            format!(" as {}", self.free_name("G", &[])),
                        ),
                )
            }),
        };
        if imported.is_none() {
            self.names.guesses.excuses_all = true;
            name.into_iter().for_each(|name| self.define_broken(name));
        }
    }

    fn import_source(&mut self, written: &Text) -> Option<()> {
        let (path, canonical) = self.locator().locate(written)?;
        let mut importers = self.file.importers.iter();
        if let Some(start) = importers.position(|(open, _)| open.as_ref() == Some(&canonical)) {
            self.file.report(self.cycle(start, written.span));
            return Some(());
        }
        if self.file.importers.len() > MAX_IMPORT_DEPTH {
            return self.file.fail(
                Diagnostic::new(&codes::TOO_LARGE, "imports are nested too deeply")
                    .label(
                        written.span,
                        format!("the limit is {MAX_IMPORT_DEPTH} levels"),
                    )
                    .help("import the files side by side, from one file"),
            );
        }
        if self.names.scope.note_read(&canonical) {
            let text = match self.options.unsaved.get(&canonical) {
                Some(text) => text.clone(),
                None => decode(&self.locator().read(&path, written)?).into(),
            };
            let id = self.sources.add(path.display().to_string(), text);
            self.names.index_import(written.span, id, &canonical);
            for diagnostic in self.source_file(id, Some(&path), Some(canonical), true) {
                self.file.place(diagnostic);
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
        let wanted = match selection {
            None => Pick::All,
            Some(Selection::Plants) => Pick::Plants,
            Some(Selection::Specs) => Pick::Specs,
            Some(Selection::Named(automaton)) => Pick::Named(&automaton.text),
        };
        let mut files = ModelFiles {
            locator: Locator {
                files: self.files,
                policy: &self.options.imports,
                file: &self.file,
            },
            sources: self.sources,
            opened: Default::default(),
        };
        let opened = files.open_in(&self.file.folder, written);
        let (file, canonical) = opened.map_or_else(|error| self.file.fail(error), Some)?;
        if !self.names.loops.open.is_empty() {
            self.names.spend(file.text.weight(), written.span)?;
        }
        self.names.index_import(written.span, file.id, &canonical);
        let watch = &self.file.tally.watch;
        let imported = formats::import(&file, &mut files, wanted, written.span, watch);
        for canonical in files.opened.keys() {
            self.names.scope.note_read(canonical);
        }
        let imported = imported.map_or_else(|error| self.file.fail(error), Some)?;
        self.define_model(imported, written.span, name);
        Some(())
    }

    fn cycle(&self, start: usize, span: Span) -> Diagnostic {
        let name = |&(_, file): &(_, FileId)| self.sources.name(file);
        let files = &self.file.importers[start..];
        let round: Vec<&str> = files.iter().chain(&files[..1]).map(name).collect();
        Diagnostic::new(&codes::IMPORT_CYCLE, "these imports go round in a circle")
            .label(span, "this file is still being read")
            .note(round.join(" → "))
            .help("move what the files share into one that imports none of them")
    }
}
