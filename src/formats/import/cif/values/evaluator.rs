//! Evaluates an expression by its form.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::super::errors::{Outcome, malformed, timed, too_large, unsupported};
use super::super::model::Locations;
use super::super::names::not_a;
use super::super::scopes::{ScopeId, Scopes, Symbol};
use super::super::solver::Solver;
use super::super::syntax::tree::{Expression, Form, Name};
use super::super::work::{Work, within_limits};
use super::value::{Sort, Value};
use crate::diagnostic::{Span, code};
use crate::model::{Operator, Shape, Term, Variable};

/// Of expressions, and of the declarations that they refer to and that are not yet known.
const MOST_DEPTH: usize = 150;

#[derive(Clone)]
pub(super) enum Memo<T> {
    Unknown,
    Begun,
    Known(Outcome<T>),
}

pub(crate) struct Evaluator<'a> {
    pub(crate) scopes: &'a Scopes<'a>,
    pub(crate) work: &'a Work<'a>,
    pub(super) solver: &'a Solver,
    pub(super) formulas: Vec<Memo<Value>>,
    /// Each with what its initial values ask of the initial state, where they depend on it.
    pub(super) variables: Vec<Memo<(Arc<Variable>, Term)>>,
    pub(super) locations: FxHashMap<ScopeId, Rc<Locations>>,
    /// The named types that are being worked out.
    pub(super) open_types: Vec<(Span, ScopeId)>,
    /// What `?` stands for.
    pub(crate) received: Option<Value>,
    depth: usize,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(scopes: &'a Scopes<'a>, solver: &'a Solver) -> Self {
        Self {
            scopes,
            work: scopes.work,
            solver,
            formulas: vec![Memo::Unknown; scopes.formulas.len()],
            variables: vec![Memo::Unknown; scopes.variables.len()],
            locations: FxHashMap::default(),
            open_types: Vec::new(),
            received: None,
            depth: 0,
        }
    }

    pub(super) fn deeper<T>(
        &mut self,
        span: Span,
        inner: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        if self.depth == MOST_DEPTH {
            let message =
                format!("this is nested more than {MOST_DEPTH} deep, with all that it refers to");
            return Err(too_large(
                span,
                message,
                "declare each value before those that use it",
            ));
        }
        self.work.spend(1, span)?;
        self.depth += 1;
        let outcome = inner(self);
        self.depth -= 1;
        outcome
    }

    pub(crate) fn value(&mut self, expression: &Expression, scope: ScopeId) -> Outcome<Value> {
        let value = self.deeper(expression.span, |it| it.by_form(expression, scope))?;
        if let Some(term) = value.term() {
            within_limits(term, expression.span)?;
            // The term around this one may copy these.
            if let Shape::All(parts) | Shape::Any(parts) | Shape::Sum(parts) = term.shape() {
                self.work.spend(parts.len() / 4, expression.span)?;
            }
        }
        Ok(value)
    }

    pub(super) fn values(&mut self, items: &[Expression], scope: ScopeId) -> Outcome<Vec<Value>> {
        let mut values = Vec::new();
        for item in items {
            values.push(self.value(item, scope)?);
        }
        Ok(values)
    }

    pub(crate) fn condition(&mut self, expression: &Expression, scope: ScopeId) -> Outcome<Term> {
        self.value(expression, scope)?.condition(expression.span)
    }

    /// All of them hold.
    pub(crate) fn conditions(&mut self, all: &[Expression], scope: ScopeId) -> Outcome<Term> {
        let mut terms = Vec::new();
        for expression in all {
            terms.push(self.condition(expression, scope)?);
        }
        Ok(Term::all(terms))
    }

    fn by_form(&mut self, expression: &Expression, scope: ScopeId) -> Outcome<Value> {
        let span = expression.span;
        match &expression.form {
            Form::Name(name) => self.named(name, scope),
            Form::Not(inner) => self
                .condition(inner, scope)
                .map(|it| Value::Boolean(it.not())),
            Form::Negative(inner) => self.value(inner, scope).and_then(|it| negative(it, span)),
            Form::Chain(first, rest) => self.chain(first, rest, scope),
            Form::If(branches) => self.first_branch(branches, scope, span),
            Form::Switch(subject, cases) => self.switch(subject, cases, scope, span),
            Form::List(items) => self.collection(Sort::List, items, scope, span),
            Form::Set(items) => self.collection(Sort::Set, items, scope, span),
            Form::Tuple(items) => self.collection(Sort::Tuple(Vec::new()), items, scope, span),
            Form::Dictionary(items) => self.collection(Sort::Dictionary, items, scope, span),
            Form::Index(parts) => self.index(&parts[0], &parts[1], scope),
            Form::Slice(whole, ends) => self.slice(whole, ends, scope),
            Form::Call(function, arguments) => self.call(function, arguments, scope, span),
            Form::Cast(parts) => self.cast(&parts.0, &parts.1, scope),
            leaf => self.leaf(leaf, span),
        }
    }

    fn leaf(&self, form: &Form, span: Span) -> Outcome<Value> {
        match form {
            &Form::Truth(holds) => Ok(Value::Boolean(Term::truth(holds))),
            &Form::Integer(value) => Ok(Value::integer(value)),
            &Form::Real(value) => Ok(Value::Real(value)),
            Form::Text(text) => {
                self.work.spend_on_text(text, span)?;
                Ok(Value::Text(text.as_str().into()))
            }
            Form::Received => self.received.clone().ok_or_else(|| {
                let help =
                    "use it in the updates of an edge that receives from a channel with data";
                malformed(span, "no value is received here", help)
            }),
            Form::Timed(what) => Err(timed(span, what)),
            Form::Sample => {
                let help = "give each outcome an uncontrollable edge of its own";
                Err(unsupported(span, "samples of distributions", help))
            }
            _ => {
                let help = "test one of its locations, or use `switch self`";
                Err(unsupported(span, "an automaton as a value", help))
            }
        }
    }

    fn named(&mut self, name: &Name, scope: ScopeId) -> Outcome<Value> {
        match self.scopes.resolve(name, scope)? {
            Symbol::Formula(formula) => self.formula(formula, name),
            Symbol::Variable(variable) => self.variable(variable).map(|it| Value::of(&it.0)),
            other => self.fixed(other, name),
        }
    }

    fn fixed(&mut self, symbol: Symbol, name: &Name) -> Outcome<Value> {
        match symbol {
            Symbol::Literal(names, place) => Ok(Value::Named(Term::number(place as i64), names)),
            Symbol::Location(automaton, place) => {
                self.work.spend_on_text(&name.text, name.span)?;
                Ok(Value::Boolean(self.locations(automaton).at(&[place])))
            }
            Symbol::Function => {
                let what = format!("the user-defined function {}", code(&name.text));
                let help = "write out what it computes, with `alg`, `if` or `switch`";
                Err(unsupported(name.span, &what, help))
            }
            other => Err(not_a(name, &other, "a value")),
        }
    }
}

pub(super) fn negative(value: Value, span: Span) -> Outcome<Value> {
    Ok(match value {
        Value::Real(value) => Value::Real(-value),
        _ => Value::Integer(Term::binary(
            Operator::Minus,
            Term::number(0),
            value.whole(span)?,
        )),
    })
}
