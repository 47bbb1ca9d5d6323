//! Why synthesis lowered or raised a word, or left nothing at all.

use std::sync::Arc;

use super::citation::{Explainer, split_last};
use super::finding::{Finding, Forced, Held, Lowered, Raised, Reason, WhyEmpty};
use super::problem::NamedProblem;
use crate::control::{Synthesis, granting_twin, held_or_blocked_twin, held_twin};
use crate::engine::{Emptiness, Fault, Forcing, Goal, Lowering, Trouble, Why, root_lowering};
use crate::model::{EventId, Limited, Model, Number, if_small};

/// Reasons come from the problem as it was stated, which may be far larger than the one solved.
pub(super) const MOST_TRACED_STATES: usize = 5_000_000;

impl Explainer<'_> {
    /// The lowering of the prefix that set a word's grade, if control lowered the word.
    pub(super) fn root_cause(
        &self,
        problem: &NamedProblem,
        goal: Goal,
        word: &[EventId],
        names_state: bool,
    ) -> Limited<Option<Finding>> {
        let budget = self.budget.narrowed(MOST_TRACED_STATES);
        match if_small(root_lowering(problem.bare(), goal, word, &budget))? {
            Some(Some(lowering)) => self.lowered(problem, lowering, names_state).map(Some),
            Some(None) => Ok(None),
            None => Ok(Some(Finding::Untraced)),
        }
    }

    pub(super) fn lowered(
        &self,
        problem: &NamedProblem,
        lowering: Lowering,
        names_state: bool,
    ) -> Limited<Finding> {
        let Lowering { word, from, to, .. } = lowering;
        let reason = match &lowering.why {
            Why::Forced(forcing) => Reason::Forced(self.forced(problem, &word, &to, forcing)?),
            Why::Prefix(length) => Reason::Prefix(self.quote(&word[..*length]), to.clone()),
        };
        Ok(Finding::Lowered(Arc::new(Lowered {
            word: self.quote(&word),
            from,
            to,
            state: Some((lowering.state, names_state)),
            reason,
        })))
    }

    /// Why `word` may have no more than `cap`.
    fn forced(
        &self,
        problem: &NamedProblem,
        word: &[EventId],
        cap: &Number,
        forcing: &Forcing,
    ) -> Limited<Forced> {
        let whole = [word, &forcing.continuation].concat();
        let trouble = match &forcing.trouble {
            Trouble::Forbidden => Trouble::Forbidden,
            Trouble::DeadEnd => Trouble::DeadEnd,
            Trouble::CutOff(None) => Trouble::CutOff(None),
            Trouble::CutOff(Some(barrier)) => {
                let at = [&whole[..], &barrier.way].concat();
                let why = self.forced(problem, &at, &barrier.cap, &barrier.forcing)?;
                Trouble::CutOff(Some(Box::new((self.quote(&at), why))))
            }
        };
        let degrees = (forcing.continuation.iter()).map(|&event| problem.events.degree(event));
        Ok(Forced {
            continuation: self.quote(&forcing.continuation),
            degree: degrees.min().filter(|it| !it.is_one()),
            end: self.held(problem, &whole)?,
            cap: cap.clone(),
            trouble,
        })
    }

    fn held(&self, problem: &NamedProblem, word: &[EventId]) -> Limited<Held> {
        let plant = self.in_plant(problem, word)?;
        let mut spec = self.as_specified(problem, word)?;
        spec.grade = spec.grade.min(plant.grade.clone());
        Ok(Held {
            plant,
            spec,
            completion: None,
        })
    }

    /// Why a synthesis that keeps to normal languages leaves `word` only `grade`.
    pub(super) fn lowered_by_twin(
        &self,
        problem: &NamedProblem,
        word: &[EventId],
        grade: Number,
        kind: Synthesis,
    ) -> Limited<Option<Finding>> {
        let (bare, budget) = (problem.bare(), self.budget);
        let twin = match kind {
            Synthesis::Supconnorm => held_or_blocked_twin(bare, word, &grade, budget)?,
            _ => held_twin(bare, word, &grade, kind == Synthesis::Supcn, budget)?,
        };
        let Some(twin) = twin else { return Ok(None) };
        Ok(Some(Finding::Lowered(Arc::new(Lowered {
            word: self.quote(word),
            from: self.in_spec(problem, word)?.grade,
            reason: self.held_like(problem, word, &twin, &grade)?,
            to: grade,
            state: None,
        }))))
    }

    /// That `twin` is held to `cap`, and is seen as a prefix of `word` and then uncontrollable events.
    fn held_like(
        &self,
        problem: &NamedProblem,
        word: &[EventId],
        twin: &[EventId],
        cap: &Number,
    ) -> Limited<Reason> {
        let is_seen = |event: &EventId| problem.events.is_observable(*event);
        let seen: Vec<EventId> = twin.iter().copied().filter(is_seen).collect();
        let ends = (1..).zip(word).filter(|(_, event)| is_seen(event));
        let shared = ends.zip(&seen).take_while(|((_, own), its)| own == its);
        let (count, length) = shared.fold((0, 0), |(count, _), ((end, _), _)| (count + 1, end));
        let likeness = [&word[..length], &seen[count..]].map(|part| self.quote(part));
        let mut held = self.held(problem, twin)?;
        held.completion = (held.spec.grade > *cap).then(|| cap.clone());
        Ok(Reason::LookAlike(held, likeness))
    }

    /// Why `infc` or `infco` gives `word` more than the specification does.
    pub(super) fn raised(
        &self,
        problem: &NamedProblem,
        result: &Model,
        word: &[EventId],
    ) -> Limited<Finding> {
        let (budget, [prefix, event]) = (self.budget, split_last(word));
        let to = result.grade(word, budget)?;
        let twin = match *event {
            [last] if problem.events.degree(last) < to => {
                granting_twin(problem.bare(), (prefix, last), &to, budget)?
            }
            _ => None,
        };
        Ok(Finding::Raised(Arc::new(Raised {
            from: self.in_spec(problem, word)?.grade,
            to,
            before: result.grade(prefix, budget)?,
            plant: self.in_plant(problem, word)?,
            degree: problem.degree_of_last(word).filter(|_| twin.is_none()),
            twin: twin.map(|it| self.as_specified(problem, &it)).transpose()?,
        })))
    }

    fn empty_operand(&self, problem: &NamedProblem) -> Limited<Reason> {
        let (model, name) = match problem.spec.is_void(self.budget)? {
            true => (&problem.spec, &problem.spec_name),
            false => (&problem.plant, &problem.plant_name),
        };
        let broken = model
            .breach(&[], self.budget)?
            .map(|it| self.broken(&it, &[]));
        Ok(Reason::EmptyOperand(name.clone(), broken))
    }

    /// For `supstate`, given the initial state that keeps the most, if there is any.
    pub(crate) fn emptied_by_state(
        &self,
        problem: &NamedProblem,
        start: Option<(Number, Fault)>,
    ) -> Limited<WhyEmpty> {
        let (reason, cap) = match start {
            Some((kept, fault)) => (Reason::Start(self.fault(fault).into()), Some(kept)),
            None => (self.empty_operand(problem)?, None),
        };
        Ok(WhyEmpty { reason, cap })
    }

    pub(crate) fn emptiness(&self, problem: &NamedProblem, why: Emptiness) -> Limited<WhyEmpty> {
        let (reason, cap) = match why {
            Emptiness::Operand => (self.empty_operand(problem)?, None),
            Emptiness::Capped { cap, forcing } => {
                let forced = forcing.map(|it| self.forced(problem, &[], &cap, &it));
                (
                    forced.transpose()?.map_or(Reason::Untraced, Reason::Forced),
                    Some(cap),
                )
            }
            Emptiness::LookAlike { cap, word } => {
                (self.held_like(problem, &[], &word, &cap)?, Some(cap))
            }
        };
        Ok(WhyEmpty { reason, cap })
    }
}
