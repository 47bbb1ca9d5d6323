//! Makes a controller of a model, component by component.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::deterministic::{Unfit, deterministic};
use super::{Arcs, Case, Check, Component, Controller, Probe, Register, Rule};
use crate::model::{
    Automaton, Budget, Code, CompiledArc, CompiledLine, Domain, Limited, Model, Mover, Network,
    Operator, Rank, Slot,
};

/// An automaton with more arcs is a table.
const MOST_CASES: usize = 128;
const MOST_NAMED_VALUES: usize = 256;

impl Controller {
    /// `name` is for a component that stands alone and has none.
    pub(crate) fn of(model: &Model, name: &str, budget: &Budget) -> Limited<Result<Self, Unfit>> {
        let (network, start) = match deterministic(model, budget)? {
            Ok(started) => started,
            Err(unfit) => return Ok(Err(unfit)),
        };
        let rule = |(bit, &event): (usize, _)| Rule {
            event,
            movers: Vec::new(),
            checks: (network.needs[bit]
                .iter()
                .map(|&it| &network.lines[it as usize]))
            .map(|it| line_check(it, Probe::Before(it.code.clone())))
            .collect(),
        };
        let mut controller = Self {
            scale: network.scale.clone(),
            registers: BTreeMap::new(),
            after: network.ranges.len(),
            components: Vec::new(),
            rules: network.alphabet.iter().enumerate().map(rule).collect(),
            checks: state_checks(&network),
            sets: Vec::new(),
            magnitude: 0,
        };
        let names = component_names(&network, name);
        for (slot, name) in names.iter().enumerate() {
            controller.add_component(slot, name, &network, budget)?;
        }
        for rule in 0..controller.rules.len() {
            controller.add_agreements(rule, budget)?;
        }
        let slots_in_sets = controller.add_supervisors(&network, budget)?;
        controller.add_registers(&network, &names, &start, budget)?;
        controller.number_registers_in_sets(&slots_in_sets);
        Ok(Ok(controller))
    }

    fn add_component(
        &mut self,
        slot: Slot,
        name: &str,
        network: &Network,
        budget: &Budget,
    ) -> Limited<()> {
        let mut arcs = match &network.movers[slot] {
            Mover::Plain(it)
                if it.len() > 1
                    && it.rows().edges().len() > MOST_CASES
                    && it.rows().is_deterministic() =>
            {
                Arcs::Table(it.clone())
            }
            Mover::Plain(it) => Arcs::Cases(plain_cases(it, slot)),
            Mover::Guarded(it) => {
                let rows = (0..).zip(&it.arcs);
                let arcs = rows.flat_map(|(source, row)| row.iter().map(move |it| (source, it)));
                Arcs::Cases(arcs.map(|it| guarded_case(it, slot, network)).collect())
            }
            Mover::Still => return Ok(()),
        };
        let mut free = FxHashSet::default();
        if let Arcs::Cases(cases) = &mut arcs {
            budget.tick(cases.len())?;
            cases.sort_by_key(|it| (it.event, Reverse(it.rank)));
            let firsts = cases
                .chunk_by(|one, next| one.event == next.event)
                .map(|it| &it[0]);
            let is_free =
                |it: &&Case| it.condition.is_true() && it.writes.is_empty() && it.rank == Rank::ONE;
            free.extend(firsts.filter(is_free).map(|it| it.event));
            cases.retain(|it| !free.contains(&it.event));
        }
        let events = network.links.parts()[slot].alphabet().iter();
        let bits = Vec::from_iter(
            events
                .filter(|it| !free.contains(it))
                .filter_map(|&it| network.bit_of(it)),
        );
        for &bit in &bits {
            self.rules[bit].movers.push(self.components.len());
        }
        let name = name.into();
        self.components
            .extend((!bits.is_empty()).then_some(Component { name, slot, arcs }));
        Ok(())
    }

    /// A step does not exist if two components assign different values, and only the last one stays.
    fn add_agreements(&mut self, rule: usize, budget: &Budget) -> Limited<()> {
        let Rule {
            event,
            movers,
            checks,
        } = &mut self.rules[rule];
        let mut written_later = FxHashSet::default();
        for component in movers.iter().rev().map(|&it| &self.components[it]) {
            let Arcs::Cases(cases) = &component.arcs else {
                continue;
            };
            let own = cases[cases.partition_point(|it| it.event < *event)..].iter();
            let own = own.take_while(|it| it.event == *event);
            let writes =
                Vec::from_iter(own.flat_map(|case| case.writes.iter().map(move |it| (case, it))));
            budget.tick(writes.len())?;
            for (case, (slot, value)) in writes.iter().filter(|it| written_later.contains(&it.1.0))
            {
                let kept = Code::binary(
                    Operator::Equal,
                    Code::Read(slot + self.after),
                    value.clone(),
                );
                checks.push(Check {
                    test: Probe::Before(Code::any([case.condition.clone().not(), kept])),
                    tolerance: Rank::ZERO,
                    reason: format!(
                        "What {} assigns must agree with the others.",
                        component.name
                    ),
                });
            }
            written_later.extend(writes.iter().map(|it| it.1.0));
        }
        Ok(())
    }

