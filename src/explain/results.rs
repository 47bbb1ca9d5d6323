//! `explain` for verdicts and computed automata.

use super::changes::MOST_TRACED_STATES;
use super::citation::Explainer;
use super::fact::{Blocking, Fact, Verdict};
use super::finding::{Explanation, Finding, Origin};
use super::problem::NamedProblem;
use crate::algebra::unrolled;
use crate::control::{Involvement, Reduction, Synthesis, raised_words};
use crate::engine::{Goal, Problem, excess, lowerings, restrictions};
use crate::model::{Limited, Model, StateNames, Word, if_small};
use crate::render::printed::{Length, Printed};

pub(super) const MOST_REASONS: usize = 10;
const MOST_UNROLLED: usize = 2000;

impl Explainer<'_> {
    pub(crate) fn verdict(&self, verdict: &Verdict) -> Limited<Explanation> {
        let (fact, budget) = (&verdict.fact, self.budget);
        let lines = verdict.definition.iter().cloned().chain(fact.working());
        let mut findings: Vec<_> = lines.map(Finding::Definition).collect();
        // A false verdict has shown its fact already.
        if verdict.holds {
            let is_unbroken = matches!(
                **fact,
                Fact::Holds(..) | Fact::Equal(_) | Fact::Included(..)
            );
            findings.push(Finding::Conclusion(fact.clone(), is_unbroken));
        }
        if let Fact::Blocking(path @ Blocking { conflict: None, .. }) = &**fact {
            findings.extend(self.blamed(path, |_| true)?.map(Finding::Blamed));
        }
        let Some(bounds @ [lower, upper]) = verdict.bounds.as_deref() else {
            return Ok(findings.into());
        };
        let [low, high] = NamedProblem::bound_symbols(bounds).letters;
        let greatest = Synthesis::Supc.solve(upper.bare(), budget)?;
        if let Fact::Solvable(_) = **fact {
            let least = Synthesis::Infc.solve(lower.bare(), budget)?;
            for (which, how, result) in [
                ("least", format!("infc {low}"), least),
                ("greatest", format!("supc {high}"), greatest),
            ] {
                let set = result.model.generated();
                let printed = Printed::set(&set, Length::Brief, &self.notation, budget)?;
                findings.push(Finding::Bound(which, how, printed.text));
            }
        } else if let Some(why) = greatest.emptiness {
            let why = self.emptiness(upper, why)?;
            findings.push(Finding::Empty(format!("supc {high}"), why.into()));
        } else if let Fact::BoundsCross([needed, ..]) = &**fact {
            let word = &needed.word.events;
            findings.extend(self.root_cause(upper, Goal::Controllable, word, false)?);
        }
        Ok(findings.into())
    }

    /// It has no findings for a synthesis whose changes cannot be listed.
    pub(crate) fn result(&self, origin: &Origin, result: &Model) -> Limited<Explanation> {
        let mut explanation = self.changes(origin, result)?;
        (explanation.findings).extend(origin.blocking.clone().map(Finding::StillBlocks));
        Ok(explanation)
    }

    /// `found` has an entry for each component of the plant.
    pub(crate) fn involvement(
        &self,
        plant: &Model,
        spec_name: &str,
        found: &[Option<Involvement>],
    ) -> Explanation {
        let all = (found.iter().enumerate()).filter_map(|(place, it)| Some((place, it.as_ref()?)));
        let finding = |it| Finding::Involved(self.involved(plant, spec_name, it).into());
        Explanation {
            findings: all.clone().take(MOST_REASONS).map(finding).collect(),
            omitted: all.count().saturating_sub(MOST_REASONS),
        }
    }

    pub(crate) fn reduction(&self, reduction: &Reduction, problem: &NamedProblem) -> Explanation {
        let (summary, withheld) = (
            self.reduced(&reduction.automaton, problem),
            &reduction.withheld,
        );
        let each = withheld
            .first
            .iter()
            .map(|it| Finding::Withheld(self.withheld(it).into()));
        Explanation {
            findings: [Finding::Reduced(summary.into())]
                .into_iter()
                .chain(each)
                .collect(),
            omitted: withheld.count - withheld.first.len(),
        }
    }

    /// A word that the specification marks above the plant.
    fn unmarked(&self, problem: &NamedProblem) -> Limited<Option<Finding>> {
        let NamedProblem { spec, plant, .. } = problem;
        if plant.marks_all() {
            return Ok(None);
        }
        let tracing = self.budget.narrowed(MOST_TRACED_STATES);
        let marked = Model::intersection(&[spec.clone(), plant.generated()], &tracing);
        let word = marked.and_then(|marked| excess(&marked, plant, &tracing));
        let Some(word) = if_small(word)?.flatten() else {
            return Ok(None);
        };
        let in_spec = self.cite(&word, spec, &problem.spec_name)?;
        let in_plant = self.cite(&word, plant, &problem.plant_name)?;
        Ok(Some(Finding::Unmarked([in_spec, in_plant].into())))
    }

    fn restrictions(&self, problem: &NamedProblem, result: &Model) -> Limited<Explanation> {
        let tracing = self.budget.narrowed(MOST_TRACED_STATES);
        let Some(sample) =
            if_small(restrictions(problem.bare(), result, MOST_REASONS, &tracing))?.flatten()
        else {
            return Ok(vec![Finding::Untraced].into());
        };
        if sample.count == 0 {
            return Ok(vec![Finding::Unrestricted(problem.spec_name.clone())].into());
        }
        let omitted = sample.count - sample.first.len();
        let findings = sample
            .first
            .into_iter()
            .map(|it| Finding::Restricted(self.restricted(it)));
        Ok(Explanation {
            findings: findings.collect(),
            omitted,
        })
    }

    /// Why a shortest word that normality or control lowers is lowered.
    fn first_lowered(&self, origin: &Origin, result: &Model) -> Limited<Option<Finding>> {
        let (problem, budget, kept) = (&origin.problem, self.budget, result.generated());
        let wanted = problem.bare().intersection(budget)?.generated();
        match excess(&wanted, &kept, budget)? {
            Some(word) => {
                self.lowered_by_twin(problem, &word, kept.grade(&word, budget)?, origin.kind)
            }
            None => Ok(None),
        }
    }

    fn changes(&self, origin: &Origin, result: &Model) -> Limited<Explanation> {
        let (stated, budget) = (&origin.problem, self.budget);
        if let Some(why) = &origin.emptiness {
            return Ok(vec![Finding::Empty("The result".into(), why.clone())].into());
        }
        if origin.sees_state {
            return self.restrictions(stated, result);
        }
        let first = stated.plant.parts()[0].plain();
        let has_names = first.is_none_or(|it| !matches!(it.names, StateNames::Numbered));
        let operand = |model: &Model| match has_names {
            true => Ok(model.clone()),
            // Changes are listed by state, and a set's states mean nothing to its user.
            false => unrolled(model, MOST_UNROLLED, self.notation.events, budget),
        };
        let (spec, plant) = (&operand(&stated.spec)?, &operand(&stated.plant)?);
        let problem = Problem {
            spec,
            plant,
            ..stated.bare()
        };
        let (findings, count): (Limited<Vec<_>>, _) = if let Some(goal) = origin.kind.goal() {
            let tracing = budget.narrowed(MOST_TRACED_STATES);
            let Some(sample) =
                if_small(lowerings(problem, goal, result, MOST_REASONS, &tracing))?.flatten()
            else {
                return Ok(vec![Finding::Untraced].into());
            };
            let lowered = |lowering| self.lowered(stated, lowering, has_names);
            (
                sample.first.into_iter().map(lowered).collect(),
                sample.count,
            )
        } else if origin.kind == Synthesis::Infc {
            let sample = raised_words(problem, MOST_REASONS, budget)?;
            let result = origin.kind.solve(stated.bare(), budget)?.model.generated();
            let raised = |word: &Word| self.raised(stated, &result, word);
            (sample.first.iter().map(raised).collect(), sample.count)
        } else if origin.kind == Synthesis::Supconnorm {
            let first = Vec::from_iter(self.first_lowered(origin, result)?);
            let count = first.len();
            (Ok(first), count)
        } else {
            return Ok(Explanation::default());
        };
        if count == 0 {
            let names = [stated.spec_name.clone(), stated.plant_name.clone()];
            let is_nonblocking = origin.kind.is_nonblocking() && origin.blocking.is_none();
            let mut findings = vec![Finding::Unchanged(origin.kind, names, is_nonblocking)];
            findings.extend(self.unmarked(stated)?);
            return Ok(findings.into());
        }
        let findings = findings?;
        let omitted = count - findings.len();
        Ok(Explanation { findings, omitted })
    }
}
