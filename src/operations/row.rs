//! What a row of the table holds, and what its code is given.

use std::fmt;
use std::ops::Deref;

use crate::diagnostic::Span;
use crate::model::{Aspect, Budget, Status};
use crate::syntax::ast::ChainOp;
use crate::values::{Argument, Context, Evaluated, Type, Value};

pub(crate) struct Operation {
    pub(crate) name: &'static str,
    pub(crate) usage: &'static str,
    /// Sentences, with code in backticks.
    pub(crate) doc: &'static str,
    /// Runs after `EXAMPLE_PRELUDE`.
    pub(crate) example: &'static str,
    pub(crate) form: Form,
    /// The statuses of events on which its result depends.
    pub(crate) reads: &'static [Aspect],
    /// The checker has counted the arguments.
    pub(crate) run: fn(&Call) -> Evaluated<Value>,
}

pub(super) const CONTROL: &[Aspect] = &[Aspect::Control];
pub(super) const OBSERVATION: &[Aspect] = &[Aspect::Observation];
pub(crate) const BOTH: &[Aspect] = &[Aspect::Control, Aspect::Observation];

/// How an operation is written, and its signature.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    EmptySet,
    /// All the events declared so far, or those that have a status.
    Events(Option<Status>),
    /// With what feedback calls its result, where that is an aspect of its first argument.
    Function(&'static [Parameter], Returns, Option<&'static str>),
    /// A function of a list or a family, which is the same as this operator between the members.
    Fold(ChainOp),
    Extreme(Extreme),
    /// How many of a list or a family hold.
    Count,
    /// `one_of`, which the checker settles.
    Choice,
    /// A keyword, this many operands, `wrt` and a plant.
    Synthesis(usize, Returns),
    /// What follows `is`, and how a sentence says it. One that reads a status takes a plant.
    Property(&'static str),
}

/// What an argument must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parameter {
    /// A set or an automaton.
    Words,
    /// An automaton. A set stands for `automaton(X)`.
    Automaton,
    /// That, or a requirement, or an automaton that lacks what it reads.
    Component,
    /// A grade above 0.
    Threshold,
    /// A whole number, 0 or more.
    Count,
    /// A set that holds exactly one word.
    Word,
    Event,
    /// A crisp set of events.
    Events,
    /// All the other arguments: events, two by two.
    Pairs,
    /// All the other arguments: crisp sets of events, two by two.
    Sites,
    /// An automaton, or a fuzzy state of one.
    States,
    Condition,
}

#[derive(Clone, Copy)]
pub(crate) enum Returns {
    Always(Type),
    /// A set for a set, an automaton for an automaton.
    LikeFirst,
    /// An automaton if any operand is one, and otherwise a set.
    LikeAny,
}

pub(super) const NUMBER: Returns = Returns::Always(Type::Number);
pub(super) const VERDICT: Returns = Returns::Always(Type::Verdict);
pub(super) const SUPERVISOR: Returns = Returns::Always(Type::Supervisor);
pub(super) const SET: Returns = Returns::Always(Type::Set);
pub(super) const AUTOMATON: Returns = Returns::Always(Type::Automaton);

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

pub(super) const fn function(takes: &'static [Parameter], returns: Returns) -> Form {
    Form::Function(takes, returns, None)
}

/// A function whose result is `noun` of its first argument.
pub(super) const fn measure(
    noun: &'static str,
    takes: &'static [Parameter],
    gives: Returns,
) -> Form {
    Form::Function(takes, gives, Some(noun))
}

impl Operation {
    pub(crate) fn is_set(&self) -> bool {
        matches!(self.form, Form::EmptySet | Form::Events(_))
    }

    pub(crate) fn is_function(&self) -> bool {
        matches!(
            self.form,
            Form::Function(..) | Form::Fold(_) | Form::Extreme(_) | Form::Count | Form::Choice
        )
    }

    /// Whether it is a function whose result always has this type.
    pub(crate) fn gives(&self, ty: Type) -> bool {
        match self.form {
            Form::Function(_, Returns::Always(own), _) => own == ty,
            Form::Extreme(_) | Form::Count => ty == Type::Number,
            _ => false,
        }
    }

    pub(crate) fn adjective(&self) -> &'static str {
        match self.form {
            Form::Property(adjective) => adjective,
            _ => self.name,
        }
    }

    pub(crate) fn takes_plant(&self) -> bool {
        matches!(self.form, Form::Synthesis(..) | Form::Property(_)) && !self.reads.is_empty()
    }
}

impl fmt::Debug for Operation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.usage)
    }
}

/// One use of an operation. `call[0]` is its first argument, and a plant comes last.
pub(crate) struct Call<'a> {
    pub(crate) operation: &'static Operation,
    pub(crate) context: &'a Context<'a>,
    pub(crate) budget: &'a Budget,
    pub(crate) arguments: Vec<Argument<'a>>,
    pub(crate) span: Span,
    /// The type of the result, as far as the checker knows it.
    pub(crate) ty: Type,
}

impl<'a> Deref for Call<'a> {
    type Target = [Argument<'a>];

    fn deref(&self) -> &Self::Target {
        &self.arguments
    }
}
