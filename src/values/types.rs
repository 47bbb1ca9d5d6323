//! The types of values.

use crate::model::{Domain, Shape, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Number,
    Set,
    Automaton,
    Supervisor,
    Verdict,
    /// What `freedom` gives.
    Interval,
    /// What `levels` gives.
    Levels,
    /// A grade for each state, as `after` gives.
    FuzzyState,
    Condition,
    /// A whole number that depends on the state.
    Quantity,
    Variable(Sort),
    Requirement,
    /// An automaton with parameters.
    Template,
    /// A submitted answer, or something with a reported mistake. It fits everywhere.
    Unknown,
}

/// What a variable holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Whole,
    Named,
    Truth,
}

impl Sort {
    pub(crate) fn of(domain: &Domain) -> Self {
        match domain {
            Domain::Range(..) => Self::Whole,
            Domain::Named(_) => Self::Named,
            Domain::Boolean => Self::Truth,
        }
    }
}

impl Type {
    pub(crate) fn of_term(term: &Term) -> Self {
        match term.shape() {
            Shape::Variable(variable) => Self::Variable(Sort::of(&variable.domain)),
            _ if term.is_condition() => Self::Condition,
            _ => Self::Quantity,
        }
    }

    pub(crate) fn depends_on_state(self) -> bool {
        matches!(self, Self::Condition | Self::Quantity | Self::Variable(_))
    }

    pub(crate) fn is_words(self) -> bool {
        matches!(self, Self::Set | Self::Automaton)
    }

    /// As `--json` and `:type` give it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Number => "number",
            Self::Set => "set",
            Self::Automaton => "automaton",
            Self::Supervisor => "supervisor",
            Self::Verdict => "verdict",
            Self::Interval => "interval",
            Self::Levels => "levels",
            Self::FuzzyState => "fuzzy_state",
            Self::Condition => "condition",
            Self::Quantity => "quantity",
            Self::Variable(_) => "variable",
            Self::Requirement => "requirement",
            Self::Template => "template",
            Self::Unknown => "unknown",
        }
    }

    /// As it stands in a sentence.
    pub(crate) fn described(self) -> &'static str {
        match self {
            Self::Number => "a number",
            Self::Set => "a set of words",
            Self::Automaton => "an automaton",
            Self::Supervisor => "a supervisor",
            Self::Verdict => "a verdict (true or false)",
            Self::Interval => "a range of grades",
            Self::Levels => "a list of grades",
            Self::FuzzyState => "a fuzzy state",
            Self::Condition => "a condition on the state",
            Self::Quantity => "a number that depends on the state",
            Self::Variable(Sort::Whole) => "a variable",
            Self::Variable(Sort::Named) => "a variable with named values",
            Self::Variable(Sort::Truth) => "a variable that is true or false",
            Self::Requirement => "a requirement",
            Self::Template => "an automaton with parameters",
            Self::Unknown => "a value",
        }
    }
}
