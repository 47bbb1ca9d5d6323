//! From an edge's updates to assignments. An `if` among them splits the edge.

use rustc_hash::FxHashSet;

use super::super::errors::{Outcome, malformed, unsupported};
use super::super::model::Edge;
use super::super::names::not_a;
use super::super::scopes::{ScopeId, Symbol};
use super::super::syntax::tree::{Expression, Form, Name, Start, Update};
use super::super::values::{Sort, Value};
use super::flattening::{End, Flattening};
use crate::diagnostic::{Span, code};
use crate::model::{Assignment, Domain, Effect, Shape, Term};

impl Flattening<'_> {
    pub(super) fn edges(&mut self, end: &End) -> Outcome<Vec<Edge>> {
        let span = end.edge.span;
        let start = self.kept(Effect::when(end.guard.clone()), span)?;
        let mut edges = Vec::new();
        for effect in self.updated(vec![start], &end.edge.updates, end.automaton, span)? {
            let mut seen = FxHashSet::default();
            let mut labels = effect.assignments.iter().map(|it| &it.variable.label);
            if let Some(label) = labels.find(|&it| !seen.insert(it)) {
                let message = format!("this edge assigns {} twice", code(&label.name));
                return Err(malformed(span, message, "keep one of the assignments"));
            }
            edges.push(Edge {
                source: end.source,
                target: end.target,
                effect,
                span,
            });
        }
        Ok(edges)
    }

    pub(super) fn kept(&self, effect: Effect, span: Span) -> Outcome<Effect> {
        let values = effect.assignments.iter().map(|it| &it.value);
        for term in values.chain([&effect.guard]) {
            self.work.kept(term.clone(), span)?;
        }
        Ok(effect)
    }

    /// Those of the effects that are still possible when `test` must hold too.
    fn narrowed(&self, effects: &[Effect], test: &Term, span: Span) -> Outcome<Vec<Effect>> {
        let mut narrowed = Vec::new();
        for effect in effects {
            let guard = Term::all([effect.guard.clone(), test.clone()]);
            let assignments = effect.assignments.clone();
            narrowed.push(self.kept(Effect { guard, assignments }, span)?);
        }
        narrowed.retain(|it| it.guard.constant() != Some(0));
        Ok(narrowed)
    }

    fn updated(
        &mut self,
        mut effects: Vec<Effect>,
        updates: &[Update],
        scope: ScopeId,
        span: Span,
    ) -> Outcome<Vec<Effect>> {
        for update in updates {
            match update {
                Update::Assign(target, value) => {
                    let given = (self.evaluator.value(value, scope)?, value.span);
                    effects = self.assigned(effects, target, given, scope)?;
                }
                Update::If(branches) => {
                    let mut done = Vec::new();
                    for (guards, inner) in branches {
                        let test = self.evaluator.conditions(guards, scope)?;
                        let taken = self.narrowed(&effects, &test, span)?;
                        if !taken.is_empty() {
                            done.extend(self.updated(taken, inner, scope, span)?);
                        }
                        effects = self.narrowed(&effects, &test.not(), span)?;
                    }
                    done.append(&mut effects);
                    effects = done;
                }
            }
        }
        Ok(effects)
    }

    fn assigned(
        &mut self,
        mut effects: Vec<Effect>,
        target: &Expression,
        (value, span): (Value, Span),
        scope: ScopeId,
    ) -> Outcome<Vec<Effect>> {
        match (&target.form, &value) {
            (Form::Name(name), _) => {
                let (variable, _) = self.evaluator.variable(self.own_variable(name, scope)?)?;
                let value = value.for_variable(&variable, span)?;
                self.with_assignment(effects, Assignment { variable, value }, span)
            }
            (Form::Tuple(targets), Value::Collection(tuple))
                if matches!(tuple.sort, Sort::Tuple(_)) && tuple.items.len() == targets.len() =>
            {
                for (target, item) in targets.iter().zip(&tuple.items) {
                    effects = self.assigned(effects, target, (item.clone(), span), scope)?;
                }
                Ok(effects)
            }
            (Form::Tuple(targets), _) => {
                Err(value.is_not(&format!("a tuple of {}", targets.len()), span))
            }
            (Form::Index(_), _) => {
                let what = "an assignment to a part of a variable";
                Err(unsupported(
                    target.span,
                    what,
                    "use a variable for each part",
                ))
            }
            _ => Err(malformed(
                target.span,
                "expected a variable",
                "name one before `:=`",
            )),
        }
    }

    /// A choice among the values of an enumeration splits the edge, since it is no arithmetic.
    fn with_assignment(
        &self,
        effects: Vec<Effect>,
        it: Assignment,
        span: Span,
    ) -> Outcome<Vec<Effect>> {
        let is_named = matches!(it.variable.domain, Domain::Named(_));
        let (mut done, mut waiting) = (Vec::new(), vec![(effects, it.value)]);
        while let Some((effects, value)) = waiting.pop() {
            if let (Shape::Choice([test, yes, no]), true) = (value.shape(), is_named) {
                self.work.spend(1, span)?;
                waiting.push((
                    self.narrowed(&effects, &test.clone().not(), span)?,
                    no.clone(),
                ));
                waiting.push((self.narrowed(&effects, test, span)?, yes.clone()));
                continue;
            }
            for mut effect in effects {
                effect.assignments.push(Assignment {
                    variable: it.variable.clone(),
                    value: self.work.kept(value.clone(), span)?,
                });
                done.push(effect);
            }
        }
        Ok(done)
    }

    fn own_variable(&self, name: &Name, scope: ScopeId) -> Outcome<usize> {
        let place = match self.scopes.resolve(name, scope)? {
            Symbol::Variable(place) => place,
            other => return Err(not_a(name, &other, "a discrete variable")),
        };
        let declared = &self.scopes.variables[place];
        if declared.scope != scope || matches!(declared.start, Start::Input) {
            let message = format!("this automaton may not assign {}", code(&name.text));
            let help =
                "only a `disc` variable is assigned, and only by the automaton that declares it";
            return Err(malformed(name.span, message, help).label(declared.span, "declared here"));
        }
        Ok(place)
    }
}
