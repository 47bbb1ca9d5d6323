//! Makes a fact of each witness that an algorithm finds.

use super::citation::{Cited, Explainer, StateName, split_last};
use super::fact::{Blocking, Fact};
use super::problem::NamedProblem;
use super::symbols::Symbols;
use crate::algebra::{Choice, Flaw, Repetition, closure};
use crate::control::{LookAlikes, Test};
use crate::engine::Blocked;
use crate::model::{EventId, Limited, Model, if_small};

/// How large an automaton to build just to say whether another path would have done better.
const MOST_STATES_FOR_A_REMARK: usize = 1_000_000;

impl Explainer<'_> {
    pub(crate) fn uncontrollable(&self, problem: &NamedProblem, word: &[EventId]) -> Limited<Fact> {
        let [before, last] = split_last(word);
        let grades = [
            self.in_spec(problem, before)?,
            self.in_plant(problem, word)?,
            self.in_spec(problem, word)?,
        ];
        let degree = problem.degree_of_last(word).map(|grade| Cited {
            word: self.quote(last),
            grade,
            name: "Euc".into(),
            letter: "Euc".into(),
            broken: None,
        });
        Ok(Fact::Uncontrollable(grades, degree))
    }

    pub(crate) fn confused(
        &self,
        problem: &NamedProblem,
        test: Test,
        pair: &LookAlikes,
    ) -> Limited<Fact> {
        let plant = self.in_plant(problem, &pair.word)?;
        let spec = self.in_spec(problem, &pair.word)?;
        let twin = self.in_spec(problem, &pair.twin)?;
        if test == Test::Normal {
            return Ok(Fact::NotNormal([plant, twin, spec]));
        }
        let before = self.in_spec(problem, split_last(&pair.word)[0])?;
        Ok(Fact::Unobservable([before, plant, twin, spec]))
    }

    /// `names` are what sentences call the sets, and `symbols` what formulas do.
    pub(crate) fn differing(
        &self,
        word: &[EventId],
        sets: &[Model; 2],
        names: &[String; 2],
        symbols: &Symbols,
    ) -> Limited<Fact> {
        let side = |side: usize| {
            let letter = symbols.letters[side].clone();
            let cited = self.cite(word, &sets[side], &names[side])?;
            Ok(Cited { letter, ..cited })
        };
        Ok(Fact::Differs([side(0)?, side(1)?]))
    }

    pub(crate) fn bounds_cross(
        &self,
        bounds: &[NamedProblem; 2],
        greatest: &Model,
        word: &[EventId],
    ) -> Limited<Fact> {
        let ([lower, upper], [low, high]) = (bounds, NamedProblem::bound_symbols(bounds).letters);
        let mut needed = self.as_specified(lower, word)?;
        let mut allowed = self.cite(word, greatest, &upper.spec_name)?;
        (needed.letter, allowed.letter) = (low, format!("(supc {high})"));
        Ok(Fact::BoundsCross([
            needed,
            allowed,
            self.in_plant(upper, word)?,
        ]))
    }

    pub(crate) fn flaw(&self, set: &Model, flaw: &Flaw) -> Limited<Fact> {
        let cite = |word| self.cite(word, set, "");
        Ok(match flaw {
            Flaw::Epsilon => Fact::Epsilon(cite(&[])?),
            Flaw::Outranks { word, prefix } => {
                Fact::Outranks([cite(word)?, cite(&word[..*prefix])?])
            }
        })
    }

    pub(crate) fn repeating(&self, found: Repetition, name: &str) -> Fact {
        let words = [found.before, found.cycle, found.after];
        Fact::Infinite(name.into(), words.map(|word| self.quote(&word)))
    }

    pub(crate) fn choosing(&self, choice: Choice) -> Fact {
        match choice {
            Choice::Initial(states) => Fact::TwoStarts(states.map(StateName::from)),
            Choice::Arcs(word, source, targets) => Fact::TwoTargets(
                self.quote(&word),
                source.into(),
                targets.map(StateName::from),
            ),
        }
    }

    pub(crate) fn blocking(&self, automaton: &Model, found: Blocked) -> Limited<Fact> {
        let (budget, mut has_other_path) = (self.budget, false);
        if !automaton.has_deterministic_parts() {
            let closed = if_small(closure(
                automaton,
                &budget.narrowed(MOST_STATES_FOR_A_REMARK),
            ))?;
            if let Some(closed) = closed {
                has_other_path = closed.grade(&found.word, budget)? >= found.grade;
            }
        }
        Ok(Fact::Blocking(Blocking {
            word: self.quote(&found.word),
            state: found.state.into(),
            grade: found.grade,
            completion: found.completion,
            has_other_path,
            model: automaton.clone(),
            conflict: None,
        }))
    }
}
