//! The value of an expression.

use std::rc::Rc;
use std::sync::Arc;

use super::super::errors::{Outcome, malformed, too_large, unsupported};
use super::super::work::Work;
use crate::diagnostic::{Diagnostic, Span, code, listed};
use crate::model::{Domain, Operator, Shape, Term, Variable};

const MOST_DEPTH: usize = 32;

#[derive(Clone)]
pub(crate) enum Value {
    Boolean(Term),
    Integer(Term),
    /// The place among these literals.
    Named(Term, Arc<[String]>),
    Real(f64),
    Text(Rc<str>),
    Collection(Rc<Collection>),
}

pub(crate) struct Collection {
    pub(crate) sort: Sort,
    pub(crate) items: Vec<Value>,
    depth: usize,
    is_constant: bool,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Sort {
    List,
    /// Its items are constant and distinct.
    Set,
    /// Its items are tuples of a key and a value.
    Dictionary,
    /// With the names of its fields, once a type has given them.
    Tuple(Vec<String>),
}

impl Value {
    pub(super) fn integer(value: i64) -> Self {
        Self::Integer(Term::number(value))
    }

    pub(super) fn of(variable: &Arc<Variable>) -> Self {
        let term = Term::variable(variable.clone());
        match &variable.domain {
            Domain::Boolean => Self::Boolean(term),
            Domain::Range(..) => Self::Integer(term),
            Domain::Named(names) => Self::Named(term, names.clone()),
        }
    }

    pub(super) fn collection(sort: Sort, items: Vec<Value>, span: Span) -> Outcome<Self> {
        let depths = items.iter().map(|item| match item {
            Self::Collection(inner) => inner.depth,
            _ => 0,
        });
        let depth = 1 + depths.max().unwrap_or(0);
        if depth > MOST_DEPTH {
            let message = format!("this value is nested more than {MOST_DEPTH} deep");
            return Err(too_large(
                span,
                message,
                "use fewer levels of lists or tuples",
            ));
        }
        Ok(Self::Collection(Rc::new(Collection {
            is_constant: items.iter().all(Self::is_constant),
            sort,
            items,
            depth,
        })))
    }

    pub(super) fn term(&self) -> Option<&Term> {
        match self {
            Self::Boolean(term) | Self::Integer(term) | Self::Named(term, _) => Some(term),
            Self::Real(_) | Self::Text(_) | Self::Collection(_) => None,
        }
    }

    pub(super) fn is_constant(&self) -> bool {
        match self {
            Self::Collection(collection) => collection.is_constant,
            _ => self.term().is_none_or(|term| term.constant().is_some()),
        }
    }

    fn what(&self) -> String {
        match self {
            Self::Boolean(_) => "a condition".into(),
            Self::Integer(_) => "an integer".into(),
            Self::Named(_, names) => one_of(names),
            Self::Real(_) => "a real number".into(),
            Self::Text(_) => "a string".into(),
            Self::Collection(collection) => match collection.sort {
                Sort::List => "a list".into(),
                Sort::Set => "a set".into(),
                Sort::Dictionary => "a dictionary".into(),
                Sort::Tuple(_) => format!("a tuple of {}", collection.items.len()),
            },
        }
    }

    pub(crate) fn is_not(&self, wanted: &str, span: Span) -> Diagnostic {
        let message = format!("expected {wanted}, found {}", self.what());
        let help = "check the types, and the brackets: `not` binds more tightly than `=`";
        malformed(span, message, help)
    }

    pub(super) fn condition(&self, span: Span) -> Outcome<Term> {
        match self {
            Self::Boolean(term) => Ok(term.clone()),
            _ => Err(self.is_not("a condition", span)),
        }
    }

    pub(super) fn whole(&self, span: Span) -> Outcome<Term> {
        match self {
            Self::Integer(term) => Ok(term.clone()),
            _ => Err(self.is_not("an integer", span)),
        }
    }

    pub(super) fn real(&self, span: Span) -> Outcome<f64> {
        match self {
            Self::Real(value) => Ok(*value),
            Self::Integer(term) => {
                (term.constant().map(|it| it as f64)).ok_or_else(|| varying(span, "a real number"))
            }
            _ => Err(self.is_not("a number", span)),
        }
    }

