//! A model as a program: what it stores, and what it tests and changes for each event.
//!
//! An event's grade is the least of those that its components and its checks give it. They all read
//! the state before the step, and write the one after it.

mod compile;
mod deterministic;
mod endless;
mod supervisors;

use std::collections::BTreeMap;

use crate::model::{Alphabet, Automaton, Code, EventId, Rank, Scale, Slot, alphabet_of};
pub(crate) use deterministic::Unfit;
pub(crate) use endless::controllable_run;

pub(crate) struct Controller {
    pub(crate) scale: Scale,
    /// A component with one state has none, unless it is read.
    pub(crate) registers: BTreeMap<Slot, Register>,
    /// In code, a slot plus this is that slot after the step.
    pub(crate) after: Slot,
    pub(crate) components: Vec<Component>,
    /// One for each event, in order.
    pub(crate) rules: Vec<Rule>,
    /// For every event.
    pub(crate) checks: Vec<Check>,
    /// Decision diagrams. Places 0 and 1 are "no" and "yes", and any other node is the place of a
    /// register among the others, and then a node for each of its values.
    pub(crate) sets: Vec<u32>,
    /// No number that it stores or computes is further from 0.
    pub(crate) magnitude: u128,
}

pub(crate) struct Register {
    pub(crate) name: String,
    pub(crate) is_variable: bool,
    pub(crate) range: (i64, i64),
    pub(crate) start: i64,
    /// Empty if they are just numbers, or too many to name.
    pub(crate) values: Vec<String>,
}

pub(crate) struct Component {
    pub(crate) name: String,
    pub(crate) slot: Slot,
    pub(crate) arcs: Arcs,
}

pub(crate) enum Arcs {
    /// The first that applies is taken.
    Cases(Vec<Case>),
    Table(Automaton),
}

pub(crate) struct Case {
    pub(crate) event: EventId,
    pub(crate) condition: Code,
    pub(crate) writes: Vec<(Slot, Code)>,
    pub(crate) rank: Rank,
}

pub(crate) struct Rule {
    pub(crate) event: EventId,
    /// Places in `components`.
    pub(crate) movers: Vec<usize>,
    pub(crate) checks: Vec<Check>,
}

/// Where its test fails, the event has at most `tolerance`.
pub(crate) struct Check {
    pub(crate) test: Probe,
    pub(crate) tolerance: Rank,
    pub(crate) reason: String,
}

pub(crate) enum Probe {
    Before(Code),
    After(Code),
    /// The state before the step is in the set at this place.
    Leaves(u32),
    Enters(u32),
}

impl Controller {
    pub(crate) fn cases(&self) -> impl Iterator<Item = &Case> {
        self.components.iter().flat_map(|it| match &it.arcs {
            Arcs::Cases(cases) => &cases[..],
            Arcs::Table(_) => &[],
        })
    }

    pub(crate) fn tables(&self) -> impl Iterator<Item = &Automaton> {
        self.components.iter().filter_map(|it| match &it.arcs {
            Arcs::Table(automaton) => Some(automaton),
            Arcs::Cases(_) => None,
        })
    }

    pub(crate) fn all_checks(&self) -> impl Iterator<Item = &Check> {
        (self.rules.iter().flat_map(|it| &it.checks)).chain(&self.checks)
    }

    /// Every condition and value in it.
    pub(crate) fn codes(&self) -> impl Iterator<Item = &Code> {
        let cases = self.cases();
        let of_cases = cases.flat_map(|it| it.writes.iter().map(|it| &it.1).chain([&it.condition]));
        of_cases.chain(self.all_checks().filter_map(|it| match &it.test {
            Probe::Before(code) | Probe::After(code) => Some(code),
            Probe::Leaves(_) | Probe::Enters(_) => None,
        }))
    }

    /// Those that it must be told of.
    pub(crate) fn moving_events(&self) -> Alphabet {
        let of_cases = self
            .cases()
            .filter(|it| !it.writes.is_empty())
            .map(|it| it.event);
        let of_tables = self.tables().flat_map(|it| it.moving_events().to_vec());
        alphabet_of(of_cases.chain(of_tables))
    }
}
