//! Works out expressions, as far as they do not depend on the state.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::context::{Context, Reference, Scope};
use super::syntax::{
    Expr, Form, Identifier, MAX_DEPTH, Read, is_assignment, mistake, too_deep, too_large,
    unsupported,
};
use super::value::{Value, arithmetic, as_condition, as_number, choice, equal};
use crate::diagnostic::{Diagnostic, Span, code, counted};
use crate::model::{Domain, Excess, Operator, Term, Variable};
use crate::text::composed;

impl Context<'_, '_> {
    pub(super) fn value(&mut self, expr: &Expr, scope: &Scope) -> Read<Value> {
        self.spend(1, expr.span)?;
        if self.depth > MAX_DEPTH {
            return Err(too_deep(expr.span));
        }
        self.depth += 1;
        let value = match &expr.form {
            &Form::Number(value) => Ok(Value::Number(Term::number(value))),
            Form::Name(name) => self.named(name, scope),
            Form::Enumeration(members) => self.enumeration(members, scope),
            Form::Call(operator, operands) => self.call(operator, operands, scope, expr.span),
            Form::Unreadable(error) => Err(error.clone()),
        };
        self.depth -= 1;
        match value? {
            Value::Number(term) => checked(term, expr.span).map(Value::Number),
            other => Ok(other),
        }
    }

    /// The same where there is no step, and so no next value.
    pub(super) fn present(&mut self, expr: &Expr, scope: &Scope) -> Read<Value> {
        if expr.is_update {
            let message = "only an edge can assign a variable or speak of its next value";
            return Err(mistake(expr.span, message, "write the variable alone"));
        }
        self.value(expr, scope)
    }

    pub(super) fn condition(&mut self, expr: &Expr, scope: &Scope) -> Read<Term> {
        let value = self.value(expr, scope)?;
        checked(as_condition(self.term(value, expr.span)?), expr.span)
    }

    /// A condition on one state. It fails where it would divide by 0.
    pub(super) fn predicate(&mut self, expr: &Expr, scope: &Scope) -> Read<Term> {
        self.step.defined.clear();
        let value = self.present(expr, scope)?;
        let holds = as_condition(self.term(value, expr.span)?);
        let defined = self.step.defined.drain(..);
        checked(Term::all(defined.chain([holds])), expr.span)
    }

    pub(super) fn range(&mut self, expr: &Expr, scope: &Scope) -> Read<Domain> {
        match self.present(expr, scope)? {
            Value::Range(domain) => Ok(domain),
            other => Err(self.wrong_kind(&other, "a range", expr.span)),
        }
    }

    pub(super) fn term(&self, value: Value, span: Span) -> Read<Term> {
        match value {
            Value::Number(term) => Ok(term),
            other => Err(self.wrong_kind(&other, "a number or a condition", span)),
        }
    }

    /// The name with its indices worked out, but not the scope's prefix.
    pub(super) fn indexed_name(&mut self, name: &Identifier, scope: &Scope) -> Read<String> {
        Ok(self.reference(name, scope)?.text())
    }

    pub(super) fn reference(&mut self, name: &Identifier, scope: &Scope) -> Read<Reference> {
        let mut found = Reference {
            name: String::new(),
            indices: Vec::new(),
            span: name.span,
        };
        for (position, (part, indices)) in name.parts.iter().enumerate() {
            if position > 0 {
                found.name = found.text() + ".";
                found.indices.clear();
            }
            found.name += part;
            self.spend_on(&found.name, name.span)?;
            for index in indices {
                let value = self.present(index, scope)?;
                self.require_declared(&value, index.span)?;
                let Some(text) = value.text() else {
                    return Err(unsupported(index.span, "an index that is not a constant"));
                };
                self.spend_on(&text, index.span)?;
                found.indices.push(text);
            }
        }
        self.spend_on(&scope.prefix, name.span)?;
        Ok(found)
    }

    fn named(&mut self, identifier: &Identifier, scope: &Scope) -> Read<Value> {
        let name = self.indexed_name(identifier, scope)?;
        if let Some(value) = scope.index(&name) {
            return Ok(value.clone());
        }
        let full = format!("{}{name}", scope.prefix);
        if let Some((expr, scope)) = self.names.constants.get(&full).cloned() {
            return self.present(&expr, &scope);
        }
        if let Some(variable) = self.names.variables.get(&full) {
            return Ok(Value::of(variable));
        }
        match (&*name, self.names.locations.get(&full)) {
            _ if self.names.atoms.contains(&name) => Ok(Value::Name(composed(&name).into())),
            (_, Some(location)) => location.clone().ok_or_else(|| {
                let message = format!("several automata are named {}", code(&full));
                mistake(identifier.span, message, "rename one of them")
            }),
            ("true" | "false", _) => Ok(Value::Number(Term::truth(name == "true"))),
            _ => Ok(Value::Name(composed(&name).into())),
        }
    }

