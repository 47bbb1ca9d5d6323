//! A walk through an automaton or a closed loop. Each component is followed on its own, so a step
//! costs the same however many states the composition has.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::control::{Memory, Supervisor};
use crate::model::{
    Automaton, Budget, EventId, Events, Limited, Model, Number, Rank, StateNames, Vector, holds,
};

/// Where a word leads in a model.
#[derive(Clone)]
struct Position {
    model: Model,
    /// One for each component.
    vectors: Vec<Vector>,
}

impl Position {
    fn start(model: Model) -> Self {
        let vectors = model.parts().iter().map(|part| part.initial.to_vec());
        Self {
            vectors: vectors.collect(),
            model,
        }
    }

    fn parts(&self) -> impl Iterator<Item = (&Automaton, &Vector)> {
        self.model.parts().iter().zip(&self.vectors)
    }

    fn lowest(&self, rank: impl Fn(&Automaton, &Vector) -> Rank) -> Number {
        let grades = self
            .parts()
            .map(|(part, at)| part.scale.grade(rank(part, at)));
        grades.min().unwrap_or_else(Number::one)
    }

    fn grade(&self) -> Number {
        self.lowest(|_, at| at.iter().map(|&(_, rank)| rank).max().unwrap_or(Rank::ZERO))
    }

    fn after(&self, event: EventId, budget: &Budget) -> Limited<Self> {
        let is_known = holds(self.model.alphabet(), event);
        let vectors = self.parts().map(|(part, at)| match is_known {
            true => part.advance(at.clone(), event, budget),
            false => Ok(Vector::new()),
        });
        Ok(Self {
            vectors: vectors.collect::<Limited<_>>()?,
            model: self.model.clone(),
        })
    }

    /// The word's grade after each event of the alphabet.
    fn next_grades(&self, budget: &Budget) -> Limited<FxHashMap<EventId, Number>> {
        let (alphabet, grade) = (self.model.alphabet(), self.grade());
        let mut grades: FxHashMap<_, _> =
            (alphabet.iter().map(|&event| (event, grade.clone()))).collect();
        for (part, at) in self.parts() {
            let mut best = FxHashMap::<EventId, Rank>::default();
            for &(state, ceiling) in at {
                budget.tick(part.row(state).len())?;
                for edge in part.row(state) {
                    let rank = best.entry(edge.event).or_insert(Rank::ZERO);
                    *rank = edge.rank.min(ceiling).max(*rank);
                }
            }
            budget.tick(part.alphabet.len())?;
            for event in part.alphabet.iter() {
                let own = part.scale.grade(*best.get(event).unwrap_or(&Rank::ZERO));
                (grades.entry(*event)).and_modify(|grade| *grade = own.min(grade.clone()));
            }
        }
        Ok(grades)
    }
}

/// What holds the plant back.
#[derive(Clone)]
enum Control {
    Free,
    Supervisor(Arc<Supervisor>, Memory),
    /// The model is a synthesis result, and this is where its plant is.
    ResultIn(Position),
}

#[derive(Clone)]
pub(super) struct Walk {
    pub(super) events: Arc<Events>,
    position: Position,
    control: Control,
    /// The word's grade.
    pub(super) grade: Number,
}

/// An event that could come next, with the grade that the word would then have.
pub(super) struct Offer {
    pub(super) event: EventId,
    pub(super) in_plant: Option<Number>,
    pub(super) permitted: Option<Number>,
    pub(super) grade: Number,
}

/// Some of the current states with their grades, and whether there are more.
pub(super) type States = (Vec<(String, Number)>, bool);

impl Walk {
    pub(super) fn new(model: Model, events: Arc<Events>) -> Self {
        let position = Position::start(model);
        Self {
            events,
            grade: position.grade(),
            position,
            control: Control::Free,
        }
    }

    pub(super) fn under(self, supervisor: Arc<Supervisor>) -> Self {
        let memory = supervisor.start();
        Self {
            control: Control::Supervisor(supervisor, memory),
            ..self
        }
    }

