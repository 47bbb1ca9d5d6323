//! A program's definitions by slot, so that only those that something needs are run.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::check::{Action, Expr, Kind, Step, dependencies};
use crate::values::Slot;

pub(super) struct Definitions {
    pub(super) steps: Vec<Step>,
    places: FxHashMap<Slot, usize>,
}

/// What a definition or an assertion works out.
pub(super) fn expression(step: &Step) -> Option<&Expr> {
    match &step.action {
        Action::Define { value, .. } => Some(value),
        Action::Assert { condition, .. } => Some(condition),
        _ => None,
    }
}

impl Definitions {
    pub(super) fn new(steps: Vec<Step>) -> Self {
        let places = steps
            .iter()
            .enumerate()
            .filter_map(|(place, step)| match step.action {
                Action::Define { slot, .. } | Action::Submitted { slot, .. } => Some((slot, place)),
                _ => None,
            })
            .collect();
        Self { steps, places }
    }

    pub(super) fn step(&self, slot: Slot) -> Option<&Step> {
        self.places.get(&slot).map(|&place| &self.steps[place])
    }

    /// The definitions of these slots and of all that they use, in an order in which they can run.
    pub(super) fn dependencies(
        &self,
        start: impl IntoIterator<Item = Slot>,
    ) -> BTreeMap<Slot, &Step> {
        let uses = |slot| {
            Some(
                expression(self.step(slot)?)
                    .into_iter()
                    .flat_map(Expr::slots),
            )
        };
        let with_step = |slot| Some((slot, self.step(slot)?));
        (dependencies(start, uses).into_iter())
            .filter_map(with_step)
            .collect()
    }

    /// The submitted names on which `expr` depends.
    pub(super) fn answers_in(&self, expr: &Expr) -> Vec<(Slot, &str)> {
        let dependencies = self.dependencies(expr.slots()).into_iter();
        dependencies
            .filter_map(|(slot, step)| match &step.action {
                Action::Submitted { name, .. } => Some((slot, name.as_str())),
                _ => None,
            })
            .collect()
    }

    pub(super) fn is_by_hand(&self, answer: Slot) -> bool {
        let action = self.step(answer).map(|step| &step.action);
        matches!(action, Some(Action::Submitted { by_hand: true, .. }))
    }

    /// The expression itself, or what it stands for if it is a defined name.
    pub(super) fn resolved<'a>(&'a self, mut expr: &'a Expr) -> &'a Expr {
        while let Kind::Value(slot) = expr.kind
            && let Some(definition) = self.step(slot).and_then(expression)
        {
            expr = definition;
        }
        expr
    }

    /// The submitted name that `expr` is, if it is nothing more.
    pub(super) fn answer(&self, expr: &Expr) -> Option<(Slot, &str)> {
        let Kind::Value(slot) = self.resolved(expr).kind else {
            return None;
        };
        match &self.step(slot)?.action {
            Action::Submitted { name, .. } => Some((slot, name)),
            _ => None,
        }
    }
}
