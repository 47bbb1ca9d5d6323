//! Verdicts, and the true statements that settle them.

use std::cmp::Ordering;
use std::sync::Arc;

use super::citation::{Broken, Cited, Quoted, StateName};
use super::observation::diagnosis::Hidden;
use super::observation::fuzzy_states::Revealed;
use super::observation::sites::Confused;
use super::problem::NamedProblem;
use super::states::Reached;
use super::symbols::Symbols;
use crate::diagnostic::Span;
use crate::model::{EventId, Model, Number};

/// In these, K is the specification, L the plant, and `t` a word that looks like `s`.
pub(crate) enum Fact {
    /// `true` or `false`, written out.
    Literal(bool),
    /// `all` or `any` of nothing.
    NoMembers,
    /// A student's own verdict, by its name.
    Submitted(String, bool),
    /// What has the property, and the adjective.
    Holds(String, &'static str),
    /// The names of the lower and the upper bound.
    Solvable([String; 2]),
    Equal([String; 2]),
    /// The left set lies below the right one, or above it.
    Included([String; 2], Ordering),
    Differs([Cited; 2]),
    /// The names and the texts of two values that are no sets, and their order if they are numbers.
    Values([String; 2], [String; 2], Option<Ordering>),
    /// Such a fact about numbers, and the one that gives one of them its value.
    Grounded(Box<Fact>, Arc<Fact>),
    Reached(Reached),
    Member(Cited),
    Fractional(Cited),
    /// The set's name, and the words before, of and after a cycle.
    Infinite(String, [Quoted; 3]),
    TwoStarts([StateName; 2]),
    /// The word's last event leads from the first state to both the others.
    TwoTargets(Quoted, StateName, [StateName; 2]),
    Blocking(Blocking),
    /// ε has less than 1.
    Epsilon(Cited),
    /// A word, and its prefix that has less.
    Outranks([Cited; 2]),
    /// K(s), L(sa) and K(sa), and the degree of `a` if it has one.
    Uncontrollable([Cited; 3], Option<Cited>),
    /// K(s), L(sa), K(ta) and K(sa).
    Unobservable([Cited; 4]),
    /// L(s), K(t) and K(s).
    NotNormal([Cited; 3]),
    /// A word in the lower bound, in the greatest closed loop within the upper one, and in L.
    BoundsCross([Cited; 3]),
    NotCoobservable(Box<Confused>),
    HiddenFault(Box<Hidden>),
    Revealed(Box<Revealed>),
}

/// A path that cannot keep its grade.
pub(crate) struct Blocking {
    pub(super) word: Quoted,
    pub(super) state: StateName,
    pub(super) grade: Number,
    pub(super) completion: Number,
    /// Whether another path for the same word can be completed.
    pub(super) has_other_path: bool,
    /// What it is a path of.
    pub(super) model: Model,
    /// Where that has several supervisors, those that are enough to block it.
    pub(super) conflict: Option<Vec<String>>,
}

impl Fact {
    /// The line of a requirement that is to blame, if one is.
    pub(super) fn broken(&self) -> Option<&Broken> {
        match self {
            Self::Uncontrollable([.., spec], _)
            | Self::Unobservable([.., spec])
            | Self::NotNormal([.., spec]) => spec.broken.as_deref(),
            Self::NotCoobservable(it) => it.grades[2].broken.as_deref(),
            Self::Differs([left, right]) => (if left.grade < right.grade {
                left
            } else {
                right
            })
            .broken
            .as_deref(),
            _ => None,
        }
    }

    /// The word on which something fails, and the one that looks like it if there is one.
    pub(crate) fn words(&self) -> Vec<&[EventId]> {
        match self {
            Self::Literal(_) | Self::Submitted(..) | Self::Holds(..) | Self::Solvable(_) => vec![],
            Self::Equal(_) | Self::Included(..) | Self::Values(..) | Self::Infinite(..) => vec![],
            Self::NoMembers => vec![],
            Self::Grounded(_, grounds) => grounds.words(),
            Self::Reached(reached) => reached.word().into_iter().collect(),
            Self::NotCoobservable(it) => vec![&it.grades[2].word.events],
            Self::HiddenFault(it) => vec![&it.faulty[0].events, &it.fault_free[0].events],
            Self::Revealed(it) => vec![&it.word.events],
            Self::TwoStarts(_) => vec![&[]],
            Self::TwoTargets(word, ..) | Self::Blocking(Blocking { word, .. }) => {
                vec![&word.events]
            }
            Self::Member(cited)
            | Self::Fractional(cited)
            | Self::Epsilon(cited)
            | Self::Differs([cited, _])
            | Self::Outranks([cited, _])
            | Self::Uncontrollable([.., cited], _)
            | Self::BoundsCross([cited, ..]) => vec![&cited.word.events],
            Self::Unobservable([.., twin, own]) | Self::NotNormal([_, twin, own]) => {
                vec![&own.word.events, &twin.word.events]
            }
        }
    }
}

#[derive(Clone)]
pub(crate) struct Verdict {
    pub(crate) holds: bool,
    /// `not` keeps it.
    pub(crate) fact: Arc<Fact>,
    /// The comparison or property that settles it.
    pub(crate) span: Span,
    /// The definition that was applied, a line at a time.
    pub(crate) definition: Arc<[String]>,
    /// For `scp`: the problems of the least and the greatest closed loop.
    pub(crate) bounds: Option<Arc<[NamedProblem; 2]>>,
}

impl Verdict {
    pub(crate) fn new(holds: bool, fact: Fact, span: Span) -> Self {
        Self {
            holds,
            fact: Arc::new(fact),
            span,
            definition: Arc::default(),
            bounds: None,
        }
    }

    /// That what is called `name` has a property, unless there is a witness against it.
    pub(crate) fn of_property(
        name: &str,
        adjective: &'static str,
        witness: Option<Fact>,
        span: Span,
    ) -> Self {
        let holds = witness.is_none();
        Self::new(
            holds,
            witness.unwrap_or_else(|| Fact::Holds(name.into(), adjective)),
            span,
        )
    }

    /// In `definition`, `{1}` and `{2}` stand for the two symbols.
    pub(crate) fn by_definition(mut self, symbols: &Symbols, definition: &str) -> Self {
        let [first, second] = &symbols.letters;
        let definition = definition.replace("{1}", first).replace("{2}", second);
        self.definition = symbols.legend.iter().cloned().chain([definition]).collect();
        self
    }
}
