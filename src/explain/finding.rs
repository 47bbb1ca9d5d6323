//! What an explanation is made of.

use std::sync::Arc;

use super::citation::{Broken, Cited, Quoted};
use super::design::{Involved, Reduced, Withheld};
use super::fact::Fact;
use super::observation::diagnosis::Observed;
use super::observation::fuzzy_states::{Membership, Stage};
use super::observation::sites::Granted;
use super::problem::NamedProblem;
use super::states::{Fault, Restricted};
use crate::control::Synthesis;
use crate::engine::Trouble;
use crate::model::Number;

/// The problem that a synthesis result solves.
pub(crate) struct Origin {
    pub(crate) kind: Synthesis,
    /// Whether it is that of `supstate`.
    pub(crate) sees_state: bool,
    pub(crate) keyword: &'static str,
    pub(crate) problem: NamedProblem,
    /// Why the result is empty, if it is.
    pub(crate) emptiness: Option<Arc<WhyEmpty>>,
    /// A path on which the plant blocks although no word of the result does.
    pub(crate) blocking: Option<Arc<Fact>>,
}

#[derive(Clone, Default)]
pub(crate) struct Explanation {
    pub(crate) findings: Vec<Finding>,
    /// How many more reasons of the same sort there are.
    pub(crate) omitted: usize,
}

impl From<Vec<Finding>> for Explanation {
    fn from(findings: Vec<Finding>) -> Self {
        Self {
            findings,
            omitted: 0,
        }
    }
}

#[derive(Clone)]
pub(crate) enum Finding {
    /// A line of a definition, or of its working.
    Definition(String),
    /// The fact behind a true verdict, and whether it is just that no word breaks the definition.
    Conclusion(Arc<Fact>, bool),
    /// Which closed loop, its formula and its text.
    Bound(&'static str, String, String),
    /// What is empty, and why.
    Empty(String, Arc<WhyEmpty>),
    Lowered(Arc<Lowered>),
    Raised(Arc<Raised>),
    Restricted(Arc<Restricted>),
    /// That a supervisor that sees the state holds no event down to meet this specification.
    Unrestricted(String),
    Broken(Arc<Broken>),
    /// The fact that gives a number its value.
    Grounds(Arc<Fact>),
    Stage(Arc<Stage>),
    Membership(Arc<Membership>),
    Observed(Arc<Observed>),
    Granted(Arc<Granted>),
    /// The synthesis, the names of its specification and plant, and whether nothing blocks.
    Unchanged(Synthesis, [String; 2], bool),
    /// A word's marking in the specification, and the lower one in the plant.
    Unmarked(Arc<[Cited; 2]>),
    StillBlocks(Arc<Fact>),
    /// Components that are enough to block a path.
    Blamed(Vec<String>),
    Involved(Arc<Involved>),
    Reduced(Arc<Reduced>),
    Withheld(Arc<Withheld>),
    Untraced,
    Nothing,
    NoStates,
    /// The shortest prefix that no path spells.
    NoPath(Quoted),
    /// A picture of it, and each state's name, if it has one, with the grade of the arc into it.
    Path(String, Vec<(Option<String>, Number)>),
    /// With its place on the path and its grade.
    Weakest(Bottleneck, usize, Number),
    /// Who set a word's grade, and what the plant and the specification give it.
    SetBy(Setter, Arc<[Cited; 2]>),
}

/// What holds a path down.
#[derive(Clone)]
pub(crate) enum Bottleneck {
    /// The marking of this last state.
    Marking(String),
    /// The set's grade of the word itself, where it holds longer ones.
    Word(Quoted),
    Nothing,
    /// Its path starts below 1, and it has 1 all the same.
    EmptyWord,
    Start,
    /// Its event, source and target.
    Arc([String; 3]),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Setter {
    Plant,
    Specification,
    Control,
}

pub(crate) struct Lowered {
    pub(super) word: Quoted,
    pub(super) from: Number,
    pub(super) to: Number,
    /// Where the word leads, and whether that means anything to the user.
    pub(super) state: Option<(String, bool)>,
    pub(super) reason: Reason,
}

pub(crate) struct Raised {
    pub(super) from: Number,
    pub(super) to: Number,
    /// The result's grade of all but the last event.
    pub(super) before: Number,
    pub(super) plant: Cited,
    /// The word that looks the same and is allowed, unless the last event cannot be stopped.
    pub(super) twin: Option<Cited>,
    /// Of the last event, if it has one and there is no twin.
    pub(super) degree: Option<Number>,
}

pub(crate) struct WhyEmpty {
    pub(super) reason: Reason,
    /// What ε could keep, unless an operand is empty itself.
    pub(super) cap: Option<Number>,
}

/// Why a word may have no more than some grade.
pub(super) enum Reason {
    /// This prefix was lowered to that grade.
    Prefix(Quoted, Number),
    Forced(Forced),
    /// A word is held down that is seen as this prefix and then these uncontrollable events.
    LookAlike(Held, [Quoted; 2]),
    /// With the line that one of its initial states breaks.
    EmptyOperand(String, Option<Arc<Broken>>),
    /// The plant starts in this state.
    Start(Box<Fault>),
    Untraced,
}

/// A word's grade in the plant, and the lower one that the specification gives it.
pub(super) struct Held {
    pub(super) plant: Cited,
    pub(super) spec: Cited,
    /// If it is not that: the best grade at which the word can be completed under control.
    pub(super) completion: Option<Number>,
}

/// Uncontrollable events that can follow a word, and the trouble at their end.
pub(super) struct Forced {
    pub(super) continuation: Quoted,
    /// The least degree among its events, if that is below 1.
    pub(super) degree: Option<Number>,
    pub(super) end: Held,
    pub(super) cap: Number,
    /// With the word at which control bars the way, if that is known.
    pub(super) trouble: Trouble<(Quoted, Forced)>,
}
