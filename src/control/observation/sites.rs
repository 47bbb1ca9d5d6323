//! Co-observability: wherever an event must be held down, some site that controls it can tell.
//!
//! A word is followed through the plant, the specification and each site's observer. An observer's
//! own grade for what it has seen is never below the word's in K, so only its states matter.

use rustc_hash::FxHashMap;

use super::reasons::granting_twin;
use crate::algebra::{Search, Visit};
use crate::engine::Problem;
use crate::model::{
    Alphabet, Budget, Edge, EventId, Events, Limited, Number, Numbering, Rank, StateId, StateSpace,
    Status, Subsets, Word, holds, on_event, tidy,
};

/// What one of several supervisors has to work with.
#[derive(Clone)]
pub(crate) struct Site {
    pub(crate) seen: Alphabet,
    pub(crate) controlled: Alphabet,
}

impl Site {
    /// The same table, where the events of `alphabet` that it does not see are unobservable.
    pub(crate) fn view(&self, events: &Events, alphabet: &[EventId]) -> Events {
        let mut view = events.clone();
        let unseen = alphabet.iter().filter(|&&event| !holds(&self.seen, event));
        unseen.for_each(|&event| view.set(event, Status::Unobservable));
        view
    }

    /// A shortest word with at least `grade` in the specification, which ends as `word` does and until
    /// then looks like it here.
    pub(crate) fn granting_twin(
        &self,
        problem: Problem,
        word: &[EventId],
        grade: &Number,
        budget: &Budget,
    ) -> Limited<Option<Word>> {
        let Some((&last, before)) = word.split_last() else {
            return Ok(None);
        };
        let events = &self.view(problem.events, problem.plant.alphabet());
        granting_twin(Problem { events, ..problem }, (before, last), grade, budget)
    }
}

/// The specification holds the last event of `word` down, and no site can.
pub(crate) struct Confusion {
    pub(crate) word: Word,
    /// The place of each site that controls the event, with the word that makes it allow too much.
    pub(crate) twins: Vec<(usize, Word)>,
}

struct Observer<'a> {
    site: &'a Site,
    subsets: Subsets,
    /// What the site gives each event in the states that have been asked about.
    permits: FxHashMap<StateId, Vec<Edge>>,
}

impl Observer<'_> {
    fn permit(&mut self, state: StateId, event: EventId, budget: &Budget) -> Limited<Rank> {
        if !holds(&self.site.controlled, event) {
            return Ok(Rank::ONE);
        } else if !self.permits.contains_key(&state) {
            let mut row = self.subsets.member_arcs(state, budget)?;
            row.iter_mut().for_each(|edge| edge.target = state);
            tidy(&mut row);
            row.shrink_to_fit();
            budget.allocating(size_of_val(&row[..]) + 64)?;
            self.permits.insert(state, row);
        }
        Ok(on_event(&self.permits[&state], event)
            .first()
            .map_or(Rank::ZERO, |edge| edge.rank))
    }

    /// An event that it does not see leaves it where it is.
    fn after(&mut self, state: StateId, event: EventId, budget: &Budget) -> Limited<StateId> {
        Ok(on_event(self.subsets.row(state, budget)?, event)
            .first()
            .map_or(state, |edge| edge.target))
    }
}

/// One with a shortest word. `None` if the specification is co-observable.
pub(crate) fn confusion(
    problem: Problem,
    sites: &[Site],
    budget: &Budget,
) -> Limited<Option<Confusion>> {
    if problem.is_void(budget)? {
        return Ok(None);
    }
    let (mut lockstep, allowed) = (
        problem.lockstep_by_paths(budget)?,
        problem.intersection(budget)?.generated(),
    );
    let mut observers = Vec::new();
    for site in sites {
        let unseen = allowed.events_where(|event| !holds(&site.seen, event));
        let subsets = allowed.observer(unseen, &lockstep.scale, budget)?;
        observers.push(Observer {
            site,
            subsets,
            permits: FxHashMap::default(),
        });
    }
    let (mut views, mut moves) = (Numbering::default(), Vec::new());
    let first = views.number(vec![0; sites.len()], budget)?;
    let mut search = Search::new(
        lockstep
            .starts()
            .map(|it| Visit::high((it.to, first), it.both())),
        budget,
    )?;
    while let Some(Visit {
        key: (place, view),
        high,
        ..
    }) = search.next()
    {
        lockstep.moves(place, &mut moves, budget)?;
        let states = views.keys[view as usize].clone();
        for &(event, arc) in &moves {
            let (mut granted, mut next) = (high.min(arc.leader), Vec::new());
            let is_held_down = arc.follower < granted && problem.events.can_be_lowered(event);
            for (observer, &state) in observers.iter_mut().zip(&states) {
                if is_held_down {
                    granted = granted.min(observer.permit(state, event, budget)?);
                }
                next.push(observer.after(state, event, budget)?);
            }
            if is_held_down && arc.follower < granted {
                let word = [search.path(), vec![event]].concat();
                return confused(problem, sites, word, &lockstep.scale.grade(granted), budget)
                    .map(Some);
            } else if arc.to.is_followed() {
                budget.allocating(size_of_val(&next[..]))?;
                search.follow(
                    event,
                    Visit::high((arc.to, views.number(next, budget)?), high.min(arc.both())),
                )?;
            }
        }
    }
    Ok(None)
}

fn confused(
    problem: Problem,
    sites: &[Site],
    word: Word,
    granted: &Number,
    budget: &Budget,
) -> Limited<Confusion> {
    let mut twins = Vec::new();
    for (place, site) in sites.iter().enumerate() {
        if word
            .last()
            .is_some_and(|&last| holds(&site.controlled, last))
        {
            twins.extend(
                site.granting_twin(problem, &word, granted, budget)?
                    .map(|twin| (place, twin)),
            );
        }
    }
    Ok(Confusion { word, twins })
}
