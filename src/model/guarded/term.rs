//! Conditions, and whole numbers that depend on the state. A condition is 1 where it holds.

use std::sync::Arc;

use super::operator::Operator;
use super::variable::{Domain, Label, Variable};

/// Its parts are shared, so a copy is cheap. Constants are folded as it is made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Term(Arc<Node>);

#[derive(Debug, PartialEq, Eq)]
struct Node {
    shape: Shape,
    bounds: (i128, i128),
    depth: usize,
    /// With each shared part counted every time.
    size: usize,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Number(i64),
    Truth(bool),
    Variable(Arc<Variable>),
    /// A component is in one of these states.
    At(Label, Vec<String>),
    Not(Term),
    All(Vec<Term>),
    Any(Vec<Term>),
    /// Of conditions, it is how many hold.
    Sum(Vec<Term>),
    Binary(Operator, Term, Term),
    /// If, then and else.
    Choice([Term; 3]),
}

/// Why a term may not be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Excess {
    Depth,
    Size,
    /// Its value may not fit in 64 bits.
    Value,
}

impl Term {
    pub(crate) const MOST_DEPTH: usize = 256;
    pub(crate) const MOST_SIZE: usize = 1_000_000;

    fn of(shape: Shape) -> Self {
        let bounds = match &shape {
            &Shape::Number(value) => (value.into(), value.into()),
            &Shape::Truth(holds) => (holds.into(), holds.into()),
            Shape::Variable(variable) => {
                let (first, last) = variable.domain.values().into_inner();
                (first.into(), last.into())
            }
            Shape::At(..) | Shape::Not(_) | Shape::All(_) | Shape::Any(_) => (0, 1),
            Shape::Sum(terms) => (terms.iter().map(Term::bounds))
                .fold((0, 0), |sum: (i128, i128), it| {
                    (sum.0.saturating_add(it.0), sum.1.saturating_add(it.1))
                }),
            Shape::Binary(operator, left, right) => operator.bounds(left.bounds(), right.bounds()),
            Shape::Choice([_, yes, no]) => {
                let (yes, no) = (yes.bounds(), no.bounds());
                (yes.0.min(no.0), yes.1.max(no.1))
            }
        };
        let (mut depth, mut size) = (1, 1usize);
        for Term(part) in shape.parts() {
            (depth, size) = (depth.max(part.depth + 1), size.saturating_add(part.size));
        }
        Self(Arc::new(Node {
            shape,
            bounds,
            depth,
            size,
        }))
    }

    pub(crate) fn number(value: i64) -> Self {
        Self::of(Shape::Number(value))
    }

    pub(crate) fn truth(holds: bool) -> Self {
        Self::of(Shape::Truth(holds))
    }

    pub(crate) fn variable(variable: Arc<Variable>) -> Self {
        Self::of(Shape::Variable(variable))
    }

    pub(crate) fn at(component: Label, states: Vec<String>) -> Self {
        match states.is_empty() {
            true => Self::truth(false),
            false => Self::of(Shape::At(component, states)),
        }
    }

    pub(crate) fn not(self) -> Self {
        match self.shape() {
            Shape::Truth(holds) => Self::truth(!holds),
            Shape::Not(inner) => inner.clone(),
            _ => Self::of(Shape::Not(self)),
        }
    }

    pub(crate) fn all(terms: impl IntoIterator<Item = Term>) -> Self {
        Self::joined(terms, true)
    }

    pub(crate) fn any(terms: impl IntoIterator<Item = Term>) -> Self {
        Self::joined(terms, false)
    }

    fn joined(terms: impl IntoIterator<Item = Term>, is_all: bool) -> Self {
        let mut kept = Vec::new();
        for term in terms {
            match (term.shape(), is_all) {
                (&Shape::Truth(holds), _) if holds == is_all => {}
                (Shape::Truth(_), _) => return term,
                // Past the limit nothing is copied, since the term will be refused.
                (Shape::All(inner), true) | (Shape::Any(inner), false)
                    if kept.len() < Self::MOST_SIZE =>
                {
                    kept.extend_from_slice(inner);
                }
                _ => kept.push(term),
            }
        }
        match kept.len() {
            0 => Self::truth(is_all),
            1 => kept.remove(0),
            _ if is_all => Self::of(Shape::All(kept)),
            _ => Self::of(Shape::Any(kept)),
        }
    }

    pub(crate) fn sum(terms: impl IntoIterator<Item = Term>) -> Self {
        let mut kept = Vec::new();
        for term in terms {
            match term.shape() {
                Shape::Sum(inner) if kept.len() < Self::MOST_SIZE => kept.extend_from_slice(inner),
                _ => kept.push(term),
            }
        }
        Self::of(Shape::Sum(kept)).folded()
    }

