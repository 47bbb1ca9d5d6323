//! What every reader shares: the file's text, its table of events, and the automata read so far.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::is_nfc;

use super::concerns::{Concern, Concerns};
use crate::diagnostic::{Diagnostic, Span, code};
use crate::formats::MAX_DECLARED_STATES;
use crate::formats::codes::{MALFORMED, TOO_LARGE, UNSUPPORTED};
use crate::formats::model::{
    Imported, ImportedAutomaton, ImportedEvent, ImportedLine, ModelFile, Neighbours, Pick, Stored,
};
use crate::model::{Variable, Watch};
use crate::text::composed;

/// A range of bytes in the file being read.
pub(super) type Bytes = Range<usize>;

/// About what one name or number takes once it is read.
pub(super) const STEP_BYTES: usize = 32;

/// What a file says of an event in one place.
#[derive(Clone, Copy, Default)]
pub(super) struct Stated {
    pub(super) controllable: Option<bool>,
    pub(super) observable: Option<bool>,
}

pub(super) struct Reading<'a> {
    pub(super) file: &'a ModelFile,
    pub(super) neighbours: &'a mut dyn Neighbours,
    /// The name of an automaton that the file leaves unnamed.
    pub(super) file_stem: &'a str,
    pub(super) text: &'a str,
    pub(super) wanted: Pick<'a>,
    pub(super) events: Vec<ImportedEvent>,
    event_by_name: FxHashMap<String, u32>,
    pub(super) automata: Vec<ImportedAutomaton>,
    pub(super) requirement: Vec<ImportedLine>,
    pub(super) variable: Option<Arc<Variable>>,
    pub(super) stored: Option<Stored>,
    /// Those that a reader words itself.
    pub(super) warnings: Vec<Diagnostic>,
    concerns: Concerns,
    watch: &'a Watch,
}

impl<'a> Reading<'a> {
    pub(super) fn new(
        file: &'a ModelFile,
        neighbours: &'a mut dyn Neighbours,
        file_stem: &'a str,
        text: &'a str,
        wanted: Pick<'a>,
        watch: &'a Watch,
    ) -> Self {
        Self {
            watch,
            file,
            neighbours,
            file_stem,
            text,
            wanted,
            events: Vec::new(),
            event_by_name: FxHashMap::default(),
            automata: Vec::new(),
            requirement: Vec::new(),
            variable: None,
            stored: None,
            warnings: Vec::new(),
            concerns: Concerns::default(),
        }
    }

    /// For parsing a file that this one refers to, with messages that point into that.
    pub(super) fn of_neighbour<'b>(&'b mut self, file: &'b ModelFile) -> Reading<'b> {
        let (stem, text) = (self.file_stem, without_end_mark(&file.text));
        Reading::new(file, self.neighbours, stem, text, self.wanted, self.watch)
    }

    /// Asks leave for a step that takes about so many bytes. The caller of `import` asks the watch
    /// which limit it was.
    pub(super) fn go_on(&self, bytes: usize) -> Result<(), Diagnostic> {
        match self.watch.allows(bytes) {
            true => Ok(()),
            false => Err(Diagnostic::new(&TOO_LARGE, "reading this file was stopped")),
        }
    }

    pub(super) fn span(&self, place: Bytes) -> Span {
        Span::new(self.file.id, place)
    }

    /// The place of `part`, which must be a slice of the text.
    pub(super) fn place_of(&self, part: &str) -> Bytes {
        let start = part.as_ptr().addr() - self.text.as_ptr().addr();
        start..start + part.len()
    }

    /// Just after the last thing in the file.
    pub(super) fn end(&self) -> Bytes {
        let end = self.text.trim_end().len();
        end..end
    }

    pub(super) fn malformed(
        &self,
        place: Bytes,
        message: impl Into<String>,
        label: impl Into<String>,
    ) -> Diagnostic {
        Diagnostic::new(&MALFORMED, message).label(self.span(place), label)
    }

    /// Refuses `what`, which is right in the file's format but has no counterpart here.
    pub(super) fn unsupported(&self, place: Bytes, what: &str) -> Diagnostic {
        Diagnostic::new(&UNSUPPORTED, format!("fdes cannot read {what}"))
            .label(self.span(place), "leaving this out would change the model")
    }

    pub(super) fn too_many_states(&self, place: Bytes) -> Diagnostic {
        let message = format!("this file declares more than {MAX_DECLARED_STATES} states");
        Diagnostic::new(&TOO_LARGE, message)
            .label(self.span(place), "past the limit")
            .help("check the number; for a model this large, import its parts and compose them with `||`")
    }

    /// Reads `part`, a slice of the text, as a whole number. One too large to hold is `usize::MAX`.
    pub(super) fn number(&self, part: &str, what: &str) -> Result<usize, Diagnostic> {
        self.go_on(STEP_BYTES)?;
        whole_number(part).ok_or_else(|| {
            let message = format!("expected {what}, found {}", code(part));
            self.malformed(self.place_of(part), message, "not a whole number")
        })
    }

