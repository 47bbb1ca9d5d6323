//! The components and variables that terms read.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::term::{Shape, Term};
use super::variable::{Label, Variable};

/// What some terms read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Readings {
    /// Each with a state that it is tested for. Both lists are sorted once they are `finished`.
    pub(crate) components: Vec<(Label, String)>,
    pub(crate) variables: Vec<Arc<Variable>>,
    visited: FxHashSet<usize>,
}

impl Readings {
    pub(crate) fn of<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Self {
        let mut readings = Self::default();
        terms.into_iter().for_each(|term| readings.add(term));
        readings.finished()
    }

    pub(super) fn add(&mut self, term: &Term) {
        if term.constant().is_some() || !self.visited.insert(term.address()) {
            return;
        }
        match term.shape() {
            Shape::Variable(variable) => self.add_variable(variable),
            Shape::At(label, states) => {
                (self.components).extend(states.iter().map(|it| (label.clone(), it.clone())));
            }
            other => other.parts().for_each(|part| self.add(part)),
        }
    }

    pub(super) fn add_variable(&mut self, variable: &Arc<Variable>) {
        if self.visited.insert(Arc::as_ptr(variable).addr()) {
            self.variables.push(variable.clone());
        }
    }

    pub(super) fn finished(mut self) -> Self {
        self.components.sort();
        self.components.dedup();
        self.variables
            .sort_by(|one, other| one.label.cmp(&other.label));
        self.variables.dedup();
        self.visited = FxHashSet::default();
        self
    }

    pub(crate) fn labels(&self) -> impl Iterator<Item = &Label> {
        let components = self.components.iter().map(|(label, _)| label);
        components.chain(self.variables.iter().map(|it| &it.label))
    }
}
