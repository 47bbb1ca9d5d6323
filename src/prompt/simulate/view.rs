//! A simulation as text: where it stands, what can happen next, and the steps so far.

use super::simulation::{Simulation, shown_word};
use super::walk::{Offer, Walk};
use crate::model::{Budget, Events, Limited, Number, Status};
use crate::render::notation::Notation;
use crate::render::table::aligned;
use crate::text::spell;

const MOST_STATES: usize = 10;
const MOST_OFFERS: usize = 100;

fn states(walk: &Walk) -> String {
    let ceiling = walk.position.model.start_grade().min(walk.grade.clone());
    let (states, has_more) = walk.position.states(MOST_STATES, &ceiling);
    let terms = states
        .iter()
        .map(|(name, grade)| format!("{name} at {grade}"));
    let terms: Vec<String> = terms.chain(has_more.then(|| "…".into())).collect();
    terms.join(", ")
}

/// What a supervisor that sees the state allows of an event, where the current states differ in that.
fn by_state(offer: &Offer, walk: &Walk) -> Option<String> {
    let arcs = || walk.position.arcs_by_state(offer.event, MOST_STATES);
    let (arcs, has_more) = walk.sees_state.then(arcs)?;
    arcs.iter().find(|(_, grade)| *grade != arcs[0].1)?;
    let cases = arcs
        .iter()
        .map(|(state, grade)| format!("{grade} in {state}"));
    let cases = Vec::from_iter(cases.chain(has_more.then(|| "…".into())));
    let event = spell(walk.events.name(offer.event));
    Some(format!(
        "The supervisor sees the state: {event} has {}.",
        cases.join(", ")
    ))
}

fn remarks(offer: &Offer, events: &Events) -> String {
    let statuses = [Status::Uncontrollable, Status::Unobservable].into_iter();
    let statuses = statuses.filter(|&status| events.has(offer.event, status));
    let remarks: Vec<String> = (offer.grade.is_zero().then(|| "disabled".into()).into_iter())
        .chain(statuses.map(|it| events.status(offer.event, it.aspect()).to_string()))
        .collect();
    remarks.join(", ")
}

impl Simulation {
    pub(super) fn view(&self, notation: &Notation) -> String {
        let Self { walk, offers, .. } = self;
        let marked = walk
            .marked()
            .map_or(String::new(), |marked| match marked.is_zero() {
                true => ", not marked".into(),
                false => format!(", marked at {marked}"),
            });
        let mut lines = vec![
            format!("word    {}", shown_word(&self.word, notation)),
            format!("grade   {}{marked}", walk.grade),
            format!("states  {}", states(walk)),
        ];
        if !offers.is_empty() {
            lines.push(textwrap::indent(&aligned(&self.table()), "  "));
        }
        if offers.len() > MOST_OFFERS {
            let more = offers.len() - MOST_OFFERS;
            lines.push(format!("  … and {more} more, which Tab lists."));
        }
        lines.extend(self.objections.iter().cloned());
        lines.extend(
            offers
                .iter()
                .filter_map(|it| by_state(it, walk))
                .take(MOST_STATES),
        );
        if offers.iter().all(|offer| offer.grade.is_zero()) {
            lines.push("No event can happen here. :back takes a step back.".into());
        }
        lines.join("\n")
    }

    fn table(&self) -> Vec<Vec<String>> {
        let row = |number: String, event: &str, grades: [Option<String>; 3], remarks: String| {
            let number = self.has_numbers.then_some(number);
            (number.into_iter().chain([event.into()]))
                .chain(grades.into_iter().flatten())
                .chain([remarks])
                .collect()
        };
        let first = &self.offers[0];
        let last = match (&first.in_plant, &first.permitted) {
            (None, _) => "grade",
            (_, None) => "supervised",
            _ => "closed loop",
        };
        let headings = [
            first.in_plant.as_ref().map(|_| "plant".into()),
            first.permitted.as_ref().map(|_| "supervisor".into()),
            Some(last.into()),
        ];
        let mut rows = vec![row(String::new(), "next", headings, String::new())];
        for (number, offer) in (1..=MOST_OFFERS).zip(self.offers.iter()) {
            let grades = [
                offer.in_plant.as_ref(),
                offer.permitted.as_ref(),
                Some(&offer.grade),
            ];
            let events = &self.walk.events;
            rows.push(row(
                number.to_string(),
                &spell(events.name(offer.event)),
                grades.map(|grade| grade.map(Number::to_string)),
                remarks(offer, events),
            ));
        }
        rows
    }

    /// A table of the last `most` steps.
    pub(super) fn steps(&self, most: usize, budget: &Budget) -> Limited<String> {
        let row = |step: usize, event: &str, walk: &Walk| {
            vec![
                step.to_string(),
                event.into(),
                walk.grade.to_string(),
                states(walk),
            ]
        };
        let mut rows = vec![
            ["step", "event", "grade", "states"]
                .map(String::from)
                .into(),
        ];
        let mut walk = self.start.clone();
        let first = self.word.len().saturating_sub(most);
        rows.push(match first {
            0 => row(0, "", &walk),
            _ => vec!["…".into()],
        });
        for (done, &event) in self.word.iter().enumerate() {
            walk = walk.after(event, budget)?;
            if done >= first {
                rows.push(row(done + 1, &spell(walk.events.name(event)), &walk));
            }
        }
        Ok(aligned(&rows))
    }
}