    fn add_registers(
        &mut self,
        network: &Network,
        names: &[String],
        start: &[i64],
        budget: &Budget,
    ) -> Limited<()> {
        let (mut read, mut magnitude) = (Vec::new(), 0);
        let range = |slot: Slot| network.ranges[slot % self.after];
        for code in self.codes() {
            code.slots(&mut read);
            code.bounds(&range, &mut magnitude);
            budget.tick(16)?;
        }
        let (read, parts) = (FxHashSet::from_iter(read), network.links.parts());
        for (slot, (&range, &start)) in network.ranges.iter().zip(start).enumerate() {
            let variable = slot
                .checked_sub(parts.len())
                .map(|it| &network.links.variables[it]);
            if variable.is_none() && range.0 == range.1 && !read.contains(&slot) {
                continue;
            }
            let has_few = range.1.abs_diff(range.0) < MOST_NAMED_VALUES as u64;
            let is_tabled = || {
                self.components
                    .iter()
                    .any(|it| it.slot == slot && matches!(it.arcs, Arcs::Table(_)))
            };
            let values = match variable.map(|it| &it.domain) {
                Some(Domain::Named(names)) if has_few => names.to_vec(),
                None if has_few && (read.contains(&slot) || !is_tabled()) => {
                    parts[slot].state_names().collect()
                }
                _ => Vec::new(),
            };
            magnitude = magnitude.max(range.0.unsigned_abs().max(range.1.unsigned_abs()).into());
            let register = Register {
                name: variable.map_or_else(|| names[slot].clone(), |it| it.label.name.to_string()),
                is_variable: variable.is_some(),
                range,
                start,
                values,
            };
            self.registers.insert(slot, register);
        }
        self.magnitude = magnitude;
        Ok(())
    }
}

fn component_names(network: &Network, alone: &str) -> Vec<String> {
    let parts = network.links.parts();
    let unnamed = |slot: usize| match parts.len() {
        1 => alone.into(),
        _ => format!("component {}", slot + 1),
    };
    let names = parts.iter().enumerate();
    names
        .map(|(slot, it)| it.name().map_or_else(|| unnamed(slot), String::from))
        .collect()
}

fn line_check(line: &CompiledLine, test: Probe) -> Check {
    let citation = &line.line.citation;
    let turn = (!citation.iteration.is_empty()).then(|| format!(", for {}", citation.iteration));
    Check {
        test,
        tolerance: line.tolerance,
        reason: [&*citation.text, &turn.unwrap_or_default()].concat(),
    }
}

/// The `never` lines and the invariants.
fn state_checks(network: &Network) -> Vec<Check> {
    let nevers = network.never_lines();
    let nevers = nevers.map(|it| line_check(it, Probe::After(it.code.clone().not())));
    let invariants = network.invariants().map(|code| Check {
        test: Probe::After(code.clone()),
        tolerance: Rank::ZERO,
        reason: "An invariant of the plant.".into(),
    });
    nevers.chain(invariants).collect()
}

/// Arcs that differ only in their source are one case, and so are loops.
fn plain_cases(automaton: &Automaton, slot: Slot) -> Vec<Case> {
    let mut sources = BTreeMap::<_, Vec<i64>>::new();
    for state in automaton.states() {
        for edge in automaton.row(state) {
            let target = (edge.target != state).then_some(edge.target);
            (sources.entry((edge.event, target, edge.rank)).or_default()).push(state.into());
        }
    }
    let case = |((event, target, rank), sources): ((_, Option<u32>, _), Vec<i64>)| Case {
        event,
        condition: match sources.len() == automaton.len() {
            true => Code::Constant(1),
            false => Code::Among(slot, sources.into()),
        },
        writes: Vec::from_iter(target.map(|it| (slot, Code::Constant(it.into())))),
        rank,
    };
    sources.into_iter().map(case).collect()
}

fn guarded_case((source, arc): (i64, &CompiledArc), slot: Slot, network: &Network) -> Case {
    let is_there =
        (network.ranges[slot].1 > 0).then_some(Code::Test(slot, Operator::Equal, source));
    let in_range = arc.assignments.iter().flat_map(|(variable, value)| {
        let ((low, high), (first, last)) = (
            value.bounds(&|it| network.ranges[it], &mut 0),
            network.ranges[*variable],
        );
        let bounded = |operator, end| Code::binary(operator, value.clone(), Code::Constant(end));
        let above = (low < first.into()).then(|| bounded(Operator::GreaterOrEqual, first));
        above
            .into_iter()
            .chain((high > last.into()).then(|| bounded(Operator::LessOrEqual, last)))
    });
    let moved =
        (source != i64::from(arc.target)).then_some((slot, Code::Constant(arc.target.into())));
    Case {
        event: arc.event,
        condition: Code::all(
            is_there
                .into_iter()
                .chain([arc.guard.clone()])
                .chain(in_range),
        ),
        writes: moved
            .into_iter()
            .chain(arc.assignments.iter().cloned())
            .collect(),
        rank: arc.rank,
    }
}
