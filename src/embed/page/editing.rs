//! What the editor asks as a person types.

use std::path::Path;
use std::time::Duration;

use serde_json::{Value as Json, json};

use super::Workbench;
use super::messages::{MOST_MESSAGES, Places};
use crate::check::Options;
use crate::diagnostic::{Diagnostic, FileId};
use crate::eval::interpreter::Input;
use crate::ide::analysis::{Analysis, Depth};
use crate::ide::completion::{self, Candidate, Category};
use crate::ide::cursor::Cursor;
use crate::ide::hover::{self, about_topic};
use crate::ide::meaning::{Meanings, Sort};
use crate::ide::offsets::{Offsets, byte_at};
use crate::ide::opener::{Opener, opener};
use crate::model::Engine;
use crate::model::Limits;
use crate::operations::GLOSSARY;
use crate::prompt::PromptNames;
use crate::syntax;
use crate::values::is_over_budget;

const MOST_COLOURED_NAMES: usize = 20_000;
const MOST_CANDIDATES: usize = 2000;

/// For testing each `language` between two keys.
const AS_YOU_TYPE: Limits = Limits {
    max_states: Some(200_000),
    max_memory: 256 << 20,
    timeout: Duration::from_millis(500),
    engine: Engine::Auto,
};

pub(super) fn tokens(text: &str) -> Json {
    let offsets = Offsets::of(text);
    let token = |(bytes, class)| json!([offsets.units(bytes), class]);
    syntax::highlight(text).into_iter().map(token).collect()
}

fn length(text: &str) -> usize {
    text.encode_utf16().count()
}

impl Workbench {
    fn document(&self, file: &Path) -> Option<Input> {
        Input::file(&*self.files, file, Options::default()).ok()
    }

    fn analysis(&self, file: &Path, depth: Depth) -> Option<Analysis> {
        Some(Analysis::new(
            self.document(file)?,
            self.interpreter(AS_YOU_TYPE),
            depth,
        ))
    }

    /// The messages, errors first, and the names of events and of values.
    pub(super) fn analyse(&self, file: &Path) -> Option<Json> {
        let analysis = self.analysis(file, Depth::Languages)?;
        let (sources, mut places) = (&analysis.sources, Places::default());
        let (stops, mut found): (Vec<_>, Vec<_>) = analysis
            .checked
            .diagnostics
            .iter()
            .partition(|it| is_over_budget(it));
        found.sort_by_key(|diagnostic| !diagnostic.is_fatal());
        let problem = |diagnostic: &Diagnostic| {
            json!({
                "place": places.place(analysis.place_of(diagnostic), sources),
                "message": places.message(diagnostic, sources),
            })
        };
        let problems = Vec::from_iter(found.into_iter().take(MOST_MESSAGES).map(problem));

        let (meanings, offsets) = (
            Meanings::of(&analysis),
            Offsets::of(analysis.source(FileId::MAIN)),
        );
        let own = analysis
            .occurrences()
            .iter()
            .take_while(|it| it.span.file == FileId::MAIN);
        let names = own.take(MOST_COLOURED_NAMES).filter_map(|name| {
            let category = match meanings.sort(&name.symbol)? {
                Sort::Event(_) => Category::Event,
                Sort::Value(..) => Category::Value,
                Sort::State | Sort::NamedValue | Sort::LoopVariable | Sort::Parameter => {
                    return None;
                }
            };
            Some(json!([offsets.units(name.span.range()), category]))
        });
        Some(
            json!({"problems": problems, "names": Vec::from_iter(names), "isWhole": stops.is_empty()}),
        )
    }

    pub(super) fn complete(&self, file: &Path, at: usize) -> Option<Json> {
        let analysis = &self.analysis(file, Depth::Names)?;
        let (text, files) = (analysis.source(FileId::MAIN), &*self.files);
        let offset = byte_at(text, at);
        let cursor = Cursor {
            analysis,
            offset,
            path: Some(file),
            files,
        };
        let mut found = completion::complete(&text[cursor.line_start()..offset], &cursor)?;
        if found.candidates.len() > MOST_CANDIDATES {
            let typed = found.typed.to_lowercase();
            (found.candidates).retain(|it| it.label.to_lowercase().starts_with(&typed));
            found.candidates.truncate(MOST_CANDIDATES);
        }
        let option = |Candidate {
                          label,
                          category,
                          detail,
                          topic,
                      }| {
            let symbol = detail.as_ref().filter(|_| category == Category::Symbol);
            json!({
                "label": label,
                "text": symbol.unwrap_or(&label),
                "category": category,
                "detail": detail,
                "markdown": topic.as_ref().map(about_topic),
            })
        };
        let options = Vec::from_iter(found.candidates.into_iter().map(option));
        Some(json!({"typed": length(found.typed), "options": options}))
    }

    /// `names` are those that the prompt last knew. The document may have more by now.
    pub(super) fn complete_input(
        &self,
        file: &Path,
        text: &str,
        names: Vec<String>,
        is_simulating: bool,
    ) -> Json {
        let files = self.host.files.clone();
        let known = if is_simulating {
            PromptNames::of_simulation(names, files)
        } else {
            let scope = self.analysis(file, Depth::Names).map(|it| it.scope);
            let mut known = PromptNames::of(&scope.unwrap_or_default(), files);
            known.names.extend(names);
            known
        };
        let (typed, pairs) = known.complete(text);
        let pairs = pairs
            .into_iter()
            .filter(|(label, _)| !label.is_empty())
            .take(MOST_CANDIDATES);
        let options =
            Vec::from_iter(pairs.map(|(label, text)| json!({"label": label, "text": text})));
        json!({"typed": length(typed), "options": options})
    }

    pub(super) fn hover(&self, file: &Path, at: usize) -> Option<Json> {
        let analysis = self.analysis(file, Depth::Names)?;
        let (span, markdown) = hover::hover(&analysis, byte_at(analysis.source(FileId::MAIN), at))?;
        Some(
            json!({"place": Places::default().place(span, &analysis.sources), "markdown": markdown}),
        )
    }

    /// `None` if the document cannot be parsed.
    pub(super) fn format(&self, file: &Path) -> Option<String> {
        syntax::format(FileId::MAIN, &self.document(file)?.text, &GLOSSARY).ok()
    }

    /// A document that imports another tool's model and shows it.
    pub(super) fn opener(&self, file: &Path) -> Json {
        let Opener { name, statement } = opener(file, self.interpreter(AS_YOU_TYPE));
        format!("{statement}\n\n{name}\n").into()
    }
}
