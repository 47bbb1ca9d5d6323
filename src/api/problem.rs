//! Verdicts and synthesis for a specification and a plant.

use std::fmt;
use std::sync::Arc;

use super::automaton::Automaton;
use super::error::{Error, within};
use super::events::Events;
use super::grade::Grade;
use crate::control::{self, Synthesis, Unachievable};
use crate::engine::{self, uncontrollable_word};
use crate::model::{Budget, Limited, Limits};

/// A specification and a plant: the `K wrt G` of the language. Every method works on their
/// intersection, and a specification forbids the plant's events that are not in its alphabet. To
/// leave those free, compose it with the plant first, which costs nothing.
///
/// ```
/// use fdes::{Builder, Events, Problem};
///
/// let events = Events::new().controllable(["a"]).uncontrollable(["b"]);
/// let with_b_at = |grade: &str| {
///     Builder::new(&events)
///         .initial("0")
///         .arc("0", "a", "1")
///         .graded_arc("1", "b", "2", grade.parse()?)
///         .build()
/// };
/// let (spec, plant) = (with_b_at("0.3")?, with_b_at("0.5")?);
///
/// let problem = Problem::new(&spec, &plant)?;
/// assert_eq!(problem.uncontrollable_word()?, Some(vec!["a".into(), "b".into()]));
///
/// // The only way to hold `b` down to 0.3 is to hold `a` down.
/// let best = problem.supc()?;
/// let supervisor = Problem::new(&best, &plant)?.supervisor()?;
/// assert_eq!(supervisor.grade(&[], "a")?.to_string(), "0.3");
/// # Ok::<(), fdes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    spec: Automaton,
    plant: Automaton,
    events: Events,
    limits: Limits,
}

impl Problem {
    /// It fails if the two automata's tables of events disagree.
    pub fn new(spec: &Automaton, plant: &Automaton) -> Result<Self, Error> {
        Ok(Self {
            events: spec.events.joined(&plant.events)?,
            spec: spec.clone(),
            plant: plant.clone(),
            limits: Limits::default(),
        })
    }

    /// Holds each call to these limits in place of the defaults.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// A shortest word whose last event is uncontrollable and is held below the plant's grade, or
    /// `None` if the specification is controllable.
    pub fn uncontrollable_word(&self) -> Result<Option<Vec<String>>, Error> {
        let word = self.solve("uncontrollable_word", uncontrollable_word)?;
        Ok(word.map(|word| self.events.names_of(&word)))
    }

    /// The greatest controllable language below the specification.
    pub fn supc(&self) -> Result<Automaton, Error> {
        self.synthesise("supc", Synthesis::Supc)
    }

    /// The greatest controllable and nonblocking behaviour below the specification.
    pub fn supcon(&self) -> Result<Automaton, Error> {
        self.synthesise("supcon", Synthesis::Supcon)
    }

    /// The greatest normal language below the specification.
    pub fn supn(&self) -> Result<Automaton, Error> {
        self.synthesise("supn", Synthesis::Supn)
    }

    /// The greatest controllable and normal language below the specification.
    pub fn supcn(&self) -> Result<Automaton, Error> {
        self.synthesise("supcn", Synthesis::Supcn)
    }

    /// The least controllable language above the specification.
    pub fn infc(&self) -> Result<Automaton, Error> {
        self.synthesise("infc", Synthesis::Infc)
    }

    /// The least controllable and observable language above the specification.
    pub fn infco(&self) -> Result<Automaton, Error> {
        self.synthesise("infco", Synthesis::Infco)
    }

    /// The supervisor whose closed loop is the specification. It fails unless that is controllable,
    /// observable and not empty.
    pub fn supervisor(&self) -> Result<Supervisor, Error> {
        let flaw = match self.solve("supervisor", control::Supervisor::achieving)? {
            Ok(rules) => {
                let (rules, events) = (rules.into(), self.events.clone());
                return Ok(Supervisor { rules, events });
            }
            Err(Unachievable::Empty) => "it is empty".into(),
            Err(Unachievable::Uncontrollable(word)) => format!(
                "it is not controllable at `{}`; use `supc` or `infc` first",
                self.events.names_of(&word).join(".")
            ),
            Err(Unachievable::Unobservable(_)) => {
                "it is not observable; use `supcn` or `infco` first".into()
            }
        };
        Err(Error::new(format!(
            "no supervisor achieves the specification: {flaw}"
        )))
    }

    fn solve<T>(
        &self,
        work: &str,
        algorithm: impl FnOnce(engine::Problem, &Budget) -> Limited<T>,
    ) -> Result<T, Error> {
        let problem = engine::Problem {
            spec: &self.spec.model,
            plant: &self.plant.model,
            events: &self.events.0,
        };
        within(&self.limits, work, |budget| algorithm(problem, budget))
    }

    fn synthesise(&self, work: &str, kind: Synthesis) -> Result<Automaton, Error> {
        Ok(Automaton {
            model: self
                .solve(work, |problem, budget| kind.solve(problem, budget))?
                .model,
            events: self.events.clone(),
        })
    }
}

/// Gives each event a grade after each word, from what it can see of that word.
#[derive(Clone)]
pub struct Supervisor {
    pub(super) rules: Arc<control::Supervisor>,
    pub(super) events: Events,
}

impl Supervisor {
    /// How far it allows `event` after `word`. An uncontrollable event always gets 1.
    pub fn grade(&self, word: &[&str], event: &str) -> Result<Grade, Error> {
        let (table, word, event) = (
            &self.events.0,
            self.events.word(word)?,
            self.events.find(event)?,
        );
        within(&Limits::default(), "grade", |budget| {
            let memory = self.rules.after_word(&word, table, budget)?;
            self.rules.grade(memory, event, table, budget).map(Grade)
        })
    }
}

impl fmt::Debug for Supervisor {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Supervisor").finish_non_exhaustive()
    }
}