    pub(crate) fn binary(operator: Operator, left: Term, right: Term) -> Self {
        let constants = left.constant().zip(right.constant());
        let whole = Self::of(Shape::Binary(operator, left, right));
        match constants.map(|(left, right)| operator.apply(left, right)) {
            Some(holds) if operator.is_comparison() => Self::truth(holds != 0),
            Some(value) if whole.excess().is_none() => Self::number(value),
            _ => whole,
        }
    }

    pub(crate) fn choice(condition: Term, yes: Term, no: Term) -> Self {
        match condition.constant() {
            Some(0) => no,
            Some(_) => yes,
            None => Self::of(Shape::Choice([condition, yes, no])),
        }
    }

    /// A choice between two conditions, said with `and`, `or` and `not`.
    pub(crate) fn either(test: Term, yes: Term, no: Term) -> Self {
        match (yes.constant(), no.constant()) {
            (Some(1), _) => Self::any([test, no]),
            (_, Some(1)) => Self::any([test.not(), yes]),
            _ => Self::any([Self::all([test.clone(), yes]), Self::all([test.not(), no])]),
        }
    }

    /// With what `replace` gives for each constant, variable and test of a state.
    pub(crate) fn with_leaves(&self, replace: &dyn Fn(&Term) -> Term) -> Self {
        let inner = |part: &Term| part.with_leaves(replace);
        match self.shape() {
            Shape::Number(_) | Shape::Truth(_) | Shape::Variable(_) | Shape::At(..) => {
                replace(self)
            }
            Shape::Not(part) => inner(part).not(),
            Shape::All(parts) => Self::all(parts.iter().map(inner)),
            Shape::Any(parts) => Self::any(parts.iter().map(inner)),
            Shape::Sum(parts) => Self::sum(parts.iter().map(inner)),
            Shape::Binary(operator, left, right) => {
                Self::binary(*operator, inner(left), inner(right))
            }
            Shape::Choice([test, yes, no]) => Self::choice(inner(test), inner(yes), inner(no)),
        }
    }

    fn folded(self) -> Self {
        let is_constant = self.shape().parts().all(|part| part.constant().is_some());
        match i64::try_from(self.bounds().0) {
            Ok(value) if is_constant => Self::number(value),
            _ => self,
        }
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// Its value lies between these, both included.
    pub(crate) fn bounds(&self) -> (i128, i128) {
        self.0.bounds
    }

    pub(crate) fn size(&self) -> usize {
        self.0.size
    }

    pub(crate) fn constant(&self) -> Option<i64> {
        match *self.shape() {
            Shape::Number(value) => Some(value),
            Shape::Truth(holds) => Some(holds.into()),
            _ => None,
        }
    }

    pub(crate) fn is_true(&self) -> bool {
        *self.shape() == Shape::Truth(true)
    }

    pub(crate) fn is_condition(&self) -> bool {
        match self.shape() {
            Shape::Number(_) | Shape::Sum(_) => false,
            Shape::Truth(_) | Shape::At(..) | Shape::Not(_) | Shape::All(_) | Shape::Any(_) => true,
            Shape::Variable(variable) => variable.domain == Domain::Boolean,
            Shape::Binary(operator, ..) => operator.is_comparison(),
            Shape::Choice([_, yes, _]) => yes.is_condition(),
        }
    }

    /// Whoever builds terms from input asks this of each, since all else recurses on them.
    pub(crate) fn excess(&self) -> Option<Excess> {
        let (low, high) = self.bounds();
        if self.0.depth > Self::MOST_DEPTH {
            Some(Excess::Depth)
        } else if self.size() > Self::MOST_SIZE {
            Some(Excess::Size)
        } else {
            (low < i64::MIN.into() || high > i64::MAX.into()).then_some(Excess::Value)
        }
    }

    /// The same for terms that are one object.
    pub(super) fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }
}

impl Shape {
    pub(crate) fn parts(&self) -> impl DoubleEndedIterator<Item = &Term> {
        let (first, rest): (_, &[Term]) = match self {
            Self::Number(_) | Self::Truth(_) | Self::Variable(_) | Self::At(..) => (None, &[]),
            Self::Not(inner) => (Some(inner), &[]),
            Self::All(terms) | Self::Any(terms) | Self::Sum(terms) => (None, terms),
            Self::Binary(_, left, right) => (Some(left), std::slice::from_ref(right)),
            Self::Choice(terms) => (None, terms),
        };
        first.into_iter().chain(rest)
    }
}
