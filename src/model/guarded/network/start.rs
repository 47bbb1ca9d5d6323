//! The initial states of a compiled composition.
//!
//! Slots are filled one at a time, and each conjunct of a condition is tested as soon as all that
//! it reads is filled. So `in any` with a condition that fixes each variable costs their sum.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Constraint, Mover, Network};
use crate::model::budget::Budget;
use crate::model::guarded::code::{Code, Slot};
use crate::model::guarded::requirement::Line;
use crate::model::rank::Rank;
use crate::model::rows::StateId;
use crate::model::stop::Limited;

pub(crate) struct Start<'a> {
    pub(crate) tuple: &'a [u64],
    pub(crate) rank: Rank,
    pub(crate) tolerance: Rank,
    /// The `never` line that sets a tolerance below 1.
    pub(crate) line: Option<&'a Arc<Line>>,
}

/// One value after another for a slot.
enum Options {
    Listed(Vec<i64>),
    Range(i64, i64),
    /// The initial states of a supervisor that agree with the slots before it, by those slots' values.
    Agreeing(Vec<Slot>, FxHashMap<Vec<u32>, Vec<i64>>),
}

enum Test<'a> {
    Holds(&'a Code),
    /// If the slot holds this state.
    HoldsIn(Slot, StateId, &'a Code),
    Constraint(&'a Constraint),
}

impl Network {
    fn constraints(&self) -> impl Iterator<Item = &Constraint> {
        self.plant.constraints.iter().chain(&self.spec.constraints)
    }

    fn options(&self, slot: Slot) -> Options {
        let mut states: Vec<i64> = match self.movers.get(slot) {
            Some(Mover::Plain(it)) => it.initial.iter().map(|it| it.0.into()).collect(),
            Some(Mover::Guarded(it)) => it.initial.iter().map(|it| it.0.into()).collect(),
            Some(Mover::Still) => vec![0],
            None => match &self.links.variables[slot - self.movers.len()].initial {
                Some(values) => values.clone(),
                None => return Options::Range(self.ranges[slot].0, self.ranges[slot].1),
            },
        };
        states.sort_unstable();
        states.dedup();
        Options::Listed(states)
    }

    /// The slots in the order in which they are filled, each with its options. A supervisor that
    /// sees the state comes after all that it sees, and is looked up.
    fn plan(&self) -> Vec<(Slot, Options)> {
        let mut plan =
            Vec::from_iter((0..self.fields.len()).map(|it| Some((it, self.options(it)))));
        let seeing = Vec::from_iter(self.constraints().filter_map(|it| match it {
            Constraint::Agrees(slot, kept, columns) => {
                Some((*slot, kept.feedback.as_deref()?, columns))
            }
            Constraint::Invariant(_) => None,
        }));
        for &(slot, feedback, columns) in &seeing {
            let Some((_, Options::Listed(states))) = plan[slot].take() else {
                continue;
            };
            let columns = columns
                .iter()
                .filter(|it| seeing.iter().all(|other| other.0 != it.0));
            let mut agreeing = FxHashMap::<_, Vec<_>>::default();
            for state in states {
                let seen = feedback.seen(state as usize);
                let key = columns.clone().map(|(_, field)| field.get(seen)).collect();
                agreeing.entry(key).or_default().push(state);
            }
            plan.push(Some((
                slot,
                Options::Agreeing(columns.map(|it| it.0).collect(), agreeing),
            )));
        }
        plan.into_iter().flatten().collect()
    }

    /// For each depth of the plan, what can be tested once it is filled.
    fn tests(&self, plan: &[(Slot, Options)]) -> Vec<Vec<Test<'_>>> {
        let mut depths = vec![0; plan.len()];
        (plan.iter().enumerate()).for_each(|(depth, (slot, _))| depths[*slot] = depth);
        let depth_of = |code: &Code, own: Option<Slot>| {
            let mut slots = Vec::from_iter(own);
            code.slots(&mut slots);
            slots
                .into_iter()
                .map(|slot| depths[slot])
                .max()
                .unwrap_or(0)
        };
        let mut tests = Vec::from_iter(plan.iter().map(|_| Vec::new()));
        for constraint in self.constraints() {
            match constraint {
                Constraint::Invariant(code) => (code.conjuncts().iter())
                    .for_each(|it| tests[depth_of(it, None)].push(Test::Holds(it))),
                Constraint::Agrees(..) => tests[plan.len() - 1].push(Test::Constraint(constraint)),
            }
        }
        for (slot, mover) in self.movers.iter().enumerate() {
            let Mover::Guarded(compiled) = mover else {
                continue;
            };
            let mut initial = Vec::from_iter(&compiled.initial);
            initial.sort_by_key(|it| it.0);
            // A state with several conditions needs only one of them, and is left to the end.
            for same in initial.chunk_by(|one, next| one.0 == next.0) {
                let [(state, _, code)] = same else { continue };
                for it in code.conjuncts() {
                    tests[depth_of(it, Some(slot))].push(Test::HoldsIn(slot, *state, it));
                }
            }
        }
        tests
    }

    fn initial_rank(&self, values: &[i64]) -> Rank {
        let rank = |(mover, &state): (&Mover, &i64)| match mover {
            Mover::Plain(automaton) => {
                let found = automaton
                    .initial
                    .binary_search_by_key(&state, |it| it.0.into());
                found.map_or(Rank::ZERO, |place| automaton.initial[place].1)
            }
            Mover::Guarded(compiled) => {
                let own = compiled
                    .initial
                    .iter()
                    .filter(|it| state == i64::from(it.0));
                let holding = own.filter(|it| it.2.holds(values));
                holding.map(|it| it.1).max().unwrap_or(Rank::ZERO)
            }
            Mover::Still => Rank::ONE,
        };
        let governors = self.plant.governors.iter().chain(&self.spec.governors);
        let permitted = governors.map(|it| it.rank(self, &it.result.permits.targets, values));
        let ranks = self.movers.iter().zip(values).map(rank).chain(permitted);
        ranks.min().unwrap_or(Rank::ONE)
    }

    /// Visits each, whatever its tolerance.
    pub(crate) fn for_each_start(
        &self,
        budget: &Budget,
        mut visit: impl FnMut(Start) -> Limited<()>,
    ) -> Limited<()> {
        let plan = self.plan();
        let is_void = |it: &(_, Options)| matches!(&it.1, Options::Listed(all) if all.is_empty());
        if plan.iter().any(is_void) {
            return Ok(());
        }
        let (tests, mut values) = (self.tests(&plan), vec![0; plan.len()]);
        let nevers = (0..self.lines.len() as u32)
            .filter(|&place| self.lines[place as usize].line.is_never());
        let (nevers, mut tuple) = (Vec::from_iter(nevers), vec![0; self.width]);
        // How many options each depth has tried.
        let mut tried = vec![0u64];
        while let Some(depth) = tried.len().checked_sub(1) {
            let Some(value) = self.option(&plan[depth].1, tried[depth], &values) else {
                tried.pop();
                continue;
            };
            tried[depth] += 1;
            values[plan[depth].0] = value;
            budget.tick(1 + tests[depth].len())?;
            if !tests[depth].iter().all(|test| test.passes(self, &values)) {
                continue;
            } else if depth + 1 < plan.len() {
                tried.push(0);
                continue;
            }
            budget.tick(self.work)?;
            let rank = self.initial_rank(&values);
            if !rank.is_zero() {
                for (slot, field) in self.fields.iter().enumerate() {
                    field.set(&mut tuple, self.offset(slot, &values));
                }
                let (tolerance, line) =
                    self.least_tolerance(&nevers, true, &values, (Rank::ONE, None));
                let line = line.map(|place| &self.lines[place as usize].line);
                visit(Start {
                    tuple: &tuple,
                    rank,
                    tolerance,
                    line,
                })?;
            }
        }
        Ok(())
    }

    fn option(&self, options: &Options, index: u64, values: &[i64]) -> Option<i64> {
        match options {
            Options::Listed(all) => all.get(index as usize).copied(),
            Options::Range(first, last) => {
                first.checked_add_unsigned(index).filter(|it| it <= last)
            }
            Options::Agreeing(slots, states) => {
                let key = Vec::from_iter(slots.iter().map(|&slot| self.offset(slot, values)));
                states.get(&key)?.get(index as usize).copied()
            }
        }
    }
}

impl Test<'_> {
    fn passes(&self, network: &Network, values: &[i64]) -> bool {
        match *self {
            Self::Holds(code) => code.holds(values),
            Self::HoldsIn(slot, state, code) => {
                values[slot] != i64::from(state) || code.holds(values)
            }
            Self::Constraint(constraint) => constraint.holds(network, values),
        }
    }
}
