//! The types of values, and what a built-in name can be. The checker, the evaluator, completion,
//! help and the reference page all read one `table` of them.

mod table;

use crate::model::Status;
pub(crate) use table::BUILTINS;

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
    /// A submitted answer, or something with a reported mistake. It fits everywhere.
    Unknown,
}

impl Type {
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
            Self::Unknown => "a value",
        }
    }
}

/// What an argument must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parameter {
    /// A set or an automaton.
    Words,
    /// An automaton. A set stands for `automaton(X)`.
    Automaton,
    Grade,
    /// A whole number, 0 or more.
    Count,
    /// A set that holds exactly one word.
    Word,
    Event,
    /// A crisp set of events.
    Events,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Returns {
    Always(Type),
    /// A set for a set, an automaton for an automaton.
    LikeFirst,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Supp,
    Cut,
    Levels,
    Closure,
    Words,
    Generated,
    Marked,
    Alphabet,
    States,
    Transitions,
    Automaton,
    Accessible,
    Trim,
    Determinize,
    Minimize,
    Project,
    Selfloop,
    Rename,
    Freedom,
}

/// `min` and `max`, which take any number of numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extreme {
    Min,
    Max,
}

impl Extreme {
    pub(crate) fn of<T: Ord>(self, items: Vec<T>) -> Option<T> {
        match self {
            Self::Min => items.into_iter().min(),
            Self::Max => items.into_iter().max(),
        }
    }
}

/// What a built-in name stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Meaning {
    EmptySet,
    Events(Option<Status>),
    Function(Function, &'static [Parameter], Returns),
    Product,
    Parallel,
    Union,
    Intersection,
    Extreme(Extreme),
}

#[derive(Debug)]
pub(crate) struct Builtin {
    pub(crate) name: &'static str,
    pub(crate) usage: &'static str,
    pub(crate) doc: &'static str,
    /// Runs after `EXAMPLE_PRELUDE`.
    pub(crate) example: &'static str,
    pub(crate) meaning: Meaning,
}

/// The declarations that every example of a built-in or operator may use.
pub(crate) const EXAMPLE_PRELUDE: &str = "\
events a, b
uncontrollable b
language L = 1/ε + 0.9/a + 0.7/aa + 0.7/ab + 0.5/aba
language K = 1/ε + 0.8/a + 0.7/aa + 0.6/ab
automaton G { initial 0; marked 0; 0 -> 1 : a | 0.9; 1 -> 0 : b | 0.8 }
";

pub(crate) fn find(name: &str) -> Option<&'static Builtin> {
    BUILTINS.iter().find(|builtin| builtin.name == name)
}

/// What can follow `is`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Property {
    Controllable,
    Observable,
    Normal,
    Nonblocking,
    Deterministic,
    Empty,
    Finite,
    Crisp,
    Language,
}

impl Property {
    pub(crate) const ALL: [(&'static str, Property); 9] = [
        ("controllable", Self::Controllable),
        ("observable", Self::Observable),
        ("normal", Self::Normal),
        ("nonblocking", Self::Nonblocking),
        ("deterministic", Self::Deterministic),
        ("empty", Self::Empty),
        ("finite", Self::Finite),
        ("crisp", Self::Crisp),
        ("language", Self::Language),
    ];

    pub(crate) fn takes_plant(self) -> bool {
        matches!(self, Self::Controllable | Self::Observable | Self::Normal)
    }
}