    pub(super) fn within(self, plant: Model) -> Self {
        Self {
            control: Control::ResultIn(Position::start(plant)),
            ..self
        }
    }

    pub(super) fn alphabet(&self) -> &[EventId] {
        self.position.model.alphabet()
    }

    /// Its grade is 0 if the event cannot happen.
    pub(super) fn after(&self, event: EventId, budget: &Budget) -> Limited<Self> {
        let position = self.position.after(event, budget)?;
        let mut grade = position.grade().min(self.grade.clone());
        let control = match &self.control {
            Control::Free => Control::Free,
            Control::Supervisor(supervisor, memory) => {
                grade = grade.min(supervisor.grade(*memory, event, &self.events));
                let memory = supervisor.after(*memory, event, &self.events);
                Control::Supervisor(supervisor.clone(), memory)
            }
            Control::ResultIn(plant) => Control::ResultIn(plant.after(event, budget)?),
        };
        Ok(Self {
            events: self.events.clone(),
            position,
            control,
            grade,
        })
    }

    /// The events that the plant could do, in order of name.
    pub(super) fn offers(&self, budget: &Budget) -> Limited<Vec<Offer>> {
        let own = self.position.next_grades(budget)?;
        let possible = match &self.control {
            Control::ResultIn(plant) => &plant.next_grades(budget)?,
            _ => &own,
        };
        let offer = |(&event, in_plant): (&EventId, &Number)| {
            let permitted = match &self.control {
                Control::Supervisor(supervisor, memory) => {
                    Some(supervisor.grade(*memory, event, &self.events))
                }
                _ => None,
            };
            let grade = own.get(&event).cloned().unwrap_or_else(Number::zero);
            let ceilings = permitted.iter().chain([&self.grade]).cloned();
            Offer {
                event,
                in_plant: (!matches!(self.control, Control::Free)).then(|| in_plant.clone()),
                grade: ceilings.fold(grade, Number::min),
                permitted,
            }
        };
        let possible = possible.iter().filter(|(_, grade)| !grade.is_zero());
        let mut offers: Vec<Offer> = possible.map(offer).collect();
        offers.sort_by_key(|offer| self.events.name(offer.event));
        Ok(offers)
    }

    /// The word's grade in the marked language, unless every state is marked.
    pub(super) fn marked(&self) -> Option<Number> {
        let marked = self.position.lowest(|part, at| part.vector_mark(at));
        (!self.position.model.marks_all()).then(|| marked.min(self.grade.clone()))
    }

    /// Up to `most` of the current states, starting with a best one.
    pub(super) fn states(&self, most: usize) -> States {
        let mut tuples = vec![(Vec::new(), self.grade.clone())];
        for (part, at) in self.position.parts() {
            let mut best_first = at.clone();
            best_first.sort_by_key(|&(_, rank)| std::cmp::Reverse(rank));
            best_first.truncate(most + 1);
            let longer = tuples.iter().flat_map(|(states, grade)| {
                best_first.iter().map(move |&(state, rank)| {
                    let grade = part.scale.grade(rank).min(grade.clone());
                    ([&states[..], &[state]].concat(), grade)
                })
            });
            let mut longer: Vec<_> = longer.collect();
            longer.sort_by(|one, other| other.1.cmp(&one.1));
            longer.truncate(most + 1);
            tuples = longer;
        }
        let has_more = tuples.len() > most;
        let (members, grades): (Vec<_>, Vec<_>) = tuples.into_iter().take(most).unzip();
        let parts = self.position.parts().map(|(part, _)| part.names.clone());
        let names = StateNames::tuples(parts.collect(), move |tuple, part| {
            Some(members[tuple as usize][part])
        });
        let states = (0..)
            .zip(grades)
            .map(|(tuple, grade)| (names.of(tuple), grade));
        (states.collect(), has_more)
    }
}
