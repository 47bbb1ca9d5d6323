//! The syntax tree. Chains of one operator are flat lists, so its depth is bounded by nesting.

use std::cmp::Ordering;

use crate::diagnostic::{Diagnostic, Span};
use crate::model::{Number, Status};

/// What `syntax::parse(file, text)` returns.
#[derive(Debug)]
pub(crate) struct Parsed {
    pub(crate) statements: Vec<Statement>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// False if reading was given up, so that the text may define names that are not here.
    pub(crate) is_read: bool,
}

impl Parsed {
    pub(super) fn refused(diagnostic: Diagnostic) -> Self {
        Self {
            statements: Vec::new(),
            diagnostics: vec![diagnostic],
            is_read: false,
        }
    }
}

/// `start`, `"belt on"` or `start[i + 1]`. The text is composed (NFC) and unquoted.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) quoted: bool,
    pub(crate) indices: Vec<Integer>,
    pub(crate) span: Span,
    /// The checker put it in place of a loop variable or a parameter, so it is not one itself.
    pub(crate) is_final: bool,
}

/// A path or a label in quotes, exactly as written.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub(crate) text: String,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub(crate) kind: StatementKind,
    pub(crate) span: Span,
}

impl Statement {
    /// Frees its expressions and lines, which are most of a tree, and keeps its kind, names and places.
    pub(crate) fn keep_only_outline(&mut self) {
        use StatementKind::*;
        match &mut self.kind {
            Let { value, .. }
            | Language { value, .. }
            | Export { value, .. }
            | Query(value)
            | Explain(value)
            | Assert {
                condition: value, ..
            } => value.kind = ExprKind::Error,
            Automaton { lines, .. } | Requirement { lines, .. } => *lines = Vec::new(),
            Supervisor { rules, .. } => *rules = Vec::new(),
            For { body, .. } | If { body, .. } => body.iter_mut().for_each(Self::keep_only_outline),
            Events { .. } | Variable { .. } | Import { .. } | Submitted { .. } | Error { .. } => {}
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum StatementKind {
    Events {
        status: Option<Status>,
        /// Each with its degree, if it has one.
        names: Vec<Graded<Name>>,
    },
    Let {
        name: Name,
        value: Expr,
    },
    Language {
        name: Name,
        value: Expr,
    },
    /// With parameters it is a template, and each call makes an automaton.
    Automaton {
        name: Name,
        parameters: Option<Vec<Name>>,
        lines: Vec<Line>,
    },
    Requirement {
        name: Name,
        lines: Vec<Line>,
    },
    Variable {
        name: Name,
        values: Box<Values>,
        initial: Option<Box<Start>>,
    },
    If {
        condition: Expr,
        body: Vec<Statement>,
    },
    Supervisor {
        name: Name,
        rules: Vec<Rule>,
    },
    Query(Expr),
    Explain(Expr),
    Assert {
        condition: Expr,
        label: Option<Text>,
        points: Option<Expr>,
        hint: Option<Text>,
    },
    Import {
        selection: Option<Selection>,
        path: Text,
        name: Option<Name>,
    },
    Export {
        value: Expr,
        path: Text,
    },
    For {
        range: Range,
        body: Vec<Statement>,
    },
    Submitted {
        names: Vec<Name>,
        by_hand: bool,
    },
    /// Did not parse, and has been reported. What it seems to introduce is kept, so that later
    /// uses get no message of their own.
    Error {
        value: Option<Name>,
        events: Vec<Name>,
    },
}

/// What stands before `from`: `plants`, `specs`, or an automaton's name in quotes.
#[derive(Clone, Debug)]
pub(crate) enum Selection {
    Plants,
    Specs,
    Named(Text),
}

/// `i in 1..n`
#[derive(Clone, Debug)]
pub(crate) struct Range {
    pub(crate) variable: Name,
    pub(crate) values: Box<Values>,
    /// The `if` that may follow it in a fold.
    pub(crate) filter: Option<Box<Expr>>,
}

/// What follows the `=` of a variable: a value, several in braces, or a range of them.
#[derive(Clone, Debug)]
pub(crate) enum Start {
    At(Expr),
    Between(Expr, Expr),
}

/// What follows `in`.
#[derive(Clone, Debug)]
pub(crate) enum Values {
    Between(Integer, Integer),
    Listed(Vec<Expr>, Span),
}

impl Values {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Between(first, last) => first.span.to(last.span),
            Self::Listed(_, span) => *span,
        }
    }
}

/// A line of an automaton or a requirement. A state is an `Integer`, whose `Name` case may be a plain name.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub(crate) kind: LineKind,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum LineKind {
    /// With what follows `when`.
    Initial(Vec<Graded<Integer>>, Option<Box<Expr>>),
    Marked(Vec<Graded<Integer>>, Option<Box<Expr>>),
    States(Vec<Integer>),
    Events(Vec<Name>),
    Matrix(Box<Matrix>),
    Arcs {
        source: Integer,
        target: Integer,
        events: Vec<Graded<Name>>,
        effect: Option<Box<Effect>>,
    },
    /// `never C` if it has no events, and otherwise `a, b needs C`.
    Demand {
        events: Vec<Name>,
        condition: Box<Graded<Expr>>,
    },
    If {
        condition: Expr,
        body: Vec<Line>,
    },
    For {
        range: Range,
        body: Vec<Line>,
    },
    /// Did not parse, and has been reported.
    Error,
}