    fn enumeration(&mut self, members: &[Identifier], scope: &Scope) -> Read<Value> {
        let (mut names, mut seen) = (Vec::new(), FxHashSet::default());
        for member in members {
            let name = composed(&self.indexed_name(member, scope)?.replace(['\n', '\r'], " "));
            self.names.atoms.insert(name.clone());
            if seen.insert(name.clone()) {
                names.push(name);
            }
        }
        Ok(Value::Range(Domain::Named(names.into())))
    }

    fn call(&mut self, name: &str, operands: &[Expr], scope: &Scope, span: Span) -> Read<Value> {
        match (name, operands) {
            ("&" | "|", [_, _, ..]) => self.junction(name == "&", operands, scope),
            ("!", [only]) => Ok(Value::Number(self.condition(only, scope)?.not())),
            ("'", [only]) => self.next_value(only, scope),
            ("\\ite", [test, yes, no]) => self.branch(test, [yes, no], scope, span),
            ("==" | "!=", [left, right]) => {
                self.comparison(name == "==", [left, right], scope, span)
            }
            (_, [target, source]) if is_assignment(name) => {
                let next = self.next_value(target, scope)?;
                let value = self.assigned(name, [target, source], scope, span)?;
                self.equality(&next, &value, span).map(Value::Number)
            }
            _ => {
                let mut terms = Vec::new();
                for operand in operands {
                    let value = self.value(operand, scope)?;
                    terms.push(as_number(self.term(value, operand.span)?));
                }
                self.calculation(name, &terms, span)
            }
        }
    }

    fn calculation(&mut self, operator: &str, terms: &[Term], span: Span) -> Read<Value> {
        match (operator, terms) {
            ("..", [first, last]) => {
                let Some((first, last)) = first.constant().zip(last.constant()) else {
                    let message = "the ends of a range must be constants";
                    return Err(mistake(span, message, "use no variable in them"));
                };
                return Ok(Value::Range(Domain::Range(first, last)));
            }
            ("/" | "%", [_, divisor]) => match divisor.bounds() {
                // With values put in for primed variables, a 0 only rules those values out.
                (0, 0) if !self.step.is_trial => {
                    return Err(mistake(span, "this divides by 0", "correct the divisor"));
                }
                (..=0, 0..) => self.step.defined.push(as_condition(divisor.clone())),
                _ => {}
            },
            _ => {}
        }
        arithmetic(operator, terms)
            .map(Value::Number)
            .ok_or_else(|| {
                let count = counted(terms.len(), "operand");
                unsupported(span, &format!("{} with {count}", code(operator)))
            })
    }

    /// The value that `target operator source` gives its variable.
    pub(super) fn assigned(
        &mut self,
        operator: &str,
        [target, source]: [&Expr; 2],
        scope: &Scope,
        span: Span,
    ) -> Read<Value> {
        let value = self.value(source, scope)?;
        if operator == "=" {
            return Ok(value);
        }
        let old = self.value(target, scope)?;
        let terms = [self.term(old, target.span)?, self.term(value, source.span)?];
        self.calculation(&operator[..1], &terms.map(as_number), span)
    }

    pub(super) fn target(&mut self, expr: &Expr, scope: &Scope) -> Read<Arc<Variable>> {
        match self.present(expr, scope)? {
            Value::Location(..) => Err(unsupported(expr.span, "the next state of an automaton")),
            value => (value.variable().cloned())
                .ok_or_else(|| self.wrong_kind(&value, "a variable", expr.span)),
        }
    }

    fn next_value(&mut self, expr: &Expr, scope: &Scope) -> Read<Value> {
        let variable = self.target(expr, scope)?;
        if let Some(value) = self.step.next.get(&variable.label) {
            return Ok(value.clone());
        }
        self.step.open.push(variable.clone());
        Ok(Value::of(&variable))
    }

    fn junction(&mut self, is_all: bool, operands: &[Expr], scope: &Scope) -> Read<Value> {
        let join = |terms: Vec<Term>| match is_all {
            true => Term::all(terms),
            false => Term::any(terms),
        };
        let (mut terms, mut is_settled) = (Vec::new(), false);
        for operand in operands {
            if is_settled {
                self.pass_over(operand, scope)?;
                continue;
            }
            let known = self.step.defined.len();
            let term = self.condition(operand, scope)?;
            if self.step.defined.len() > known {
                let before = join(terms.clone());
                self.spend(before.size(), operand.span)?;
                self.excuse(known, if is_all { before.not() } else { before });
            }
            is_settled = term.constant() == Some((!is_all).into());
            terms.push(term);
        }
        Ok(Value::Number(join(terms)))
    }

