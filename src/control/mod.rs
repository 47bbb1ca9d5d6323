//! Controllability, synthesis, observation and supervisors. Algorithms return data, never text.

mod observation;
mod supervisor;
mod synthesis;

pub(crate) use observation::reasons::{granting_twin, held_twin};
pub(crate) use observation::verdicts::{LookAlikes, Test, look_alikes};
pub(crate) use supervisor::closed_loop::closed_loop;
pub(crate) use supervisor::rules::{Memory, Supervisor, Unachievable};
pub(crate) use supervisor::table::{Table, TableRow};
pub(crate) use synthesis::Synthesis;
pub(crate) use synthesis::infimal::raised_words;
