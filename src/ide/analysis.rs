//! What the checker makes of one document and its imports.

use std::cell::OnceCell;
use std::ops::Range;

use crate::check::{Checked, Mode, Occurrence, Outlines, Scope, Symbol};
use crate::diagnostic::{Diagnostic, FileId, Sources, Span};
use crate::eval::answer::Answer;
use crate::eval::interpreter::{Input, Interpreter, Listener};
use crate::model::{Budget, Limits};
use crate::syntax::ast::Statement;
use crate::syntax::{self, Class};
use crate::values::{Context, Evaluated};

#[derive(Clone, Copy)]
pub(crate) enum Depth {
    Names,
    /// Also tests each `language`, as `fdes check` does.
    Languages,
}

pub(crate) struct Analysis {
    pub(crate) checked: Checked,
    pub(crate) scope: Scope,
    pub(crate) sources: Sources,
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
    /// `interpreter` has read nothing yet.
    pub(crate) fn new(mut input: Input, mut interpreter: Interpreter, depth: Depth) -> Self {
        (input.options.mode, input.options.wants_index) = (Mode::FileOrChecks, true);
        // An editor's short limits are for languages. Without names and types it has nothing to show.
        let mut checked = interpreter.check(
            vec![input],
            &Budget::on(&interpreter.host, &Limits::default()),
        );
        if let Depth::Languages = depth {
            checked = interpreter
                .test(checked, &interpreter.budget(), &mut Silent)
                .0;
        }
        Self {
            checked,
            scope: interpreter.state.scope,
            sources: interpreter.sources,
            outlines: interpreter.outlines,
            tokens: OnceCell::new(),
        }
    }

    pub(crate) fn source(&self, file: FileId) -> &str {
        self.sources.text(file)
    }

    pub(crate) fn text(&self, span: Span) -> &str {
        self.sources.snippet(span)
    }

    /// Where the line starts on which `span` does.
    pub(crate) fn line_start(&self, span: Span) -> usize {
        (self.sources.line_range(span.file, self.sources.line(span))).start
    }

    pub(crate) fn statements(&self) -> &[Statement] {
        &self.outlines[&FileId::MAIN]
    }

    /// Those of the document and of its imports.
    pub(super) fn all_statements(&self) -> impl Iterator<Item = &[Statement]> {
        self.outlines.values().map(Vec::as_slice)
    }

    pub(crate) fn tokens(&self) -> &[(Range<usize>, Class)] {
        (self.tokens).get_or_init(|| syntax::highlight(self.source(FileId::MAIN)))
    }

    /// The place in the document that `span` is, or that imports its file.
    pub(crate) fn place_in_root(&self, mut span: Span) -> Span {
        let imports = &self.checked.index.imports;
        while let Ok(found) = imports.binary_search_by_key(&span.file, |import| import.file) {
            span = imports[found].written;
        }
        span
    }

    /// Where the document shows it. A mistake in an imported file is shown at the import.
    pub(crate) fn place_of(&self, diagnostic: &Diagnostic) -> Span {
        let mut spans = diagnostic.labels.iter().map(|label| label.span);
        let own = spans.find(|span| span.file == FileId::MAIN);
        self.place_in_root(own.or(diagnostic.span()).unwrap_or_default())
    }

    /// In order of file and place, so those of the document come first.
    pub(crate) fn occurrences(&self) -> &[Occurrence] {
        &self.checked.index.occurrences
    }

    pub(crate) fn occurrences_of<'a>(
        &'a self,
        symbol: &'a Symbol,
    ) -> impl Iterator<Item = &'a Occurrence> + Clone {
        self.occurrences().iter().filter(|it| it.symbol == *symbol)
    }

    /// The name that starts at or holds this byte, or else one that ends there.
    pub(crate) fn occurrence_at(&self, offset: usize) -> Option<&Occurrence> {
        let all = self.occurrences();
        let count = all
            .partition_point(|it| it.span.file == FileId::MAIN && it.span.range().start <= offset);
        all[..count]
            .last()
            .filter(|it| offset <= it.span.range().end)
    }
}

/// In a family whose members are defined one by one, the one with the same indices.
pub(crate) fn definition_of<'a>(
    analysis: &'a Analysis,
    name: &'a Occurrence,
) -> Option<&'a Occurrence> {
    let mut all = analysis
        .occurrences_of(&name.symbol)
        .filter(|it| it.defines);
    let wanted = indices(analysis, name);
    let same = all.clone().find(|it| indices(analysis, it) == wanted);
    same.or_else(|| all.next())
}

/// The `[2]` after a name, as written.
pub(crate) fn indices<'a>(analysis: &'a Analysis, name: &Occurrence) -> &'a str {
    let after = &analysis.source(name.span.file)[name.span.range().end..];
    let mut depth = 0;
    let length = after.find(|letter| {
        depth += i32::from(letter == '[');
        let is_outside = depth == 0;
        depth -= i32::from(letter == ']');
        is_outside
    });
    &after[..length.unwrap_or(after.len())]
}
