//! Conditions: `X at s`, and comparisons of variables.

use std::sync::Arc;

use super::needs::{Need, Typer, all, this_is};
use crate::check::codes;
use crate::check::names::later::no_such_state;
use crate::check::names::loops::Bound;
use crate::check::names::records::Meaning;
use crate::check::names::resolver::LaterComponent;
use crate::check::program::{At, Expr, Kind};
use crate::diagnostic::{Diagnostic, Span, code, named};
use crate::model::{Domain, Label, Variable};
use crate::syntax::ast::{self, ChainOp, Comparison, ExprKind, Integer, IntegerKind, Name};
use crate::values::{Sort, Type};

/// `and`, `or` or `not` of these: a condition as soon as one depends on the state.
pub(super) fn logic_type(operands: &[Expr]) -> Type {
    match operands.iter().any(|it| it.ty.depends_on_state()) {
        true => Type::Condition,
        false => Type::Verdict,
    }
}

impl Typer<'_, '_> {
    pub(crate) fn variable_of(&self, expr: &Expr) -> Option<Arc<Variable>> {
        match self.names.scope.meaning(expr) {
            Meaning::Variable(variable) => Some(variable),
            _ => None,
        }
    }

    pub(super) fn at(
        &mut self,
        source: &ast::Expr,
        states: &[Integer],
        span: Span,
    ) -> Option<Expr> {
        let states = all(states.iter().map(|state| {
            let place = match &state.kind {
                IntegerKind::Name(name) => self.names.place_of_spelling(name),
                _ => state.span,
            };
            Some((self.names.state_name(state)?.0.into(), place))
        }));
        let tested = |subject, label, states| {
            let at = At {
                subject,
                label,
                states,
            };
            Some(Expr::new(Kind::At(at.into()), Type::Condition, span))
        };
        if let ExprKind::Name(name) = &source.kind
            && let Some(label) =
                self.unfinished_component(name, states.as_deref().unwrap_or_default())?
        {
            return tested(None, Some(label), states?);
        }
        let (subject, states) = (self.expression(source)?, states?);
        let name = self.file.text(subject.span).to_owned();
        match self.names.scope.meaning(&subject) {
            Meaning::Variable(variable) => self.variable_at(subject, &variable, &states, span),
            Meaning::Component(component) if matches!(subject.kind, Kind::Value(_)) => {
                let errors = self.names.missing_states(&name, &component, &states);
                let is_sound = states.iter().all(|(state, _)| component.has(state));
                (errors.into_iter())
                    .for_each(|it| self.file.pass_on(it.in_iteration(self.file.iteration())));
                is_sound.then(|| tested(Some(subject), Some(component.label.clone()), states))?
            }
            _ if matches!(
                (subject.ty, &subject.kind),
                (Type::Automaton | Type::Unknown, Kind::Value(_))
            ) =>
            {
                tested(Some(subject), None, states)
            }
            _ => self.file.fail(self.not_a_component(&subject)),
        }
    }

    fn not_a_component(&self, subject: &Expr) -> Diagnostic {
        let help = match subject.ty {
            Type::Template => format!(
                "give a call of it a name, as in {}, and test that",
                code(&format!("let First = {}(…)", self.file.text(subject.span)))
            ),
            Type::Automaton => {
                "name the one automaton whose state you mean, as in `Door at shut`".into()
            }
            _ => "write it as in `Door at shut`; a number is compared with `==`".into(),
        };
        Diagnostic::new(
            &codes::WRONG_TYPE,
            "`at` needs the name of an automaton or a variable",
        )
        .label(subject.span, this_is(subject))
        .help(help)
    }

    /// The label of the block being checked, or of one that comes later, if `name` is that.
    fn unfinished_component(
        &mut self,
        name: &Name,
        states: &[(String, Span)],
    ) -> Option<Option<Label>> {
        let written = match self.names.bound(name) {
            Some(Bound::Name(passed)) => passed,
            Some(_) => return Some(None),
            None => Arc::new(name.clone()),
        };
        let full = self.names.full_name(&written)?.into_owned();
        if let Some(block) = self.names.block.as_mut().filter(|it| it.own == full) {
            block.tested.extend_from_slice(states);
            if !block.is_call {
                self.names.own_mentions.push(self.file.base_span(&written));
            }
            return Some(Some(Label::own(&full)));
        }
        if self.names.scope.find(&full).is_some()
            || !self.names.guesses.introductions.has_value(&full)
        {
            return Some(None);
        }
        if !written.indices.is_empty() {
            self.names.index_family(&written);
        }
        self.names.later.push(LaterComponent {
            span: self.file.base_span(&written),
            states: states.into(),
            iteration: self.file.iteration(),
            name: full.clone(),
        });
        Some(Some(Label::own(&full)))
    }

