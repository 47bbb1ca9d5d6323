//! The steps by which a word leads to a fuzzy state, and the observation that gives a secret away.

use crate::control::{FuzzyState, Leak, PathRule, StatePath, sum_of_states};
use crate::engine::Attained;
use crate::explain::citation::{Disclosure, Explainer, Quoted, StateName};
use crate::model::Number;

/// The fuzzy state after a word.
pub(crate) struct Stage {
    pub(in crate::explain) word: Quoted,
    pub(in crate::explain) members: FuzzyState,
}

/// Why one state has its grade.
pub(crate) struct Membership {
    pub(in crate::explain) state: String,
    pub(in crate::explain) grade: Number,
    /// What its best path spells.
    pub(in crate::explain) word: Quoted,
    /// The state before the last arc, its grade, and the arc's. `None` at the start and in an estimate.
    pub(in crate::explain) last_arc: Option<(String, [Number; 2])>,
    rule: PathRule,
}

/// An observation after which a condition is more possible than its negation.
pub(crate) struct Revealed {
    pub(in crate::explain) observed: Quoted,
    pub(in crate::explain) grades: [Number; 2],
    /// The best word that looks so and ends where the condition holds, and that state.
    pub(in crate::explain) word: Quoted,
    pub(in crate::explain) state: StateName,
}

impl Explainer<'_> {
    pub(super) fn membership(
        &self,
        path: StatePath,
        rule: PathRule,
        is_estimate: bool,
    ) -> Membership {
        Membership {
            state: path.end.state,
            grade: path.end.grade,
            word: self.quote(&path.end.word),
            last_arc: path.last_arc.filter(|_| !is_estimate),
            rule,
        }
    }

    pub(crate) fn revealed(&self, leak: Leak, secret: Attained) -> Revealed {
        Revealed {
            observed: self.quote(&leak.observed),
            grades: leak.grades,
            word: self.quote(&secret.word),
            state: secret.state.into(),
        }
    }
}

impl Stage {
    pub(in crate::explain) fn sentence(&self) -> String {
        match self.members.is_empty() {
            true => format!("After {}, no state is possible.", self.word),
            false => format!(
                "After {} it is {}.",
                self.word,
                sum_of_states(self.members.iter().cloned())
            ),
        }
    }
}

impl Membership {
    pub(in crate::explain) fn sentence(&self) -> String {
        let Self {
            state, grade, word, ..
        } = self;
        let (sign, event) = (
            if self.rule == PathRule::Min {
                '∧'
            } else {
                '×'
            },
            &word.parts[1],
        );
        match &self.last_arc {
            Some((source, [before, arc])) => format!(
                "State {state} has {before} {sign} {arc} = {grade}: {source} had {before}, and {event} leads from there at {arc}."
            ),
            None if word.events.is_empty() => format!("State {state} has {grade} from the start."),
            None => format!("State {state} has {grade}, by the word {word}."),
        }
    }
}

impl Revealed {
    pub(in crate::explain) fn sentence(&self, disclosure: Disclosure) -> String {
        let Self {
            observed,
            grades: [secret, other],
            word,
            ..
        } = self;
        let state = self.state.shown(disclosure, "state ", "a state");
        let rival = match other.is_zero() {
            true => "nothing that looks the same ends where it fails".into(),
            false => format!("what looks the same and ends where it fails has only {other}"),
        };
        format!(
            "seeing {observed} gives the condition away: {word} reaches {state} at {secret}, where it holds, and {rival}"
        )
    }
}
