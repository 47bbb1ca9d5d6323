//! The nearest language that a supervisor can achieve.

pub(super) mod infimal;
pub(super) mod nonblocking_normal;
mod normal;

use crate::engine::{Goal, Problem, Synthesised, supremal};
use crate::model::{Budget, Limited};
use infimal::{infimal_controllable, infimal_observable};
use nonblocking_normal::supremal_nonblocking_normal;
use normal::supremal_normal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Synthesis {
    Supc,
    Supcon,
    Supn,
    Supcn,
    Supconnorm,
    Infc,
    Infco,
}

impl Synthesis {
    pub(crate) fn solve(self, problem: Problem, budget: &Budget) -> Limited<Synthesised> {
        if let Some(trivial) = Synthesised::trivial(problem, budget)? {
            return Ok(trivial);
        }
        if self.goal().is_none() {
            problem.spec.announce_listing(budget)?;
        }
        match self {
            Self::Supc => supremal(problem, Goal::Controllable, budget),
            Self::Supcon => supremal(problem, Goal::Nonblocking, budget),
            Self::Supn => supremal_normal(problem, false, budget),
            Self::Supcn => supremal_normal(problem, true, budget),
            Self::Supconnorm => supremal_nonblocking_normal(problem, budget),
            Self::Infc => infimal_controllable(problem, budget),
            Self::Infco => infimal_observable(problem, budget),
        }
    }

    /// Whether the result lies above the specification.
    pub(crate) fn is_infimal(self) -> bool {
        matches!(self, Self::Infc | Self::Infco)
    }

    /// Whether it works on the marked languages, and keeps every word able to be completed.
    pub(crate) fn is_nonblocking(self) -> bool {
        matches!(self, Self::Supcon | Self::Supconnorm)
    }

    /// For those whose reasons the engine can trace.
    pub(crate) fn goal(self) -> Option<Goal> {
        match self {
            Self::Supc => Some(Goal::Controllable),
            Self::Supcon => Some(Goal::Nonblocking),
            Self::Supn | Self::Supcn | Self::Supconnorm | Self::Infc | Self::Infco => None,
        }
    }
}
