//! `if` and `switch`.

use std::collections::BTreeSet;

use super::super::errors::{Outcome, malformed};
use super::super::scopes::{ScopeId, Symbol};
use super::super::syntax::tree::{Expression, Form};
use super::super::work::within_limits;
use super::evaluator::Evaluator;
use super::value::{Value, varying};
use crate::diagnostic::{Diagnostic, Span};
use crate::model::Term;

/// More cases than this are halved, so that the term does not grow as deep as they are many.
const LONGEST_CHAIN: usize = 16;

impl Evaluator<'_> {
    /// A branch that is never taken is not evaluated, since it may divide by zero.
    pub(super) fn first_branch(
        &mut self,
        branches: &[(Vec<Expression>, Expression)],
        scope: ScopeId,
        span: Span,
    ) -> Outcome<Value> {
        let mut cases = Vec::new();
        for (guards, value) in branches {
            let test = self.conditions(guards, scope)?;
            if self.add_case(&mut cases, test, value, scope)? {
                break;
            }
        }
        self.chosen(&cases, span)
    }

    /// Tells whether no later case can be reached.
    fn add_case(
        &mut self,
        cases: &mut Vec<(Term, Value)>,
        test: Term,
        value: &Expression,
        scope: ScopeId,
    ) -> Outcome<bool> {
        let is_last = test.is_true();
        if test.constant() != Some(0) {
            cases.push((test, self.value(value, scope)?));
        }
        Ok(is_last)
    }

    pub(super) fn switch(
        &mut self,
        subject: &Expression,
        branches: &[(Option<Expression>, Expression)],
        scope: ScopeId,
        span: Span,
    ) -> Outcome<Value> {
        let keys: Vec<_> = branches.iter().flat_map(|it| &it.0).collect();
        let has_else = keys.len() < branches.len();
        let (tests, is_complete) = match self.automaton(subject, scope)? {
            Some(automaton) => self.location_tests(automaton, &keys)?,
            None => {
                let (value, mut tests) = (self.value(subject, scope)?, Vec::new());
                for key in keys {
                    tests.push(value.equals(&self.value(key, scope)?, self.work, key.span)?);
                }
                let rest = Term::any(tests.iter().cloned()).not();
                (tests, has_else || self.solver.can_hold(&rest) != Some(true))
            }
        };
        if !is_complete && !has_else {
            return Err(incomplete(span));
        }
        let mut cases = Vec::new();
        for (test, (_, value)) in tests.into_iter().chain([Term::truth(true)]).zip(branches) {
            if self.add_case(&mut cases, test, value, scope)? {
                break;
            }
        }
        self.chosen(&cases, span)
    }

    fn automaton(&self, subject: &Expression, scope: ScopeId) -> Outcome<Option<ScopeId>> {
        let component = match &subject.form {
            Form::Own => scope,
            Form::Name(name) => match self.scopes.resolve(name, scope)? {
                Symbol::Component(component) => component,
                _ => return Ok(None),
            },
            _ => return Ok(None),
        };
        Ok(self.scopes.all[component].automaton.map(|_| component))
    }

    /// With whether every location has one.
    fn location_tests(&mut self, of: ScopeId, keys: &[&Expression]) -> Outcome<(Vec<Term>, bool)> {
        let locations = self.locations(of);
        let (mut tests, mut seen) = (Vec::new(), BTreeSet::new());
        for key in keys {
            let Form::Name(name) = &key.form else {
                return Err(malformed(
                    key.span,
                    "expected a location",
                    "name one of the automaton's",
                ));
            };
            self.work.spend_on_text(&name.text, name.span)?;
            let place = self.scopes.location(name, of)?;
            seen.insert(place);
            tests.push(locations.at(&[place]));
        }
        Ok((tests, seen.len() == locations.names.len()))
    }

    /// The value of the first case whose test holds, and otherwise of the last.
    pub(super) fn chosen(&self, cases: &[(Term, Value)], span: Span) -> Outcome<Value> {
        let (first, rest) = match cases.len() {
            0 => return Err(incomplete(span)),
            1 => return Ok(cases[0].1.clone()),
            count if count > LONGEST_CHAIN => cases.split_at(count / 2),
            _ => cases.split_at(1),
        };
        let test = self
            .work
            .kept(Term::any(first.iter().map(|it| it.0.clone())), span)?;
        let (yes, no) = (self.chosen(first, span)?, self.chosen(rest, span)?);
        let value = match &yes {
            Value::Boolean(term) => {
                Value::Boolean(Term::either(test, term.clone(), no.like(&yes, span)?))
            }
            Value::Integer(term) => {
                Value::Integer(Term::choice(test, term.clone(), no.like(&yes, span)?))
            }
            Value::Named(term, names) => Value::Named(
                Term::choice(test, term.clone(), no.like(&yes, span)?),
                names.clone(),
            ),
            _ => return Err(varying(span, "a real number, a string or a collection")),
        };
        value.term().map_or(Ok(()), |it| within_limits(it, span))?;
        Ok(value)
    }
}

fn incomplete(span: Span) -> Diagnostic {
    malformed(
        span,
        "this `switch` lacks a case for some value",
        "add the case, or an `else`",
    )
}
