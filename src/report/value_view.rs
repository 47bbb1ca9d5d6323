//! A value in words, as the command line prints it, or in cells if it is a supervisor.

use crate::model::Limited;
use crate::render::table;
use crate::values::{Context, Value};

const MOST_ROWS: usize = 100;

pub(super) enum ValueView {
    /// Source text, perhaps with a comment after it.
    Source(String),
    Verdict {
        holds: bool,
        /// What follows `true` or `false`.
        reason: String,
    },
    Table {
        /// The first holds the headings.
        rows: Vec<Vec<String>>,
        key: String,
    },
}

impl ValueView {
    /// In bytes.
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Source(text) | Self::Verdict { reason: text, .. } => text.len(),
            Self::Table { rows, .. } => rows.iter().flatten().map(String::len).sum(),
        }
    }

    /// `printed` is the command line's text.
    pub(super) fn of(value: &Value, printed: String, context: &Context) -> Limited<Self> {
        Ok(match value {
            Value::Verdict(verdict) => Self::Verdict {
                holds: verdict.holds,
                reason: match verdict.holds {
                    true => String::new(),
                    false => format!(": {}", verdict.fact),
                },
            },
            Value::Supervisor(supervisor) => {
                let listed = context.table("", supervisor, MOST_ROWS)?;
                let (rows, mut key) =
                    table::supervisor_cells(&listed, &context.env.notation(), context.budget)?;
                if listed.is_cut_short {
                    key += &format!(
                        " Only the first {MOST_ROWS} states are shown; export it to a .csv file to \
                         see all."
                    );
                }
                Self::Table { rows, key }
            }
            _ => Self::Source(printed),
        })
    }
}
