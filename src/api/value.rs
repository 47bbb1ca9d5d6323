//! The value of an answer.

use std::fmt;

use super::automaton::Automaton;
use super::error::{Error, within};
use super::events::Events;
use super::grade::Grade;
use super::problem::Supervisor;
use crate::engine::{ListedSet, is_finite, list_terms};
use crate::model::{Budget, Limits, Number};
use crate::values::{self, Words};

/// What a query comes to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// Exact, and written as `12`, `0.7` or `-1/3`, which libraries for fractions read.
    Number(String),
    /// Whether it holds.
    Verdict(bool),
    /// A fuzzy set of words.
    Set(Set),
    /// An automaton.
    Automaton(Automaton),
    /// A supervisor.
    Supervisor(Supervisor),
    /// The lowest and the highest grade that `freedom` gives.
    Interval(Grade, Grade),
    /// The grades that `levels` gives, lowest first.
    Levels(Vec<Grade>),
    /// What `after` and `estimate` give: the name and the grade of each state that is possible at all.
    FuzzyState(Vec<(String, Grade)>),
    /// A variable, a condition, a requirement, a template, or an automaton that lacks a component
    /// that it reads. It has a meaning only as part of a model, and the answer's text shows it.
    Fragment,
}

impl Value {
    pub(super) fn of(value: &values::Value, events: Events) -> Self {
        match value.clone() {
            values::Value::Number(number) => Self::Number(number.plain_text()),
            values::Value::Verdict(verdict) => Self::Verdict(verdict.holds),
            values::Value::Words(Words {
                model,
                is_automaton: true,
                ..
            }) => Self::Automaton(Automaton { model, events }),
            values::Value::Words(words) => Self::Set(Set { words, events }),
            values::Value::Supervisor(rules) => Self::Supervisor(Supervisor { rules, events }),
            values::Value::Interval(low, high) => Self::Interval(Grade(low), Grade(high)),
            values::Value::Levels(grades) => Self::Levels(grades.into_iter().map(Grade).collect()),
            values::Value::FuzzyState(members, _) => {
                let member =
                    |(state, grade): &(String, Number)| (state.clone(), Grade(grade.clone()));
                Self::FuzzyState(members.iter().map(member).collect())
            }
            values::Value::Term(_) | values::Value::Open(_) | values::Value::Template(_) => {
                Self::Fragment
            }
        }
    }
}

/// A fuzzy set of words, which may be infinite. Cloning is cheap.
#[derive(Clone)]
pub struct Set {
    words: Words,
    events: Events,
}

impl Set {
    /// Whether only finitely many words have a grade above 0.
    pub fn is_finite(&self, limits: &Limits) -> Result<bool, Error> {
        within(limits, "is_finite", |budget| {
            is_finite(&self.words.model, budget)
        })
    }

    /// Its first `most` words with their grades, by length and then by the names of their events.
    pub fn terms(&self, most: usize, limits: &Limits) -> Result<Vec<(Vec<String>, Grade)>, Error> {
        let list =
            |budget: &Budget| list_terms("", &self.words.model, &self.events.0, most, budget);
        let (ListedSet { events, terms, .. }, _) = within(limits, "terms", list)?;
        let name = |event: u32| events[event as usize].name.clone();
        let term =
            |(word, grade): (Vec<_>, _)| (word.into_iter().map(name).collect(), Grade(grade));
        Ok(terms.into_iter().map(term).collect())
    }

    /// An automaton that marks it and generates its closure.
    pub fn automaton(&self, limits: &Limits) -> Result<Automaton, Error> {
        Ok(Automaton {
            model: within(limits, "automaton", |budget| {
                self.words.as_automaton(budget)
            })?,
            events: self.events.clone(),
        })
    }
}

impl fmt::Debug for Set {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Set").finish_non_exhaustive()
    }
}
