//! A supervisor as a table, with a row for each thing that it can remember.

use super::rules::{LOST, Supervisor};
use crate::engine::{ListedRow, ListedSupervisor, listed_events};
use crate::model::{Automaton, Budget, EventId, Events, Limited, Numbering, alphabet_of};

impl Supervisor {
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
            let listed = |automaton: &Automaton, more: &[EventId]| {
                let row = (memory != LOST).then(|| automaton.row(memory.state));
                let mut all: Vec<_> = row.into_iter().flatten().map(|edge| edge.event).collect();
                all.extend(more);
                all.sort_by_key(|&event| events.name(event));
                all.dedup();
                all.into_iter()
            };
            let controlled = listed(&self.permits, &[]).filter(|&it| events.is_controllable(it));
            let graded = |event: EventId| (event.0, self.grade(memory, event, events));
            let (grades, mut next): (Vec<_>, _) = (controlled.map(graded).collect(), Vec::new());
            // One that has become observable since is still ignored, and so leads to the same row.
            for event in listed(&self.tracker, &self.hidden).filter(|&it| events.is_observable(it))
            {
                let target = memories.number(self.after(memory, event, events), budget)?;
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
