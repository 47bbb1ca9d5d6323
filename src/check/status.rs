//! Declaring events and stating their status, and the events that nothing uses.

use super::index::Symbol;
use super::program::Action;
use super::{Checker, Mode, codes};
use crate::diagnostic::suggest::closest;
use crate::diagnostic::wording::{code, named};
use crate::diagnostic::{Diagnostic, Span};
use crate::model::{Aspect, EventId, Status};
use crate::syntax::ast::Name;
use crate::text::spell;

/// Where a status comes from.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum StatedBy {
    #[default]
    Default,
    Statement(Span),
    /// A place in another tool's file, and the statement that imported it.
    File {
        place: Span,
        import: Span,
    },
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct StatusRecord {
    pub(super) stated_by: StatedBy,
    /// The first expression whose value depended on it.
    pub(super) relied_on: Option<Span>,
}

#[derive(Clone, Debug)]
pub(super) struct EventRecord {
    pub(super) span: Span,
    statuses: [StatusRecord; 2],
    pub(super) is_used: bool,
    /// Whether its name has been tried as a run of other events.
    pub(super) is_tried_as_run: bool,
}

impl EventRecord {
    pub(super) fn new(span: Span) -> Self {
        Self {
            span,
            statuses: Default::default(),
            is_used: false,
            is_tried_as_run: false,
        }
    }
}

