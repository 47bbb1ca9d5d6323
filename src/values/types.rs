//! The types of values.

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
