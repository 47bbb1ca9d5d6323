//! Why a component is involved, what a reduced supervisor does, and who is to blame for blocking.

use super::citation::{Explainer, Quoted};
use super::fact::{Blocking, Fact};
use super::problem::NamedProblem;
use crate::control::{Involvement, Withholding, culprits};
use crate::diagnostic::{counted, listed_up_to};
use crate::model::{Automaton, Limited, Model, Number, Part, StateId};
use crate::text::spell;

const MOST_NAMED: usize = 8;

pub(crate) struct Involved {
    pub(super) component: String,
    pub(super) tie: Tie,
    /// The specification, or the component that reads it.
    pub(super) other: String,
}

pub(super) enum Tie {
    Shares(Quoted),
    IsRead,
    Holds(String),
    Constrains,
}

pub(crate) struct Reduced {
    pub(super) states: usize,
    pub(super) events: Quoted,
    /// Those, as a list in a sentence.
    listed: String,
    ignored: usize,
    plant: String,
}

/// An event that a reduced supervisor holds down in one of its states.
pub(crate) struct Withheld {
    pub(super) state: StateId,
    pub(super) word: Quoted,
    pub(super) event: Quoted,
    pub(super) to: Number,
}

fn component(model: &Model, place: usize) -> String {
    let name = model.parts()[place].name();
    name.map_or_else(|| format!("component {}", place + 1), |it| spell(it).into())
}

impl Explainer<'_> {
    /// `place` is that of the component in the plant.
    pub(super) fn involved(
        &self,
        plant: &Model,
        spec_name: &str,
        (place, why): (usize, &Involvement),
    ) -> Involved {
        let (tie, reader) = match why {
            Involvement::Shares(event) => (Tie::Shares(self.quote(&[*event])), None),
            Involvement::IsRead(reader) => (Tie::IsRead, *reader),
            Involvement::Holds(it, reader) => (Tie::Holds(spell(&it.name).into()), *reader),
            Involvement::Constrains => (Tie::Constrains, None),
        };
        Involved {
            component: component(plant, place),
            tie,
            other: reader.map_or_else(|| spec_name.into(), |it| component(plant, it)),
        }
    }

    pub(super) fn reduced(&self, automaton: &Automaton, problem: &NamedProblem) -> Reduced {
        Reduced {
            states: automaton.len(),
            events: self.quote(&automaton.alphabet),
            listed: self.notation.event_list(&automaton.alphabet),
            ignored: problem.plant.alphabet().len() - automaton.alphabet.len(),
            plant: problem.plant_name.clone(),
        }
    }

    pub(super) fn withheld(&self, found: &Withholding) -> Withheld {
        Withheld {
            state: found.state,
            word: self.quote(&found.word),
            event: self.quote(&[found.event]),
            to: found.to.clone(),
        }
    }

    /// The suspects that are enough to block a path, if that can be told.
    pub(super) fn blamed(
        &self,
        path: &Blocking,
        is_suspect: impl Fn(&Part) -> bool,
    ) -> Limited<Option<Vec<String>>> {
        let model = &path.model;
        if model.parts().iter().filter(|it| is_suspect(it)).count() < 2 {
            return Ok(None);
        }
        let places = culprits(
            model,
            (&path.word.events, &path.grade),
            is_suspect,
            self.budget,
        )?;
        Ok(places.map(|all| all.into_iter().map(|it| component(model, it)).collect()))
    }

    /// If it is about a path that several supervisors block, it names those that are to blame.
    pub(crate) fn with_conflict(&self, mut fact: Fact) -> Limited<Fact> {
        if let Fact::Blocking(path) = &mut fact {
            path.conflict = self.blamed(path, Part::is_supervisor)?;
        }
        Ok(fact)
    }
}

fn names(components: &[String]) -> String {
    listed_up_to(MOST_NAMED, components.iter().cloned())
}

/// What follows the sentence about a blocked path.
pub(super) fn conflict_clause(supervisors: &[String]) -> String {
    match supervisors {
        [] => "that is so without any of the supervisors".into(),
        [only] => format!("of the supervisors, {only} is enough to cause that"),
        several => format!("the conflict is between {}", names(several)),
    }
}

pub(super) fn blame_sentence(components: &[String]) -> String {
    let verb = if components.len() == 1 { "is" } else { "are" };
    format!(
        "Of its components, {} {verb} enough to block there.",
        names(components)
    )
}

impl Involved {
    pub(super) fn sentence(&self) -> String {
        let Self {
            component, other, ..
        } = self;
        match &self.tie {
            Tie::Shares(event) => format!("{component} shares {event} with {other}."),
            Tie::IsRead => format!("{component} is read by {other}."),
            Tie::Holds(variable) => {
                format!("{component} gives {variable} its value, and {other} reads that.")
            }
            Tie::Constrains => format!("{component} has no events, and constrains only these."),
        }
    }
}

impl Reduced {
    pub(super) fn sentence(&self) -> String {
        let (states, plant) = (counted(self.states, "state"), &self.plant);
        let ignored = counted(self.ignored, "other event");
        match (self.events.events.len(), self.ignored) {
            _ if self.states == 0 => "It is empty, as the closed loop is.".into(),
            (0, _) => format!("It needs no event: {plant} does this by itself."),
            (_, 0) => format!("It has {states}, and needs every event of {plant}."),
            _ => format!(
                "It has {states}, needs {}, and ignores {ignored} of {plant}.",
                self.listed
            ),
        }
    }
}

impl Withheld {
    pub(super) fn sentence(&self) -> String {
        let Self {
            state,
            word,
            event,
            to,
        } = self;
        let change = match to.is_zero() {
            true => "disabled".into(),
            false => format!("lowered to {to}"),
        };
        format!("In state {state}, after {word}, {event} is {change}.")
    }
}
