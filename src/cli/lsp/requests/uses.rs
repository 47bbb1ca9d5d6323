//! Every place where a name is used, in all the files that share it through imports.
//!
//! A file that is imported is read without its queries, and knows nothing of who imports it. So
//! each file that might take part is checked as a program of its own, and two programs' symbols
//! are one if they occur at the same place.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use lsp_types::Location;
use rustc_hash::FxHashSet;

use super::target::Target;
use crate::check::{Occurrence, Symbol};
use crate::cli::files::{is_source, walk};
use crate::cli::lsp::analysis::{DocumentAnalysis, Root};
use crate::diagnostic::FileId;
use crate::formats::Format;
use crate::ide::analysis::Depth;

/// How far to search a workspace, which may be someone's whole home folder.
const MOST_ENTRIES: usize = 50_000;

pub(super) struct Program {
    pub(super) analysis: DocumentAnalysis,
    /// Those that stand for the name here.
    pub(super) symbols: FxHashSet<Symbol>,
}

impl Program {
    pub(super) fn uses(&self) -> impl Iterator<Item = &Occurrence> {
        let all = self.analysis.occurrences().iter();
        all.filter(|it| self.symbols.contains(&it.symbol))
    }

    fn place(&self, occurrence: &Occurrence) -> (&PathBuf, u32) {
        let span = occurrence.span;
        (&self.analysis.files[&span.file].root.key, span.start)
    }
}

pub(super) struct Uses {
    /// Those in which the name occurs.
    pub(super) programs: Vec<Program>,
}

impl Uses {
    pub(super) fn of(target: Target, name: &Occurrence) -> Self {
        let own = target.analysis.root();
        let roots = match name.symbol {
            Symbol::LoopVariable(_) => vec![own.clone()],
            _ => related_roots(target),
        };
        let check = |root| Program {
            analysis: target.workspace.analyse(root, &[], Depth::Names),
            symbols: FxHashSet::default(),
        };
        let mut programs: Vec<Program> = roots.iter().map(check).collect();
        let mut places = BTreeMap::<PathBuf, BTreeSet<u32>>::new();
        places.insert(own.key.clone(), [name.span.start].into());
        while programs
            .iter_mut()
            .fold(false, |grew, it| spread(it, &mut places) | grew)
        {}
        programs.retain(|program| !program.symbols.is_empty());
        Self { programs }
    }

    pub(super) fn locations(&self, with_definitions: bool) -> Vec<Location> {
        let mut found = BTreeMap::new();
        for program in &self.programs {
            for used in program.uses().filter(|it| with_definitions || !it.defines) {
                let location = || program.analysis.location(used.span);
                found.entry(program.place(used)).or_insert_with(location);
            }
        }
        found.into_values().collect()
    }
}

/// Takes in the symbols that occur at `places`, and adds their other places. Says if any was new.
fn spread(program: &mut Program, places: &mut BTreeMap<PathBuf, BTreeSet<u32>>) -> bool {
    let count = program.symbols.len();
    let by_file = (program.analysis.occurrences()).chunk_by(|a, b| a.span.file == b.span.file);
    for occurrences in by_file.clone() {
        if let Some(starts) = places.get(program.place(&occurrences[0]).0) {
            let found = occurrences
                .iter()
                .filter(|it| starts.contains(&it.span.start));
            program.symbols.extend(found.map(|it| it.symbol.clone()));
        }
    }
    for occurrences in by_file {
        let uses = occurrences
            .iter()
            .filter(|it| program.symbols.contains(&it.symbol));
        let starts = places.entry(program.place(&occurrences[0]).0.clone());
        starts.or_default().extend(uses.map(|it| it.span.start));
    }
    program.symbols.len() > count
}

/// The document, each file nearby that imports a .fdes file, and all the .fdes files they import.
fn related_roots(
    Target {
        workspace,
        analysis,
        ..
    }: Target,
) -> Vec<Root> {
    let beside = analysis.root().folder().and_then(|it| it.read_dir().ok());
    let beside = (beside.into_iter().flatten())
        .filter_map(|entry| Some(entry.ok()?.path()))
        .filter(|path| Format::of(path) == Some(Format::Fdes) && path.is_file());
    let within = (workspace.folders.iter())
        .flat_map(|folder| walk(folder).take(MOST_ENTRIES).flatten())
        .filter_map(|entry| is_source(&entry).then(|| entry.into_path()));
    let importers = (workspace.open_roots().cloned())
        .chain(
            beside
                .chain(within)
                .filter_map(|path| workspace.root_at(&path)),
        )
        .filter(|root| root.text.contains("import"))
        .filter(|root| root.text.to_ascii_lowercase().contains(".fdes\""));
    let mut roots = BTreeMap::new();
    add_sources(analysis, &mut roots);
    for root in importers {
        if !roots.contains_key(&root.key) {
            add_sources(&workspace.analyse(&root, &[], Depth::Names), &mut roots);
        }
    }
    roots.into_values().collect()
}

fn add_sources(analysis: &DocumentAnalysis, roots: &mut BTreeMap<PathBuf, Root>) {
    for (&id, file) in &analysis.files {
        if id == FileId::MAIN || Format::of(&file.root.key) == Some(Format::Fdes) {
            roots
                .entry(file.root.key.clone())
                .or_insert(file.root.clone());
        }
    }
}
