//! Compositions with an automaton whose initial grades are all below 1.

use super::Model;
use crate::model::guarded::part::{Body, Part};
use crate::model::number::Number;

impl Model {
    /// The best grade that one of its states has before any event. It is below 1 only where an initial
    /// vector says so, and no state ever has more.
    pub(crate) fn start_grade(&self) -> Number {
        let parts = self.parts().iter().flat_map(|it| it.sources().chain([it]));
        let grades = parts
            .filter_map(Part::plain)
            .map(|it| it.scale.grade(it.start_rank()));
        grades.min().unwrap_or_else(Number::one)
    }

    /// With no arc lowered to its `start_grade`. Only a product of grades can tell the difference.
    pub(crate) fn with_written_arcs(&self) -> Self {
        let written = |part: &Part| match &part.body {
            Body::Plain(it, kept) => {
                part.with_body(Body::Plain(it.with_written_arcs(), kept.clone()))
            }
            _ => part.clone(),
        };
        Self::of_parts(self.parts().iter().map(written).collect())
    }
}
