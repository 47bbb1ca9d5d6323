//! Declaring events and stating their status, and the events that nothing uses.

use super::checker::Checker;
use super::codes;
use super::names::index::Symbol;
use super::names::records::{StatedBy, StatusRecord};
use super::names::resolver::clash;
use super::program::Action;
use super::source_file::Mode;
use super::types::needs::Typer;
use crate::diagnostic::{Diagnostic, Span, closest, code, named};
use crate::model::{EventId, GradedStatus, Number, Status};
use crate::syntax::ast::{Graded, Name};
use crate::text::spell;

impl Checker<'_> {
    /// One item of a statement such as `uncontrollable a, b | 0.7`.
    pub(super) fn declare_item(&mut self, item: &Graded<Name>, status: Option<Status>) {
        let status = match &item.grade {
            None => status.map(GradedStatus::from),
            Some(grade) => self
                .degree(item, grade.span, status)
                .map(GradedStatus::of_degree),
        };
        self.declare(&item.item, status);
    }

    fn degree(
        &mut self,
        item: &Graded<Name>,
        span: Span,
        status: Option<Status>,
    ) -> Option<Number> {
        if status != Some(Status::Uncontrollable) {
            let whole = self.file.text(item.item.span.to(span));
            let help = format!(
                "for an event that a supervisor can lower to this grade and no further, write {}",
                code(&format!("uncontrollable {whole}"))
            );
            let error = Diagnostic::new(&codes::DEGREE, "only `uncontrollable` takes a degree");
            return self
                .file
                .fail(error.label(span, "no degree can stand here").help(help));
        }
        let degree = Typer::new(&mut self.names).grade(&item.grade)??;
        if degree.constant().is_none() && !self.names.scope.is_broken(&degree) {
            self.file.report(
                Diagnostic::new(&codes::DEGREE, "a degree must be a fixed number")
                    .label(span, "this is not known until the program runs")
                    .help("write the number itself, or a name that `let` has given to one"),
            );
        }
        degree.constant().cloned()
    }

    pub(super) fn declare(&mut self, name: &Name, status: Option<GradedStatus>) {
        let Some(full) = self.new_name(name) else {
            return;
        };
        let (event, is_new) = self.event_called(&full, name.span);
        self.names.index_name(name, Symbol::Event(event), is_new);
        if let Some(status) = status {
            self.state(event, status, name.span);
        }
    }

    /// The event of this name, and whether it had to be declared.
    pub(super) fn event_called(&mut self, name: &str, span: Span) -> (EventId, bool) {
        if let Some(event) = self.names.scope.events.find(name) {
            return (event, false);
        }
        let value = self.names.scope.find(name).map(|slot| {
            self.names.scope.blur(slot);
            (self.names.scope.value(slot).span, "a value")
        });
        let variable = self.names.loops.place_of(name);
        if let Some((other, what)) = value.or(variable.map(|span| (span, "a loop variable"))) {
            self.file
                .report(clash(name, (span, "an event"), (other, what)));
        }
        (self.names.scope.add_event(name, span), true)
    }

    fn state(&mut self, event: EventId, status: GradedStatus, span: Span) {
        let aspect = status.status.aspect();
        if self.names.scope.events.status(event, aspect) != status {
            let stated_by = self.names.scope.status_record(event, aspect).stated_by;
            if self.file.mode != Mode::Prompt
                && let Some(diagnostic) = self.contradiction(event, &status, span, stated_by)
            {
                return self.file.report(diagnostic);
            }
            if self.change_status(event, status, span).is_none() {
                return;
            }
        }
        self.names.scope.status_record(event, aspect).stated_by = StatedBy::Statement(span);
    }

    fn contradiction(
        &self,
        event: EventId,
        new: &GradedStatus,
        span: Span,
        stated_by: StatedBy,
    ) -> Option<Diagnostic> {
        let old = self.names.scope.events.status(event, new.status.aspect());
        let name = named(self.names.scope.events.name(event));
        let message = format!("{name} cannot be both {old} and {new}");
        let diagnostic =
            Diagnostic::new(&codes::CONTRADICTION, message).label(span, format!("{new} here"));
        match stated_by {
            StatedBy::Default | StatedBy::Presumption(_) => None,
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

    /// Gives an event another status than the one it has, unless that comes too late.
    pub(super) fn change_status(
        &mut self,
        event: EventId,
        new: GradedStatus,
        span: Span,
    ) -> Option<()> {
        let (scope, aspect) = (&mut self.names.scope, new.status.aspect());
        let relied_on = scope.status_record(event, aspect).relied_on;
        let (old, name) = (scope.events.status(event, aspect), scope.events.name(event));
        if self.file.mode != Mode::Prompt
            && let Some(earlier) = relied_on
        {
            let message = format!("it is too late to make {} {new}", named(name));
            let statement = code(&format!("{} {}", new.status.keyword(), new.item(name)));
            return self.file.fail(
                Diagnostic::new(&codes::STATUS_TOO_LATE, message)
                    .label(span, format!("made {new} here"))
                    .label(earlier, format!("this has already taken it to be {old}"))
                    .help(format!("put {statement} above the line that depends on it")),
            );
        }
        self.names.scope.events.set(event, new.clone());
        self.emit(Action::SetStatus {
            event,
            from: old,
            to: new,
        });
        Some(())
    }

    /// Warns of the events that the current file declares and that nothing uses.
    pub(super) fn warn_of_unused_events(&self) {
        let scope = &self.names.scope;
        for event in scope.events.ids() {
            let record = &scope.records[event.index()];
            if record.is_used
                || record.span.file != self.file.id
                || scope.reliance.is_in_a_set(&scope.events, event)
            {
                continue;
            }
            let span = record.span;
            if self.file.is_reported(&codes::UNUSED_EVENT, span) {
                continue;
            }
            let message = format!(
                "the event {} is never used",
                named(self.names.scope.events.name(event))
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
            self.file.report(diagnostic);
        }
    }

    /// The event in use whose status was probably meant, as in `uncontrollable finsh`.
    fn meant_by_status(&self, unused: EventId) -> Option<String> {
        let (events, records) = (&self.names.scope.events, &self.names.scope.records);
        let (record, name) = (&records[unused.index()], events.name(unused));
        let is_declared_by_status = |status_record: &StatusRecord| matches!(status_record.stated_by, StatedBy::Statement(span) if span == record.span);
        // Numbered events are all alike, so a likeness between them says nothing.
        if !record.statuses.iter().any(is_declared_by_status)
            || name.contains(|letter: char| letter.is_ascii_digit())
            || !self.file.may_compare(events.len())
        {
            return None;
        }
        let used = events.ids().filter(|event| records[event.index()].is_used);
        closest(name, used.map(|event| events.name(event))).map(|meant| spell(meant).into())
    }
}
