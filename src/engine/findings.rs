//! What the engines find: results, witnesses and reasons, in terms that do not tell which found them.

use std::sync::Arc;

use num_bigint::BigUint;

use super::problem::Problem;
use crate::model::{
    Automaton, Budget, Code, EventId, Limited, Line, Mishap, Model, Number, Term, Word,
};

/// A synthesis result, and why it is empty if it is.
pub(crate) struct Synthesised {
    pub(crate) model: Model,
    pub(crate) emptiness: Option<Emptiness>,
}

#[derive(Clone)]
pub(crate) enum Emptiness {
    /// The specification or the plant is empty itself.
    Operand,
    /// ε could keep only `cap`. `forcing` is `None` where the problem is too large to trace.
    Capped {
        cap: Number,
        forcing: Option<Forcing>,
    },
    /// Nothing that can be seen and stopped happens in this word, and it has more in the plant.
    LookAlike { cap: Number, word: Word },
}

impl Synthesised {
    pub(crate) fn empty(problem: Problem, why: Emptiness) -> Self {
        Self {
            model: Automaton::empty(problem.alphabet()).into(),
            emptiness: Some(why),
        }
    }

    /// The result where an operand is empty.
    pub(crate) fn trivial(problem: Problem, budget: &Budget) -> Limited<Option<Self>> {
        Ok((problem.is_void(budget)?).then(|| Self::empty(problem, Emptiness::Operand)))
    }
}

impl From<Automaton> for Synthesised {
    fn from(automaton: Automaton) -> Self {
        Self {
            model: automaton.into(),
            emptiness: None,
        }
    }
}

/// Uncontrollable events that the plant allows above some cap, and the trouble at their end.
#[derive(Clone, Debug)]
pub(crate) struct Forcing {
    pub(crate) continuation: Word,
    pub(crate) trouble: Trouble,
}

#[derive(Clone, Debug)]
pub(crate) enum Trouble<B = Barrier> {
    /// The specification gives the word only the cap.
    Forbidden,
    /// No marked word above the cap starts with it.
    DeadEnd,
    /// Every marked word above the cap that starts with it has been lowered itself.
    CutOff(Option<Box<B>>),
}

/// The nearest place at which control bars a way to a marked state.
#[derive(Clone, Debug)]
pub(crate) struct Barrier {
    pub(crate) way: Word,
    pub(crate) cap: Number,
    pub(crate) forcing: Forcing,
}

#[derive(Clone, Debug)]
pub(crate) enum Why {
    Forced(Forcing),
    /// The prefix of this length was lowered to the same grade.
    Prefix(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Lowering {
    pub(crate) word: Word,
    /// The state that the word leads to.
    pub(crate) state: String,
    pub(crate) from: Number,
    pub(crate) to: Number,
    pub(crate) why: Why,
}

/// The first few of `count` things.
pub(crate) struct Sample<T> {
    pub(crate) first: Vec<T>,
    pub(crate) count: usize,
}

pub(crate) struct Feedback {
    pub(crate) model: Model,
    /// How many initial states lose grade.
    pub(crate) lowered_starts: BigUint,
    /// One of them, with what it keeps and why: if the result is empty, one that keeps the most.
    pub(crate) lowered_start: Option<(Number, Fault)>,
}

/// A state in which the specification has two arcs for an event.
pub(crate) struct Ambivalence {
    pub(crate) state: String,
    pub(crate) event: EventId,
}

/// A state that a supervisor must keep the plant from entering above some grade.
#[derive(Clone)]
pub(crate) struct Fault {
    pub(crate) state: String,
    /// The uncontrollable events that lead on from it to `end`.
    pub(crate) continuation: Word,
    pub(crate) end: String,
    pub(crate) obstacle: Obstacle,
}

/// What is wrong in a state.
#[derive(Clone)]
pub(crate) enum Obstacle {
    /// This `never` line holds in it.
    Never(Arc<Line>),
    /// This `needs` line fails in it, for this event.
    Needs(Arc<Line>, EventId),
    /// A specification holds this event down there.
    Refused(EventId),
    /// No marked state can be reached from it safely at a higher grade.
    Blocking,
}

pub(crate) struct Restriction {
    /// It leads to `state`.
    pub(crate) word: Word,
    pub(crate) state: String,
    pub(crate) event: EventId,
    pub(crate) from: Number,
    pub(crate) to: Number,
    /// Whether the step itself is at fault, and not the state that it may lead to.
    pub(crate) is_direct: bool,
    pub(crate) fault: Fault,
}

/// Where a supervisor holds an event down beyond what its specification does.
pub(crate) struct Addition {
    pub(crate) event: EventId,
    /// What the event may have where the condition fails.
    pub(crate) tolerance: Number,
    /// `None` if it is not short.
    pub(crate) condition: Option<Term>,
}

/// As an `Addition`, to the components alone, and for a program to test.
pub(crate) struct Permission {
    pub(crate) event: EventId,
    pub(crate) tolerance: Number,
    /// `None` if it is not short. There is then no other for a higher grade of this event.
    pub(crate) condition: Option<Code>,
}

pub(crate) struct Additions {
    pub(crate) first: Vec<Addition>,
    /// Whether there are no more.
    pub(crate) is_whole: bool,
}

/// A path that cannot keep its grade.
pub(crate) struct Blocked {
    pub(crate) word: Word,
    pub(crate) state: String,
    pub(crate) grade: Number,
    /// The best grade at which the path can go on to a marked state.
    pub(crate) completion: Number,
}

/// After `before`, `cycle` can be repeated for ever.
pub(crate) struct Endless {
    pub(crate) before: Word,
    pub(crate) cycle: Word,
}

/// A shortest word that reaches a state at the best grade.
pub(crate) struct Attained {
    pub(crate) word: Word,
    pub(crate) grade: Number,
    pub(crate) state: String,
}

/// A state of a plant in which an uncontrollable event cannot happen only for what it assigns.
pub(crate) struct Overflow {
    pub(crate) word: Word,
    pub(crate) state: String,
    pub(crate) mishap: Mishap,
}
