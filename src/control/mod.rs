//! Controllability, synthesis, observation, diagnosis and supervisors. Algorithms return data, never text.

mod controller;
mod diagnosis;
mod estimation;
mod modular;
mod observation;
mod reduction;
mod supervisor;
mod synthesis;

pub(crate) use controller::{
    Arcs, Case, Check, Component, Controller, Probe, Rule, Unfit, controllable_run,
};
pub(crate) use diagnosis::faulty_plant::FaultyPlant;
pub(crate) use diagnosis::twin_plant::{Ambiguity, Lasso};
pub(crate) use estimation::estimator::{fuzzy_states, sum_of_states};
pub(crate) use estimation::opacity::{Leak, leak};
pub(crate) use estimation::product_words::product_words;
pub(crate) use estimation::run::{FuzzyState, Run, StatePath};
pub(crate) use estimation::stepper::{PathRule, Unfinished};
pub(crate) use modular::conflict::culprits;
pub(crate) use modular::involved::{Involvement, involvements};
pub(crate) use observation::reasons::{granting_twin, held_twin};
pub(crate) use observation::sites::{Confusion, Site, confusion};
pub(crate) use observation::verdicts::{LookAlikes, Test, look_alikes};
pub(crate) use reduction::{Reduction, Withholding, reduce};
pub(crate) use supervisor::closed_loop::closed_loop;
pub(crate) use supervisor::rules::{Memory, SiteProblem, Supervisor, Unachievable};
pub(crate) use supervisor::table::{Table, TableRow};
pub(crate) use synthesis::Synthesis;
pub(crate) use synthesis::infimal::raised_words;
pub(crate) use synthesis::nonblocking_normal::held_or_blocked_twin;
