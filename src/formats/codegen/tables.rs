//! A large automaton as arrays of whole numbers.

use super::Job;
use super::names::Names;
use crate::model::{Automaton, Rank};

pub(super) const ABOUT_ARCS: &str =
    "Where the arcs of each state begin, and each arc's event, target and grade.";
pub(super) const ABOUT_SETS: &str = "Sets of states. 0 is none and 1 is all. Any other node is a slot, and a node for each of its values.";

pub(super) struct Table<'a> {
    automaton: &'a Automaton,
    job: Job<'a>,
    names: &'a Names,
}

impl<'a> Table<'a> {
    pub(super) fn new(automaton: &'a Automaton, job: Job<'a>, names: &'a Names) -> Self {
        Self {
            automaton,
            job,
            names,
        }
    }

    /// One more than there are states.
    pub(super) fn firsts(&self) -> impl Iterator<Item = usize> {
        let lengths = self
            .automaton
            .states()
            .map(|it| self.automaton.row(it).len());
        [0].into_iter().chain(lengths).scan(0, |total, length| {
            *total += length;
            Some(*total)
        })
    }

    /// An event is its place among the controller's.
    pub(super) fn arcs(&self) -> impl Iterator<Item = [u32; 3]> {
        self.automaton.rows().edges().iter().map(|edge| {
            let event = self
                .job
                .controller
                .rules
                .partition_point(|it| it.event < edge.event);
            [
                event as u32,
                edge.target,
                self.names.grade(edge.rank).integer,
            ]
        })
    }
}

/// No table has a larger number. `None` if there is no table.
pub(super) fn largest_entry(Job { controller, .. }: Job, names: &Names) -> Option<u64> {
    let least = controller
        .rules
        .len()
        .max(names.grade(Rank::ONE).integer as usize);
    let of_tables = controller
        .tables()
        .map(|it| it.len().max(it.rows().edges().len()).max(least));
    let sets = &controller.sets;
    let of_sets = (!sets.is_empty()).then(|| sets.len().max(controller.registers.len()));
    of_tables.chain(of_sets).max().map(|it| it as u64)
}
