//! Supervisors: a grade for each event after each observed word.

use std::sync::Arc;

use super::tracker::{Listed, Tracker};
use crate::algebra::{Search, Visit, union};
use crate::control::observation::sites::Site;
use crate::control::observation::verdicts::{LookAlikes, Test, look_alikes};
use crate::engine::{Problem, excess, uncontrollable_word};
use crate::model::{
    Alphabet, Automaton, Budget, Edge, EventId, Events, Limited, Model, NOWHERE, Number, Rank,
    Rows, Scale, StateId, StateSpace, Subsets, Word, alphabet_of, extend, holds, on_event, tidy,
};

/// An event gets the least of the tracker's grade of the observed word and its own permit, or 0 once
/// the tracker cannot follow. But none gets less than its degree, which is 1 if it is uncontrollable.
#[derive(Clone)]
pub(crate) struct Supervisor {
    pub(super) tracker: Tracker,
    /// The events that were unobservable when it was made.
    pub(super) hidden: Alphabet,
    /// What it was made for, unless it was written out.
    pub(super) plant: Option<Model>,
    /// Only for the supervisor of one site, whose grades can then be explained.
    pub(crate) site: Option<Arc<SiteProblem>>,
}

pub(crate) struct SiteProblem {
    pub(crate) site: Site,
    pub(crate) spec: Model,
    pub(crate) plant: Model,
    pub(crate) events: Arc<Events>,
    /// What sentences call the specification and the plant.
    pub(crate) names: [String; 2],
}

/// What a supervisor remembers: the tracker's state, and its grade of the observed word.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Memory {
    pub(super) state: StateId,
    pub(super) rank: Rank,
}

pub(super) const LOST: Memory = Memory {
    state: NOWHERE,
    rank: Rank::ONE,
};

/// Why no supervisor achieves a language.
pub(crate) enum Unachievable {
    Empty,
    Uncontrollable(Word),
    Unobservable(LookAlikes),
}

impl Supervisor {
    /// The supervisor whose closed loop is the specification.
    pub(crate) fn achieving(
        problem: Problem,
        budget: &Budget,
    ) -> Limited<Result<Self, Unachievable>> {
        Ok(match Self::obstacle(problem, budget)? {
            Some(obstacle) => Err(obstacle),
            None => Ok(Self::least_allowing(problem, budget)?),
        })
    }

    pub(crate) fn obstacle(problem: Problem, budget: &Budget) -> Limited<Option<Unachievable>> {
        if problem.is_void(budget)? {
            return Ok(Some(Unachievable::Empty));
        }
        if let Some(word) = uncontrollable_word(problem, budget)? {
            return Ok(Some(Unachievable::Uncontrollable(word)));
        }
        Ok(look_alikes(problem, Test::Observable, budget)?.map(Unachievable::Unobservable))
    }

    /// `S(t)(a)` is the best `K(sa)` over the words `s` that are seen as `t`.
    pub(crate) fn least_allowing(problem: Problem, budget: &Budget) -> Limited<Self> {
        let (spec, hidden) = (problem.spec.generated(), problem.hidden());
        let exceeds = excess(&spec, &problem.plant.generated(), budget)?.is_some();
        let allowed = if exceeds {
            problem.intersection(budget)?.generated()
        } else {
            spec
        };
        let tracker = if hidden.is_empty() {
            Tracker::following(allowed, problem, budget)?
        } else {
            let scale = allowed.scale();
            let observer = allowed.observer(hidden.clone(), &scale, budget)?;
            let permitted = |observer: &mut Subsets, state| {
                let arcs = observer.member_arcs(state, budget)?;
                Ok(arcs.into_iter().map(|it| (it.event, it.rank)).collect())
            };
            let Listed { steps, permits } =
                observed(observer, allowed.alphabet(), &scale, budget, permitted)?;
            Tracker::from(Listed::new(steps, permits, budget)?)
        };
        Ok(Self {
            tracker,
            hidden,
            plant: Some(problem.plant.clone()),
            site: None,
        })
    }

    /// From crisp sets of observed words, each with its grades; the first match wins. Also gives
    /// the rules that never match.
    pub(crate) fn from_rules(
        rules: &[(Automaton, Vec<(EventId, Number)>)],
        budget: &Budget,
    ) -> Limited<(Self, Vec<usize>)> {
        let grades = rules.iter().flat_map(|(_, grades)| grades);
        let scale = Scale::new(grades.map(|(_, grade)| grade));
        let (mut sets, mut rule_of) = (Vec::new(), Vec::new());
        for (rule, (set, _)) in rules.iter().enumerate() {
            let crisp = Model::from(set.clone()).cut(None, budget)?;
            sets.push(crisp.build(budget)?.trimmed(budget)?);
            rule_of.resize(rule_of.len() + sets[rule].len(), rule);
        }
        let all = union(&sets, budget)?;
        let observer = Subsets::new(Box::new(all.clone()), Alphabet::default(), &scale, budget)?;
        let mut is_used = vec![false; rules.len()];
        let permitted = |observer: &mut Subsets, state| {
            let mut members = observer.members(state).iter();
            let Some(&(first, _)) = members.find(|it| !all.mark(it.0).is_zero()) else {
                return Ok(Vec::new());
            };
            let rule = rule_of[first as usize];
            is_used[rule] = true;
            let ranked = |(event, grade): &(EventId, Number)| (*event, scale.rank(grade));
            Ok(rules[rule].1.iter().map(ranked).collect())
        };
        let tracker = Tracker::from(observed(
            observer,
            &all.alphabet,
            &scale,
            budget,
            permitted,
        )?);
        let unused = (0..rules.len()).filter(|&rule| !is_used[rule]).collect();
        let supervisor = Self {
            tracker,
            hidden: Alphabet::default(),
            plant: None,
            site: None,
        };
        Ok((supervisor, unused))
    }

