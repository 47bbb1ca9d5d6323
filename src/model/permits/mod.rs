//! What a symbolic result allows, as decision diagrams over the states of its components.

mod diagram;

use rustc_hash::FxHashMap;

use super::events::EventId;
use super::guarded::variable::Label;
use super::number::Number;
pub(crate) use diagram::{Diagram, Node};

/// What one level of a diagram decides on.
#[derive(Clone)]
pub(crate) enum Column {
    /// The state of the part at this place.
    Component(usize),
    Variable(Label),
}

/// A step keeps at most the highest grade whose sets hold both its source and its target. Each
/// list has one set for each grade, and of the states that a step can reach, a later set has no
/// more than an earlier one.
#[derive(Clone)]
pub(crate) struct Permits {
    pub(crate) diagram: Diagram,
    /// By level.
    pub(crate) columns: Vec<Column>,
    /// Lowest first.
    pub(crate) grades: Vec<Number>,
    /// The states that may be entered.
    pub(crate) targets: Vec<Node>,
    /// The states that each event may leave. An event that is not here may leave any.
    pub(crate) sources: FxHashMap<EventId, Vec<Node>>,
}

impl Permits {
    /// The place of the sets that decide what has at least this grade.
    pub(crate) fn place(&self, grade: &Number) -> usize {
        self.grades.partition_point(|own| own < grade)
    }

    /// What has at least `grade`, made crisp; with `None`, the support.
    pub(crate) fn cut(&self, grade: Option<&Number>) -> Self {
        let place = grade.map_or(0, |grade| self.place(grade));
        let sources = self.sources.iter();
        Self {
            grades: vec![Number::one()],
            targets: vec![self.targets[place]],
            sources: sources.map(|(&it, sets)| (it, vec![sets[place]])).collect(),
            ..self.clone()
        }
    }

    pub(crate) fn renamed(&self, rename: impl Fn(EventId) -> EventId) -> Self {
        let sources = self.sources.iter();
        Self {
            sources: (sources.map(|(&it, sets)| (rename(it), sets.clone()))).collect(),
            ..self.clone()
        }
    }
}
