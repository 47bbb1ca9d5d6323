//! `explain X(w)`: the best path and its weakest arc, and who set the grade in a synthesis result.

use std::sync::Arc;

use super::changes::MOST_TRACED_STATES;
use super::citation::Explainer;
use super::finding::{Bottleneck, Finding, Origin, Setter};
use crate::control::Synthesis;
use crate::engine::restriction_on;
use crate::model::{BestPath, EventId, Limited, Model, if_small};

/// The arcs shown at each end of a long path, and on each side of its weakest.
const SHOWN_ARCS: usize = 4;

impl Explainer<'_> {
    /// Unless it `has_names`, each state goes by the word that leads to it.
    pub(crate) fn path(
        &self,
        automaton: &Model,
        word: &[EventId],
        has_names: bool,
    ) -> Limited<Vec<Finding>> {
        let mut findings = self.best_path(automaton, word, has_names)?;
        // A line that is broken at the start leaves no language, whatever it tolerates.
        let is_empty = matches!(findings[..], [Finding::NoStates]);
        let word = if is_empty { &[] } else { word };
        if let Some(breach) = automaton.breach(word, self.budget)?
            && (is_empty || breach.line.tolerance == automaton.grade(word, self.budget)?)
        {
            findings.push(Finding::Broken(self.broken(&breach, word)));
        }
        Ok(findings)
    }

    fn best_path(
        &self,
        automaton: &Model,
        word: &[EventId],
        has_names: bool,
    ) -> Limited<Vec<Finding>> {
        let Some(BestPath { mut states, mark }) = automaton.best_path(word, self.budget)? else {
            return Ok(vec![Finding::NoStates]);
        };
        let followed = states.len() - 1;
        if followed < word.len() {
            return Ok(vec![Finding::NoPath(self.quote(&word[..=followed]))]);
        }
        // The paper's automaton for a language has its words as states, and their grades on the
        // arcs.
        for at in (1..states.len()).filter(|_| !has_names) {
            states[at].1 = (&states[at].1).min(&states[at - 1].1).clone();
        }
        let state = |at: usize| match has_names {
            true => states[at].0.clone(),
            false => self.notation.abridged(&word[..at]),
        };
        let event = |at: usize| self.notation.abridged(&word[at - 1..at]);
        let weakest = (0..=followed).min_by_key(|&at| &states[at].1).unwrap_or(0);
        let least = states[weakest].1.clone();
        let is_shown = |at: usize| {
            at <= SHOWN_ARCS || at + SHOWN_ARCS > followed || at.abs_diff(weakest) <= SHOWN_ARCS
        };
        let mut route = state(0);
        for at in (1..=followed).filter(|&at| is_shown(at)) {
            if !is_shown(at - 1) {
                route += &format!(" … {}", state(at - 1));
            }
            route += &format!(" —{}|{}→ {}", event(at), states[at].1, state(at));
        }
        let link = match weakest {
            _ if mark < least && has_names => Bottleneck::Marking(state(followed)),
            _ if mark < least => Bottleneck::Word(self.quote(word)),
            _ if word.is_empty() && !automaton.start_grade().is_one() => Bottleneck::EmptyWord,
            _ if least.is_one() => Bottleneck::Nothing,
            0 => Bottleneck::Start,
            at => Bottleneck::Arc([event(at), state(at - 1), state(at)]),
        };
        let states = (states.into_iter()).map(|(name, grade)| (has_names.then_some(name), grade));
        Ok(vec![
            Finding::Path(route, states.collect()),
            Finding::Weakest(link, weakest, least.min(mark)),
        ])
    }

    /// What a supervisor that sees the state does to a word.
    fn restriction_on(
        &self,
        origin: &Origin,
        word: &[EventId],
        is_lowered: bool,
    ) -> Limited<Vec<Finding>> {
        let tracing = self.budget.narrowed(MOST_TRACED_STATES);
        let finding = match &origin.emptiness {
            _ if !is_lowered => None,
            Some(why) => Some(Finding::Empty("The result".into(), why.clone())),
            None => match if_small(restriction_on(origin.problem.bare(), word, &tracing))? {
                Some(found) => found.map(|it| Finding::Restricted(self.restricted(it))),
                None => Some(Finding::Untraced),
            },
        };
        Ok(finding.into_iter().collect())
    }

    /// `result` is the synthesis result as a set.
    pub(crate) fn who_set(
        &self,
        origin: &Origin,
        result: &Model,
        word: &[EventId],
        names_state: bool,
    ) -> Limited<Vec<Finding>> {
        let (problem, kind) = (&origin.problem, origin.kind);
        let grade = result.grade(word, self.budget)?;
        let plant = self.in_plant(problem, word)?;
        if origin.sees_state {
            return self.restriction_on(origin, word, grade < plant.grade);
        }
        let spec = self.as_specified(problem, word)?;
        let is_raised = grade > *(&spec.grade).min(&plant.grade);
        let setter = match grade.cmp(&spec.grade) {
            order if order.is_le() && grade == plant.grade => Setter::Plant,
            order if order.is_eq() => Setter::Specification,
            _ => Setter::Control,
        };
        let cause = if setter == Setter::Specification {
            spec.broken.clone().map(Finding::Broken)
        } else if setter == Setter::Plant {
            None
        } else if let Some(why) = &origin.emptiness {
            Some(Finding::Empty("The result".into(), why.clone()))
        } else if matches!(
            kind,
            Synthesis::Supn | Synthesis::Supcn | Synthesis::Supconnorm
        ) {
            self.lowered_by_twin(problem, word, grade, kind)?
        } else if is_raised {
            Some(self.raised(problem, result, word)?)
        } else if let Some(goal) = kind.goal() {
            self.root_cause(problem, goal, word, names_state)?
        } else {
            None
        };
        let set_by = Finding::SetBy(setter, Arc::new([plant, spec]));
        Ok([set_by].into_iter().chain(cause).collect())
    }
}
