//! A supervisor as a table, with a row for each thing that it can remember, and from one.

use super::rules::{LOST, Supervisor};
use super::tracker::{Listed, Tracker};
use crate::engine::{ListedRow, ListedSupervisor, listed_events};
use crate::model::{
    Budget, Builder, Edge, EventId, Events, Limited, Model, Number, Numbering, Part, Rank, Scale,
    StateId, alphabet_of, explore,
};

/// A supervisor as it was stored. It starts in the first row.
#[derive(Debug, Hash)]
pub(crate) struct Table {
    pub(crate) rows: Vec<TableRow>,
    /// The events that it does not see.
    pub(crate) hidden: Vec<EventId>,
}

#[derive(Debug, Hash)]
pub(crate) struct TableRow {
    pub(crate) grades: Vec<(EventId, Number)>,
    pub(crate) next: Vec<(EventId, StateId)>,
}

impl Table {
    pub(crate) fn events(&self) -> impl Iterator<Item = EventId> {
        self.rows.iter().flat_map(|row| {
            (row.grades.iter().map(|it| it.0)).chain(row.next.iter().map(|it| it.0))
        })
    }
}

impl Supervisor {
    pub(crate) fn from_table(table: &Table, budget: &Budget) -> Limited<Self> {
        let grades = table.rows.iter().flat_map(|row| &row.grades);
        let scale = Scale::new(grades.map(|(_, grade)| grade));
        let (mut tracker, mut permits) = (Builder::default(), Builder::default());
        for row in &table.rows {
            let state = tracker.add_state(Rank::ONE, budget)?;
            permits.add_state(Rank::ONE, budget)?;
            for &(event, next) in &row.next {
                tracker.add_arc(state, Edge::new(event, next, Rank::ONE), budget)?;
            }
            for (event, grade) in &row.grades {
                permits.add_arc(state, Edge::new(*event, state, scale.rank(grade)), budget)?;
            }
        }
        tracker
            .initial
            .extend(table.rows.first().map(|_| (0, Rank::ONE)));
        Ok(Self {
            tracker: Tracker::from(Listed {
                steps: tracker.finish(scale.clone(), budget)?,
                permits: permits.finish(scale, budget)?,
            }),
            hidden: alphabet_of(table.hidden.iter().copied()),
            plant: None,
            site: None,
        })
    }

    /// The automaton whose arcs have the grades that it gives. It has the events of its plant, or if
    /// it was written out, all the `declared` ones.
    pub(crate) fn as_part(
        &self,
        declared: impl Iterator<Item = EventId>,
        events: &Events,
        budget: &Budget,
    ) -> Limited<Part> {
        let alphabet =
            (self.plant.as_ref()).map_or_else(|| alphabet_of(declared), |it| it.alphabet().clone());
        let scale = Scale::merge([self.tracker.scale(), &events.scale_of_degrees(&alphabet)]);
        let (listed, floor) = (self.on_scale(&scale, budget)?, events.floors(&scale));
        let expand = |memory, arcs: &mut Vec<_>| {
            for &event in alphabet.iter() {
                let rank = listed.permit(memory, event, budget)?.max(floor(event));
                arcs.push((event, listed.after(memory, event, events, budget)?, rank));
            }
            budget.tick(4 * arcs.len()).map(|()| Rank::ONE)
        };
        let start = [(listed.start(), Rank::ONE)];
        let part = Part::from(explore(alphabet.clone(), scale, start, budget, expand)?.0);
        Ok(match &self.plant {
            Some(plant) => part.supervising(plant.parts()),
            None => part,
        })
    }

    /// What it follows, if that is too large for a table.
    pub(crate) fn unlisted_closed_loop(&self) -> Option<&Model> {
        self.tracker.unlisted()
    }

    /// The first `most` rows of its table, which has a place for the first `declared` events.
    pub(crate) fn table(
        &self,
        name: &str,
        (events, declared): (&Events, usize),
        most: usize,
        budget: &Budget,
    ) -> Limited<ListedSupervisor> {
        let (mut memories, mut rows) = (Numbering::default(), Vec::new());
        memories.number(self.start(), budget)?;
        let mut reached_from = vec![None];
        while let Some(&memory) = memories.keys.get(rows.len()).filter(|_| rows.len() < most) {
            let (steps, permits) = match memory == LOST {
                true => Default::default(),
                false => (
                    self.tracker.steps(memory.state, budget)?,
                    self.tracker.permits(memory.state, budget)?,
                ),
            };
            let listed = |row: &[Edge], more: &[EventId]| {
                let mut all = Vec::from_iter(row.iter().map(|edge| edge.event));
                all.extend(more);
                all.sort_by_key(|&event| events.name(event));
                all.dedup();
                all.into_iter()
            };
            let controlled = listed(&permits, &[]).filter(|&it| events.can_be_lowered(it));
            let graded = |event: EventId| Ok((event.0, self.grade(memory, event, events, budget)?));
            let (grades, mut next) = (
                controlled.map(graded).collect::<Limited<Vec<_>>>()?,
                Vec::new(),
            );
            // One that has become observable since is still ignored, and so leads to the same row.
            for event in listed(&steps, &self.hidden).filter(|&it| events.is_observable(it)) {
                let target = memories.number(self.after(memory, event, events, budget)?, budget)?;
                reached_from.resize(memories.keys.len(), Some((rows.len() as u32, event.0)));
                next.push((event.0, target));
            }
            budget.tick(4 * (grades.len() + next.len()))?;
            rows.push(ListedRow {
                reached_from: reached_from[rows.len()],
                grades,
                next,
            });
        }
        // So far events go by their ids, since the list of them is known only now.
        let used = rows
            .iter_mut()
            .flat_map(events_in)
            .map(|event| EventId(*event));
        let alphabet = alphabet_of(events.ids().take(declared).chain(used));
        let (events, place) = listed_events(&alphabet, events);
        for event in rows.iter_mut().flat_map(events_in) {
            *event = place[&EventId(*event)];
        }
        Ok(ListedSupervisor {
            name: name.into(),
            events,
            is_cut_short: memories.keys.len() > rows.len(),
            rows,
        })
    }
}

fn events_in(row: &mut ListedRow) -> impl Iterator<Item = &mut u32> {
    let graded = row.grades.iter_mut().map(|(event, _)| event);
    let next = row.next.iter_mut().map(|(event, _)| event);
    (graded.chain(next)).chain(row.reached_from.as_mut().map(|(_, event)| event))
}