    /// Its term, if it has the type of `other`, which must have a term.
    pub(super) fn like(&self, other: &Value, span: Span) -> Outcome<Term> {
        match (self, other) {
            (Self::Boolean(term), Self::Boolean(_)) | (Self::Integer(term), Self::Integer(_)) => {
                Ok(term.clone())
            }
            (Self::Named(term, own), Self::Named(_, names)) if same(own, names) => Ok(term.clone()),
            _ => Err(self.is_not(&other.what(), span)),
        }
    }

    /// Its term, if the variable can take a value of its type.
    pub(crate) fn for_variable(&self, variable: &Arc<Variable>, span: Span) -> Outcome<Term> {
        self.like(&Self::of(variable), span)
    }

    pub(super) fn equals(&self, other: &Value, work: &Work, span: Span) -> Outcome<Term> {
        work.spend(1, span)?;
        match (self, other) {
            (Self::Real(_), _) | (Self::Integer(_), Self::Real(_)) => {
                Ok(Term::truth(self.real(span)? == other.real(span)?))
            }
            (Self::Text(left), Self::Text(right)) => Ok(Term::truth(left == right)),
            (Self::Collection(left), Self::Collection(right)) => left.equals(right, work, span),
            (Self::Named(left, _), _) => same_literal(left, &other.like(self, span)?, work, span),
            (Self::Boolean(left), _) => Ok(equivalent(left.clone(), other.like(self, span)?)),
            (Self::Integer(left), _) => Ok(Term::binary(
                Operator::Equal,
                left.clone(),
                other.like(self, span)?,
            )),
            _ => Err(other.is_not(&self.what(), span)),
        }
    }

    pub(super) fn is_among(&self, items: &[Value], work: &Work, span: Span) -> Outcome<Term> {
        let tests = items.iter().map(|item| self.equals(item, work, span));
        Ok(Term::any(tests.collect::<Outcome<Vec<_>>>()?))
    }
}

impl Collection {
    fn equals(&self, other: &Self, work: &Work, span: Span) -> Outcome<Term> {
        if self.items.len() != other.items.len() {
            return Ok(Term::truth(false));
        }
        let tests = self
            .items
            .iter()
            .zip(&other.items)
            .map(|(own, same_place)| match self.sort {
                Sort::List | Sort::Tuple(_) => own.equals(same_place, work, span),
                Sort::Set | Sort::Dictionary => own.is_among(&other.items, work, span),
            });
        Ok(Term::all(tests.collect::<Outcome<Vec<_>>>()?))
    }
}

/// Enumerations with the same literals are one type.
pub(super) fn same(left: &Arc<[String]>, right: &Arc<[String]>) -> bool {
    Arc::ptr_eq(left, right) || left == right
}

pub(super) fn one_of(literals: &[String]) -> String {
    format!("one of {}", listed(literals.iter().map(|it| code(it))))
}

pub(super) fn varying(span: Span, what: &str) -> Diagnostic {
    let help =
        "only conditions, integers and enumerations may depend on the state; say it with those";
    unsupported(span, &format!("{what} that depends on the state"), help)
}

pub(super) fn equivalent(left: Term, right: Term) -> Term {
    match (left.constant(), right.constant()) {
        (Some(0), _) => right.not(),
        (Some(_), _) => right,
        (_, Some(0)) => left.not(),
        (_, Some(_)) => left,
        _ => Term::binary(Operator::Equal, left, right),
    }
}

/// Takes choices apart, so that each comparison is of a variable with a literal or another variable.
fn same_literal(left: &Term, right: &Term, work: &Work, span: Span) -> Outcome<Term> {
    work.spend(1, span)?;
    let (other, [test, yes, no]) = match (left.shape(), right.shape()) {
        (Shape::Choice(parts), _) => (right, parts),
        (_, Shape::Choice(parts)) => (left, parts),
        (Shape::Number(_), _) => {
            return Ok(Term::binary(Operator::Equal, right.clone(), left.clone()));
        }
        _ => return Ok(Term::binary(Operator::Equal, left.clone(), right.clone())),
    };
    let (yes, no) = (
        same_literal(yes, other, work, span)?,
        same_literal(no, other, work, span)?,
    );
    work.kept(Term::either(test.clone(), yes, no), span)
}