    /// What does not count may name what does not exist, as in `i > 0 & x[i - 1] == 0`. A primed
    /// variable in it may still change.
    fn pass_over(&mut self, expr: &Expr, scope: &Scope) -> Read<()> {
        if expr.is_update {
            let known = self.step.defined.len();
            drop(self.value(expr, scope));
            self.step.defined.truncate(known);
        }
        self.spend(1, expr.span)
    }

    /// The divisions after the first `known` are not carried out where `skipped` holds.
    fn excuse(&mut self, known: usize, skipped: Term) {
        let needed = Term::all(self.step.defined.drain(known..));
        if !needed.is_true() {
            self.step.defined.push(Term::any([skipped, needed]));
        }
    }

    fn branch(&mut self, test: &Expr, ways: [&Expr; 2], scope: &Scope, span: Span) -> Read<Value> {
        let test = self.condition(test, scope)?;
        if let Some(holds) = test.constant() {
            self.pass_over(ways[holds as usize], scope)?;
            return self.value(ways[1 - holds as usize], scope);
        }
        let mut way = |expr: &Expr, skipped: Term| {
            let known = self.step.defined.len();
            let value = self.value(expr, scope)?;
            self.require_declared(&value, expr.span)?;
            self.spend(value.breadth().saturating_mul(test.size()), span)?;
            self.excuse(known, skipped);
            Read::Ok(value)
        };
        let (yes, no) = (
            way(ways[0], test.clone().not())?,
            way(ways[1], test.clone())?,
        );
        choice(test, yes, no).ok_or_else(|| unlike(span))
    }

    fn comparison(
        &mut self,
        is_equal: bool,
        [left, right]: [&Expr; 2],
        scope: &Scope,
        span: Span,
    ) -> Read<Value> {
        let (left, right) = (self.value(left, scope)?, self.value(right, scope)?);
        Ok(Value::Number(match (&left, &right) {
            (Value::Number(left), Value::Number(right))
                if !is_equal && !left.is_condition() && !right.is_condition() =>
            {
                Term::binary(Operator::NotEqual, left.clone(), right.clone())
            }
            _ if is_equal => self.equality(&left, &right, span)?,
            _ => self.equality(&left, &right, span)?.not(),
        }))
    }

    fn equality(&mut self, left: &Value, right: &Value, span: Span) -> Read<Term> {
        let work = left.breadth() + right.breadth();
        let is_search = matches!(left, Value::Name(_)) || matches!(right, Value::Name(_));
        self.spend(if is_search { work / 64 } else { work }, span)?;
        let found = equal(left, right);
        // A name that nothing equals may be misspelt.
        if found.as_ref().is_none_or(|it| it.constant().is_some()) {
            for (one, other) in [(left, right), (right, left)] {
                if let (Value::Location(label, _), Value::Name(name)) = (one, other) {
                    let message = format!("{} has no state {}", code(&label.name), code(name));
                    return Err(mistake(span, message, "correct the name of the state"));
                }
            }
            self.require_declared(left, span)?;
            self.require_declared(right, span)?;
        }
        found.ok_or_else(|| unlike(span))
    }

    fn require_declared(&self, value: &Value, span: Span) -> Read<()> {
        match value {
            Value::Name(name) if !self.names.atoms.contains(&**name) => {
                let message = format!("{} is not declared", code(name));
                let help =
                    "correct it, or declare it as a constant or a variable, or in an enumeration";
                Err(mistake(span, message, help))
            }
            _ => Ok(()),
        }
    }

    fn wrong_kind(&self, value: &Value, expected: &str, span: Span) -> Diagnostic {
        let found = match value {
            Value::Number(_) => "a number",
            Value::Range(_) => "a range",
            Value::Location(..) => "an automaton",
            _ => "a member of an enumeration",
        };
        self.require_declared(value, span).err().unwrap_or_else(|| {
            let message = format!("expected {expected}, found {found}");
            mistake(span, message, "correct the expression")
        })
    }
}

impl Reference {
    pub(super) fn text(&self) -> String {
        let indices = self.indices.iter().flat_map(|index| ["[", index, "]"]);
        String::from_iter([&*self.name].into_iter().chain(indices))
    }
}

fn unlike(span: Span) -> Diagnostic {
    let message = "these are not both numbers, nor both members of enumerations";
    mistake(span, message, "correct one of the two sides")
}

pub(super) fn checked(term: Term, span: Span) -> Read<Term> {
    let message = match term.excess() {
        None => return Ok(term),
        Some(Excess::Depth) => format!("this has more than {} levels", Term::MOST_DEPTH),
        Some(Excess::Size) => format!("this has more than {} parts", Term::MOST_SIZE),
        Some(Excess::Value) => "the value of this may not fit in 64 bits".into(),
    };
    let help = "write a simpler expression, or give its variables smaller ranges";
    Err(too_large(span, message, help))
}
