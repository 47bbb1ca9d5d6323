//! An arrow that is yet to be laid out.

use crate::render::drawing::geometry::Dimensions;

/// At most one edge has a given source and target.
#[derive(Clone, Copy)]
pub(crate) struct Connection {
    /// `None` for the arrow into an initial state.
    pub(crate) source: Option<usize>,
    pub(crate) target: usize,
    pub(crate) label: Dimensions,
}

impl Connection {
    pub(super) fn is_loop(&self) -> bool {
        self.source == Some(self.target)
    }

    /// Whether one of `edges` joins the same two states the other way.
    pub(super) fn has_twin(&self, edges: &[Self]) -> bool {
        let is_twin =
            |other: &Self| other.source == Some(self.target) && Some(other.target) == self.source;
        edges.iter().any(is_twin)
    }
}