    /// With every state listed, on a scale that has all its grades.
    pub(super) fn on_scale(&self, scale: &Scale, budget: &Budget) -> Limited<Self> {
        let tracker = self
            .tracker
            .mapped(|it| it.on_scale(scale, budget), budget)?;
        Ok(Self {
            tracker,
            ..self.clone()
        })
    }

    /// The same supervisor over another table of events. `rename` must keep events apart.
    pub(crate) fn renamed(
        &self,
        rename: impl Fn(EventId) -> EventId,
        budget: &Budget,
    ) -> Limited<Self> {
        Ok(Self {
            tracker: self
                .tracker
                .mapped(|it| it.renamed(&rename, budget), budget)?,
            hidden: alphabet_of(self.hidden.iter().map(|&event| rename(event))),
            plant: self
                .plant
                .as_ref()
                .map(|it| it.renamed(&rename, budget))
                .transpose()?,
            site: None,
        })
    }

    /// The events of `plant` that it has never heard of, and would stop or be thrown by.
    pub(crate) fn foreign_events(&self, plant: &Model, events: &Events) -> Alphabet {
        plant.events_where(|event| {
            (self.plant.as_ref()).is_some_and(|own| !holds(own.alphabet(), event))
                && (events.can_be_lowered(event) || events.is_observable(event))
        })
    }

    pub(crate) fn start(&self) -> Memory {
        (self.tracker.start()).map_or(LOST, |(state, rank)| Memory { state, rank })
    }

    pub(crate) fn after(
        &self,
        memory: Memory,
        event: EventId,
        events: &Events,
        budget: &Budget,
    ) -> Limited<Memory> {
        match events.is_observable(event) {
            true => self.step(memory, event, budget),
            false => Ok(memory),
        }
    }

    /// As `after`, for an event that is observable.
    pub(super) fn step(&self, memory: Memory, event: EventId, budget: &Budget) -> Limited<Memory> {
        if memory == LOST || holds(&self.hidden, event) {
            return Ok(memory);
        }
        let steps = self.tracker.steps(memory.state, budget)?;
        Ok(on_event(&steps, event).first().map_or(LOST, |edge| Memory {
            state: edge.target,
            rank: memory.rank.min(edge.rank),
        }))
    }

    pub(crate) fn after_word(
        &self,
        word: &[EventId],
        events: &Events,
        budget: &Budget,
    ) -> Limited<Memory> {
        (word.iter()).try_fold(self.start(), |memory, &event| {
            self.after(memory, event, events, budget)
        })
    }

    /// A shortest word of these events for each of the first `most` things that it can remember.
    pub(crate) fn first_words(
        &self,
        events: &[EventId],
        most: usize,
        budget: &Budget,
    ) -> Limited<Vec<Word>> {
        let (mut search, mut words) = (
            Search::new([Visit::high(self.start(), Rank::ONE)], budget)?,
            Vec::new(),
        );
        while let Some(Visit { key, high, .. }) = search.next().filter(|_| words.len() < most) {
            words.extend((key != LOST).then(|| search.path()));
            for &event in events {
                search.follow(event, Visit::high(self.step(key, event, budget)?, high))?;
            }
        }
        Ok(words)
    }

    /// What it would give an event that it could disable.
    pub(super) fn permit(&self, memory: Memory, event: EventId, budget: &Budget) -> Limited<Rank> {
        if memory.state == NOWHERE {
            return Ok(Rank::ZERO);
        }
        let permits = self.tracker.permits(memory.state, budget)?;
        let permit = on_event(&permits, event).first();
        Ok(permit.map_or(Rank::ZERO, |edge| edge.rank.min(memory.rank)))
    }

    pub(crate) fn grade(
        &self,
        memory: Memory,
        event: EventId,
        events: &Events,
        budget: &Budget,
    ) -> Limited<Number> {
        let permit = self.permit(memory, event, budget)?;
        Ok(self.tracker.scale().grade(permit).max(events.degree(event)))
    }
}

/// An observer as a tracker, with the permits that `permitted` gives each of its states.
fn observed(
    mut observer: Subsets,
    alphabet: &Alphabet,
    scale: &Scale,
    budget: &Budget,
    mut permitted: impl FnMut(&mut Subsets, StateId) -> Limited<Vec<(EventId, Rank)>>,
) -> Limited<Listed> {
    let (mut steps, mut permits) = (Rows::default(), Rows::default());
    extend(&mut observer, &mut steps, usize::MAX, budget)?;
    for state in steps.states() {
        let listed = permitted(&mut observer, state)?.into_iter();
        let mut row: Vec<Edge> = listed
            .map(|(event, rank)| Edge::new(event, state, rank))
            .collect();
        tidy(&mut row);
        permits.push(&row, budget)?;
    }
    let automaton = |rows: Rows| {
        let (initial, marking) = (observer.initial().to_vec(), vec![Rank::ONE; rows.len()]);
        Automaton::new(alphabet.clone(), scale.clone(), initial, rows, marking)
    };
    Ok(Listed {
        steps: automaton(steps),
        permits: automaton(permits),
    })
}
