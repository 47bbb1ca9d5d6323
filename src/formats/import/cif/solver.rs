//! Whether a condition can hold, found by trying values for a short while.

use std::cell::Cell;

use crate::model::{Shape, Term};

/// The parts of terms that one search may visit, and that all may.
const EACH: usize = 50_000;
const ALL: usize = 5_000_000;

#[derive(Default)]
pub(super) struct Solver {
    spent: Cell<usize>,
}

impl Solver {
    /// `None` if it gave up. It takes it that a component has states besides those named.
    pub(super) fn can_hold(&self, condition: &Term) -> Option<bool> {
        if let Some(value) = condition.constant() {
            return Some(value != 0);
        }
        let limit = ALL.min(self.spent.get() + EACH);
        // Each term with the next value to try for the first thing that it reads.
        let mut waiting = vec![(condition.clone(), 0)];
        while let Some((term, tried)) = waiting.pop() {
            if self.spent.get() + term.size() > limit || term.excess().is_some() {
                return None;
            }
            self.spent.set(self.spent.get() + term.size());
            let Some(reading) = first_reading(&term) else {
                match term.constant()? {
                    0 => continue,
                    _ => return Some(true),
                }
            };
            let (rest, is_last) = match reading {
                Shape::Variable(variable) => {
                    let (first, last) = variable.domain.values().into_inner();
                    let value = first + tried as i64;
                    let replace = |part: &Term| match part.shape() {
                        Shape::Variable(it) if it.label == variable.label => {
                            match part.is_condition() {
                                true => Term::truth(value != 0),
                                false => Term::number(value),
                            }
                        }
                        _ => part.clone(),
                    };
                    (term.with_leaves(&replace), value == last)
                }
                Shape::At(label, states) => {
                    let replace = |part: &Term| match (part.shape(), states.get(tried)) {
                        (Shape::At(it, among), Some(state)) if it == label => {
                            Term::truth(among.contains(state))
                        }
                        (Shape::At(it, among), None) if it == label => {
                            let others = among.iter().filter(|it| !states.contains(it));
                            match Vec::from_iter(others.cloned()) {
                                others if others.is_empty() => Term::truth(false),
                                others => Term::at(label.clone(), others),
                            }
                        }
                        _ => part.clone(),
                    };
                    (term.with_leaves(&replace), tried == states.len())
                }
                _ => return None,
            };
            if !is_last {
                waiting.push((term, tried + 1));
            }
            waiting.push((rest, 0));
        }
        Some(false)
    }
}

fn first_reading(term: &Term) -> Option<&Shape> {
    match term.shape() {
        reading @ (Shape::Variable(_) | Shape::At(..)) => Some(reading),
        other => other.parts().find_map(first_reading),
    }
}
