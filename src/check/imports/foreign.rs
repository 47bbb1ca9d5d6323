//! Automata from other tools' files, and the status that those files give their events.

use rustc_hash::FxHashSet;

use crate::check::checker::Checker;
use crate::check::codes;
use crate::check::names::index::Symbol;
use crate::check::names::records::StatedBy;
use crate::diagnostic::{Diagnostic, Span, code, listed, named};
use crate::formats;
use crate::formats::model::{Imported, ImportedEvent};
use crate::model::{Aspect, EventId, GradedStatus, Status};
use crate::syntax::ast::Name;
use crate::text::spell;

/// An event to which this file gives `status`, and an earlier one another.
struct Disagreement {
    event: EventId,
    status: GradedStatus,
    place: Span,
    earlier_place: Span,
    earlier_import: Span,
}

impl Checker<'_> {
    /// Defines `name` as the model that the path at `asked_at` gave.
    pub(crate) fn define_model(&mut self, mut imported: Imported, asked_at: Span, name: &Name) {
        for warning in std::mem::take(&mut imported.warnings) {
            self.file.report(warning);
        }
        self.require_no_namesake(name, &imported.events);
        let mut disagreements = Vec::new();
        let events: Vec<EventId> = (imported.events.iter())
            .map(|event| self.import_event(event, &mut disagreements))
            .collect();
        self.report_disagreements(&disagreements, asked_at);
        let says_nothing =
            |it: &ImportedEvent| it.controllable.is_none() && !it.is_presumed_uncontrollable;
        let is_silent = imported.events.iter().all(says_nothing);
        let value =
            super::values::expression(imported, &events, &name.text, self.file.statement.get());
        let mut contents = self.names.scope.contents([&value]);
        contents.without_status = is_silent.then_some(asked_at);
        self.define_holding(name, value, contents, false);
    }

    /// A name for an imported model that neither the program nor that model's `events` have.
    pub(super) fn free_name(&self, wanted: &str, events: &[ImportedEvent]) -> String {
        let scope = &self.names.scope;
        let in_file = FxHashSet::from_iter(events.iter().map(|event| &*event.name));
        let is_free = |name: &String| {
            scope.find(name).is_none()
                && scope.events.find(name).is_none()
                && !in_file.contains(&**name)
        };
        let numbered = (1..).map(|number| format!("{wanted}{number}"));
        std::iter::once(wanted.into())
            .chain(numbered)
            .find(is_free)
            .unwrap_or_default()
    }

    /// Nothing in the program shows that the file has an event with the name that it is given.
    fn require_no_namesake(&self, name: &Name, events: &[ImportedEvent]) {
        let is_namesake =
            |event: &&ImportedEvent| name.indices.is_empty() && event.name == name.text;
        let Some(event) = events.iter().find(is_namesake) else {
            return;
        };
        let (file, free) = (
            self.sources.name(event.span.file),
            self.free_name(&name.text, events),
        );
        let message = format!(
            "`{file}` has an event called {}, so the model needs another name",
            named(&name.text)
        );
        let error = Diagnostic::new(&codes::NAME_CLASH, message)
            .label(name.span, "this name is taken")
            .label(event.span, "the event")
            .help(format!(
                "write {}, and that name wherever the model is used",
                code(&format!("as {}", spell(&free)))
            ));
        // A later use that kept the old name would mean the event.
        let is_used = self.file.text[name.span.range().end..].contains(&name.text);
        self.file.report(match is_used {
            true => error,
            false => error.fix(name.span, spell(&free)),
        });
    }

    /// A file that flags no event gives way to one that says `event` is controllable.
    fn warn_of_presumption(&self, event: EventId, [presumed, stated]: [Span; 2]) {
        let (import, name) = (
            self.file.statement.get(),
            named(self.names.scope.events.name(event)),
        );
        let [flagless, other] = [presumed, stated].map(|place| self.sources.name(place.file));
        let message = format!(
            "{name} is taken to be controllable, as `{other}` says, though `{flagless}` is a system that does not flag it"
        );
        self.file.report(
            Diagnostic::new(&formats::codes::DOUBTFUL, message)
                .label(import, "these files disagree")
                .label(presumed, "libFAUDES takes it to be uncontrollable here")
                .help("state its status before the imports"),
        );
    }

    fn presume_uncontrollable(&mut self, event: EventId, place: Span) {
        let (status, import) = (Status::Uncontrollable, self.file.statement.get());
        let stated_by = self
            .names
            .scope
            .status_record(event, Aspect::Control)
            .stated_by;
        match stated_by {
            StatedBy::Default if self.change_status(event, status.into(), import).is_some() => {
                self.names
                    .scope
                    .status_record(event, Aspect::Control)
                    .stated_by = StatedBy::Presumption(place);
            }
            StatedBy::File { place: stated, .. } if !self.names.scope.events.has(event, status) => {
                self.warn_of_presumption(event, [place, stated]);
            }
            _ => {}
        }
    }

    fn import_event(
        &mut self,
        imported: &ImportedEvent,
        disagreements: &mut Vec<Disagreement>,
    ) -> EventId {
        let (place, import) = (imported.span, self.file.statement.get());
        let (event, is_new) = self.event_called(&imported.name, place);
        self.names.index_span(place, Symbol::Event(event), is_new);
        self.names.scope.mark_used(event);
        if imported.is_presumed_uncontrollable && imported.controllable.is_none() {
            self.presume_uncontrollable(event, place);
        }
        for (answer, positive) in [
            (imported.controllable, Status::Controllable),
            (imported.observable, Status::Observable),
        ] {
            let Some(answer) = answer else {
                continue;
            };
            let aspect = positive.aspect();
            let status = GradedStatus {
                status: if answer {
                    positive
                } else {
                    positive.opposite()
                },
                degree: imported
                    .degree
                    .clone()
                    .filter(|_| aspect == Aspect::Control),
            };
            let agrees = self.names.scope.events.status(event, aspect) == status;
            match self.names.scope.status_record(event, aspect).stated_by {
                StatedBy::File {
                    place: earlier_place,
                    import: earlier_import,
                } if !agrees => disagreements.push(Disagreement {
                    event,
                    status,
                    place,
                    earlier_place,
                    earlier_import,
                }),
                StatedBy::File { .. } | StatedBy::Statement(_) => {}
                earlier @ (StatedBy::Default | StatedBy::Presumption(_)) => {
                    if let (StatedBy::Presumption(presumed), false) = (earlier, agrees) {
                        self.warn_of_presumption(event, [presumed, place]);
                    }
                    if agrees || self.change_status(event, status, import).is_some() {
                        self.names.scope.status_record(event, aspect).stated_by =
                            StatedBy::File { place, import };
                    }
                }
            }
        }
        event
    }

    /// One message for all that an import disagrees on, with statements that settle it.
    fn report_disagreements(&mut self, disagreements: &[Disagreement], asked_at: Span) {
        let Some(first) = disagreements.first() else {
            return;
        };
        let table = &self.names.scope.events;
        let name = |each: &Disagreement| table.name(each.event);
        let earlier = |each: &Disagreement| table.status(each.event, each.status.status.aspect());
        let mut statements: Vec<(Status, Vec<_>)> = Vec::new();
        for each in disagreements {
            let kept = earlier(each);
            match statements
                .iter_mut()
                .find(|(status, _)| *status == kept.status)
            {
                Some((_, names)) => names.push(kept.item(name(each))),
                None => statements.push((kept.status, vec![kept.item(name(each))])),
            }
        }
        let settling: Vec<String> = statements
            .iter()
            .map(|(status, names)| format!("{} {}", status.keyword(), names.join(", ")))
            .collect();
        let earlier_file = self.sources.name(first.earlier_place.file);
        let mut events: Vec<String> = disagreements.iter().map(|each| named(name(each))).collect();
        events.dedup();
        let message = format!(
            "`{earlier_file}` and `{}` disagree on {}",
            self.sources.name(first.place.file),
            listed(events.into_iter())
        );
        let says = |status: &GradedStatus| format!("{} is {status} here", named(name(first)));
        let mut diagnostic = Diagnostic::new(&codes::FILES_DISAGREE, message)
            .label(asked_at, "this file disagrees with an earlier one")
            .label(first.earlier_place, says(&earlier(first)))
            .label(first.place, says(&first.status))
            .help(format!(
                "say which is right before the imports; to follow `{earlier_file}`, write {}",
                code(&settling.join("; "))
            ));
        if first.earlier_import.file == asked_at.file {
            diagnostic = diagnostic.fix(first.earlier_import.before(), settling.join("\n") + "\n");
        }
        self.file.report(diagnostic);
    }
}