    pub(super) fn warn(&mut self, concern: Concern, name: &str, place: Bytes) {
        self.warn_at(concern, name, self.span(place));
    }

    /// The same for a place that may be in another file.
    pub(super) fn warn_at(&mut self, concern: Concern, name: &str, span: Span) {
        self.concerns.add(concern, name, span);
    }

    /// The event of this name, which is added if it is new. Where the file contradicts itself,
    /// uncontrollable and unobservable win: a supervisor made for those is safe either way.
    pub(super) fn event(
        &mut self,
        name: &str,
        stated: Stated,
        place: Bytes,
    ) -> Result<u32, Diagnostic> {
        self.event_at(name, stated, self.span(place))
    }

    /// The same for a place that may be in another file.
    pub(super) fn event_at(
        &mut self,
        name: &str,
        stated: Stated,
        span: Span,
    ) -> Result<u32, Diagnostic> {
        self.go_on(STEP_BYTES)?;
        let index = match self.event_by_name.get(name) {
            Some(&index) => index,
            None => self.add_event(name, span)?,
        };
        let event = &mut self.events[index as usize];
        let mut is_contradicted = false;
        for (known, new) in [
            (&mut event.controllable, stated.controllable),
            (&mut event.observable, stated.observable),
        ] {
            let Some(new) = new else { continue };
            is_contradicted |= *known == Some(!new);
            if *known != Some(false) && *known != Some(new) {
                *known = Some(new);
                event.span = span;
            }
        }
        if is_contradicted {
            self.concerns.add(Concern::TwoStatuses, name, span);
        }
        Ok(index)
    }

    pub(super) fn presume_uncontrollable(&mut self, events: &[u32]) {
        for &event in events {
            self.events[event as usize].is_presumed_uncontrollable = true;
        }
    }

    fn add_event(&mut self, name: &str, span: Span) -> Result<u32, Diagnostic> {
        if name.is_empty() || name.contains(['\n', '\r']) {
            let message = "an event's name must be one line of text";
            return Err(Diagnostic::new(&MALFORMED, message)
                .label(span, "this is empty or holds a line break")
                .help("rename the event"));
        }
        let name = composed(name);
        let next = self.events.len() as u32;
        let index = *self.event_by_name.entry(name.clone()).or_insert(next);
        if index == next {
            self.events.push(ImportedEvent {
                name,
                controllable: None,
                degree: None,
                observable: None,
                is_presumed_uncontrollable: false,
                span,
            });
        }
        Ok(index)
    }

    /// Adds an automaton to the result, with its names tidied and nothing listed twice.
    pub(super) fn keep(&mut self, mut automaton: ImportedAutomaton, name: &str, place: Bytes) {
        if automaton.initial.is_empty()
            && automaton.initial_when.is_empty()
            && !automaton.states.is_empty()
        {
            self.warn(Concern::NoInitialState, name, place);
        }
        tidy_state_names(&mut automaton.states);
        for list in [
            &mut automaton.alphabet,
            &mut automaton.initial,
            &mut automaton.marked,
        ] {
            list.sort_unstable();
            list.dedup();
        }
        automaton.arcs.sort_unstable();
        automaton.arcs.dedup();
        self.automata.push(automaton);
    }

    pub(super) fn finish(self, asked_at: Span) -> Imported {
        let mut warnings = self.concerns.into_warnings(asked_at);
        warnings.extend((self.warnings.into_iter()).map(|it| it.label(asked_at, "imported here")));
        Imported {
            events: self.events,
            automata: self.automata,
            requirement: self.requirement,
            variable: self.variable,
            stored: self.stored,
            warnings,
        }
    }
}

/// Digits as a number. One too large to hold is `usize::MAX`.
pub(super) fn whole_number(text: &str) -> Option<usize> {
    let is_digits = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    is_digits.then(|| text.parse().unwrap_or(usize::MAX))
}

/// DOS editors end a file with Ctrl-Z.
pub(super) fn without_end_mark(text: &str) -> &str {
    text.trim_end().trim_end_matches('\u{1a}')
}

/// Makes each name one line in composed form, and tells equal ones apart by their position.
pub(super) fn tidy_state_names(names: &mut [String]) {
    for name in names.iter_mut() {
        if name.contains(['\n', '\r']) || !is_nfc(name) {
            *name = composed(&name.replace(['\n', '\r'], " "));
        }
    }
    let mut taken = FxHashSet::default();
    let repeated: Vec<_> = (0..names.len())
        .filter(|&state| !taken.insert(names[state].as_str()))
        .collect();
    let renamed: Vec<_> = repeated
        .into_iter()
        .map(|state| {
            let mut name = format!("{}#{}", names[state], state + 1);
            while taken.contains(name.as_str()) {
                name.push('\'');
            }
            (state, name)
        })
        .collect();
    for (state, name) in renamed {
        names[state] = name;
    }
}
