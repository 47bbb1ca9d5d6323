//! Checked expressions, and the blocks that hold them.

use std::ops::Range;
use std::sync::Arc;

use super::iteration::Iteration;
use crate::control::Table;
use crate::diagnostic::Span;
use crate::model::{EventId, Label, Number, Term, Variable, Word};
use crate::operations::Operation;
use crate::syntax::ast::{BinaryOp, ChainOp, Comparison};
use crate::values::{Slot, Type};

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub(crate) kind: Kind,
    pub(crate) ty: Type,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Number(Number),
    Bool(bool),
    /// The crisp set of one word; `ε` is the empty one.
    Word(Word),
    EmptySet,

    Value(Slot),
    /// `{0.5, 1}`, as `levels` prints. Braces of events become a `Plus` chain, or `EmptySet`.
    Levels(Vec<Expr>),
    /// `0.4/poor + 0.8/good`, as a fuzzy state prints.
    FuzzyState(Vec<(String, Expr)>),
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
    /// A variable, or a condition of an imported file.
    Term(Term),
    At(Box<At>),
    /// A block, a call of a template, or one automaton of an imported file.
    Automaton(Box<Block>),
    /// How it is called. Its lines are in the scope.
    Template(String),
    Requirement(Box<Demands>),
    Supervisor(Vec<Rule>),
    /// An imported supervisor.
    Table(Arc<Table>),
    /// Has a mistake that was reported.
    Error,
}

/// `X at s`. The checker knows the label unless X is computed, and has no X if it is still to come.
#[derive(Clone, Debug)]
pub(crate) struct At {
    pub(crate) subject: Option<Expr>,
    pub(crate) label: Option<Label>,
    pub(crate) states: Vec<(String, Span)>,
}

/// An automaton as written. States are places in `states`; a missing grade is 1.
#[derive(Clone, Debug, Default)]
pub(crate) struct Block {
    pub(crate) states: Arc<Vec<String>>,
    /// Events in the alphabet besides those on arcs.
    pub(crate) events: Vec<ArcEvent>,
    pub(crate) initial: Vec<(u32, Option<Box<Expr>>)>,
    /// Whether it has an initial vector, in which no state needs grade 1.
    pub(crate) may_start_below_one: bool,
    /// `None` marks every state.
    pub(crate) marked: Option<Vec<(u32, Option<Box<Expr>>)>>,
    pub(crate) arcs: Vec<BlockArc>,
    /// The named sets that stand for events.
    pub(crate) sets: Vec<Expr>,
    pub(crate) clauses: Vec<Clause>,
    /// What its own conditions call it.
    pub(crate) own: Option<Label>,
    /// The statement that has its lines.
    pub(crate) statement: Span,
    /// The one that it is a call of.
    pub(crate) template: Option<Expr>,
    pub(crate) imported: ImportedTraits,
}

/// What only another tool's file can say of an automaton.
#[derive(Clone, Debug, Default)]
pub(crate) struct ImportedTraits {
    pub(crate) label: Option<Label>,
    pub(crate) is_hidden: bool,
    pub(crate) invariant: Option<Term>,
    pub(crate) variables: Vec<Arc<Variable>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ArcEvent {
    One(EventId),
    /// Each event of the set at this place in `Block::sets`.
    Set(u32),
}

#[derive(Clone, Debug)]
pub(crate) struct BlockArc {
    pub(crate) source: u32,
    pub(crate) event: ArcEvent,
    pub(crate) target: u32,
    pub(crate) grade: Option<Box<Expr>>,
}

/// The `when` and `do` of one line, which are for these places in one of the block's lists.
#[derive(Clone, Debug)]
pub(crate) struct Clause {
    pub(crate) governed: Governed,
    pub(crate) places: Range<usize>,
    pub(crate) guard: Option<Expr>,
    /// Each variable and its new value.
    pub(crate) assignments: Vec<(Expr, Expr)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Governed {
    Initial,
    Marked,
    Arcs,
}

/// A requirement as written.
#[derive(Clone, Debug)]
pub(crate) struct Demands {
    pub(crate) name: String,
    pub(crate) demands: Vec<Demand>,
}

/// `never C` if it has no sets of events, and otherwise `a, b needs C`. A missing tolerance is 0.
#[derive(Clone, Debug)]
pub(crate) struct Demand {
    pub(crate) events: Vec<Expr>,
    pub(crate) condition: Expr,
    pub(crate) tolerance: Option<Box<Expr>>,
    pub(crate) span: Span,
    pub(crate) iteration: Option<Iteration>,
    /// If it comes from another tool's file, whether it is optional.
    pub(crate) import: Option<bool>,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) words: Expr,
    pub(crate) grades: Expr,
}

/// What a copy of an expression costs, and how deep it nests.
pub(crate) struct Extent {
    pub(crate) size: u64,
    pub(crate) depth: usize,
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

    /// Of a variable, a condition or a number that depends on the state.
    pub(crate) fn of_term(term: Term, span: Span) -> Self {
        let ty = Type::of_term(&term);
        Self::new(Kind::Term(term), ty, span)
    }

    pub(crate) fn variable(variable: Arc<Variable>, span: Span) -> Self {
        Self::of_term(Term::variable(variable), span)
    }

    pub(crate) fn word(events: Word, span: Span) -> Self {
        Self::new(Kind::Word(events), Type::Set, span)
    }

    pub(crate) fn extent(&self) -> Extent {
        let own = match &self.kind {
            Kind::Automaton(block) => block.arcs.len(),
            Kind::Word(word) => word.len(),
            _ => 0,
        };
        let (mut size, mut depth) = (1 + own as u64, 1);
        self.for_each_child(|child| {
            let inner = child.extent();
            (size, depth) = (size + inner.size, depth.max(inner.depth + 1));
        });
        Extent { size, depth }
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
            | Kind::Term(_)
            | Kind::Template(_)
            | Kind::Error => {}
            Kind::Levels(items) | Kind::Call(_, items) | Kind::Chain(_, items) => {
                items.iter().for_each(visit);
            }
            Kind::FuzzyState(terms) => terms.iter().map(|it| &it.1).for_each(visit),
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
                    .chain(&block.sets)
                    .chain(&block.template)
                    .for_each(&mut visit);
                for clause in &block.clauses {
                    let sides = clause.assignments.iter().flat_map(|it| [&it.0, &it.1]);
                    clause.guard.iter().chain(sides).for_each(&mut visit);
                }
            }
            Kind::At(at) => at.subject.iter().for_each(visit),
            Kind::Requirement(requirement) => {
                for it in &requirement.demands {
                    let rest = [&it.condition].into_iter().chain(it.tolerance.as_deref());
                    it.events.iter().chain(rest).for_each(&mut visit);
                }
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
