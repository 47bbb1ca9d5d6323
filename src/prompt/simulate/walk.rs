//! A walk through an automaton, a closed loop, or a synthesis result beside its plant.

use std::sync::Arc;

use crate::control::{Memory, Supervisor};
use crate::engine::Position;
use crate::explain::Origin;
use crate::model::{Breach, Budget, EventId, Events, Limited, Model, Number};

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
    pub(super) position: Position,
    control: Control,
    /// Where the word leads in the specification of a synthesis result, if that has requirements.
    specification: Option<Position>,
    /// Whether it is the closed loop of a supervisor that sees the state.
    pub(super) sees_state: bool,
    /// The word's grade.
    pub(super) grade: Number,
}

/// An event that could come next, with the grade that the word would then have.
pub(super) struct Offer {
    pub(super) event: EventId,
    pub(super) in_plant: Option<Number>,
    pub(super) permitted: Option<Number>,
    pub(super) grade: Number,
    /// The line of a requirement that sets that grade.
    pub(super) breach: Option<Breach>,
}

impl Walk {
    pub(super) fn new(model: Model, events: Arc<Events>, budget: &Budget) -> Limited<Self> {
        let position = Position::start(model, budget)?;
        Ok(Self {
            events,
            grade: position.grade(),
            position,
            control: Control::Free,
            specification: None,
            sees_state: false,
        })
    }

    pub(super) fn under(self, supervisor: Arc<Supervisor>) -> Self {
        let memory = supervisor.start();
        Self {
            control: Control::Supervisor(supervisor, memory),
            ..self
        }
    }

    pub(super) fn within(self, origin: &Origin, budget: &Budget) -> Limited<Self> {
        let (plant, spec) = (&origin.problem.plant, &origin.problem.spec);
        let has_lines = !origin.sees_state && spec.is_linked() && !spec.links().lines.is_empty();
        let specification = has_lines.then(|| Position::start(spec.clone(), budget));
        Ok(Self {
            control: Control::ResultIn(Position::start(plant.clone(), budget)?),
            specification: specification.transpose()?,
            sees_state: origin.sees_state,
            ..self
        })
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
                grade = grade.min(supervisor.grade(*memory, event, &self.events, budget)?);
                let memory = supervisor.after(*memory, event, &self.events, budget)?;
                Control::Supervisor(supervisor.clone(), memory)
            }
            Control::ResultIn(plant) => Control::ResultIn(plant.after(event, budget)?),
        };
        let specification = self
            .specification
            .as_ref()
            .map(|it| it.after(event, budget));
        Ok(Self {
            events: self.events.clone(),
            specification: specification.transpose()?,
            sees_state: self.sees_state,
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
                    Some(supervisor.grade(*memory, event, &self.events, budget)?)
                }
                _ => None,
            };
            let grade = own.get(&event).cloned().unwrap_or_else(Number::zero);
            let ceilings = permitted.iter().chain([&self.grade]).cloned();
            let grade = ceilings.fold(grade, Number::min);
            let required = self.specification.as_ref().unwrap_or(&self.position);
            let breach = required.breach_by(event, budget)?;
            let breach = breach.filter(|it| it.line.tolerance == grade && grade < self.grade);
            // Only a requirement or a supervisor makes an event that cannot happen worth listing.
            let is_free = matches!(self.control, Control::Free);
            let is_listed = !in_plant.is_zero() || (is_free && breach.is_some());
            Ok(is_listed.then(|| Offer {
                event,
                in_plant: (!is_free).then(|| in_plant.clone()),
                grade,
                permitted,
                breach,
            }))
        };
        let offers = possible.iter().map(offer).filter_map(Result::transpose);
        let mut offers = offers.collect::<Limited<Vec<Offer>>>()?;
        offers.sort_by_key(|offer| self.events.name(offer.event));
        Ok(offers)
    }

    /// The word's grade in the marked language, unless every state is marked.
    pub(super) fn marked(&self) -> Option<Number> {
        let marked = self.position.marked();
        (!self.position.model.marks_all()).then(|| marked.min(self.grade.clone()))
    }
}
