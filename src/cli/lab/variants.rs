//! Proves the checks sound, for the numbers of every student.

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use super::arguments::limits;
use super::roster::id_key;
use crate::check::Options;
use crate::check::codes::warnings::EMPTY_VARIANT;
use crate::cli::console::Console;
use crate::diagnostic::{Diagnostic, Sources, Span, counted, listed};
use crate::eval::answer::Answer;
use crate::eval::command::bad_command;
use crate::eval::interpreter::{ExitStatus, Listener};
use crate::marking::checks::Checks;
use crate::marking::marks::Question;
use crate::model::Number;
use crate::text::spell;
use crate::values::{Context, Evaluated};

/// The number that each `one_of` gave its name.
pub(super) type Draws = Vec<(String, Number)>;

/// `g = 0.7, n = 3`
pub(super) fn described(draws: &Draws) -> String {
    let parts = draws
        .iter()
        .map(|(name, number)| format!("{} = {number}", spell(name)));
    Vec::from_iter(parts).join(", ")
}

/// Passes each message on once, however many variants have it, with the numbers that led to it.
pub(super) struct Rehearsal<'a> {
    console: &'a mut Console,
    checks: &'a Path,
    seen: FxHashSet<(&'static str, Option<Span>)>,
    draws: Draws,
    /// The variants that have an empty reference answer.
    empty: Vec<String>,
}

impl<'a> Rehearsal<'a> {
    pub(super) fn new(checks: &'a Path, console: &'a mut Console) -> Self {
        Self {
            console,
            checks,
            seen: FxHashSet::default(),
            draws: Draws::new(),
            empty: Vec::new(),
        }
    }

    fn options(&self, id: Option<&str>) -> Options {
        Options {
            student: id.map(id_key),
            ..self.console.settings.check_options()
        }
    }

    /// With the numbers of this ID, or else with the first of each `one_of`.
    pub(super) fn load(&mut self, id: Option<&str>) -> Result<Checks, ExitStatus> {
        self.load_with(id, Checks::draws(self.checks, self.options(id)))
    }

    /// The draws are needed first, as a message names them even if loading fails.
    fn load_with(&mut self, id: Option<&str>, draws: Draws) -> Result<Checks, ExitStatus> {
        self.draws = draws;
        let mut interpreter = self.console.interpreter();
        interpreter.limits = limits(&self.console.settings);
        let mut checks = Checks::load(self.checks, self.options(id), interpreter, self)?;
        checks.rehearse(self).map(|()| checks)
    }

    /// The draws of each ID. Every variant must run, and must ask what `first` does.
    pub(super) fn load_each<'i>(
        &mut self,
        first: &Checks,
        ids: impl Iterator<Item = &'i str>,
    ) -> Result<FxHashMap<&'i str, Draws>, ExitStatus> {
        let (mut all, mut tried) = (
            FxHashMap::default(),
            FxHashSet::from_iter([first.draws.clone()]),
        );
        let outline = |checks: &Checks| {
            let shown = |it: &Question| (it.label.clone(), it.points.clone());
            Vec::from_iter(checks.questions.iter().map(shown))
        };
        for id in ids.filter(|_| !first.draws.is_empty()) {
            let draws = Checks::draws(self.checks, self.options(Some(id)));
            if tried.insert(draws.clone())
                && outline(&self.load_with(Some(id), draws.clone())?) != outline(first)
            {
                let message = format!("with {}, the checks ask other questions", described(&draws));
                return Err(self.console.fail(&bad_command(message).help(
                    "every student needs the same labels and points; use no drawn number in \
                     the points, or in a loop around an `assert`",
                )));
            }
            all.insert(id, draws);
        }
        Ok(all)
    }

    /// Names the variants that have an empty reference answer, if there are any.
    pub(super) fn empty_variants(&self) -> Option<String> {
        let list = listed(self.empty.iter().map(|draws| format!("({draws})")));
        let count = counted(self.empty.len(), "variant");
        (!self.empty.is_empty()).then(|| format!("A reference answer is empty in {count}: {list}."))
    }
}

impl Listener for Rehearsal<'_> {
    fn diagnostic(&mut self, diagnostic: &Diagnostic, sources: &Sources) {
        let numbers = described(&self.draws);
        if diagnostic.code.id == EMPTY_VARIANT.id && self.empty.last() != Some(&numbers) {
            self.empty.push(numbers.clone());
        }
        if numbers.is_empty() {
            self.console.diagnostic(diagnostic, sources);
        } else if self.seen.insert((diagnostic.code.id, diagnostic.span())) {
            let noted = diagnostic.clone().note(format!("this is with {numbers}"));
            self.console.diagnostic(&noted, sources);
        }
    }

    fn answer(&mut self, answer: &Answer, context: &Context) -> Evaluated<()> {
        self.console.answer(answer, context)
    }
}
