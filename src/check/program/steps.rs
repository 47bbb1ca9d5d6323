//! What each statement does when it runs.

use std::path::PathBuf;

use super::expressions::Expr;
use super::iteration::Iteration;
use crate::diagnostic::Span;
use crate::model::{EventId, GradedStatus, Number};
use crate::values::Slot;

#[derive(Debug)]
pub(crate) struct Step {
    pub(crate) action: Action,
    pub(crate) span: Span,
    /// How many events are declared when it runs.
    pub(crate) declared: u32,
    pub(crate) iteration: Option<Iteration>,
}

#[derive(Debug)]
pub(crate) enum Action {
    SetStatus {
        event: EventId,
        from: GradedStatus,
        to: GradedStatus,
    },
    Define {
        slot: Slot,
        name: String,
        value: Expr,
        must_be_language: bool,
    },
    Submitted {
        slot: Slot,
        name: String,
        by_hand: bool,
    },
    /// At the prompt, `last` is the slot that `_` names from here on.
    Query {
        value: Expr,
        explain: bool,
        last: Option<Slot>,
    },
    Assert {
        condition: Expr,
        label: Option<String>,
        points: Number,
        hint: Option<String>,
    },
    /// `path` is already joined to the folder of the file that says so.
    Export {
        value: Expr,
        path: PathBuf,
        path_span: Span,
    },
}
