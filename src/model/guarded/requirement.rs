//! Requirements: what no path of a composition may do, but for a tolerated grade.

use std::sync::Arc;

use super::readings::Readings;
use super::term::Term;
use crate::model::events::EventId;
use crate::model::number::Number;

/// `never condition` if it has no events, and otherwise `events needs condition`.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub(crate) events: Vec<EventId>,
    pub(crate) condition: Term,
    pub(crate) tolerance: Number,
    /// It lapses right of `wrt`, and where a component that it reads is missing.
    pub(crate) is_optional: bool,
    pub(crate) citation: Citation,
    pub(crate) readings: Readings,
}

impl Line {
    pub(crate) fn is_never(&self) -> bool {
        self.events.is_empty()
    }
}

/// Where a line is written.
#[derive(Clone, Debug, Default, serde::Serialize)]
pub(crate) struct Citation {
    pub(crate) requirement: String,
    pub(crate) file: String,
    pub(crate) line: usize,
    #[serde(rename = "source")]
    pub(crate) text: String,
    /// The values of the loop variables around it, or nothing.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) iteration: String,
    #[serde(skip)]
    pub(crate) is_imported: bool,
}

#[derive(Debug)]
pub(crate) struct Requirement {
    pub(crate) name: Option<Arc<str>>,
    pub(crate) lines: Vec<Arc<Line>>,
}

impl Requirement {
    pub(super) fn renamed(&self, rename: impl Fn(EventId) -> EventId) -> Self {
        let renamed = |line: &Arc<Line>| {
            let events = line.events.iter().map(|&event| rename(event)).collect();
            Arc::new(Line {
                events,
                ..Line::clone(line)
            })
        };
        Self {
            name: self.name.clone(),
            lines: self.lines.iter().map(renamed).collect(),
        }
    }

    pub(crate) fn is_optional(&self) -> bool {
        !self.lines.is_empty() && self.lines.iter().all(|line| line.is_optional)
    }
}