/// `initial [0.9, 0.1]` or `a = [0.4 0.8; 0.2 0.2]`. It has a row, and no row is empty.
#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    pub(crate) subject: MatrixOf,
    pub(crate) rows: Vec<MatrixRow>,
    /// From bracket to bracket.
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum MatrixOf {
    Initial,
    Marked,
    Event(Name),
}

#[derive(Clone, Debug)]
pub(crate) struct MatrixRow {
    pub(crate) entries: Vec<Expr>,
    pub(crate) span: Span,
}

/// `when C do x := e, y := f`
#[derive(Clone, Debug)]
pub(crate) struct Effect {
    pub(crate) guard: Option<Expr>,
    pub(crate) assignments: Vec<(Name, Expr)>,
}

/// `item | 0.9`
#[derive(Clone, Debug)]
pub(crate) struct Graded<T> {
    pub(crate) item: T,
    pub(crate) grade: Option<Expr>,
}

/// A line of a supervisor: `words : grades`.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) words: Expr,
    pub(crate) grades: Expr,
}

/// Integer arithmetic, as in indices, ranges, exponents and states.
#[derive(Clone, Debug)]
pub(crate) struct Integer {
    pub(crate) kind: IntegerKind,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum IntegerKind {
    /// The checker refuses one that is not whole.
    Literal(Number),
    Name(Name),
    Negate(Box<Integer>),
    Binary(IntegerOp, Box<Integer>, Box<Integer>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum IntegerOp {
    Add,
    Subtract,
    Multiply,
    Remainder,
}

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum ExprKind {
    Number(Number),
    Bool(bool),
    Epsilon,
    /// `∅`. The letter `O` is a `Name`.
    EmptySet,
    /// Also `_`, and `automaton` as the target of a call.
    Name(Name),
    Parens(Box<Expr>),
    /// `{a, b}`
    Braces(Vec<Expr>),
    Call {
        target: Box<Expr>,
        arguments: Vec<Expr>,
    },
    /// `target(item for i in 1..n for j in 1..i)`
    Fold {
        target: Box<Expr>,
        item: Box<Expr>,
        ranges: Vec<Range>,
    },
    Star(Box<Expr>),
    Power(Box<Expr>, Box<Integer>),
    Negate(Box<Expr>),
    /// Two or more operands of one associative operator.
    Chain(ChainOp, Vec<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Compare(Comparison, Box<Expr>, Box<Expr>),
    /// `X at s` or `X at {s, t}`
    At(Box<Expr>, Vec<Integer>),
    /// One operand before `wrt`, or two for `scp` and `supervisor La, Ll`.
    Synthesis {
        op: &'static str,
        operands: Vec<Expr>,
        plant: Box<Expr>,
    },
    /// The checker tells the property from its name, and whether it takes `wrt`.
    Is {
        subject: Box<Expr>,
        negated: bool,
        property: Text,
        plant: Option<Box<Expr>>,
    },
    Not(Box<Expr>),
    /// Did not parse, and has been reported.
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ChainOp {
    /// `+`: union or addition.
    Plus,
    Intersection,
    Concatenation,
    Parallel,
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BinaryOp {
    /// `/`: lowering, a fraction, the closed loop or the quotient.
    Slash,
    Minus,
    /// `*` between numbers.
    Times,
    Remainder,
    Product,
    Difference,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    /// Whether it holds of two sides that stand in this order.
    pub(crate) fn accepts(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::LessOrEqual => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::GreaterOrEqual => order.is_ge(),
        }
    }

    /// How it wants its left side to stand to its right.
    pub(crate) fn direction(self) -> Ordering {
        match self {
            Self::Less | Self::LessOrEqual => Ordering::Less,
            Self::Equal | Self::NotEqual => Ordering::Equal,
            Self::Greater | Self::GreaterOrEqual => Ordering::Greater,
        }
    }
}