impl Checker<'_> {
    pub(super) fn status_record(&mut self, event: EventId, aspect: Aspect) -> &mut StatusRecord {
        &mut self.scope.records[event.index()].statuses[aspect as usize]
    }

    pub(super) fn mark_used(&mut self, event: EventId) {
        self.scope.records[event.index()].is_used = true;
    }

    pub(super) fn declare(&mut self, name: &Name, status: Option<Status>) {
        let Some(full) = self.new_name(name) else {
            return;
        };
        let (event, is_new) = self.event_called(&full, name.span);
        self.index_name(name, Symbol::Event(event), is_new);
        if let Some(status) = status {
            self.state(event, status, name.span);
        }
    }

    /// The event of this name, and whether it had to be declared.
    pub(super) fn event_called(&mut self, name: &str, span: Span) -> (EventId, bool) {
        if let Some(event) = self.scope.events.find(name) {
            return (event, false);
        }
        let value = self.scope.find(name).map(|slot| {
            self.scope.blur(slot);
            (self.scope.value(slot).span, "a value")
        });
        let variable = self.loops.place_of(name);
        if let Some((other, what)) = value.or(variable.map(|span| (span, "a loop variable"))) {
            self.report(clash(name, (span, "an event"), (other, what)));
        }
        (self.scope.add_event(name, span), true)
    }

    /// `what` is the kind of thing that wants the name.
    pub(super) fn require_no_event(&mut self, name: &str, span: Span, what: &str) -> Option<()> {
        let Some(event) = self.scope.events.find(name) else {
            return Some(());
        };
        let declared = self.scope.records[event.index()].span;
        self.fail(clash(name, (span, what), (declared, "an event")))
    }

    fn state(&mut self, event: EventId, status: Status, span: Span) {
        let aspect = status.aspect();
        if !self.scope.events.has(event, status) {
            let stated_by = self.status_record(event, aspect).stated_by;
            if self.options.mode != Mode::Prompt
                && let Some(diagnostic) = self.contradiction(event, status, span, stated_by)
            {
                return self.report(diagnostic);
            }
            if self.change_status(event, status, span).is_none() {
                return;
            }
        }
        self.status_record(event, aspect).stated_by = StatedBy::Statement(span);
    }

    fn contradiction(
        &self,
        event: EventId,
        status: Status,
        span: Span,
        stated_by: StatedBy,
    ) -> Option<Diagnostic> {
        let (new, old) = (status.keyword(), status.opposite().keyword());
        let name = named(self.scope.events.name(event));
        let message = format!("{name} cannot be both {old} and {new}");
        let diagnostic =
            Diagnostic::new(&codes::CONTRADICTION, message).label(span, format!("{new} here"));
        match stated_by {
            StatedBy::Default => None,
            StatedBy::Statement(earlier) => Some(
                diagnostic
                    .label(earlier, format!("{old} here"))
                    .help("take the event out of one of the two statements"),
            ),
            StatedBy::File { place, import } => Some(
                diagnostic
                    .label(import, "imported here")
                    .label(place, format!("{old} in this file"))
                    .help("to overrule the file, move this statement above the import"),
            ),
        }
    }

    /// Gives an event the status opposite to the one it has, unless that comes too late.
    pub(super) fn change_status(
        &mut self,
        event: EventId,
        status: Status,
        span: Span,
    ) -> Option<()> {
        let (new, old) = (status.keyword(), status.opposite().keyword());
        let relied_on = self.status_record(event, status.aspect()).relied_on;
        let name = spell(self.scope.events.name(event));
        if self.options.mode != Mode::Prompt
            && let Some(earlier) = relied_on
        {
            let message = format!("it is too late to make {} {new}", code(&name));
            let statement = code(&format!("{new} {name}"));
            return self.fail(
                Diagnostic::new(&codes::STATUS_TOO_LATE, message)
                    .label(span, format!("made {new} here"))
                    .label(earlier, format!("this has already taken it to be {old}"))
                    .help(format!("put {statement} above the line that depends on it")),
            );
        }
        self.scope.events.set(event, status);
        self.emit(Action::SetStatus(event, status));
        Some(())
    }

    /// Warns of the events that the current file declares and that nothing uses.
    pub(super) fn warn_of_unused_events(&mut self) {
        for event in self.scope.events.ids() {
            let record = &self.scope.records[event.index()];
            if record.is_used
                || record.span.file != self.file.id
                || self.scope.dependence.is_in_a_set(&self.scope.events, event)
            {
                continue;
            }
            let span = record.span;
            if self.is_reported(&codes::UNUSED_EVENT, span) {
                continue;
            }
            let message = format!(
                "the event {} is never used",
                named(self.scope.events.name(event))
            );
            let diagnostic = Diagnostic::new(&codes::UNUSED_EVENT, message)
                .label(span, "in no word and no automaton");
            let diagnostic = match self.meant_by_status(event) {
                Some(meant) => diagnostic
                    .note("a status declares a new event if its name is not known")
                    .did_you_mean(span, &meant),
                None => diagnostic
                    .help("remove it, or look for a place where another event stands in for it"),
            };
            self.report(diagnostic);
        }
    }

    /// The event in use whose status was probably meant, as in `uncontrollable finsh`.
    fn meant_by_status(&mut self, unused: EventId) -> Option<String> {
        let (events, records) = (&self.scope.events, &self.scope.records);
        let (record, name) = (&records[unused.index()], events.name(unused));
        let is_declared_by_status = |status_record: &StatusRecord| matches!(status_record.stated_by, StatedBy::Statement(span) if span == record.span);
        // Numbered events are all alike, so a likeness between them says nothing.
        if !record.statuses.iter().any(is_declared_by_status)
            || name.contains(|letter: char| letter.is_ascii_digit())
            || !self.guesses.may_compare(events.len())
        {
            return None;
        }
        let used = events.ids().filter(|event| records[event.index()].is_used);
        closest(name, used.map(|event| events.name(event))).map(|meant| spell(meant).into())
    }
}

fn clash(name: &str, new: (Span, &str), old: (Span, &str)) -> Diagnostic {
    let message = format!("{} cannot name both {} and {}", named(name), old.1, new.1);
    Diagnostic::new(&codes::NAME_CLASH, message)
        .label(new.0, format!("{} here", new.1))
        .label(old.0, format!("{} here", old.1))
        .help("rename one of them")
}