    fn variable_at(
        &mut self,
        subject: Expr,
        variable: &Variable,
        values: &[(String, Span)],
        span: Span,
    ) -> Option<Expr> {
        let tests = values.iter().map(|(text, place)| {
            let value = Expr::number(self.value_called(variable, text, *place)?.into(), *place);
            let kind = Kind::Compare(Comparison::Equal, subject.clone().into(), value.into());
            Some(Expr::new(kind, Type::Condition, span))
        });
        let tests = all(tests)?;
        Some(Expr::new(
            Kind::Chain(ChainOp::Or, tests),
            Type::Condition,
            span,
        ))
    }

    fn value_called(&mut self, variable: &Variable, text: &str, span: Span) -> Option<i64> {
        let name = &*variable.label.name;
        let error = match &variable.domain {
            Domain::Named(names) => match names.iter().position(|it| it == text) {
                Some(place) => {
                    self.names.index_named_value(name, text, span, false);
                    return Some(place as i64);
                }
                None => no_such_state(name, "value", names, text, span),
            },
            Domain::Range(first, last) => match text.parse() {
                Ok(value) if (*first..=*last).contains(&value) => return Some(value),
                _ => Diagnostic::new(
                    &codes::NO_SUCH_STATE,
                    format!("{} has no value {}", named(name), code(text)),
                )
                .label(span, format!("it runs from {first} to {last}"))
                .help("name a value in that range, or widen the range"),
            },
            Domain::Boolean => Diagnostic::new(
                &codes::WRONG_TYPE,
                format!("{} is a condition itself", named(name)),
            )
            .label(span, "it is only ever true or false")
            .help(format!(
                "write {} or {}",
                code(name),
                code(&format!("not {name}"))
            )),
        };
        self.file.fail(error)
    }

    /// A value for a variable with named values: one of the names, or a variable that has the same.
    pub(crate) fn named_value(&mut self, variable: &Variable, source: &ast::Expr) -> Option<Expr> {
        if let ExprKind::Name(name) = &source.kind
            && !matches!(
                self.names.bound(name),
                Some(Bound::Whole(_) | Bound::Value(_))
            )
        {
            let text = self.names.full_name(name)?;
            let is_value =
                matches!(&variable.domain, Domain::Named(all) if all.iter().any(|it| *it == text));
            if is_value || self.names.scope.find(&text).is_none() {
                let written = self.names.place_of_spelling(name);
                let place = self.value_called(variable, &text, written)?;
                return Some(Expr::number(place.into(), source.span));
            }
        }
        let other = self.expression(source)?;
        if other.ty == Type::Unknown
            || self
                .variable_of(&other)
                .is_some_and(|it| it.domain == variable.domain)
        {
            return Some(other);
        }
        let name = named(&variable.label.name);
        self.file.fail(
            Diagnostic::new(
                &codes::WRONG_TYPE,
                format!("{name} needs one of its own values here"),
            )
            .label(other.span, this_is(&other))
            .help(format!(
                "write one such as {}, or a variable that has the same values",
                code(&variable.domain.text(0))
            )),
        )
    }

    /// The variable with named values that `source` plainly names.
    pub(super) fn named_variable(&mut self, source: &ast::Expr) -> Option<Arc<Variable>> {
        let ExprKind::Name(name) = &source.kind else {
            return None;
        };
        let meaning = match self.names.bound(name) {
            Some(Bound::Value(value)) => self.names.scope.meaning(&value),
            Some(Bound::Whole(_) | Bound::Unknown) => return None,
            _ => {
                let full = self.names.full_name(name)?;
                self.names
                    .scope
                    .value(self.names.scope.find(&full)?)
                    .meaning
                    .clone()
            }
        };
        match meaning {
            Meaning::Variable(it) if Sort::of(&it.domain) == Sort::Named => Some(it),
            _ => None,
        }
    }

    /// A comparison in which a side depends on the state.
    pub(super) fn state_comparison(
        &mut self,
        op: Comparison,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Option<Expr> {
        let is_truth = |side: &Expr| side.ty != Type::Unknown && Need::Condition.accepts(side.ty);
        for side in [&left, &right] {
            match is_truth(&left) || is_truth(&right) {
                true => self.require(side, Need::Condition, "a comparison with a condition")?,
                false => self.require_quantity(side, "a comparison with a variable")?,
            }
        }
        if is_truth(&left) || is_truth(&right) {
            self.require_equality(op, span)?;
        }
        Some(Expr::new(
            Kind::Compare(op, left.into(), right.into()),
            Type::Condition,
            span,
        ))
    }

    pub(super) fn require_equality(&self, op: Comparison, span: Span) -> Option<()> {
        if op.direction().is_eq() {
            return Some(());
        }
        self.file.fail(
            Diagnostic::new(&codes::WRONG_TYPE, "these have no order")
                .label(span, "only numbers do")
                .help("compare them with `==` or `!=`"),
        )
    }
}
