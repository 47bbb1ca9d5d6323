//! A value in words, as the command line prints it, or in cells if it is a supervisor.

use crate::eval::Evaluated;
use crate::eval::Evaluator;
use crate::eval::value::Value;
use crate::render::table;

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
    /// `printed` is the command line's text.
    pub(super) fn of(value: &Value, printed: String, evaluator: &Evaluator) -> Evaluated<Self> {
        Ok(match value {
            Value::Verdict(verdict) => {
                let reason = printed.strip_prefix(&verdict.holds.to_string());
                Self::Verdict {
                    holds: verdict.holds,
                    reason: reason.unwrap_or_default().into(),
                }
            }
            Value::Supervisor(supervisor) => {
                let Evaluator { env, budget, .. } = evaluator;
                let listed = env.table("", supervisor, MOST_ROWS, budget)?;
                let (rows, mut key) = table::supervisor_cells(&listed, &env.notation());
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
