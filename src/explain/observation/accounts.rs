//! `explain` for fuzzy states, observers and the supervisors of sites.

use super::diagnosis::Observed;
use super::fuzzy_states::Stage;
use super::sites::Granted;
use crate::algebra::{Search, Visit};
use crate::control::{PathRule, Run, SiteProblem, Supervisor, Unfinished};
use crate::explain::citation::Explainer;
use crate::explain::finding::{Explanation, Finding};
use crate::explain::problem::NamedProblem;
use crate::explain::results::MOST_REASONS;
use crate::model::{Automaton, EventId, Limited, Rank, Word};

impl Explainer<'_> {
    pub(crate) fn run(&self, run: &Run) -> Limited<Explanation> {
        let definition = match (&run.hidden, run.rule) {
            (Some(_), _) => {
                "A state has the best grade at which it is reached by any word that is seen as this one."
            }
            (None, PathRule::Min) => {
                "A state has the best, over the arcs into it, of the lower of the arc's grade and its source's."
            }
            (None, PathRule::Product) => {
                "A state has the best, over the arcs into it, of the arc's grade times its source's."
            }
        };
        let derivation = match run.derivation(MOST_REASONS, self.budget) {
            Ok(derivation) => derivation,
            Err(Unfinished::Stopped(stop)) => return Err(stop),
            Err(Unfinished::Number(_)) => return Ok(vec![Finding::Untraced].into()),
        };
        let mut findings = vec![Finding::Definition(definition.into())];
        for (length, members) in derivation.stages {
            findings.push(Finding::Stage(
                Stage {
                    word: self.quote(&run.word[..length]),
                    members,
                }
                .into(),
            ));
        }
        let omitted = derivation.states - derivation.paths.len();
        let membership = |path| {
            Finding::Membership(self.membership(path, run.rule, run.hidden.is_some()).into())
        };
        findings.extend(derivation.paths.into_iter().map(membership));
        Ok(Explanation { findings, omitted })
    }

    /// A definition, and a shortest word to each of the first states of a deterministic automaton.
    pub(crate) fn observer(&self, definition: &str, automaton: &Automaton) -> Limited<Explanation> {
        let starts = automaton
            .initial
            .iter()
            .map(|it| Visit::high(it.0, Rank::LEAST));
        let (mut search, mut findings) = (
            Search::new(starts, self.budget)?,
            vec![Finding::Definition(definition.into())],
        );
        while let Some(Visit { key, .. }) = search.next().filter(|_| findings.len() <= MOST_REASONS)
        {
            let (word, state) = (self.quote(&search.path()), automaton.names.of(key));
            findings.push(Finding::Observed(Observed { word, state }.into()));
            search.follow_row(automaton.row(key))?;
        }
        let omitted = automaton.len() + 1 - findings.len();
        Ok(Explanation { findings, omitted })
    }

    /// What the first rows of its table give the events that it controls. It has no findings unless the
    /// supervisor is that of a site.
    pub(crate) fn site(&self, supervisor: &Supervisor) -> Limited<Explanation> {
        let Some(stated @ SiteProblem { site, events, .. }) = supervisor.site.as_deref() else {
            return Ok(Explanation::default());
        };
        let list = |events: &[EventId]| match events {
            [] => "nothing".into(),
            _ => self.notation.event_list(events),
        };
        let (seen, controlled, [spec, _]) =
            (list(&site.seen), list(&site.controlled), &stated.names);
        let mut findings = vec![Finding::Definition(format!(
            "It sees {seen}, and restricts {controlled}. It gives such an event the best grade that {spec} gives it after any word that looks the same."
        ))];
        let problem = NamedProblem::from(stated);
        let words = supervisor.first_words(&site.seen, MOST_REASONS, self.budget)?;
        let steps = words
            .iter()
            .flat_map(|word| site.controlled.iter().map(move |&event| (word, event)));
        for (observed, event) in steps.take(MOST_REASONS) {
            let memory = supervisor.after_word(observed, events, self.budget)?;
            let grade = supervisor.grade(memory, event, events, self.budget)?;
            let word: Word = [observed, &[event][..]].concat();
            let twin = (grade > events.degree(event))
                .then(|| site.granting_twin(problem.bare(), &word, &grade, self.budget));
            let twin = twin
                .transpose()?
                .flatten()
                .map(|twin| self.in_spec(&problem, &twin))
                .transpose()?;
            let (observed, event) = (self.quote(observed), self.quote(&[event]));
            findings.push(Finding::Granted(
                Granted {
                    observed,
                    event,
                    grade,
                    twin,
                }
                .into(),
            ));
        }
        Ok(findings.into())
    }
}
