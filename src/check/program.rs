//! A checked program: names resolved, words split, loops expanded, constants folded.
//!
//! Overloaded operators stay overloaded, because a submitted answer's type is known only when it
//! runs. The evaluator tells them apart by the values.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use crate::control::Table;
use crate::diagnostic::Span;
use crate::model::{EventId, Number, Status, Word};
use crate::operations::Operation;
pub(crate) use crate::syntax::ast::{BinaryOp, ChainOp, Comparison};
use crate::values::{Slot, Type};

#[derive(Debug)]
pub(crate) struct Step {
    pub(crate) action: Action,
    pub(crate) span: Span,
    /// How many events are declared when it runs.
    pub(crate) declared: u32,
    pub(crate) iteration: Option<Iteration>,
}

/// The loop variables around a place, outermost first. It displays as `i = 2, j = 1`.
#[derive(Clone, Debug)]
pub(crate) struct Iteration(pub(crate) Arc<[(Arc<str>, i64)]>);

impl fmt::Display for Iteration {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = self
            .0
            .iter()
            .map(|(name, value)| format!("{name} = {value}"));
        formatter.write_str(&Vec::from_iter(parts).join(", "))
    }
}

#[derive(Debug)]
pub(crate) enum Action {
    SetStatus(EventId, Status),
    Define {
        slot: Slot,
        name: String,
        value: Expr,
        must_be_language: bool,
    },
    Submitted {
        slot: Slot,
        name: String,
        by_hand: bool,
    },
    /// At the prompt, `last` is the slot that `_` names from here on.
    Query {
        value: Expr,
        explain: bool,
        last: Option<Slot>,
    },
    Assert {
        condition: Expr,
        label: Option<String>,
        points: Number,
        hint: Option<String>,
    },
    /// `path` is already joined to the folder of the file that says so.
    Export {
        value: Expr,
        path: PathBuf,
        path_span: Span,
    },
}

#[derive(Debug)]
pub(crate) struct Expr {
    pub(crate) kind: Kind,
    pub(crate) ty: Type,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum Kind {
    Number(Number),
    Bool(bool),
    /// The crisp set of one word; `ε` is the empty one.
    Word(Word),
    EmptySet,

    Value(Slot),
    /// `{0.5, 1}`, as `levels` prints. Braces of events become a `Plus` chain, or `EmptySet`.
    Levels(Vec<Expr>),
    /// `X(w)` or `S(w)`.
    Apply {
        target: Box<Expr>,
        word: Box<Expr>,
    },
    /// Any row of the table but `O` and the folds, which become `EmptySet` and chains. A plant is
    /// the last argument, and `is not` is a `Not` around this.
    Call(&'static Operation, Vec<Expr>),
    Star(Box<Expr>),
    Power(Box<Expr>, u64),
    /// From a fold it may have one operand, or, for `Plus` and `Parallel`, none.
    Chain(ChainOp, Vec<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Compare(Comparison, Box<Expr>, Box<Expr>),

    Not(Box<Expr>),
    /// A block, or one automaton of an imported file.
    Automaton(Box<Block>),
    Supervisor(Vec<Rule>),
    /// An imported supervisor.
    Table(Box<Table>),
    /// Has a mistake that was reported.
    Error,
}

/// An automaton as written. States are places in `states`; a missing grade is 1.
#[derive(Debug, Default)]
pub(crate) struct Block {
    pub(crate) states: Vec<String>,
    /// Events in the alphabet besides those on arcs.
    pub(crate) events: Vec<EventId>,
    pub(crate) initial: Vec<(u32, Option<Box<Expr>>)>,
    /// `None` marks every state.
    pub(crate) marked: Option<Vec<(u32, Option<Box<Expr>>)>>,
    pub(crate) arcs: Vec<BlockArc>,
}

#[derive(Debug)]
pub(crate) struct BlockArc {
    pub(crate) source: u32,
    pub(crate) event: EventId,
    pub(crate) target: u32,
    pub(crate) grade: Option<Box<Expr>>,
}

#[derive(Debug)]
pub(crate) struct Rule {
    pub(crate) words: Expr,
    pub(crate) grades: Expr,
}

impl Expr {
    pub(crate) fn new(kind: Kind, ty: Type, span: Span) -> Self {
        Self { kind, ty, span }
    }

    pub(crate) fn broken(span: Span) -> Self {
        Self::new(Kind::Error, Type::Unknown, span)
    }

    pub(crate) fn number(value: Number, span: Span) -> Self {
        Self::new(Kind::Number(value), Type::Number, span)
    }

    pub(crate) fn word(events: Word, span: Span) -> Self {
        Self::new(Kind::Word(events), Type::Set, span)
    }

    /// Visits the expressions directly inside this one, the grades of a block among them.
    pub(crate) fn for_each_child<'a>(&'a self, mut visit: impl FnMut(&'a Expr)) {
        match &self.kind {
            Kind::Number(_)
            | Kind::Bool(_)
            | Kind::Word(_)
            | Kind::EmptySet
            | Kind::Value(_)
            | Kind::Table(_)
            | Kind::Error => {}
            Kind::Levels(items) | Kind::Call(_, items) | Kind::Chain(_, items) => {
                items.iter().for_each(visit);
            }
            Kind::Star(inner) | Kind::Power(inner, _) | Kind::Not(inner) => visit(inner),
            Kind::Apply {
                target: left,
                word: right,
            }
            | Kind::Binary(_, left, right)
            | Kind::Compare(_, left, right) => {
                visit(left);
                visit(right);
            }

            Kind::Automaton(block) => {
                let states = block.initial.iter().chain(block.marked.iter().flatten());
                states
                    .map(|(_, grade)| grade)
                    .chain(block.arcs.iter().map(|arc| &arc.grade))
                    .filter_map(Option::as_deref)
                    .for_each(visit);
            }
            Kind::Supervisor(rules) => rules
                .iter()
                .flat_map(|rule| [&rule.words, &rule.grades])
                .for_each(visit),
        }
    }

    /// This expression and every one inside it.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Expr> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let part = waiting.pop()?;
            part.for_each_child(|child| waiting.push(child));
            Some(part)
        })
    }

    /// The defined values that it names.
    pub(crate) fn slots(&self) -> impl Iterator<Item = Slot> {
        self.parts().filter_map(|part| match part.kind {
            Kind::Value(slot) => Some(slot),
            _ => None,
        })
    }

    /// Whether it is `E`, `Ec` or the like, which grows as events are declared.
    pub(crate) fn is_set_of_events(&self) -> bool {
        matches!(self.kind, Kind::Call(operation, _) if operation.is_set())
    }

    /// The value, if it is a number known before the program runs.
    pub(crate) fn constant(&self) -> Option<&Number> {
        match &self.kind {
            Kind::Number(number) => Some(number),
            _ => None,
        }
    }
}
